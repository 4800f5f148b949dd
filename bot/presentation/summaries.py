"""Any calculation in brief: for a list, and for the clipboard."""

from bot.language.calculation import Calculation, Kind
from bot.language.figures import payment, rate
from bot.language.spelling import spell
from bot.presentation.affordability import price_range
from bot.presentation.comparison import Comparison
from bot.presentation.loans import summary
from bot.presentation.refinance import refinance_verdict


def one_line(calculation: Calculation) -> str:
    if calculation.kind is Kind.AFFORDABILITY:
        return price_range(calculation.terms)
    quotes = calculation.quotes()
    if calculation.kind is Kind.COMPARISON:
        return Comparison(quotes).verdict.removesuffix(".")
    if calculation.kind is Kind.REFINANCE:
        return refinance_verdict(*quotes).removesuffix(".")
    (quote,) = quotes
    return f"APR {rate(quote.apr)} · {payment(quote.contract.payment)} a month · {summary(quote)}"


def as_a_command(calculation: Calculation) -> str:
    """Sent to the bot, it gives the same figures."""
    command = "apr" if calculation.kind is Kind.QUOTE else calculation.kind
    offers = (spell(calculation.terms_of(at)) for at in range(len(calculation.offers)))
    return f"/{command} {' vs '.join(offers)}"

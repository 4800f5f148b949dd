"""A lender's stated APR and payment, held against ours."""

from bot.language import vocabulary as v
from bot.language.figures import dollars, number, payment, percent, rate
from bot.language.quote import Quote
from bot.presentation.insurance import housing_costs
from bot.presentation.markup import bold, sentences
from engine.apr import check_apr
from engine.money import to_cents


def stated_apr(quote: Quote) -> str | None:
    stated = quote.terms.number(v.APR)
    if stated is None:
        return None
    check, loan = check_apr(quote.contract, stated), quote.loan
    opening = bold(f"The lender's APR of {percent(stated)}")
    if not check.gap:
        return sentences(opening, "matches ours.")
    side, inside = "above" if check.gap > 0 else "below", "within" if check.accurate else "outside"
    verdict = (
        f"is {abs(check.gap):.3f} {side} our {rate(quote.apr)}: {inside} the legal tolerance of "
        f"{number(check.tolerance)}."
    )
    # An APR's last digit is worth tens of dollars, so no more is claimed.
    size = abs(check.unexplained)
    charges = dollars(round(size, -4 if size > 2_000_00 else -3))
    if loan.arm and loan.arm.fully_indexed_rate is None:
        cause = (
            "An ARM's APR depends on its index and margin, so give me those before you judge it."
        )
    elif size < 25_00:
        cause = "A gap that small is rounding."
    elif check.gap > 0:
        points = round(100 * size / quote.contract.closing.note, 2)
        cause = (
            f"About {charges} of charges that I wasn't told of, or {points:g}% of the loan, "
            "would explain it."
        )
        if not quote.contract.insurance and not check.accurate:
            cause += " So might mortgage insurance."
    elif size > quote.contract.closing.note - quote.contract.closing.amount_financed + 25_00:
        cause = "Even with no up-front charges it would not be that low."
    else:
        cause = f"It counts about {charges} less in charges than I do. Lenders differ on some fees."
    ask = (
        "That is worth a question to the lender." if check.gap < 0 and not check.accurate else None
    )
    return sentences(opening, verdict, cause, ask)


def stated_payment(quote: Quote) -> str | None:
    stated = quote.terms.number(v.PAYMENT)
    if stated is None:
        return None
    contract, cents = quote.contract, to_cents(stated)
    housing = sum(each for _, each in housing_costs(quote))
    ours = (contract.payment, contract.monthly, contract.monthly + housing)
    if any(abs(cents - each) <= 100 for each in ours):
        return f"The quoted payment of {payment(cents)} agrees."
    gap = cents - contract.payment
    cause = (
        "Tax and insurance may make up the rest." if gap > 0 else "Check the amount, rate and term."
    )
    side = "more" if gap > 0 else "less"
    return (
        f"The quoted payment of {payment(cents)} is {payment(abs(gap))} {side} than principal "
        f"and interest. {cause}"
    )

"""Whether a refinance pays."""

from collections.abc import Sequence

from bot.language import vocabulary as v
from bot.language.figures import dollars, money, payment, percent, period, rate, turning_point
from bot.language.quote import Quote
from bot.presentation import loans
from bot.presentation.markup import bold, lines, paragraphs, sentences
from bot.presentation.plans import outlook_note
from bot.presentation.questions import ignored_line
from bot.presentation.quote import DISCLAIMER
from engine.adjustable import worst_case
from engine.comparison import horizon, rate_to_match
from engine.cost import breakeven
from engine.money import Cents
from engine.refinance import Refinance, refinance


def refinance_verdict(old: Quote, new: Quote) -> str:
    deal = refinance(old.curve, new.curve)
    month = breakeven(deal.new, deal.old).month
    return (
        f"Refinancing pays off in {turning_point(month)}."
        if month
        else "Refinancing never pays off."
    )


def refinance_text(
    old: Quote, new: Quote, title: str | None = None, ignored: Sequence[str] = ()
) -> str:
    deal = refinance(old.curve, new.curve)
    was, now = deal.old.contract.monthly, deal.new.contract.monthly
    insured = (
        ", with mortgage insurance"
        if deal.old.contract.insurance or deal.new.contract.insurance
        else ""
    )
    change = f"{payment(abs(now - was))} {'more' if now > was else 'less'} a month{insured}"
    left = ", ".join(
        [f"{period(old.loan.months)} left", *loans.shape(old), *loans.particulars(old)]
    )
    return paragraphs(
        lines(
            title,
            bold(refinance_verdict(old, new)),
            f"Payment {payment(was)} → {payment(now)}: {change}.",
        ),
        lines(
            sentences(
                bold("Now:"), f"{money(old.loan.amount)} owed at {percent(old.loan.rate)}, {left}"
            ),
            sentences(bold("New:"), loans.as_read(new, in_full=True)),
            f"Its APR is {rate(new.apr)}.",
            deal.exit_penalty
            and f"Leaving the old loan costs a penalty of {dollars(deal.exit_penalty)}.",
            None
            if new.contract.closing.lines or new.terms.fees
            else "You gave no closing costs, so none are counted.",
            ignored_line(ignored),
        ),
        _outcomes(deal, new),
        _at_the_old_payment(deal),
        sentences(outlook_note(deal.new.outlook), DISCLAIMER),
    )


def _result(saving: Cents) -> str:
    return f"you save {dollars(saving)}" if saving >= 0 else f"it costs {dollars(-saving)} more"


def _outcomes(deal: Refinance, new: Quote) -> str:
    end = horizon([deal.old, deal.new])
    stay, assumed = min(new.stay, end), "" if v.STAY in new.terms else " (assumed)"
    reversed_in = breakeven(deal.new, deal.old).reversed_in
    longer = deal.new.months - deal.old.months
    borrowed = new.loan.amount - deal.old.contract.loan.amount
    limit = rate_to_match(deal.new, deal.old.after(stay), stay)
    worst = deal._replace(new=deal.new.with_loan(worst_case(deal.new.contract.loan)))
    has_balloon = end < max(deal.old.months, deal.new.months)
    return lines(
        bold(f"Over {period(stay)}{assumed} {_result(deal.saving(stay))}."),
        new.loan.arm and f"If the new rate rises to its caps, {_result(worst.saving(stay))}.",
        f"{'Up to the balloon' if has_balloon else 'Over the whole life'} "
        f"{_result(deal.saving(end))}.",
        longer > 0
        and f"The new loan runs {period(longer)} longer, which lowers the payment and adds "
        "interest.",
        reversed_in and f"It falls behind again from {turning_point(reversed_in)}.",
        borrowed > 0
        and f"These figures include interest on the extra {money(borrowed)} that you borrow.",
        borrowed < 0 and f"Part of any saving comes from borrowing {money(-borrowed)} less.",
        f"With these costs, a refinance pays over {period(stay)} at {percent(limit)} or less."
        if limit is not None
        else f"With these costs, no rate pays within {period(stay)}.",
    )


def _at_the_old_payment(deal: Refinance) -> str | None:
    if (faster := deal.at_the_old_payment()) is None:
        return None
    saving = faster.saving(horizon([faster.old, faster.new]))
    return (
        f"Keep paying {payment(deal.old.contract.monthly)} and the new loan ends in "
        f"{turning_point(faster.new.months)}; in all, {_result(saving)}."
    )

"""The promissory note that page 1 describes, proved by the payments printed with it."""

from decimal import Decimal

from pydantic import ValidationError

from bot.documents.forms.faults import Cause, DoubtError, Unread, UnreadableError, prove
from bot.documents.forms.page import Summary
from engine.contract import resolve
from engine.loan import MAX_MONTHS, Loan
from engine.money import to_cents, to_dollars
from engine.schedule import level_payment

_CENT = Decimal("0.01")  # some lenders round a payment up


def note_of(summary: Summary) -> Loan:
    """The loan at its first rate, with no costs."""
    try:
        return Loan(
            amount=summary.amount,
            rate=summary.rate,
            months=_amortization_months(summary),
            interest_only_months=summary.interest_only_months,
            balloon_month=summary.months if summary.balloon else None,
        )
    except ValidationError:
        raise UnreadableError(Cause.OUT_OF_RANGE) from None


def prove_payments(summary: Summary) -> None:
    contract = resolve(note_of(summary))
    basis = "the amount, rate and term"
    prove("the monthly payment", summary.payment, basis, to_dollars(contract.payment), slack=_CENT)
    if (summary.penalty or 0) > summary.amount / 5:
        raise DoubtError(Unread(figure="a plausible prepayment penalty"))
    if summary.balloon and not summary.adjustable:
        # Some forms count the last month's ordinary payment in the balloon, and some do not.
        last = to_dollars(contract.schedule.payments[-1])
        prove("the balloon payment", summary.balloon, basis, last, slack=summary.payment + 5)


def _amortization_months(summary: Summary) -> int:
    """A balloon loan's form gives only the month it falls due, so the payment must tell."""
    if not summary.balloon or summary.interest_only_months:
        return summary.months
    note, payment = to_cents(summary.amount), to_cents(summary.payment)
    return min(
        range(12, MAX_MONTHS + 1, 12),
        key=lambda months: abs(level_payment(note, summary.rate, months) - payment),
    )

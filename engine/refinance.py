"""Replacing a loan that is already running."""

from dataclasses import replace
from decimal import Decimal
from typing import NamedTuple

from engine.adjustable import rate_changes
from engine.comparison import rate_to_match
from engine.cost import CostCurve, Outlook, cost_curve, payoff
from engine.loan import MIN_AMOUNT, Charge, Fee, Loan
from engine.money import Cents, to_dollars
from engine.schedule import Extras


class Refinance(NamedTuple):
    old: CostCurve
    new: CostCurve
    exit_penalty: Cents  # for repaying the old loan now

    def saving(self, month: int) -> Cents:
        return self.old.after(month) - self.new.after(month)

    def at_the_old_payment(self) -> "Refinance | None":
        """Paying on as before, the surplus to principal. None if the payment does not fall."""
        old, new = self.old.contract, self.new.contract
        if new.monthly >= old.monthly or new.loan.balloon_month:
            return None
        extras = replace(self.new.extras or Extras(), at_least=old.monthly - new.first_premium)
        return self._replace(new=cost_curve(new.loan, self.new.outlook, extras))


def refinance(old: CostCurve, new: CostCurve) -> Refinance:
    """What the old loan cost to get is spent either way, so it drops out."""
    loan, outlook = old.contract.loan, replace(new.outlook, refinancing=True)
    program = loan.program and loan.program.but(upfront=Charge(value=0))
    kept = loan.but(points=Decimal(0), fees=(), credit=None, prepaid_days=0, program=program)
    old = cost_curve(kept, outlook, old.extras)
    penalty = payoff(kept, old.schedule, 0) - old.schedule.balances[0]
    fees = (*new.contract.loan.fees, Fee(charge=to_dollars(penalty), in_apr=False))
    return Refinance(
        old, cost_curve(new.contract.loan.but(fees=fees), outlook, new.extras), penalty
    )


def rate_worth_refinancing_at(
    curve: CostCurve, month: int, costs: Charge, stay: int
) -> Decimal | None:
    """The highest rate at which a like loan over the time left pays within `stay` months."""
    loan = curve.contract.loan
    rate = [rate for first, rate in rate_changes(loan).items() if first <= month + 1][-1]
    balance = to_dollars(curve.schedule.balance_after(month))
    if balance < MIN_AMOUNT:
        return None
    left = Loan(amount=loan.amount, rate=rate, months=loan.months - month).but(amount=balance)
    penalty = to_dollars(payoff(loan, curve.schedule, month)) - balance
    new = left.but(fees=(Fee(charge=costs), Fee(charge=penalty)))
    return rate_to_match(cost_curve(new, Outlook()), cost_curve(left, Outlook()).after(stay), stay)

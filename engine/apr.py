"""The annual percentage rate of 12 CFR 1026, what makes it up, and whether a lender's agrees."""

from decimal import Decimal
from enum import Enum, auto
from typing import NamedTuple

from engine.contract import Contract, resolve
from engine.loan import Loan, Role
from engine.money import Cents
from engine.schedule import Run
from engine.solver import present_value, yearly_rate

# 1026.22(a)(2) and (3)
REGULAR_TOLERANCE = Decimal("0.125")
IRREGULAR_TOLERANCE = Decimal("0.25")


def annual_percentage_rate(loan: Loan) -> Decimal:
    """The APR in percent. Raises `ValueError` if the charges leave nothing financed."""
    return apr_of(resolve(loan))


def apr_of(contract: Contract) -> Decimal:
    return yearly_rate(
        contract.closing.amount_financed, contract.obligations, near=contract.loan.rate
    )


class Cause(Enum):
    RATE_RESETS = auto()
    POINTS = auto()
    FEES = auto()
    PREPAID_INTEREST = auto()
    MORTGAGE_INSURANCE = auto()
    CREDIT = auto()


_CAUSES = {
    Cause.POINTS: (Role.POINTS,),
    Cause.FEES: (Role.SERVICE, Role.GOVERNMENT, Role.OWNERSHIP),
    Cause.PREPAID_INTEREST: (Role.PREPAID_INTEREST,),
    Cause.MORTGAGE_INSURANCE: (Role.UPFRONT_PREMIUM, Role.PREPAID_MORTGAGE_INSURANCE),
}


def apr_by_cause(contract: Contract) -> list[tuple[Cause, Decimal]]:
    """The APR as each cause joins those before it, so that the last is the APR itself."""
    loan, closing, schedule, insurance = contract
    steps: list[tuple[Cause, Cents, list[Run]]] = []
    advance, runs = closing.note, schedule.runs
    if loan.arm and _is_irregular(contract):
        steps.append((Cause.RATE_RESETS, advance, runs))
    for cause, roles in _CAUSES.items():
        charge = sum(line.cents for line in closing.lines if line.in_apr and line.role in roles)
        monthly = insurance if cause is Cause.MORTGAGE_INSURANCE else []
        advance, runs = advance - charge, runs + monthly
        if charge or monthly:
            steps.append((cause, advance, runs))
    if advance != closing.amount_financed:
        steps.append((Cause.CREDIT, closing.amount_financed, runs))
    return [(cause, yearly_rate(advance, runs, near=loan.rate)) for cause, advance, runs in steps]


class Check(NamedTuple):
    gap: Decimal  # the stated APR less ours, as both are printed
    tolerance: Decimal
    unexplained: Cents  # further charges that would give the stated APR; negative if fewer would

    @property
    def accurate(self) -> bool:
        return abs(self.gap) <= self.tolerance


def check_apr(contract: Contract, stated: Decimal) -> Check:
    closing = contract.closing
    charges = closing.note - round(present_value(contract.obligations, stated))
    # A credit larger than the known charges would absorb the first of any others.
    known = closing.charges_in_apr - closing.credit
    return Check(
        gap=stated - round(apr_of(contract), 3),
        tolerance=IRREGULAR_TOLERANCE if _is_irregular(contract) else REGULAR_TOLERANCE,
        unexplained=charges - (known if charges > 0 else max(known, 0)),
    )


def _is_irregular(contract: Contract) -> bool:
    """Payments of differing amounts, the last aside: 1026.22(a)(3)."""
    return len({run.cents for run in contract.schedule.runs[:-1]}) > 1

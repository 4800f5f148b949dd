"""The path of an adjustable rate."""

from decimal import Decimal

from engine.loan import Arm, Loan


def rate_changes(loan: Loan) -> dict[int, Decimal]:
    """Each rate, by the first month that pays it, with the index held still."""
    rates = {1: loan.rate}
    arm = loan.arm
    if arm is None:
        return rates
    target, rate, cap = settled_rate(loan, arm), loan.rate, arm.first_cap
    for month in range(arm.fixed_months + 1, loan.last_month + 1, arm.reset_months):
        if rate == target:
            break
        if cap:
            rate = rates[month] = min(max(target, rate - cap), rate + cap)
        cap = arm.periodic_cap
    return rates


def settled_rate(loan: Loan, arm: Arm) -> Decimal:
    """Where the rate ends up if the index holds."""
    return min(max(_indexed_rate(loan, arm), arm.floor), arm.ceiling)


def _indexed_rate(loan: Loan, arm: Arm) -> Decimal:
    return loan.rate if arm.fully_indexed_rate is None else arm.fully_indexed_rate


def with_index_moved(loan: Loan, points: Decimal) -> Loan:
    """The same loan if its index moves by `points` before the first reset, and stays there."""
    if loan.arm is None:
        return loan
    return loan.but(arm=loan.arm.but(fully_indexed_rate=_indexed_rate(loan, loan.arm) + points))


def worst_case(loan: Loan) -> Loan:
    """The rate rises to its ceiling as fast as the caps allow."""
    return with_index_moved(loan, loan.arm.ceiling) if loan.arm else loan


def at_rate(loan: Loan, rate: Decimal) -> Loan:
    """The same offer at another first rate. A lifetime cap counts from that rate."""
    arm = loan.arm and loan.arm.but(ceiling=loan.arm.ceiling + rate - loan.rate)
    return loan.but(rate=rate, arm=arm)


def usual_caps(fixed_months: int, reset_months: int) -> tuple[int, int, int]:
    """First, periodic and lifetime caps, for a quote that gives none."""
    return (2 if fixed_months <= 60 else 5), (1 if reset_months <= 6 else 2), 5

"""The rate at which payments repay an advance. Floats are confined to here and to discounting."""

from collections.abc import Callable, Sequence
from decimal import Decimal
from math import exp, expm1, log, log1p
from typing import TypeAlias

Runs: TypeAlias = Sequence[tuple[int, int, float]]  # first month, number of months, each sum

_TOLERANCE = 1e-13  # on residuals, which callers scale to about 1


class NoRateError(ValueError):
    """No rate makes these flows balance."""


def find_root(residual: Callable[[float], float], start: float, step: float, limit: float) -> float:
    """The first root from `start` toward `limit`.

    Steps that double bracket it, and false position (the Illinois variant) closes in.
    """
    a, at_a = start, residual(start)
    b, at_b = a, at_a
    while at_a * at_b > 0:
        if b == limit:
            raise NoRateError("no rate balances these flows")
        a, at_a = b, at_b
        b = min(b + step, limit) if limit > start else max(b - step, limit)
        at_b = residual(b)
        step *= 2
    for _ in range(200):
        if abs(at_b) < _TOLERANCE:
            return b
        c = b - at_b * (b - a) / (at_b - at_a)
        at_c = residual(c)
        a, at_a = (b, at_b) if at_b * at_c < 0 else (a, at_a / 2)
        b, at_b = c, at_c
    raise NoRateError("the rate did not converge")


def present_value(runs: Runs, yearly_percent: Decimal) -> float:
    return _discounted(runs, log1p(float(yearly_percent) / 1200))


def yearly_rate(advance: float, runs: Runs, *, near: Decimal) -> Decimal:
    """Twelve times the monthly rate, in percent. With no negative payment there is only one."""
    if advance <= 0:
        raise NoRateError("the charges take the whole loan")

    def residual(force: float) -> float:
        return log(_discounted(runs, force) / advance)

    # Solving for log(1 + rate) keeps the rate above -100%; the limits keep `exp` finite.
    start = log1p(float(near) / 1200)
    limit = 25.0 if residual(start) > 0 else -1.0
    return as_percent(12 * expm1(find_root(residual, start, 0.0005, limit)))


def as_percent(rate: float) -> Decimal:
    """To the digits that the solver gets right."""
    return Decimal(round(rate * 1e10)).scaleb(-8)


def _discounted(runs: Runs, force: float) -> float:
    """Each run of equal payments is summed in closed form."""
    if force == 0:
        return sum(months * cents for _, months, cents in runs)
    value = 0.0
    for first, months, cents in runs:
        value += cents * exp(-force * first) * expm1(-force * months)
    return value / expm1(-force)

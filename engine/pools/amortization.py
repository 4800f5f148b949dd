"""Level-payment loans, an array of them at a time."""

from dataclasses import dataclass
from typing import Self, TypeAlias

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.float64]

# Stands in for a monthly rate of zero, at which the annuity formulas divide by zero.
NEAR_ZERO = 1e-12

# Rounding a month's interest to the cent moves an APR by up to 6 ÷ the balance, in points. Above
# this amount the move is out of sight in an APR's three decimals.
_CENTS_MATTER_BELOW = 25_000


def force_of_interest(rate: Floats) -> Floats:
    """The continuous monthly rate, log(1 + i), in which discounting is one exponential."""
    return np.maximum(np.log1p(rate / 1200), NEAR_ZERO)


def share_owed(rate: Floats, months: Floats | int, paid: Floats) -> Floats:
    """The share of a loan that is still owed after `paid` of its payments."""
    force = force_of_interest(rate)
    return np.expm1((paid - months) * force) / np.expm1(-months * force)


@dataclass(frozen=True)
class Payments:
    """For each loan, `count` payments of `level`, the last of them changed by `residue`."""

    level: Floats
    count: Floats
    residue: Floats

    @classmethod
    def of(cls, amount: Floats, rate: Floats, months: Floats) -> Self:
        force = force_of_interest(rate)
        level = amount * np.expm1(force) / -np.expm1(-months * force)
        count, residue = months.astype(np.float64), np.zeros_like(level)
        small = np.flatnonzero(amount < _CENTS_MATTER_BELOW)
        if small.size:
            level[small], count[small], residue[small] = _to_the_cent(
                amount[small], rate[small], months[small], level[small]
            )
        return cls(level, count, residue)

    def discounted(self, force: Floats) -> tuple[Floats, Floats]:
        """What the payments are worth, and their duration in months."""
        monthly, lost = np.expm1(force), -np.expm1(-self.count * force)
        annuity, last = lost / monthly, 1 - lost
        timed_annuity = (annuity + lost - self.count * last) / monthly
        residue = self.residue * last
        value = self.level * annuity + residue
        return value, (self.level * timed_annuity + self.count * residue) / value


def _to_the_cent(
    amount: Floats, rate: Floats, months: Floats, level: Floats
) -> tuple[Floats, Floats, Floats]:
    """Walk the schedules as a servicer does, for their payment, its count and the residue."""
    balance, payment = _half_up(100 * amount), _half_up(100 * level)
    count, residue = np.zeros_like(balance), np.zeros_like(balance)
    monthly = rate / 1200
    for month in range(1, int(months.max()) + 1):
        balance += _half_up(balance * monthly) - payment
        ends = (count == 0) & ((balance <= 0) | (months == month))
        count[ends], residue[ends] = month, balance[ends]
    return payment / 100, count, residue / 100


def _half_up(cents: Floats) -> Floats:
    # The nudge lifts an exact half that binary fractions left just short.
    return np.floor(cents + (0.5 + 1e-8))

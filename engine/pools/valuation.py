"""Price, yield, average life and duration of a pool's cash flows (SIFMA Standard Formulas, G)."""

from dataclasses import dataclass

import numpy as np

from engine.pools.amortization import Floats
from engine.pools.cashflows import CashFlows

_YIELD_RANGE = (-100.0, 1000.0)


class NoYieldError(ArithmeticError):
    """No yield in the range searched gives this price."""


@dataclass(frozen=True)
class Valuation:
    price: float  # per 100 of balance
    bond_yield: float  # percent a year, compounded twice a year
    average_life: float | None  # years; None if no principal comes back
    duration: float  # Macaulay's, in years
    convexity: float

    @property
    def mortgage_yield(self) -> float:
        """The same yield, compounded monthly."""
        return float(1200 * ((1 + self.bond_yield / 200) ** (1 / 6) - 1))

    @property
    def modified_duration(self) -> float:
        return self.duration / (1 + self.bond_yield / 200)


def at_yield(flows: CashFlows, bond_yield: float, delay_days: int) -> Valuation:
    years = _years(flows, delay_days)
    worth = _present_values(flows, bond_yield, years)
    if not worth.any():
        raise NoYieldError
    repaid = flows.principal
    return Valuation(
        price=float(worth.sum()),
        bond_yield=bond_yield,
        average_life=float(np.average(years, weights=repaid)) if repaid.any() else None,
        duration=float(np.average(years, weights=worth)),
        convexity=float(np.average(years * (years + 0.5), weights=worth))
        / (1 + bond_yield / 200) ** 2,
    )


def at_price(flows: CashFlows, price: float, delay_days: int) -> Valuation:
    years = _years(flows, delay_days)

    def is_too_low(bond_yield: float) -> bool:
        return bool(_present_values(flows, bond_yield, years).sum() > price)

    low, high = _YIELD_RANGE
    if not is_too_low(low) or is_too_low(high):
        raise NoYieldError
    while high - low > 1e-10:
        middle = (low + high) / 2
        low, high = (middle, high) if is_too_low(middle) else (low, middle)
    return at_yield(flows, low, delay_days)


def _years(flows: CashFlows, delay_days: int) -> Floats:
    days: Floats = 30 * np.arange(1.0, len(flows.interest) + 1) + delay_days
    return days / 360


def _present_values(flows: CashFlows, bond_yield: float, years: Floats) -> Floats:
    balance = float(flows.principal.sum() + flows.lost.sum())
    worth: Floats = 100 / balance * flows.cash / (1 + bond_yield / 200) ** (2 * years)
    return worth

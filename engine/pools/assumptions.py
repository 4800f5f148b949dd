"""How a pool is taken to behave. Free of numpy, so that reading a message does not load it."""

from dataclasses import dataclass
from enum import StrEnum


class Model(StrEnum):
    """A way to quote a prepayment or default speed."""

    PSA = "PSA"  # percent of the standard prepayment curve
    CPR = "CPR"  # percent prepaid a year
    SMM = "SMM"  # percent prepaid a month
    SDA = "SDA"  # percent of the standard default curve
    CDR = "CDR"  # percent defaulting a year
    MDR = "MDR"  # percent defaulting a month


@dataclass(frozen=True)
class Speed:
    model: Model
    percent: float


@dataclass(frozen=True)
class Assumptions:
    prepayment: Speed
    default: Speed = Speed(Model.CDR, 0)
    severity: float = 0  # percent of the balance at default that is lost
    lag: int = 12  # months from default to liquidation
    servicing: float = 0  # points of each loan's rate that do not reach the investor
    net_rate: float | None = None  # one pass-through rate, in place of the loans' own


@dataclass(frozen=True)
class Trade:
    """A price to find the yield at or, if `bond_yield` is given, a yield to find the price at."""

    price: float = 100  # per 100 of balance
    bond_yield: float | None = None
    delay_days: int = 0  # from the end of a month to its payment

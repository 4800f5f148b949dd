"""A pool's monthly cash flows under prepayment and default (SIFMA Standard Formulas, B and C).

Every flow is a loan's scheduled balance times a factor that depends only on its age and the months
it has left. So loans that share those two are summed into one cohort, whatever their rates, and the
formulas run once a cohort.
"""

from collections.abc import Iterator, Sequence
from dataclasses import astuple, dataclass, fields
from typing import Self

import numpy as np
from numpy.typing import NDArray

from engine.loan import MAX_MONTHS
from engine.pools.amortization import Floats, share_owed
from engine.pools.assumptions import Assumptions, Model, Speed

DAYS_TO_DEFAULT = 90  # a loan this far behind starts in default

_SEASONED = 120  # from this age both standard curves are flat
_IN_DEFAULT = -1  # the "age" of the cohort that starts in default
_BLOCK = 2048


@dataclass(frozen=True)
class Pool:
    """Level-payment loans as they stand today, one to an element."""

    balance: Floats
    rate: Floats
    months_left: NDArray[np.int64]
    age: NDArray[np.int64]
    in_default: NDArray[np.bool_]

    @classmethod
    def of_one(cls, balance: float, rate: float, months: int, age: int) -> Self:
        return cls(*(np.array([term]) for term in (balance, rate, months - age, age, False)))


@dataclass(frozen=True)
class CashFlows:
    """Dollars by month, from month 1. Payments on defaulted loans are advanced to the investor."""

    interest: Floats
    scheduled: Floats  # principal that falls due, `advanced` included
    prepaid: Floats
    recovered: Floats
    lost: Floats
    defaulted: Floats
    advanced: Floats
    performing: Floats  # the balance at the month's end
    in_foreclosure: Floats

    @classmethod
    def none(cls) -> Self:
        return cls(*np.zeros((len(fields(cls)), MAX_MONTHS)))

    def __add__(self, other: Self) -> Self:
        return type(self)(*np.add(astuple(self), astuple(other)))

    @property
    def principal(self) -> Floats:
        return self.scheduled + self.prepaid + self.recovered

    @property
    def cash(self) -> Floats:
        return self.interest + self.principal


@dataclass(frozen=True)
class _Cohorts:
    """Loans with the same months left: a row for each age, a column for each month from 0."""

    age: NDArray[np.int64]
    balance: Floats  # as scheduled, with no prepayment or default
    interest: Floats  # on that balance in the next month, at the loans' own rates


def project(pool: Pool, scenarios: Sequence[Assumptions]) -> list[CashFlows]:
    """The pool's cash flows under each scenario. The flows of two pools add."""
    totals = np.zeros((len(scenarios), len(fields(CashFlows)), MAX_MONTHS))
    for cohorts in _cohorts(pool):
        for total, assumptions in zip(totals, scenarios, strict=True):
            flows = _flows(cohorts, assumptions)
            total[:, : flows.shape[1]] += flows
    return [CashFlows(*total) for total in totals]


def monthly_share(speed: Speed, age: NDArray[np.int64]) -> Floats:
    """The share of the performing balance that leaves in the month a loan reaches `age`."""
    match speed.model:
        case Model.SMM | Model.MDR:
            return np.full(age.shape, speed.percent / 100)
        case Model.CPR | Model.CDR:
            curve = np.ones(age.shape)
        case Model.PSA:
            curve = np.interp(age, (0, 30), (0, 0.06))
        case Model.SDA:
            curve = np.interp(age, (0, 30, 60, 120), (0, 0.006, 0.006, 0.0003))
    yearly: Floats = np.minimum(curve * speed.percent / 100, 1)
    return 1 - (1 - yearly) ** (1 / 12)


def _cohorts(pool: Pool) -> Iterator[_Cohorts]:
    age = np.where(pool.in_default, _IN_DEFAULT, np.minimum(pool.age, _SEASONED))
    for months in np.unique(pool.months_left).tolist():
        loans = np.flatnonzero(pool.months_left == months)
        ages, cohort = np.unique(age[loans], return_inverse=True)
        rates, coupon = np.unique(pool.rate[loans], return_inverse=True)
        balance, interest = np.zeros((2, len(ages), months + 1))
        for start in range(0, len(rates), _BLOCK):
            rate = rates[start : start + _BLOCK, None]
            here = (coupon >= start) & (coupon < start + _BLOCK)
            held = np.zeros((len(ages), len(rate)))
            np.add.at(held, (cohort[here], coupon[here] - start), pool.balance[loans[here]])
            owed = share_owed(rate, months, np.arange(months + 1.0))
            balance += held @ owed
            interest += held @ (owed * rate / 1200)
        yield _Cohorts(ages, balance, interest)


def _flows(cohorts: _Cohorts, assumptions: Assumptions) -> Floats:
    """A row for each field of `CashFlows`, summed over the cohorts."""
    opening, closing = cohorts.balance[:, :-1], cohorts.balance[:, 1:]
    months = opening.shape[1]
    lag = min(assumptions.lag, months - 1)
    prepaying, defaulting = _departures(cohorts.age, months, assumptions)

    # Shares of the scheduled balance: still paying, newly in default, and being liquidated.
    paying = np.cumprod(1 - defaulting - prepaying, axis=1, dtype=np.float64)
    was_paying = _delayed(paying, 1, fill=1)
    defaults = was_paying * defaulting
    liquidating = _delayed(defaults, lag)
    foreclosing = np.cumsum(defaults - liquidating, axis=1)

    liquidated = liquidating * opening
    lost = np.minimum(_delayed(defaults * opening, lag) * assumptions.severity / 100, liquidated)
    if assumptions.net_rate is None:
        interest = cohorts.interest[:, :-1] - opening * assumptions.servicing / 1200
    else:
        interest = opening * assumptions.net_rate / 1200
    outstanding = was_paying + _delayed(foreclosing, 1)
    flows = CashFlows(
        interest=outstanding * interest,
        scheduled=(outstanding - liquidating) * (opening - closing),
        prepaid=was_paying * prepaying * closing,
        recovered=liquidated - lost,
        lost=lost,
        defaulted=defaults * opening,
        advanced=foreclosing * (opening - closing),
        performing=paying * closing,
        in_foreclosure=foreclosing * closing,
    )
    return np.array([by_cohort.sum(axis=0) for by_cohort in vars(flows).values()])


def _departures(
    ages: NDArray[np.int64], months: int, assumptions: Assumptions
) -> tuple[Floats, Floats]:
    """The shares of each cohort's performing balance that prepay and that default, by month."""
    every_age = np.arange(_SEASONED + months + 1)
    age = ages[:, None] + np.arange(1, months + 1)
    defaulting = monthly_share(assumptions.default, every_age)[age]
    defaulting[:, max(months - assumptions.lag, 0) :] = 0  # too late to be liquidated
    defaulting[ages == _IN_DEFAULT, 0] = 1
    prepaying = monthly_share(assumptions.prepayment, every_age)[age]
    return np.minimum(prepaying, 1 - defaulting), defaulting


def _delayed(by_month: Floats, months: int, fill: float = 0) -> Floats:
    later = np.full_like(by_month, fill)
    later[:, months:] = by_month[:, : by_month.shape[1] - months]
    return later

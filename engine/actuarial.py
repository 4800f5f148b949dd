"""The APR of any dated advances and payments: 12 CFR 1026, Appendix J."""

from calendar import monthrange
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from datetime import date
from decimal import Decimal
from itertools import pairwise
from math import fsum
from typing import NamedTuple, TypeAlias

from engine.solver import NoRateError, as_percent, find_root

Flow: TypeAlias = tuple[date, Decimal]


class Period(NamedTuple):
    """A length of time. `days` counts 30 to a month where the period goes by the calendar."""

    days: int
    by_calendar: bool

    @property
    def per_year(self) -> float:
        """(b)(5)(ii) to (v)"""
        if self.by_calendar:
            return 360 / self.days
        return 364 / self.days if self.days % 7 == 0 else 365 / self.days


SEMIMONTH, YEAR = Period(15, True), Period(360, True)
STANDARD_INTERVALS = sorted(  # (b)(3)(iii)
    [Period(1, False), SEMIMONTH]
    + [Period(7 * weeks, False) for weeks in range(1, 53)]
    + [Period(30 * months, True) for months in range(1, 13)]
)


class Series(NamedTuple):
    """The dates of the advances, or of the payments, and the day of the month that they keep."""

    dates: list[date]

    def day_meant(self, when: date) -> int:
        """(b)(3)(iv): a month's last day stands for the 29th, 30th or 31st that its series uses."""
        if not _is_month_end(when):
            return when.day
        late = [other for other in self.dates if other.day >= when.day]
        kept = [other.day for other in late if not _is_month_end(other)]
        if kept:
            return max(set(kept), key=kept.count)
        return (
            31 if len({other.day for other in self.dates if _is_month_end(other)}) > 1 else when.day
        )

    def months_and_days(self, start: date, end: date) -> tuple[int, int]:
        """Whole months counted back from `end`, and the days then left: (b)(5)(ii)."""
        day = self.day_meant(end)
        if _is_month_end(start) and _is_month_end(end):
            day = 31
        months = (end.year - start.year) * 12 + end.month - start.month
        if _months_before(end, months, day) < start:
            months -= 1
        return months, (_months_before(end, months, day) - start).days

    def periods(self) -> list[Period]:
        """(b)(3)(i)"""
        if self._is_semimonthly():
            return [SEMIMONTH] * (len(self.dates) - 1)
        return [self.period(start, end) for start, end in pairwise(self.dates)]

    def period(self, start: date, end: date) -> Period:
        months, days = self.months_and_days(start, end)
        return Period((end - start).days, False) if days else Period(30 * months, True)

    def units(self, start: date, end: date, unit: Period) -> tuple[int, float]:
        """Whole unit-periods between two dates, and the fraction of one: (b)(5)."""
        elapsed = (end - start).days
        if unit.by_calendar:
            months, days = self.months_and_days(start, end)
            if unit == YEAR and days:
                years = months // 12
                left = _months_before(end, 12 * years, self.day_meant(end)) - start
                return years, left.days / 365
            elapsed = 30 * months + days
        whole, rest = divmod(elapsed, unit.days)
        return whole, rest / unit.days

    def _is_semimonthly(self) -> bool:
        """Twice a month on the same two days, though the gaps run from 13 to 18 days."""
        halves = sum(
            13 <= (middle - start).days <= 18 and self.period(start, end) == Period(30, True)
            for start, middle, end in zip(self.dates, self.dates[1:], self.dates[2:], strict=False)
        )
        fortnights = all((end - start).days == 14 for start, end in pairwise(self.dates))
        return 2 * halves > len(self.dates) - 2 > 0 and not fortnights


def actuarial_apr(advances: Sequence[Flow], payments: Sequence[Flow]) -> Decimal:
    """The APR in percent. Raises `ValueError` if no rate of zero or more balances the flows."""
    if any(amount < 0 for _, amount in (*advances, *payments)):
        raise ValueError("advances and payments must not be negative")
    lent, repaid = _series(advances), _series(payments)
    if not lent.dates or not repaid.dates:
        raise ValueError("at least one advance and one payment are needed")
    start = min(lent.dates[0], repaid.dates[0])
    if repaid.dates[-1] <= lent.dates[0]:
        raise ValueError("the last payment must follow the first advance")
    unit, per_year = _unit_period(start, lent, repaid)
    scale = float(sum(amount for _, amount in advances))
    flows = [
        (sign * float(amount) / scale, *series.units(start, when, unit))
        for sign, series, dated in ((-1, lent, advances), (1, repaid, payments))
        for when, amount in dated
        if amount
    ]

    def residual(rate: float) -> float:
        """(b)(8)"""
        return fsum(each * (1 + rate) ** -whole / (1 + part * rate) for each, whole, part in flows)

    surplus = sum(amount for _, amount in payments) - sum(amount for _, amount in advances)
    if not surplus:
        return Decimal(0)
    if surplus < 0:
        raise NoRateError("the payments come to less than the advances")
    return as_percent(per_year * _lowest_root(residual))


def _lowest_root(residual: Callable[[float], float]) -> float:
    """Payments that come before advances give two roots, and a doubling step could pass both."""
    low, high = 0.0, 1e-4
    while residual(high) > 0 and high < 1e4:
        low, high = high, high * 1.1
    return find_root(residual, low, high - low, high)


def _unit_period(start: date, lent: Series, repaid: Series) -> tuple[Period, float]:
    """(b)(4), and how many such periods make a year."""
    periods = lent.periods() + repaid.periods()
    periods += [one.period(start, one.dates[0]) for one in (lent, repaid) if one.dates[0] > start]
    if len(periods) == 1:
        term = periods[0]
        if term.days >= (360 if term.by_calendar else 365):
            return YEAR, 1
        return term, (360 if term.by_calendar else 365) / term.days  # (b)(5)(vi) and (vii)
    counts = Counter(period for period in periods if _length(period) <= 365)
    common = [period for period, count in counts.items() if count > 1]
    if common:
        unit = min(common, key=lambda period: (-counts[period], _length(period)))
    else:
        mean = fsum(map(_length, periods)) / len(periods)
        unit = min(STANDARD_INTERVALS, key=lambda interval: abs(_length(interval) - mean))
    return unit, unit.per_year


def _length(period: Period) -> float:
    return period.days * 365 / 360 if period.by_calendar else period.days


def _series(flows: Iterable[Flow]) -> Series:
    return Series(sorted({when for when, amount in flows if amount}))


def _is_month_end(when: date) -> bool:
    return when.day == monthrange(when.year, when.month)[1]


def _months_before(when: date, months: int, day: int) -> date:
    year, month = divmod(when.year * 12 + when.month - 1 - months, 12)
    return date(year, month + 1, min(day, monthrange(year, month + 1)[1]))

"""Settles each column's unit and decimal mark from the whole column, or asks."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import polars as pl

from bot.documents.tapes.errors import AmbiguityError, Answers, quoted
from bot.documents.tapes.fields import (
    CHARGE,
    INTEREST,
    PERIOD,
    SHARES,
    SUM,
    TEXT,
    Field,
    Measure,
    Unit,
)
from bot.documents.tapes.headings import Column

_STRAYS = 0.25  # up to this share of a column, numbers of another size are slips, not a second unit
_LEAST_POINTS = 0.05  # a column of charges no larger than this may hold fractions
_MOST_BASIS_POINTS = 400
_HIGHEST_LIKELY_RATE = 0.2
_USUAL_YEARS = (10.0, 15.0, 20.0, 25.0, 30.0, 40.0, 50.0)


@dataclass(frozen=True)
class Reading:
    """How to take a column's numbers. A bare one with no unit for its size is left unread."""

    column: Column
    small: Unit | None = None
    large: Unit | None = None
    thousands: str = ""  # the marks that set off thousands in 1,234 and 1.234
    doubtful_marks: bool = False  # such numbers cannot be read at all
    shown: tuple[Unit, ...] = ()  # the units that the column was found to be in

    @property
    def text(self) -> pl.Expr:
        is_text = self.column.field.measure is TEXT
        return pl.col(self.column.key) if is_text else self.part("text")

    def part(self, name: str) -> pl.Expr:
        """A field of the column's `Cell`, or the `value` that `apply` adds."""
        return pl.col(self.column.key).struct.field(name)

    @property
    def number(self) -> pl.Expr:
        number, either_way = self.part("number"), self.part("either_way")
        return (
            pl.when(either_way & self.doubtful_marks)
            .then(None)
            .when(either_way & self.part("mark").is_in(list(self.thousands)))
            .then((number * 1000).round(6))
            .otherwise(number)
        )

    def apply(self, cells: pl.DataFrame, amount: pl.Expr) -> pl.DataFrame:
        """Give each cell a `value` in its measure's first unit. A charge may be a share."""
        measure, number, unit = self.column.field.measure, pl.col("number"), pl.col("unit")
        sizes = {unit.value: float(size) for unit, size in measure.sizes.items()}
        value = number * unit.replace_strict(sizes, default=None)
        if measure is CHARGE:
            is_share = unit.is_in([unit.value for unit in SHARES])
            value = pl.when(is_share).then(value * pl.col("amount") / 100).otherwise(value)
        read = (
            cells.select(
                self.text, *map(self.part, ("blank", "unit")), number=self.number, amount=amount
            )
            .with_columns(unit.fill_null(self._unit_by_size(number.abs())))
            .select("text", "blank", number, value=value.round(9))
        )
        return cells.with_columns(read.to_struct(self.column.key))

    def _unit_by_size(self, size: pl.Expr) -> pl.Expr:
        measure = self.column.field.measure
        is_small = size <= measure.small
        if measure is PERIOD and self.small is None:
            is_small = size.is_in(_USUAL_YEARS)  # among terms in months, 36 is no stray
        return (
            pl.when(size == 0)
            .then(pl.lit(measure.unit.value))
            .when(is_small)
            .then(pl.lit(self.small and self.small.value, pl.String))
            .otherwise(pl.lit(self.large and self.large.value, pl.String))
        )


@dataclass(frozen=True)
class _Census:
    """A column's bare numbers other than zero, and the units written in its other cells."""

    small: int
    large: int
    least: float
    most: float
    low_rates: int
    whole_years: int
    usual_years: int
    nearly_small: int
    written: list[str]


def settle(cells: pl.LazyFrame, columns: Sequence[Column], answers: Answers) -> list[Reading]:
    numeric = [Reading(column) for column in columns if column.field.measure is not TEXT]
    leanings = [_comma_leaning(cells, reading) for reading in numeric]
    settled = {}
    for reading, leaning in zip(numeric, leanings, strict=True):
        marked = _with_marks(reading, leaning, sum(leanings) - leaning)
        settled[reading.column] = _with_units(marked, _census(cells, marked), columns, answers)
    return [settled.get(column, Reading(column)) for column in columns]


def _comma_leaning(cells: pl.LazyFrame, reading: Reading) -> int:
    """How many more of a column's cells show a decimal comma than show a decimal point."""
    vote = reading.part("mark").replace_strict({",": 1, ".": -1}, default=0)
    if reading.column.field.measure in (SUM, CHARGE):
        vote = vote * ~reading.part("either_way")
    return int(cells.select(vote.sum()).collect(engine="streaming").item())


def _with_marks(reading: Reading, own: int, others: int) -> Reading:
    measure = reading.column.field.measure
    if measure is SUM and reading.column.unit is not Unit.THOUSANDS:
        return replace(reading, thousands=".," if own >= 0 else ",")
    if measure not in (SUM, CHARGE) or reading.column.unit in (Unit.PERCENT, Unit.FRACTION):
        return reading
    thousands = "." if (own or others) > 0 else ","
    return replace(reading, thousands=thousands, doubtful_marks=own > 0 > others)


def _census(cells: pl.LazyFrame, reading: Reading) -> _Census:
    size, written = pl.col("size"), pl.col("written")
    limit = reading.column.field.measure.small
    bare = pl.when(reading.part("unit").is_null() & (reading.number != 0))
    counts = cells.select(
        size=bare.then(reading.number.abs()), written=reading.part("unit")
    ).select(
        small=(size <= limit).sum(),
        large=(size > limit).sum(),
        least=size.min().fill_null(0),
        most=size.max().fill_null(0),
        low_rates=(size <= _HIGHEST_LIKELY_RATE).sum(),
        whole_years=((size <= limit) & (size % 12 == 0)).sum(),
        usual_years=size.is_in(_USUAL_YEARS).sum(),
        nearly_small=size.is_between(limit, 3 * limit, "right").sum(),
        written=written.drop_nulls().unique().sort().implode(),
    )
    return _Census(**counts.collect(engine="streaming").row(0, named=True))


def _with_units(
    reading: Reading, census: _Census, columns: Sequence[Column], answers: Answers
) -> Reading:
    column, measure = reading.column, reading.column.field.measure
    choices = _plausible_units(column, census, columns)
    small: Unit | None
    large: Unit | None
    if len(choices) > 1:
        if (answer := answers.get(column.key)) not in choices:
            raise _question(column, census, choices)
        small = large = Unit(answer)
        if census.small:
            large = measure.unit
        if small is Unit.PLAIN:
            return Reading(replace(column, field=Field.SCORE), small, small, shown=(small,))
    elif column.unit or not measure.small_unit:
        small = large = choices[0]
        if measure is INTEREST and large is Unit.PERCENT:
            small = None
    elif choices[0] is measure.small_unit:
        small, large = choices[0], None
    else:
        small, large = choices[0] if _runs_down_to_small(measure, census) else None, choices[0]
    used = [small if census.small else None, large if census.large else None, *census.written]
    shown = tuple(unit for unit in measure.sizes if unit in used)
    return replace(reading, small=small, large=large, shown=shown)


def _runs_down_to_small(measure: Measure, census: _Census) -> bool:
    """Whether a column's small numbers are just its low end, as 30 is among 29 and 31."""
    if measure is PERIOD:
        return census.small > 2 * census.usual_years
    return measure is CHARGE and census.nearly_small >= census.small


def _plausible_units(column: Column, census: _Census, columns: Sequence[Column]) -> list[Unit]:
    """The units that a column's bare numbers may be in: its small ones, if it has any."""
    measure, bare = column.field.measure, census.small + census.large
    has_small, has_large = census.small > _STRAYS * bare, census.large > _STRAYS * bare
    if column.unit and not (measure is INTEREST and column.unit is Unit.PERCENT and has_small):
        return [column.unit]
    if not measure.small_unit or not bare:
        return [measure.unit]
    if not has_small:
        return [measure.unit, *_rivals_to_dollars(column, census, columns)]
    if column.field is Field.POINTS and census.most <= _LEAST_POINTS:
        return [Unit.FRACTION, Unit.PERCENT]
    if measure is CHARGE and census.most <= _LEAST_POINTS:
        return [Unit.FRACTION, Unit.PERCENT, Unit.DOLLARS]
    doubtful = (
        has_large
        or column.unit is not None
        or (measure is CHARGE and column.field is not Field.POINTS)
        or (measure is INTEREST and census.low_rates < census.small / 2)
        or (measure is PERIOD and census.whole_years == census.small)
        or column.field in (Field.MONTHS_LEFT, Field.FIXED_MONTHS)
    )
    return [measure.small_unit, measure.unit] if doubtful else [measure.small_unit]


def _rivals_to_dollars(column: Column, census: _Census, columns: Sequence[Column]) -> list[Unit]:
    if column.field is Field.POINTS and census.most <= _MOST_BASIS_POINTS:
        return [Unit.BASIS_POINTS]
    may_be_scores = (
        column.field is Field.CREDIT
        and column.rank > 0
        and Field.SCORE.least <= census.least
        and census.most <= Field.SCORE.most
        and all(other.field is not Field.SCORE for other in columns)
    )
    return [Unit.PLAIN] if may_be_scores else []


def _question(column: Column, census: _Census, choices: Sequence[Unit]) -> AmbiguityError:
    number = (census.small and census.least) or census.most
    meanings = {
        Unit.DOLLARS: f"${number:,g}",
        Unit.PERCENT: f"{number:g}%",
        Unit.FRACTION: f"{100 * number:g}%",
        Unit.BASIS_POINTS: f"{number:g} basis points",
        Unit.MONTHS: f"{number:g} months",
        Unit.YEARS: f"{number:g} years",
        Unit.PLAIN: "A credit score",
    }
    return AmbiguityError(
        f"The column {quoted(column.heading)} has numbers such as {number:g}. What does that mean?",
        column.key,
        {unit.value: meanings[unit] for unit in choices},
    )

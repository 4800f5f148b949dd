"""What the check of a tape's APRs found: in sum, and row by row."""

from dataclasses import dataclass
from pathlib import Path

import polars as pl

from bot.documents.tapes.reader import Tape

_EXAMPLES = 3
_WORST = 5

_gap = pl.col("gap")
_is_above, _is_below = _gap > pl.col("tolerance"), -_gap > pl.col("tolerance")


@dataclass(frozen=True)
class Example:
    row: int
    id: str | None
    cell: str | None


@dataclass(frozen=True)
class LeftOut:
    reason: str
    rows: int
    examples: list[Example]


@dataclass(frozen=True)
class Miss:
    row: int
    id: str | None
    apr: float
    disclosed: float
    gap: float


@dataclass(frozen=True)
class Audit:
    priced: int
    adjustable: int
    blank_charges: int  # loans with a blank among their charges, which was taken as zero
    checked: int
    above: int  # disclosed APRs outside the tolerance, on each side of ours
    below: int
    worst: list[Miss]


def audit(tape: Tape) -> Audit:
    counts = tape.loans.select(
        priced=pl.len(),
        adjustable=pl.col("adjustable").sum(),
        blank_charges=pl.col("blank_charge").sum(),
        checked=_gap.count(),
        above=_is_above.sum(),
        below=_is_below.sum(),
    )
    worst = (
        tape.loans.filter(_is_above | _is_below)
        .select("row", "id", "apr", "disclosed", "gap")
        .sort(-_gap.abs(), "row")
        .head(_WORST)
    )
    return Audit(
        **counts.collect(engine="streaming").row(0, named=True),
        worst=[Miss(*miss) for miss in worst.collect(engine="streaming").rows()],
    )


def left_out(tape: Tape, why: str = "reason") -> list[LeftOut]:
    """The rows with no APR, or with `why="lapse"` those with a value unread; commonest first."""
    counts: dict[str, int] = {}
    examples: dict[str, list[Example]] = {}
    for batch in tape.batches():
        rows = batch if why == "reason" else batch.filter(pl.col("reason").is_null())
        for (reason,), group in rows.drop_nulls(why).group_by(why, maintain_order=True):
            counts[reason] = counts.get(reason, 0) + len(group)
            first = examples.setdefault(reason, [])
            more = group.head(_EXAMPLES - len(first)).select("row", "id", "cell")
            first += [Example(*example) for example in more.rows()]
    found = [LeftOut(reason, rows, examples[reason]) for reason, rows in counts.items()]
    return sorted(found, key=lambda group: -group.rows)


def write_rows(tape: Tape, path: Path) -> None:
    """Every row's result, as a CSV file that Excel opens as it is."""
    with path.open("wb") as file:
        for number, batch in enumerate(tape.batches()):
            _results(batch).write_csv(file, include_bom=number == 0, include_header=number == 0)


def _results(rows: pl.DataFrame) -> pl.DataFrame:
    def figure(name: str, decimals: int) -> pl.Expr:
        rounded = pl.col(name).round(decimals, "half_away_from_zero")
        return pl.when(pl.col("reason").is_null()).then(rounded).cast(pl.Decimal(20, decimals))

    finding = (
        pl.when(pl.col("reason").is_not_null())
        .then(pl.lit("not priced"))
        .when(_gap.is_null())
        .then(pl.lit("not checked"))
        .when(_is_above)
        .then(pl.lit("above tolerance"))
        .when(_is_below)
        .then(pl.lit("below tolerance"))
        .otherwise(pl.lit("within tolerance"))
    )
    note = pl.coalesce(
        pl.format("{}: “{}”", "reason", "cell"),
        "reason",
        "lapse",
        pl.when("blank_charge").then(pl.lit("blank charge taken as 0")),
    )
    return rows.select(
        "row",
        # A spreadsheet would run text that starts like a formula.
        pl.col("id").str.replace(r"^([\s\p{C}]*[=+\-@])", "'$1"),
        amount=figure("amount", 2),
        rate=figure("rate", 4),
        months=figure("months", 0),
        prepaid_charges=figure("charges", 2),
        apr=figure("apr", 3),
        disclosed_apr=figure("disclosed", 3),
        difference=figure("gap", 3),
        tolerance=pl.when(_gap.is_not_null()).then(figure("tolerance", 3)),
        finding=finding,
        unexplained_charges=pl.when(_is_above | _is_below).then(figure("unexplained", 0)),
        note=note,
    )

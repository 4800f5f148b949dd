"""Finds the table of loans among a file's sheets, titles and notes."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, islice, zip_longest
from typing import TypeAlias

from bot.documents.tapes.errors import AmbiguityError, Answers, TapeError, quoted
from bot.documents.tapes.headings import candidates, lacking, unit_named

Row: TypeAlias = list[str]

HEAD_ROWS = 50  # how far down the headings may be
MAX_COLUMNS = 1000
_MAX_CHOICES = 12


@dataclass(frozen=True)
class Sheet:
    name: str | None  # None for a text file
    rows: Iterator[Row]


@dataclass(frozen=True)
class Table:
    sheet: str | None
    headings: Row
    first_row: int  # the number of the first of `rows`, as a spreadsheet shows it
    rows: Iterator[Row]


def find_table(sheets: Sequence[Sheet], answers: Answers) -> Table:
    tables: dict[str, Table] = {}
    seen: list[Row] = []
    for place, sheet in enumerate(sheets):
        head = [row[:MAX_COLUMNS] for row in islice(sheet.rows, HEAD_ROWS)]
        seen += head
        if table := _table(sheet, head):
            tables[str(place)] = table
    if not tables:
        raise TapeError(_why_no_table(seen))
    if len(tables) == 1:
        return next(iter(tables.values()))
    if (answer := answers.get("sheet")) in tables:
        return tables[answer]
    names = {place: quoted(table.sheet or "") for place, table in tables.items()}
    raise AmbiguityError(
        f"{len(tables)} sheets hold loans. Which should I read?",
        "sheet",
        dict(islice(names.items(), _MAX_CHOICES)),
    )


def is_headings(row: Row) -> bool:
    return not lacking(candidates(row))


def _table(sheet: Sheet, head: list[Row]) -> Table | None:
    for number, headings in enumerate(head, start=1):
        if not is_headings(headings):
            continue
        if head[number:] and _is_units(units := head[number]):
            pairs = zip_longest(headings, units, fillvalue="")
            headings = [f"{name} ({unit})" if unit_named(unit) else name for name, unit in pairs]
            number += 1
        return Table(sheet.name, headings, number + 1, chain(head[number:], sheet.rows))
    return None


def _is_units(row: Row) -> bool:
    others = "".join(cell for cell in row if not unit_named(cell))
    return any(map(unit_named, row)) and not any(map(str.isdigit, others))


def _why_no_table(rows: Sequence[Row]) -> str:
    filled = [row for row in rows if "".join(row).strip()]
    if not filled:
        return "This file is empty."
    likeliest = max(filled, key=lambda row: len(candidates(row)))
    example = "A loan file has a row of headings such as: id, amount, rate, term, points, fees."
    if not (columns := candidates(likeliest)):
        return f"I found no headings that I know in the first {HEAD_ROWS} rows. {example}"
    seen = [quoted(heading) for heading in likeliest if heading.strip()]
    return (
        f"I found no column for the {' or the '.join(lacking(columns))} among "
        f"{', '.join(seen[:12])}{' and more' if seen[12:] else ''}. {example}"
    )

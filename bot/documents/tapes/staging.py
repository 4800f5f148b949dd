"""The first pass: copy the cells that matter to disk, a batch at a time.

No row can be read until its columns have been seen whole, and a file may not fit in memory.
"""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import chain, islice
from operator import itemgetter
from pathlib import Path

import polars as pl

from bot.documents.tapes.cells import read_cells
from bot.documents.tapes.errors import TapeError
from bot.documents.tapes.fields import TEXT, Field
from bot.documents.tapes.headings import Column, squeezed
from bot.documents.tapes.sheets import HEAD_ROWS, MAX_COLUMNS, Row, Table, is_headings

BATCH_ROWS = 50_000
_LONGEST_CELL = 100

_TOTAL = r"(?i)^\W*((.* |sub|sub-)?totals?( ?\(.*)?|sum|mean|(.* )?(average|avg)s?)\W*$"
_has_digit = re.compile("[0-9]").search


def stage(table: Table, columns: Sequence[Column], folder: Path) -> list[Path]:
    """Write files of `row`, `misshapen`, `is_total` and, under its key, each column's cells."""
    schema = {"row": pl.Int64, "misshapen": pl.Boolean, "label": pl.String}
    schema |= {column.key: pl.String for column in columns}
    labels = ["label", *(column.key for column in columns if column.field is Field.ID)]
    records = _records(table, columns)
    parts: list[Path] = []
    while batch := list(islice(records, BATCH_ROWS)):
        texts = pl.DataFrame(batch, schema=schema, orient="row").with_columns(
            pl.col(pl.String).str.strip_chars().str.slice(0, _LONGEST_CELL)
        )
        cells = texts.with_columns(
            (
                read_cells(texts[column.key]).to_struct(column.key)
                for column in columns
                if column.field.measure is not TEXT
            ),
            is_total=pl.any_horizontal(pl.col(labels).str.contains(_TOTAL)),
        )
        parts.append(folder / f"cells-{len(parts)}.parquet")
        cells.drop("label").write_parquet(parts[-1], compression="lz4")
    if not parts:
        raise TapeError("This file has headings but no loans under them.")
    return parts


def _records(table: Table, columns: Sequence[Column]) -> Iterator[tuple[object, ...]]:
    """Each row's number, whether its cells are out of line, its first text, and `columns`."""
    places = [column.place for column in columns]
    pick, needed = itemgetter(*places), max(places) + 1
    rate = next(column.place for column in columns if column.field is Field.RATE)
    head = list(islice(table.rows, HEAD_ROWS))
    widest = _widest(table.headings, head)
    is_text = table.sheet is None  # a workbook's cells cannot slip out of their columns

    for number, row in enumerate(chain(head, table.rows), start=table.first_row):
        misshapen = is_text and not needed <= len(row) <= widest
        if len(row) < needed:
            row += [""] * (needed - len(row))
        if not _has_digit(row[rate]) and not _may_be_a_loan(row, number, table.headings):
            continue
        yield number, misshapen, next(filter(None, row)), *pick(row)


def _widest(headings: Row, head: Sequence[Row]) -> int:
    """The most cells that a row can have without a stray separator having shifted some."""
    widths = Counter(len(row) for row in head if any(row))
    usual = max(widths, key=lambda width: (widths[width], -width), default=0)
    is_padding = not any("".join(row[len(headings) :]).strip() for row in head if len(row) == usual)
    return max(len(headings), usual if is_padding else 0)


def _may_be_a_loan(row: Row, number: int, headings: Row) -> bool:
    filled = [cell for cell in row if cell.strip("\0\x1a` \t")]
    if len(filled) < 3 or sum(1 for cell in filled[:12] if _has_digit(cell)) > 1:
        return bool(filled)
    if not is_headings(row[:MAX_COLUMNS]):
        return True
    if not all(
        squeezed(old).startswith(squeezed(new)) for old, new in zip(headings, row, strict=False)
    ):
        raise TapeError(
            f"A second table, with other headings, starts at row {number:,}. "
            "Send each table as its own file."
        )
    return False

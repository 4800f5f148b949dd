"""Rows from an Excel workbook, each cell as the text that says what it means.

openpyxl is slower than calamine, but it streams, and it tells a percent-formatted cell from a
fraction and an error from a blank.
"""

import warnings
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Any
from zipfile import ZipFile

import openpyxl

from bot.documents.tapes.errors import TapeError
from bot.documents.tapes.sheets import Row, Sheet

MAX_UNPACKED = 600_000_000
_MAX_HELD = 100_000_000  # all but the sheets is read into memory whole
_MAX_PACKING = 100  # real sheets pack about tenfold
_ALWAYS_FINE = 5_000_000
_MAX_SHEET_ROWS = 1_048_576  # Excel's own limit
_ROWS_A_REPORT = 2000


@contextmanager
def open_workbook(path: Path, progress: Callable[[float], None]) -> Iterator[list[Sheet]]:
    with path.open("rb") as file, warnings.catch_warnings(action="ignore", category=UserWarning):
        with _damage_explained():
            _check_size(ZipFile(file), path.stat().st_size)
            book = openpyxl.load_workbook(file, read_only=True, data_only=True, keep_links=False)
        with closing(book):
            shown = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
            yield [Sheet(sheet.title, _rows(sheet, progress)) for sheet in shown]


@contextmanager
def _damage_explained() -> Iterator[None]:
    try:
        yield
    except (TapeError, MemoryError):
        raise
    except Exception as error:  # openpyxl lets through whatever its zip and XML readers raise
        raise TapeError(
            "This workbook is damaged, or is not an Excel file. Save it again as .xlsx or CSV."
        ) from error


def _check_size(archive: ZipFile, packed: int) -> None:
    # The declared sizes can be trusted: `zipfile` never unpacks more than they say.
    parts = archive.infolist()
    unpacked = sum(part.file_size for part in parts)
    held = sum(part.file_size for part in parts if "worksheets/" not in part.filename)
    if held > _MAX_HELD or unpacked > min(MAX_UNPACKED, _ALWAYS_FINE + _MAX_PACKING * packed):
        raise TapeError(
            f"This workbook unpacks to {unpacked / 1e6:,.0f} MB, which is too much for me. "
            "Save the sheet of loans as CSV."
        )


def _rows(sheet: Any, progress: Callable[[float], None]) -> Iterator[Row]:
    with _damage_explained():
        declared = sheet.max_row or _MAX_SHEET_ROWS
        sheet.reset_dimensions()  # some programs declare fewer rows than they write
        for number, cells in enumerate(sheet.iter_rows()):
            if number >= _MAX_SHEET_ROWS:
                raise OverflowError
            if number % _ROWS_A_REPORT == 0:
                progress(min(number / declared, 1))
            yield [_text(cell) for cell in cells]


def _text(cell: Any) -> str:
    value = cell.value
    if value is None:
        return ""
    if type(value) not in (int, float):
        return str(value)
    if _is_percent_format(cell.number_format):
        return _digits(100 * value) + "%"
    return _digits(value)


def _is_percent_format(code: str) -> bool:
    """A percent sign in quotation marks or after a backslash is a label, and scales nothing."""
    return "%" in code and "%" in "".join(code.replace("\\%", "").split('"')[::2])


def _digits(number: float) -> str:
    digits = str(number) if isinstance(number, int) else f"{number:.15g}"
    # With a fourth decimal, 6.125 cannot be taken for six thousand.
    return digits + "0" if digits[-4:-3] == "." and "e" not in digits else digits

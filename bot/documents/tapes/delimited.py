"""Rows from CSV and its kin, in whatever encoding and with whatever separator."""

import codecs
import csv
import io
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from itertools import chain, islice
from pathlib import Path
from typing import BinaryIO

from bot.documents.tapes.errors import TapeError
from bot.documents.tapes.headings import candidates
from bot.documents.tapes.sheets import HEAD_ROWS, MAX_COLUMNS, Row, Sheet

MAX_ROWS = 10_000_000
_SEPARATORS = ",;\t|"
_LONGEST_LINE = 100_000
_LINES_IN_A_ROW = 50
_BLOCK = 1_000_000  # characters

_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}


def _as_windows_text(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("cp1252", "replace"), error.end


# Digits are the same in every code page, so a wrong guess can garble a name but never a figure.
codecs.register_error("windows-text", _as_windows_text)


@contextmanager
def open_delimited(path: Path, progress: Callable[[float], None]) -> Iterator[list[Sheet]]:
    size = path.stat().st_size
    with path.open("rb") as raw:
        if _count_lines(raw) > MAX_ROWS + HEAD_ROWS:
            raise TapeError(f"This file has over {MAX_ROWS:,} rows. Split it and send each part.")
        encoding = _encoding(raw.peek(4))
        errors = "windows-text" if encoding == "utf-8-sig" else "replace"
        with io.TextIOWrapper(raw, encoding, errors) as text:

            def blocks() -> Iterator[list[str]]:
                text.seek(0)
                while block := text.read(_BLOCK) + text.readline(_LONGEST_LINE):
                    lines = io.StringIO(block).readlines()
                    if max(map(len, lines)) >= _LONGEST_LINE:
                        raise TapeError("This file has a line too long to be a row of a table.")
                    progress(raw.tell() / size)
                    yield lines

            separator = _separator(next(blocks(), [])[:HEAD_ROWS])
            yield [Sheet(None, _rows(chain.from_iterable(blocks()), separator))]


def _count_lines(file: BinaryIO) -> int:
    blocks = iter(lambda: file.read(_BLOCK), b"")
    lines = sum(block.count(b"\n") or block.count(b"\r") for block in blocks)
    file.seek(0)
    return lines


def _encoding(start: bytes) -> str:
    for mark, encoding in _BYTE_ORDER_MARKS.items():
        if start.startswith(mark):
            return encoding
    if start[1:4:2] == b"\0\0":
        return "utf-16-le"
    return "utf-16-be" if start[0:4:2] == b"\0\0" else "utf-8-sig"


def _separator(head: list[str]) -> str:
    """The one that uncovers the most headings. Counting would be fooled by decimal commas."""

    def headings_found(separator: str) -> tuple[int, int]:
        rows = _rows(iter(head), separator)
        return max(((len(candidates(row[:MAX_COLUMNS])), len(row)) for row in rows), default=(0, 0))

    return max(_SEPARATORS, key=headings_found)


def _rows(lines: Iterator[str], separator: str) -> Iterator[Row]:
    """Split lines into cells. Unlike `csv.reader`, let no stray quote swallow the rows after it."""
    ahead: deque[str] = deque()
    while line := (ahead.popleft() if ahead else next(lines, "")):
        if '"' not in line:
            yield line.removesuffix("\n").split(separator)
        elif row := _quoted_row([line], separator):
            yield row
        else:
            ahead.extend(islice(lines, _LINES_IN_A_ROW - len(ahead)))
            yield _row_with_line_breaks(line, ahead, separator) or _loose_row(line, separator)


def _quoted_row(lines: list[str], separator: str) -> Row | None:
    try:
        return next(csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=True))
    except csv.Error:
        return None


def _row_with_line_breaks(first: str, ahead: deque[str], separator: str) -> Row | None:
    """The row that `first` opens, if a later line closes it. Takes its lines out of `ahead`."""
    lines, quotes = [first], first.count('"')
    if quotes % 2 == 0:
        return None
    for line in ahead:
        lines.append(line)
        quotes += line.count('"')
        if quotes % 2 == 0:
            break
    row = _quoted_row(lines, separator)
    # Text that holds a whole row's worth of separators is a swallowed row, not a long note.
    if not row or any("\n" in cell and cell.count(separator) >= len(row) - 1 for cell in row):
        return None
    for _ in lines[1:]:
        ahead.popleft()
    return row


def _loose_row(line: str, separator: str) -> Row:
    line = line.removesuffix("\n")
    if line.count('"') % 2:
        return line.split(separator)
    return next(csv.reader([line], delimiter=separator, skipinitialspace=True))

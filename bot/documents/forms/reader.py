"""Reads one file. Meant for a worker process: it takes a path and returns a small value."""

import zlib
from collections.abc import Iterator
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING, TypeAlias

from bot.documents.forms.faults import MAX_MEGABYTES, MAX_SCANNED_PAGES, Cause, UnreadableError
from bot.documents.forms.page import Page
from bot.documents.forms.recognise import Doubt, may_be_a_form, recognise
from bot.documents.forms.sheet import Sheet
from engine.loan import Value

if TYPE_CHECKING:
    from PIL.Image import Image

_Outcome: TypeAlias = Page | Doubt | Cause

# Cover letters and enclosures have these causes. They matter only if no page is of use.
_INCIDENTAL = (
    Cause.SPANISH,
    Cause.NO_OCR,
    Cause.TOO_MANY_SCANS,
    Cause.BLURRED,
    Cause.NO_FIGURES,
    Cause.OTHER_DOCUMENT,
    Cause.NO_TEXT,
)


class Reading(Value):
    pages: tuple[Page, ...] = ()  # each has passed its own checks
    doubts: tuple[Doubt, ...] = ()
    refusal: Cause | None = None


def read_file(path: Path) -> Reading:
    try:
        outcomes = list(_outcomes(path))
    except UnreadableError as error:
        return Reading(refusal=error.cause)
    pages = tuple(each for each in outcomes if isinstance(each, Page))
    doubts = tuple(each for each in outcomes if isinstance(each, Doubt))
    causes = [each for each in outcomes if isinstance(each, Cause)]
    decisive = [cause for cause in causes if cause not in _INCIDENTAL]
    if decisive and not any(page.summary for page in pages):
        return Reading(refusal=decisive[0])
    if pages or doubts:
        return Reading(pages=pages, doubts=doubts)
    return Reading(refusal=min(causes, key=_INCIDENTAL.index, default=Cause.NO_TEXT))


def _outcomes(path: Path) -> Iterator[_Outcome]:
    """What each page turns out to be. The content decides the format, never the file's name."""
    if path.stat().st_size > MAX_MEGABYTES * 2**20:
        raise UnreadableError(Cause.TOO_LARGE)
    content = path.read_bytes()
    if not content.strip():
        raise UnreadableError(Cause.EMPTY)
    scanner = _Scanner(file=zlib.crc32(content))
    if b"%PDF-" in content[:1024]:
        return _pdf_outcomes(path, scanner)

    from bot.documents.forms.pictures import pictures

    return map(scanner.scan, pictures(content))


def _pdf_outcomes(path: Path, scanner: "_Scanner") -> Iterator[_Outcome]:
    from bot.documents.forms.pdf import pdf_pages

    for page in pdf_pages(path):
        outcome: _Outcome = Cause.OTHER_DOCUMENT if page.text.strip() else Cause.NO_TEXT
        if may_be_a_form(page.text):
            outcome = scanner.judge(page.sheet(), pictured=False)
        if outcome in (Cause.OTHER_DOCUMENT, Cause.NO_TEXT) and page.is_picture():
            outcome = scanner.scan(page.picture())
        yield outcome


class _Scanner:
    """Spends OCR, at seconds a page, on a file only until its form has ended."""

    def __init__(self, file: int) -> None:
        self._file = file
        self._scanned = 0
        self._parts: set[str] = set()
        self._ended = False

    def judge(self, sheet: Sheet, *, pictured: bool) -> _Outcome:
        try:
            found = recognise(sheet, file=self._file, pictured=pictured)
        except UnreadableError as error:
            whole = {"summary", "other_costs", "measures"} <= self._parts
            self._ended |= whole or (pictured and error.cause is Cause.SPANISH)
            return error.cause
        self._parts |= found.parts if isinstance(found, Page) else set()
        return found

    def scan(self, picture: "Image") -> _Outcome:
        if self._ended:
            return Cause.OTHER_DOCUMENT
        if not find_spec("rapidocr"):
            return Cause.NO_OCR
        if self._scanned == MAX_SCANNED_PAGES:
            return Cause.TOO_MANY_SCANS
        self._scanned += 1

        from bot.documents.forms.ocr import read_picture

        try:
            return self.judge(read_picture(picture), pictured=True)
        except UnreadableError as error:
            return error.cause

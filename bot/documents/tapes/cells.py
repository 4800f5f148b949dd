"""The number in a cell, with whatever the cell itself says about how to read it."""

import re
import unicodedata
from typing import NamedTuple

import polars as pl

from bot.documents.tapes.fields import Unit

_BLANKS = ("", "-", "$-", "--", "na", "n/a", "exempt", "null", "none")
_SUFFIXES = {
    Unit.DOLLARS: r"\$|usd|dollars",
    Unit.PERCENT: "%|pct|percent|pts?|points?",
    Unit.BASIS_POINTS: "bps?",
    Unit.MONTHS: "mos?|mths?|months?",
    Unit.YEARS: "y|yrs?|years?",
    Unit.DAYS: r"\+|\+? ?days?",
}
_CELL = re.compile(
    r"(?P<sign>[-+]?) ?(?P<dollars>(us)?\$|usd)? ?(?P<late_sign>-?)"
    r"(?P<digits>[0-9.,]([0-9.,' ]*?[0-9.])?)"
    r"(e(?P<exponent>[-+]?[0-9]{1,2})|[ -](?P<above>[0-9]{1,2})/(?P<below>2|4|8|16))?"
    r" ?(?P<thousands>k)?[ -]?(?P<suffix>[a-z$%+][a-z +]*)?"
)
_DASHES = str.maketrans("−–—’", "---'")
_EITHER_WAY = r"[1-9][0-9]{0,2}[.,][0-9]{3}"  # 1,234 and 1.234
_PLAIN = r"^[0-9]{1,15}(\.[0-9]{1,20})?$"


class Cell(NamedTuple):
    number: float | None = None
    unit: str | None = None
    mark: str | None = None  # the point or comma that `number` takes as the decimal mark
    either_way: bool = False  # the mark may set off thousands instead
    blank: bool = False


_SCHEMA = {
    "number": pl.Float64,
    "unit": pl.String,
    "mark": pl.String,
    "either_way": pl.Boolean,
    "blank": pl.Boolean,
}


def read_cells(texts: pl.Series) -> pl.DataFrame:
    """Each text with the fields of its `Cell`. Only the unusual ones are read in Python."""
    text = pl.col("text")
    frame = texts.alias("text").to_frame()
    unusual = frame.filter(~text.str.contains(_PLAIN)).unique()
    read = pl.DataFrame(list(map(read_cell, unusual["text"])), schema=_SCHEMA, orient="row")
    plain = pl.col("blank").is_null()
    return frame.join(unusual.hstack(read), "text", "left", maintain_order="left").with_columns(
        number=pl.when(plain).then(text.cast(pl.Float64, strict=False)).otherwise("number"),
        mark=pl.when(plain & text.str.contains(".", literal=True))
        .then(pl.lit("."))
        .otherwise("mark"),
        either_way=pl.col("either_way").fill_null(text.str.contains(f"^{_EITHER_WAY}$")),
        blank=pl.col("blank").fill_null(False),
    )


def read_cell(text: str) -> Cell:
    """A cell that is neither blank nor plainly one number comes back with no `number`."""
    if any(unicodedata.category(character) == "No" for character in text if character > "~"):
        return Cell()  # normalising would turn 6½ into 61⁄2, and a footnote's ² into a digit
    text = " ".join(unicodedata.normalize("NFKC", text).translate(_DASHES).lower().split())
    if text.replace(" ", "") in _BLANKS:
        return Cell(blank=True)
    if text == "current":
        return Cell(0, Unit.DAYS.value)
    text = re.sub(r"^(\$? ?)\((.*)\)$", r"-\1\2", text)  # an accountant's minus
    if not (found := _CELL.fullmatch(text)) or not (cell := _digits(found["digits"])):
        return Cell()

    units = {Unit.DOLLARS} if found["dollars"] or found["thousands"] else set()
    if suffix := found["suffix"]:
        named = {unit for unit, words in _SUFFIXES.items() if re.fullmatch(words, suffix)}
        if not named or len(units := units | named) > 1:
            return Cell()

    assert cell.number is not None
    number = cell.number * 10.0 ** int(found["exponent"] or 0)
    if found["above"]:
        if cell.mark or int(found["above"]) >= int(found["below"]):
            return Cell()
        number += int(found["above"]) / int(found["below"])
    if found["thousands"]:
        number *= 1000
    unit = units.pop() if units else None
    either_way = cell.either_way and not found["exponent"] and unit in (None, Unit.DOLLARS)
    if either_way and unit and cell.mark == ",":  # dollars do not run to three decimals
        number, either_way, cell = round(1000 * number), False, cell._replace(mark=".")
    if "-" in found["sign"] + found["late_sign"]:
        number = -number
    return Cell(number, unit and unit.value, cell.mark, either_way)


def _digits(digits: str) -> Cell | None:
    if re.fullmatch(_EITHER_WAY, digits):
        return Cell(float(digits.replace(",", ".")), mark=digits[-4], either_way=True)
    for mark, grouping in (".,", ",."):
        whole, _, decimals = digits.partition(mark)
        grouped = rf"[1-9][0-9]{{0,2}}([{grouping}' ])[0-9]{{3}}(\1[0-9]{{3}})*"
        if re.fullmatch(f"[0-9]*|{grouped}", whole) and re.fullmatch("[0-9]*", decimals):
            if not (whole or decimals) or len(whole) > 20:
                return None
            number = float(f"{re.sub('[^0-9]', '', whole)}.{decimals}")
            return Cell(number, mark=mark if decimals or grouping in whole else None)
    return None

"""Reads the Adjustable Interest Rate (AIR) table."""

import re

from bot.documents.forms import figures
from bot.documents.forms.faults import need
from bot.documents.forms.figures import PERCENT
from bot.documents.forms.page import Kind, RateTable
from bot.documents.forms.sheet import Sheet

ANCHOR = "Index + Margin"


def read_rate_table(sheet: Sheet, kind: Kind) -> RateTable | None:
    """Nothing, where a fixed-rate form prints the table and leaves it empty."""
    if not (sheet.find("Initial Interest Rate") and (anchor := sheet.find(ANCHOR))):
        return None
    table = sheet.within(left=anchor.left - anchor.height, top=anchor.top)
    formula = table.beside(anchor).text
    if not re.search(r"[1-9%]", formula):
        return None
    limits = need(table.find("Limits on Interest Rate Changes"), "the ARM's caps")
    timing, caps = table.within(bottom=limits.top), table.within(top=limits.bottom)
    bounds = _value(table, "Maximum Interest Rate")
    index, _, margin = formula.rpartition("+")
    first_change = need(_month(_value(timing, "First Change")), "the ARM's first change")
    return RateTable(
        index=index.strip()[:40],
        margin=need(figures.percent(margin), "the ARM's margin"),
        initial_rate=need(
            figures.percent(_value(table, "Initial Interest Rate")), "the first rate"
        ),
        floor=need(figures.percent(bounds, rf"{PERCENT} ?/"), "the ARM's minimum rate"),
        ceiling=need(figures.percent(bounds, rf"/ ?{PERCENT}"), "the ARM's maximum rate"),
        fixed_months=first_change - 1,
        reset_months=need(_month(_value(timing, "Subsequent Changes")), "the ARM's later changes"),
        first_cap=need(figures.percent(_value(caps, "First Change")), "the ARM's first cap"),
        periodic_cap=need(figures.percent(_value(caps, "Subsequent Changes")), "the later cap"),
    )


def _value(table: Sheet, label: str) -> str:
    place = table.find(label) or table.find(f"Minimum/{label}")
    return table.beside(place).text if place else ""


def _month(text: str) -> int | None:
    """The number in `Beginning of 61st month` or `Every 6 months after first change`."""
    if re.match(r"every (month|year)", text, re.IGNORECASE):
        return 12 if "year" in text.lower() else 1
    return figures.months(re.sub(r"(?<=\d) ?(st|nd|rd|th)|of|Every", " ", text).replace("  ", " "))

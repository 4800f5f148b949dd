import io
from datetime import date
from zipfile import ZIP_DEFLATED, ZipFile

import openpyxl
import pytest

from bot.documents.tapes.errors import AmbiguityError, TapeError

HEADINGS = ["amount", "rate", "term", "points"]


def workbook(formats=None, **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
        for cell, number_format in (formats or {}).items():
            sheet[cell].number_format = number_format
    book.save(saved := io.BytesIO())
    return saved.getvalue()


def rewritten(content, old, new):
    with ZipFile(io.BytesIO(content)) as source, ZipFile(saved := io.BytesIO(), "w") as copy:
        for name in source.namelist():
            copy.writestr(name, source.read(name).replace(old, new), ZIP_DEFLATED)
    return saved.getvalue()


def test_a_percent_format_scales_and_a_percent_label_does_not(read):
    formats = {"B2": "0.000%", "D2": "0.0%", "B3": '0.00"%"', "D3": "0.0\\%"}
    rows = read(workbook(formats, A=[HEADINGS, [400000, 0.065, 30, 0.02], [400000, 6.5, 30, 2]]))
    assert (rows["rate"], rows["charges"]) == ([6.5, 6.5], [8000, 8000])


def test_three_decimals_in_a_number_cell_are_never_thousands(read):
    rows = read(workbook(A=[HEADINGS, [400000, "6,5", 360, 1.125]]))
    assert rows["charges"] == [4500]


@pytest.mark.parametrize("value", ["#DIV/0!", date(2024, 1, 2), True])
def test_an_error_or_a_date_is_not_taken_for_no_points(read, value):
    rows = read(workbook(A=[HEADINGS, [400000, 6, 360, value], [400000, 6, 360]]))
    assert rows["reason"] == ["unreadable points", None]


def test_the_sheet_with_loans_is_found_and_named(tape_of):
    tape = tape_of(workbook(Notes=[["Read me"]], Q3=[[], [None, *HEADINGS], [None, 9000, 6, 360]]))
    assert tape.sheet == "Q3"
    assert tape.loans.select("row", "amount").collect().rows() == [(3, 9000)]


def test_two_sheets_of_loans_are_asked_about(read):
    content = workbook(May=[HEADINGS, [5000, 6, 360]], June=[HEADINGS, [6000, 6, 360]])
    with pytest.raises(AmbiguityError) as asked:
        read(content)
    assert asked.value.choices == {"0": "“May”", "1": "“June”"}
    assert read(content, {asked.value.topic: "1"})["amount"] == [6000]


def test_rows_past_the_declared_size_are_read(read):
    content = workbook(A=[HEADINGS, [5000, 6, 360], [6000, 6, 360]])
    assert read(rewritten(content, b"A1:D3", b"A1:D2"))["amount"] == [5000, 6000]


def test_a_workbook_that_unpacks_to_too_much_is_refused(read):
    content = rewritten(workbook(A=[HEADINGS]), b"<sheetData>", b"<sheetData>" + b" " * 12_000_000)
    with pytest.raises(TapeError, match="unpacks to 12 MB"):
        read(content)


def test_a_damaged_workbook_says_so(read):
    content = workbook(A=[HEADINGS, [5000, 6, 360]])
    for damaged in content[:-200], rewritten(content, b"</sheetData>", b"<"):
        with pytest.raises(TapeError, match="damaged"):
            read(damaged)

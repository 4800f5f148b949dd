import random

import polars as pl
import pytest

from bot.documents.tapes.cells import Cell, read_cell, read_cells


@pytest.mark.parametrize(
    ("text", "number", "unit"),
    [
        ("$1,250,000.50", 1250000.5, "dollars"),
        ("1.250.000,50", 1250000.5, None),
        ("1\u00a0250\u202f000,5", 1250000.5, None),
        ("1'250'000", 1250000, None),
        ("400k", 400000, "dollars"),
        ("4.0E+05", 400000, None),
        ("４００", 400, None),
        ("($1,200.00)", -1200, "dollars"),
        ("$ (1,200.00)", -1200, "dollars"),
        ("−0.5", -0.5, None),
        ("6,5 %", 6.5, "percent"),
        ("6 7/8", 6.875, None),
        (".75 pts", 0.75, "percent"),
        ("30-year", 30, "years"),
        ("90+", 90, "days"),
    ],
)
def test_numbers_as_people_write_them(text, number, unit):
    assert read_cell(text)[:2] == (number, unit)


@pytest.mark.parametrize(
    "text",
    [
        "about 400",
        "6.5.1",
        "1,23,456",
        "4 00",
        "30-59",
        "2024-01-05",
        "6/8",
        "6½",
        "6.5²",
        "€400",
        "$5%",
        "#DIV/0!",
        "NaN",
        "inf",
        ".",
        "1.2m",
        "6.5 7",
        "1,234.567,8",
        "6 9/8",
        "4O0",
        "1_000",
    ],
)
def test_anything_else_is_no_number_and_no_blank(text):
    assert read_cell(text) == Cell()


@pytest.mark.parametrize("text", ["", "NA", "n/a", "Exempt", " $ -  "])
def test_blanks(text):
    assert read_cell(text).blank


def test_the_fast_path_reads_as_the_careful_one():
    draw = random.Random(1)
    texts = ["".join(draw.choices("0123456789..,", k=draw.randint(0, 8))) for _ in range(3000)]
    assert read_cells(pl.Series(texts)).drop("text").rows() == list(map(read_cell, texts))

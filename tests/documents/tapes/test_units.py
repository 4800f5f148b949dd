import pytest

from bot.documents.tapes.errors import AmbiguityError

USUAL = {"amount": "200000", "rate": "6", "term": "360"}


def file_with(heading, cells):
    others = {name: cell for name, cell in USUAL.items() if name not in heading}
    rows = [[*others, heading], *([*others.values(), cell] for cell in cells.split())]
    return "\n".join(map(";".join, rows))


@pytest.mark.parametrize(
    ("heading", "cells", "term", "expected"),
    [
        ("rate", "0.065 0.07125 0", "rate", [6.5, 7.125, 0]),
        ("rate", "6,125 7,250", "rate", [6.125, 7.25]),
        ("rate", "0.25% 6.5", "rate", [0.25, 6.5]),
        ("rate (bps)", "650", "rate", [6.5]),
        ("term", "30 15", "months", [360, 180]),
        ("term", "360 360 180 36", "months", [360, 360, 180, 36]),
        ("term", "360 " * 9 + "29 30 31", "months", [360] * 9 + [29, 30, 31]),
        ("fees", "900 400 25 5", "charges", [900, 400, 25, 5]),
        ("term (months)", "30 15", "months", [30, 15]),
        ("amount", "400,000 1,250,000.50", "amount", [400000, 1250000.5]),
        ("amount", "400.000 1.250.000,50", "amount", [400000, 1250000.5]),
        ("amount ($000)", "400.125 1,250", "amount", [400125, 1250000]),
        ("points", "1 0.125 1.125", "charges", [2000, 250, 2250]),
        ("points", "1,5 1,125", "charges", [3000, 2250]),
        ("points", "3,500 900", "charges", [3500, 900]),
        ("points", "$500 1%", "charges", [500, 2000]),
        ("fees", "3.000 1.200,50", "charges", [3000, 1200.5]),
        ("fees", "1,500% 0,5%", "charges", [3000, 1000]),
        ("fees", "1,500%", "charges", [3000]),
        ("ltv", "0.8 1.03", "ltv", [80, 103]),
    ],
)
def test_a_unit_is_settled_from_the_whole_column(read, heading, cells, term, expected):
    assert read(file_with(heading, cells))[term] == expected


@pytest.mark.parametrize(
    ("heading", "cells"),
    [
        ("rate", "6 6 6 0.065"),
        ("rate", "0.06 0.06 0.06 6.5"),
        ("term", "360 360 360 30"),
        ("points", "1 2 1 25"),
        ("fees", "900 900 900 1"),
        ("fees", "900 900 900 30y"),
    ],
)
def test_a_stray_in_another_unit_is_named_and_not_guessed(read, heading, cells):
    assert read(file_with(heading, cells))["reason"] == [None] * 3 + [f"{heading} in an odd unit"]


@pytest.mark.parametrize(
    ("heading", "cells", "term", "outcomes"),
    [
        ("rate", "0.25 0.3", "rate", {"25%": [25, 30], "0.25%": [0.25, 0.3]}),
        ("rate", "0.065 7", "rate", {"6.5%": [6.5, 7], "0.065%": [0.065, 7]}),
        ("rate %", "0.065", "rate", {"6.5%": [6.5], "0.065%": [0.065]}),
        ("term", "30 180", "months", {"30 years": [360, 180], "30 months": [30, 180]}),
        ("term", "36 48", "months", {"36 years": [432, 576], "36 months": [36, 48]}),
        ("points", "0.01", "charges", {"1%": [2000], "0.01%": [20]}),
        ("points", "150", "charges", {"$150": [150], "150 basis points": [3000]}),
        ("fees", "1 2", "charges", {"1%": [2000, 4000], "$1": [1, 2]}),
        ("credit", "740", "score", {"$740": [None], "A credit score": [740]}),
    ],
)
def test_a_column_that_reads_two_ways_is_asked_about(read, heading, cells, term, outcomes):
    content = file_with(heading, cells)
    with pytest.raises(AmbiguityError, match=f"“{heading}”") as asked:
        read(content)
    assert {
        label: read(content, {asked.value.topic: answer})[term]
        for answer, label in asked.value.choices.items()
    } == outcomes


def test_a_unit_is_settled_across_batches(read, monkeypatch):
    monkeypatch.setattr("bot.documents.tapes.staging.BATCH_ROWS", 2)
    assert read(file_with("fees", "3.000 2.000 1.200,50"))["charges"] == [3000, 2000, 1200.5]

from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bot.documents.forms import figures


@settings(derandomize=True, max_examples=100)
@given(st.decimals(0, 99_999_999, places=2), st.sampled_from(["{:,.2f}", "{:.2f}"]))
def test_a_printed_sum_is_read_back(amount, style):
    printed = style.format(amount)
    assert figures.dollars(f"Includes ${printed} in Loan Costs.") == amount
    assert figures.cell(f"–${printed}") == figures.cell(f"(${printed})") == -amount


@pytest.mark.parametrize("text", ["$1.802", "$1,802", "S1,802", "$1.802.00", "$1,802,00"])
def test_swapped_commas_and_stops_do_not_change_a_sum(text):
    assert figures.cell(text) == 1802


@pytest.mark.parametrize("text", ["$1,80.2", "$1,8021", "$12.5", "$1,\ufffd02"])
def test_part_of_a_sum_is_not_taken_for_it(text):
    assert figures.cell(text) is figures.dollars(text) is None


@pytest.mark.parametrize(
    ("text", "expected"),
    [("3.875%", "3.875"), (".25 %", "0.25"), ("3,875%", None), ("l2%", None), ("3875%", None)],
)
def test_a_percentage_is_read_whole(text, expected):
    assert figures.percent(text) == (expected and Decimal(expected))


@pytest.mark.parametrize(
    ("text", "months"),
    [
        ("30 years", 360),
        ("27 years, 6 mo.", 330),
        ("18 mo.", 18),
        ("2.5 Year", 30),
        ("years", None),
    ],
)
def test_a_length_of_time(text, months):
    assert figures.months(text) == months

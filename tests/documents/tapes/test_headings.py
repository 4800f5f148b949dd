import pytest

from bot.documents.tapes.errors import AmbiguityError
from bot.documents.tapes.fields import Field, Unit
from bot.documents.tapes.headings import candidates, choose


@pytest.mark.parametrize(
    ("heading", "field", "unit"),
    [
        ("Loan #", Field.ID, None),
        ("LoanAmt", Field.AMOUNT, None),
        ("Loan $", Field.AMOUNT, Unit.DOLLARS),
        ("Original UPB ($000s)", Field.AMOUNT, Unit.THOUSANDS),
        ("Current Balance", Field.BALANCE, None),
        ("note_rate_pct", Field.RATE, Unit.PERCENT),
        ("Term\n(in years)", Field.TERM, Unit.YEARS),
        ("months", Field.TERM, Unit.MONTHS),
        ("Months remaining", Field.MONTHS_LEFT, Unit.MONTHS),
        ("Discount Points ($)", Field.POINTS, Unit.DOLLARS),
        ("Annual Percentage Rate", Field.DISCLOSED_APR, None),
        ("Loan-to-Value", Field.LTV, None),
        ("age in months", Field.AGE, Unit.MONTHS),
        ("days_delinquent", Field.DAYS_LATE, Unit.DAYS),
        ("credit score", Field.SCORE, None),
        ("Months Delinquent", Field.DAYS_LATE, Unit.MONTHS),
    ],
)
def test_usual_names(heading, field, unit):
    assert [(column.field, column.unit) for column in candidates([heading])] == [(field, unit)]


@pytest.mark.parametrize(
    "heading",
    [
        "Year",
        "Month",
        "Monthly rate",
        "Rate spread",
        "Borrower age",
        "Finance charge",
        "Appraisal fee",
        "Amount (EUR)",
        "Interest ($)",
        "Net rate",
        "Payment amount",
        "Late fee",
        "Basis points",
        "%",
        "$",
    ],
)
def test_near_names_that_mean_something_else(heading):
    assert candidates([heading]) == []


def chosen(*headings, **answers):
    return {column.heading for column in choose(candidates(headings), answers)}


def test_the_more_exact_name_wins():
    assert chosen("Current rate", "Note rate", "State", "Region") == {"Note rate", "Region"}


def test_twin_columns_are_asked_about():
    with pytest.raises(AmbiguityError, match="could be the rate") as asked:
        chosen("Rate", "rate")
    assert chosen("Rate", "rate", **{asked.value.topic: "1"}) == {"rate"}


def test_a_total_displaces_its_parts():
    assert chosen("Points", "Fees", "Prepaid finance charges") == {"Prepaid finance charges"}


def test_fees_beside_a_named_fee_are_asked_about():
    with pytest.raises(AmbiguityError, match="already include “Origination fee”"):
        chosen("Fees", "Origination fee")
    assert chosen("Fees", "Origination fee", fees="total") == {"Fees"}
    assert chosen("Fees", "Origination fee", fees="extra") == {"Fees", "Origination fee"}

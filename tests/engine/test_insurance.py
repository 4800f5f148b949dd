from decimal import Decimal

import pytest

from engine import Loan, annual_percentage_rate
from engine.contract import resolve
from engine.disclosures import disclosures
from engine.insurance import yearly_premium
from tests.engine.model import cents, months_of, rounded


def backed(agency, amount, price, months=360, **program):
    return Loan(
        amount=amount,
        rate="6.25",
        months=months,
        price=price,
        program={"agency": agency, **program},
    )


def mean_opening_balance(note, year):
    balances = [Decimal(note)] + [row[2] for row in months_of(note, "6.25", 360)]
    return sum(balances[12 * year - 12 : 12 * year]) / 12


def test_pmi_as_a_percentage_is_of_the_original_loan_and_ends_at_78():
    (run,) = resolve(Loan(amount=360_000, rate=6, price=400_000, pmi="0.6%")).insurance
    due = 1 + sum(balance > 312_000 for _, _, balance in months_of(360_000, 6, 360))
    assert run == (1, due, 180_00)


def test_pmi_ends_at_the_midpoint_whatever_the_balance():
    assert resolve(Loan(amount=388_000, rate=12, price=400_000, pmi=100)).insurance[0].months == 180


def test_pmi_is_never_due_at_78_percent():
    assert resolve(Loan(amount=312_000, rate=6, price=400_000, pmi=100)).insurance == []


def test_fha_finances_its_upfront_premium_and_leaves_it_out_of_the_monthly_one():
    contract = resolve(backed("fha", 386_000, 400_000))
    assert (contract.closing.note, contract.payment) == (392_755_00, 2418_26)
    assert round(annual_percentage_rate(contract.loan), 3) == Decimal("6.963")
    for year in (1, 2, 30):
        premium = mean_opening_balance(392_755, year) * Decimal("0.0055") / Decimal("1.0175") / 12
        assert contract.insurance[year - 1] == (12 * year - 11, 12, cents(rounded(premium)))


def test_fha_paid_in_cash_leaves_the_note_alone():
    contract = resolve(backed("fha", 386_000, 400_000, financed=False))
    assert (contract.closing.note, contract.closing.cash_due) == (386_000_00, 6_755_00)


@pytest.mark.parametrize(("amount", "years"), [(360_000, 11), (360_001, 30)])
def test_fha_premiums_end_after_11_years_with_a_tenth_down(amount, years):
    assert len(resolve(backed("fha", amount, 400_000)).insurance) == years


@pytest.mark.parametrize(
    ("amount", "price", "months", "percent"),
    [
        (380_000, 400_000, 360, "0.50"),
        (380_001, 400_000, 360, "0.55"),
        (726_200, 800_000, 360, "0.50"),
        (726_201, 800_000, 360, "0.70"),
        (770_000, 800_000, 181, "0.75"),
        (360_000, 400_000, 180, "0.15"),
        (360_001, 400_000, 180, "0.40"),
        (780_000, 1_000_000, 180, "0.15"),
        (900_000, 1_000_000, 180, "0.40"),
        (900_001, 1_000_000, 180, "0.65"),
    ],
)
def test_mortgagee_letter_2023_05(amount, price, months, percent):
    loan = backed("fha", amount, price, months)
    assert yearly_premium(loan, loan.program).value == Decimal(percent)


def test_a_premium_in_dollars_is_the_first_years_and_falls_with_the_balance():
    first, second, *_ = resolve(backed("fha", 386_000, 400_000, premium=200)).insurance
    fallen = 200 * mean_opening_balance(392_755, 2) / mean_opening_balance(392_755, 1)
    assert (first.cents, second.cents) == (200_00, cents(rounded(fallen)))


@pytest.mark.parametrize(
    ("amount", "price", "program", "fee"),
    [
        (400_000, None, {}, 8_600),
        (400_000, 400_000, {"later_use": True}, 13_200),
        (380_000, 400_000, {"later_use": True}, 5_700),
        (360_000, 400_000, {}, 4_500),
        (400_000, 400_000, {"upfront": 0}, 0),
    ],
)
def test_the_va_funding_fee(amount, price, program, fee):
    contract = resolve(backed("va", amount, price, **program))
    assert (contract.closing.note, contract.insurance) == ((amount + fee) * 100, [])


def test_the_usda_fee_is_one_percent_of_a_note_that_includes_it():
    contract = resolve(backed("usda", 198_000, 198_000))
    assert (contract.closing.note, len(contract.insurance)) == (200_000_00, 30)
    premium = mean_opening_balance(200_000, 1) * Decimal("0.0035") / 12
    assert contract.first_premium == cents(rounded(premium))


def test_a_financed_premium_is_a_loan_cost_but_no_cash_to_close():
    contract = resolve(backed("va", 380_001, 400_000))  # just under 5% down
    payments = sum(row[0] for row in months_of("388171.02", "6.25", 360))
    assert contract.closing.cash_due == 0
    assert disclosures(contract).total_of_payments == cents(payments) + 8170_02


def test_fha_insures_a_financed_fee_like_the_rest_of_the_loan():
    fee = {"charge": "1%", "financed": True}
    with_a_fee = Loan(**dict(backed("fha", 380_000, 399_000)) | {"fees": [fee]})
    assert resolve(with_a_fee).insurance == resolve(backed("fha", 383_800, 399_000)).insurance

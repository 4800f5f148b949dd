from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from engine import Loan
from engine.contract import resolve
from engine.schedule import Extras, amortize, buydown_subsidy, total
from tests.engine.model import cents, loans, months_of


@pytest.mark.parametrize(
    ("amount", "rate", "months", "first", "last"),
    [(300_000, "6.5", 360, "1896.20", "1900.91"), (427_500, "3.875", 360, "2010.26", "2012.53")],
)
def test_the_last_payment_takes_the_residue(amount, rate, months, first, last):
    payments = resolve(Loan(amount=amount, rate=rate, months=months)).schedule.payments
    assert payments == [cents(first)] * (months - 1) + [cents(last)]


def test_totals_come_from_the_schedule():
    schedule = resolve(Loan(amount=300_000, rate="6.5")).schedule
    assert schedule.total_interest == cents("382636.71")
    assert sum(schedule.interest[:12]) == cents("19401.28")


@given(loans)
def test_every_month_agrees_with_the_plain_model(loan):
    schedule = resolve(loan).schedule
    ours = list(zip(schedule.payments, schedule.interest, schedule.balances[1:], strict=True))
    assert ours == [
        tuple(map(cents, row)) for row in months_of(loan.amount, loan.rate, loan.months)
    ]


@given(loans, st.integers(0, 5_000), st.booleans())
def test_a_schedule_sums_to_its_principal(loan, extra, biweekly):
    extras = Extras(monthly=extra * 100, biweekly=biweekly)
    schedule = amortize(loan, cents(loan.amount), extras)
    assert sum(schedule.payments) - sum(schedule.interest) == cents(loan.amount)
    assert min(schedule.payments) > 0
    assert min(schedule.interest) >= 0
    assert schedule.months <= loan.months


@given(loans, st.integers(1, 5_000))
def test_extra_payments_agree_with_the_plain_model(loan, extra):
    schedule = amortize(loan, cents(loan.amount), Extras(monthly=extra * 100))
    rows = months_of(loan.amount, loan.rate, loan.months, extra)
    assert schedule.payments == [cents(payment) for payment, _, _ in rows]


def test_extras_fall_in_the_months_named():
    extras = Extras(monthly=200_00, from_month=3, lumps=((2, 5_000_00), (4, 1_000_00)))
    payments = amortize(Loan(amount=300_000, rate="6.5"), 300_000_00, extras).payments
    assert [payment - 1896_20 for payment in payments[:5]] == [
        0,
        5_000_00,
        200_00,
        1_200_00,
        200_00,
    ]


def test_biweekly_payments_save_what_a_published_calculator_says():
    loan = Loan(amount=300_000, rate="6.5")
    faster = amortize(loan, 300_000_00, Extras(biweekly=True))
    assert sum(faster.payments[:12]) == 13 * 1896_20
    assert (cents("382636.71") - faster.total_interest) / 100 == pytest.approx(88_122, abs=10)


def test_h24e_balloon():
    schedule = resolve(Loan(amount=171_000, rate="4.375", balloon_month=84)).schedule
    assert schedule.payments == [853_78] * 83 + [149_262_95]


def test_interest_only_then_amortizes_over_what_is_left():
    schedule = resolve(Loan(amount=400_000, rate=6, interest_only_months=120)).schedule
    later = [cents(payment) for payment, _, _ in months_of(400_000, 6, 240)]
    assert schedule.payments == [2_000_00] * 120 + later


def test_interest_only_to_the_end_repays_everything_at_once():
    schedule = resolve(Loan(amount=400_000, rate=6, months=60, interest_only_months=60)).schedule
    assert schedule.payments == [2_000_00] * 59 + [402_000_00]


def test_a_lump_lowers_an_interest_only_payment():
    loan = Loan(amount=400_000, rate=6, interest_only_months=120)
    schedule = amortize(loan, 400_000_00, Extras(lumps=((1, 100_000_00),)))
    assert schedule.payments[:2] == [102_000_00, 1_500_00]


def test_a_published_2_1_buydown():
    runs = buydown_subsidy(Loan(amount=600_000, rate=7, buydown=(2, 1)), 600_000_00)
    assert [(run.first, 3991_81 - run.cents) for run in runs] == [(1, 3220_93), (13, 3597_30)]
    assert total(runs) == cents(Decimal("13984.68"))


def test_half_a_cent_rounds_up():
    assert resolve(Loan(amount="1000.125", rate=6)).closing.note == 1000_13


def test_a_payment_that_was_rounded_up_ends_the_loan_early_and_never_overpays():
    assert resolve(Loan(amount=1002, rate=0, months=599)).schedule.payments == [167] * 598 + [334]
    assert resolve(Loan(amount=1000, rate=0, months=600)).schedule.payments == [167] * 598 + [134]


def test_the_last_interest_only_month_follows_the_balance():
    loan = Loan(amount=400_000, rate=6, interest_only_months=2)
    assert amortize(loan, 400_000_00, Extras(lumps=((1, 100_000_00),))).payments[1] == 1_500_00

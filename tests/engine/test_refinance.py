from decimal import Decimal

import pytest

from engine import Loan
from engine.cost import Outlook, cost_curve
from engine.loan import Arm, Charge, Fee
from engine.refinance import rate_worth_refinancing_at, refinance
from engine.schedule import Extras
from tests.engine.model import cents, months_of

OLD = Loan(amount=300_000, rate="7.25", months=324)
NEW = Loan(amount=300_000, rate="6.25", fees=[Fee(charge=4000)])


def interest(amount, rate, months, stay, extra=0):
    return cents(sum(row[1] for row in months_of(amount, rate, months, extra)[:stay]))


def deal(old=OLD, new=NEW, **outlook):
    return refinance(cost_curve(old, Outlook(**outlook)), cost_curve(new, Outlook(**outlook)))


SAVING = interest(300_000, "7.25", 324, 84) - interest(300_000, "6.25", 360, 84) - 4000_00


def test_what_the_old_loan_cost_to_get_is_spent():
    terms = {"points": 2, "fees": [Fee(charge=5000)], "credit": 700, "program": {"agency": "va"}}
    assert deal(Loan(**dict(OLD) | terms)).saving(84) == SAVING


def test_the_old_loans_penalty_is_a_cost_of_leaving_it():
    penalized = deal(Loan(**dict(OLD) | {"penalty": {"percent": 2, "months": 12}}))
    assert (penalized.exit_penalty, penalized.saving(84)) == (6000_00, SAVING - 6000_00)


def test_points_on_a_refinance_are_not_deducted_at_closing():
    assert deal(new=NEW.but(points=Decimal(1)), bracket=Decimal(24)).new.after(0) == 7000_00


def test_keeping_the_old_payment():
    faster = deal().at_the_old_payment()
    assert faster.new.after(360) == interest(300_000, "6.25", 360, 360, Decimal("265.43")) + 4000_00
    assert deal(new=OLD).at_the_old_payment() is None


@pytest.mark.parametrize(
    ("month", "rate", "penalty"), [(24, 6, Decimal("0.01")), (59, 6, 0), (60, 8, 0)]
)
def test_the_rate_worth_refinancing_at_starts_from_the_rate_then_paid(month, rate, penalty):
    arm = Arm(fixed_months=60, fully_indexed_rate=8, first_cap=2, periodic_cap=2, ceiling=11)
    loan = Loan(amount=400_000, rate=6, arm=arm, penalty={"percent": 1, "months": 24})
    limit = rate_worth_refinancing_at(cost_curve(loan, Outlook()), month, Charge(value=5000), 84)
    balance = months_of(400_000, 6, 360)[month - 1][2]
    at, above = (
        interest(balance, each, 360 - month, 84) for each in (limit, limit + Decimal("0.001"))
    )
    assert at <= interest(balance, rate, 360 - month, 84) - cents(5000 + balance * penalty) < above


def test_a_loan_that_is_all_but_repaid_has_no_such_rate():
    curve = cost_curve(Loan(amount=10_000, rate=6, months=120), Outlook())
    assert rate_worth_refinancing_at(curve, 119, Charge(value=0), 1) is None


def test_both_loans_keep_their_extra_payments():
    old, new = (cost_curve(loan, Outlook(), Extras(200_00)) for loan in (OLD, NEW))
    saving = interest(300_000, "7.25", 324, 84, 200) - interest(300_000, "6.25", 360, 84, 200)
    assert refinance(old, new).saving(84) == saving - 4000_00


def test_the_old_loan_keeps_its_monthly_premiums():
    insured = deal(Loan(**dict(OLD) | {"program": {"agency": "usda", "premium": 100}}))
    assert insured.saving(12) - deal().saving(12) == 1200_00


def test_keeping_the_old_payment_leaves_room_for_new_mortgage_insurance():
    insured = Loan(**dict(NEW) | {"price": 330_000, "pmi": 100})
    assert deal(new=insured).at_the_old_payment().new.outlays[0] == 2112_58

from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pyxirr import irr

from engine import Loan, annual_percentage_rate
from engine.apr import Cause, apr_by_cause, check_apr
from engine.closing import close
from engine.contract import resolve
from engine.loan import Arm, Fee
from engine.solver import yearly_rate
from tests.engine.model import loans, months_of, usual_loans


def apr(**terms):
    return round(annual_percentage_rate(Loan(**terms)), 3)


def test_the_library_example():
    loan = Loan(amount=400_000, rate="6.5", months=360, points=2)
    assert str(annual_percentage_rate(loan)).startswith("6.6953")


@given(loans)
def test_with_no_charges_the_apr_is_the_rate(loan):
    # Interest is rounded by at most half a cent a month, on a mean balance over half the loan.
    slack = Decimal(1200) * Decimal("0.005") / (loan.amount / 2)
    assert abs(annual_percentage_rate(loan) - loan.rate) <= slack


@given(loans, st.integers(0, 400), st.integers(50, 400))
def test_the_apr_rises_with_fees(loan, fee, more):
    lower, higher = (loan.but(fees=(Fee(charge=each),)) for each in (fee, fee + more))
    assert annual_percentage_rate(lower) < annual_percentage_rate(higher)


@given(usual_loans)
def test_the_apr_agrees_with_pyxirr(loan):
    payments = [float(row[0]) for row in months_of(loan.amount, loan.rate, loan.months)]
    flows = [-float(loan.amount * (100 - loan.points) / 100), *payments]
    assert float(annual_percentage_rate(loan)) == pytest.approx(1200 * irr(flows), abs=1e-5)


def test_a_credit_offsets_charges_down_to_zero():
    fees = [Fee(charge=6000)]
    assert apr(amount=300_000, rate=4, fees=fees, credit=3000) == Decimal("4.083")
    assert apr(amount=300_000, rate=4, fees=fees, points=-1) == Decimal("4.083")
    assert apr(amount=300_000, rate=4, fees=fees, credit=9000) == 4


def test_a_financed_fee_counts_like_a_cash_one_on_the_larger_note():
    assert apr(amount=297_000, rate=4, fees=[Fee(charge=3000, financed=True)]) == Decimal("4.083")


def test_prepaid_interest_is_a_360th_of_a_year_a_day():
    assert apr(amount=300_000, rate=4, prepaid_days=90) == Decimal("4.083")  # $3,000


def test_charges_that_take_the_whole_loan_have_no_apr():
    with pytest.raises(ValueError, match="whole loan"):
        apr(amount=1000, rate=5, fees=[Fee(charge=1000)])


def test_the_solver_finds_a_negative_rate_and_refuses_one_it_cannot_bracket():
    assert yearly_rate(1000, [(1, 1, 990)], near=Decimal(5)) == -12
    with pytest.raises(ValueError, match="no rate"):
        yearly_rate(1000, [(1, 1, 1)], near=Decimal(5))


@pytest.mark.parametrize(
    "contradiction",
    [
        {"interest_only_months": 361},
        {"balloon_month": 361},
        {"pmi": 100},
        {"program": {"agency": "fha"}},
        {"pmi": 100, "price": 500_000, "program": {"agency": "va"}},
        {"arm": {"fixed_months": 60, "first_cap": 2, "periodic_cap": 2, "ceiling": 5}},
    ],
)
def test_a_loan_that_contradicts_itself_is_refused(contradiction):
    with pytest.raises(ValueError, match="Value error"):
        Loan(amount=400_000, rate=6, **contradiction)


def yearly_arm(fixed_months, fully_indexed_rate, cap=2):
    return Arm(
        fixed_months=fixed_months,
        fully_indexed_rate=fully_indexed_rate,
        first_cap=cap,
        periodic_cap=cap,
        ceiling=36,
    )


# FFIEC, Methodology for Determining Average Prime Offer Rates (2023)
@pytest.mark.parametrize(
    ("years", "rate", "points", "indexed", "published"),
    [
        (30, "6.54", "1.21", None, "6.66"),
        (20, "6.29", "0.87", None, "6.40"),
        (15, "5.98", "1.21", None, "6.17"),
        (10, "5.63", "1.59", None, "5.98"),
        (7, "5.74", "0.49", None, "5.89"),
        (5, "5.62", "0.56", None, "5.85"),
        (3, "5.74", "0.11", None, "5.81"),
        (2, "6.03", "0.11", None, "6.14"),
        (1, "6.24", "0.11", None, "6.45"),
        (10, "5.84", "0.34", "7.44", "6.42"),
        (7, "5.74", "0.49", "7.37", "6.57"),
        (5, "5.62", "0.56", "7.35", "6.71"),
        (3, "5.74", "0.11", "7.31", "6.91"),
        (2, "6.03", "0.11", "7.31", "7.09"),
        (1, "6.24", "0.11", "7.31", "7.22"),
    ],
)
def test_average_prime_offer_rates(years, rate, points, indexed, published):
    shape = {"arm": yearly_arm(12 * years, indexed)} if indexed else {"months": 12 * years}
    loan = Loan(amount=100_000, rate=rate, points=points, **shape)
    assert round(annual_percentage_rate(loan), 2) == Decimal(published)


@pytest.mark.parametrize(
    ("cap", "payments", "published"),
    [(36, [804_62, 1025_31], "11.63"), (2, [804_62, 950_09, 1024_34], "11.53")],
    ids=["A", "B"],
)
def test_comment_17_c_1_10_v(cap, payments, published):
    loan = Loan(amount=100_000, rate=9, arm=yearly_arm(12, 12, cap))
    assert [run.cents for run in resolve(loan).schedule.runs[:-1]] == payments
    assert round(annual_percentage_rate(loan), 2) == Decimal(published)


def test_comment_17_c_1_10_v_c_a_payment_cap():
    runs = [
        (1, 12, 804.62),
        (13, 12, 864.97),
        (25, 12, 929.84),
        (37, 12, 999.58),
        (49, 312, 1070.04),
    ]
    assert round(yearly_rate(100_000, runs, near=Decimal(9)), 2) == Decimal("11.64")


def test_causes_lead_from_the_rate_to_the_apr():
    loan = Loan(amount=300_000, rate=4, points=1, fees=[Fee(charge=3000)], credit=3000)
    steps = [(cause, str(round(rate, 3))) for cause, rate in apr_by_cause(resolve(loan))]
    assert steps == [(Cause.POINTS, "4.083"), (Cause.FEES, "4.168"), (Cause.CREDIT, "4.083")]


@pytest.mark.parametrize(
    ("stated", "accurate"), [("6.625", True), ("6.626", False), ("6.375", True), ("6.374", False)]
)
def test_1026_22_a_2_an_eighth_either_way(stated, accurate):
    assert (
        check_apr(resolve(Loan(amount=400_000, rate="6.5")), Decimal(stated)).accurate is accurate
    )


def test_1026_22_a_3_a_quarter_for_a_discounted_arm():
    contract = resolve(Loan(amount=100_000, rate=9, arm=yearly_arm(12, 12)))
    assert check_apr(contract, Decimal("11.777")).accurate
    assert not check_apr(contract, Decimal("11.778")).accurate


@given(usual_loans, st.integers(100, 20_000), st.integers(0, 99))
def test_a_stated_apr_gives_back_the_charges_left_out(loan, hidden, credit):
    loan = loan.but(credit=Fee(charge=credit).charge)
    stated = annual_percentage_rate(loan.but(fees=(Fee(charge=hidden),)))
    assert check_apr(resolve(loan), stated).unexplained == pytest.approx(hidden * 100, abs=2)


def test_resets_and_insurance_are_causes_of_their_own():
    loan = Loan(amount=100_000, rate=9, arm=yearly_arm(12, 12), price=110_000, pmi=50)
    (resets, alone), (insurance, whole) = apr_by_cause(resolve(loan))
    assert (resets, round(alone, 2)) == (Cause.RATE_RESETS, Decimal("11.53"))
    assert (insurance, whole) == (Cause.MORTGAGE_INSURANCE, annual_percentage_rate(loan))
    assert apr_by_cause(resolve(Loan(amount=100_000, rate=9, interest_only_months=60))) == []


def test_one_change_of_payment_makes_a_loan_irregular():
    contract = resolve(Loan(amount=100_000, rate=9, interest_only_months=60))
    assert check_apr(contract, Decimal(9)).tolerance == Decimal("0.25")


def test_a_spare_credit_does_not_explain_an_apr_below_the_rate():
    plain, credited = (resolve(Loan(amount=400_000, rate=7, credit=c)) for c in (0, 5000))
    assert check_apr(credited, Decimal("6.9")) == check_apr(plain, Decimal("6.9"))


def test_a_percentage_is_of_the_note_unless_it_is_financed():
    fees = [Fee(charge="2%", financed=True), Fee(charge="1%")]
    closing = close(
        Loan(amount=100_000, rate=6, fees=fees, credit="0.5%", points=-1, prepaid_days=15)
    )
    assert [line.cents for line in closing.lines] == [2000_00, 1020_00, 255_00]
    assert (closing.note, closing.credit, closing.cash_due) == (102_000_00, 1530_00, -255_00)

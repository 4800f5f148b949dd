from decimal import Decimal
from itertools import accumulate

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from engine import Loan
from engine.affordability import Household, dearest_purchase, housing_budget
from engine.comparison import RATE_STEP, horizon, leaders, ranking, rate_to_match
from engine.cost import Outlook, breakeven, cost_curve, rule_of_thumb_month
from engine.loan import Arm, Charge, Fee, Role
from engine.points import likely_par_rate, points_paid, points_put_down, without_points
from engine.schedule import Extras
from tests.engine.model import cents, months_of, usual_loans

POINTS = Loan(amount=400_000, rate="6.5", points=2)
PAR = Loan(amount=400_000, rate=7)


def curve(loan, **outlook):
    return cost_curve(loan, Outlook(**outlook))


def test_points_pay_off_sooner_than_the_rule_of_thumb_says():
    assert breakeven(curve(POINTS), curve(PAR)) == (48, None, None)
    assert rule_of_thumb_month(curve(POINTS).contract, curve(PAR).contract) == 61


def test_points_that_buy_nothing_never_pay_off():
    same_rate = curve(without_points(POINTS, POINTS.rate))
    assert breakeven(curve(POINTS), same_rate) == (None, None, None)
    assert rule_of_thumb_month(curve(POINTS).contract, same_rate.contract) is None


def test_a_longer_term_can_break_even_and_then_fall_behind():
    old, new = months_of(300_000, 7, 180), months_of(300_000, 6, 360)
    gaps = [
        2000 + sum(row[1] for row in new[:m]) - sum(row[1] for row in old[:m]) for m in range(361)
    ]
    ahead = [month for month, gap in enumerate(gaps) if gap <= 0]
    refinanced = curve(Loan(amount=300_000, rate=6, fees=[Fee(charge=2000)]))
    kept = curve(Loan(amount=300_000, rate=7, months=180))
    assert breakeven(refinanced, kept) == (ahead[0], ahead[-1] + 1, None)


@pytest.mark.parametrize(
    ("years", "rate"), [(3, "7.256"), (5, "6.989"), (30, "6.695"), (40, "6.695")]
)
def test_the_all_in_rate_falls_with_the_stay(years, rate):
    assert round(curve(POINTS).all_in_rate(12 * years), 3) == Decimal(rate)


@given(usual_loans, st.integers(1, 120), st.integers(0, 9))
def test_cost_agrees_with_the_plain_model(loan, stay, invest):
    rows = months_of(loan.amount, loan.rate, loan.months)[:stay]
    growth = 1 + Decimal(invest) / 1200
    paid = sum(row[0] / growth**month for month, row in enumerate(rows, 1))
    expected = paid + rows[-1][2] / growth**stay - loan.amount * (1 - loan.points / 100)
    assert abs(curve(loan, invest=Decimal(invest)).after(stay) - expected * 100) <= 1


def test_a_penalty_runs_through_its_last_month():
    plain, penalized = (
        curve(PAR),
        curve(Loan(amount=400_000, rate=7, penalty={"percent": 2, "months": 36})),
    )
    balance = months_of(400_000, 7, 360)[35][2]
    assert penalized.after(36) - plain.after(36) == round(balance * 2)
    assert penalized.after(37) == plain.after(37)


def test_prepaid_interest_and_escrow_cost_nothing_but_other_fees_and_credits_count():
    fees = [Fee(charge=900, role=Role.OWNERSHIP, in_apr=False), Fee(charge=600, in_apr=False)]
    loan = Loan(amount=400_000, rate=7, fees=fees, prepaid_days=15, credit=1000)
    assert curve(loan).after(84) - curve(PAR).after(84) == -400_00


def test_a_buydown_lowers_the_cost_by_the_sellers_subsidy():
    plain, bought = Loan(amount=600_000, rate=7), Loan(amount=600_000, rate=7, buydown=(2, 1))
    assert curve(plain).after(84) - curve(bought).after(84) == 13_984_68


@pytest.mark.parametrize(("refinancing", "on_points"), [(False, 2000), (True, 2000 * 12 / 360)])
def test_points_are_deducted_at_once_on_a_purchase_and_slowly_on_a_refinance(
    refinancing, on_points
):
    interest = float(sum(row[1] for row in months_of(400_000, "6.5", 360)[:12]))
    saved = curve(POINTS).after(12) - curve(
        POINTS, bracket=Decimal(25), refinancing=refinancing
    ).after(12)
    assert saved / 100 == pytest.approx(interest / 4 + on_points, abs=0.12)


def test_only_interest_on_the_first_750000_is_deducted():
    loan = Loan(amount=1_500_000, rate=6)
    assert curve(loan).after(1) - curve(loan, bracket=Decimal(24)).after(1) == 900_00


def test_points_in_dollars_are_points_all_the_same():
    loan = Loan(amount=400_000, rate=6, fees=[Fee(charge=3500, role=Role.POINTS)])
    assert points_paid(loan) == Decimal("0.875")
    assert points_put_down(loan, Decimal(7)) == Loan(amount=396_500, rate=7)


def test_points_on_an_arm_do_not_buy_a_lower_lifetime_cap_for_nothing():
    arm = Arm(fixed_months=60, first_cap=2, periodic_cap=2, ceiling="11.5")
    assert without_points(POINTS.but(arm=arm), Decimal(7)).arm.ceiling == 12


def test_three_offers_lead_in_turn():
    others = [
        Loan(amount=400_000, rate="6.75", points=1),
        Loan(amount=400_000, rate="6.25", points="3.5"),
    ]
    offers = [curve(loan) for loan in (PAR, *others)]
    assert [offer.after(84) for offer in offers] == [188_131_34, 185_078_85, 181_015_36]
    assert leaders(offers) == [(1, 0), (48, 1), (60, 2)]


@settings(max_examples=30)
@given(
    st.lists(usual_loans, min_size=2, max_size=5, unique=True), st.integers(1, 480), st.randoms()
)
def test_the_order_of_offers_never_changes_the_verdict(loans, stay, random):
    def verdict(offers):
        timeline = [(month, offers[index].costs) for month, index in leaders(offers)]
        return [offers[index].after(stay) for index in ranking(offers, stay)], timeline

    offers = [curve(loan) for loan in loans]
    assert verdict(offers) == verdict(random.sample(offers, len(offers)))


@settings(max_examples=30)
@given(usual_loans, st.integers(12, 360), st.integers(1, 400))
def test_the_rate_to_match_is_the_highest_that_does(loan, stay, dollars_less):
    target = curve(loan).after(stay) - dollars_less * 100
    rate = rate_to_match(curve(loan), target, stay)
    assert curve(loan.but(rate=rate)).after(stay) <= target
    assert curve(loan.but(rate=rate + RATE_STEP)).after(stay) > target


def test_no_rate_makes_up_for_fees_above_the_whole_cost():
    assert rate_to_match(curve(POINTS), 7_999_00, 12) is None


def household(debts=500, down=60_000):
    charges = {"tax": "1.2%", "insurance": 150, "pmi": "0.6%", "down": down}
    charges = {name: Charge.model_validate(value) for name, value in charges.items()}
    return Household(120_000_00, debts * 100, rate=Decimal("6.5"), months=360, hoa=50_00, **charges)


@pytest.mark.parametrize(("debts", "budget"), [(500, 2_800_00), (1_000, 2_600_00)])
def test_the_tighter_of_28_and_36_percent_binds(debts, budget):
    assert housing_budget(household(debts), 28, 36) == budget


@pytest.mark.parametrize("down", [60_000, 150_000])
def test_the_dearest_purchase_fits_and_a_thousand_more_does_not(down):
    def monthly(price):
        loan = price - down
        pmi = Decimal(loan) / 2000 if loan > price * 0.8 else 0
        return cents(months_of(loan, "6.5", 360)[0][0] + Decimal(price) / 1000 + 200 + pmi)

    purchase = dearest_purchase(household(down=down), 2_800_00)
    price = purchase.price // 100
    assert purchase.monthly == monthly(price) <= 2_800_00 < monthly(price + 1000)


def test_a_budget_below_the_fixed_costs_buys_nothing():
    assert dearest_purchase(household(), 150_00) is None


def test_mortgage_insurance_is_a_cost_for_as_long_as_it_runs():
    insured = curve(Loan(amount=400_000, rate=7, price=440_000, pmi=150))
    months = 1 + sum(row[2] > 343_200 for row in months_of(400_000, 7, 360))
    assert [insured.after(m) - curve(PAR).after(m) for m in (12, 360)] == [1800_00, months * 150_00]


def test_an_alternative_keeps_the_same_extra_payments():
    faster = cost_curve(POINTS, Outlook(), Extras(200_00)).with_loan(PAR)
    assert faster.after(360) == cents(sum(row[1] for row in months_of(400_000, 7, 360, extra=200)))


def test_fees_that_both_offers_share_cancel_out():
    fees = (Fee(charge=3000), Fee(charge=600, in_apr=False))
    with_points, without = POINTS.but(fees=fees), PAR.but(fees=fees)
    assert points_paid(with_points) == 2
    assert points_put_down(with_points, PAR.rate) == without.but(amount=392_000)
    assert rule_of_thumb_month(curve(with_points).contract, curve(without).contract) == 61


def test_financed_points_are_of_the_loan_before_them_and_free_no_cash():
    loan = PAR.but(fees=(Fee(charge="2%", role=Role.POINTS, financed=True),))
    assert (points_paid(loan), points_put_down(loan, PAR.rate)) == (2, PAR)


@pytest.mark.parametrize(("points", "par"), [("2", "7"), ("0.875", "6.719"), ("-1", "6.25")])
def test_the_likely_par_rate(points, par):
    assert likely_par_rate(POINTS.but(points=Decimal(points)), Decimal("0.25")) == Decimal(par)


@pytest.mark.parametrize("month", [1, 12])
def test_costing_the_same_is_breaking_even(month):
    # Interest-only, so the cheaper offer pays exactly $100 more each month.
    shape = {"amount": 120_000, "months": 12, "interest_only_months": 12}
    dearer = curve(Loan(rate=5, fees=[Fee(charge=100 * month)], **shape))
    cheaper = curve(Loan(rate=6, **shape))
    assert breakeven(dearer, cheaper) == (month, None, None)
    assert leaders([cheaper, dearer])[-1] == (month, 1)
    assert rate_to_match(dearer, cheaper.after(month), month) == 5


def test_offers_are_compared_to_the_longest_term_or_the_first_balloon():
    assert horizon([curve(PAR), curve(PAR.but(months=180))]) == 360
    assert horizon([curve(PAR), curve(PAR.but(balloon_month=84))]) == 84


def test_exactly_a_fifth_down_needs_no_pmi():
    assert dearest_purchase(household(down="20%"), 2_800_00).pmi == 0
    assert dearest_purchase(household(down="19.5%"), 2_800_00).pmi > 0


def test_a_down_payment_that_buys_the_home_outright_is_no_loan():
    assert dearest_purchase(household(down=500_000), 600_00) is None


def test_leaving_a_biweekly_loan_pays_interest_up_to_that_day():
    # Interest-only at 6.5%: a fortnight's interest on $120,000 is $300, against half of $650.
    loan = Loan(amount=120_000, rate="6.5", interest_only_months=120)
    paying = cost_curve(loan, Outlook(), Extras(monthly=1000_00, biweekly=True))
    balance = Decimal(120_000) - 25 - (325 - Decimal("299.94")) - 1000
    assert paying.schedule.balances[1] == cents(balance)
    assert paying.after(1) == 300_00 + 299_94 + round(balance * 100 / 400 / 6)  # a sixth of one


def test_a_loan_that_has_ended_costs_no_more():
    short, long = Loan(amount=100_000, rate=7, months=12), Loan(amount=100_000, rate=3)
    total = sum(row[1] for row in months_of(100_000, 7, 12))
    paid = accumulate(row[1] for row in months_of(100_000, 3, 360))
    assert breakeven(curve(short), curve(long)).month == 1 + sum(each < total for each in paid)


def test_a_credit_goes_with_the_rate_only_when_there_are_no_points():
    credit = Charge(value=900)
    assert without_points(POINTS.but(credit=credit), PAR.rate) == PAR.but(credit=credit)
    assert without_points(POINTS.but(credit=credit, points=Decimal(0)), PAR.rate) == PAR

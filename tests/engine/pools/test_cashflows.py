"""Published figures are from the Bond Market Association (SIFMA), Standard Formulas, 1999."""

import random

import numpy as np
import pytest

from engine.pools.assumptions import Assumptions, Model, Speed
from engine.pools.cashflows import Pool, project


def pool_of(*loans):
    """Each loan is (balance, rate, months left, age, in default)."""
    balance, rate, months_left, age, in_default = map(np.array, zip(*loans, strict=True))
    return Pool(balance.astype(float), rate.astype(float), months_left, age, in_default)


def flows_of(rate, prepayment, balance=100_000_000, **assumed):
    pool = pool_of((balance, rate, 360, 0, False))
    return project(pool, [Assumptions(prepayment, **assumed)])[0]


def test_the_first_month_of_a_pass_through():
    flows = flows_of(9.5, Speed(Model.PSA, 150), balance=1, net_rate=9)
    assert flows.scheduled[0] == pytest.approx(0.00049188, abs=5e-9)
    assert flows.prepaid[0] == pytest.approx(0.00025022, abs=5e-9)
    assert flows.cash[0] == pytest.approx(0.00824210, abs=5e-9)


def test_later_months_of_a_pass_through():
    flows = flows_of(9.5, Speed(Model.PSA, 150), balance=100, servicing=0.5)
    assert flows.cash[[0, 1, 2, 359]] == pytest.approx([0.8242, 0.8491, 0.8738, 0.0562], abs=5e-5)


@pytest.mark.parametrize(
    ("prepayment", "default", "totals", "performing"),
    [
        (
            Speed(Model.SMM, 1),
            Speed(Model.MDR, 1),
            [47576640, 5510477, 47527662, 614780, 4895697, 37446547, 9515314, 46961860],
            [97934244, 95910689, 88221612],
        ),
        (
            Speed(Model.PSA, 150),
            Speed(Model.SDA, 100),
            [2776019, 21208767, 76052023, 36809, 21171958, 2184008, 555201, 2739209],
            [99906219, 99785306, 99031028],
        ),
    ],
    ids=["cash flow A", "cash flow B"],
)
def test_the_sample_cash_flows_with_defaults(prepayment, default, totals, performing):
    flows = flows_of(8, prepayment, default=default, severity=20)
    columns = [
        flows.defaulted,
        flows.scheduled,
        flows.prepaid,
        flows.advanced,
        flows.scheduled - flows.advanced,
        flows.recovered,
        flows.lost,
        flows.recovered + flows.lost,
    ]
    assert [column.sum() for column in columns] == pytest.approx(totals, abs=0.5)
    assert flows.performing[[0, 1, 5]] == pytest.approx(performing, abs=0.5)


@pytest.mark.parametrize(
    ("sda", "percent"),
    [(50, 1.56), (100, 3.09), (150, 4.59), (200, 6.08), (250, 7.53), (300, 8.97)],
)
def test_cumulative_defaults_at_100_psa(sda, percent):
    flows = flows_of(8, Speed(Model.PSA, 100), balance=100, default=Speed(Model.SDA, sda))
    assert flows.defaulted.sum() == pytest.approx(percent, abs=0.005)


def test_a_loan_in_default_is_liquidated_after_the_lag():
    pool = pool_of((120_000, 0, 120, 40, True))
    [flows] = project(pool, [Assumptions(Speed(Model.PSA, 300), severity=25, lag=6)])
    assert flows.defaulted[0] == pytest.approx(120_000)
    assert flows.advanced[:7] == pytest.approx([1000] * 6 + [0])
    assert (flows.lost[6], flows.recovered[6]) == pytest.approx((30_000, 84_000))
    assert not flows.prepaid.any()


def test_a_loan_in_default_near_maturity_still_takes_its_loss():
    pool = pool_of((3000, 0, 3, 357, True))
    [flows] = project(pool, [Assumptions(Speed(Model.CPR, 0), severity=20)])
    assert flows.lost.sum() == pytest.approx(600)


def month_by_month(balance, rate, months, age, psa, sda, severity, lag):
    """One loan's cash, by the Standard Formulas' own recurrences."""
    i = rate / 1200
    owed = [1 - (1 + i) ** (month - months) for month in range(months + 1)]
    performing, foreclosed, defaults, cash = balance, 0, {}, np.zeros(600)
    for month in range(1, months + 1):
        t = age + month
        cdr = 0.02 * t if t <= 30 else 0.6 - 0.0095 * min(max(t - 60, 0), 60)
        mdr = 1 - (1 - cdr * sda / 1e4) ** (1 / 12) if month <= months - lag else 0
        smm = 1 - (1 - 0.2 * min(t, 30) * psa / 1e4) ** (1 / 12)
        kept = owed[month] / owed[month - 1]
        defaults[month] = performing * mdr
        due = defaults.get(month - lag, 0)
        liquidated = due and due * owed[month - 1] / owed[month - 1 - lag]
        prepaid = performing * kept * smm
        cash[month - 1] = (
            (performing + foreclosed) * i
            + (performing + foreclosed - liquidated) * (1 - kept)
            + prepaid
            + max(liquidated - due * severity / 100, 0)
        )
        foreclosed = (foreclosed + defaults[month] - liquidated) * kept
        performing = (performing - defaults[month]) * kept - prepaid
    return cash


@pytest.mark.parametrize("seed", range(5))
def test_a_mixed_pool_pays_what_its_loans_pay_one_by_one(seed):
    draw = random.Random(seed)
    loans = [
        (
            draw.uniform(5e4, 9e5),
            draw.uniform(2, 12),
            draw.choice([1, 9, 170, 360]),
            draw.choice([0, 17, 55, 200]),
        )
        for _ in range(30)
    ]
    psa, sda, severity, lag = draw.randrange(900), draw.randrange(900), 35, seed * 4
    assumed = Assumptions(Speed(Model.PSA, psa), Speed(Model.SDA, sda), severity, lag)

    [flows] = project(pool_of(*((*loan, False) for loan in loans)), [assumed])

    expected = sum(month_by_month(*loan, psa, sda, severity, lag) for loan in loans)
    assert flows.cash == pytest.approx(expected, abs=0.01)
    assert flows.principal.sum() + flows.lost.sum() == pytest.approx(sum(loan[0] for loan in loans))


def test_speeds_that_sum_past_everything_take_only_what_there_is():
    flows = flows_of(6, Speed(Model.SMM, 80), balance=100, default=Speed(Model.MDR, 70))
    assert flows.performing.min() >= 0
    assert flows.principal.sum() == pytest.approx(100)

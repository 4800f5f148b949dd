"""Published figures are from the Bond Market Association (SIFMA), Standard Formulas, 1999."""

import pytest

from engine.pools.assumptions import Model, Speed
from engine.pools.valuation import NoYieldError, at_price, at_yield
from tests.engine.pools.test_cashflows import flows_of

GNMA = flows_of(9.5, Speed(Model.PSA, 150), net_rate=9)


def test_the_ginnie_mae_example():
    value = at_price(GNMA, 100, delay_days=14)
    assert value.bond_yield == pytest.approx(9.10675, abs=5e-6)
    assert value.mortgage_yield == pytest.approx(8.93863, abs=5e-6)
    assert value.average_life == pytest.approx(9.77844, abs=5e-6)
    assert value.duration == pytest.approx(5.73147, abs=5e-6)
    assert value.modified_duration == pytest.approx(5.48186, abs=5e-6)
    assert value.convexity == pytest.approx(54.4326, abs=5e-5)


def test_the_same_example_settled_a_week_later_with_accrued_interest():
    assert at_price(GNMA, 100.175, delay_days=7).bond_yield == pytest.approx(9.10644, abs=5e-6)


def test_the_published_yield_gives_back_par():
    assert at_yield(GNMA, 9.10675, delay_days=14).price == pytest.approx(100, abs=5e-5)


@pytest.mark.parametrize("cpr", [0, 6, 40, 100])
def test_at_par_with_no_delay_a_pool_yields_its_rate_at_any_speed(cpr):
    flows = flows_of(7, Speed(Model.CPR, cpr))
    assert at_price(flows, 100, delay_days=0).mortgage_yield == pytest.approx(7)


def test_a_pool_that_pays_nothing_has_no_yield():
    flows = flows_of(0, Speed(Model.CPR, 0), default=Speed(Model.CDR, 100), severity=100, lag=0)
    with pytest.raises(NoYieldError):
        at_price(flows, 50, delay_days=0)

import numpy as np
import polars as pl
import pytest

from engine.pools.profile import profile


def book(**columns):
    usual = {"balance": 1e5, "rate": 6.0, "months": 360, "score": 700.0, "ltv": 80.0}
    unknown = dict.fromkeys(("product", "region"), pl.lit(None, pl.String))
    missing = {name: value for name, value in (usual | unknown).items() if name not in columns}
    return pl.LazyFrame(columns).with_columns(**missing)


def random_book(seed, gaps, loans=3000):
    """Weak credit costs a point more, and the first region has most of it."""
    draw = np.random.default_rng(seed)
    region = draw.integers(len(gaps), size=loans)
    weak = draw.random(loans) < np.where(region == 0, 0.9, 0.1)
    return book(
        balance=draw.lognormal(12.5, 0.6, loans),
        apr=6 + weak + np.array(gaps)[region] + draw.normal(0, 0.2, loans),
        score=np.where(weak, 620.0, 780.0),
        region=[f"R{number}" for number in region],
    )


def test_means_are_weighted_by_balance():
    found = profile(book(balance=[1e5, 3e5], rate=[4.0, 8.0], apr=[5.0, 9.0], months=[180, 360]))
    assert (found.rate, found.whole.apr, found.months) == pytest.approx((7, 8, 315))


def test_the_balance_is_summed_by_quarter_point_of_apr():
    found = profile(book(balance=[1.0, 2.0, 4.0], apr=[5.99999999, 6.24, 6.5]))
    assert found.balance_by_apr == {6: 3, 6.5: 4}


def test_a_score_opens_its_band_and_a_loan_to_value_closes_its_own():
    found = profile(book(apr=[5.0, 6.0, 7.0], score=[760, 759, None], ltv=[80.0, 80.01, None]))
    assert {band: group.apr for band, group in found.by_score.items()} == {4: 5, 3: 6}
    assert {band: group.apr for band, group in found.by_ltv.items()} == {1: 5, 2: 6}


def test_a_loan_is_dear_only_against_its_own_band():
    found = profile(book(apr=[6.0, 6.0, 7.0, 9.0], score=[780, 780, 780, 600]))
    assert found.share_well_above == pytest.approx(25)


def test_a_region_with_weak_credit_is_not_called_dear_for_it():
    regions = {r.name: r for r in profile(random_book(1, [0, 0, 0.3, -0.3])).regions}
    assert regions["R0"].apr > regions["R2"].apr
    assert {name for name, region in regions.items() if region.stands_out} == {"R2", "R3"}


def test_gaps_agree_with_a_regression_on_every_loan():
    loans = random_book(2, [0.2, 0, -0.1]).collect()
    design = np.column_stack([loans["region"].to_dummies(), loans["score"] < 700]).astype(float)
    root = np.sqrt(loans["balance"].to_numpy())
    levels = np.linalg.lstsq(design * root[:, None], loans["apr"].to_numpy() * root)[0][:3]
    expected = levels - np.average(design[:, :3] @ levels, weights=root**2)

    regions = sorted(profile(loans.lazy()).regions, key=lambda region: region.name)

    assert [region.gap for region in regions] == pytest.approx(expected, abs=1e-5)


def test_chance_seldom_makes_a_region_stand_out():
    regions = [r for seed in range(10) for r in profile(random_book(seed, [0] * 50)).regions]
    assert sum(region.stands_out for region in regions) <= 5  # 0.27% of 500 is 1.35


def test_regions_with_no_like_loans_are_not_compared():
    loans = book(
        apr=[5.0] * 9 + [8.0] * 9, score=[800] * 9 + [600] * 9, region=[*"A" * 9, *"B" * 9]
    )
    assert [region.gap for region in profile(loans).regions] == [None, None]

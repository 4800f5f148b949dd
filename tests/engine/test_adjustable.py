from decimal import Decimal

import pytest

from engine import Loan
from engine.adjustable import rate_changes, usual_caps, with_index_moved, worst_case
from engine.loan import Arm


def arm(**changes):
    terms = {
        "fixed_months": 84,
        "reset_months": 6,
        "first_cap": 2,
        "periodic_cap": 1,
        "floor": 2,
        "ceiling": 11,
    }
    return Loan(amount=400_000, rate=6, arm=Arm(**terms | changes))


@pytest.mark.parametrize(
    ("loan", "path"),
    [
        (arm(), {1: 6}),
        (arm(fully_indexed_rate=6), {1: 6}),
        (arm(fully_indexed_rate="9.5"), {1: 6, 85: 8, 91: 9, 97: Decimal("9.5")}),
        (arm(fully_indexed_rate=0), {1: 6, 85: 4, 91: 3, 97: 2}),
        (arm(fully_indexed_rate=7, first_cap=0), {1: 6, 91: 7}),
        (worst_case(arm()), {1: 6, 85: 8, 91: 9, 97: 10, 103: 11}),
        (worst_case(arm()).but(balloon_month=91), {1: 6, 85: 8, 91: 9}),
        (worst_case(arm()).but(balloon_month=90), {1: 6, 85: 8}),
        (with_index_moved(arm(), Decimal(-1)), {1: 6, 85: 5}),
        (with_index_moved(arm(fully_indexed_rate=7), Decimal(1)), {1: 6, 85: 8}),
    ],
)
def test_the_rate_moves_toward_its_target_within_caps_floor_and_ceiling(loan, path):
    assert rate_changes(loan) == path


@pytest.mark.parametrize(
    ("fixed", "reset", "caps"),
    [
        (36, 12, (2, 2, 5)),
        (60, 12, (2, 2, 5)),
        (84, 12, (5, 2, 5)),
        (60, 6, (2, 1, 5)),
        (120, 6, (5, 1, 5)),
    ],
)
def test_usual_caps(fixed, reset, caps):
    assert usual_caps(fixed, reset) == caps

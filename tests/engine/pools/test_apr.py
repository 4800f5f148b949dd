import random

import numpy as np
import pytest

from engine import Loan, annual_percentage_rate
from engine.pools.apr import batch_apr, charges_implied


def columns(*loans):
    return np.array(loans, dtype=float).T


def test_it_agrees_with_the_single_loan_apr_across_every_limit():
    draw = random.Random(8)
    loans = []
    for _ in range(1500):
        amount = round(10 ** draw.uniform(3, 8), 2)
        rate = draw.choice([0, 36, round(draw.uniform(0, 36), 3), draw.randrange(16, 80) / 8])
        months = draw.choice([1, 2, 180, 360, 600, draw.randint(1, 600)])
        loans.append((amount, rate, months, round(amount * draw.choice([0, draw.random() / 4]), 2)))

    one_by_one = [
        float(annual_percentage_rate(Loan(amount=a, rate=r, months=m, fees=[{"charge": c}])))
        for a, r, m, c in loans
    ]

    assert batch_apr(*columns(*loans)) == pytest.approx(one_by_one, abs=0.0005)


def test_the_charges_that_an_apr_implies_give_that_apr():
    amount, rate, months, charges = columns((400_000, 6.5, 360, 8000), (5000, 12, 24, 150))
    apr = batch_apr(amount, rate, months, charges)
    assert charges_implied(amount, rate, months, apr) == pytest.approx(charges)


@pytest.mark.filterwarnings("ignore::RuntimeWarning")
def test_charges_that_leave_nothing_financed_are_an_error_and_no_apr():
    with pytest.raises(ArithmeticError):
        batch_apr(*columns((100_000, 6, 360, 100_000)))

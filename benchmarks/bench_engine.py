"""The engine beside two public solvers. Nothing is cached: each call starts from a `Loan`."""

import timeit
from collections.abc import Callable
from decimal import Decimal

import numpy_financial
import pyxirr

from benchmarks.verdict import judge
from engine import Loan, annual_percentage_rate
from engine.apr import apr_of
from engine.comparison import leaders, ranking, rate_to_match
from engine.contract import resolve
from engine.cost import Outlook, cost_curve
from engine.loan import Arm

FIXED = Loan(amount=400_000, rate="6.5", months=360, points=2)
ARM = Arm(fixed_months=60, fully_indexed_rate="9.5", first_cap=2, periodic_cap=2, ceiling="11.5")
ARM_WITH_PMI = Loan(amount=400_000, rate="6.5", points=2, price=440_000, pmi="0.6%", arm=ARM)
OFFERS = [Loan(amount=400_000, rate=7 - Decimal(n) / 8, points=Decimal(n) / 2) for n in range(8)]
FLOWS = [-392_000.0, *(cents / 100 for cents in resolve(FIXED).schedule.payments)]


def compare() -> object:
    """All the arithmetic behind a /compare reply, the counter-offer included."""
    offers = [cost_curve(loan, Outlook()) for loan in OFFERS]
    winner, runner_up, *_ = ranking(offers, 84)
    counter = rate_to_match(offers[runner_up], offers[winner].after(84), 84)
    return leaders(offers), counter, [(apr_of(o.contract), o.all_in_rate(84)) for o in offers]


def best(label: str, call: Callable[[], object]) -> float:
    timer = timeit.Timer(call)
    number, _ = timer.autorange()
    seconds = min(timer.repeat(7, number)) / number
    print(f"{label:<42}{seconds * 1e6:>12,.0f} µs")
    return seconds


def main() -> None:
    fixed = best("APR of the example loan", lambda: annual_percentage_rate(FIXED))
    arm = best("APR of an ARM with PMI", lambda: annual_percentage_rate(ARM_WITH_PMI))
    eight = best("Eight offers compared", compare)
    rust = best("pyxirr.irr, 361 flows", lambda: pyxirr.irr(FLOWS))
    numpy = best("numpy_financial.irr, 361 flows", lambda: numpy_financial.irr(FLOWS))
    judge("APR ÷ pyxirr.irr", fixed / rust, 1)
    judge("ARM with PMI ÷ fixed", arm / fixed, 5)
    judge("Eight offers ÷ numpy_financial.irr", eight / numpy, 0.1)


if __name__ == "__main__":
    main()

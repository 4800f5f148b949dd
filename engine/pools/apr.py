"""The Appendix J APR of fixed-rate, level-payment loans, by the million."""

import numpy as np

from engine.pools.amortization import NEAR_ZERO, Floats, Payments, force_of_interest

_BLOCK = 8192  # loans whose working arrays stay in the processor's cache
_MAX_STEPS = 50
_RESIDUAL = 1e-9  # as a share of the amount financed


def batch_apr(amount: Floats, rate: Floats, months: Floats, charges: Floats) -> Floats:
    """Each loan's APR. `charges` are its prepaid finance charges, from zero to below `amount`."""
    payments = Payments.of(amount, rate, months)
    apr = np.empty(len(amount))
    for start in range(0, len(amount), _BLOCK):
        block = slice(start, start + _BLOCK)
        apr[block] = _solve(
            Payments(payments.level[block], payments.count[block], payments.residue[block]),
            financed=amount[block] - charges[block],
            force=force_of_interest(rate[block]),
        )
    return apr


def charges_implied(amount: Floats, rate: Floats, months: Floats, apr: Floats) -> Floats:
    """The prepaid finance charges at which each loan would have this APR."""
    financed, _ = Payments.of(amount, rate, months).discounted(force_of_interest(apr))
    return amount - financed


def _solve(payments: Payments, financed: Floats, force: Floats) -> Floats:
    # The logarithm of present value is convex and falling in the force of interest, so Newton's
    # method climbs from the note rate to the one root without overshooting it.
    for _ in range(_MAX_STEPS):
        value, duration = payments.discounted(force)
        residual = np.log(value / financed)
        force = np.maximum(force + residual / duration, NEAR_ZERO)
        if np.abs(residual).max() < _RESIDUAL:
            return 1200 * np.expm1(force)
    raise ArithmeticError("an APR did not converge")

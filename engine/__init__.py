"""Mortgage arithmetic: pure functions, with no I/O and no wording.

The names exported here keep working in every release. The modules behind them may change.
"""

from engine.actuarial import actuarial_apr
from engine.apr import annual_percentage_rate
from engine.loan import Loan

__all__ = ["Loan", "actuarial_apr", "annual_percentage_rate"]

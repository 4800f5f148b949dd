"""Money is whole cents inside the engine and `Decimal` dollars at its edge."""

from decimal import ROUND_HALF_UP, Decimal
from typing import TypeAlias

Cents: TypeAlias = int


def to_cents(dollars: Decimal) -> Cents:
    return int((dollars * 100).to_integral_value(ROUND_HALF_UP))


def to_dollars(cents: Cents) -> Decimal:
    return Decimal(cents).scaleb(-2)


def divide(numerator: int, denominator: int) -> int:
    """The quotient, rounded half up."""
    return (2 * numerator + denominator) // (2 * denominator)


def percent_of(cents: Cents, percent: Decimal, *, over: int = 1) -> Cents:
    """A percentage of a sum, split `over` equal parts and rounded half up."""
    numerator, denominator = percent.as_integer_ratio()
    return divide(cents * numerator, 100 * denominator * over)

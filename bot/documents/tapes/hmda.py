"""The public HMDA loan register, whose columns have fixed names and meanings.

https://ffiec.cfpb.gov/documentation/publications/loan-level-datasets/lar-data-fields
"""

from collections.abc import Sequence

from bot.documents.tapes.fields import Field, Unit
from bot.documents.tapes.headings import Column, squeezed

YES = r"^1(\.0*)?$"  # also "originated"; 2 is no, and 1111 is exempt

_COLUMNS: dict[str, tuple[Field, Unit | None]] = {
    "action_taken": (Field.ACTION, None),
    "loan_amount": (Field.AMOUNT, Unit.DOLLARS),
    "interest_rate": (Field.RATE, Unit.PERCENT),
    "loan_term": (Field.TERM, Unit.MONTHS),
    # Section A of the Closing Disclosure, which holds `discount_points`.
    "origination_charges": (Field.ORIGINATION_CHARGES, Unit.DOLLARS),
    "discount_points": (Field.POINTS, Unit.DOLLARS),
    "lender_credits": (Field.CREDIT, Unit.DOLLARS),
    "state_code": (Field.REGION, None),
    "loan_to_value_ratio": (Field.LTV, Unit.PERCENT),
    "combined_loan_to_value_ratio": (Field.LTV, Unit.PERCENT),
    "derived_loan_product_type": (Field.PRODUCT, None),
    "intro_rate_period": (Field.FIXED_MONTHS, Unit.MONTHS),
    "interest_only_payment": (Field.INTEREST_ONLY, None),
    "balloon_payment": (Field.BALLOON, None),
    "reverse_mortgage": (Field.OTHER_SHAPE, None),
    "open-end_line_of_credit": (Field.OTHER_SHAPE, None),
    "negative_amortization": (Field.OTHER_SHAPE, None),
    "other_nonamortizing_features": (Field.OTHER_SHAPE, None),
}
_BY_KEY = {squeezed(name): meaning for name, meaning in _COLUMNS.items()}
_SIGNATURE = {Field.ACTION, Field.AMOUNT, Field.RATE, Field.TERM}


def register_columns(headings: Sequence[str]) -> list[Column] | None:
    """The register's columns, or None if these headings are not the register's."""
    columns = [
        Column(place, heading, *_BY_KEY[key])
        for place, heading in enumerate(headings)
        if (key := squeezed(heading)) in _BY_KEY
    ]
    return columns if {column.field for column in columns} >= _SIGNATURE else None

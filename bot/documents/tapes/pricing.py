"""Each loan's APR, and how its disclosed APR compares."""

from decimal import Decimal
from typing import Any

import polars as pl

from engine.adjustable import usual_caps
from engine.apr import REGULAR_TOLERANCE, apr_of, check_apr
from engine.contract import resolve
from engine.loan import Arm, Fee, Loan
from engine.pools.apr import batch_apr, charges_implied

_MOST_LIFETIME_CAP = 8  # a larger "cap" is the ceiling itself

_PRICES = {"row": pl.Int64, "apr": pl.Float64, "tolerance": pl.Float64, "unexplained": pl.Float64}


def priced(rows: pl.DataFrame) -> pl.DataFrame:
    """Add `apr`, and against a disclosed one its `gap`, `tolerance` and `unexplained` dollars."""
    loans = rows.filter(pl.col("reason").is_null())
    adjustable = loans.filter(pl.col("arm").is_not_null())
    prices = pl.concat(
        [
            _fixed_prices(loans.filter(pl.col("arm").is_null())),
            pl.DataFrame(list(map(_arm_price, adjustable.to_dicts())), _PRICES, orient="row"),
        ]
    )
    return (
        rows.join(prices, "row", "left", maintain_order="left")
        .with_columns(
            reason=pl.when(pl.col("apr").is_null()).then(
                pl.col("reason").fill_null("ARM terms that conflict")
            ),
            gap=(pl.col("disclosed") - pl.col("apr").round(3, "half_away_from_zero")).round(6),
        )
        .drop("arm")
    )


def _fixed_prices(loans: pl.DataFrame) -> pl.DataFrame:
    amount, rate, months, charges, disclosed = (
        loans[name].to_numpy() for name in ("amount", "rate", "months", "charges", "disclosed")
    )
    return loans.select(
        "row",
        apr=pl.Series(batch_apr(amount, rate, months, charges)),
        tolerance=pl.lit(float(REGULAR_TOLERANCE)),
        unexplained=pl.Series(
            charges_implied(amount, rate, months, disclosed) - charges, nan_to_null=True
        ),
    )


def _arm_price(row: dict[str, Any]) -> tuple[int, float | None, float | None, float | None]:
    try:
        contract = resolve(_adjustable_loan(row))
    except ValueError:
        return row["row"], None, None, None
    apr = float(apr_of(contract))
    if row["disclosed"] is None:
        return row["row"], apr, None, None
    check = check_apr(contract, _decimal(row["disclosed"]))
    return row["row"], apr, float(check.tolerance), check.unexplained / 100


def _adjustable_loan(row: dict[str, Any]) -> Loan:
    given = {name: _decimal(value) for name, value in row["arm"].items() if value is not None}
    rate = _decimal(row["rate"])
    fixed_months, reset_months = int(given["fixed_months"]), int(given.get("reset_months", 12))
    first_cap, periodic_cap, usual_lifetime = map(Decimal, usual_caps(fixed_months, reset_months))
    lifetime = given.get("lifetime_cap", usual_lifetime)
    arm = Arm(
        fixed_months=fixed_months,
        reset_months=reset_months,
        fully_indexed_rate=given["index"] + given["margin"],
        first_cap=given.get("first_cap", first_cap),
        periodic_cap=given.get("periodic_cap", periodic_cap),
        ceiling=given.get(
            "ceiling", lifetime if lifetime > _MOST_LIFETIME_CAP else rate + lifetime
        ),
        floor=given.get("floor", given["margin"]),
    )
    charges = Fee.model_validate({"charge": _decimal(row["charges"])})
    return Loan(
        amount=_decimal(row["amount"]),
        rate=rate,
        months=int(row["months"]),
        fees=(charges,),
        arm=arm,
    )


def _decimal(number: float) -> Decimal:
    return Decimal(f"{number:.12g}")

"""The loans of a tape that make up a pool."""

from collections.abc import Iterator

import polars as pl

from bot.documents.tapes.reader import Tape
from engine.pools.cashflows import DAYS_TO_DEFAULT, Pool


def rows_for_pool(tape: Tape) -> Iterator[pl.DataFrame]:
    """The tape's rows, with a `reason` also for loans that have an APR but no place in a pool."""
    reason = pl.coalesce(
        "reason",
        pl.when("adjustable").then(pl.lit("adjustable rate")),
        pl.when((pl.col("balance") == 0) | (pl.col("months_left") == 0)).then(pl.lit("paid off")),
    )
    return (batch.with_columns(reason) for batch in tape.batches())


def pools(tape: Tape) -> Iterator[Pool]:
    for rows in rows_for_pool(tape):
        loans = rows.filter(pl.col("reason").is_null())
        yield Pool(
            balance=loans["balance"].to_numpy(),
            rate=loans["rate"].to_numpy(),
            months_left=loans["months_left"].cast(pl.Int64).to_numpy(),
            age=loans["age"].cast(pl.Int64).to_numpy(),
            in_default=(loans["days_late"] >= DAYS_TO_DEFAULT).to_numpy(),
        )

"""The loans of a tape that make up a pool."""

from collections.abc import Iterator

import polars as pl

from bot.documents.tapes.reader import Tape
from engine.pools.cashflows import DAYS_TO_DEFAULT, Pool


def pools(tape: Tape) -> Iterator[Pool]:
    """The fixed-rate loans with something still owed, a batch at a time."""
    for batch in tape.batches():
        loans = batch.filter(
            pl.col("reason").is_null(),
            ~pl.col("adjustable"),
            pl.col("balance") > 0,
            pl.col("months_left") > 0,
        )
        if not loans.is_empty():
            yield Pool(
                balance=loans["balance"].to_numpy(),
                rate=loans["rate"].to_numpy(),
                months_left=loans["months_left"].cast(pl.Int64).to_numpy(),
                age=loans["age"].cast(pl.Int64).to_numpy(),
                in_default=(loans["days_late"] >= DAYS_TO_DEFAULT).to_numpy(),
            )

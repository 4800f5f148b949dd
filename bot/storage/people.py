"""Where each person stands in each chat."""

from sqlalchemy import BigInteger, Column, String, Table, Text

from bot.storage.schema import metadata

sessions = Table(
    "sessions",
    metadata,
    Column("person", BigInteger, primary_key=True, autoincrement=False),
    Column("chat", BigInteger, primary_key=True, autoincrement=False),
    Column("last_calculation", String),
    Column("awaited", Text),
    Column("touched_at", BigInteger, nullable=False, index=True),
)

preferences = Table(
    "preferences",
    metadata,
    Column("person", BigInteger, primary_key=True, autoincrement=False),
    Column("terms", Text, nullable=False),
)

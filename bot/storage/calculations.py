"""The inputs behind each result, which its buttons name."""

from sqlalchemy import BigInteger, Column, String, Table, Text

from bot.storage.schema import metadata

calculations = Table(
    "calculations",
    metadata,
    Column("person", BigInteger, primary_key=True, autoincrement=False),
    Column("id", String, primary_key=True),
    Column("inputs", Text, nullable=False),
    Column("created_at", BigInteger, nullable=False, index=True),
)

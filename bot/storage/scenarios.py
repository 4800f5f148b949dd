"""Calculations that people saved by name."""

from sqlalchemy import BigInteger, Column, String, Table, Text, UniqueConstraint

from bot.storage.schema import metadata

scenarios = Table(
    "scenarios",
    metadata,
    Column("person", BigInteger, primary_key=True, autoincrement=False),
    Column("id", String, primary_key=True),
    Column("name", String, nullable=False),
    Column("folded_name", String, nullable=False),
    Column("inputs", Text, nullable=False),
    Column("saved_at", BigInteger, nullable=False),
    UniqueConstraint("person", "folded_name"),
)

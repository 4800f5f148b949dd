"""The buttons that the terminal showed last, so that a later `aprbot ask` can press one."""

from collections.abc import Sequence
from typing import TypeAlias

from sqlalchemy import Column, Connection, Integer, String, Table, select

from bot.storage.schema import metadata

terminal_buttons = Table(
    "terminal_buttons",
    metadata,
    Column("number", Integer, primary_key=True, autoincrement=False),
    Column("label", String, nullable=False),
    Column("data", String),
    Column("copy", String),
)

StoredButton: TypeAlias = tuple[str, str | None, str | None]


def replace(db: Connection, buttons: Sequence[StoredButton]) -> None:
    db.execute(terminal_buttons.delete())
    rows = [(number, *button) for number, button in enumerate(buttons, 1)]
    db.execute(terminal_buttons.insert().values(rows))


def load(db: Connection) -> list[StoredButton]:
    rows = db.execute(select(terminal_buttons).order_by(terminal_buttons.c.number))
    return [(label, data, copy) for _, label, data, copy in rows]

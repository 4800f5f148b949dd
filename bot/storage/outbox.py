"""Calls to the Bot API that are owed to a chat. Each is deleted once it has been made."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from sqlalchemy import (
    JSON,
    BigInteger,
    Column,
    Connection,
    LargeBinary,
    String,
    Table,
    bindparam,
    func,
    select,
)

from bot.storage.schema import Serial, metadata

outbox = Table(
    "outbox",
    metadata,
    Column("id", Serial, primary_key=True),
    Column("chat", BigInteger, nullable=False, index=True),
    Column("method", String, nullable=False),
    Column("parameters", JSON, nullable=False),
    Column("file_name", String),
    Column("file", LargeBinary),
)


class Call(NamedTuple):
    method: str
    parameters: dict[str, Any]
    file_name: str | None = None
    file: bytes | None = None


class Entry(NamedTuple):
    id: int
    call: Call


_ADD = outbox.insert()
_OLDEST = (
    select(outbox.c.id, *outbox.c[Call._fields])
    .where(outbox.c.chat == bindparam("chat"))
    .order_by(outbox.c.id)
    .limit(1)
)
_REMOVE = outbox.delete().where(outbox.c.id == bindparam("entry"))


def add(db: Connection, chat: int, calls: Sequence[Call]) -> None:
    if calls:
        db.execute(_ADD, [{"chat": chat} | call._asdict() for call in calls])


def oldest(db: Connection, chat: int) -> Entry | None:
    row = db.execute(_OLDEST, {"chat": chat}).first()
    return Entry(row.id, Call(*row[1:])) if row else None


def remove(db: Connection, entry: int) -> None:
    db.execute(_REMOVE, {"entry": entry})


def backlog(db: Connection) -> dict[int, int]:
    """How many calls are owed to each chat."""
    counts = select(outbox.c.chat, func.count()).group_by(outbox.c.chat)
    return dict(db.execute(counts).all())

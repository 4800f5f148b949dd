"""Updates that were accepted from Telegram.

A handled update keeps only its number, by which a second delivery is recognized.
"""

from collections.abc import Sequence
from datetime import datetime, timedelta
from typing import NamedTuple

from sqlalchemy import (
    BigInteger,
    Column,
    Connection,
    Index,
    Table,
    Text,
    UniqueConstraint,
    bindparam,
    func,
    null,
    select,
    text,
)

from bot.storage.schema import Serial, metadata

# Telegram stops redelivering after a day, and may reuse a number after an idle week.
REMEMBERED_FOR = timedelta(days=2)

inbox = Table(
    "inbox",
    metadata,
    Column("id", Serial, primary_key=True),
    Column("bot", BigInteger, nullable=False),
    Column("update_id", BigInteger, nullable=False),
    Column("received_at", BigInteger, nullable=False, index=True),
    Column("chat", BigInteger),
    Column("body", Text),
    UniqueConstraint("bot", "update_id"),
)
_WAITING = inbox.c.chat.is_not(None)
Index(
    "ix_inbox_waiting", inbox.c.chat, inbox.c.id, sqlite_where=_WAITING, postgresql_where=_WAITING
)

_ADD = text(
    "INSERT INTO inbox (bot, update_id, received_at, chat, body)"
    " VALUES (:bot, :update_id, :received_at, :chat, :body) ON CONFLICT DO NOTHING"
)
_OLDEST = (
    select(inbox.c.id, inbox.c.body)
    .where(inbox.c.chat == bindparam("chat"))
    .order_by(inbox.c.id)
    .limit(1)
)
_MARK_DONE = (
    inbox.update()
    .where(inbox.c.id == bindparam("entry"), _WAITING)
    .values(chat=null(), body=null())
)


class Arrival(NamedTuple):
    update_id: int
    chat: int
    body: str


class Entry(NamedTuple):
    id: int
    body: str


def add(db: Connection, bot: int, arrivals: Sequence[Arrival], now: datetime) -> None:
    """Store the updates that this bot has not been sent before."""
    shared = {"bot": bot, "received_at": int(now.timestamp())}
    if arrivals:
        db.execute(_ADD, [shared | arrival._asdict() for arrival in arrivals])


def oldest(db: Connection, chat: int) -> Entry | None:
    row = db.execute(_OLDEST, {"chat": chat}).first()
    return Entry(*row) if row else None


def mark_done(db: Connection, entry: int) -> bool:
    """False if it was done already, in which case the caller must undo its work."""
    return db.execute(_MARK_DONE, {"entry": entry}).rowcount == 1


def backlog(db: Connection) -> dict[int, int]:
    """How many updates wait in each chat."""
    counts = select(inbox.c.chat, func.count()).where(_WAITING).group_by(inbox.c.chat)
    return dict(db.execute(counts).all())


def expire(db: Connection, now: datetime) -> None:
    cutoff = int((now - REMEMBERED_FOR).timestamp())
    db.execute(inbox.delete().where(inbox.c.received_at < cutoff, ~_WAITING))

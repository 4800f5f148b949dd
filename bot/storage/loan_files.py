"""Where to find the loan files that a person sent, and how to read them. No loan is stored."""

from datetime import datetime

from sqlalchemy import BigInteger, Column, Connection, String, Table, Text, select

from bot.storage.calculations import LIFETIME
from bot.storage.schema import Serial, metadata, new_id

loan_files = Table(
    "loan_files",
    metadata,
    Column("number", Serial, primary_key=True),
    Column("person", BigInteger, nullable=False, index=True),
    Column("chat", BigInteger, nullable=False),
    Column("id", String, nullable=False),
    Column("inputs", Text, nullable=False),
    Column("created_at", BigInteger, nullable=False, index=True),
)


def add(db: Connection, person: int, chat: int, inputs: str, now: datetime) -> str:
    row = {"person": person, "chat": chat, "id": (id_ := new_id()), "inputs": inputs}
    db.execute(loan_files.insert(), row | {"created_at": int(now.timestamp())})
    return id_


def get(db: Connection, person: int, chat: int, id_: str | None) -> str | None:
    """With no id, the newest."""
    query = select(loan_files.c.inputs).filter_by(person=person, chat=chat)
    if id_ is not None:
        query = query.filter_by(id=id_)
    inputs: str | None = db.scalar(query.order_by(loan_files.c.number.desc()).limit(1))
    return inputs


def expire(db: Connection, now: datetime) -> None:
    oldest = int((now - LIFETIME).timestamp())
    db.execute(loan_files.delete().where(loan_files.c.created_at < oldest))

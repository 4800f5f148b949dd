"""All that is held on one person: their rows in every table that has a `person` column."""

from typing import Any

from sqlalchemy import Connection, Table, select

from bot.storage.schema import metadata


def everything(db: Connection, person: int) -> dict[str, list[dict[str, Any]]]:
    return {
        table.name: [
            dict(row) for row in db.execute(select(table).filter_by(person=person)).mappings()
        ]
        for table in _tables()
    }


def erase(db: Connection, person: int) -> None:
    for table in _tables():
        db.execute(table.delete().filter_by(person=person))


def _tables() -> list[Table]:
    return [table for table in metadata.sorted_tables if "person" in table.c]

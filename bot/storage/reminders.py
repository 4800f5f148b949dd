"""When to tell someone where a saved loan stands."""

from datetime import UTC, date, datetime
from typing import NamedTuple

from sqlalchemy import BigInteger, Boolean, Column, Connection, Date, Integer, String, Table, select

from bot.storage.schema import metadata

reminders = Table(
    "reminders",
    metadata,
    Column("person", BigInteger, primary_key=True, autoincrement=False),
    Column("scenario", String, primary_key=True),
    Column("due_at", BigInteger, nullable=False, index=True),
    Column("every_months", Integer),
    Column("closed_on", Date, nullable=False),
    Column("closing_assumed", Boolean, nullable=False),
)


class Reminder(NamedTuple):
    person: int
    scenario: str
    due_at: int
    every_months: int | None  # None for one that fires once
    closed_on: date
    closing_assumed: bool

    @property
    def due(self) -> datetime:
        return datetime.fromtimestamp(self.due_at, UTC)


def put(db: Connection, reminder: Reminder) -> None:
    stop(db, reminder.person, reminder.scenario)
    db.execute(reminders.insert(), reminder._asdict())


def of(db: Connection, person: int) -> list[Reminder]:
    return [Reminder(*row) for row in db.execute(select(reminders).filter_by(person=person))]


def stop(db: Connection, person: int, scenario: str | None = None) -> None:
    """One reminder, or all of a person's."""
    which = {"scenario": scenario} if scenario else {}
    db.execute(reminders.delete().filter_by(person=person, **which))


def take_due(db: Connection, people: range, now: datetime, most: int) -> list[Reminder]:
    """Remove and return some that are due. A replica skips those that another is taking."""
    due = (
        select(reminders)
        .where(
            reminders.c.due_at <= int(now.timestamp()),
            reminders.c.person.between(people[0], people[-1]),
        )
        .order_by(reminders.c.due_at)
        .limit(most)
        .with_for_update(skip_locked=True)
    )
    taken = [Reminder(*row) for row in db.execute(due)]
    for reminder in taken:
        stop(db, reminder.person, reminder.scenario)
    return taken

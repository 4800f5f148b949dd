"""Messages that nobody has just asked for, such as reminders."""

from datetime import datetime

from sqlalchemy import Connection

from bot.channels.telegram.rendering import unprompted
from bot.conversation.routes import Routes
from bot.storage import outbox

ACCOUNTS = range(1, 2**63)  # a private chat has its person's ID


def announce(routes: Routes, db: Connection, now: datetime) -> None:
    """In one transaction with taking them, so that each is sent once whoever else is looking."""
    for announcer in routes.announcers:
        for person, reply in announcer(db, ACCOUNTS, now):
            outbox.add(db, person, unprompted(person, reply))

"""Which replica serves a chat.

PostgreSQL's advisory locks belong to a connection, so those of a replica that dies are freed by
the server. They only keep replies in order: that an update is applied once rests on the inbox.
"""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager

from sqlalchemy import Connection, TextClause, text

from bot.storage.database import Database

_TAKE = text("SELECT pg_try_advisory_lock(CAST(:chat AS bigint))")
_RELEASE = text("SELECT pg_advisory_unlock(CAST(:chat AS bigint))")


class ChatLocks:
    def __init__(self, database: Database) -> None:
        # SQLite serves one process, which has every chat to itself.
        self._session = None if database.is_sqlite else Database(database.url, connections=1)

    @asynccontextmanager
    async def attempt(self, chat: int) -> AsyncIterator[bool]:
        """Hold the chat, or yield False if another replica does."""
        if self._session is None:
            yield True
        elif await self._session.transact(_ask, _TAKE, chat):
            try:
                yield True
            finally:
                await self._session.transact(_ask, _RELEASE, chat)
        else:
            yield False

    def close(self) -> None:
        if self._session:
            self._session.close()


def _ask(db: Connection, question: TextClause, chat: int) -> bool:
    return bool(db.scalar(question, {"chat": chat}))

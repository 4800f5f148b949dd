"""What each chat does next: send what it is owed, and then answer its oldest update."""

import asyncio
from typing import TypeAlias

from sqlalchemy import Connection

from bot.storage import inbox, outbox
from bot.storage.database import Database

Work: TypeAlias = outbox.Entry | inbox.Entry | None


def next_work(db: Connection, chat: int) -> Work:
    return outbox.oldest(db, chat) or inbox.oldest(db, chat)


class Worklist:
    """Chats that ask while a transaction is under way share the next one, and its flush to disk."""

    def __init__(self, database: Database) -> None:
        self._database = database
        self._one_at_a_time = asyncio.Lock()
        self._finished: dict[int, Work] = {}
        self._batch: asyncio.Task[dict[int, Work]] | None = None

    async def advance(self, chat: int, finished: Work = None) -> Work:
        """Strike off what the chat has finished, and return what comes next."""
        self._finished[chat] = finished
        self._batch = self._batch or asyncio.create_task(self._commit())
        return (await self._batch)[chat]

    async def _commit(self) -> dict[int, Work]:
        async with self._one_at_a_time:
            finished, self._finished, self._batch = self._finished, {}, None
            return await self._database.transact(_advance, finished)


def _advance(db: Connection, finished: dict[int, Work]) -> dict[int, Work]:
    for entry in finished.values():
        if isinstance(entry, outbox.Entry):
            outbox.remove(db, entry.id)
        elif isinstance(entry, inbox.Entry):
            inbox.mark_done(db, entry.id)
    return {chat: next_work(db, chat) for chat in finished}

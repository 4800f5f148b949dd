from contextlib import closing
from datetime import UTC, datetime, timedelta

import pytest

from bot.storage import inbox, outbox, terminal_buttons
from bot.storage.database import Database
from bot.storage.inbox import Arrival
from bot.storage.locks import ChatLocks
from bot.storage.outbox import Call

NOW = datetime(2026, 3, 2, tzinfo=UTC)
BOT = 8_000_000_000
GROUP = -1_001_234_567_890


async def test_updates_come_out_as_they_arrived_and_are_done_once(database):
    arrivals = [Arrival(9, GROUP, "first"), Arrival(2, GROUP, "second"), Arrival(3, 1, "other")]
    await database.transact(inbox.add, BOT, arrivals, NOW)
    first = await database.transact(inbox.oldest, GROUP)
    assert first.body == "first"
    assert [await database.transact(inbox.mark_done, first.id) for _ in range(2)] == [True, False]
    assert (await database.transact(inbox.oldest, GROUP)).body == "second"
    assert await database.transact(inbox.backlog) == {GROUP: 1, 1: 1}


async def test_a_handled_update_is_recognized_until_it_expires(database):
    async def redeliver(days_later):
        await database.transact(inbox.expire, NOW + timedelta(days=days_later))
        await database.transact(inbox.add, BOT, [Arrival(1, 1, "again")], NOW)
        return await database.transact(inbox.oldest, 1)

    await database.transact(inbox.mark_done, (await redeliver(0)).id)
    assert await redeliver(1) is None
    assert (await redeliver(3)).body == "again"


async def test_an_update_that_waits_never_expires(database):
    await database.transact(inbox.add, BOT, [Arrival(1, 1, "waiting")], NOW)
    await database.transact(inbox.expire, NOW + timedelta(days=30))
    assert await database.transact(inbox.backlog) == {1: 1}


async def test_calls_come_out_whole_and_in_order(database):
    calls = [Call("sendPhoto", {"caption": "é🏠"}, "a.png", b"\0\xff"), Call("sendMessage", {})]
    await database.transact(outbox.add, GROUP, calls)
    for call in calls:
        entry = await database.transact(outbox.oldest, GROUP)
        assert entry.call == call
        await database.transact(outbox.remove, entry.id)
    assert await database.transact(outbox.backlog) == {}


async def test_new_buttons_replace_the_old(database):
    await database.transact(terminal_buttons.replace, [("Old", "old:", None)] * 3)
    buttons = [("Save", "save:1", None), ("Copy", None, "text")]
    await database.transact(terminal_buttons.replace, buttons)
    assert await database.transact(terminal_buttons.load) == buttons


@pytest.mark.slow
async def test_one_replica_at_a_time_holds_a_chat(postgres_url):
    with (
        closing(Database.open(postgres_url)) as database,
        closing(ChatLocks(database)) as ours,
        closing(ChatLocks(database)) as theirs,
    ):
        async with ours.attempt(GROUP) as held, theirs.attempt(GROUP) as shared:
            assert (held, shared) == (True, False)
            async with theirs.attempt(1) as another:
                assert another
        async with theirs.attempt(GROUP) as handed_over:
            assert handed_over

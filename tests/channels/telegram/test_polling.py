from itertools import count
from pathlib import Path

import pytest

from bot.channels.telegram import client, polling
from tests.harness.bots import until
from tests.harness.rules import ApiError
from tests.harness.toys import noted


@pytest.mark.parametrize(
    "odd", [{"message": "text"}, {"message": {"chat": {"id": 2**70}}}, {"new_kind": {}}]
)
async def test_an_update_that_cannot_be_read_holds_up_nothing(phone, api, odd):
    api.push(**odd)
    assert await phone.say("/echo behind") == "behind"


async def test_an_update_that_comes_twice_is_applied_once(phone, bot, api):
    update = phone.post("/note one")
    await bot.settle()
    await bot.stop()
    api.enqueue(update)
    await bot.start()
    await phone.say("/note two")
    assert noted(bot, phone.chat) == ["one", "two"]


async def test_a_new_token_is_heard_though_its_updates_reuse_numbers(phone, bot, api):
    await phone.say("/echo old")
    await bot.stop()
    api.token, api.update_ids = "777:another", count(1000)
    await bot.restart(token=api.token)
    assert await phone.say("/echo new") == "new"


async def test_numbers_may_start_again_after_an_idle_week(phone, bot, api, monkeypatch):
    monkeypatch.setattr(polling, "HOLD_SECONDS", 0)
    await phone.say("/echo before")
    await bot.pass_time(days=7)
    api.update_ids = count(1000)
    assert await phone.say("/echo after") == "after"


async def test_a_poll_that_stalls_is_given_up(phone, bot, api, monkeypatch):
    await bot.stop()
    monkeypatch.setattr(polling, "HOLD_SECONDS", 0)
    monkeypatch.setattr(client, "CALL_SECONDS", 0.3)
    api.fail("getUpdates", 3600)
    await bot.start()
    assert "heard" in await phone.say("/echo heard")


async def test_polling_outlasts_a_second_poller_and_an_outage(phone, api):
    conflict = ApiError(409, "Conflict: terminated by other getUpdates request")
    api.fail("getUpdates", conflict, ApiError(502, "Bad Gateway"))
    assert await phone.say("/echo one") == "one"
    assert await phone.say("/echo two") == "two"


async def test_a_webhook_that_was_left_set_is_removed(phone, bot, api):
    await bot.stop()
    api.webhook = {"url": "https://bot.example/"}
    await bot.start()
    assert await phone.say("/echo polled") == "polled"


async def test_the_bot_starts_while_telegram_is_down(phone, bot, api):
    await bot.stop()
    api.fail("getMe", ApiError(502, "Bad Gateway"), ApiError(500, "Internal Server Error"))
    await bot.start()
    assert await phone.say("/echo up") == "up"


async def test_nothing_of_a_handled_message_stays_on_disk(phone, bot):
    await phone.say("/echo private words")
    assert bot.query("SELECT chat, body FROM inbox") == [(None, None)]
    await bot.pass_time(minutes=1)
    database = Path(bot.engine.url.database)
    files = database, database.with_suffix(".db-wal")
    assert b"private words" not in b"".join(file.read_bytes() for file in files)


async def test_stopping_finishes_what_was_taken(phone, bot, api):
    for number in range(20):
        phone.post(f"/echo {number}")
    await until(lambda: not api.updates)
    await bot.stop()
    assert phone.texts == [str(number) for number in range(20)]

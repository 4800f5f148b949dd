import time

import pytest

from bot.channels.telegram import client
from tests.harness.bots import until
from tests.harness.rules import ApiError


async def test_server_errors_are_retried_and_replies_stay_in_order(phone, bot, api):
    api.fail("sendMessage", ApiError(500, "Internal Server Error"), ApiError(502, "Bad Gateway"))
    phone.post("/echo one")
    await phone.say("/echo two")
    assert phone.texts == ["one", "two"]


async def test_a_send_that_times_out_is_made_again(phone, api, monkeypatch):
    monkeypatch.setattr(client, "CALL_SECONDS", 0.3)
    api.fail("sendMessage", 3600)
    assert "How many?" in await phone.say("/question")


async def test_a_429_is_obeyed(phone, api):
    api.fail("sendMessage", ApiError(429, "Too Many Requests: retry after 1", retry_after=1))
    asked_at = time.monotonic()
    [shown] = (await phone.say("/echo one")).shown
    assert shown.at >= asked_at + 1


@pytest.mark.parametrize(
    "trouble", [ApiError(429, "Too Many Requests", retry_after=1), ApiError(500, "Error")]
)
async def test_one_chats_trouble_delays_no_other(phone, bot, api, trouble):
    async def fail_one_chat(method, parameters):
        if parameters.get("chat_id") == phone.chat:
            raise trouble

    api.interfere = fail_one_chat
    other = bot.phone(2)
    phone.post("/echo stuck")
    other.post("/echo free")
    await until(lambda: other.texts == ["free"])
    api.interfere = None
    await bot.settle()
    assert phone.texts == ["stuck"]


async def test_a_reply_to_someone_who_blocked_the_bot_is_dropped(phone, api):
    api.fail("sendMessage", ApiError(403, "Forbidden: bot was blocked by the user"))
    assert await phone.say("/echo blocked") == ""
    assert await phone.say("/echo back") == "back"


async def test_a_reply_follows_a_group_that_became_a_supergroup(bot, api):
    moved = ApiError(400, "Bad Request: group chat was upgraded", migrate_to_chat_id=-1009)
    api.fail("sendMessage", moved)
    await bot.phone(1, group=-9).say("/echo hello")
    assert bot.phone(1, group=-1009).texts == ["hello"]


async def test_a_tap_that_is_too_old_to_answer_still_gets_its_reply(phone, api):
    await phone.say("/counter")
    api.fail("answerCallbackQuery", ApiError(400, "Bad Request: query is too old"))
    assert await phone.tap("Next") == "Count 2"


async def test_a_message_that_cannot_be_edited_is_sent_anew(phone, api):
    await phone.say("/counter")
    api.fail("editMessageText", ApiError(400, "Bad Request: message to edit not found"))
    screen = await phone.tap("Next")
    assert (screen, screen.in_place, screen.buttons[0]) == ("Count 2", False, "Next")


async def test_a_picture_that_is_refused_goes_as_a_document(phone, bot):
    bot.strict = False
    [shown] = (await phone.say("/file broken.png")).shown
    assert (shown.method, shown.files) == ("sendDocument", {"broken.png": b"words"})


async def test_markup_that_is_refused_goes_as_plain_text(phone, bot):
    bot.strict = False
    assert await phone.say("/raw <b>unclosed") == "unclosed"

import time

import pytest

from bot.channels.telegram.intake import SLOW_DOWN
from bot.channels.telegram.pacing import FLOOD_BURST, Pacer
from tests.harness.toys import noted


@pytest.fixture
async def guarded(bot, monkeypatch):
    """Flood limits on, without the wait for paced replies."""

    async def at_once(self, chat):
        pass

    monkeypatch.setattr(Pacer, "take_turn", at_once)
    await bot.restart(send_rate=30)
    return bot


async def test_a_flood_is_warned_once_and_others_are_served(guarded, phone):
    for number in range(3 * FLOOD_BURST):
        phone.post(f"/note {number}")
    assert await guarded.phone(2).say("/echo calm") == "calm"
    assert phone.texts.count(SLOW_DOWN) == 1
    admitted = noted(guarded, phone.chat)
    assert admitted[:FLOOD_BURST] == [str(number) for number in range(FLOOD_BURST)]
    assert len(admitted) < 2 * FLOOD_BURST


async def test_taps_are_answered_even_in_a_flood(guarded, phone, api):
    for _ in range(2 * FLOOD_BURST):
        api.push(callback_query=phone.callback("toast:"))
    await guarded.settle()
    assert SLOW_DOWN in phone.texts
    assert not api.open_taps


async def test_what_piled_up_during_an_outage_is_no_flood(guarded, phone, api):
    an_hour_ago = int(time.time()) - 3600
    api.push(callback_query=phone.callback("toast:"))
    for number in range(2 * FLOOD_BURST):
        api.push(message=phone.message(text="/note late", date=an_hour_ago + 10 * number))
    await guarded.settle()
    assert phone.texts[1:] == ["Noted late"] * 2 * FLOOD_BURST


async def test_a_private_bot_tells_a_stranger_their_id_and_stores_nothing(phone, bot):
    await bot.restart(allowed_users="1, 2")
    stranger = bot.phone(31415)
    assert "31415" in await stranger.say("/note hello")
    assert "private" in (await stranger.press("count:")).toast
    assert await bot.phone(31415, group=-100).say("/note hello") == ""
    assert bot.query("SELECT * FROM inbox") == []
    assert await phone.say("/note hello") == "Noted hello"


async def test_a_command_to_another_bot_gets_no_answer(bot):
    member = bot.phone(1, group=-100)
    assert await member.say("/echo@OtherBot hello") == ""
    assert await member.say("/echo@OurBot hello") == "hello"


async def test_a_sticker_gets_an_answer(phone):
    assert await phone.send_sticker()

import pytest

from bot.channels.telegram import rendering
from tests.harness.toys import PNG


def methods(screen):
    return [shown.method for shown in screen.shown]


async def test_peoples_text_stays_text(phone):
    screen = await phone.say("/echo a_b <i> & *c*")
    assert screen == "a_b <i> & *c*"
    assert screen.html == "<b>a_b &lt;i&gt; &amp; *c*</b>"


async def test_a_long_reply_is_split_with_its_buttons_last(phone):
    screen = await phone.say("/raw <b>" + "word " * 1000 + "</b>")
    assert [bool(shown.keys) for shown in screen.shown] == [False, True]
    assert screen.split() == ["word"] * 1000


async def test_a_tap_is_answered_and_edits_in_place(phone):
    first = await phone.say("/counter")
    second = await phone.tap("Next")
    assert second == "Count 2"
    assert methods(second) == ["answerCallbackQuery", "editMessageText"]
    assert second.shown[-1].message_id == first.shown[-1].message_id


async def test_a_double_tap_keeps_the_message_and_its_keyboard(phone, api):
    await phone.say("/counter")
    assert methods(await phone.tap("Same")) == ["answerCallbackQuery"]
    assert await phone.tap("Next") == "Count 2"


async def test_a_toast_is_the_taps_answer(phone):
    await phone.say("/counter")
    screen = await phone.tap("Toast")
    assert (methods(screen), screen.toast) == (["answerCallbackQuery"], "A & B")


async def test_buttons_work_after_a_restart(phone, bot):
    await phone.say("/counter")
    await bot.restart()
    assert await phone.tap("Next") == "Count 2"


async def test_a_tap_with_unknown_data_is_answered(phone, api):
    assert await phone.press("no such action")
    assert not api.open_taps


async def test_a_tap_on_an_inaccessible_message_gets_a_new_one(phone):
    assert methods(await phone.press("count:")) == ["answerCallbackQuery", "sendMessage"]


async def test_a_tap_under_a_picture_gets_a_new_message(phone):
    await phone.say("/file chart.png")
    assert methods(await phone.tap("Next")) == ["answerCallbackQuery", "sendMessage"]


@pytest.mark.parametrize(("name", "method"), [("a.png", "sendPhoto"), ("é_1.csv", "sendDocument")])
async def test_a_file_carries_its_caption_and_buttons(phone, name, method):
    screen = await phone.say(f"/file {name} Look")
    assert (methods(screen), screen, screen.files) == ([method], "Look", {name: PNG})
    assert "Next" in screen.buttons


async def test_a_caption_that_is_too_long_follows_its_file(phone):
    screen = await phone.say("/file a.csv " + "x" * 1025)
    assert (methods(screen), screen) == (["sendDocument", "sendMessage"], "x" * 1025)


async def test_a_file_over_telegrams_limit_is_explained(phone, monkeypatch):
    monkeypatch.setattr(rendering, "UPLOAD_BYTES", len(PNG) - 1)
    screen = await phone.say("/file a.csv Look")
    assert (screen, screen.files) == (f"Look\n\n{rendering.TOO_LARGE}", {})


async def test_a_copy_button(phone):
    assert (await phone.say("/question")).copies == {"Copy": "two"}


async def test_a_question_in_a_group_keeps_its_buttons_and_forces_one_members_reply(bot):
    question, invitation = (await bot.phone(7, group=-100).say("/question")).shown
    assert [key["text"] for key in question.keys] == ["2", "Copy"]
    assert invitation.parameters["reply_markup"] == {"force_reply": True, "selective": True}
    assert "tg://user?id=7" in invitation.parameters["text"]


async def test_a_reply_in_a_group_quotes_the_message_and_stays_in_its_topic(bot):
    member = bot.phone(7, group=-100)
    message = member.message(text="/echo hi", is_topic_message=True, message_thread_id=5)
    [shown] = (await member.deliver(message=message)).shown
    assert shown.parameters["message_thread_id"] == 5
    assert shown.parameters["reply_parameters"]["message_id"] == message["message_id"]

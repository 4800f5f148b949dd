from bot.features import ROUTES
from bot.features.welcome import DESCRIPTION, SHORT_DESCRIPTION
from tests.harness.bots import until


async def test_the_menu_and_descriptions_are_registered(bot, api):
    await until(lambda: len(api.profile) == 3 or api.refusals)
    assert {each["command"]: each["description"] for each in api.profile["commands"]} == ROUTES.menu
    assert api.profile["description"] == DESCRIPTION
    assert api.profile["short_description"] == SHORT_DESCRIPTION


async def test_the_bot_answers_before_and_after_a_restart(phone, bot):
    before = await phone.say("/help")
    await bot.restart()
    assert "APR" in before
    assert await phone.say("/help") == before

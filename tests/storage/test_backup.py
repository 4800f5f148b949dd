import asyncio
import stat

import pytest

from bot.settings import SetupError
from bot.storage.backup import back_up
from tests.harness.bots import LocalBot, until
from tests.harness.toys import noted


@pytest.fixture
def routes(toy_routes):
    return toy_routes


async def test_a_bot_restored_from_a_backup_taken_under_load_carries_on(phone, bot, api, tmp_path):
    copy, words = tmp_path / "copy.db", [str(number) for number in range(60)]
    for each in words:
        phone.post(f"/note {each}")
    await until(lambda: phone.texts)
    await asyncio.to_thread(back_up, bot.settings["database_url"], copy)
    await bot.stop()
    assert stat.S_IMODE(copy.stat().st_mode) == 0o600

    async with LocalBot(api, f"sqlite:///{copy}", bot.workers, bot.routes) as restored:
        await restored.phone(1).say("/note restored")
        assert noted(restored, phone.chat) == [*words, "restored"]


def test_a_backup_that_cannot_be_made_is_explained(database_url, tmp_path):
    for address, destination, complaint in [
        (database_url, tmp_path / "aprbot.db", "the database itself"),
        (database_url, tmp_path / "missing" / "copy.db", "No such file"),
        (f"sqlite:///{tmp_path / 'none.db'}", tmp_path / "copy.db", "no database"),
        ("postgresql:///aprbot", tmp_path / "copy.db", "pg_dump"),
    ]:
        with pytest.raises(SetupError, match=complaint):
            back_up(address, destination)
    assert [path.name for path in tmp_path.iterdir()] == ["aprbot.db"]

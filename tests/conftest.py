import os
import shutil
from contextlib import closing

import pytest

from bot.conversation.workers import Workers
from bot.features import ROUTES
from bot.settings import Settings
from bot.storage.database import Database
from tests.harness.bot_api import BotApi
from tests.harness.bots import LocalBot


@pytest.fixture(scope="session", autouse=True)
def _no_settings_from_outside():
    with pytest.MonkeyPatch.context() as patch:
        for name in [name for name in os.environ if name.startswith("APRBOT_")]:
            patch.delenv(name)
        yield


@pytest.fixture(scope="session")
def workers():
    """Shared, so that what jobs import is loaded once."""
    with closing(Workers(Settings.model_fields["worker_memory_mb"].default)) as workers:
        yield workers


@pytest.fixture(scope="session")
def empty_database(tmp_path_factory):
    path = tmp_path_factory.mktemp("empty") / "aprbot.db"
    Database.open(f"sqlite:///{path}").close()
    return path


@pytest.fixture
def database_url(empty_database, tmp_path):
    return f"sqlite:///{shutil.copy(empty_database, tmp_path)}"


@pytest.fixture
def routes():
    """What the bot answers. A test module overrides this to try handlers of its own."""
    return ROUTES


@pytest.fixture
async def api():
    async with BotApi() as api:
        yield api


@pytest.fixture
async def bot(api, database_url, workers, routes):
    async with LocalBot(api, database_url, workers, routes) as bot:
        yield bot


@pytest.fixture
def phone(bot):
    return bot.phone(1)

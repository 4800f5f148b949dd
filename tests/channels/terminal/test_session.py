from contextlib import closing

import pytest

from bot.channels.terminal.session import Session
from bot.conversation.conversation import Conversation
from bot.presentation.markup import plain
from bot.storage.database import Database
from tests.harness.bots import Clock
from tests.harness.toys import PNG


@pytest.fixture
def enter(routes, database_url, workers, tmp_path, monkeypatch):
    """Each line goes to a new session, as each `aprbot ask` does."""

    async def enter(line):
        shown = []
        await Session(Conversation(routes, database, workers, Clock()), shown.append).enter(line)
        return "\n\n".join(map(plain, shown))

    monkeypatch.chdir(tmp_path)
    with closing(Database.open(database_url)) as database:
        yield enter


@pytest.mark.parametrize("press", [":1", ":Next", ":nex"])
async def test_a_button_is_pressed_by_number_or_label(enter, press):
    assert await enter("/counter") == "Count 1\n\n[:1 Next]  [:2 Same]  [:3 Toast]"
    assert (await enter(press)).startswith("Count 2")


async def test_a_bare_number_is_never_a_button(enter):
    await enter("/counter")
    assert "Count" not in await enter("1")


@pytest.mark.parametrize("press", [":0", ":4", ":nothing", ":t"])
async def test_a_button_that_is_missing_or_in_doubt_gets_the_list(enter, press):
    assert await enter(press) == "There are no buttons to press yet."
    await enter("/counter")
    assert (await enter(press)).startswith(f"Which button is {press}? These are here:\n[:1 Next]")


async def test_a_copy_button_prints_its_text(enter):
    await enter("/question")
    assert await enter(":copy") == "two"


async def test_a_file_is_written_here_and_never_over_another(enter, tmp_path):
    assert f"Written to {tmp_path / '_chart.png'}" in await enter("/file ../chart.png")
    await enter("/file ../chart.png")
    assert (tmp_path / "_chart-2.png").read_bytes() == PNG


async def test_a_file_is_sent_with_a_caption_and_left_as_it_was(enter, tmp_path):
    (tmp_path / "my words").write_text("quiet")
    assert (await enter(':file "my words" a caption')).startswith("a caption")
    assert (tmp_path / "loud.txt").read_text() == "QUIET"
    assert (tmp_path / "my words").read_text() == "quiet"


async def test_a_file_that_is_not_there_is_explained(enter):
    assert await enter(":file gone.pdf") == "I can't read gone.pdf: No such file or directory."
    assert (await enter(":file")).startswith("Name the file")

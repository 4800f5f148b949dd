import json
import os
import sqlite3
import time
from contextlib import closing
from pathlib import Path

import pytest

from bot.conversation import conversation
from bot.conversation.conversation import APOLOGY, EXPLANATIONS
from bot.conversation.jobs import Failure
from bot.conversation.scratch import Scratch, remove_abandoned
from bot.logs import JsonFormatter
from tests.harness.bots import until
from tests.harness.rules import ApiError
from tests.harness.toys import noted


@pytest.fixture
def routes(toy_routes):
    return toy_routes


async def test_a_refusal_undoes_the_turn_and_says_why(phone, bot):
    assert await phone.say("/note refuse") == "I won't note that."
    assert noted(bot, phone.chat) == []


async def test_a_bug_is_undone_and_apologized_for_and_the_chat_goes_on(phone, bot):
    bot.strict = False
    assert await phone.say("/note bug") == APOLOGY
    assert await phone.say("/note next") == "Noted next"
    assert noted(bot, phone.chat) == ["next"]


async def test_a_bug_is_logged_with_its_place_but_not_with_what_was_said(phone, bot, caplog):
    bot.strict = False
    await phone.say("/note bug $412,345")
    [line] = [JsonFormatter().format(record) for record in caplog.records]
    assert "412,345" not in line
    assert json.loads(line)["error"] == "ValueError"
    assert json.loads(line)["traceback"][-1].endswith("in note")


async def test_a_wrong_statement_is_a_bug_and_is_not_retried(phone, bot):
    bot.strict = False
    with bot.engine.begin() as db:
        db.exec_driver_sql("DROP TABLE notes")
    assert await phone.say("/note one") == APOLOGY


async def test_a_locked_database_is_waited_for(phone, bot, caplog):
    await phone.say("/note one")
    with closing(sqlite3.connect(bot.engine.url.database)) as rival:
        rival.execute("BEGIN IMMEDIATE")
        phone.post("/note two")
        await until(lambda: "database is unavailable" in caplog.text)
        assert bot.api.updates, "what is not stored must not be acknowledged"
    await bot.settle()
    assert phone.texts == ["Noted one", "Noted two"]


async def test_a_full_database_is_waited_for_and_never_said_to_have_saved(phone, bot, caplog):
    def cap_pages(db, pages):
        db.exec_driver_sql(f"PRAGMA max_page_count = {pages}")

    words = "x" * 4000
    await bot.conversation.database.transact(cap_pages, 1)
    for _ in range(3):
        phone.post(f"/note {words}")
    await until(lambda: any(vars(each).get("reason") == "SQLITE_FULL" for each in caplog.records))
    assert len(phone.texts) <= len(noted(bot, phone.chat)) < 3
    await bot.conversation.database.transact(cap_pages, 10_000)
    await bot.settle()
    assert phone.texts == [f"Noted {words}"] * 3
    assert noted(bot, phone.chat) == [words] * 3


async def test_a_turn_that_waits_for_a_job_is_applied_once(phone, bot):
    assert await phone.say("/note slowly") == "Noted slowly"
    assert noted(bot, phone.chat) == ["slowly"]


async def test_jobs_read_attachments_and_write_in_a_folder_that_is_then_deleted(phone):
    screen = await phone.send_file("../../quiet.txt", b"hello")
    assert screen.files == {"loud.txt": b"HELLO"}
    folder = Path(screen)
    assert folder.parent.exists()
    assert not folder.exists()


async def test_a_photo_is_fetched_at_its_largest(phone):
    assert (await phone.send_photo(b"large")).files == {"loud.txt": b"LARGE"}


async def test_a_download_is_tried_again(phone, api):
    api.fail("getFile", ApiError(502, "Bad Gateway"))
    assert (await phone.send_file("a", b"a")).files == {"loud.txt": b"A"}


async def test_a_file_over_20_mb_is_explained(phone):
    screen = await phone.send_file("big.txt", bytes(20 * 2**20 + 1))
    assert screen == EXPLANATIONS[Failure.NOT_FETCHED]


async def test_a_slow_job_shows_its_notice_and_delays_only_its_own_chat(
    phone, bot, tmp_path, monkeypatch
):
    monkeypatch.setattr(conversation, "NOTICE_AFTER_SECONDS", 0)
    other = bot.phone(2)
    phone.post(f"/wait {tmp_path / 'go'}")
    phone.post("/echo after")
    await until(lambda: phone.texts)
    other.post("/echo meanwhile")
    await until(lambda: other.texts == ["meanwhile"])
    (tmp_path / "go").touch()
    await bot.settle()
    assert phone.texts == ["Still at it", "Done waiting", "after"]


@pytest.mark.parametrize(
    ("command", "reply"),
    [
        ("/overrun", EXPLANATIONS[Failure.TOO_SLOW]),
        ("/crash", EXPLANATIONS[Failure.CRASHED]),
        ("/object way", "No way."),
    ],
)
async def test_a_job_that_fails_is_explained(phone, command, reply):
    assert await phone.say(command) == reply


def test_only_old_scratch_folders_count_as_abandoned(tmp_path, monkeypatch):
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path))
    old, new = Scratch(fetch=None).folder, Scratch(fetch=None).folder
    os.utime(old, (0, time.time() - 7200))
    remove_abandoned()
    assert list(tmp_path.iterdir()) == [new]

import asyncio
import io
import subprocess
import sys

import pytest
from prompt_toolkit.application import create_app_session
from prompt_toolkit.input import create_pipe_input
from prompt_toolkit.output.plain_text import PlainTextOutput

from bot import app, cli
from bot.channels.terminal.prompt import interact
from bot.settings import load_settings
from tests.harness.bots import APRBOT, environment, until


@pytest.fixture(autouse=True)
def _local_setup(monkeypatch, tmp_path, database_url, toy_routes):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("APRBOT_DATABASE_URL", database_url)
    monkeypatch.setattr(app, "ROUTES", toy_routes)
    monkeypatch.setattr(cli, "log_to_stderr", lambda level: None)


def test_ask_prints_each_reply_as_plain_text(capsys):
    cli.main(["ask", "/echo a < b", "/counter", ":toast"])
    assert capsys.readouterr().out.split("\n\n")[::3] == ["a < b", "A & B"]


def test_ask_sends_its_files_with_the_first_message_as_their_caption(tmp_path, capsys):
    (tmp_path / "a").write_text("one ")
    (tmp_path / "b").write_text("two")
    cli.main(["ask", "--file", "a", "--file", "b", "both", "/echo then"])
    assert (tmp_path / "loud.txt").read_text() == "ONE TWO"
    assert capsys.readouterr().out == f"both\n\nWritten to {tmp_path / 'loud.txt'}\n\nthen\n\n"


def test_with_no_token_it_says_how_to_get_one_and_answers_piped_lines(monkeypatch, capsys):
    monkeypatch.setattr(sys, "stdin", io.StringIO("/echo one\n\n/echo two\n"))
    cli.main([])
    assert capsys.readouterr().out == f"{cli.NO_TOKEN}\none\n\ntwo\n\n"


async def test_the_prompt_completes_commands_and_recalls_the_last_line():
    screen = io.StringIO()
    with (
        app.open_conversation(load_settings()) as conversation,
        create_pipe_input() as keys,
        create_app_session(keys, PlainTextOutput(screen)),
    ):
        chatting = asyncio.create_task(interact(conversation))
        keys.send_text("/coun")
        await until(lambda: "/counter" in screen.getvalue())
        keys.send_text("ter\r")
        await until(lambda: "[:1 Next]" in screen.getvalue())
        keys.send_text("\x1b[A\r")  # the up arrow
        await until(lambda: screen.getvalue().count("Count 1") == 2)
        keys.close()
        await chatting
    assert screen.getvalue().count("Count 1") == 2


@pytest.mark.parametrize(
    ("arguments", "complaint"),
    [
        (["serve"], "aprbot: APRBOT_TOKEN is not set"),
        (["ask", "--file", "gone.pdf"], "aprbot: I can't read gone.pdf"),
    ],
)
def test_what_cannot_start_says_why(arguments, complaint):
    with pytest.raises(SystemExit, match=complaint):
        cli.main(arguments)


def test_backup(tmp_path):
    cli.main(["backup", "copy.db"])
    assert (tmp_path / "copy.db").read_bytes().startswith(b"SQLite format 3")


async def test_a_rejected_token_ends_the_program_with_one_line(api, database_url):
    env = environment(token="1:wrong", api_url=api.url, database_url=database_url)
    ended = await asyncio.to_thread(subprocess.run, [APRBOT], env=env, capture_output=True)
    assert ended.returncode == 1
    assert (
        ended.stderr == b"aprbot: APRBOT_TOKEN: Telegram rejected it. Check it with @BotFather.\n"
    )


def test_ask_loads_no_library_that_it_does_not_need():
    script = "import sys, bot.cli; bot.cli.main(['ask', '/help']); print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).splitlines()[-1]
    heavy = {"telegram", "aiohttp", "matplotlib", "numpy", "alembic", "prompt_toolkit"}
    assert heavy & set(loaded.split()) == set()
    assert "sqlalchemy" in loaded.split()

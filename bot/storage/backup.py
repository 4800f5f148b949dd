"""A consistent copy of a SQLite database that may be in use."""

import os
import sqlite3
from contextlib import closing
from pathlib import Path

from bot.settings import SetupError
from bot.storage.database import parse_url


def back_up(address: str, destination: Path) -> None:
    url = parse_url(address)
    if url.get_backend_name() != "sqlite":
        raise SetupError("This command copies SQLite. For PostgreSQL, use pg_dump.")
    source = Path(str(url.database))
    if not source.is_file():
        raise SetupError(f"There is no database at {source}.")
    if destination.exists() and destination.samefile(source):
        raise SetupError(f"{destination} is the database itself.")
    # An interrupted copy must not take the place of the last good one.
    partial = Path(f"{destination}.{os.getpid()}.partial")
    try:
        partial.touch(mode=0o600)
        try:
            with (
                closing(sqlite3.connect(source)) as live,
                closing(sqlite3.connect(partial)) as copy,
            ):
                live.backup(copy)
            partial.replace(destination)
        finally:
            partial.unlink(missing_ok=True)
    except (OSError, sqlite3.Error) as error:
        reason = getattr(error, "strerror", error)
        raise SetupError(f"The backup to {destination} failed: {reason}.") from None

"""The folder that holds a turn's files, and is deleted with them when the turn ends."""

import re
import shutil
import tempfile
import time
from collections.abc import Awaitable, Callable
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

from bot.conversation.messages import Attachment, File, Reply

_PREFIX = "aprbot-turn-"
_ABANDONED_SECONDS = 3600


class Scratch:
    def __init__(self, fetch: Callable[[Attachment, Path], Awaitable[Path]]) -> None:
        self._fetch = fetch
        self._fetched: dict[Attachment, Path] = {}
        self._folder: Path | None = None

    @property
    def folder(self) -> Path:
        """Made on first use, since most turns need none."""
        if self._folder is None:
            self._folder = Path(tempfile.mkdtemp(prefix=_PREFIX))
        return self._folder

    async def with_paths(self, value: Any) -> Any:
        """`value` with a path in place of each attachment, inside lists and tuples too."""
        if type(value) in (list, tuple):
            return type(value)([await self.with_paths(item) for item in value])
        if not isinstance(value, Attachment):
            return value
        if value not in self._fetched:
            # The sender chose the name, so only an ending such as .csv.gz is kept of it.
            ending = re.search(r"(\.[a-z0-9]{1,8}){1,2}\Z", value.name.lower())
            name = f"attachment-{len(self._fetched)}{ending[0] if ending else ''}"
            self._fetched[value] = await self._fetch(value, self.folder / name)
        return self._fetched[value]

    def locate(self, reply: Reply) -> Reply:
        """Make good the path of a file that a job named relative to its working directory."""
        if reply.file and isinstance(reply.file.content, Path):
            return replace(reply, file=File(reply.file.name, self.folder / reply.file.content))
        return reply

    def close(self) -> None:
        if self._folder:
            shutil.rmtree(self._folder, ignore_errors=True)


def remove_abandoned() -> None:
    """Delete the folders that a killed process left behind."""
    for folder in Path(tempfile.gettempdir()).glob(f"{_PREFIX}*"):
        with suppress(OSError):
            if time.time() - folder.stat().st_mtime > _ABANDONED_SECONDS:
                shutil.rmtree(folder)

"""Files that go into the terminal's conversation and come out of it."""

import re
import shutil
from io import BytesIO
from itertools import count
from pathlib import Path

from bot.conversation.messages import Attachment, File


def attach(path: Path) -> Attachment:
    """Raises `OSError` unless the file can be read."""
    path = path.expanduser()
    path.open("rb").close()
    return Attachment(str(path.resolve()), path.name, path.stat().st_size)


def write(file: File) -> str:
    """Put the file in the current folder, never over another, and say how that went."""
    content = file.content
    try:
        path = _free_path(file.name)
        source = content.open("rb") if isinstance(content, Path) else BytesIO(content)
        with source, path.open("xb") as destination:
            shutil.copyfileobj(source, destination)
    except OSError as error:
        return f"I couldn't write {file.name} in this folder: {error.strerror}."
    return f"Written to {path}"


def _free_path(name: str) -> Path:
    # The name may come from a scenario's, so it must not be able to name another folder.
    wanted = Path.cwd() / (re.sub(r"[^\w. -]", "_", name).lstrip(". -") or "file")
    paths = (wanted.with_stem(f"{wanted.stem}-{n}") if n > 1 else wanted for n in count(1))
    return next(path for path in paths if not path.exists())

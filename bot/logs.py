"""Log lines that cannot hold a token or anything that a person sent.

Exception messages and `%s` arguments quote their input, ours and libraries' alike, so neither is
written. A line has the fixed text of its event, the facts passed as `extra`, and a traceback's
types and places.
"""

import json
import logging
import sys
import traceback
from datetime import UTC, datetime

_STANDARD_FIELDS = {*vars(logging.makeLogRecord({})), "message", "asctime"}
_FROM_WORKER = "In the worker process:\n"


class JsonFormatter(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        line: dict[str, object] = {
            "time": datetime.fromtimestamp(record.created, UTC).isoformat(timespec="milliseconds"),
            "level": record.levelname.lower(),
            "logger": record.name,
            "event": str(record.msg).partition("\n")[0],
        }
        line |= {name: fact for name, fact in vars(record).items() if name not in _STANDARD_FIELDS}
        if record.exc_info and record.exc_info[1]:
            line["error"] = type(record.exc_info[1]).__name__
            line["traceback"] = places(record.exc_info[1])
        return json.dumps(line, default=str)


def log_to_stderr(level: int) -> None:
    """Log our own events from `level` up, and libraries' warnings."""
    handler = logging.StreamHandler()
    handler.setFormatter(JsonFormatter())
    logging.basicConfig(level=logging.WARNING, handlers=[handler])
    logging.getLogger("bot").setLevel(level)
    sys.excepthook = lambda *error: logging.critical("The program crashed", exc_info=error)


def keep_traceback(error: BaseException) -> None:
    """Note where `error` was raised, which pickling would lose."""
    error.add_note(_FROM_WORKER + "\n".join(places(error)))


def places(error: BaseException) -> list[str]:
    """A traceback without its messages."""
    frames = traceback.extract_tb(error.__traceback__)
    lines = [f"{frame.filename}:{frame.lineno} in {frame.name}" for frame in frames]
    for note in getattr(error, "__notes__", ()):
        if note.startswith(_FROM_WORKER):
            lines += note.splitlines()
    causes = error.exceptions if isinstance(error, BaseExceptionGroup) else [error.__cause__]
    for cause in filter(None, causes):
        lines += [f"Caused by {type(cause).__name__}:", *places(cause)]
    return lines

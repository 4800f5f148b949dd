"""Slow work, which a turn hands to a worker process.

A turn is a transaction, so it cannot wait. `Turn.offload` abandons the turn by raising the job; the
job runs with no transaction open; and the turn is played again, this time getting the result.
"""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from enum import StrEnum
from pathlib import Path
from typing import Any

_PROGRESS = "progress"  # a file in the job's working directory


@dataclass(frozen=True)
class Job:
    """A module-level function and picklable arguments. An `Attachment` arrives as a `Path`."""

    function: Callable[..., Any]
    arguments: tuple[Any, ...]
    seconds: float
    notice: str | None  # shown if the job turns out to be slow


class Failure(StrEnum):
    TOO_SLOW = "too slow"
    TOO_BIG = "too big"  # over the cap on memory
    CRASHED = "crashed"
    NOT_FETCHED = "not fetched"  # an attachment could not be had


class JobFailedError(Exception):
    def __init__(self, failure: Failure) -> None:
        super().__init__(failure)
        self.failure = failure


class JobWaitingError(Exception):
    def __init__(self, job: Job) -> None:
        super().__init__()
        self.job = job


def report_progress(share: float) -> None:
    """From inside a job, say how much of it is done."""
    Path(_PROGRESS).write_text(str(share))


def progress_in(folder: Path) -> float | None:
    with suppress(OSError, ValueError):  # none reported, or caught in mid-write
        return float((folder / _PROGRESS).read_text())
    return None

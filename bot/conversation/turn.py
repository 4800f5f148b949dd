"""One message being answered, with everything that a feature may touch while it does."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from datetime import datetime
from typing import Any, TypeVar, cast

from sqlalchemy import Connection

from bot.conversation.jobs import Job, JobWaitingError
from bot.conversation.messages import Incoming

T = TypeVar("T")


@dataclass
class Turn:
    incoming: Incoming
    db: Connection
    now: datetime
    bot_username: str | None  # None where there is no Telegram, as in the terminal
    job_outcomes: Iterator[Any]  # what each job so far returned, or the exception that it raised

    def offload(
        self,
        function: Callable[..., T],
        *arguments: Any,
        seconds: float = 30,
        notice: str | None = None,
    ) -> T:
        """Call `function` in a worker process. `bot.conversation.jobs` tells how."""
        for outcome in self.job_outcomes:
            if isinstance(outcome, Exception):
                raise outcome
            return cast(T, outcome)
        raise JobWaitingError(Job(function, arguments, seconds, notice))

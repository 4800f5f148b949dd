"""Where a person stands in a chat: their last result, and any question put to them."""

from dataclasses import dataclass
from datetime import datetime

from sqlalchemy import Connection

from bot.conversation.messages import Incoming
from bot.storage import people
from engine.loan import Value


class Awaited(Value):
    """The next text goes to the handler declared with `Routes.answer(action)`."""

    action: str
    data: str = ""
    reminder: str | None = None  # with one, the question stays open across commands
    outlasts_results: bool = False


@dataclass
class Session:
    last: str | None  # the id of a calculation
    awaited: Awaited | None

    @classmethod
    def load(cls, db: Connection, incoming: Incoming) -> "Session":
        last, awaited = people.load_session(db, incoming.person, incoming.chat)
        return cls(last, Awaited.model_validate_json(awaited) if awaited else None)

    def save(self, db: Connection, incoming: Incoming, now: datetime) -> None:
        awaited = self.awaited.model_dump_json() if self.awaited else None
        people.save_session(db, incoming.person, incoming.chat, self.last, awaited, now)

"""The parts of an update that we read. Nothing else, such as a person's name, reaches the inbox."""

import re
from typing import Annotated, Any

from pydantic import BaseModel, Field

from bot.conversation.messages import Attachment, Incoming

KINDS = ("message", "edited_message", "callback_query", "inline_query")

Id = Annotated[int, Field(gt=-(2**63), lt=2**63)]

_ADDRESSED_COMMAND = re.compile(r"(/\w+)@(\w+)")


class User(BaseModel):
    id: Id


class Chat(BaseModel):
    id: Id
    type: str


class Upload(BaseModel):
    file_id: str
    file_name: str | None = None
    file_size: int | None = None


class Message(BaseModel):
    message_id: int
    chat: Chat
    date: int = 0
    edit_date: int | None = None
    sender: User | None = Field(default=None, alias="from")
    message_thread_id: int | None = None
    is_topic_message: bool = False
    text: str | None = None
    caption: str | None = None
    document: Upload | None = None
    photo: tuple[Upload, ...] = ()  # one picture in several sizes, the largest last
    pinned_message: Any = Field(default=None, exclude=True)

    @property
    def in_group(self) -> bool:
        return self.chat.type != "private"

    @property
    def attachments(self) -> tuple[Attachment, ...]:
        upload = self.photo[-1] if self.photo else self.document
        if upload is None:
            return ()
        name = upload.file_name or ("photo.jpg" if self.photo else "file")
        return (Attachment(upload.file_id, name, upload.file_size),)


class Tap(BaseModel):
    id: str
    sender: User = Field(alias="from")
    message: Message | None = None
    data: str = ""


class InlineQuery(BaseModel):
    id: str
    sender: User = Field(alias="from")
    query: str = ""


class Update(BaseModel):
    update_id: Id
    message: Message | None = None
    edited_message: Message | None = None
    callback_query: Tap | None = None
    inline_query: InlineQuery | None = None

    @property
    def source(self) -> Message | None:
        """The message that was sent, edited or tapped."""
        tap = self.callback_query
        return tap.message if tap else self.message or self.edited_message

    @property
    def sent_at(self) -> int:
        """0 for a tap, which Telegram does not date."""
        message = self.message or self.edited_message
        return (message.edit_date or message.date) if message else 0

    def stored(self) -> str:
        return self.model_dump_json(by_alias=True, exclude_defaults=True)

    def incoming(self, bot_username: str) -> Incoming | None:
        """None if there is nothing in it for this bot to answer."""
        message = self.source
        if tap := self.callback_query:
            return Incoming(
                person=tap.sender.id,
                chat=message.chat.id if message else tap.sender.id,
                tap=_storable(tap.data),
                message_id=message.message_id if message else None,
                in_group=bool(message and message.in_group),
            )
        if message is None or message.sender is None or message.pinned_message:
            return None
        text = _addressed_to(bot_username, _storable(message.text or message.caption or ""))
        files, edited = message.attachments, self.edited_message is not None
        # With neither text nor file, these are people joining and live locations moving.
        if text is None or (not text and not files and (message.in_group or edited)):
            return None
        return Incoming(
            person=message.sender.id,
            chat=message.chat.id,
            text=text,
            files=files,
            message_id=message.message_id,
            edited=edited,
            in_group=message.in_group,
        )


def _addressed_to(bot_username: str, text: str) -> str | None:
    """The text without this bot's name, or None if it is a command to another bot."""
    if command := _ADDRESSED_COMMAND.match(text):
        ours = command[2].lower() == bot_username.lower()
        return command[1] + text[command.end() :] if ours else None
    first, _, rest = text.partition(" ")
    return rest if first.lower() == f"@{bot_username.lower()}" else text


def _storable(text: str) -> str:
    """PostgreSQL refuses a NUL in text."""
    return text.replace("\0", "")

"""Makes the outbox's calls: paced, retried, and reworded if Telegram refuses them."""

import logging
from typing import Any

from markupsafe import Markup
from telegram import InputFile
from telegram.error import BadRequest, ChatMigrated, Forbidden, TelegramError

from bot.channels.telegram.client import REFUSALS, Client, persist, reason
from bot.channels.telegram.monitor import Monitor, Step
from bot.channels.telegram.pacing import Pacer
from bot.presentation.markup import plain
from bot.storage.outbox import Call

_PLACEMENT = ("message_thread_id", "reply_parameters")

log = logging.getLogger(__name__)


class Sender:
    def __init__(self, client: Client, pacer: Pacer | None, monitor: Monitor) -> None:
        self._client = client
        self._pacer = pacer
        self._monitor = monitor

    async def deliver(self, call: Call) -> bool:
        """Return once the call has been made, or can never be: False if the bot is blocked."""
        try:
            with self._monitor.watching(Step.SENDING):
                await persist(lambda: self.attempt(call))
        except REFUSALS as refusal:
            facts = {"method": call.method, "reason": reason(refusal)}
            log.info("Telegram refused a call", extra=facts)
            self._monitor.calls.labels("refused").inc()
            if substitute := _substitute(call, refusal):
                return await self.deliver(substitute)
            return not isinstance(refusal, Forbidden)
        self._monitor.calls.labels("made").inc()
        return True

    async def attempt(self, call: Call) -> None:
        parameters = dict(call.parameters)
        if call.method == "editMessageText":
            # These are kept for the new message that stands in for an edit that fails.
            parameters = _without(parameters, *_PLACEMENT)
        if call.file is not None:
            field = call.method.removeprefix("send").lower()
            parameters[field] = InputFile(call.file, call.file_name)
        if self._pacer and "chat_id" in parameters:
            await self._pacer.take_turn(parameters["chat_id"])
        await self._client.call(call.method, parameters)


def _substitute(call: Call, refusal: TelegramError) -> Call | None:
    """The next best thing to a call that was refused. Each step asks for less, so they end."""
    parameters = call.parameters
    if isinstance(refusal, ChatMigrated) and refusal.new_chat_id != parameters.get("chat_id"):
        moved = _without(parameters, "message_id", *_PLACEMENT) | {"chat_id": refusal.new_chat_id}
        method = "sendMessage" if call.method == "editMessageText" else call.method
        return call._replace(method=method, parameters=moved)
    if not isinstance(refusal, BadRequest) or "not modified" in refusal.message:
        return None
    if call.method == "editMessageText":
        return Call("sendMessage", _without(parameters, "message_id"))
    if call.method == "sendPhoto":
        return call._replace(method="sendDocument")
    if "parse_mode" in parameters:
        log.warning("A reply is sent without its formatting and buttons")
        field = "text" if "text" in parameters else "caption"
        bare = {"chat_id": parameters["chat_id"], field: plain(Markup(parameters[field]))}
        return call._replace(parameters=bare)
    return None


def _without(parameters: dict[str, Any], *names: str) -> dict[str, Any]:
    return {name: value for name, value in parameters.items() if name not in names}

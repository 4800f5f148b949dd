"""Finds the handler for a message."""

import re
from collections import defaultdict
from dataclasses import replace
from difflib import get_close_matches
from pathlib import PurePath

from bot.conversation.messages import Attachment, RefusalError, Reply
from bot.conversation.results import STALE, Result, recall
from bot.conversation.routes import Handler, Replies, Routes
from bot.conversation.turn import Turn

PRIVATE_ONLY = "That is private, so I keep it out of groups. Ask me in a direct chat."
_COMMAND = re.compile(r"/([a-z]+)(.*)", re.IGNORECASE | re.DOTALL)


def route(routes: Routes, turn: Turn) -> list[Reply]:
    """Answer one message. Raises `RefusalError` when the turn must be undone and explained."""
    turn.routes = routes
    before = replace(turn.session)
    replies = as_list(_dispatch(turn))
    awaited = turn.session.awaited
    if awaited and awaited is before.awaited and not any(reply.toast for reply in replies):
        if not awaited.reminder:
            turn.session.awaited = None
        elif replies and not (turn.incoming.tap and replies[0].in_place):
            replies.append(Reply(awaited.reminder, asks=True))
    if turn.session != before:
        turn.session.save(turn.db, turn.incoming, turn.now)
    return replies


def as_list(replies: Replies) -> list[Reply]:
    return [replies] if isinstance(replies, Reply) else replies


def _dispatch(turn: Turn) -> Replies:
    incoming, text = turn.incoming, turn.incoming.text.strip()
    if incoming.tap is not None:
        return _tap(turn, incoming.tap)
    if incoming.files:
        return _files(turn, text)
    if command := _COMMAND.fullmatch(text):
        return run_command(turn, command[1].lower(), command[2].strip())
    if not text:
        raise RefusalError(
            "I can't read that kind of message. Type a quote, such as 400k 6.5% 30y."
        )
    awaited = turn.session.awaited
    answer = [turn.routes.answers[awaited.action]] if awaited else []
    for reader in (*answer, *turn.routes.readers):
        if (replies := reader(turn, text)) is not None:
            return replies
    return []


def run_command(turn: Turn, name: str, words: str) -> Replies:
    command = turn.routes.commands.get(name)
    if command is None:
        near = get_close_matches(name, turn.routes.commands, n=1)
        advice = f"Did you mean /{near[0]}?" if near else "/help lists what I can do."
        raise RefusalError(f"I have no command /{name[:32]}. {advice}")
    if command.private and turn.incoming.in_group:
        raise RefusalError(PRIVATE_ONLY)
    if turn.incoming.edited and not command.repeatable:
        raise RefusalError(f"Editing doesn't run /{name} again. Send it as a new message.")
    return command.handler(turn, words)


def _tap(turn: Turn, data: str) -> Replies:
    action, _, argument = data.partition(":")
    if handler := turn.routes.buttons.get(action):
        return handler(turn, argument)
    if view := turn.routes.views.get(action):
        id_, _, argument = argument.partition(":")
        return view(turn, Result(id_, recall(turn, id_), turn.preferences, argument))
    raise RefusalError(STALE, toast=True)


def _files(turn: Turn, caption: str) -> list[Reply]:
    """Each handler sees only the files that are its own."""
    incoming, handlers = turn.incoming, turn.routes.files
    batches: dict[Handler, list[Attachment]] = defaultdict(list)
    for file in incoming.files:
        handler = handlers.get(PurePath(file.name).suffix.lower(), handlers.get("*"))
        if handler is None:
            raise RefusalError("I can't read that file. Type the quote, such as 400k 6.5% 30y.")
        batches[handler].append(file)
    replies = []
    for handler, files in batches.items():
        turn.incoming = replace(incoming, files=tuple(files))
        replies += as_list(handler(turn, caption))
    return replies

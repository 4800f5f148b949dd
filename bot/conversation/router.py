"""Finds the handler for a message."""

from bot.conversation.messages import RefusalError, Reply
from bot.conversation.routes import Routes
from bot.conversation.turn import Turn


def route(routes: Routes, turn: Turn) -> list[Reply]:
    """Answer one message. Raises `RefusalError` when the turn must be undone and explained."""
    name, _, words = turn.incoming.text.removeprefix("/").partition(" ")
    if name not in routes.commands:
        raise RefusalError("I don't know that command. Try /help.")
    replies = routes.commands[name].handler(turn, words)
    return [replies] if isinstance(replies, Reply) else replies

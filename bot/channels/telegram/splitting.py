"""Cuts HTML into messages that Telegram accepts, each well formed by itself."""

import re
from collections.abc import Sequence

from markupsafe import Markup
from telegram.constants import MessageLimit

from bot.presentation.markup import plain

_TOKEN = re.compile(r"<[^>]+>|&#?\w+;|.", re.DOTALL)


def utf16_length(text: str) -> int:
    return len(text.encode("utf-16-le")) // 2


def fits(html: str, limit: int) -> bool:
    return html.count("</") <= MessageLimit.MESSAGE_ENTITIES and (
        utf16_length(html) <= limit or utf16_length(plain(Markup(html))) <= limit
    )


def split(html: str, limit: int = MessageLimit.MAX_TEXT_LENGTH) -> list[str]:
    """Formatting that spans a cut is closed before it and opened again after it."""
    if fits(html, limit):
        return [html]
    parts = []
    tokens = _TOKEN.findall(html)
    while tokens:
        cut = _cut(tokens, limit)
        still_open = _open_tags(tokens[:cut])
        closers = [f"</{tag[1:-1].split()[0]}>" for tag in reversed(still_open)]
        parts.append("".join(tokens[:cut] + closers))
        tokens = still_open + tokens[cut:] if tokens[cut:] else []
    return [part for part in parts if plain(Markup(part)).strip()]


def _cut(tokens: Sequence[str], limit: int) -> int:
    """How many tokens go in the next message: whole lines if it can, or else whole words."""
    length = entities = after_line = after_word = 0
    for index, token in enumerate(tokens):
        if token.startswith("<"):
            entities += not token.startswith("</")
        else:
            length += 1 if token.startswith("&") else utf16_length(token)
        if length > limit or entities > MessageLimit.MESSAGE_ENTITIES:
            return after_line or after_word or index
        if token == "\n":
            after_line = index + 1
        elif token == " ":
            after_word = index + 1
    return len(tokens)


def _open_tags(tokens: Sequence[str]) -> list[str]:
    tags: list[str] = []
    for token in tokens:
        if token.startswith("</"):
            tags.pop()
        elif token.startswith("<"):
            tags.append(token)
    return tags

"""The two ways in which reading a loan file stops short."""

from collections.abc import Mapping
from typing import TypeAlias

Answers: TypeAlias = Mapping[str, str]  # a question's topic, to the choice made


class TapeError(Exception):
    """The file cannot be read. The message tells its sender why, and what to do."""


class AmbiguityError(Exception):
    """The file reads in more than one way. Read it again with a choice under `topic`."""

    def __init__(self, question: str, topic: str, choices: Mapping[str, str]) -> None:
        super().__init__(question)
        self.topic = topic
        self.choices = choices  # each answer, to its label


def quoted(text: str, width: int = 30) -> str:
    """Text from a file, made fit to stand in a sentence."""
    shown = " ".join("".join(c if c.isprintable() else " " for c in text[: 4 * width]).split())
    return f"“{shown if len(shown) <= width else shown[: width - 1] + '…'}”"

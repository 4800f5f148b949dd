"""A question that must be answered before a figure can be trusted."""

from bot.language.spelling import describe, spell_clause
from bot.language.term import Term
from bot.language.terms import Clause
from engine.loan import Value


class Choice(Value):
    label: str
    words: str  # terms, or a command, read as though they had been typed

    @classmethod
    def of(cls, clause: Clause, label: str | None = None) -> "Choice":
        return cls(label=label or describe(clause), words=spell_clause(clause))


LEAVE_OUT = Choice(label="Leave it out", words="")


class Doubt(Value):
    question: str
    choices: tuple[Choice, ...] = ()
    label: str = ""  # what a typed answer is taken to follow, such as "rate"
    lacks_figure: bool = False  # only asks for the figure of `label`


def ask_for(term: Term, *more: Choice, why: str = "") -> Doubt:
    """The term's own question, with its common answers."""
    choices = [
        Choice(label=answer, words=f"no {term.key}" if answer == "None" else f"{term.key} {answer}")
        for answer in term.answers
    ]
    question = f"{why} {term.question}".strip()
    return Doubt(question=question, choices=(*more, *choices), label=term.key, lacks_figure=True)

"""One way to read a sentence."""

from collections.abc import Collection
from dataclasses import dataclass, field
from decimal import Decimal

from bot.language import vocabulary as v
from bot.language.doubts import Doubt
from bot.language.sentence import Item
from bot.language.term import Term
from bot.language.terms import Clause
from bot.language.tokens import Figure


class Strain:
    """What each awkwardness counts against a reading, sized against having to ask."""

    FILLER_BETWEEN = 0.25
    BY_POSITION_ALONE = 0.5
    WRONG_SIDE = 1
    SPARE_LOOSE_LABEL = 1.5
    INTERRUPTED = 2
    UNUSUAL = 2
    PAST_THE_NEXT_FIGURE = 1.5  # on top of the wrong side: "27y stay 10y"
    UNLIKELY = 3
    AGAINST_A_POINTER = 3  # "6.5% down of 10%"
    NO_LABEL_TO_GO_BY = 3  # on top of a question
    ACROSS_A_BREAK = 4
    REPEATED_LABEL = 5
    AWAY_FROM_ITS_GLUE = 6  # "2pts 30"
    ZERO_RATE = 6
    SAID_TWICE = 8
    SPARE_LABEL = 9
    QUESTION = 10
    SPARE_MISSPELLING = 12  # more than asking whether "apraisal 600" is the appraisal


@dataclass
class Layout:
    """Clauses and doubts go by the position of their figure among the items."""

    items: list[Item]
    settled: Collection[Term]  # already known, so no figure lands there by position alone
    clauses: dict[int, Clause] = field(default_factory=dict)
    doubts: dict[int, Doubt] = field(default_factory=dict)
    owners: dict[int, int] = field(default_factory=dict)  # the figure that each label took
    free: dict[int, Figure] = field(default_factory=dict)  # unplaced: each is asked about
    unlabelled: set[Term] = field(default_factory=set)
    ignored: list[str] = field(default_factory=list)
    strain: float = 0

    def has(self, term: Term) -> bool:
        asked = any(doubt.label == term.key for doubt in self.doubts.values())
        return asked or bool(self.values(term))

    def values(self, term: Term) -> list[Decimal]:
        return [c.value or Decimal(0) for c in self.clauses.values() if c.key == term.key]

    def fills(self, term: Term) -> bool:
        implied = term is v.AMOUNT and self.has(v.PRICE) and (self.has(v.DOWN) or self.has(v.LTV))
        return implied or term in self.settled or self.has(term)

    def beside(self, position: int, step: int) -> int | None:
        """The position of the clause that ends just before, or starts just after."""
        neighbour = self.owners.get(position + step, position + step)
        return neighbour if neighbour in self.clauses else None

    def put(self, position: int, clause: Clause | None) -> bool:
        if clause:
            self.clauses[position] = clause
            self.unlabelled.add(clause.term)
        return bool(clause)

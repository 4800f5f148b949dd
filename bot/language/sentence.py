"""A message as the grammar sees it: labels and figures, and what stood between them."""

from dataclasses import dataclass, field

from bot.language import vocabulary as v
from bot.language.figures import Unit
from bot.language.lexicon import Label, Mark, Switch
from bot.language.term import Term
from bot.language.terms import Clause
from bot.language.tokens import Figure


@dataclass
class Item:
    """A label or a figure."""

    text: str = ""
    label: Label | None = None
    figure: Figure | None = None
    after: set[Mark] = field(default_factory=set)  # what lies between it and the item before
    after_words: list[str] = field(default_factory=list)
    strange: bool = False  # an unknown word comes before it
    trailed: bool = False  # an unknown word comes straight after it
    glued: bool = False
    misspelled: bool = False
    relative: bool = False
    name: str | None = None
    per: Unit | None = None
    switches: dict[str, bool] = field(default_factory=dict)

    def names(self, *terms: Term) -> bool:
        return bool(self.label and self.label.terms[0] in terms)

    @property
    def is_set_apart(self) -> bool:
        return Mark.BREAK in self.after

    @property
    def is_in_strange_company(self) -> bool:
        return self.strange or self.trailed


@dataclass
class Sentence:
    items: list[Item] = field(default_factory=list)
    clauses: list[Clause] = field(default_factory=list)  # those that need no figure
    ignored: list[str] = field(default_factory=list)
    unmodelled: list[str] = field(default_factory=list)
    loose_switches: list[tuple[str, Switch]] = field(default_factory=list)
    marks: set[Mark] = field(default_factory=set)  # each kind that occurs anywhere


def takes_switches(meaning: object) -> bool:
    """Whether it is the label of something that can be financed or paid by the seller."""
    term = meaning.terms[-1] if isinstance(meaning, Label) else None
    return bool(term and (term.role or term in (v.FUNDING_FEE, v.BUYDOWN)))

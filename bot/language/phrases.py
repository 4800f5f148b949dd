"""Groups tokens into the labels and figures that the grammar pairs up."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from bot.language import vocabulary as v
from bot.language.fees import FEES, ORIGINATION
from bot.language.figures import Unit
from bot.language.lexicon import (
    LONGEST_PHRASE,
    MEANINGS,
    Label,
    Mark,
    Meaning,
    Switch,
    none_of,
    respelled,
)
from bot.language.term import Term
from bot.language.terms import Clause
from bot.language.tokens import Figure, Quoted, Token, Word, tokenize


@dataclass
class Item:
    """A label or a figure, with what stood between it and the item before."""

    text: str
    label: Label | None = None
    figure: Figure | None = None
    after: set[Mark] = field(default_factory=set)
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
    def takes_switches(self) -> bool:
        return bool(self.label and self.label.terms[-1].role) or self.names(
            v.FUNDING_FEE, v.BUYDOWN
        )


@dataclass
class Sentence:
    items: list[Item] = field(default_factory=list)
    clauses: list[Clause] = field(default_factory=list)  # those that need no figure
    ignored: list[str] = field(default_factory=list)
    unmodelled: list[str] = field(default_factory=list)
    loose_switches: list[tuple[str, Switch]] = field(default_factory=list)
    says_including: bool = False


class _Phrase(NamedTuple):
    token: Token
    meaning: Meaning | None = None
    misspelled: bool = False


def scan(text: str) -> Sentence:
    scanner = _Scanner(list(_phrases(list(tokenize(text)))))
    for position in range(len(scanner.phrases)):
        scanner.take(position)
    return scanner.sentence


def _phrases(tokens: list[Token]) -> Iterator[_Phrase]:
    """The longest phrase wins. Hyphens, strokes and emoji mean nothing."""
    tokens = [
        t for t in tokens if not isinstance(t, Word) or t.text[0].isalpha() or (t.text,) in MEANINGS
    ]
    typed = [token.text.casefold() if isinstance(token, Word) else "" for token in tokens]
    mended = [respelled(word) or word for word in typed]
    at = 0
    while at < len(tokens):
        token, length, meaning = tokens[at], 1, None
        for end in range(min(at + LONGEST_PHRASE, len(tokens)), at, -1):
            if meaning := MEANINGS.get(tuple(mended[at:end])):
                length = end - at
                break
        if isinstance(token, Word) and length > 1:
            token = replace(token, text=" ".join(word.text for word in tokens[at : at + length]))
        misspelled = typed[at : at + length] != mended[at : at + length]
        if misspelled and not isinstance(meaning, Label) and meaning is not Mark.UNMODELLED:
            meaning = meaning if isinstance(meaning, Switch | Unit) else None
        yield _Phrase(token, meaning, misspelled)
        at += length


class _Scanner:
    def __init__(self, phrases: list[_Phrase]) -> None:
        self.phrases = phrases
        self.sentence = Sentence()
        self.coming = Item("")  # gathers what is known of the next item

    @property
    def last(self) -> Item:
        return self.sentence.items[-1] if self.sentence.items else Item("")

    @property
    def adjacent(self) -> bool:
        return not self.coming.after and not self.coming.strange

    def take(self, position: int) -> None:
        token, meaning, misspelled = self.phrases[position]
        following = [
            p for p in self.phrases[position + 1 : position + 4] if p.meaning is not Mark.FILLER
        ]
        upcoming = following[0] if following else _Phrase(Word(""))
        if isinstance(token, Figure):
            self._add(token.text, figure=token)
        elif isinstance(token, Quoted) and self.last.takes_switches and self.adjacent:
            self.last.name = token.text
        elif isinstance(meaning, Label):
            self._label(token, meaning, misspelled, upcoming)
        elif isinstance(meaning, Switch):
            self._switch(token.text, meaning, upcoming)
        elif isinstance(meaning, Unit):
            self._recurrence(token.text.casefold(), meaning, upcoming)
        elif isinstance(meaning, Mark):
            self._mark(token.text, meaning, upcoming)
        elif meaning:
            self.sentence.clauses += meaning
        else:
            self._unknown(token)

    def _add(self, text: str, **fields: object) -> None:
        self.sentence.items.append(replace(self.coming, text=text, **fields))  # type: ignore[arg-type]
        self.coming = Item("")

    def _label(self, token: Token, label: Label, misspelled: bool, upcoming: _Phrase) -> None:
        term, word = label.terms[0], token.text.casefold()
        after_points = self.last.names(v.POINTS) and Mark.BREAK not in self.coming.after
        figure_follows = isinstance(upcoming.token, Figure) and upcoming.token.unit not in (
            Unit.YEARS,
            Unit.MONTHS,
        )
        if Mark.NEGATION in self.coming.after and not label.loose:
            name = upcoming.token.text if isinstance(upcoming.token, Quoted) else None
            self.sentence.clauses.append(
                Clause(key=term.key, name=name, negated=True) if name else none_of(term)
            )
            self.coming = Item("", after={Mark.BREAK})
        elif not term.scales and not misspelled:
            self.sentence.clauses.append(Clause(key=term.key))
        elif after_points and word in ("cost", "costs"):
            self.coming.after_words.append("for")
        elif after_points and term in (v.CREDIT, ORIGINATION) and not figure_follows:
            self.last.label = label  # "1 point lender credit"
        else:
            if (
                term is FEES
                and word == "fee"
                and self.coming.strange
                and self.coming.after_words[-1:] == self.sentence.ignored[-1:]
            ):
                self.coming.name, self.coming.strange = f"{self.sentence.ignored.pop()} fee", False
            glued = isinstance(token, Word) and token.glued
            self._add(token.text, label=label, misspelled=misspelled, glued=glued)

    def _switch(self, text: str, switch: Switch, upcoming: _Phrase) -> None:
        """It belongs to the fee just named, or else to the one about to be."""
        recent = [item for item in self.sentence.items[-2:] if item.takes_switches]
        fee_follows = (
            isinstance(upcoming.meaning, Label) and Item("", upcoming.meaning).takes_switches
        )
        if recent and not (fee_follows and Mark.BREAK in self.coming.after):
            recent[-1].switches[switch.field] = switch.on
        elif fee_follows:
            self.coming.switches[switch.field] = switch.on
        else:
            self.sentence.loose_switches.append((text, switch))

    def _recurrence(self, word: str, unit: Unit, upcoming: _Phrase) -> None:
        """It may follow its figure (200 monthly) or stand beside its label (monthly HOA)."""
        owners = [item for item in self.sentence.items[-2:] if _recurs(item.label) and not item.per]
        owned = owners and Mark.BREAK not in self.coming.after and word != "annual"
        if _recurs(upcoming.meaning) and " " not in word and not owned:
            self.coming.per = unit
        elif self.last.figure and self.last.figure.unit in (None, Unit.DOLLARS) and self.adjacent:
            self.last.figure = replace(self.last.figure, unit=unit)
        elif owners:
            owners[-1].per = unit

    def _mark(self, text: str, mark: Mark, upcoming: _Phrase) -> None:
        word = text.casefold()
        if mark is Mark.UNMODELLED:
            self.sentence.unmodelled.append(text)
        elif mark is Mark.INCLUDING:
            self.sentence.says_including = True
            self.coming.after.add(Mark.BREAK)
        elif mark is Mark.NEGATION and not isinstance(upcoming.meaning, Label):
            if (
                self.last.label
                and not self.last.label.loose
                and Mark.BREAK not in self.coming.after
                and not isinstance(upcoming.token, Figure)
                and word in ("none", "no", "waived", "nothing")
            ):
                self.sentence.clauses.append(none_of(self.last.label.terms[0]))  # "points: none"
                self.sentence.items.pop()
            else:
                self._unknown(Word(text))
        elif mark is Mark.RELATIVE or word == "ago":
            leads = word in ("by", "another", "additional", "minus")
            if leads and isinstance(upcoming.token, Figure):
                self.coming.relative = True
            elif (
                not leads
                and self.adjacent
                and (figures := [i for i in self.sentence.items[-2:] if i.figure])
            ):
                figures[-1].relative = True
        else:
            if mark is not Mark.FILLER:
                self.coming.after.add(mark)
            if mark is Mark.BREAK:
                self.coming.after -= {Mark.LATER, Mark.NEGATION}
                self.coming.strange = False
            self.coming.after_words.append(word)

    def _unknown(self, token: Token) -> None:
        if (
            isinstance(token, Quoted)
            and self.sentence.clauses[-1:]
            and self.sentence.clauses[-1].name == token.text
        ):
            return
        if self.last.figure and isinstance(token, Word) and token.glued:
            self.last.text += token.text
            self.last.figure = Figure(self.last.text, None)  # 30x, 4OO
            return
        self.last.trailed |= self.adjacent and not self.coming.after_words
        self.sentence.ignored.append(token.text)
        self.coming.after_words.append(token.text)
        self.coming.strange = True


def _recurs(meaning: Meaning | None) -> bool:
    scales = meaning.terms[0].scales if isinstance(meaning, Label) else ()
    return any(scale.unit is Unit.PER_MONTH for scale in scales)

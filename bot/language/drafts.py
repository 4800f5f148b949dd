"""A calculation that may still have questions to answer."""

from collections.abc import Sequence
from typing import NamedTuple

from bot.language import vocabulary as v
from bot.language.calculation import Calculation, Kind
from bot.language.doubts import Choice, Doubt, ask_for
from bot.language.fees import FEES
from bot.language.figures import Unit, money
from bot.language.gaps import amount_gap
from bot.language.reading import Reading
from bot.language.spelling import figure_of, mention
from bot.language.term import TERMS, Term
from bot.language.terms import Clause, Terms
from engine.loan import Value

_HOUSEHOLD = (v.INCOME, v.DEBTS)
TO_AFFORD = (*_HOUSEHOLD, v.DOWN, v.RATE, v.TERM, v.PMI, v.VA, v.PROPERTY_TAX, v.INSURANCE, v.HOA)


class Step(Value):
    """One question of a guided dialog."""

    offer: int = 0
    doubt: Doubt

    @classmethod
    def of(cls, term: Term, offer: int = 0, question: str | None = None) -> "Step":
        return cls(offer=offer, doubt=ask_for(term).but(question=question or term.question))

    @property
    def term(self) -> Term:
        return TERMS[self.doubt.label]


class Question(NamedTuple):
    offer: int
    doubt: Doubt
    step: int | None = None  # where a guided dialog stands


class Draft(Value):
    calculation: Calculation
    doubts: tuple[tuple[int, Doubt], ...] = ()  # each with the offer that it concerns
    ignored: tuple[str, ...] = ()
    before: Calculation | None = None
    view: str | None = None  # what to show in the end, if not the result itself
    steps: tuple[Step, ...] = ()
    revisiting: int | None = None  # the step that Back led to
    editing: bool = False  # its one question may be answered with any change
    nonce: str = ""  # tells this question's buttons from stale ones

    @classmethod
    def changing(cls, calculation: Calculation) -> "Draft":
        return cls(calculation=calculation.but(changed=bool(calculation.name)), before=calculation)

    def with_reading(self, reading: Reading, offer: int = 0) -> "Draft":
        terms, doubts = reading.terms, list(reading.doubts)
        useless = self._useless(terms)
        terms = terms.without(*(clause.term for clause in useless.clauses))
        said = [mention(clause) for clause in useless.clauses if not clause.negated]
        if self.calculation.kind is Kind.AFFORDABILITY and any(
            map(_may_be_a_debt, useless.clauses)
        ):
            terms = terms.without(v.DEBTS)  # so that it is asked for, as one sum
        if doubt := _price_or_loan(self.calculation.offers[offer].terms, terms):
            terms, doubts = terms.without(v.DOWN), [*doubts, doubt]
        return self.but(
            calculation=self.calculation.changed_by(terms, offer),
            doubts=(*self.doubts, *((offer, doubt) for doubt in doubts)),
            ignored=(*self.ignored, *reading.ignored, *said),
        )

    def next_question(self) -> Question | None:
        step = self.revisiting if self.revisiting is not None else self._first_open_step()
        if self.doubts:
            return Question(*self.doubts[0], step)
        if step is not None:
            offer, doubt = self.steps[step].offer, self.steps[step].doubt
            terms = self.calculation.offers[offer].terms
            if doubt.label == v.AMOUNT.key and terms.has_any(v.AMOUNT, v.PRICE, v.DOWN):
                doubt = amount_gap(terms) or doubt
            return Question(offer, doubt, step)
        gap = self.calculation.first_gap()
        return Question(*gap) if gap else None

    def answered(self, question: Question, reading: Reading, *, chosen: bool = False) -> "Draft":
        """An answer about something else is kept, and the question is put again."""
        term = TERMS.get(question.doubt.label)
        beside_the_point = term and not reading.doubts and not _covers(reading.terms, term)
        stays_open = beside_the_point and not chosen and not self.editing
        rest = self.doubts if stays_open else self.doubts[1:]
        draft = self.but(doubts=(), revisiting=self.revisiting if reading.doubts else None)
        draft = draft.with_reading(reading, question.offer)
        return draft.but(doubts=(*draft.doubts, *rest))

    def back_from(self, question: Question) -> "Draft":
        return self.but(doubts=(), revisiting=max((question.step or 0) - 1, 0))

    def settled(self, question: Question) -> list[Term]:
        terms = self.calculation.terms_of(question.offer)
        known = [term for term in (v.RATE, v.TERM) if term in terms]
        return [*known, v.AMOUNT] if terms.has_amount else known

    def _first_open_step(self) -> int | None:
        for at, step in enumerate(self.steps):
            terms = self.calculation.offers[step.offer].terms
            if not _covers(terms, step.term) or (step.term is v.AMOUNT and amount_gap(terms)):
                return at
        return None

    def _useless(self, terms: Terms) -> Terms:
        if self.calculation.kind is Kind.AFFORDABILITY:
            return terms.without(*TO_AFFORD)
        if self.calculation.kind is Kind.REFINANCE:
            return terms.only(*_HOUSEHOLD, v.DOWN)
        return terms.only(*_HOUSEHOLD, v.CASH_OUT)


def _covers(terms: Terms, term: Term) -> bool:
    alike: dict[Term, Sequence[Term]] = {
        v.AMOUNT: (v.PRICE,),
        v.POINTS: (v.POINTS_COST,),
        FEES: [fee.term for fee in terms.fees if fee.term is not v.POINTS_COST],
    }
    return terms.has_any(term, *alike.get(term, ()))


def _may_be_a_debt(clause: Clause) -> bool:
    return clause.unit in (Unit.DOLLARS, Unit.PER_MONTH) and clause.charge.value < 5_000


def _price_or_loan(known: Terms, changes: Terms) -> Doubt | None:
    """A down payment on top of a bare amount leaves open which that amount was."""
    amount, down = known.number(v.AMOUNT), changes.get(v.DOWN)
    if (
        not amount
        or not down
        or not down.value
        or changes.has_amount
        or known.has_any(v.PRICE, v.DOWN)
    ):
        return None
    choices = (
        Choice(label=f"The {word}", words=f"{term.key} {money(amount)}, down {figure_of(down)}")
        for word, term in (("price", v.PRICE), ("loan", v.AMOUNT))
    )
    question = f"With {figure_of(down)} down, is {money(amount)} the home's price or the loan?"
    return Doubt(question=question, choices=tuple(choices))

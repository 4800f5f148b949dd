"""Fits one figure to one term, or words the question when it does not fit."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal
from enum import IntEnum
from typing import NamedTuple

from bot.language import vocabulary as v
from bot.language.doubts import LEAVE_OUT, Choice, Doubt, ask_for
from bot.language.figures import Unit, listed, written
from bot.language.lexicon import none_of
from bot.language.spelling import figure_of, noun
from bot.language.term import TERMS, Scale, Term, within
from bot.language.terms import Clause
from bot.language.tokens import Figure

_MONEY = (Unit.DOLLARS, Unit.PER_MONTH, Unit.PER_YEAR)
_PERIODS = (Unit.YEARS, Unit.MONTHS, Unit.NTH_MONTH)
_PARTS = {v.ARM: (2,), v.CAPS: (2, 3), v.BUYDOWN: (2, 3, 4)}
_SLIPS = (1000, 100, Decimal("0.1"), Decimal("0.01"), Decimal("0.001"))  # of the decimal point


class Grade(IntEnum):
    USUAL = 0
    LIKELY = 1
    UNLIKELY = 2
    REFUSED = 3


class Fit(NamedTuple):
    grade: Grade
    clause: Clause
    scale: Scale


def fits(terms: Sequence[Term], figure: Figure) -> list[Fit]:
    """The best ways to read the figure as one of the terms. Two or more means it is ambiguous."""
    found = sorted(
        (fit for term in terms for fit in _fits(term, term.scales, figure)),
        key=lambda fit: fit.grade,
    )
    good = [fit for fit in found if fit.grade <= Grade.LIKELY]
    best = good or [fit for fit in found if fit.grade == found[0].grade]
    if figure.value == 0:
        return best[:1]
    return list({fit.clause: fit for fit in reversed(best)}.values())[::-1]


def likely(term: Term, figure: Figure) -> Clause | None:
    found = fits([term], figure)
    return found[0].clause if len(found) == 1 and found[0].grade <= Grade.LIKELY else None


def usual(term: Term, figure: Figure) -> Clause | None:
    return next((fit.clause for fit in fits([term], figure) if fit.grade is Grade.USUAL), None)


def month_for(term: Term, figure: Figure) -> int | None:
    """The figure as the period that goes with a term such as `penalty 2% 3y`."""
    found = _fits(term, term.timing[1], figure) if term.timing else ()
    return next((int(fit.clause.value or 0) for fit in found if fit.grade <= Grade.LIKELY), None)


def _fits(term: Term, scales: Sequence[Scale], figure: Figure) -> Iterator[Fit]:
    for scale in scales:
        implied = figure.unit is None and scale.implied
        if (
            implied
            or figure.unit is scale.unit
            or (figure.unit is Unit.DOLLARS and scale.unit in _MONEY)
        ):
            if figure.value is not None:
                yield _fit(term, scale, figure, figure.value)
            if (
                figure.alternative
                and scale.unit is Unit.PERCENT
                and term.role is None
                and len(scales) == 1
            ):
                yield _fit(term, scale, figure, figure.alternative)


def _fit(term: Term, scale: Scale, figure: Figure, value: Decimal) -> Fit:
    if term is v.CREDIT:
        value = abs(value)  # forms print a credit with a minus
    values = figure.parts or (value,)
    kept = value * 12 if scale.unit is Unit.YEARS else value
    unit = Unit.MONTHS if scale.unit in _PERIODS else scale.unit
    places = 2 if unit in _MONEY else 6 if unit in (Unit.PERCENT, Unit.RATIO) else 0
    clause = Clause(key=term.key, value=kept, unit=unit, parts=figure.parts)
    well_formed = kept.scaleb(places) % 1 == 0 and (
        not figure.parts or _is_shaped(term, figure.parts)
    )
    if (
        value == 0
        and not figure.parts
        and term not in (v.AMOUNT, v.PRICE, v.TERM, v.STAY, v.INCOME, v.LTV)
    ):
        keeps_zero = term in (v.RATE, v.PAR, v.INDEX, v.MARGIN, v.FLOOR, v.APR)
        return Fit(Grade.LIKELY, clause if keeps_zero else none_of(term), scale)
    if not well_formed or not all(within(each, scale.limits) for each in values):
        return Fit(Grade.REFUSED, clause, scale)
    if not all(within(each, scale.likely) for each in values):
        return Fit(Grade.UNLIKELY, clause, scale)
    return Fit(Grade.USUAL if scale.usual(value) else Grade.LIKELY, clause, scale)


def _is_shaped(term: Term, parts: tuple[Decimal, ...]) -> bool:
    return len(parts) in _PARTS[term] and (
        term is not v.ARM or all(part % 1 == 0 for part in parts)
    )


def query(found: list[Fit], figure: Figure) -> Doubt:
    """Ask about a figure that is ambiguous or unlikely, with its likeliest meanings as choices."""
    grade, clause, scale = found[0]
    term, name = clause.term, noun(clause.term)
    choices = []
    if grade <= Grade.LIKELY:
        question = f"Is the {name} {listed([figure_of(fit.clause) for fit in found], 'or')}?"
    else:
        question = f"“{figure.text}” is unusual for the {name}. What did you mean?"
        if grade is Grade.REFUSED:
            question = (
                f"“{figure.text}” can't be the {name}: {_limits(term, scale)}. What did you mean?"
            )
        others = [usual(TERMS[key], figure) for key in term.mistaken_for]
        choices += [Choice.of(other) for other in others if other]
        if not choices and (mended := _mended(term, figure)):
            choices.append(Choice.of(mended, figure_of(mended)))
    if grade is not Grade.REFUSED:
        choices += [Choice.of(fit.clause, figure_of(fit.clause)) for fit in found]
    if term not in (v.AMOUNT, v.RATE, v.TERM):
        choices.append(LEAVE_OUT)
    elif not choices:
        choices += ask_for(term).choices
    return Doubt(question=question, choices=tuple(choices), label=term.key)


def _limits(term: Term, scale: Scale) -> str:
    if scale.unit is Unit.RATIO:
        return f"it is written like {term.answers[1]}"
    if scale.unit in _PERIODS:
        return "I take whole months, from 1 month to 50 years"
    unit = Unit.COUNT if term is v.POINTS else scale.unit
    least, most = (written(Decimal(str(limit)), unit) for limit in scale.limits)
    return f"I take {least} to {most}"


def _mended(term: Term, figure: Figure) -> Clause | None:
    """The figure with its sign or its decimal point put right."""
    if not figure.value or figure.parts or term.scales[0].unit in _PERIODS:
        return None
    slips = (1, *_SLIPS, 1_000_000) if term in (v.AMOUNT, v.PRICE) else (1, *_SLIPS[1:])
    moved = (replace(figure, value=abs(figure.value) * slip, alternative=None) for slip in slips)
    return next(filter(None, (likely(term, each) for each in moved)), None)

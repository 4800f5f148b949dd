"""Pairs labels with figures.

A label may take the figure before it or the one after. Each way of pairing them all is a layout,
and the layout that strains least is the reading. If two tie, the person is asked.
"""

from collections.abc import Collection, Iterator
from dataclasses import replace
from typing import NamedTuple

from bot.language import vocabulary as v
from bot.language.doubts import LEAVE_OUT, Choice, Doubt, ask_for
from bot.language.figures import Unit
from bot.language.fitting import Grade, fits, query
from bot.language.lexicon import Label, Mark
from bot.language.phrases import Item, Sentence
from bot.language.placing import Layout, place_unlabelled, stray
from bot.language.spelling import describe
from bot.language.term import Side, Term
from bot.language.terms import Clause

_A_QUESTION = 10  # the strain of having to ask, against which the others are sized
_BEAM = 24


class Pairing(NamedTuple):
    label: int
    figure: int | None
    strain: float
    outcome: Clause | Doubt | None


def best_layouts(sentence: Sentence, settled: Collection[Term]) -> list[Layout]:
    beam: list[tuple[float, tuple[Pairing, ...]]] = [(0, ())]
    for at, item in enumerate(sentence.items):
        if item.label:
            options = list(_pairings(sentence, at, item.label))
            grown = [
                # Credit for using a figure stands in for the questions that leftovers will raise.
                (cost + option.strain - 3 * (option.figure is not None), (*chosen, option))
                for cost, chosen in beam
                for option in options
                if option.figure is None or not chosen or chosen[-1].figure != option.figure
            ]
            beam = sorted(grown, key=lambda entry: entry[0])[:_BEAM]
    layouts = [
        _lay_out(sentence.items, chosen, settled)
        for cost, chosen in beam
        if cost < beam[0][0] + 2 * _A_QUESTION
    ]
    least = min(layout.strain for layout in layouts)
    return [layout for layout in layouts if layout.strain == least]


def _pairings(sentence: Sentence, at: int, label: Label) -> Iterator[Pairing]:
    items, item, term = sentence.items, sentence.items[at], label.terms[0]
    for where in (at - 1, at + 1):
        if 0 <= where < len(items) and (pairing := _pair(items, at, where, label)):
            yield pairing
    if item.switches and not label.loose:
        yield Pairing(at, None, 5, Clause(key=label.terms[-1].key, name=item.name, **item.switches))
    elif label.loose:
        yield Pairing(at, None, 2 if term is v.PRICE else 1.5, None)
    elif item.misspelled:
        meant = Choice(label=f"Yes, {term.key}", words=term.key)
        question = f"By “{item.text}”, did you mean {term.key}?"
        yield Pairing(at, None, 0, Doubt(question=question, choices=(meant, LEAVE_OUT)))
    elif term in (v.AMOUNT, v.RATE, v.TERM, v.APR, v.PAYMENT, *v.IRRELEVANT):
        yield Pairing(
            at, None, _A_QUESTION + 2 if term is not v.APR else 5, None
        )  # "what is my APR?"
    else:
        doubt = ask_for(term)
        yield Pairing(
            at,
            None,
            0,
            doubt if "None" in term.answers else doubt.but(choices=(*doubt.choices, LEAVE_OUT)),
        )


def _pair(items: list[Item], at: int, where: int, label: Label) -> Pairing | None:
    item, figure, follows = items[at], items[where].figure, where > at
    if figure is None or (not follows and item.text.casefold() in ("at", "@", "over")):
        return None
    if item.per and figure.unit in (None, Unit.DOLLARS):
        figure = replace(figure, unit=item.per)
    found = fits(label.terms, figure)
    if not found:
        return None
    grade, clause, scale = found[0]
    between = items[max(at, where)]
    # The form that `spell` writes, a label and then a figure with its unit, is taken as meant.
    stated = follows and not label.loose and figure.unit is scale.unit
    sure = len(found) == 1 and (grade <= Grade.LIKELY or (stated and grade is Grade.UNLIKELY))
    if label.loose and (grade > Grade.LIKELY or Mark.BREAK in between.after or between.strange):
        return None
    strain = (
        (0, 2, 3 if sure else 0, 0.5)[grade]
        + 0.25 * bool(between.after_words)
        + 2 * between.strange
    )
    strain += 4 * (Mark.BREAK in between.after and Mark.POINTER not in between.after)
    strain += clause.term.side is (Side.BEFORE if follows else Side.AFTER)
    if not follows and at + 1 < len(items) and items[at + 1].figure:
        strain += 3 * (
            Mark.POINTER in items[at + 1].after
            and Mark.BREAK not in items[at + 1].after
            and clause.term is not v.POINTS
        )
    if follows and item.glued:
        strain += 6
    if items[where].relative:
        return Pairing(at, where, strain, None)
    if not sure:
        return Pairing(at, where, strain, query(found, figure))
    clause = clause.but(name=item.name, **item.switches)
    if clause.term is v.POINTS and item.switches:
        clause = clause.but(name=None)
    if item.misspelled and not label.loose:
        question = f"By “{item.text}”, did you mean {clause.key}?"
        yes = Choice.of(clause, f"Yes: {describe(clause)}")
        return Pairing(
            at,
            where,
            strain - 1,
            Doubt(question=question, choices=(yes, LEAVE_OUT), label=clause.key),
        )
    return Pairing(at, where, strain, clause)


def _lay_out(items: list[Item], pairings: tuple[Pairing, ...], settled: Collection[Term]) -> Layout:
    layout = Layout(items, settled)
    for label, figure, strain, outcome in pairings:
        layout.strain += strain
        at = label if figure is None else figure
        if figure is not None:
            layout.owners[label] = figure
        if isinstance(outcome, Clause):
            layout.clauses[at] = outcome
        elif outcome:
            layout.doubts[at] = outcome
        elif figure is not None and (unplaced := items[figure].figure):
            layout.doubts[at] = stray(layout, at, unplaced)
    asked = len(layout.doubts)
    place_unlabelled(layout)
    layout.strain += 3 * (len(layout.doubts) - asked)  # a question with no label to go by is worse
    given = {clause.key for clause in layout.clauses.values()}
    given |= {v.POINTS.key} if v.POINTS_COST.key in given else set()
    for at, doubt in list(layout.doubts.items()):
        if doubt.lacks_figure and doubt.label in given:  # "2 points; are the points worth it?"
            del layout.doubts[at]
            layout.strain += 5
    distinct = {(clause.slot, clause.value, clause.parts) for clause in layout.clauses.values()}
    clashes = len(distinct) - len({slot for slot, _, _ in distinct})
    layout.strain += _A_QUESTION * (len(layout.doubts) + clashes) + 1.25 * _oddities(layout)
    return layout


def _oddities(layout: Layout) -> int:
    """Pairs of figures that are each plausible, but the wrong way round."""
    values = {(clause.term, clause.unit): clause.value or 0 for clause in layout.clauses.values()}
    ordered = (
        (v.DOWN, v.AMOUNT, Unit.DOLLARS),
        (v.DOWN, v.PRICE, Unit.DOLLARS),
        (v.AMOUNT, v.PRICE, Unit.DOLLARS),
        (v.RATE, v.APR, Unit.PERCENT),
        (v.STAY, v.TERM, Unit.MONTHS),
    )
    return sum(
        values[less, unit] > values[more, unit]
        for less, more, unit in ordered
        if (less, unit) in values and (more, unit) in values
    )

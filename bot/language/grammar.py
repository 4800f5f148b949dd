"""Pairs labels with figures.

A label may take the figure before it or the one after. Each way of pairing them all is a layout,
and the layout that strains least is the reading. If two tie, the person is asked.
"""

from collections.abc import Collection, Iterator
from dataclasses import replace
from typing import NamedTuple

from bot.language import vocabulary as v
from bot.language.doubts import LEAVE_OUT, Doubt, ask_for
from bot.language.fees import FEES
from bot.language.figures import Unit
from bot.language.fitting import Grade, fits, likely, usual
from bot.language.layout import Layout, Strain
from bot.language.lexicon import Label, Mark
from bot.language.placing import place_unlabelled
from bot.language.queries import (
    about_a_fit,
    about_a_misspelling,
    about_a_stray,
    about_a_sum_paid,
    about_brackets,
)
from bot.language.sentence import Item, Sentence, takes_switches
from bot.language.term import Side, Term
from bot.language.terms import Clause
from bot.language.tokens import Figure

_BEAM = 24
_EFFORT = 500  # layouts × items, so that a long message cannot hold up other chats
_A_FIGURE_USED = 3  # while searching, stands in for the questions that leftovers will raise
_PREPOSITIONS = ("at", "@", "over")
_JOINERS = {"and", "plus", "+", "with", "w", "including", "incl", "excluding", "before", "after"}
_STANDING = {"is", "are", "was", "set", "now", "currently", "today"}  # "SOFR is now at 4.3"
# With no figure these are asked about, since they change the answer. Other labels are just talk.
_NEED_A_FIGURE = (
    v.DOWN,
    v.POINTS,
    v.CREDIT,
    FEES,
    v.PMI,
    v.ARM,
    v.INTEREST_ONLY,
    v.BALLOON,
    v.BUYDOWN,
    v.PENALTY,
    v.EXTRA,
    v.LUMP,
)
_ASKED_ANYWAY = (v.AMOUNT, v.PRICE, v.RATE, v.TERM, v.PAYMENT)
_ADDITIVE = (v.INCOME.key, v.DEBTS.key)  # a household may well have two
# Pairs in which the first is seldom the larger, and the strain when it is. A stay's and an APR's
# are set to tie with the other reading of "7y stay 30y" and "6.72% apr 6.5%", so that we ask.
_ORDERED = {
    (v.DOWN, v.AMOUNT, Unit.DOLLARS): 1.25,
    (v.DOWN, v.PRICE, Unit.DOLLARS): 1.25,
    (v.AMOUNT, v.PRICE, Unit.DOLLARS): 1.25,
    (v.RATE, v.APR, Unit.PERCENT): 2.5,
    (v.STAY, v.TERM, Unit.MONTHS): 0.5,
}


class Pairing(NamedTuple):
    label: int
    figure: int | None
    strain: float
    outcome: Clause | Doubt | str | None  # a string is ignored, and named as such


def best_layouts(sentence: Sentence, settled: Collection[Term]) -> list[Layout]:
    """The reading, then any that are as good and raise no question."""
    items = sentence.items
    beam: list[tuple[float, tuple[Pairing, ...]]] = [(0, ())]
    width = max(2, min(_BEAM, _EFFORT // (len(items) + 1)))
    for at, item in enumerate(items):
        if item.label:
            options = [
                *_with_a_figure(items, at, item.label),
                *_across_an_at(items, at, item.label),
                _with_none(items, at, item.label),
            ]
            grown = [
                (
                    cost + option.strain - _A_FIGURE_USED * (option.figure is not None),
                    (*chosen, option),
                )
                for cost, chosen in beam
                for option in options
                if option.figure is None or not chosen or chosen[-1].figure != option.figure
            ]
            beam = sorted(grown, key=lambda entry: entry[0])[:width]
    layouts: list[Layout] = []
    for _, chosen in beam:
        # Placing the rest only adds strain, so most need not be laid out at all.
        if not layouts or sum(each.strain for each in chosen) <= min(x.strain for x in layouts):
            layouts.append(_lay_out(items, chosen, settled))
    least = min(layout.strain for layout in layouts)
    best, *rivals = (layout for layout in layouts if layout.strain == least)
    best.doubts |= {at: about_a_stray(best, at) for at in best.free}
    return [best, *(rival for rival in rivals if not rival.doubts and not rival.free)]


def _with_none(items: list[Item], at: int, label: Label) -> Pairing:
    item, term = items[at], label.terms[0]
    if label.loose:
        return Pairing(at, None, Strain.SPARE_LOOSE_LABEL + (term is v.PRICE) / 2, None)
    if item.switches:
        clause = Clause(key=label.terms[-1].key, name=item.name, **item.switches)
        return Pairing(at, None, Strain.REPEATED_LABEL, clause)
    if term is v.APR:  # "what is my APR?"
        return Pairing(at, None, Strain.REPEATED_LABEL, None)
    if item.misspelled and (not term.scales or (term in _NEED_A_FIGURE and len(item.text) > 5)):
        return Pairing(at, None, Strain.REPEATED_LABEL, about_a_misspelling(item, term))
    if item.misspelled:
        return Pairing(at, None, Strain.SPARE_MISSPELLING, item.text)
    if term in _NEED_A_FIGURE or (len(items) == 1 and term.question):
        doubt = ask_for(term)
        choices = doubt.choices if "None" in term.answers else (*doubt.choices, LEAVE_OUT)
        return Pairing(at, None, Strain.REPEATED_LABEL, doubt.but(choices=choices))
    if term in _ASKED_ANYWAY:
        return Pairing(at, None, Strain.QUESTION + 2, None)
    return Pairing(at, None, Strain.SPARE_LABEL, item.text)


def _with_a_figure(items: list[Item], at: int, label: Label) -> Iterator[Pairing]:
    item = items[at]
    for where in range(max(at - 1, 0), min(at + 2, len(items))):
        figure, follows, gap = items[where].figure, where > at, items[max(at, where)]
        if figure is None or not (follows or _may_reach_back(items, at)):
            continue
        if label.loose and (gap.is_set_apart or gap.strange):
            continue
        if figure.value is None and follows and label.terms[0].question and not gap.is_set_apart:
            doubt = ask_for(label.terms[0], why=f"I can't read “{figure.text}” as one number.")
            yield Pairing(at, where, Strain.NO_LABEL_TO_GO_BY, doubt.but(lacks_figure=False))
        if item.per and figure.unit in (None, Unit.DOLLARS):
            figure = replace(figure, unit=item.per)
        found = fits(label.terms, figure)
        if not found or (label.loose and found[0].grade > Grade.LIKELY):
            continue
        grade, clause, scale = found[0]
        if grade > Grade.USUAL and (gap.strange or gap.is_set_apart) and _suits_a_rate(figure):
            continue
        # The form that `spell` writes, a label and then a figure with its unit, is taken as meant.
        stated = follows and figure.unit is scale.unit and grade is Grade.UNLIKELY and not gap.after
        strain = _awkwardness(items, at, where, clause.term)
        if items[where].relative:
            yield Pairing(at, where, strain, None)
        elif len(found) > 1 or (grade > Grade.LIKELY and not stated):
            yield Pairing(at, where, strain + grade / 8, about_a_fit(found, figure))
        elif _may_be_paid_once(item, figure):
            yield Pairing(at, where, strain, about_a_sum_paid(clause))
        else:
            strain += Strain.UNLIKELY if stated else Strain.UNUSUAL * grade
            yield Pairing(at, where, strain, _outcome(item, items[where], clause, follows))


def _may_reach_back(items: list[Item], at: int) -> bool:
    """Not in "2,212 plus escrow", nor in "buying 2. We'd stay 6 years"."""
    item, beyond = (*items[at : at + 2], Item())[:2]
    if item.text.casefold() in _PREPOSITIONS or _JOINERS & {*item.after_words[-1:]}:
        return False
    starts_a_sentence = bool({".", "?", "!"} & {*item.after_words[:-1]})
    return not (starts_a_sentence and beyond.figure and not beyond.is_set_apart)


def _may_be_paid_once(item: Item, figure: Figure) -> bool:
    """ "I pay 2,000" is monthly, but "6.5% if I pay 2,000" may be the price of the rate."""
    is_a_habit = bool({"i", "we", "currently", "now"} & {*item.after_words[-1:]})
    is_monthly = figure.unit is Unit.PER_MONTH or (is_a_habit and "if" not in item.after_words)
    return item.text.casefold() == "pay" and not is_monthly


def _across_an_at(items: list[Item], at: int, label: Label) -> Iterator[Pairing]:
    """ "At" leads to the rate in "4.3 index at 6.5%", but not in "6.5%, index at 4.3"."""
    item, link, target = (*items[at : at + 3], Item(), Item())[:3]
    figure, term = target.figure, label.terms[0]
    is_linked = link.text.casefold() in ("at", "@") and {*link.after_words} <= _STANDING
    if not figure or not is_linked or target.is_set_apart or target.relative:
        return
    found = fits(label.terms, replace(figure, unit=figure.unit or item.per))
    if len(found) != 1 or found[0].grade > Grade.USUAL or term.side is Side.BEFORE:
        return
    # "Interest only at 7" and "what is the APR at 6.5%?" give the rate.
    if _suits_a_rate(figure) and found[0].clause.unit is not Unit.PERCENT:
        return
    if term is v.APR and not any(x.figure and _suits_a_rate(x.figure) for x in items[:at]):
        return
    strain = Strain.WRONG_SIDE - Strain.SPARE_LOOSE_LABEL  # so that "6.5% index at 4.3" is asked
    yield Pairing(at, at + 2, strain, _outcome(item, target, found[0].clause, follows=True))


def _has_a_position(figure: Figure) -> bool:
    return not figure.unit and bool(likely(v.RATE, figure) or usual(v.TERM, figure))


def _suits_a_rate(figure: Figure) -> bool:
    """A label does not reach far for a figure that suits it badly and a rate well."""
    return bool(likely(v.RATE, figure)) and (figure.value or 0) > 4


def _outcome(item: Item, figure: Item, clause: Clause, follows: bool) -> Clause | Doubt:
    if takes_switches(item.label):
        clause = clause.but(
            name=item.name if clause.term.role else None, **figure.switches | item.switches
        )
    if item.misspelled:
        return about_a_misspelling(item, clause.term, clause)
    if follows and clause.term is v.POINTS and clause.value and "(" in figure.after_words[-1:]:
        return about_brackets(clause)
    return clause


def _awkwardness(items: list[Item], at: int, where: int, term: Term) -> float:
    follows, gap = where > at, items[max(at, where)]
    beyond = items[at + 1] if at + 1 < len(items) else Item()
    adjoins = bool(beyond.figure) and not beyond.is_set_apart
    # A bare number before a label may be the rate or term, as the 30 of "6.5 30 down 10" is.
    figure = items[where].figure
    is_contested = not follows and adjoins and term is not v.POINTS
    robs_a_position = is_contested and figure is not None and _has_a_position(figure)
    points_onward = bool(beyond.figure) and beyond.after == {Mark.POINTER} and term is not v.POINTS
    return (
        Strain.FILLER_BETWEEN * bool(gap.after_words)
        + Strain.INTERRUPTED * (gap.strange or Mark.INTERRUPTION in gap.after)
        + Strain.ACROSS_A_BREAK * (gap.is_set_apart and Mark.POINTER not in gap.after)
        + Strain.WRONG_SIDE
        * (term.side is (Side.BEFORE if follows else Side.AFTER) or robs_a_position)
        + Strain.PAST_THE_NEXT_FIGURE * (term.side is Side.AFTER and not follows and adjoins)
        + Strain.AGAINST_A_POINTER * (points_onward and not follows)
        + Strain.AWAY_FROM_ITS_GLUE * (items[at].glued and follows)
    )


def _lay_out(items: list[Item], pairings: tuple[Pairing, ...], settled: Collection[Term]) -> Layout:
    layout = Layout(items, settled, strain=sum(each.strain for each in pairings))
    for label, figure, _, outcome in pairings:
        at = label if figure is None else figure
        if figure is not None:
            layout.owners[label] = figure
        if isinstance(outcome, Clause):
            layout.clauses[at] = outcome
        elif isinstance(outcome, Doubt):
            layout.doubts[at] = outcome
        elif outcome:
            layout.ignored.append(outcome)
        elif figure is not None:
            del layout.owners[label]
    asked = len(layout.doubts)
    place_unlabelled(layout)
    layout.strain += Strain.NO_LABEL_TO_GO_BY * (len(layout.doubts) - asked + len(layout.free))
    layout.strain += Strain.QUESTION * len(layout.free)
    _drop_answered_questions(layout)
    distinct = {(clause.slot, clause.value, clause.parts) for clause in layout.clauses.values()}
    slots = [slot for slot, _, _ in distinct if slot[0] not in _ADDITIVE]
    clashes = len(slots) - len(set(slots))
    lacking = sum(doubt.lacks_figure for doubt in layout.doubts.values())
    layout.strain += Strain.QUESTION * len(layout.doubts) - Strain.REPEATED_LABEL * lacking
    layout.strain += Strain.SAID_TWICE * clashes
    layout.strain += _reversals(layout)
    return layout


def _drop_answered_questions(layout: Layout) -> None:
    """As in "2 points; are the points worth it?" and "fees are $995 underwriting"."""
    given = {clause.key for clause in layout.clauses.values()}
    given |= {v.POINTS.key} if v.POINTS_COST.key in given else set()
    given |= {FEES.key for clause in layout.clauses.values() if clause.term.role is FEES.role}
    given |= {FEES.key} if v.APR.key in given else set()  # "what fees does that APR hide?"
    for at, doubt in list(layout.doubts.items()):
        if doubt.lacks_figure and doubt.label in given:
            del layout.doubts[at]


def _reversals(layout: Layout) -> float:
    """Figures that are each plausible, but the wrong way round."""
    values = {(clause.term, clause.unit): clause.value or 0 for clause in layout.clauses.values()}
    return sum(
        strain
        for (less, more, unit), strain in _ORDERED.items()
        if (more, unit) in values and values.get((less, unit), 0) > values[more, unit]
    )

"""Reads a message as loan terms. Whatever is not placed is asked about or named as ignored."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterator
from decimal import Decimal
from typing import NamedTuple

from bot.language import vocabulary as v
from bot.language.buying_down import with_points_named
from bot.language.doubts import Doubt
from bot.language.fees import FEES
from bot.language.figures import Unit
from bot.language.grammar import best_layouts
from bot.language.layout import Layout
from bot.language.lexicon import Mark
from bot.language.phrases import scan
from bot.language.queries import (
    ABOUT_A_HEDGE,
    about_a_clash,
    about_a_total,
    about_the_unmodelled,
    about_two_readings,
)
from bot.language.sentence import Sentence
from bot.language.spelling import mention
from bot.language.staying import with_the_stay_named
from bot.language.tables import untabulated
from bot.language.term import Term
from bot.language.terms import Clause, Terms

MAX_FIGURES = 120
_NOTHING = ("no", "none", "nope", "nothing", "zero", "skip", "n/a")


class Reading(NamedTuple):
    terms: Terms = Terms()
    doubts: tuple[Doubt, ...] = ()
    ignored: tuple[str, ...] = ()
    has_figures: bool = False
    bare_amount: bool = False  # the amount had no label

    @property
    def mentions_amount(self) -> bool:
        return self.terms.has_amount or self._asks(v.AMOUNT) or self._asks(v.PRICE)

    @property
    def mentions_rate(self) -> bool:
        return v.RATE in self.terms or self._asks(v.RATE)

    @property
    def is_whole_quote(self) -> bool:
        return self.mentions_amount and self.mentions_rate

    def _asks(self, term: Term) -> bool:
        return any(doubt.label == term.key and not doubt.lacks_figure for doubt in self.doubts)


_TOO_MANY = (
    f"That is too long for me: I read up to {MAX_FIGURES} figures at a time. Send the main "
    "terms, such as 400k 6.5% 30y."
)
_TOO_LONG = Reading(doubts=(Doubt(question=_TOO_MANY),), has_figures=True)


def read(text: str, settled: Collection[Term] = ()) -> Reading:
    if len(re.findall(r"\d[\d.,/]*", text)) > 2 * MAX_FIGURES:
        return _TOO_LONG
    sentence = scan(with_the_stay_named(with_points_named(untabulated(text))))
    figures = sum(item.figure is not None for item in sentence.items)
    if max(figures, len(sentence.items) / 2) > MAX_FIGURES:
        return _TOO_LONG
    layout, *rivals = best_layouts(sentence, settled)
    clauses, doubts = _agreed(layout, rivals)
    clauses, contradictions = _opposed(clauses + sentence.clauses)
    clauses, unattached = _with_switches(sentence, _with_a_par_rate(sentence, clauses))
    irrelevant = [mention(clause) for clause in clauses if clause.term in v.IRRELEVANT]
    outcomes = list(_reconciled([c for c in clauses if c.term not in v.IRRELEVANT], sentence))
    kept = [outcome for outcome in outcomes if isinstance(outcome, Clause)]
    doubts += [*contradictions, *(outcome for outcome in outcomes if isinstance(outcome, Doubt))]
    if any(clause.term in (v.FHA, v.USDA) and not clause.negated for clause in kept):
        # The programme sets the premium.
        doubts = [each for each in doubts if not (each.lacks_figure and each.label == v.PMI.key)]
    if Mark.HEDGE in sentence.marks and figures and not doubts:
        doubts.append(ABOUT_A_HEDGE)
    terms, bare_amount = Terms.of(kept), v.AMOUNT in layout.unlabelled
    if bare_amount and v.DOWN in terms and v.PRICE not in terms:  # "500k 20% down"
        terms = Terms.of(c.but(key=v.PRICE.key) if c.term is v.AMOUNT else c for c in kept)
    return Reading(
        terms,
        tuple(dict.fromkeys([*map(about_the_unmodelled, sentence.unmodelled), *doubts])),
        tuple(dict.fromkeys([*sentence.ignored, *layout.ignored, *unattached, *irrelevant])),
        has_figures=figures > 0,
        bare_amount=bare_amount,
    )


def read_answer(text: str, label: str, settled: Collection[Term] = ()) -> Reading:
    """Read what was typed when `label` was asked for. It may say more, or something else."""
    if label and text.casefold().strip(" .!") in _NOTHING:
        return read(f"no {label}")
    alone = read(text, settled)
    if not label or not alone.has_figures or alone is _TOO_LONG or read(text).is_whole_quote:
        return alone
    if label == v.AMOUNT.key and alone.mentions_amount:
        return alone
    labelled = read(f"{label} {text}", settled)
    return labelled if _uses_its_label(f"{label} {text}", settled) else alone


def _uses_its_label(text: str, settled: Collection[Term]) -> bool:
    layout = best_layouts(scan(text), settled)[0]
    return 0 in layout.owners and not any(doubt.lacks_figure for doubt in layout.doubts.values())


def _agreed(layout: Layout, rivals: list[Layout]) -> tuple[list[Clause], list[Doubt]]:
    """The clauses on which equally good layouts agree, and a question about the rest."""
    clauses = [clause for _, clause in sorted(layout.clauses.items())]
    doubts = [doubt for _, doubt in sorted(layout.doubts.items())]
    for rival in rivals:
        others = list(rival.clauses.values())
        if {*others} != {*clauses}:
            ours, theirs = (
                [c for c in clauses if c not in others],
                [c for c in others if c not in clauses],
            )
            return [c for c in clauses if c in others], [about_two_readings(ours, theirs), *doubts]
    return clauses, doubts


def _with_a_par_rate(sentence: Sentence, clauses: list[Clause]) -> list[Clause]:
    """In "1 point gets 6.375 instead of 6.625", the higher rate is the one without points."""
    rates = sorted({c for c in clauses if c.term is v.RATE}, key=lambda rate: rate.charge.value)
    pays = any(c.term in (v.POINTS, v.POINTS_COST) and c.charge.value > 0 for c in clauses)
    if len(rates) != 2 or not pays or Mark.BUYING_DOWN not in sentence.marks:
        return clauses
    return [clause.but(key=v.PAR.key) if clause == rates[1] else clause for clause in clauses]


def _opposed(clauses: list[Clause]) -> tuple[list[Clause], list[Doubt]]:
    """Such as "fixed" and "7/1 ARM" in one quote."""
    removals = {clause.slot: clause for clause in clauses if clause.negated}
    pairs = [(c, removals[c.slot]) for c in clauses if not c.negated and c.slot in removals]
    kept = [clause for clause in clauses if not any(clause in pair for pair in pairs)]
    return kept, [about_two_readings([stated], [removal]) for stated, removal in pairs]


def _with_switches(sentence: Sentence, clauses: list[Clause]) -> tuple[list[Clause], list[str]]:
    """A "financed" that stands by no fee means the only fee; alone, it means them all."""
    unattached = []
    for text, (field, on) in sentence.loose_switches:
        fees = [clause for clause in clauses if clause.term.role]
        if not clauses:
            clauses = [Clause(key=FEES.key, **{field: on})]
        elif len(fees) == 1 and field != "seller_paid":
            clauses = [each.but(**{field: on}) if each in fees else each for each in clauses]
        else:
            unattached.append(text)
    return clauses, unattached


def _reconciled(clauses: list[Clause], sentence: Sentence) -> Iterator[Clause | Doubt]:
    """What is said twice counts once. What is said in two ways is asked about."""
    slots = defaultdict(list)
    for clause in dict.fromkeys(clauses):
        backed = clause.term in v.PROGRAMS and not clause.negated
        slots[("program", "", 0) if backed else clause.slot].append(clause)
    parts = [
        c for c in clauses if c.value and c.term is not FEES and (c.term.role or c.term is v.POINTS)
    ]
    itemized = (
        sum((c.charge.value for c in parts), Decimal(0))
        if all(c.unit is Unit.DOLLARS for c in parts)
        else None
    )
    may_overlap = bool(parts and {Mark.INCLUDING, Mark.TOTAL} & sentence.marks)
    for rivals in slots.values():
        valued = [clause for clause in rivals if clause.value is not None] or rivals
        first = valued[0]
        if len({(clause.key, clause.value, clause.unit, clause.parts) for clause in valued}) > 1:
            yield about_a_clash(valued)
        elif first.term is FEES and len(parts) > 1 and first.value == itemized and may_overlap:
            continue  # a total, beside its parts
        elif first.term is FEES and first.value and may_overlap:
            yield about_a_total(first, itemized)
        else:
            switches = {name: on for clause in rivals for name, on in clause.switches.items()}
            yield first.but(**switches)

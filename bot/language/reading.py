"""Reads a message as loan terms. Whatever is not placed is asked about or named as ignored."""

from collections import defaultdict
from collections.abc import Collection, Iterator
from typing import NamedTuple

from bot.language import vocabulary as v
from bot.language.doubts import LEAVE_OUT, Choice, Doubt
from bot.language.fees import FEES
from bot.language.figures import Unit, listed
from bot.language.grammar import best_layouts
from bot.language.phrases import Sentence, scan
from bot.language.placing import Layout
from bot.language.spelling import describe, figure_of, mention, spell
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
        return any(doubt.label == term.key for doubt in self.doubts)


def read(text: str, settled: Collection[Term] = ()) -> Reading:
    sentence = scan(text)
    figures = sum(item.figure is not None for item in sentence.items)
    if max(figures, len(sentence.items) / 2) > MAX_FIGURES:
        question = (
            f"That is too long for me: I read up to {MAX_FIGURES} figures at a time. Send the "
            "main terms, such as 400k 6.5% 30y."
        )
        return Reading(doubts=(Doubt(question=question),), has_figures=True)
    layout, *rivals = best_layouts(sentence, settled)
    clauses = [clause for _, clause in sorted(layout.clauses.items())]
    doubts = [
        *map(_unmodelled, sentence.unmodelled),
        *(d for _, d in sorted(layout.doubts.items())),
    ]
    if rival := next(
        (r for r in rivals if {*r.clauses.values()} != {*clauses} and not r.doubts), None
    ):
        clauses, doubt = _either(clauses, rival)
        doubts.insert(0, doubt)
    clauses, ignored = _with_switches(sentence, clauses + _unopposed(sentence.clauses, clauses))
    ignored += [mention(clause) for clause in clauses if clause.term in v.IRRELEVANT]
    outcomes = list(_reconciled([c for c in clauses if c.term not in v.IRRELEVANT], sentence))
    kept = [outcome for outcome in outcomes if isinstance(outcome, Clause)]
    doubts += [outcome for outcome in outcomes if isinstance(outcome, Doubt)]
    terms, bare_amount = Terms.of(kept), v.AMOUNT in layout.unlabelled
    if bare_amount and v.DOWN in terms and v.PRICE not in terms:  # "500k 20% down"
        terms = Terms.of(c.but(key=v.PRICE.key) if c.term is v.AMOUNT else c for c in kept)
    return Reading(
        terms, tuple(dict.fromkeys(doubts)), tuple(dict.fromkeys(ignored)), figures > 0, bare_amount
    )


def read_answer(text: str, label: str, settled: Collection[Term] = ()) -> Reading:
    """Read what was typed when `label` was asked for. It may say more, or something else."""
    if label and text.casefold().strip(" .!") in _NOTHING:
        return read(f"no {label}")
    alone = read(text, settled)
    if not label or not alone.has_figures or read(text).is_whole_quote:
        return alone
    if label == v.AMOUNT.key and alone.mentions_amount:
        return alone
    labelled = read(f"{label} {text}", settled)
    lacking = [sum(doubt.lacks_figure for doubt in each.doubts) for each in (labelled, alone)]
    return labelled if lacking[0] <= lacking[1] else alone


def _unmodelled(words: str) -> Doubt:
    question = (
        f"I don't model “{words}”: I work out mortgages that are lent at once and repaid "
        "monthly. Go on without it?"
    )
    return Doubt(question=question, choices=(Choice(label="Yes, go on", words=""),))


def _either(clauses: list[Clause], rival: Layout) -> tuple[list[Clause], Doubt]:
    others = list(rival.clauses.values())
    sides = [[c for c in clauses if c not in others], [c for c in others if c not in clauses]]
    choices = [
        Choice(label=", ".join(map(describe, side)) or "Neither", words=spell(Terms.of(side)))
        for side in sides
    ]
    doubt = Doubt(
        question="I can read that in two ways. Which did you mean?", choices=tuple(choices)
    )
    return [clause for clause in clauses if clause in others], doubt


def _unopposed(figureless: list[Clause], clauses: list[Clause]) -> list[Clause]:
    """ "Fixed" in "5/1 ARM, fixed at first" removes nothing."""
    stated = {clause.slot for clause in (*clauses, *figureless) if not clause.negated}
    return [clause for clause in figureless if not clause.negated or clause.slot not in stated]


def _with_switches(sentence: Sentence, clauses: list[Clause]) -> tuple[list[Clause], list[str]]:
    """A "financed" that stands by no fee means the fees, or the government's premium."""
    ignored = list(sentence.ignored)
    for text, (field, on) in sentence.loose_switches:
        fees = [clause for clause in clauses if clause.term.role]
        if len(fees) == 1:
            clauses = [
                clause.but(**{field: on}) if clause in fees else clause for clause in clauses
            ]
        elif not clauses:
            clauses = [Clause(key=FEES.key, **{field: on})]
        else:
            ignored.append(text)
    return clauses, ignored


def _reconciled(clauses: list[Clause], sentence: Sentence) -> Iterator[Clause | Doubt]:
    """What is said twice counts once. What is said in two ways is asked about."""
    slots = defaultdict(list)
    for clause in dict.fromkeys(clauses):
        backed = clause.term in v.PROGRAMS and not clause.negated
        slots[("program", "", 0) if backed else clause.slot].append(clause)
    other_charges = any(
        c.value and c.term is not FEES and (c.term.role or c.term is v.POINTS) for c in clauses
    )
    for rivals in slots.values():
        valued = [clause for clause in rivals if clause.value is not None] or rivals
        first = valued[0]
        if len({(clause.key, clause.value, clause.unit, clause.parts) for clause in valued}) > 1:
            yield _clash(valued)
        elif first.term is FEES and first.value and sentence.says_including and other_charges:
            question = (
                f"Your {figure_of(first)} of fees includes other charges that you named. How "
                "much is left without them?"
            )
            choices = (
                Choice.of(first, f"All {figure_of(first)} is on top"),
                LEAVE_OUT.but(label="Nothing"),
            )
            yield Doubt(question=question, choices=choices, label=FEES.key)
        else:
            yield first.but(
                **{name: on for clause in rivals for name, on in clause.switches.items()}
            )


def _clash(rivals: list[Clause]) -> Doubt:
    first, term = rivals[0], rivals[0].term
    names = [figure_of(clause) or clause.term.title for clause in rivals[:4]]
    choices = [Choice.of(clause, name) for clause, name in zip(rivals, names, strict=False)]
    if term.role and all(clause.unit is Unit.DOLLARS for clause in rivals):
        both = first.but(value=sum(clause.value or 0 for clause in rivals))
        choices.append(Choice.of(both, f"Add them: {figure_of(both)}"))
    subject = f"{term.title}: " if term.scales else ""
    question = f"{subject}I see {listed(names)}. Which is it?"
    if term is v.RATE:
        question += " To weigh two offers, put vs between them."
    return Doubt(question=question, choices=tuple(choices), label=term.key if term.scales else "")

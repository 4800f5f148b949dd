"""Places the figures that no label claimed: amount, rate and term, then points and fees."""

from collections.abc import Collection
from dataclasses import dataclass, field
from decimal import Decimal

from bot.language import vocabulary as v
from bot.language.doubts import LEAVE_OUT, Choice, Doubt
from bot.language.fees import FEES
from bot.language.figures import Unit
from bot.language.fitting import Grade, fits, likely, month_for, query, usual
from bot.language.lexicon import Mark
from bot.language.phrases import Item
from bot.language.term import Term
from bot.language.terms import Clause
from bot.language.tokens import Figure

_LARGE = 25_000  # more likely a loan than a fee
_POSITIONS = (v.AMOUNT, v.RATE, v.TERM)
_STRAY_MEANINGS = (
    v.TERM,
    v.POINTS,
    FEES,
    v.PRICE,
    v.DOWN,
    v.STAY,
    v.ARM,
    v.BUYDOWN,
    v.PAYMENT,
    v.PMI,
    v.EXTRA,
    v.RATE,
    v.APR,
    v.PAR,
)


@dataclass
class Layout:
    """One way to read a message. Clauses and doubts go by the position of their figure."""

    items: list[Item]
    settled: Collection[Term]  # already answered, so no figure lands there by position alone
    clauses: dict[int, Clause] = field(default_factory=dict)
    doubts: dict[int, Doubt] = field(default_factory=dict)
    owners: dict[int, int] = field(default_factory=dict)  # the figure that each label took
    free: dict[int, Figure] = field(default_factory=dict)  # still to be placed
    unlabelled: set[Term] = field(default_factory=set)
    strain: float = 0

    def has(self, term: Term) -> bool:
        asked = any(doubt.label == term.key for doubt in self.doubts.values())
        return asked or any(clause.key == term.key for clause in self.clauses.values())

    def beside(self, position: int, step: int) -> int | None:
        """The position of the clause that ends just before, or starts just after."""
        neighbour = self.owners.get(position + step, position + step)
        return neighbour if neighbour in self.clauses else None

    def fills(self, term: Term) -> bool:
        implied = term is v.AMOUNT and self.has(v.PRICE) and (self.has(v.DOWN) or self.has(v.LTV))
        return implied or term in self.settled or self.has(term)


def place_unlabelled(layout: Layout) -> None:
    taken = set(layout.owners.values())
    free = layout.free
    free |= {at: x.figure for at, x in enumerate(layout.items) if x.figure and at not in taken}
    # A unit says more than a position does, so figures that have one go first.
    for rule in (_as_a_period, _as_a_ratio, _as_the_cost_of_points, _by_unit, _in_order):
        for at, figure in list(free.items()):
            readable = figure.value is not None and not layout.items[at].relative
            if readable and rule(layout, at, figure):
                del free[at]
    for at, figure in free.items():
        layout.doubts[at] = stray(layout, at, figure)


def _put(layout: Layout, at: int, clause: Clause | None) -> bool:
    if clause:
        layout.clauses[at] = clause
        layout.unlabelled.add(clause.term)
    return bool(clause)


def _as_a_period(layout: Layout, at: int, figure: Figure) -> bool:
    """penalty 2% 3y, extra 200 from month 13, 3 year penalty of 2%"""
    item = layout.items[at]
    for step in (-1, 1):
        owner = layout.beside(at, step)
        if owner is None or layout.clauses[owner].month:
            continue
        clause = layout.clauses[owner]
        dated = Mark.LATER in item.after or figure.unit is Unit.NTH_MONTH
        if clause.term is v.PENALTY:
            dated = figure.unit is not None or "for" in item.after_words
        month = month_for(clause.term, figure) if dated else None
        if not month:
            continue
        if clause.term is v.EXTRA and clause.unit is Unit.PER_MONTH:
            words = {*item.after_words, *figure.text.casefold().split()}
            if words & {"until", "within", "for the first"}:
                return False
            if "in" in words and not words & {"starting", "beginning"}:
                clause = Clause(key=v.LUMP.key, value=clause.value, unit=Unit.DOLLARS)
            elif "after" in words:
                month += 1
            elif figure.unit is Unit.NTH_MONTH and "year" in words:
                month -= 11
        layout.clauses[owner] = clause.but(month=month)
        return True
    return False


def _as_a_ratio(layout: Layout, at: int, figure: Figure) -> bool:
    if len(figure.parts) == 3:
        return layout.has(v.ARM) and _put(layout, at, likely(v.CAPS, figure))
    is_arm = figure.text in ("3/1", "3/6", "5/1", "5/5", "5/6", "7/1", "7/6", "10/1", "10/6")
    return is_arm and _put(layout, at, likely(v.ARM, figure))


def _as_the_cost_of_points(layout: Layout, at: int, figure: Figure) -> bool:
    """0.875 points for $3,500"""
    owner = layout.beside(at, -1)
    if owner is None or layout.clauses[owner].term is not v.POINTS:
        return False
    sums = [item.figure.value or Decimal(0) for item in layout.items if item.figure]
    points, cost = layout.clauses[owner].charge.value, figure.value or Decimal(0)
    linked = {"for", "(", "=", ":", "costing", "is", "are"} & {*layout.items[at].after_words}
    adds_up = any(abs(each * points / 100 - cost) <= 1 for each in sums)
    is_the_amount = cost >= 20_000 and cost == max(sums)
    return (
        bool(linked or adds_up)
        and not is_the_amount
        and _put(layout, at, likely(v.POINTS_COST, figure))
    )


def _by_unit(layout: Layout, at: int, figure: Figure) -> bool:
    if figure.unit is Unit.PERCENT:
        could_be_the_rate = not layout.has(v.RATE) or likely(v.RATE, figure)
        return bool(could_be_the_rate) and _insist(layout, at, figure, v.RATE)
    if figure.unit not in (Unit.YEARS, Unit.MONTHS):
        return False
    item, owner = layout.items[at], layout.beside(at, -1)
    follows = layout.clauses[owner].term if owner is not None else None
    if follows in (v.EXTRA, v.PMI, v.BUYDOWN) and "for" in item.after_words:
        return False
    if item.after_words[-1:] in (["in"], ["after"], ["within"]):
        return False
    term = usual(v.TERM, figure)
    if item.strange or item.trailed or Mark.LATER in item.after:
        return bool(term and term.value != 120) and _put(layout, at, term)
    if not term:
        layout.strain += 2
        rivals = (other for other in layout.free.values() if other.unit is figure.unit)
        if layout.has(v.TERM) or any(usual(v.TERM, other) for other in rivals):
            return False
    return _insist(layout, at, figure, v.TERM)


def _in_order(layout: Layout, at: int, figure: Figure) -> bool:
    """Amount, rate and term may come in any order in which each looks like itself."""
    item = layout.items[at]
    if figure.unit not in (None, Unit.DOLLARS) or (Mark.LATER in item.after and not figure.unit):
        return False
    if _as_the_amount(layout, at, figure):
        return True
    if not figure.unit and (_as_the_rate(layout, at, figure) or _as_the_term(layout, at, figure)):
        return True
    if item.strange or item.trailed or len(layout.items) == 1:
        return False
    if not layout.fills(v.RATE) and not figure.unit and layout.fills(v.AMOUNT):
        return _insist(layout, at, figure, v.RATE)
    return _as_the_fourth(layout, at, figure)


def _as_the_amount(layout: Layout, at: int, figure: Figure) -> bool:
    item, value = layout.items[at], figure.value or 0
    if layout.has(v.AMOUNT) or (layout.fills(v.AMOUNT) and value < _LARGE):
        return False
    others = [other for where, other in layout.free.items() if where != at]
    if amount := likely(v.AMOUNT, figure):
        is_dwarfed = any((other.value or 0) > 10 * value for other in others)
        return not is_dwarfed and _put(layout, at, amount)
    comes_first = not any(other.figure for other in layout.items[:at])
    rivalled = layout.has(v.PRICE) or any(likely(v.AMOUNT, other) for other in others)
    odd = item.strange or item.trailed or (value <= 50 and not figure.unit)
    return comes_first and not rivalled and not odd and _insist(layout, at, figure, v.AMOUNT)


def _as_the_rate(layout: Layout, at: int, figure: Figure) -> bool:
    item, rate = layout.items[at], likely(v.RATE, figure)
    if layout.fills(v.RATE) or not rate or rate.value is None:
        return False
    # Alone, a small number is as likely to be points, and 10 to be years.
    vague = len(layout.items) == 1 and not 3 < rate.value < 10
    might_count_something = (item.strange or item.trailed) and rate.value % 1 == 0
    return not vague and not might_count_something and _put(layout, at, rate)


def _as_the_term(layout: Layout, at: int, figure: Figure) -> bool:
    item, term = layout.items[at], usual(v.TERM, figure)
    if layout.fills(v.TERM):
        return False
    if not layout.fills(v.RATE):
        # A 15 where the rate belongs is the term only if a clear rate follows.
        coming = next((other for where, other in layout.free.items() if where > at), None)
        rate = likely(v.RATE, coming) if coming else None
        return bool(rate and 3 < (rate.value or 0) < 10) and _put(layout, at, term)
    if term or item.strange or item.trailed:
        return _put(layout, at, term)
    layout.strain += 1
    whole = (figure.value or 0) % 1 == 0 and (figure.value or 0) >= 5
    return whole and _put(layout, at, likely(v.TERM, figure))


def _as_the_fourth(layout: Layout, at: int, figure: Figure) -> bool:
    """After amount, rate and term: points if 10 or less, otherwise fees."""
    later = {clause.term for where, clause in layout.clauses.items() if where > at}
    if not all(map(layout.fills, _POSITIONS)) or later & {*_POSITIONS}:
        return False
    value = figure.value or Decimal(0)
    if figure.unit is None and abs(value) <= 10:
        rates = [clause.value or 0 for clause in layout.clauses.values() if clause.term is v.RATE]
        like_the_rate = value > 4 and any(abs(value - rate) <= 1 for rate in rates)
        term = v.POINTS if not layout.has(v.POINTS) or value else FEES
        return not like_the_rate and not layout.has(term) and _put(layout, at, likely(term, figure))
    return value < _LARGE and not layout.has(FEES) and _put(layout, at, likely(FEES, figure))


def _insist(layout: Layout, at: int, figure: Figure, term: Term) -> bool:
    found = fits([term], figure)
    if found[0].grade <= Grade.LIKELY:
        return _put(layout, at, found[0].clause)
    layout.doubts[at] = query(found, figure)
    return True


def stray(layout: Layout, at: int, figure: Figure) -> Doubt:
    item = layout.items[at]
    if figure.value is None:
        question = f"I can't read “{item.text}” as one number. Write it like 400k, 6.5% or 30y."
        return Doubt(question=question, choices=(LEAVE_OUT,))
    meanings = [usual(term, figure) for term in _STRAY_MEANINGS if not layout.has(term)]
    if layout.has(FEES) and (fee := usual(FEES, figure)):
        meanings.insert(0, fee.but(name=item.after_words[-1][:40] if item.strange else "Other fee"))
    if len(layout.items) == 1 and (rate := usual(v.TERM, figure) or likely(v.RATE, figure)):
        meanings = [rate, *(other for other in meanings if other != rate)]
    choices = [Choice.of(clause) for clause in meanings if clause and not clause.negated]
    if item.relative:
        question = (
            f"“{item.text}” sounds like a change. What should the new figure be? Send it with "
            "its name, such as rate 6.25."
        )
        choices = [choice for choice in choices if choice.words.startswith(v.EXTRA.key)]
    else:
        said = " ".join([*item.after_words[-1:], item.text] if item.strange else [item.text])
        question = f"What is “{said}”? Tap a meaning, or send it with its name, such as fees 450."
    return Doubt(question=question, choices=(*choices[:4], LEAVE_OUT))

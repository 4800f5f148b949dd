"""What a person said about a loan. This, and never a result, is what gets stored."""

from collections.abc import Iterable
from decimal import Decimal
from functools import cached_property

from bot.language import vocabulary as v
from bot.language.fees import FEES
from bot.language.figures import Unit
from bot.language.term import TERMS, Term
from engine.loan import Charge, Value

_ORDER = {key: place for place, key in enumerate(TERMS)}
_SWITCHES = ("financed", "in_apr", "seller_paid")


class Clause(Value):
    """One term and its figure."""

    key: str
    value: Decimal | None = None
    unit: Unit | None = None
    parts: tuple[Decimal, ...] = ()  # of a ratio
    month: int | None = None  # when it starts, falls or ends
    name: str | None = None  # a fee's own
    financed: bool | None = None
    in_apr: bool | None = None
    seller_paid: bool | None = None
    negated: bool = False  # removes the term from an earlier quote, and is not kept

    @property
    def term(self) -> Term:
        return TERMS[self.key]

    @property
    def slot(self) -> tuple[str, str, int]:
        """Two clauses for one slot cannot both hold."""
        return self.key, (self.name or "").casefold(), (self.key == v.LUMP.key and self.month) or 0

    @property
    def switches(self) -> dict[str, bool]:
        return {name: getattr(self, name) for name in _SWITCHES if getattr(self, name) is not None}

    @property
    def charge(self) -> Charge:
        """A yearly sum becomes a monthly one."""
        value = (self.value or Decimal(0)) / (12 if self.unit is Unit.PER_YEAR else 1)
        return Charge(value=value, percent=self.unit is Unit.PERCENT)


class Terms(Value):
    clauses: tuple[Clause, ...] = ()

    @classmethod
    def of(cls, clauses: Iterable[Clause]) -> "Terms":
        return cls(clauses=tuple(sorted(clauses, key=lambda each: (_ORDER[each.key], each.slot))))

    @classmethod
    def in_dollars(cls, sums: dict[Term, Decimal | None]) -> "Terms":
        given = ((term, value) for term, value in sums.items() if value)
        return cls.of(Clause(key=term.key, value=value, unit=Unit.DOLLARS) for term, value in given)

    def __bool__(self) -> bool:
        return bool(self.clauses)

    def __contains__(self, term: Term) -> bool:
        return term.key in self._by_key

    @cached_property
    def _by_key(self) -> dict[str, Clause]:
        return {clause.key: clause for clause in self.clauses}

    def get(self, term: Term) -> Clause | None:
        return self._by_key.get(term.key)

    def number(self, term: Term) -> Decimal | None:
        return clause.value if (clause := self.get(term)) else None

    def months(self, term: Term) -> int:
        return int(self.number(term) or 0)

    def charge(self, term: Term) -> Charge | None:
        return clause.charge if (clause := self.get(term)) and clause.value is not None else None

    def has_any(self, *terms: Term) -> bool:
        return any(term in self for term in terms)

    @property
    def has_amount(self) -> bool:
        return self.has_any(v.AMOUNT, v.PRICE)

    @property
    def fees(self) -> list[Clause]:
        return [clause for clause in self.clauses if clause.term.role]

    def only(self, *terms: Term) -> "Terms":
        return Terms.of(clause for clause in self.clauses if clause.term in terms)

    def without(self, *terms: Term) -> "Terms":
        return Terms.of(clause for clause in self.clauses if clause.term not in terms)

    def changed_by(self, changes: "Terms") -> "Terms":
        gone = self._superseded_by(changes)
        slots = {clause.slot: clause for clause in self.clauses if clause.key not in gone}
        for clause in changes.clauses:
            if clause.negated:
                slots = {slot: old for slot, old in slots.items() if not _names(clause, old)}
            elif clause.value is None and clause.switches:
                named = [old for old in slots.values() if _names(clause, old)] or [clause]
                slots |= {old.slot: old.but(**clause.switches) for old in named}
            else:
                # A lump sum that gets its month replaces the one that had none.
                earlier = slots.pop((*clause.slot[:2], 0), clause)
                slots[clause.slot] = clause.but(**earlier.switches | clause.switches)
        return Terms.of(slots.values())

    def _superseded_by(self, changes: "Terms") -> set[str]:
        gone: set[str] = set()
        for clause in changes.clauses:
            earlier = self.get(clause.term)
            if clause.value is None and clause.switches:
                continue
            if earlier and (earlier.value, earlier.parts) != (clause.value, clause.parts):
                gone.update(clause.term.outdates)
            if clause.negated == bool(earlier) or clause.value is not None:
                gone.update(clause.term.displaces)
            if clause.term is v.ARM and clause.negated:
                gone.update(term.key for term in v.ARM_DETAILS)
            if clause.term is FEES and clause.value == 0:
                gone.update(fee.key for fee in self.fees if fee.term is not v.POINTS_COST)
        if v.POINTS not in self and not changes.has_any(v.POINTS):
            gone.discard(v.POINTS_COST.key)  # stale perhaps, but all that is known of the points
        # Any two of amount, price and down payment fix the third, so the stalest one yields.
        share = (v.DOWN, v.LTV)
        if v.AMOUNT in changes and v.PRICE in self and not changes.has_any(*share):
            gone.update(term.key for term in share)
        elif changes.has_any(*share) and (v.PRICE in self or v.PRICE in changes):
            gone.add(v.AMOUNT.key if v.AMOUNT not in changes else v.PRICE.key)
        elif v.PRICE in changes and self.has_any(*share):
            gone.add(v.AMOUNT.key)
        return gone


def _names(change: Clause, old: Clause) -> bool:
    """Whether a change with no figure means this clause. Plain "fees" means them all."""
    if change.name:
        return change.slot == old.slot
    if change.term is FEES:
        return old.term.role is FEES.role
    return change.key == old.key or (change.term, old.term) == (v.POINTS_COST, v.POINTS)

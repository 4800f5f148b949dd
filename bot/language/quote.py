"""Turns complete terms into the engine's values, filling in the usual defaults."""

from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property

from bot.language import vocabulary as v
from bot.language.figures import Unit
from bot.language.terms import Clause, Terms
from engine.adjustable import usual_caps
from engine.apr import apr_of
from engine.contract import Contract, resolve
from engine.cost import CostCurve, Outlook, cost_curve
from engine.loan import MAX_MONTHS, Agency, Arm, Fee, Loan, Penalty, Program, Role
from engine.money import to_cents, to_dollars
from engine.schedule import Extras

DEFAULT_TERM = 360
DEFAULT_STAY = 84


@dataclass(frozen=True)
class Quote:
    """Terms in which `bot.language.gaps` finds nothing to ask, and what follows from them."""

    terms: Terms
    name: str | None = None

    @cached_property
    def loan(self) -> Loan:
        return loan_of(self.terms)

    @cached_property
    def contract(self) -> Contract:
        return resolve(self.loan)

    @cached_property
    def apr(self) -> Decimal:
        return apr_of(self.contract)

    @cached_property
    def curve(self) -> CostCurve:
        outlook = Outlook(
            invest=self.terms.number(v.INVEST) or Decimal(0),
            bracket=self.terms.number(v.BRACKET) or Decimal(0),
            refinancing=v.REFINANCE in self.terms,
        )
        return cost_curve(self.loan, outlook, _extras(self.terms))

    @property
    def stay(self) -> int:
        return self.terms.months(v.STAY) or DEFAULT_STAY


def amount_and_price(terms: Terms) -> tuple[Decimal | None, Decimal | None]:
    """Either one follows from the other and the down payment."""
    amount, price, down = terms.number(v.AMOUNT), terms.number(v.PRICE), terms.charge(v.DOWN)
    share = 100 - down.value if down and down.percent else terms.number(v.LTV)
    if amount is None and price is not None:
        if share is not None:
            amount = to_dollars(to_cents(price * share / 100))
        elif down:
            amount = price - down.value
    elif price is None and amount is not None:
        if share:
            price = to_dollars(to_cents(amount * 100 / share))
        elif down and not down.percent:
            price = amount + down.value
    return amount, price


def loan_of(terms: Terms) -> Loan:
    amount, price = amount_and_price(terms)
    program, pmi = _program(terms), terms.charge(v.PMI)
    points, penalty, buydown = (terms.get(term) for term in (v.POINTS, v.PENALTY, v.BUYDOWN))
    charges = [clause for clause in terms.fees if clause.value]
    count = Decimal(0)
    # Points that are also given in dollars count once, and to the cent.
    if points and points.value and not terms.number(v.POINTS_COST):
        if points.switches and points.value > 0:
            charges.insert(0, points)
        else:
            count = points.value
    return Loan(
        amount=amount,
        rate=terms.number(v.RATE),
        months=terms.months(v.TERM) or DEFAULT_TERM,
        points=count,
        fees=tuple(fee_of(clause) for clause in charges if not clause.seller_paid),
        credit=terms.charge(v.CREDIT),
        prepaid_days=terms.months(v.PREPAID_DAYS),
        price=price,
        pmi=pmi if pmi and pmi.value and not program else None,
        program=program,
        arm=_arm(terms),
        interest_only_months=terms.months(v.INTEREST_ONLY),
        balloon_month=terms.months(v.BALLOON) or None,
        buydown=tuple(cut for cut in buydown.parts if cut) if buydown else (),
        penalty=Penalty(percent=penalty.value, months=penalty.month) if penalty else None,
    )


def fee_of(clause: Clause) -> Fee:
    return Fee(
        charge=clause.charge,
        name=clause.name or clause.term.title,
        role=clause.term.role or Role.POINTS,
        in_apr=clause.term.in_apr if clause.in_apr is None else clause.in_apr,
        financed=bool(clause.financed),
    )


def arm_periods(terms: Terms) -> tuple[int, int]:
    """Months at the first rate, and between resets. The 6 of 7/6 is months; any other is years."""
    arm = terms.get(v.ARM)
    fixed, reset = terms.months(v.ARM), 12
    if arm and arm.parts:
        fixed, reset = int(arm.parts[0] * 12), 6 if arm.parts[1] == 6 else int(arm.parts[1] * 12)
    return fixed, terms.months(v.RESET) or reset


def _arm(terms: Terms) -> Arm | None:
    if v.ARM not in terms:
        return None
    fixed, reset = arm_periods(terms)
    given = terms.get(v.CAPS)
    caps = given.parts if given else usual_caps(fixed, reset)
    first, periodic, lifetime = caps[0], caps[-2], caps[-1]
    index, margin, floor = (terms.number(term) for term in (v.INDEX, v.MARGIN, v.FLOOR))
    ceiling = terms.number(v.CEILING) or (terms.number(v.RATE) or 0) + Decimal(lifetime)
    return Arm(
        fixed_months=fixed,
        reset_months=reset,
        fully_indexed_rate=None if index is None or margin is None else index + margin,
        first_cap=first,
        periodic_cap=periodic,
        ceiling=ceiling,
        floor=min(margin or 0, ceiling) if floor is None else floor,
    )


def _program(terms: Terms) -> Program | None:
    agency = next((Agency(term.key) for term in v.PROGRAMS if term in terms), None)
    if agency is None:
        return None
    upfront, premium = terms.get(v.FUNDING_FEE), terms.charge(v.PMI)
    return Program(
        agency=agency,
        upfront=0 if upfront and upfront.seller_paid else terms.charge(v.FUNDING_FEE),
        premium=premium if premium and premium.value else None,
        financed=not upfront or upfront.financed is not False,
        later_use=v.LATER_USE in terms,
    )


def _extras(terms: Terms) -> Extras | None:
    lumps = [(c.month or 1, to_cents(c.charge.value)) for c in terms.only(v.LUMP).clauses]
    monthly, first = 0, 1
    if (extra := terms.get(v.EXTRA)) and extra.value:
        cents = to_cents(extra.value)
        if extra.unit is Unit.PER_YEAR:
            lumps += [(month, cents) for month in range(extra.month or 12, MAX_MONTHS + 1, 12)]
        else:
            monthly, first = cents, extra.month or 1
    extras = Extras(monthly, first, tuple(lumps), v.BIWEEKLY in terms)
    return extras if extras != Extras() else None

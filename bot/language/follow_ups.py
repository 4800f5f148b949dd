"""Terms with no loan change the last result. Where that could go wrong, this asks first."""

import re

from bot.language import vocabulary as v
from bot.language.calculation import SHARED_TERMS, Calculation, Kind
from bot.language.doubts import Choice, Doubt
from bot.language.drafts import Draft
from bot.language.figures import percent
from bot.language.quote import amount_and_price
from bot.language.reading import Reading
from bot.language.sides import means_the_old_loan
from bot.language.spelling import describe, figure_of, spell
from bot.language.terms import Terms

FOR_ALL_OFFERS = (*SHARED_TERMS, *v.OUTLOOK, *v.PREPAYMENTS)
_ADDS = re.compile(r"(?i)^\s*\+|\b(add|adding|plus)\b")


def follow_up(
    calculation: Calculation, reading: Reading, text: str, offer: int | None = None
) -> Draft:
    """With no `offer`: all of a comparison, or the side of a refinance that the text means."""
    offers = [offer or 0]
    if offer is None and calculation.kind is Kind.COMPARISON:
        offers = list(range(len(calculation.offers)))
    elif offer is None and calculation.kind is Kind.REFINANCE:
        offers = [0 if means_the_old_loan(text) else 1]
    draft = Draft.changing(calculation)
    for at in offers:
        known = calculation.terms_of(at)
        change = _asking_about_sums(known, reading) if _ADDS.search(text) else reading
        if calculation.kind is Kind.QUOTE:
            change = _asking_whose_offer(known, change)
        draft = draft.with_reading(change, at)
        if _no_longer_needs_pmi(known, draft.calculation.terms_of(at)):
            draft = draft.with_reading(Reading(doubts=(_ABOUT_PMI,)), at)
    return draft


def _asking_about_sums(known: Terms, reading: Reading) -> Reading:
    """ "Plus 500 fees" may add to the fees, or restate them."""
    terms, doubts = reading.terms, list(reading.doubts)
    earlier = {clause.slot: clause for clause in known.clauses if clause.value and not clause.parts}
    for clause in reading.terms.clauses:
        old = earlier.get(clause.slot)
        if old and clause.value and clause.unit is old.unit:
            both = old.but(value=(old.value or 0) + clause.value)
            choices = (
                Choice.of(both, f"Add it: {figure_of(both)}"),
                Choice.of(clause, f"Make it {figure_of(clause)}"),
            )
            question = f"You have {describe(old)}. Does {figure_of(clause)} come on top?"
            doubts.append(Doubt(question=question, choices=choices, label=clause.key))
            terms = terms.without(clause.term)
    return reading._replace(terms=terms, doubts=tuple(doubts))


def _asking_whose_offer(known: Terms, reading: Reading) -> Reading:
    """ "Wells offered 6.75%" must not inherit the last lender's points and fees unasked."""
    rate = reading.terms.number(v.RATE)
    charges = [
        c for c in known.clauses if c.value and (c.term.role or c.term in (v.POINTS, v.CREDIT))
    ]
    if rate is None or not reading.ignored or reading.doubts or not charges:
        return reading
    another = known.only(*SHARED_TERMS, *v.OUTLOOK).changed_by(reading.terms)
    question = (
        f"Is {percent(rate)} another lender's offer, or a change to the last one, keeping its "
        "points, fees and credits?"
    )
    choices = (
        Choice(label="Another offer", words=f"/apr {spell(another)}"),
        Choice(label="A change", words=""),
    )
    return reading._replace(doubts=(Doubt(question=question, choices=choices),))


def _no_longer_needs_pmi(before: Terms, after: Terms) -> bool:
    def is_within_80(terms: Terms) -> bool:
        amount, price = amount_and_price(terms)
        return bool(amount and price and amount * 100 <= price * 80)

    has_pmi = before.number(v.PMI) and after.number(v.PMI) and not after.has_any(*v.PROGRAMS)
    return bool(has_pmi) and is_within_80(after) and not is_within_80(before)


_ABOUT_PMI = Doubt(
    question="With 20% or more down, lenders don't usually charge PMI. Drop it?",
    choices=(Choice(label="Yes, drop it", words="no pmi"), Choice(label="Keep it", words="")),
)

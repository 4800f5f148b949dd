"""Terms drawn from their own declarations, so that a new term is covered without a new test."""

from decimal import Decimal

from hypothesis import strategies as st

from bot.language import vocabulary as v
from bot.language.figures import Unit
from bot.language.term import TERMS
from bot.language.terms import Clause, Terms

KEPT = [term for term in TERMS.values() if term not in (*v.IRRELEVANT, v.FHA, v.USDA)]
RATIOS = {
    v.ARM: ["5 1", "7 6", "10 6", "3 3"],
    v.CAPS: ["2 2 5", "5 1 5", "1.5 6"],
    v.BUYDOWN: ["2 1", "1 0", "3 2 1"],
}
names = st.text(
    st.characters(categories=["L", "N", "Zs"]) | st.sampled_from("-&<'/%$"), min_size=1, max_size=30
).map(lambda name: " ".join(name.split()) or None)
switch = st.none() | st.booleans()


@st.composite
def clauses(draw, term):
    if not term.scales:
        return Clause(key=term.key)
    scale = draw(st.sampled_from([scale for scale in term.scales if scale.unit is not Unit.YEARS]))
    if scale.unit is Unit.RATIO:
        parts = tuple(map(Decimal, draw(st.sampled_from(RATIOS[term])).split()))
        return Clause(key=term.key, value=parts[0], unit=Unit.RATIO, parts=parts)
    unit = Unit.MONTHS if scale.unit is Unit.NTH_MONTH else scale.unit
    places = {Unit.PERCENT: 3, Unit.MONTHS: 0, Unit.DAYS: 0}.get(unit, 2)
    spans = [span for span in (scale.likely, scale.limits) if span[0] < span[1]]
    low, high = (Decimal(str(end)) for end in draw(st.sampled_from(spans[:1] * 4 + spans)))
    value = draw(st.decimals(low, high, places=places).filter(bool))
    clause = Clause(key=term.key, value=value, unit=unit)
    if term.timing and unit is not Unit.PER_YEAR:
        clause = clause.but(month=draw(st.integers(1, 84)))
    if term.role:
        clause = clause.but(
            name=draw(st.none() | names),
            financed=draw(switch),
            in_apr=draw(switch),
            seller_paid=draw(switch),
        )
    return clause


@st.composite
def any_terms(draw, always=(), most=12):
    terms = draw(st.lists(st.sampled_from(KEPT), unique=True, max_size=most))
    return Terms.of(draw(clauses(term)) for term in dict.fromkeys([*always, *terms]))


def whole_quotes(most=5):
    return any_terms(always=(v.AMOUNT, v.RATE), most=most)

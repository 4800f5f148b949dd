"""Terms back to words. Reading what `spell` writes gives the same terms."""

from bot.language import vocabulary as v
from bot.language.figures import Unit, number, period, written
from bot.language.term import Term
from bot.language.terms import Clause, Terms

_SWITCHES = {
    ("financed", True): "financed",
    ("financed", False): "in cash",
    ("in_apr", True): "in APR",
    ("in_apr", False): "not in APR",
    ("seller_paid", True): "seller paid",
    ("seller_paid", False): "buyer paid",
}


def spell(terms: Terms) -> str:
    return ", ".join(map(spell_clause, terms.clauses))


def label_of(clause: Clause) -> str:
    return f'{clause.key} "{clause.name}"' if clause.name else clause.key


def spell_clause(clause: Clause) -> str:
    label = label_of(clause)
    return f"no {label}" if clause.negated else f"{label} {figure_of(clause)}".strip()


def figure_of(clause: Clause) -> str:
    """Everything in a clause but its label."""
    words = []
    if clause.parts:
        words.append(("-" if clause.term is v.BUYDOWN else "/").join(map(number, clause.parts)))
    elif clause.value is not None and clause.unit:
        words.append(written(clause.value, Unit.COUNT if clause.term is v.POINTS else clause.unit))
    if clause.month and clause.term.timing:
        when = period(clause.month) if clause.term is v.PENALTY else f"month {clause.month}"
        words += [clause.term.timing[0], when]
    return " ".join(words + [_SWITCHES[switch] for switch in clause.switches.items()])


def noun(term: Term) -> str:
    """Its title, as it is written in the middle of a sentence."""
    return term.title if term.title[1].isupper() else term.title[0].lower() + term.title[1:]


def mention(clause: Clause) -> str:
    return f"{clause.name or noun(clause.term)} {figure_of(clause)}".strip()


def describe(clause: Clause) -> str:
    """For a button or a question."""
    if clause.negated:
        return f"No {clause.name or clause.key}"
    return f"{clause.name or clause.term.title} {figure_of(clause)}".strip()

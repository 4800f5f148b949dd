"""Finds the term for a fee line, by its name and its section."""

import re

from bot.documents.forms.page import Cost
from bot.language import vocabulary as v
from bot.language.fees import FEES
from bot.language.term import TERMS, Term
from engine.loan import Role

ESCROW_DEPOSIT = TERMS["escrow deposit"]
UPFRONT_PMI = TERMS["upfront pmi"]

_MORTGAGE_INSURANCE = (v.PMI, UPFRONT_PMI, TERMS["prepaid mortgage insurance"])


def _words(text: str) -> str:
    return f" {' '.join(re.findall('[a-z]+', text.lower().replace(chr(39), '')))} "


# The longest phrase wins, so "flood monitoring" is not taken for "flood".
_PHRASES = sorted(
    (
        (_words(phrase), term)
        for term in TERMS.values()
        if (term.role and term is not FEES) or term in (v.PMI, v.FUNDING_FEE)
        for phrase in {term.key, *term.words.split(", ")}
        if not phrase.endswith((" fee", " fees", " charge", " charges", " cost", " costs"))
        or phrase.rpartition(" ")[0] not in term.words.split(", ")
    ),
    key=lambda entry: (-len(entry[0]), entry[0]),
)


def term_for(cost: Cost) -> Term:
    """`FEES`, which counts in the APR, for a loan cost whose name we do not know."""
    name = _words(cost.name)
    named = [term for phrase, term in _PHRASES if phrase in name]
    insures = any(term in _MORTGAGE_INSURANCE for term in named)
    match cost.section:
        case "E":
            return TERMS["recording" if "record" in name else "transfer tax"]
        case _ if v.FUNDING_FEE in named:
            return v.FUNDING_FEE
        case "F" if "interest" in name:
            return TERMS["prepaid interest"]
        case "F" | "G" if insures:
            return TERMS["prepaid mortgage insurance"]
        case "F" | "G" | "H":
            return TERMS["owner's title"] if " title " in name else ESCROW_DEPOSIT
        case _ if insures:
            return UPFRONT_PMI
        case "A" if v.POINTS_COST in named[:1]:
            return v.POINTS_COST
    services = [term for term in named if term.role is Role.SERVICE]
    if name.startswith(" title "):  # the prefix of 1026.37(f)(2)(i); excluded by 1026.4(c)(7)
        return next((term for term in services if not term.in_apr), TERMS["title"])
    return services[0] if services else FEES

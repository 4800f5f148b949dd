"""The questions that reading a message can raise, each with its likeliest answers."""

from dataclasses import replace
from decimal import Decimal

from bot.language import vocabulary as v
from bot.language.doubts import LEAVE_OUT, Choice, Doubt, ask_for
from bot.language.fees import FEES
from bot.language.figures import Unit, listed, money, written
from bot.language.fitting import PERIODS, Fit, Grade, likely, usual
from bot.language.layout import Layout
from bot.language.sentence import Item
from bot.language.spelling import describe, figure_of, noun, spell
from bot.language.term import TERMS, Scale, Term
from bot.language.terms import Clause, Terms
from bot.language.tokens import Figure

_SLIPS = (100, Decimal("0.1"), Decimal("0.01"), Decimal("0.001"))  # of the decimal point
_STRAY_MEANINGS = (
    v.TERM,
    v.POINTS,
    FEES,
    v.PRICE,
    v.DOWN,
    v.STAY,
    v.ARM,
    v.BUYDOWN,
    v.RATE,
    v.APR,
    v.PAYMENT,
    v.PMI,
    v.EXTRA,
)

ABOUT_A_HEDGE = Doubt(
    question="Your message takes something back, or is unsure of it. Have I got it right? If "
    "not, send the correction, such as rate 6.25 or no points.",
    choices=(Choice(label="Yes, go on", words=""),),
)


def about_a_fit(found: list[Fit], figure: Figure) -> Doubt:
    """For a figure that is ambiguous, unlikely or out of range."""
    grade, clause, scale = found[0]
    term, choices = clause.term, []
    if grade <= Grade.LIKELY:
        question = f"Is the {noun(term)} {listed([figure_of(fit.clause) for fit in found], 'or')}?"
    else:
        fault = f"is unusual for the {noun(term)}"
        if grade is Grade.REFUSED:
            fault = f"can't be the {noun(term)}: {_limits(term, scale)}"
        question = f"“{figure.text}” {fault}. What did you mean?"
        others = (usual(TERMS[key], figure) for key in term.mistaken_for)
        choices += [Choice.of(other) for other in others if other]
        if not choices and (mended := _mended(term, figure)):
            choices.append(Choice.of(mended, figure_of(mended)))
    if grade is not Grade.REFUSED:
        choices += [Choice.of(fit.clause, figure_of(fit.clause)) for fit in found]
    if term not in (v.AMOUNT, v.RATE, v.TERM):
        choices.append(LEAVE_OUT)
    return Doubt(question=question, choices=tuple(choices) or ask_for(term).choices, label=term.key)


def _limits(term: Term, scale: Scale) -> str:
    if scale.unit is Unit.RATIO:
        return f"it is written like {term.answers[1]}"
    if scale.unit in PERIODS:
        return "I take whole months, from 1 month to 50 years"
    unit = Unit.COUNT if term is v.POINTS else scale.unit
    least, most = (written(Decimal(str(limit)), unit) for limit in scale.limits)
    return f"I take {least} to {most}"


def _mended(term: Term, figure: Figure) -> Clause | None:
    """The figure with its sign or its decimal point put right."""
    if not figure.value or figure.parts or term.scales[0].unit in PERIODS:
        return None
    slips = (1, 1000, 1_000_000) if term in (v.AMOUNT, v.PRICE) else (1, *_SLIPS)
    moved = (replace(figure, value=abs(figure.value) * slip, alternative=None) for slip in slips)
    return next(filter(None, (likely(term, each) for each in moved)), None)


def about_a_stray(layout: Layout, at: int) -> Doubt:
    item = layout.items[at]
    if item.figure is None or item.figure.value is None:
        question = (
            f"I can't read “{item.text[:40]}” as one number. Write it like 400k, 6.5% or 30y."
        )
        return Doubt(question=question, choices=(LEAVE_OUT,))
    meanings = _meanings(layout, item, item.figure)
    if item.relative:
        meanings = [clause for clause in meanings if clause.term is v.EXTRA]
        question = (
            f"“{item.text}” sounds like a change. What should the new figure be? Send it with "
            "its name, such as rate 6.25."
        )
    else:
        said = f"{item.after_words[-1][:40]} {item.text}" if item.strange else item.text
        question = f"What is “{said}”? Tap a meaning, or send it with its name, such as fees 450."
    return Doubt(question=question, choices=(*map(Choice.of, meanings[:4]), LEAVE_OUT))


def _meanings(layout: Layout, item: Item, figure: Figure) -> list[Clause]:
    meanings = [usual(term, figure) for term in _STRAY_MEANINGS if not layout.has(term)]
    if layout.has(FEES) and (fee := usual(FEES, figure)):
        meanings.insert(
            0, fee.but(name=f"{item.after_words[-1][:30] if item.strange else 'Other'} fee")
        )
    if len(layout.items) == 1:
        meanings.insert(0, usual(v.TERM, figure) or likely(v.RATE, figure))

    def is_natural(clause: Clause) -> bool:
        value = clause.value or 0
        if clause.unit is Unit.MONTHS:
            return figure.unit is not None or (value % 12 == 0 and (figure.value or 0) % 1 == 0)
        return not clause.negated and (clause.unit is not Unit.PER_MONTH or value >= 40)

    return list(dict.fromkeys(filter(is_natural, filter(None, meanings))))


def about_a_misspelling(item: Item, term: Term, clause: Clause | None = None) -> Doubt:
    yes = (
        Choice.of(clause, f"Yes: {describe(clause)}")
        if clause
        else Choice(label="Yes", words=term.key)
    )
    question = f"By “{item.text}”, did you mean {term.key}?"
    return Doubt(question=question, choices=(yes, LEAVE_OUT), label=term.key if clause else "")


def about_brackets(points: Clause) -> Doubt:
    credit = points.but(value=-abs(points.charge.value))
    question = (
        f"On a rate sheet, points in brackets are a credit. Do you pay {figure_of(points)} "
        "points, or get them?"
    )
    choices = (Choice.of(points, "I pay them"), Choice.of(credit, "I get a credit"))
    return Doubt(question=question, choices=choices, label=v.POINTS.key)


def about_two_readings(*readings: list[Clause]) -> Doubt:
    choices = (
        Choice(label=", ".join(map(describe, each)) or "Neither", words=spell(Terms.of(each)))
        for each in readings
    )
    return Doubt(
        question="I can read that in two ways. Which did you mean?", choices=tuple(choices)
    )


def about_a_clash(rivals: list[Clause]) -> Doubt:
    first, term = rivals[0], rivals[0].term
    names = [figure_of(clause) or clause.term.title for clause in rivals[:4]]
    choices = [Choice.of(clause, name) for clause, name in zip(rivals, names, strict=False)]
    if (term.role or term in (v.DEBTS, v.INCOME)) and len({clause.unit for clause in rivals}) == 1:
        both = first.but(value=sum(clause.value or 0 for clause in rivals))
        choices.append(Choice.of(both, f"Add them: {figure_of(both)}"))
    subject = f"{term.title}: " if term.scales else ""
    advice = " To weigh two offers, put vs between them." if term is v.RATE else ""
    question = f"{subject}I see {listed(names)}. Which is it?{advice}"
    return Doubt(question=question, choices=tuple(choices), label=term.key if term.scales else "")


def about_a_total(fees: Clause, itemized: Decimal | None) -> Doubt:
    question = (
        f"Does the {figure_of(fees)} of fees include other charges that you named? If so, how "
        "much is left without them?"
    )
    choices = [Choice.of(fees, "No, they come on top")]
    if itemized and fees.unit is Unit.DOLLARS and (rest := fees.charge.value - itemized) >= 0:
        choices.insert(0, Choice.of(fees.but(value=rest), f"Yes: {money(rest)} is left"))
    return Doubt(question=question, choices=tuple(choices), label=FEES.key)


def about_a_sum_paid(monthly: Clause) -> Doubt:
    once = Clause(key=FEES.key, value=monthly.value, unit=Unit.DOLLARS)
    return Doubt(
        question=f"Do you pay the {figure_of(once)} once, or each month?",
        choices=(Choice.of(once, "Once, at closing"), Choice.of(monthly, "Each month"), LEAVE_OUT),
    )


def about_a_program(program: Terms) -> Doubt:
    """For an offer that names none, beside one that does."""
    name = program.only(*v.PROGRAMS).clauses[0].key.upper()
    return Doubt(
        question=f"Is this one {name} too? Its fees and insurance depend on that.",
        choices=(
            Choice(label=f"Yes, {name}", words=spell(program)),
            Choice(label="No, conventional", words="conventional"),
        ),
    )


def about_the_unmodelled(words: str) -> Doubt:
    question = (
        f"I don't model “{words}”: I work out mortgages that are lent at once and repaid "
        "monthly. Go on without it?"
    )
    return Doubt(question=question, choices=(Choice(label="Yes, go on", words=""),))

"""Compares what was read with what was printed."""

from tests.documents.forms.specimens.offers import whole


def misreadings(offer, pages):
    """Each figure on the pages that differs from the offer's, as (name, read, printed)."""
    return [
        (name, read, printed)
        for page in pages
        for name, read, printed in _figures(offer, page)
        if read != printed
    ]


def _figures(offer, page):
    rounded = (lambda figure: figure) if offer.disclosure else whole
    yield "kind", page.kind, "Closing Disclosure" if offer.disclosure else "Loan Estimate"
    if summary := page.summary:
        yield "note", (summary.amount, summary.rate), (offer.amount, offer.rate)
        yield "months", summary.months, 12 * offer.term_years
        yield "price", summary.price, offer.price
        yield "insurance", summary.mortgage_insurance, rounded(offer.insurance)
        yield "adjustable", summary.adjustable, bool(offer.arm)
        yield "interest only", summary.interest_only_months, 12 * offer.interest_only_years
        yield "balloon", summary.balloon, offer.balloon_year and whole(offer.schedule[-1][1])
        yield "penalty", summary.penalty, offer.penalty
        yield "penalty months", summary.penalty_months, offer.penalty and 36
        if summary.agency:
            yield "loan type", summary.agency.upper(), offer.loan_type
    for costs, sections in ((page.loan_costs, "ABC"), (page.other_costs, "EFGH")):
        if costs:
            both = costs.lines, [line for line in offer.lines if line.section in sections]
            yield "fees", *([(x.section, x.amount, x.payer) for x in lines] for lines in both)
            yield "fee names", *([_letters(x.name) for x in lines] for lines in both)
    if page.other_costs:
        yield "credit", page.other_costs.credit, offer.credit
    if table := page.rate_table:
        arm = offer.arm
        yield "resets", (table.fixed_months, table.reset_months), (12 * arm.years, arm.reset_months)
        yield "caps", (table.first_cap, table.periodic_cap), (arm.first_cap, arm.periodic_cap)
        yield "bounds", (table.floor, table.ceiling), (arm.margin, offer.rate + 5)
        yield "margin", table.margin, arm.margin
    if page.measures:
        yield "APR", page.measures.apr, offer.apr
        yield "TIP", page.measures.total_interest_percentage, offer.tip


def _letters(name):
    """The start of a name, without the spacing and punctuation that OCR varies."""
    return "".join(filter(str.isalpha, name.lower()))[:40]

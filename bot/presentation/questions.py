"""A dialog's question, under what is known so far."""

from collections.abc import Sequence

from bot.language.calculation import Kind
from bot.language.drafts import Draft, Question
from bot.language.spelling import describe
from bot.presentation.markup import bold, lines, paragraphs, shortened

_SHOWN_TERMS = 8


def question_text(draft: Draft, question: Question, preface: str) -> str:
    offer = draft.calculation.offers[question.offer]
    known = [describe(clause) for clause in offer.terms.clauses[:_SHOWN_TERMS]]
    heading = []
    if question.step is not None:
        heading.append(f"Step {question.step + 1} of {len(draft.steps)}")
    if draft.calculation.kind is Kind.COMPARISON:
        heading.append(offer.name or f"Offer {question.offer + 1}")
    if draft.calculation.kind is Kind.REFINANCE:
        heading.append("The new loan" if question.offer else "Your loan now")
    return paragraphs(
        lines(heading and bold(" · ".join(heading)), preface, question.doubt.question),
        lines(
            known and not draft.before and f"So far: {' · '.join(known)}",
            ignored_line(draft.ignored),
        ),
    )


def reminder(question: Question) -> str:
    return f"Still open: {question.doubt.question} Answer, or /cancel."


def ignored_line(words: Sequence[str]) -> str | None:
    return f"Ignored: {shortened(', '.join(dict.fromkeys(words)), 300)}." if words else None

"""A form as far as its pages have arrived."""

from collections.abc import Iterable
from typing import TypeVar

from bot.documents.forms.page import (
    PAGE_NUMBERS,
    Cost,
    Kind,
    LoanCosts,
    Measures,
    OtherCosts,
    Page,
    RateTable,
    Summary,
)
from engine.loan import Value

T = TypeVar("T")


class Form(Value):
    pages: tuple[Page, ...]

    @property
    def kind(self) -> Kind:
        return self.pages[0].kind

    @property
    def parts(self) -> set[str]:
        return {part for page in self.pages for part in page.parts}

    @property
    def missing_pages(self) -> list[int]:
        needed = set(PAGE_NUMBERS[self.kind])
        if not (self.summary and self.summary.adjustable):
            needed.remove("rate_table")
        return sorted({PAGE_NUMBERS[self.kind][part] for part in needed - self.parts})

    @property
    def lender(self) -> str | None:
        return _first(page.lender for page in self.pages)

    @property
    def summary(self) -> Summary | None:
        return _first(page.summary for page in self.pages)

    @property
    def loan_costs(self) -> LoanCosts | None:
        return _first(page.loan_costs for page in self.pages)

    @property
    def other_costs(self) -> OtherCosts | None:
        return _first(page.other_costs for page in self.pages)

    @property
    def rate_table(self) -> RateTable | None:
        return _first(page.rate_table for page in self.pages)

    @property
    def measures(self) -> Measures | None:
        return _first(page.measures for page in self.pages)

    @property
    def costs(self) -> list[Cost]:
        return [line for part in (self.loan_costs, self.other_costs) if part for line in part.lines]


def _first(candidates: Iterable[T | None]) -> T | None:
    return next(filter(None, candidates), None)

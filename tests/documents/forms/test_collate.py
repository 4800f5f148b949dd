import random
from dataclasses import replace
from decimal import Decimal

import pytest

from bot.documents.forms.collate import collate, difference
from bot.documents.forms.form import Form
from tests.documents.forms.specimens.grading import misreadings
from tests.documents.forms.specimens.offers import make_offer
from tests.documents.forms.specimens.printing import print_form

OFFER = make_offer(0, "fixed", disclosure=False)


@pytest.fixture
def page(read):
    return lambda offer, number: read(print_form(offer, pages=[number])).pages[0]


def test_shuffled_pages_of_several_forms_find_their_own(page):
    offers = {offer.amount: offer for offer in map(make_offer, (0, 1, 2, 4))}
    pages = [
        page(offer, number)
        for offer in offers.values()
        for number in ((1, 2, 4, 5) if offer.disclosure else (1, 2, 3))
    ]
    for seed in range(20):
        random.Random(seed).shuffle(pages)
        # The figures must do when the footers are cropped away.
        forms = collate(each.but(loan_tag=None) if seed % 2 else each for each in pages)
        assert [form.missing_pages for form in forms] == [[]] * len(offers)
        for form in forms:
            assert misreadings(offers[form.summary.amount], form.pages) == []


@pytest.mark.parametrize(
    ("changes", "number", "differs"),
    [
        ({"loan_id": "555000111"}, 3, "the loan number"),
        ({"disclosure": True}, 2, "the kind of form"),
        ({"lines": OFFER.lines[1:]}, 2, "the loan costs"),
        ({"lines": OFFER.lines[:-1]}, 2, "the other costs"),
        ({"credit": OFFER.credit + 100}, 2, "the lender credit"),
        ({"rate": OFFER.rate + Decimal("0.125")}, 3, "the amount, rate or term"),
        ({"amount": OFFER.amount * 2}, 3, "the amount, rate or term"),
    ],
)
def test_a_page_of_another_version_is_kept_apart(page, changes, number, differs):
    first, stranger = page(OFFER, 1), page(replace(OFFER, **changes), number)
    assert difference(Form(pages=(first,)), stranger) == differs
    assert len(collate([stranger, first])) == 2


def test_a_page_sent_twice_counts_once(page):
    first = page(OFFER, 1)
    (form,) = collate([first, page(OFFER, 2), first.but(file=1)])
    assert form.missing_pages == [3]


def test_an_arm_disclosure_needs_page_4(page):
    offer = make_offer(2, "arm", disclosure=True)
    (form,) = collate(page(offer, number) for number in (1, 2, 5))
    assert form.missing_pages == [4]

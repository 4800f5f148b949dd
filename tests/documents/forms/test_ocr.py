from io import BytesIO

import pytest
from PIL import Image

from bot.documents.forms.collate import collate
from bot.documents.forms.faults import Cause
from tests.documents.forms.specimens.grading import misreadings
from tests.documents.forms.specimens.offers import make_offer
from tests.documents.forms.specimens.photos import photograph
from tests.documents.forms.specimens.printing import print_form

pytestmark = pytest.mark.slow


@pytest.mark.parametrize(
    ("seed", "layout", "camera", "page"),
    [
        (1, "serif", "tilted", 1),
        (9, "template", "dim", 2),
        (10, "model", "compressed", 2),
        (11, "serif", "askew", 2),
        (12, "wide", "turned", 3),
        (2, "wide", "screenshot", 4),
    ],
)
def test_a_poor_photo_is_read_exactly(read, seed, layout, camera, page):
    offer = make_offer(seed)
    (photo,) = photograph(print_form(offer, layout, pages=[page]), camera, seed)
    (found,) = read(photo).pages
    assert (found.number, found.pictured, misreadings(offer, [found])) == (page, True, [])


def test_a_blurred_photo_is_refused(read):
    (photo,) = photograph(print_form(make_offer(13), "typewriter", pages=[3]), "blurred", 13)
    assert read(photo).refusal is Cause.BLURRED


def test_a_picture_of_nothing_is_refused(read):
    file = BytesIO()
    Image.new("RGBA", (300, 2)).save(file, "PNG")
    assert read(file.getvalue()).refusal is Cause.NO_TEXT


def test_one_long_screenshot_may_hold_every_page(read):
    offer = make_offer(0)
    pages = [Image.open(BytesIO(each)) for each in photograph(print_form(offer), "screenshot")]
    strip, file = Image.new("L", (pages[0].width, 3 * pages[0].height)), BytesIO()
    for n, page in enumerate(pages):
        strip.paste(page, (0, n * page.height))
    strip.save(file, "PNG")
    (form,) = collate(read(file.getvalue()).pages)
    assert (form.missing_pages, misreadings(offer, form.pages)) == ([], [])

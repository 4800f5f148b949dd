from hypothesis import given
from hypothesis import strategies as st
from markupsafe import Markup, escape

from bot.channels.telegram.splitting import split
from bot.presentation.markup import bold, code, folded, lines, plain
from tests.harness.rules import visible_text

words = st.text("ab <&>\n🏠é", min_size=1, max_size=40)
spans = st.lists(words | words.map(bold) | words.map(code).map(bold), min_size=1, max_size=5)
quotes = spans.map(Markup().join).map(folded)
documents = st.lists(words | quotes, min_size=1, max_size=4).map(Markup().join)


@given(documents, st.integers(2, 60))
def test_every_part_is_accepted_and_no_word_is_lost(document, limit):
    shown = [visible_text(part, "HTML", limit) for part in split(str(document), limit)]
    assert "".join("".join(shown).split()) == "".join(plain(document).split())


def test_a_cut_falls_between_lines_and_formatting_goes_on():
    assert split("<b>one two\nthree four</b>", 14) == ["<b>one two\n</b>", "<b>three four</b>"]


def test_the_limit_counts_what_is_shown_in_utf16():
    assert len(split(str(escape("<" * 4096)))) == 1
    assert len(split("🏠" * 2049)) == 2


def test_no_part_has_more_than_a_hundred_entities():
    parts = split(str(lines(*[bold("x")] * 150)))
    assert [part.count("<b>") for part in parts] == [100, 50]

"""A person's stay, return and bracket: /settings keeps them, and buttons try other stays."""

from bot.conversation.dialog import proceed
from bot.conversation.messages import Button, RefusalError, Reply, in_rows
from bot.conversation.results import STALE, Result
from bot.conversation.router import PRIVATE_ONLY
from bot.conversation.routes import Replies, Routes
from bot.conversation.session import Awaited
from bot.conversation.turn import Turn
from bot.language import vocabulary as v
from bot.language.doubts import Doubt
from bot.language.drafts import Draft
from bot.language.figures import period
from bot.language.quote import DEFAULT_STAY
from bot.language.reading import Reading, read, read_answer
from bot.language.spelling import figure_of
from bot.language.terms import Terms
from bot.presentation.markup import bold, lines, paragraphs
from bot.presentation.questions import ignored_line
from bot.storage.people import save_preferences

routes = Routes()

_STAYS = ("3", "5", "7", "10", "15")
_DEFAULTS = {v.STAY: f"{period(DEFAULT_STAY)} (assumed)", v.INVEST: "none", v.BRACKET: "none"}


def stay_buttons(result: Result) -> list[Button]:
    others = [years for years in _STAYS if 12 * int(years) != result.quotes[0].stay]
    return [result.button(f"{years} years", "stay", years) for years in others[:4]]


@routes.view("stay")
def try_a_stay(turn: Turn, result: Result) -> Replies:
    if result.argument not in _STAYS:
        raise RefusalError(STALE, toast=True)
    draft = Draft.changing(result.calculation).with_reading(read(f"stay {result.argument}y"))
    return proceed(turn, draft, in_place=True)


@routes.command("settings", private=True)
@routes.button("prefer")
def settings(turn: Turn, words: str) -> Reply:
    if turn.incoming.in_group:
        raise RefusalError(PRIVATE_ONLY, toast=True)
    if words.casefold() == "reset":
        return _keep(turn, Terms(), Reading())
    return _change(turn, read(words))


@routes.answer("setting")
def setting_typed(turn: Turn, text: str) -> Reply | None:
    reading = read_answer(text, turn.session.awaited.data if turn.session.awaited else "")
    is_an_answer = (reading.terms or reading.doubts) and not reading.terms.without(*v.OUTLOOK)
    return _change(turn, reading) if is_an_answer else None


def _change(turn: Turn, reading: Reading) -> Reply:
    ours = [doubt for doubt in reading.doubts if doubt.label in {term.key for term in v.OUTLOOK}]
    is_foreign = len(ours) < len(reading.doubts) or reading.terms.without(*v.OUTLOOK)
    if is_foreign or (reading.ignored and not reading.terms and not ours):
        raise RefusalError("I keep three settings, as in /settings stay 5y invest 4% bracket 24%")
    reply = _keep(turn, turn.preferences.changed_by(reading.terms), reading)
    return _ask(turn, ours[0]) if ours else reply


def _ask(turn: Turn, doubt: Doubt) -> Reply:
    turn.session.awaited = Awaited(action="setting", data=doubt.label)
    choices = [
        choice
        for choice in doubt.choices
        if choice.words.removeprefix("no ").startswith(doubt.label)
    ]
    buttons = in_rows(Button(choice.label, f"prefer:{choice.words}") for choice in choices)
    return Reply(doubt.question, [*buttons, [Button("Back", "prefer:")]], in_place=True, asks=True)


def _keep(turn: Turn, terms: Terms, reading: Reading) -> Reply:
    terms = Terms.of(clause for clause in terms.clauses if clause.value)
    save_preferences(turn.db, turn.incoming.person, terms)
    values = {
        term: figure_of(clause) if (clause := terms.get(term)) else default
        for term, default in _DEFAULTS.items()
    }
    text = paragraphs(
        lines(bold("Your settings"), *(f"{term.title}: {value}" for term, value in values.items())),
        ignored_line(reading.ignored),
        "They apply to every result that does not name its own. The bracket matters only if you "
        "itemize deductions.",
    )
    buttons = [Button(term.title, f"prefer:{term.key}") for term in v.OUTLOOK]
    return Reply(
        text, [*in_rows(buttons), [Button("Reset", "prefer:reset")] if terms else []], in_place=True
    )

"""Text that no other feature understood."""

from bot.conversation.messages import Button, Reply
from bot.conversation.routes import Replies, Routes
from bot.conversation.turn import Turn
from bot.features.lookup import EXAMPLE, similar_names
from bot.presentation.markup import shortened

routes = Routes()


@routes.reader
def nearest(turn: Turn, text: str) -> Replies:
    if turn.incoming.in_group:
        return []
    if near := similar_names(turn, text):
        return Reply(f"Did you mean your scenario “{near[0].label}”?", [[each] for each in near])
    advice = (
        f"I didn't follow “{shortened(text, 60)}”. Send a quote such as {EXAMPLE}, or see /help."
    )
    return Reply(advice, [[Button("Enter a quote", "new:")]])

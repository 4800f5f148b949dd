"""/start and /help."""

from bot.conversation.messages import Reply
from bot.conversation.routes import Routes
from bot.conversation.turn import Turn

routes = Routes()

SHORT_DESCRIPTION = "A mortgage quote's true APR, whether points pay off, and the cheapest offer."
DESCRIPTION = (
    "Send a US mortgage quote, such as 400k 6.5% 30y 2pts. I tell you its true APR, whether the "
    "points pay off, and which offer is cheapest for as long as you will keep the loan."
)


@routes.command("help", menu="What I can do")
def help_(turn: Turn, words: str) -> Reply:
    return Reply(DESCRIPTION)

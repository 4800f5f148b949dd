"""What has to happen as time passes, whether or not anyone writes."""

import asyncio
import logging

from bot.conversation.conversation import Conversation
from bot.conversation.scratch import remove_abandoned
from bot.storage import calculations, inbox, people
from bot.storage.database import empty_journal

INTERVAL_SECONDS = 60
CHORES = (inbox.expire, calculations.expire, people.expire)

log = logging.getLogger(__name__)


async def tidy(conversation: Conversation) -> None:
    for chore in CHORES:
        try:
            await conversation.database.transact(chore, conversation.clock())
        except Exception:
            log.exception("A chore failed")
    await conversation.database.transact(empty_journal)
    conversation.workers.retire_idle()
    await asyncio.to_thread(remove_abandoned)


async def keep_tidy(conversation: Conversation) -> None:
    while True:
        await asyncio.sleep(INTERVAL_SECONDS)
        await tidy(conversation)

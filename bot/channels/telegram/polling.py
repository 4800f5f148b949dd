"""Long polling."""

from functools import partial
from typing import Any

from telegram.error import Conflict

from bot.channels.telegram.client import Client, persist
from bot.channels.telegram.intake import Intake
from bot.channels.telegram.monitor import Monitor, Step
from bot.channels.telegram.updates import KINDS

HOLD_SECONDS = 25


async def poll(client: Client, intake: Intake, monitor: Monitor) -> None:
    # The offset only confirms the batch before it, and is never kept longer: after an idle week
    # Telegram numbers updates from anywhere, and an old offset would discard them.
    offset = None
    while True:
        with monitor.watching(Step.POLLING):
            updates = await persist(partial(_get_updates, client, offset), unless=())
        await intake.accept(updates)
        numbers = [update.get("update_id") for update in updates if isinstance(update, dict)]
        offset = max((number + 1 for number in numbers if isinstance(number, int)), default=None)


async def _get_updates(client: Client, offset: int | None) -> Any:
    parameters = {"offset": offset, "timeout": HOLD_SECONDS, "allowed_updates": KINDS}
    try:
        return await client.call("getUpdates", parameters, HOLD_SECONDS)
    except Conflict as conflict:
        if "webhook" in conflict.message:
            await client.delete_webhook()
        raise

"""The example /apr through inbox, turn and outbox, beside an echo bot on the same server."""

import asyncio
import statistics
import sys
import tempfile
from collections.abc import Sequence
from contextlib import AsyncExitStack
from pathlib import Path

from benchmarks.load import QUOTE, Driver, Step, create_database, driving
from benchmarks.verdict import judge

ECHO_BOT = (sys.executable, "-m", "benchmarks.echo_bot")
ECHO = (QUOTE[0], QUOTE[0])
CHART = ("/chart 400000 6.5 30 2pts", "")
CHATS = range(1, 1001)
ROUNDS = 3


async def warm_up(driver: Driver, step: Step) -> dict[str, float]:
    start_up = await driver.say(1, step)
    await asyncio.sleep(1)
    return {"Start to first reply, s": start_up, "Idle memory, MB": driver.memory_mb}


async def one_round(driver: Driver, step: Step) -> dict[str, float]:
    crowd = await driver.run(CHATS, [step] * 2, at_once=len(CHATS))
    alone = await driver.run(CHATS[:200], [step], at_once=1)
    return {
        "1,000 chats: CPU per update, ms": crowd.cpu_ms,
        "1,000 chats: updates a second": crowd.per_second,
        "1,000 chats: p50, ms": crowd.percentile_ms(50),
        "1,000 chats: p99, ms": crowd.percentile_ms(99),
        "One chat: CPU per update, ms": alone.cpu_ms,
        "One chat: p50, ms": alone.percentile_ms(50),
        "One chat: p99, ms": alone.percentile_ms(99),
    }


def medians(rounds: Sequence[dict[str, float]]) -> dict[str, float]:
    return {name: statistics.median(each[name] for each in rounds) for name in rounds[0]}


async def quote_waits(driver: Driver) -> list[float]:
    return [await driver.say(chat, QUOTE) for chat in CHATS[:200]]


async def quote_waits_beside_charts(driver: Driver) -> list[float]:
    """Enough chats ask for charts that the workers never rest."""
    quoting = asyncio.create_task(quote_waits(driver))

    async def draw(chat: int) -> None:
        while not quoting.done():
            await driver.say(chat, CHART)

    await asyncio.gather(*map(draw, CHATS[-4:]))
    return await quoting


async def main(folder: Path) -> None:
    async with AsyncExitStack() as stack:
        echo_bot = await stack.enter_async_context(
            driving(create_database(folder / "unused.db"), ECHO_BOT)
        )
        echo = await warm_up(echo_bot, ECHO)
        our_bot = await stack.enter_async_context(driving(create_database(folder / "aprbot.db")))
        ours = await warm_up(our_bot, QUOTE)

        # Turn about, so that whatever else the machine does falls on both alike.
        pairs = [
            (await one_round(echo_bot, ECHO), await one_round(our_bot, QUOTE))
            for _ in range(ROUNDS)
        ]
        echo |= medians([first for first, _ in pairs])
        ours |= medians([second for _, second in pairs])
        print(f"{'':<42}{'aprbot':>12}{'echo':>12}")
        for name in ours:
            print(f"{name:<42}{ours[name]:>12,.2f}{echo[name]:>12,.2f}")
        for name, limit in ("1,000 chats: CPU per update, ms", 3), ("Idle memory, MB", 2.5):
            judge(f"{name.rpartition(',')[0]} ÷ echo", ours[name] / echo[name], limit)

        await our_bot.run(CHATS[-4:], [CHART] * 3, at_once=4)
        quiet, busy = [], []
        for _ in range(ROUNDS):
            quiet += await quote_waits(our_bot)
            busy += await quote_waits_beside_charts(our_bot)
        for name, waits in ("quiet", quiet), ("beside charts", busy):
            print(f"{f'Median /apr {name}, ms':<42}{1000 * statistics.median(waits):>12,.2f}")
        judge("/apr beside charts ÷ quiet", statistics.median(busy) / statistics.median(quiet), 2)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        asyncio.run(main(Path(folder)))

"""A turn on a large database beside one on an empty database, and memory over a long run."""

import asyncio
import random
import sqlite3
import statistics
import tempfile
from contextlib import closing
from pathlib import Path

from benchmarks.load import QUOTE, create_database, driving
from benchmarks.verdict import judge

PEOPLE = 100_000
SCENARIOS_EACH = 10
VISIT = [QUOTE, ("/save Credit union", "Credit union"), ("/show credit union", QUOTE[1])]
ROUNDS = 5
VISITS_A_ROUND = 100
UPDATES = 100_000
READINGS = 10


async def populate(path: Path) -> None:
    """The bot stores one person's scenarios, and everyone else gets a copy of the rows."""
    steps = [
        step
        for number in range(SCENARIOS_EACH)
        for step in ((f"/apr {300 + number}k 6.5 30 2pts", "APR"), (f"/save Lender {number}", ""))
    ]
    async with driving(path) as driver:
        await driver.run([1], steps, at_once=1)
    with closing(sqlite3.connect(path)) as db, db:
        db.execute("DELETE FROM inbox")  # the next server numbers its updates from the start
        for table in ("sessions", "calculations", "scenarios"):
            names = [name for _, name, *_ in db.execute(f"PRAGMA table_info({table})")]
            values = ", ".join("n" if name in ("person", "chat") else name for name in names)
            db.execute(
                f"INSERT INTO {table} WITH RECURSIVE people(n) AS"
                f" (SELECT 2 UNION ALL SELECT n + 1 FROM people WHERE n < {PEOPLE})"
                f" SELECT {values} FROM people CROSS JOIN (SELECT * FROM {table} WHERE person = 1)"
            )
        people, scenarios = db.execute(
            "SELECT count(DISTINCT person), count(*) FROM scenarios"
        ).fetchone()
    print(f"{people:,} people and {scenarios:,} scenarios in {path.stat().st_size / 2**20:,.0f} MB")


async def main(folder: Path) -> None:
    await populate(create_database(folder / "full.db"))
    visitors = random.Random(1).sample(range(1, PEOPLE + 1), (ROUNDS + 1) * VISITS_A_ROUND)
    groups = [visitors[start :: ROUNDS + 1] for start in range(ROUNDS + 1)]
    async with (
        driving(create_database(folder / "empty.db")) as empty,
        driving(folder / "full.db") as full,
    ):
        # The first round warms both up, and is left out.
        _, *rounds = [
            [await driver.run(group, VISIT, at_once=1) for driver in (empty, full)]
            for group in groups
        ]
        print(f"{'':<42}{'full':>12}{'empty':>12}")
        for name, measure in (
            ("CPU per turn", lambda run: run.cpu_ms),
            ("Median turn", lambda run: run.percentile_ms(50)),
        ):
            small, large = (
                statistics.median(map(measure, runs)) for runs in zip(*rounds, strict=True)
            )
            print(f"{name + ', ms':<42}{large:>12,.2f}{small:>12,.2f}")
            judge(f"{name}, full ÷ empty", large / small, 1.5)

        readings, stride = [], UPDATES // READINGS
        for first in range(1, UPDATES, stride):
            # Each from another person. A tenth are quotes, which keeps the run to a few minutes.
            people = range(first, first + stride)
            await full.run(people[: stride // 10], [QUOTE], at_once=100)
            await full.run(people[stride // 10 :], [("/start", "APR")], at_once=100)
            readings.append(full.memory_mb)
        print(f"Memory after each {stride:,} updates, MB:", *(f"{mb:.1f}" for mb in readings))
        judge("Memory, last ÷ first", readings[-1] / readings[0], 1.05)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        asyncio.run(main(Path(folder)))

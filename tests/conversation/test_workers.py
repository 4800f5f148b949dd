import asyncio
import os
from contextlib import closing

import psutil
import pytest

from bot.conversation.jobs import Failure, Job
from bot.conversation.workers import WORKERS_PER_KIND, Workers
from bot.logs import places
from tests.harness import toy_jobs
from tests.harness.bots import until


@pytest.fixture
def run(tmp_path):
    def run(function, *arguments, seconds=60):
        return workers.run(Job(function, arguments, seconds, notice=None), tmp_path)

    with closing(Workers(memory_mb=250)) as workers:
        run.workers = workers
        yield run


async def test_a_worker_is_reused_at_low_priority_until_it_is_retired(run):
    pid = await run(os.getpid)
    assert await run(os.getpid) == pid != os.getpid()
    assert psutil.Process(pid).nice() > psutil.Process().nice()
    run.workers.retire_idle()
    assert psutil.pid_exists(pid)
    run.workers.retire_idle(seconds=0)
    assert not psutil.pid_exists(pid)


async def test_a_worker_that_died_while_idle_is_replaced(run):
    first = psutil.Process(await run(os.getpid))
    first.kill()
    await until(lambda: first.status() == psutil.STATUS_ZOMBIE and first.num_threads() == 1)
    assert psutil.pid_exists(await run(os.getpid))


async def test_a_job_that_computes_past_its_limit_is_killed_with_its_worker(run):
    assert (await run(sum, range(10**15), seconds=0.1)).failure is Failure.TOO_SLOW
    assert await run(sum, range(5)) == 10


async def test_memory_that_is_used_is_capped(run):
    assert (await run(toy_jobs.hoard, 300)).failure is Failure.TOO_BIG


async def test_memory_that_is_only_reserved_is_not(run):
    assert await run(toy_jobs.reserve, 1) == 2**30


async def test_an_exception_comes_back_with_the_place_that_raised_it(run):
    refusal = await run(toy_jobs.refuse, "way")
    assert refusal.reply.text == "No way."
    assert places(refusal)[-1].endswith("in refuse")


async def test_one_kind_of_job_does_not_queue_behind_another(run, tmp_path):
    gate = tmp_path / "go"
    blocked = asyncio.gather(*(run(toy_jobs.wait_for, gate) for _ in range(WORKERS_PER_KIND + 1)))
    await asyncio.sleep(0)
    assert await run(abs, -1) == 1
    assert not blocked.done()
    gate.touch()
    await blocked

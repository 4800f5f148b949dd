import asyncio
import selectors

import pytest

from bot.channels.telegram.pacing import FLOOD_BURST, Allowance, FloodGate, Pacer, Verdict


class FastForward(selectors.DefaultSelector):
    """Moves the clock instead of sleeping."""

    now = 0.0

    def select(self, timeout=None):
        self.now += timeout or 0
        return super().select(0)


def send_times(chats, messages_each):
    async def send_all(pacer, chat):
        times = []
        for _ in range(messages_each):
            await pacer.take_turn(chat)
            times.append(clock.now)
        return times

    async def all_chats():
        pacer = Pacer(30)
        return await asyncio.gather(*(send_all(pacer, chat) for chat in chats))

    clock = FastForward()
    with asyncio.Runner(loop_factory=lambda: asyncio.SelectorEventLoop(clock)) as runner:
        runner.get_loop().time = lambda: clock.now
        return runner.run(all_chats())


def most_within(seconds, times):
    return max(sum(0 <= time - start < seconds - 1e-6 for time in times) for start in times)


def test_a_chat_gets_a_short_burst_and_then_one_a_second():
    [times] = send_times([1], 6)
    assert times == pytest.approx([0, 0, 0, 1, 2, 3], abs=0.1)


def test_a_group_gets_no_more_than_twenty_a_minute():
    [times] = send_times([-1], 60)
    assert 17 <= most_within(60, times) <= 20


def test_all_chats_together_get_thirty_a_second_and_take_turns():
    by_chat = send_times(range(1, 101), 2)
    assert most_within(1, [time for times in by_chat for time in times]) == 30
    assert max(first for first, _ in by_chat) < min(second for _, second in by_chat)


def test_an_allowance_forgets_keys_that_have_gone_quiet():
    allowance = Allowance(per_second=1, burst=3)
    for second in range(1000):
        allowance.spend(key=second, now=second)
    assert len(allowance._full_at) == 1


def test_a_second_flood_is_warned_of_only_after_a_pause():
    gate = FloodGate()

    def warnings(at):
        return [gate.judge(1, 1_800_000_000 + at) for _ in range(2 * FLOOD_BURST)].count(
            Verdict.WARN
        )

    assert [warnings(at=0), warnings(at=5), warnings(at=100)] == [1, 0, 1]

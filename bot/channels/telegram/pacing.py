"""Rates: how fast we may send, and how fast one person may write."""

import asyncio
import time
from enum import Enum, auto

FLOOD_BURST = 30
FLOOD_PER_SECOND = 1
_CHAT_BURST = 3


class Allowance:
    """A token bucket for each key, kept as the time at which it will be full again."""

    def __init__(self, per_second: float, burst: int) -> None:
        self._interval = 1 / per_second
        self._slack = (burst - 1) * self._interval
        self._full_at: dict[int, float] = {}

    def wait(self, key: int, now: float) -> float:
        """Seconds until `key` has a token."""
        return max(0, self._full_at.get(key, now) - self._slack - now)

    def spend(self, key: int, now: float) -> None:
        self._full_at[key] = max(self._full_at.pop(key, now), now) + self._interval
        # The keys stand in order of last use, so those with nothing to remember are in front.
        while self.is_full(oldest := next(iter(self._full_at)), now):
            del self._full_at[oldest]

    def is_full(self, key: int, now: float) -> bool:
        return self._full_at.get(key, now) <= now


class Pacer:
    """Telegram takes about one message a second in a chat and twenty a minute in a group."""

    def __init__(self, per_second: float) -> None:
        self._overall = Allowance(per_second, burst=1)
        self._private = Allowance(1, _CHAT_BURST)
        self._groups = Allowance((20 - _CHAT_BURST) / 60, _CHAT_BURST)

    async def take_turn(self, chat: int) -> None:
        clock = asyncio.get_running_loop().time
        own = self._groups if chat < 0 else self._private
        await asyncio.sleep(own.wait(chat, clock()))
        # A chat joins the common queue only when it may send, and one message at a time.
        now = clock()
        wait = self._overall.wait(0, now)
        self._overall.spend(0, now)
        await asyncio.sleep(wait)
        own.spend(chat, clock())


class Verdict(Enum):
    ADMIT = auto()
    WARN = auto()
    DROP = auto()


class FloodGate:
    """Warns a person once, and not again until they have kept quiet long enough to start afresh."""

    def __init__(self) -> None:
        self._allowance = Allowance(FLOOD_PER_SECOND, FLOOD_BURST)
        self._warned: set[int] = set()
        self._clock_offset = 0.0

    def judge(self, person: int, sent_at: int) -> Verdict:
        """`sent_at` is Telegram's date for the update, or 0 if it has none."""
        # What piled up during an outage arrives at once, yet is no flood: the clock skips ahead
        # to each update's date.
        self._clock_offset = max(self._clock_offset, sent_at - time.monotonic())
        now = time.monotonic() + self._clock_offset
        if self._allowance.is_full(person, now):
            self._warned.discard(person)
        if not self._allowance.wait(person, now):
            self._allowance.spend(person, now)
            return Verdict.ADMIT
        if person in self._warned:
            return Verdict.DROP
        self._warned.add(person)
        return Verdict.WARN

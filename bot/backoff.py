"""How long to wait before trying again."""

import random
from collections.abc import Iterator

FIRST_SECONDS = 0.1
LONGEST_SECONDS = 15.0


def pauses() -> Iterator[float]:
    """Seconds that double up to a cap, jittered so that chats do not all retry at once."""
    seconds = FIRST_SECONDS
    while True:
        yield seconds * random.uniform(0.5, 1)
        seconds = min(2 * seconds, LONGEST_SECONDS)

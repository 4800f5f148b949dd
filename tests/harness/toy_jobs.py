"""Jobs for tests, in a module that a worker imports quickly."""

import mmap
import time
from pathlib import Path

from bot.conversation.messages import RefusalError


def shout_files(paths):
    Path("loud").write_bytes(b"".join(path.read_bytes() for path in paths).upper())
    return Path("loud")


def wait_for(path):
    while not path.exists():
        time.sleep(0.01)


def refuse(words):
    raise RefusalError(f"No {words}.")


def hoard(megabytes):
    held = b"x" * megabytes * 2**20
    time.sleep(60)
    return len(held)


def reserve(gigabytes):
    with mmap.mmap(-1, gigabytes * 2**30) as untouched:
        time.sleep(0.2)
        return len(untouched)

"""python-telegram-bot's client, over aiohttp."""

import asyncio
import logging
from collections.abc import Awaitable, Callable
from datetime import timedelta
from http import HTTPStatus
from pathlib import Path
from typing import Any, TypeVar
from urllib.parse import urlsplit
from urllib.request import getproxies, proxy_bypass

import aiohttp
from telegram import Bot
from telegram.error import (
    BadRequest,
    ChatMigrated,
    Forbidden,
    NetworkError,
    RetryAfter,
    TelegramError,
)
from telegram.request import BaseRequest, RequestData

from bot.backoff import pauses

T = TypeVar("T")

CALL_SECONDS = 10.0
TRANSFER_SECONDS = 120.0
DOWNLOAD_BYTES = 20 * 2**20
REFUSALS = (BadRequest, Forbidden, ChatMigrated)  # the same call would be refused again

log = logging.getLogger(__name__)


class Client(Bot):
    """Speaks plain JSON: the outbox stores it, and one odd update cannot spoil its whole batch."""

    def __init__(self, token: str, api_url: str) -> None:
        root = api_url.rstrip("/")
        self._transport = _Transport(root)
        super().__init__(
            token,
            base_url=f"{root}/bot",
            base_file_url=f"{root}/file/bot",
            request=self._transport,
            get_updates_request=self._transport,
        )

    async def call(self, method: str, parameters: dict[str, Any], seconds: float = 0) -> Any:
        """`seconds` is how long the server may hold the call on purpose."""
        return await self._post(method, parameters, read_timeout=seconds + CALL_SECONDS)

    async def download(self, file_id: str, destination: Path) -> None:
        file = await self.call("getFile", {"file_id": file_id})
        await self._transport.download(f"{self.base_file_url}/{file['file_path']}", destination)


async def persist(
    attempt: Callable[[], Awaitable[T]],
    *,
    unless: tuple[type[TelegramError], ...] = REFUSALS,
    seconds: float = float("inf"),
) -> T:
    """Try until it works, waiting longer each time and as long as a 429 asks."""
    loop = asyncio.get_running_loop()
    waits, deadline = pauses(), loop.time() + seconds
    while True:
        try:
            return await attempt()
        except TelegramError as error:
            wait = _asked_wait(error) or next(waits)
            if isinstance(error, unless) or loop.time() + wait > deadline:
                raise
            log.warning("A call to Telegram failed", extra={"reason": reason(error), "wait": wait})
        await asyncio.sleep(wait)


def reason(error: TelegramError) -> str:
    """What may be logged. After a colon or a full stop, a description can quote the message."""
    return f"{type(error).__name__}: {error.message.partition(':')[0].partition('.')[0]}"


def _asked_wait(error: TelegramError) -> float | None:
    if not isinstance(error, RetryAfter):
        return None
    wait = error.retry_after
    return wait.total_seconds() if isinstance(wait, timedelta) else wait


class _Transport(BaseRequest):
    """A third of httpx's CPU for each call, and no slowdown with many calls in flight."""

    def __init__(self, root: str) -> None:
        url = urlsplit(root)
        self._session = aiohttp.ClientSession(
            # A lane has one call in flight, and a cap would let stalled chats hold up the rest.
            connector=aiohttp.TCPConnector(limit=0),
            cookie_jar=aiohttp.DummyCookieJar(),
            # `trust_env` would look this up again, in a thread, for every call.
            proxy=None if proxy_bypass(url.netloc) else getproxies().get(url.scheme),
        )

    @property
    def read_timeout(self) -> float:
        return CALL_SECONDS

    async def initialize(self) -> None:
        """The session opens its connections as it needs them."""

    async def shutdown(self) -> None:
        await self._session.close()

    async def do_request(
        self,
        url: str,
        method: str,
        request_data: RequestData | None = None,
        read_timeout: Any = None,
        write_timeout: Any = None,
        connect_timeout: Any = None,
        pool_timeout: Any = None,
    ) -> tuple[int, bytes]:
        seconds = read_timeout if isinstance(read_timeout, float) else CALL_SECONDS
        form = aiohttp.FormData(request_data.json_parameters if request_data else {}, False)
        if request_data and request_data.contains_files:
            seconds = TRANSFER_SECONDS
            for field, (name, content, media_type) in request_data.multipart_data.items():
                form.add_field(field, content, filename=name, content_type=media_type)
        try:
            timeout = aiohttp.ClientTimeout(total=seconds)
            async with self._session.request(method, url, data=form, timeout=timeout) as response:
                if response.status == HTTPStatus.REQUEST_ENTITY_TOO_LARGE:
                    raise BadRequest("Too large")
                return response.status, await response.read()
        except (aiohttp.ClientError, TimeoutError) as error:
            raise _without_url(error) from None

    async def download(self, url: str, destination: Path) -> None:
        try:
            timeout = aiohttp.ClientTimeout(total=TRANSFER_SECONDS, sock_read=CALL_SECONDS)
            async with self._session.get(url, timeout=timeout) as response:
                if HTTPStatus.BAD_REQUEST <= response.status <= HTTPStatus.NOT_FOUND:
                    raise BadRequest("No such file")
                response.raise_for_status()
                with destination.open("wb") as file:
                    async for chunk in response.content.iter_any():
                        file.write(chunk)
                        if file.tell() > DOWNLOAD_BYTES:
                            raise BadRequest("File is too big")
        except (aiohttp.ClientError, TimeoutError) as error:
            raise _without_url(error) from None


def _without_url(error: Exception) -> NetworkError:
    """aiohttp's messages quote the URL, which holds the token."""
    return NetworkError(type(error).__name__)

"""What we serve over HTTP: the webhook, /healthz and /metrics."""

import asyncio
import hmac
import json
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from functools import partial
from urllib.parse import unquote

from aiohttp import web
from prometheus_client import CONTENT_TYPE_LATEST, generate_latest

from bot.channels.telegram.intake import Intake
from bot.channels.telegram.monitor import Monitor
from bot.settings import Address, Settings, SetupError

MAX_BODY_BYTES = 2**20
STORE_SECONDS = 45  # Telegram waits for a minute
SECRET_HEADER = "X-Telegram-Bot-Api-Secret-Token"


@asynccontextmanager
async def listening(
    address: Address, settings: Settings, intake: Intake, monitor: Monitor
) -> AsyncIterator[None]:
    app = web.Application(client_max_size=MAX_BODY_BYTES)
    app.router.add_get("/healthz", partial(_health, monitor))
    app.router.add_get("/metrics", partial(_metrics, monitor))
    if settings.webhook_url and settings.webhook_secret:
        secret = settings.webhook_secret.get_secret_value().encode()
        path = unquote(settings.webhook_url.path or "/")
        app.router.add_post(path, partial(_webhook, intake, secret))
    runner = web.AppRunner(app, access_log=None, shutdown_timeout=0.5)
    await runner.setup()
    try:
        try:
            await web.TCPSite(runner, *address).start()
        except OSError as error:
            raise SetupError(f"APRBOT_LISTEN: {error.strerror}.") from None
        yield
    finally:
        await runner.cleanup()


async def _webhook(intake: Intake, secret: bytes, request: web.Request) -> web.Response:
    offered = request.headers.get(SECRET_HEADER, "").encode(errors="replace")
    if not hmac.compare_digest(offered, secret):
        raise web.HTTPForbidden
    try:
        update = json.loads(await request.read())
    except (ValueError, RecursionError):
        raise web.HTTPBadRequest from None
    try:
        async with asyncio.timeout(STORE_SECONDS):
            await intake.accept([update])
    except TimeoutError:
        raise web.HTTPServiceUnavailable from None
    return web.Response()


async def _health(monitor: Monitor, request: web.Request) -> web.Response:
    if stuck := sorted(monitor.stuck()):
        raise web.HTTPServiceUnavailable(text=f"stuck: {', '.join(stuck)}\n")
    return web.Response(text="ok\n")


async def _metrics(monitor: Monitor, request: web.Request) -> web.Response:
    headers = {"Content-Type": CONTENT_TYPE_LATEST}
    return web.Response(body=generate_latest(monitor.registry), headers=headers)

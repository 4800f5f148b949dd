"""A strict Bot API server on loopback."""

import asyncio
import json
import re
import time
from collections import defaultdict
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import count

from aiohttp import web

from tests.harness import rules
from tests.harness.rules import ApiError, require

TOKEN = "4242:stand-in_token"
USERNAME = "OurBot"
JSON_PARAMETERS = {"chat_id", "message_id", "message_thread_id", "offset", "limit", "timeout"}
JSON_PARAMETERS |= {"allowed_updates", "commands", "reply_markup", "reply_parameters"}
JSON_PARAMETERS |= {"results", "is_personal"}


@dataclass(frozen=True)
class Shown:
    """A message of the bot's, as one call left it. A tap's answer has no `message_id`."""

    method: str
    message_id: int | None
    text: str
    parameters: dict
    files: dict = field(default_factory=dict)
    at: float = field(default_factory=time.monotonic)

    @property
    def keys(self):
        rows = self.parameters.get("reply_markup", {}).get("inline_keyboard", [])
        return [key for row in rows for key in row]


class BotApi:
    """`interfere(method, parameters)` is awaited before each call and may stall it or raise an
    `ApiError`. `lose_response(method)` cuts the connection after a call has taken effect."""

    def __init__(self):
        self.token = TOKEN
        self.updates = []  # not confirmed yet
        self.update_ids = count(1000)
        self.message_ids = count(1)
        self.shown = defaultdict(list)  # by chat, in order
        self.messages = {}  # by chat and ID, as each stands now
        self.open_taps = {}  # from a tap's ID to its chat
        self.inline_answers = {}  # by the query's ID
        self.uploads = {}
        self.profile = {}
        self.webhook = None
        self.refusals = []
        self.interfere = self.lose_response = self.on_shown = None
        self._news = asyncio.Event()
        self._poller = None

    async def __aenter__(self):
        app = web.Application(client_max_size=50 * 2**20)
        app.router.add_post("/bot{token}/{method}", self._call)
        app.router.add_get("/file/bot{token}/files/{file_id}", self._download)
        self._runner = web.AppRunner(
            app, access_log=None, handler_cancellation=True, shutdown_timeout=0.1
        )
        await self._runner.setup()
        await web.TCPSite(self._runner, "127.0.0.1", 0, backlog=2048).start()
        self.url = f"http://127.0.0.1:{self._runner.addresses[0][1]}"
        return self

    async def __aexit__(self, *exception):
        await self._runner.cleanup()

    def push(self, **content):
        update = {"update_id": next(self.update_ids), **content}
        self.enqueue(update)
        return update

    def enqueue(self, update):
        self.updates.append(update)
        self._news.set()

    def fail(self, method, *faults):
        """Meet the next calls of `method` with these: an `ApiError`, or seconds to hang."""
        waiting = list(faults)

        async def interfere(called, parameters):
            if called == method and waiting:
                fault = waiting.pop(0)
                if not isinstance(fault, ApiError):
                    await asyncio.sleep(fault)
                    fault = ApiError(504, "Gateway Timeout")
                raise fault

        self.interfere = interfere

    async def _call(self, request):
        method = request.match_info["method"]
        parameters = {
            name: json.loads(value) if name in JSON_PARAMETERS else value
            for name, value in (await request.post()).items()
        }
        try:
            if request.match_info["token"] != self.token:
                raise ApiError(401, "Unauthorized")
            if self.interfere:
                await self.interfere(method, parameters)
            result = await self._perform(method, parameters)
        except ApiError as error:
            return web.json_response(error.body, status=error.status)
        if self.lose_response and self.lose_response(method):
            request.transport.abort()
        return web.json_response({"ok": True, "result": result})

    async def _perform(self, method, parameters):
        try:
            rules.check_parameters(method, parameters)
            handler = getattr(self, "_" + re.sub("([A-Z])", r"_\1", method).lower())
            return await handler(parameters)
        except ApiError as error:
            if error.status != 409 and "not modified" not in str(error):
                self.refusals.append(f"{method}: {error}")
            raise

    async def _download(self, request):
        content = self.uploads.get(request.match_info["file_id"])
        if request.match_info["token"] != self.token or content is None:
            raise web.HTTPNotFound
        return web.Response(body=content)

    async def _get_me(self, parameters):
        bot_id = int(self.token.partition(":")[0])
        return {"id": bot_id, "is_bot": True, "first_name": "APR", "username": USERNAME}

    async def _get_updates(self, parameters):
        if self.webhook:
            raise ApiError(409, "Conflict: can't use getUpdates method while webhook is active")
        self._poller = poller = object()
        self._news.set()  # ends a poll that is already waiting
        self._news = asyncio.Event()
        if offset := parameters.get("offset"):
            self.updates = [update for update in self.updates if update["update_id"] >= offset]
        if not self.updates:
            with suppress(TimeoutError):
                await asyncio.wait_for(self._news.wait(), parameters.get("timeout", 0))
        if self._poller is not poller:
            raise ApiError(409, "Conflict: terminated by other getUpdates request")
        return self.updates[: parameters.get("limit", 100)]

    async def _set_webhook(self, parameters):
        require(parameters["url"].startswith("https://"), "bad webhook: An HTTPS URL is needed")
        self.webhook = parameters
        return True

    async def _delete_webhook(self, parameters):
        self.webhook = None
        return True

    async def _set_my_commands(self, parameters):
        rules.check_commands(parameters["commands"])
        self.profile |= parameters
        return True

    async def _set_my_description(self, parameters):
        require(len(parameters["description"]) <= 512, "BOT_DESC_INVALID")
        self.profile |= parameters
        return True

    async def _set_my_short_description(self, parameters):
        require(len(parameters["short_description"]) <= 120, "BOT_SHARETEXT_INVALID")
        self.profile |= parameters
        return True

    async def _send_message(self, parameters):
        return self._show("sendMessage", next(self.message_ids), _text(parameters), parameters)

    async def _send_photo(self, parameters):
        name, content = _upload(parameters.pop("photo"))
        require(content.startswith((b"\x89PNG", b"\xff\xd8")), "IMAGE_PROCESS_FAILED")
        require(len(content) <= 10 * 2**20, "file is too big for a photo")
        return self._show_file("sendPhoto", parameters, name, content)

    async def _send_document(self, parameters):
        return self._show_file("sendDocument", parameters, *_upload(parameters.pop("document")))

    async def _edit_message_text(self, parameters):
        old = self.messages.get((parameters["chat_id"], parameters["message_id"]))
        require(old, "message to edit not found")
        require(not old.files, "there is no text in the message to edit")
        require("force_reply" not in parameters.get("reply_markup", {}), "inline keyboard expected")
        require(
            any(parameters.get(key) != old.parameters.get(key) for key in ("text", "reply_markup")),
            "message is not modified: specified new message content and reply markup are the same",
        )
        return self._show("editMessageText", old.message_id, _text(parameters), parameters)

    async def _answer_callback_query(self, parameters):
        text = rules.visible_text(parameters.get("text", ""), None, 200)
        chat = self.open_taps.pop(parameters["callback_query_id"], None)
        require(chat, "query is too old and response timeout expired or query ID is invalid")
        self.shown[chat].append(Shown("answerCallbackQuery", None, text, parameters))
        return True

    async def _answer_inline_query(self, parameters):
        results = parameters["results"]
        require(len({result["id"] for result in results}) == len(results) <= 50, "RESULTS_INVALID")
        for result in results:
            content = result["input_message_content"]
            require(result["title"] and len(result["id"].encode()) <= 64, "RESULT_INVALID")
            result["text"] = rules.visible_text(
                content["message_text"], content["parse_mode"], 4096
            )
        self.inline_answers[parameters["inline_query_id"]] = parameters
        return True

    async def _get_file(self, parameters):
        file_id = parameters["file_id"]
        require(file_id in self.uploads, "invalid file_id")
        require(len(self.uploads[file_id]) <= 20 * 2**20, "file is too big")
        return {"file_id": file_id, "file_unique_id": file_id, "file_path": f"files/{file_id}"}

    def _show_file(self, method, parameters, name, content):
        text = rules.visible_text(parameters.get("caption", ""), parameters.get("parse_mode"), 1024)
        return self._show(method, next(self.message_ids), text, parameters, {name: content})

    def _show(self, method, message_id, text, parameters, files=None):
        rules.check_markup(parameters.get("reply_markup"))
        chat = parameters["chat_id"]
        shown = Shown(method, message_id, text, parameters, files or {})
        if self.on_shown:
            self.on_shown(chat, shown)
        else:
            self.messages[chat, message_id] = shown
            self.shown[chat].append(shown)
        return {"message_id": message_id, "date": 1, "chat": chat_json(chat), "text": text}


def chat_json(chat):
    return {"id": chat, "type": "private" if chat > 0 else "supergroup"}


def _text(parameters):
    text = rules.visible_text(parameters["text"], parameters.get("parse_mode"), 4096)
    require(text.strip(), "message text is empty")
    return text


def _upload(field):
    content = field.file.read()
    require(content, "file must be non-empty")
    return field.filename, content

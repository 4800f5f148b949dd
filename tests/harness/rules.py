"""What Telegram refuses, in its own words."""

import html
import re

TAGS = {"b", "strong", "i", "em", "u", "ins", "s", "strike", "del", "a", "code", "pre"}
TAGS |= {"blockquote", "tg-spoiler"}

PLACEMENT = {"message_thread_id", "reply_parameters", "disable_notification"}
FORMAT = {"parse_mode", "reply_markup"}
# For each method, the parameters that it requires and those that it also takes.
METHODS = {
    "getMe": (set(), set()),
    "getUpdates": (set(), {"offset", "limit", "timeout", "allowed_updates"}),
    "setWebhook": ({"url"}, {"secret_token", "allowed_updates", "max_connections"}),
    "deleteWebhook": (set(), {"drop_pending_updates"}),
    "setMyCommands": ({"commands"}, set()),
    "setMyDescription": (set(), {"description"}),
    "setMyShortDescription": (set(), {"short_description"}),
    "sendMessage": ({"chat_id", "text"}, PLACEMENT | FORMAT),
    "sendPhoto": ({"chat_id", "photo"}, PLACEMENT | FORMAT | {"caption"}),
    "sendDocument": ({"chat_id", "document"}, PLACEMENT | FORMAT | {"caption"}),
    "editMessageText": ({"text"}, FORMAT | {"chat_id", "message_id"}),
    "answerCallbackQuery": ({"callback_query_id"}, {"text"}),
    "answerInlineQuery": ({"inline_query_id", "results"}, {"is_personal", "cache_time", "button"}),
    "getFile": ({"file_id"}, set()),
}


class ApiError(Exception):
    def __init__(self, status, description, **parameters):
        super().__init__(description)
        self.status = status
        self.body = {"ok": False, "error_code": status, "description": description}
        if parameters:
            self.body["parameters"] = parameters


def require(condition, complaint):
    if not condition:
        raise ApiError(400, f"Bad Request: {complaint}")


def units(text):
    return len(text.encode("utf-16-le")) // 2


def check_parameters(method, parameters):
    if method not in METHODS:
        raise ApiError(404, "Not Found")
    required, optional = METHODS[method]
    require(required <= parameters.keys(), f"{method} needs {sorted(required)}")
    # Telegram ignores a parameter that it does not know, which would hide a misspelling.
    require(parameters.keys() <= required | optional, f"{method} got {sorted(parameters)}")


def visible_text(text, parse_mode, limit):
    """The text as it is shown."""
    require(parse_mode in (None, "HTML"), "unsupported parse_mode")
    shown = _parse_html(text) if parse_mode else text
    require(units(shown) <= limit, "message is too long")
    return shown


def _parse_html(text):
    shown, open_tags, entities = [], [], 0
    for piece in re.split(r"(<[^<>]*>)", text):
        if tag := re.fullmatch(r"<(/?)([\w-]+)(?: [^<>]*)?>", piece):
            closing, name = tag.groups()
            require(name in TAGS, f'can\'t parse entities: Unsupported start tag "{name}"')
            if closing:
                require(open_tags[-1:] == [name], "can't parse entities: Unmatched end tag")
                open_tags.pop()
            else:
                nested_quote = name == "blockquote" and name in open_tags
                require(not nested_quote, "can't parse entities: Quotes can't be nested")
                open_tags.append(name)
                entities += 1
        else:
            stray = re.search(r"[<>]|&(?!(lt|gt|amp|quot|#\d+|#x[\da-fA-F]+);)", piece)
            require(not stray, "can't parse entities: Unescaped character")
            shown.append(html.unescape(piece))
    require(not open_tags, "can't parse entities: Can't find end tag")
    require(entities <= 100, "ENTITIES_TOO_LONG")
    return "".join(shown)


def check_markup(markup):
    if markup is None or markup.keys() <= {"force_reply", "selective"}:
        return
    require(markup.keys() == {"inline_keyboard"}, "can't parse reply keyboard markup")
    rows = markup["inline_keyboard"]
    require(all(len(row) <= 8 for row in rows) and sum(map(len, rows)) <= 100, "too many buttons")
    for button in (button for row in rows for button in row):
        require(button.get("text") and len(button) == 2, "can't parse inline keyboard button")
        if "copy_text" in button:
            require(1 <= len(button["copy_text"]["text"]) <= 256, "BUTTON_COPY_TEXT_INVALID")
        else:
            data = button.get("callback_data") or ""
            require(1 <= len(data.encode()) <= 64, "BUTTON_DATA_INVALID")


def check_commands(commands):
    require(len(commands) <= 100, "BOT_COMMANDS_TOO_MUCH")
    for command in commands:
        require(re.fullmatch(r"[a-z0-9_]{1,32}", command["command"]), "BOT_COMMAND_INVALID")
        require(1 <= len(command["description"]) <= 256, "BOT_COMMAND_DESCRIPTION_INVALID")

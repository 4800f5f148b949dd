import pytest

from bot.channels.telegram.updates import Update
from bot.conversation.messages import Attachment, Incoming

PRIVATE = {"id": 7, "type": "private", "first_name": "Pat"}
GROUP = {"id": -100, "type": "supergroup", "title": "Pat's family"}


def update(kind="message", chat=PRIVATE, **content):
    message = {"message_id": 3, "date": 1, "chat": chat, "from": {"id": 7, "first_name": "Pat"}}
    return Update.model_validate({"update_id": 1, kind: message | content})


@pytest.mark.parametrize(
    ("sent", "read"),
    [
        ("/apr@OurBot 400k", "/apr 400k"),
        ("/apr@ourbot\n400k", "/apr\n400k"),
        ("@OurBot 400k", "400k"),
        ("/apr 400k @6.5", "/apr 400k @6.5"),
        ("a\0b", "ab"),
    ],
)
def test_the_bots_name_is_taken_out(sent, read):
    assert update(text=sent).incoming("OurBot") == Incoming(7, 7, read, message_id=3)


def test_an_edit_in_a_group_says_so():
    incoming = update("edited_message", GROUP, text="/apr").incoming("OurBot")
    assert incoming == Incoming(7, -100, "/apr", message_id=3, edited=True, in_group=True)


def test_a_document_comes_with_its_caption():
    document = {"file_id": "f", "file_name": "le.pdf", "file_size": 9}
    incoming = update(document=document, caption="mine").incoming("OurBot")
    assert (incoming.text, incoming.files) == ("mine", (Attachment("f", "le.pdf", 9),))


@pytest.mark.parametrize("kind", ["sticker", "voice", "location"])
def test_other_content_is_a_message_with_nothing_in_it(kind):
    assert update(**{kind: {}}).incoming("OurBot") == Incoming(7, 7, message_id=3)


@pytest.mark.parametrize(
    "ignored",
    [
        update(text="/apr@OtherBot 400k"),
        update(chat=GROUP, new_chat_members=[{"id": 8}]),
        update(chat=GROUP, migrate_to_chat_id=-1001),
        update(pinned_message={"message_id": 2}),
        update("edited_message", location={}),
        update("channel_post", text="/apr"),
    ],
)
def test_what_is_not_said_to_us_is_ignored(ignored):
    assert ignored.incoming("OurBot") is None


def test_the_stored_form_reads_the_same_and_holds_no_names():
    original = update(chat=GROUP, text="400k")
    assert Update.model_validate_json(original.stored()) == original
    assert "Pat" not in original.stored()

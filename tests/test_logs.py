import json
import logging

from bot.logs import JsonFormatter


def test_a_line_has_facts_and_causes_but_no_arguments_or_messages(caplog):
    try:
        try:
            int("$412,345")
        except ValueError as error:
            raise ExceptionGroup("$412,345", [error]) from None
    except ExceptionGroup:
        logging.exception("Could not read %s\nin $412,345", "$412,345", extra={"wait": 2})

    line = JsonFormatter().format(caplog.records[0])
    assert "412,345" not in line
    facts = json.loads(line)
    assert (facts["level"], facts["event"], facts["wait"]) == ("error", "Could not read %s", 2)
    assert "Caused by ValueError:" in facts["traceback"]

"""One module for each thing that a person can do."""

from bot.conversation import dialog
from bot.conversation.routes import Routes
from bot.features import (
    afford,
    audit,
    chart,
    checkups,
    compare,
    editing,
    explain,
    fallback,
    forms,
    inline,
    more,
    picker,
    pool,
    privacy,
    quote,
    refinance,
    reminders,
    saving,
    scenarios,
    schedule,
    settings,
    sharing,
    welcome,
)

# Text with no command is offered to these in turn, so the more particular come first.
_READERS = (scenarios, refinance, compare, afford, fallback, explain, quote)
_OTHERS = (
    dialog,
    saving,
    editing,
    picker,
    forms,
    more,
    schedule,
    chart,
    audit,
    pool,
    settings,
    sharing,
    inline,
    reminders,
    checkups,
    privacy,
    welcome,
)

ROUTES = Routes.of([*(each.routes for each in (*_READERS, *_OTHERS)), fallback.last_resort])

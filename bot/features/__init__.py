"""One module for each thing that a person can do."""

from bot.conversation import dialog
from bot.conversation.routes import Routes
from bot.features import (
    afford,
    chart,
    compare,
    editing,
    fallback,
    more,
    quote,
    refinance,
    saving,
    scenarios,
    schedule,
    settings,
    welcome,
)

# Text with no command is offered to each in this order, so the least particular come last.
_FEATURES = (
    dialog,
    scenarios,
    refinance,
    compare,
    afford,
    quote,
    saving,
    editing,
    more,
    schedule,
    chart,
    settings,
    welcome,
    fallback,
)

ROUTES = Routes.of(feature.routes for feature in _FEATURES)

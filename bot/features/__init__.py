"""One module for each thing that a person can do."""

from bot.conversation.routes import Routes
from bot.features import welcome

ROUTES = Routes.of(feature.routes for feature in (welcome,))

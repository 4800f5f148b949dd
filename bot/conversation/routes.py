"""The table in which each feature declares what it answers."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import TypeAlias, TypeVar

from bot.conversation.messages import Reply
from bot.conversation.turn import Turn

Replies: TypeAlias = Reply | list[Reply]
Handler: TypeAlias = Callable[[Turn, str], Replies]
H = TypeVar("H", bound=Handler)


@dataclass(frozen=True)
class Command:
    handler: Handler
    menu: str | None  # its line in the command menu, which lists only what most people need
    private: bool  # refused in groups
    repeatable: bool  # safe to run again when its message is edited


@dataclass
class Routes:
    commands: dict[str, Command] = field(default_factory=dict)
    buttons: dict[str, Handler] = field(default_factory=dict)

    @classmethod
    def of(cls, parts: Iterable["Routes"]) -> "Routes":
        whole = cls()
        for part in parts:
            whole.commands |= part.commands
            whole.buttons |= part.buttons
        return whole

    @property
    def menu(self) -> dict[str, str]:
        return {name: command.menu for name, command in self.commands.items() if command.menu}

    def command(
        self, name: str, *, menu: str | None = None, private: bool = False, repeatable: bool = False
    ) -> Callable[[H], H]:
        """Handle `/name`. The handler gets the words that follow it."""

        def register(handler: H) -> H:
            self.commands[name] = Command(handler, menu, private, repeatable)
            return handler

        return register

    def button(self, action: str) -> Callable[[H], H]:
        """Handle taps whose data is `action:argument`. A released action is never renamed."""

        def register(handler: H) -> H:
            self.buttons[action] = handler
            return handler

        return register

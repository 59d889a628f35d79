"""Text that waits for its language."""

from __future__ import annotations

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Message:
    """An English template, which is also its catalogue key, and the values for its placeholders."""

    template: str
    values: tuple[tuple[str, object], ...] = ()

    def given(self, **values: object) -> Message:
        return Message(self.template, (*self.values, *values.items()))


@dataclass(frozen=True, slots=True)
class Figure:
    """A number in a message that needs a set count of significant digits."""

    value: float
    digits: int


def _(template: str, **values: object) -> Message:
    return Message(template, tuple(values.items()))

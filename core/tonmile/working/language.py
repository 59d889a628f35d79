"""Writes messages and numbers in one language."""

from __future__ import annotations

import gettext
from dataclasses import dataclass
from decimal import Decimal
from functools import cache, lru_cache
from pathlib import Path
from typing import NamedTuple

from tonmile.working.messages import Figure, Message


class Convention(NamedTuple):
    own_name: str
    decimal_mark: str


# Every language but English has a catalogue in locale/.
LANGUAGES = {"en": Convention("English", "."), "es": Convention("Español", ",")}
# A space between thousands, as IMO prints them, cannot be taken for a decimal mark in either language.
THOUSANDS = "\u202f"
WORKING_DIGITS = 6


@dataclass(frozen=True, eq=False)
class Language:
    code: str
    decimal_mark: str
    catalogue: gettext.NullTranslations

    def text(self, message: Message) -> str:
        template = self.catalogue.gettext(message.template)
        return template.format_map(self.placeholders(message)) if message.values else template

    def placeholders(self, message: Message) -> dict[str, str]:
        return {name: self.write(value) for name, value in message.values}

    def write(self, value: object) -> str:
        match value:
            case Message():
                return self.text(value)
            case Figure():
                return self.figure(value.value, value.digits)
            case float():
                return self.number(value)
            case tuple():
                return "; ".join(map(self.write, value))
        return str(value)

    def number(self, value: float, digits: int = WORKING_DIGITS) -> str:
        """At most `digits` significant digits, though never fewer than the whole part has."""
        if abs(value) < 10_000 and value == int(value) >= 0:
            return str(int(value))
        return self._marked(_plain(value, digits).normalize())

    def figure(self, value: float, digits: int) -> str:
        """As `number`, but keeping trailing zeros: 3.50, not 3.5."""
        return self._marked(_plain(value, digits))

    def fixed(self, value: float, decimals: int) -> str:
        """Writes it to so many decimals, as a column of totals has them."""
        return self._marked(Decimal(f"{value:.{decimals}f}"))

    def tenths(self, value: float) -> str:
        return self.fixed(value, 1)

    def signed(self, value: float, decimals: int = 3) -> str:
        """A change, with its sign."""
        text = f"{value:+.{decimals}f}" if round(value, decimals) else "0"
        return text.replace(".", self.decimal_mark).replace("-", "−")

    def _marked(self, value: Decimal) -> str:
        text = f"{value + 0:,f}" if abs(value) >= 10_000 else f"{value + 0:f}"
        return text.replace(",", THOUSANDS).replace(".", self.decimal_mark).replace("-", "−")


@lru_cache(maxsize=1024)
def _plain(value: float, digits: int) -> Decimal:
    return Decimal(f"{value:.0f}" if abs(value) >= 10**digits else f"{value:.{digits - 1}e}")


@cache
def language(code: str) -> Language:
    if code == "en":
        return Language(code, LANGUAGES[code].decimal_mark, gettext.NullTranslations())
    with (Path(__file__).parent.parent / "locale" / f"{code}.mo").open("rb") as file:
        return Language(code, LANGUAGES[code].decimal_mark, gettext.GNUTranslations(file))


ENGLISH = language("en")

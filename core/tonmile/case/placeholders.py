"""Tells the name of a document from what people write while they have none."""

import re

_WHOLE = {"", "no", "none", "na", "nd", "nil", "ninguna", "ninguno", "yes", "si", "sí", "ok", "later", "unknown"}
_ANYWHERE = re.compile(
    r"\b(?:tb[acd]|to ?do|pending|awaiting|awaited|not (?:yet|done|available|received|issued)|no (?:\w+ )?yet"
    r"|to (?:follow|come|be \w+ed|be done)|pendiente|aún no|todavía no|sin hacer|por (?:confirmar|hacer|definir))\b"
)


def names_a_source(typed: str | None) -> bool:
    text = (typed or "").casefold()
    plain = "".join(filter(str.isalnum, text))
    return plain not in _WHOLE and bool(plain.strip("x")) and not _ANYWHERE.search(text.replace(".", ""))

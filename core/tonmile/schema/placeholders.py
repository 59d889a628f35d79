"""Tells the name of a document from what people write while they have none."""

import re

_WHOLE = {"", "no", "none", "na", "nd", "nil", "ninguna", "ninguno", "yes", "si", "sí", "ok", "later", "unknown"}
_ANYWHERE = re.compile(
    r"\b(?:tb[acd](?![-/]?\d)|to ?do|pending|awaiting|awaited|requested|missing|outstanding|rejected|in progress"
    r"|not (?:yet|done|available|\w+ed)|no (?:\w+ )?yet|will follow|to (?:follow|come|be \w+ed|be done)"
    r"|pendiente|solicitad[oa]|rechazad[oa]|falta|en (?:trámite|curso)|aún no|todavía no"
    r"|por (?:confirmar|hacer|definir))\b"
    # "No certificate" names none, and "No 4711" names one.
    r"|^\W*(?:no|not|sin) \D*$"
)


def names_a_source(typed: str | None) -> bool:
    text = (typed or "").casefold()
    plain = "".join(filter(str.isalnum, text))
    return plain not in _WHOLE and bool(plain.strip("x")) and not _ANYWHERE.search(text.replace(".", ""))

"""Text as a flat run of spans, which is all that either renderer needs to know of it."""

import json
import re
from collections.abc import Iterator
from html import unescape
from typing import NamedTuple

from tonmile.reports.documents.model import Gap, Sign, Styled, Text
from tonmile.reports.formulas.notation import symbol_parts
from tonmile.reports.wording.markup import rich
from tonmile.working.language import Language
from tonmile.working.messages import Message, _


class Span(NamedTuple):
    """`styles` are those of `Styled`, `sub` and `gap`."""

    text: str
    styles: tuple[str, ...] = ()
    field: str = ""
    changes: str = ""


def spans(text: Text, language: Language, styles: tuple[str, ...] = ()) -> Iterator[Span]:
    match text:
        case str():
            yield Span(text, styles)
        case Message():
            for place, part in enumerate(re.split("</?sub>", str(rich(text, language)))):
                yield Span(unescape(part), (*styles, "sub") if place % 2 else styles)
        case Sign():
            letter, subscript = symbol_parts(text.name, language)
            yield from (Span(letter, styles), Span(subscript, (*styles, "sub")))
        case Gap():
            words = "" if text.silent else language.text(text.fault or _("Not provided"))
            yield Span(words, (*styles, "gap"), text.field, json.dumps(text.changes) if text.changes else "")
        case Styled():
            yield from spans(text.text, language, (*styles, text.style))
        case list():
            for each in text:
                yield from spans(each, language, styles)

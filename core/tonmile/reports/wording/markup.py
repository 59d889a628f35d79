"""The template environment of a language, and messages as HTML."""

import re
from functools import cache, lru_cache, partial
from pathlib import Path
from typing import Any

from jinja2 import BaseLoader, Environment, FileSystemLoader, ModuleLoader, StrictUndefined
from markupsafe import Markup, escape

from tonmile.reports.formulas.mathml import symbol_html
from tonmile.schema.labels import field_label
from tonmile.working.language import Language
from tonmile.working.messages import Message

TEMPLATES = Path(__file__).parents[1] / "templates"
# The site's build compiles the templates into this folder, so that a browser never parses them.
COMPILED = Path(__file__).parents[1] / "compiled"

_SYMBOL = re.compile(r"(?<![{\w])([A-Za-zαηρξ]|MCR|SFC|EEDI|COP)_([A-Za-z0-9]+)\b")


def _with_subscripts(template: str) -> Markup:
    return Markup(_SYMBOL.sub(r"\1<sub>\2</sub>", str(escape(template))))


@lru_cache(maxsize=2048)
def rich(message: Message, language: Language) -> Markup:
    """Symbols in the template get their subscripts. Its values, which may be the user's text, are only escaped."""
    template = _with_subscripts(language.catalogue.gettext(message.template))
    if not message.values:
        return template
    return Markup(str(template).format_map({name: _rich_value(value, language) for name, value in message.values}))


def _rich_value(value: object, language: Language) -> Markup:
    if isinstance(value, tuple):
        return Markup("; ").join(_rich_value(each, language) for each in value)
    return rich(value, language) if isinstance(value, Message) else escape(language.write(value))


def make_environment(language: Language, loader: BaseLoader) -> Environment:
    environment = Environment(
        loader=loader,
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    environment.globals.update(
        _=lambda template, **values: rich(Message(template, tuple(values.items())), language),
        plain=lambda template, **values: language.text(Message(template, tuple(values.items()))),
        lang=language.code,
        field_label=field_label,
    )
    environment.filters.update(
        rich=partial(rich, language=language),
        text=language.text,
        number=language.number,
        figure=language.figure,
        tenths=language.tenths,
        fixed=language.fixed,
        signed=language.signed,
        write=language.write,
        symbol=partial(symbol_html, language=language),
    )
    return environment


@cache
def _environment(language: Language) -> Environment:
    return make_environment(language, ModuleLoader(COMPILED) if COMPILED.is_dir() else FileSystemLoader(TEMPLATES))


def render(template: str, language: Language, **context: Any) -> Markup:
    return Markup(_environment(language).get_template(template).render(context))

"""The reference of the case format and the fleet columns, from the models. Run as a module, it rewrites the pages."""

import json
from collections.abc import Iterator

from sitebuild.form import Item, items
from sitebuild.workspace import ROOT
from tonmile.case.model import Case
from tonmile.fleet.keys import KEYS
from tonmile.schema.fields import Spec
from tonmile.schema.predicates import ALWAYS
from tonmile.working.language import ENGLISH, LANGUAGES, Language, language
from tonmile.working.messages import Message, _

PAGES = {code: ROOT / "docs" / ("" if code == ENGLISH.code else code) / "case-format.md" for code in LANGUAGES}
_INTRODUCTION = (
    _(
        'A case file is a JSON object with `"format": 1` and the keys below. A key in bold is always needed where '
        "it stands; the ship decides which others are. An absent key and its default mean the same."
    ),
    _("A case that is only rated for its CII needs `ship` and `operation`, and neither `index` nor `speed`."),
    _(
        "Efficiencies and shares are fractions, and keys with `_pct` are per cent. Tonmile adds `saved_with` when it "
        "saves, to notice later if the result has changed. The site publishes the JSON Schema as `case.schema.json`."
    ),
)


def json_schema() -> bytes:
    schema = {"$schema": "https://json-schema.org/draft/2020-12/schema", **Case.model_json_schema()}
    schema["properties"]["format"]["const"] = 1
    schema["required"] = ["format", "ship"]
    schema["anyOf"] = [{"required": ["index", "speed"]}, {"required": ["operation"]}]
    return json.dumps(schema, indent=1, ensure_ascii=False).encode()


def page(lang: Language) -> str:
    return "\n".join(_lines(lang)) + "\n"


def _lines(lang: Language) -> Iterator[str]:
    say = lang.text
    yield "<!-- Generated from the models by `python build.py messages`. -->"
    yield "# " + say(_("The case format and the fleet columns"))
    for paragraph in _INTRODUCTION:
        yield from ("", say(paragraph))
    yield from _tables(say(_("Top level")), items(), lang, {})
    yield from ("", "## " + say(_("Fleet columns")), "", *_header(lang))
    yield from (_row(f"`{key}`", spec.label, _values(spec, None, lang), lang) for key, spec in KEYS.items())


def _tables(title: str, fields: list[Item], lang: Language, seen: dict[tuple[str, ...], str]) -> Iterator[str]:
    """A shape that has had its table is only referred to."""
    yield from ("", f"## {title}", "", *_header(lang))
    pending = []
    for item in fields:
        values = _values(item.spec, item.default, lang)
        if item.children:
            name = f"`{item.path.replace('.*', '[]')}{'' if item.spec.kind == 'group' else '[]'}`"
            shape = tuple(f"{each.key} {each.spec.limits}" for each in item.children)
            if seen.setdefault(shape, name) == name:
                pending.append((name, item.children))
            values = f"{values}: {seen[shape]}"
        yield _row(
            f"**`{item.key}`**" if item.spec.needed is ALWAYS else f"`{item.key}`", item.spec.label, values, lang
        )
    for name, children in pending:
        yield from _tables(name, children, lang, seen)


def _header(lang: Language) -> tuple[str, str]:
    return "| " + " | ".join(map(lang.text, (_("Key"), _("Meaning"), _("Values")))) + " |", "|---|---|---|"


def _row(key: str, label: Message, values: str, lang: Language) -> str:
    return f"| {key} | {lang.text(label)} | {values} |"


def _values(spec: Spec, default: object, lang: Language) -> str:
    low, high = map(float, spec.limits)
    if spec.kind == "choice":
        mark = lang.text(_("default"))
        keys = [f"`{key}`" + (f" ({mark})" if key == default else "") for key in spec.choices]
        return ", ".join(
            [*keys, *([lang.text(_("a name from `{key}`", key=spec.more_choices))] if spec.more_choices else [])]
        )
    words = {
        "number": _("{low} to {high} {unit}", low=low, high=high, unit=spec.unit),
        "integer": _("A whole number up to {high}; 1 by default", high=high),
        "text": _("Text of up to {high} characters", high=high),
        "date": _("YYYY-MM-DD"),
        "moment": _("YYYY-MM-DDThh:mm, in UTC"),
        "printed": _("A figure as printed, as text"),
        "time": _("hh:mm"),
        "day_time": _("YYYY-MM-DDThh:mm, or hh:mm"),
        "flag": _("`true` or `false`"),
        "group": _("An object"),
        "matrix": _("A list of rows, each a list of 72 or 37 numbers"),
        "image": _("A PNG or JPEG picture as a `data:` URL"),
    }
    return lang.text(words.get(spec.kind, _("A list of up to {high}", high=high))).strip()


if __name__ == "__main__":
    for code, path in PAGES.items():
        path.write_text(page(language(code)), encoding="utf-8", newline="\n")

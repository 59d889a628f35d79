"""The form's values as a preview of changes shows them."""

from typing import Any

from tonmile.reports.wording.inputs import cell_text
from tonmile.schema.fields import entries
from tonmile.schema.labels import field_model, field_spec
from tonmile.working.language import Language
from tonmile.working.messages import _

_LONGEST = 240
_MOST_ROWS = 6


def draft_text(path: str, value: Any, language: Language) -> str:
    """Words one value as it was typed, which may be a whole group, row or table."""
    text = _text(path, value, language) or "–"
    return text if len(text) <= _LONGEST else f"{text[:_LONGEST]}…"


def _text(path: str, value: Any, language: Language) -> str:
    spec = field_spec(path)
    if not value or spec is None:
        return ""
    if isinstance(value, list):
        if len(value) > _MOST_ROWS:
            return language.text(_("Rows: {count}", count=len(value)))
        return "; ".join(f"({_text(f'{path}.{place}', row, language)})" for place, row in enumerate(value))
    if isinstance(value, dict):
        return ", ".join(
            filter(None, (_member(path, key, value.get(key), language) for key in entries(field_model(path))))
        )
    if spec.kind in ("choice", "flag"):
        return cell_text(spec, value, language)
    if spec.kind in ("image", "matrix"):
        return language.text(spec.label)
    return f"{value} {spec.unit}".strip()


def _member(path: str, key: str, value: Any, language: Language) -> str:
    """A tick or a bare number says nothing without its label."""
    spec, text = field_spec(f"{path}.{key}"), _text(f"{path}.{key}", value, language)
    if not (spec and text) or not (spec.kind == "flag" or (spec.kind in ("number", "integer") and not spec.unit)):
        return text
    return f"{language.text(spec.label)}: {text}"

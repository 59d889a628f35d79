"""Numbers as people type them: `81 200`, `81,200`, `81.200`, `14,25`, `9930 kW`, `95 %`, `2/3`."""

import re
from decimal import Decimal
from functools import lru_cache
from math import isfinite
from typing import NamedTuple

from tonmile.schema.errors import CaseError
from tonmile.schema.fields import Spec
from tonmile.schema.measures import BEARING
from tonmile.typed.units import unit_factor
from tonmile.working.messages import _
from tonmile.working.notices import Notice, Offer

LONGEST = 60
MOST_MARGIN = 50
# How far above the usual a figure can still be meant.
CONCEIVABLE = 10

NOT_A_NUMBER = Notice.problem("not_a_number", _("“{text}” is not a number. Enter one such as {example}."))
WRONG_UNIT = Notice.problem("wrong_unit", _("“{written}” cannot be converted. Enter the value in {unit}."))
NO_UNIT = Notice.problem("wrong_unit", _("This has no unit. Remove “{written}”."))
TWO_FIGURES = Notice.problem("not_a_number", _("“{text}” holds two figures. Enter one."))
BAD_MARGIN = Notice.problem("bad_margin", _("Enter a margin from 0 to {most} %."))
AMBIGUOUS = Notice.problem("ambiguous_number", _("“{text}” can mean {one} or {other}. Which is it?"))

_LOOK_ALIKES = str.maketrans(
    {
        **dict.fromkeys("\u00a0\u2007\u2009\u202f\u3000", " "),
        **dict.fromkeys("\u200b\u200e\u200f\ufeff"),
        **dict.fromkeys("−–", "-"),
        "º": "°",
        **dict(zip("０１２３４５６７８９．，", "0123456789.,", strict=True)),
    }
)
# Between digits it groups thousands, as in Switzerland. After them it means feet.
_APOSTROPHE = re.compile(r"(?<=[0-9])['’](?=[0-9])")
_PARTS = re.compile(r"([-+]?) ?([0-9.,](?:[0-9., ]*[0-9.,])?)([eE][-+]?[0-9]{1,3})?(?: ?/ ?([0-9]{1,6}))? *([^0-9].*)?")
_WITH_A_SIDE = re.compile(r"(?i)([a-z]+)\.? ?([0-9.,]+) ?[°º]?|([0-9.,]+) ?[°º]? ?([a-z]+)\.?")
_PORT, _STARBOARD = ("p", "ps", "port", "br", "babor"), ("s", "sb", "stb", "stbd", "starboard", "er", "estribor")


def _style(decimal: str, group: str) -> re.Pattern[str]:
    thousands = rf"[1-9][0-9]{{0,2}}(?:(?:[{group}][0-9]{{3}})+|(?: [0-9]{{3}})+)"
    lakhs = rf"[1-9][0-9]?(?:[{group}][0-9]{{2}})+[{group}][0-9]{{3}}"
    return re.compile(rf"({thousands}|{lakhs}|[0-9]+|(?=[{decimal}][0-9]))(?:[{decimal}]([0-9]*))?")


_STYLES = (_style(".", ","), _style(",", "."))
# Only a mark before three digits could stand for thousands.
_PLAIN = re.compile(r"[0-9]{1,15}|[0-9]{1,6}[.,](?:[0-9]{1,2}|[0-9]{4,6})")


class Interpretations(NamedTuple):
    """The value if the decimal mark is a point and if it is a comma; None where the text cannot be in that style."""

    point: float | None
    comma: float | None
    unit: str = ""


@lru_cache(maxsize=4096)
def interpretations(text: str) -> Interpretations:
    if len(text) > LONGEST:
        return Interpretations(None, None)
    parts = _PARTS.fullmatch(_APOSTROPHE.sub(" ", text.translate(_LOOK_ALIKES)).strip())
    if parts is None:
        return Interpretations(None, None)
    sign, digits, exponent, divisor, unit = parts.groups("")

    def value(style: re.Pattern[str]) -> float | None:
        match = style.fullmatch(digits)
        if match is None or (divisor and not int(divisor)):
            return None
        found = float(f"{sign}0{re.sub('[^0-9]', '', match[1])}.{match[2] or 0}{exponent}") / int(divisor or 1)
        return found if isfinite(found) else None

    return Interpretations(value(_STYLES[0]), value(_STYLES[1]), unit.strip())


class TypedNumber(NamedTuple):
    """`remarkable` asks that the number be shown as it was read, because a choice or a conversion was made."""

    value: float
    remarkable: bool = False


def read_number(text: str, spec: Spec, field: str) -> TypedNumber:
    """Where a separator can be read two ways the field's plausible range decides; if both fit, the user must."""
    if _PLAIN.fullmatch(text):
        return TypedNumber(float(text.replace(",", ".")))
    if (share := fraction_in_per_cent(text, spec)) is not None:
        return TypedNumber(share, True)
    point, comma, written = interpretations(off_the_bow(text, spec))
    found = {value for value in (point, comma) if value is not None}
    if not found:
        raise CaseError(not_a_number(text, spec, field))
    check_fraction(text, spec, field)
    factor = conversion(written, spec, field)
    values = sorted(scaled(value, factor) for value in found)
    if len(values) == 1:
        return TypedNumber(values[0], factor != 1 or "/" in text.removesuffix(written))
    if fitting := the_likely_one(values, spec):
        return TypedNumber(fitting[0], True)
    offers = (Offer(_("Use {value}", value=value), {field: value}) for value in values)
    raise CaseError(AMBIGUOUS.at(field, *offers, text=text, one=values[0], other=values[1]))


def not_a_number(text: str, spec: Spec, field: str) -> Notice:
    low, high = spec.usual
    return NOT_A_NUMBER.at(field, text=text[:LONGEST], example=float(high if low <= 0 < high else low))


def fraction_in_per_cent(text: str, spec: Spec) -> float | None:
    """A shop test names its loads 1/4 to 4/4, and its overload 11/10."""
    found = re.fullmatch(r"([0-9]{1,2}) ?/ ?([1-9][0-9]?)", text) if spec.unit == "%" else None
    return round(100 * int(found[1]) / int(found[2]), 6) if found and int(found[1]) <= 1.2 * int(found[2]) else None


def off_the_bow(text: str, spec: Spec) -> str:
    """Turns a bearing with its side, such as P20 or 20° stbd, into one with a sign. Other text stays as it is."""
    found = _WITH_A_SIDE.fullmatch(text.strip()) if spec.limits == BEARING.limits else None
    side, angle = ((found[1] or found[4]).lower(), found[2] or found[3]) if found else ("", "")
    return f"-{angle}" if side in _PORT else angle if side in _STARBOARD else text


def check_fraction(text: str, spec: Spec, field: str) -> None:
    """2/3 is a share, but 9480/127 is a power and its rpm."""
    if spec.unit and re.search(r"[0-9] ?/ ?[0-9]", text) and max(each or 0 for each in interpretations(text)[:2]) >= 1:
        raise CaseError(TWO_FIGURES.at(field, text=text))


def conversion(written: str, spec: Spec, field: str) -> float:
    factor = unit_factor(written, spec.unit) if written else 1.0
    if factor is None:
        raise CaseError((WRONG_UNIT if spec.unit else NO_UNIT).at(field, written=written, unit=spec.unit))
    return factor


def scaled(value: float, factor: float) -> float:
    """Without the binary noise that would turn 9.93 MW into 9930.000000000002 kW."""
    return value if factor == 1 else float(f"{value * factor:.14g}")


def the_likely_one(values: list[float], spec: Spec) -> list[float]:
    """Of two in rising order; nothing if either may be meant. A load of `9,500` is not 9.5 kW because 9500 is rare."""
    for low, high in (spec.usual, spec.limits):
        if within := [value for value in values if low <= value <= high]:
            conceivable = values[-1] <= min(spec.limits[1], CONCEIVABLE * spec.usual[1])
            return [] if len(within) > 1 or (conceivable and within != values[-1:]) else within
    return values[:1]


def typed(value: float, decimal_mark: str) -> str:
    """Text that reads back as exactly this value, and in one way only."""
    text = f"{Decimal(repr(float(value))).normalize():f}"
    if len(text) > LONGEST:
        text = repr(float(value))
    if re.fullmatch(r"-?[1-9][0-9]{0,2}\.[0-9]{3}", text):
        text += "0"
    return text.replace(".", decimal_mark)


def matrix_text(rows: list[list[float]], decimal_mark: str) -> str:
    return "\n".join("\t".join(typed(cell, decimal_mark) for cell in row) for row in rows)


def read_margin(text: str) -> float:
    """In per cent of the required value. Empty text is no margin."""
    point, comma, unit = interpretations(text or "0")
    value = comma if point is None or (comma is not None and comma < point) else point
    if value is None or unit not in ("", "%") or not 0 <= value <= MOST_MARGIN:
        raise CaseError(BAD_MARGIN.at(most=MOST_MARGIN))
    return value


def without_unit(text: str, spec: Spec) -> str:
    """The digits stay as they are, so only the field's own unit can come off."""
    return text.removesuffix(spec.unit).strip()

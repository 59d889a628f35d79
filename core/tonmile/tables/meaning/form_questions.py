"""What a table of the form leaves open about its units, and what it says of the fields beside it."""

import re
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from tonmile.tables.meaning.columns import Column
from tonmile.tables.meaning.headers import Meaning
from tonmile.typed.numbers import interpretations
from tonmile.typed.words import plain
from tonmile.working.messages import Message, _
from tonmile.working.notices import Notice

WHICH_PS = Notice.problem("wrong_unit", _("PS can mean metric horsepower, or the shaft power in kW. Say which."))
WHICH_WIND_UNIT = Notice.problem("wrong_unit", _("Say whether this wind is in m/s or in knots."))
TWO_WAYS = Notice.problem(
    "wrong_unit",
    _("Of the waves and the swell, one has compass directions and the other angles off the bow. Give both in one way."),
)
_POWER_UNITS = {"kw": _("{name}, in kW"), "ps": _("{name}, in metric horsepower")}
_WIND_UNITS = {"m s": _("{name}, in m/s"), "kn": _("{name}, in knots")}


class OpenUnit(NamedTuple):
    question: Notice
    options: Mapping[str, Message]


class Beside(NamedTuple):
    """A field beside the table gets this value if it `holds`, and else loses it."""

    key: str
    value: str | bool
    holds: bool


def open_unit(column: Column, meaning: Meaning) -> OpenUnit | None:
    """For a column that is in use, where neither its header nor its cells settle its unit."""
    if meaning.unit or meaning.exact or not column.header or any(interpretations(each).unit for each in column.sample):
        return None
    if column.spec.unit == "kW" and "ps" in plain(column.header).split():
        return OpenUnit(WHICH_PS, _POWER_UNITS)
    return OpenUnit(WHICH_WIND_UNIT, _WIND_UNITS) if column.key == "wind_m_s" else None


def beside(path: str, used: Mapping[str, Column], grades: Mapping[str, str]) -> Iterator[Beside]:
    """`grades` are those of the headers of the columns in use."""
    if path.endswith(".sfc_curve"):
        yield Beside("sfc_as_measured", True, "fuel_kg_h" in used or grades.get("sfc_g_kwh") == "fallback")
    elif path.endswith("shop_test.points"):
        yield Beside("correction", "already_corrected", "sfc_iso" in used)
        if grades.get("sfc_g_kwh") == "at" and "fuel_kg_h" not in used:
            yield Beside("lcv_kj_kg", _calorific_value(used["sfc_g_kwh"].header), True)
    elif path.endswith("trial.runs") and len(ways := ways_of_waves(grades)) == 1:
        yield Beside("wave_angles", "compass", ways == {"compass"})


def ways_of_waves(grades: Mapping[str, str]) -> set[str]:
    """Gives how the headers say that the directions of waves and swell are measured."""
    return {grades.get(key, "") for key in ("wave_angle_deg", "swell_angle_deg")} & {"compass", "bow"}


def _calorific_value(header: str) -> str:
    """In kJ/kg. Nothing is given unless the header names it, so that the form asks."""
    found = re.search(
        r"(?<![0-9])([1-5][0-9])(?:[., ]?([0-9]{3})|[.,]([0-9]{1,2}) ?MJ)(?![0-9])", header, re.IGNORECASE
    )
    return found[1] + (found[2] or found[3].ljust(3, "0")) if found and "kcal" not in header.lower() else ""

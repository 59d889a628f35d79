"""Columns that the form has no field for, but from which it works out one that it has."""

import re
from collections.abc import Callable, Mapping
from datetime import date

from tonmile.schema import measures
from tonmile.schema.errors import CaseError
from tonmile.schema.fields import Measure, Spec
from tonmile.tables.meaning.columns import Column
from tonmile.tables.meaning.vocabulary import is_unknown
from tonmile.typed import dates
from tonmile.typed.numbers import read_number
from tonmile.working.messages import Message, _
from tonmile.working.notices import Notice


def _number(label: Message, measure: Measure) -> Spec:
    return Spec("number", label, **measure._asdict())


# Each with the key that it gives.
HELPERS: dict[str, tuple[Spec, str]] = {
    "load_kw": (_number(_("Load in kW"), measures.ENGINE_POWER), "load_pct"),
    "fuel_kg_h": (_number(_("Fuel flow"), measures.FUEL_FLOW), "sfc_g_kwh"),
    "sfc_iso": (_number(_("SFC at ISO conditions"), measures.SFC), "sfc_g_kwh"),
    "delivered_kw": (_number(_("Shaft or delivered power"), measures.ENGINE_POWER), "power_kw"),
    "port_kw": (_number(_("Power, port"), measures.ENGINE_POWER), "power_kw"),
    "starboard_kw": (_number(_("Power, starboard"), measures.ENGINE_POWER), "power_kw"),
    "kq_10": (_number(_("Ten times K_Q"), Measure("", (-2, 2), (-0.3, 1.2))), "kq"),
    "remark": (Spec("text", _("Remarks")), "left_out"),
    "is_valid": (Spec("flag", _("The run is valid")), "left_out"),
    "wind_side": (Spec("text", _("Side of the wind")), "wind_angle_deg"),
    "date": (Spec("date", _("Date")), "time"),
}
SIDES = ("port_kw", "starboard_kw")
EFFICIENCY = _number(_("Shaft efficiency"), measures.SHAFT_EFFICIENCY)
NO_EFFICIENCY = Notice.problem(
    "missing",
    _(
        "This power is at the shaft or the propeller, and the index needs brake power. Enter the shaft efficiency, "
        "such as 0.99."
    ),
)
BAD_EFFICIENCY = Notice.problem("out_of_range", _("The shaft efficiency must be from 0.5 to 1, such as 0.99."))
_CLOCK_AT_THE_END = re.compile(r"(.+?)[T ,]+([0-9]{1,2}:[0-9]{2}.*)")


def read_efficiency(text: str) -> float:
    """Takes 0.99, 99 % or 99."""
    try:
        value = read_number(text.strip(), EFFICIENCY, "").value
    except CaseError:
        raise CaseError(BAD_EFFICIENCY) from None
    value = value / 100 if 50 <= value <= 100 else value
    if not EFFICIENCY.limits[0] <= value <= EFFICIENCY.limits[1]:
        raise CaseError(BAD_EFFICIENCY)
    return value


def figure_from(
    key: str, figure: Callable[[str], float], used: Mapping[str, Column], rating: float, shaft: float
) -> float:
    """Works out what this helper gives. `figure` reads a cell of the row, and `shaft` is the shaft efficiency."""
    if key == "load_kw":
        return 100 * figure(key) / rating
    if key == "fuel_kg_h":
        return 1000 * figure(key) / (figure("load_kw") if "load_kw" in used else figure("load_pct") / 100 * rating)
    if key in ("delivered_kw", *SIDES):
        return (sum(map(figure, SIDES)) if key in SIDES else figure(key)) / shaft
    return figure(key) / 10 if key == "kq_10" else figure(key)


def day_and_clock(text: str) -> tuple[str, str]:
    """Divides a cell into its date and its time of day. Either may be empty."""
    if found := _CLOCK_AT_THE_END.fullmatch(text):
        return found[1], found[2]
    if moment := dates.from_day_number(text):
        return str(moment.date()), f"{moment:%H:%M}" * ("." in text)
    return (text, "") if any(dates.interpretations(text)) else ("", text)


def days_meant(text: str, style: str) -> set[date]:
    day_first, month_first = dates.interpretations(text)
    if style and day_first and month_first:
        return {day_first if style == "dmy" else month_first}
    return set(filter(None, (day_first, month_first)))


def time_from(row: Mapping[str, str], used: Mapping[str, Column]) -> str:
    """Joins a run's date and time, from one column or two."""
    day = clock = ""
    for key in (each for each in ("date", "time") if each in row):
        own_day, own_clock = day_and_clock(row[key])
        if key == "date" and "time" in row and not own_day and not is_unknown(own_clock):
            own_day = own_clock  # It is no date, and its field will say so.
        meant = days_meant(own_day, used[key].style)
        # A spreadsheet stores a bare time of day with a date in 1899.
        if own_day and not any(each.year < 1905 for each in meant):
            day = str(min(meant)) if len(meant) == 1 else own_day
        clock = own_clock or clock
    return f"{day} {clock}".strip()

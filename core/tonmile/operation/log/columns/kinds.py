"""What the columns of a log can hold, and why one may be set aside."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import lru_cache

from tonmile.operation.inputs import LABEL_LENGTH, Period
from tonmile.schema import measures
from tonmile.schema.fields import NAME_LENGTH, Choice, Spec, entries
from tonmile.ship.fuels import FUELS
from tonmile.tables.meaning.columns import NONE
from tonmile.tables.meaning.kind import Kind
from tonmile.working.messages import Message, _

UNNAMED_FUEL, NAMES_FUEL, NAMES_NOTE, STOCK, BUNKERED = "unnamed_fuel", "fuel", "note", "stock", "bunkered"
DISTANCE, MORE_DISTANCE, SPEED, BY_SPEED = "distance_nm", "more_distance", "speed", "distance_by_speed"
RATED = ("kind", "legs", "reefer_kwh", "reefer_days", "cooling_kwh", "discharge_kwh")
LABELS = ("event", "voyage", "from_port", "to_port")
CARRIED = ("cargo_t", "teu", "passengers")
DATES = ("date", "start", "end")
YEARS = (1990, 2100)
YEAR = Spec("integer", _("Year"), limits=YEARS, usual=YEARS)
IDENTITY = {
    "name": Spec("text", _("Name"), limits=(0, NAME_LENGTH)),
    "imo_number": Spec("text", _("IMO number"), limits=(0, 20)),
}
SET_ASIDE = {
    "not_fuel": _("it is not fuel that was burnt"),
    "planned": _("it is a plan or an estimate"),
    "other_distance": _("only the whole distance over ground counts"),
    "other_speed": _("it has no effect"),
    "no_effect": _("it has no effect"),
    "some_hours": _("it does not say which hours these are"),
    "rival": _("another column is used instead"),
    "running": _("it is a running sum"),
    "rate": _("it is the rate of another column"),
    "total": _("it is the sum of other columns"),
    "part": _("it is a part of other columns"),
    "opening": _("it is the stock before the report"),
    "not_tonnes": _("its figures are too large to be tonnes"),
    "empty": _("it has no figures"),
    "not_dates": _("it holds no dates"),
}


def _text(label: Message) -> Spec:
    return Spec("text", label, limits=(0, LABEL_LENGTH))


def _mass(label: Message) -> Spec:
    return Spec("number", label, **measures.FUEL_MASS._asdict())


_HOURS = Spec("number", _("Hours since the last report"), unit="h", limits=(0, 9_000), usual=(0, 200))
_KNOTS = Spec("number", _("Speed, to check the distance"), unit="kn", limits=(0, 100), usual=(0, 40))
_OF_A_LOG = {
    "date": Spec("date", _("Date of the report")),
    "time": _text(_("Time of the report")),
    "hours": _HOURS,
    "start": Spec("date", _("From")),
    "start_time": _text(_("From, UTC")),
    "end": Spec("date", _("To")),
    "end_time": _text(_("To, UTC")),
    "day": Spec("integer", _("Day of the month"), limits=(1, 31), usual=(1, 31)),
    "month": _text(_("Month")),
    "year": YEAR,
    **IDENTITY,
    MORE_DISTANCE: replace(entries(Period)[DISTANCE].spec, label=_("More distance, to add")),
    SPEED: _KNOTS,
    BY_SPEED: replace(_KNOTS, label=_("Speed, to work out the distance")),
    **{key: entries(Period)[key].spec for key in (*LABELS, "hours_under_way", *CARRIED, "shore_power_kwh")},
    "minutes_under_way": Spec(
        "number", _("Minutes under way, to add to the hours"), limits=(0, 9_000), usual=(0, 2_000)
    ),
    "hours_in_ice": replace(_HOURS, label=_("Hours in ice")),
    "consumer": _text(_("Consumer that the row is about")),
    NAMES_NOTE: _text(_("Number of the delivery note")),
    STOCK: _mass(_("Fuel remaining on board")),
    BUNKERED: _mass(_("Fuel bunkered")),
    "cargo_sfc": Spec("number", _("SFC for the cargo's electricity"), **measures.SFC._asdict()),
    "cargo_fuel": _text(_("Fuel for the cargo's electricity")),
}


def fuel_labels(own: Sequence[str]) -> dict[str, Message]:
    listed = {key: each.label for key, each in FUELS.items()}
    return listed | {each: Message("{name}").given(name=each) for each in own}


def fuel_kind(
    keys: Mapping[str, Spec], essential: Sequence[tuple[Message, tuple[str, ...]]], own: Sequence[str]
) -> Kind:
    """Adds the distance, the fuels and the corrections to these keys."""
    names = fuel_labels([each for each in own if each not in keys])
    fuels = {UNNAMED_FUEL: _mass(_("Fuel that the row or its header names"))}
    fuels |= {key: _mass(label) for key, label in names.items()}
    period = {key: entries(Period)[key].spec for key in (DISTANCE, *RATED)}
    period["kind"] = replace(period["kind"], choices={**period["kind"].choices, NONE: Choice(_("Ordinary"))})
    named = Spec("choice", _("Kind of fuel"), choices={key: Choice(label) for key, label in names.items()})
    return Kind(
        "log",
        {**period, **fuels, NAMES_FUEL: named, **keys},
        (*essential, (_("distance"), (DISTANCE, BY_SPEED)), (_("fuel"), tuple(fuels))),
        SET_ASIDE,
        words={"kind": "period_kind", "generator_fuel": "fuel", "type": "type", "ice_class": "ice_class"},
        repeatable=(*fuels, MORE_DISTANCE, NAMES_FUEL, NAMES_NOTE, STOCK, BUNKERED, "cargo_sfc", "cargo_fuel"),
    )


def fuel_keys(kind: Kind) -> tuple[str, ...]:
    return kind.essential[-1][1]


@lru_cache(maxsize=8)
def log_kind(own_fuels: tuple[str, ...]) -> Kind:
    return fuel_kind(_OF_A_LOG, [(_("date"), ("date", "end", "day", "month", "year"))], own_fuels)

"""The columns that a fleet list can have."""

from dataclasses import replace

from tonmile.schema.fields import Choice, Spec, entries
from tonmile.schema.labels import field_spec
from tonmile.schema.measures import INDEX
from tonmile.ship.particulars import Ship
from tonmile.tables.meaning.columns import NONE
from tonmile.tables.meaning.kind import Kind
from tonmile.tables.meaning.vocabulary import meanings_of
from tonmile.working.messages import Message, _

OUTSIDE = "out_of_scope"
# The rules cover these types whatever their drive, and all others only with a diesel.
WITH_ANY_PROPULSION = ("lng_carrier", "cruise")
_MORE_CHOICES = {
    "type": {OUTSIDE: Choice(_("Outside the rules"))},
    "propulsion": {OUTSIDE: Choice(_("Another drive"))},
    "ice_class": {NONE: Choice(_("No ice class"))},
}


def _widened(key: str, spec: Spec) -> Spec:
    return replace(spec, choices={**spec.choices, **_MORE_CHOICES[key]}) if key in _MORE_CHOICES else spec


SHIP_KEYS = {key: _widened(key, entry.spec) for key, entry in entries(Ship).items() if not entry.inner}
# In the order in which `cases.case_of` takes them, each with the fields of a case that it fills.
_OTHERS: dict[str, tuple[Message | None, tuple[str, ...]]] = {
    "phase": (None, ("phase",)),
    "propulsion": (None, ("propulsion",)),
    "mcr_kw": (
        _("Rated power, all engines"),
        ("main_engines.0.mcr_kw", "propulsion_motors.0.rated_output_kw", "main_engines"),
    ),
    "limited_mcr_kw": (
        _("Overridable limit, all engines"),
        ("main_engines.0.limited_mcr_kw", "propulsion_motors.0.limited_output_kw"),
    ),
    "fuel": (None, ("main_engines.0.fuel",)),
    "ae_fuel": (_("Fuel of the auxiliary engines"), ("auxiliary_engines.0.fuel",)),
    "sfc_me_g_kwh": (_("SFC of the main engines"), ("main_engines.0.sfc_g_kwh",)),
    "sfc_ae_g_kwh": (_("SFC of the auxiliary engines"), ("auxiliary_engines.0.sfc_g_kwh", "auxiliary_engines")),
    "p_ae_kw": (None, ("auxiliary_power.power_kw",)),
    "v_ref_kn": (_("Reference speed"), ("speed.knots", "speed.method")),
    "trial_speed_kn": (_("Speed at the trial"), ("speed.knots",)),
    "trial_power_kw": (None, ("speed.power_kw",)),
    "trial_deadweight_t": (None, ("speed.deadweight_t",)),
    "design_speed_kn": (None, ("speed.design_knots",)),
    "motor_efficiency": (None, ("propulsion_motors.0.efficiency",)),
    "generator_efficiency": (None, ("generator_efficiency",)),
    "engine_count": (_("Number of main engines"), ("main_engines.0.count", "propulsion_motors.0.count")),
}


def _spec(label: Message | None, path: str) -> Spec:
    spec = field_spec(path)
    assert spec
    return replace(spec, label=label or spec.label)


OTHER_KEYS = {key: _widened(key, _spec(label, paths[0])) for key, (label, paths) in _OTHERS.items()}
_POWER = OTHER_KEYS["mcr_kw"]
# Other ways to give the power and its limit, which `powers.py` turns into totals.
POWER_KEYS = {
    "mcr_each_kw": replace(_POWER, label=_("Rated power, each engine")),
    "limited_mcr_each_kw": replace(_POWER, label=_("Overridable limit, each engine")),
    "power_taken_off_kw": replace(_POWER, label=_("Power taken off by the limit")),
    "limit_pct": Spec("number", _("Limit as a share of the rating"), unit="%", limits=(5, 100), usual=(5, 100)),
    "reduction_pct": Spec("number", _("Share taken off by the limit"), unit="%", limits=(1.5, 95), usual=(1.5, 95)),
}
_APPROVED = Spec("number", _("Approved EEXI"), unit=INDEX.unit, limits=(INDEX.limits[0], 999), usual=INDEX.usual)
# They are kept with the ship, and enter no result.
APPROVED_KEYS = {"approved_eexi": _APPROVED, "approved_eedi": replace(_APPROVED, label=_("Approved EEDI"))}
KEYS = SHIP_KEYS | OTHER_KEYS | POWER_KEYS | APPROVED_KEYS
FUEL_ASSUMED = "fuel_assumed"
EEDI_ONLY = ("phase",)
TEMPLATE = (
    "name", "imo_number", "type", "deadweight_t", "gross_tonnage", "mcr_kw", "limited_mcr_kw", "fuel", "sfc_me_g_kwh",
    "sfc_ae_g_kwh", "v_ref_kn", "trial_speed_kn", "trial_power_kw", "trial_deadweight_t", "propulsion", "phase",
    "lpp_m", "breadth_m", "draught_m", "displacement_m3", "ice_class",
)  # fmt: skip

POWER = _("engine power")
FLEET = Kind(
    "fleet",
    KEYS,
    (
        (_("ship type"), ("type",)),
        (_("deadweight"), ("deadweight_t", "displacement_t")),
        (POWER, ("mcr_kw", "mcr_each_kw")),
    ),
    {
        "service_speed": _("a service speed at an unknown power cannot serve as V_ref"),
        "auxiliary_rating": _("the installed auxiliary power is not P_AE"),
        "one_engine": _("it is the power of one engine"),
        "loaded_displacement": _("only a displacement in m³ is used"),
        "some_index": _("it does not say that it is the approved index"),
    },
    lambda row: any(len(meanings_of("type", cell)) == 1 for cell in row if cell),
    {"ae_fuel": "fuel", **{key: key for key in ("type", "fuel", "propulsion", "ice_class", "phase")}},
)


def fields_of(key: str) -> tuple[str, ...]:
    """The fields of a case that one of `OTHER_KEYS` can fill."""
    return _OTHERS[key][1]


def key_of(field: str) -> str | None:
    """The column that fills a field of a case."""
    if field.removeprefix("ship.") in SHIP_KEYS | OTHER_KEYS:
        return field.removeprefix("ship.")
    return next((key for key, (_label, paths) in _OTHERS.items() if field in paths), None)

"""The columns that a fleet list can have."""

from dataclasses import replace

from tonmile.case.fields import Spec, entries
from tonmile.case.labels import field_spec
from tonmile.case.ship import Ship
from tonmile.working.messages import Message, _

SHIP_KEYS = {key: entry.spec for key, entry in entries(Ship).items() if not entry.inner}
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
}


def _spec(label: Message | None, path: str) -> Spec:
    spec = field_spec(path)
    assert spec
    return replace(spec, label=label or spec.label)


OTHER_KEYS = {key: _spec(label, paths[0]) for key, (label, paths) in _OTHERS.items()}
KEYS = SHIP_KEYS | OTHER_KEYS
# The codes of the notices that only a fleet's row can have.
FUEL_ASSUMED, HORSEPOWER_ASSUMED = "fuel_assumed", "horsepower_assumed"
EEDI_ONLY = ("phase",)
TEMPLATE = (
    "name", "imo_number", "type", "deadweight_t", "gross_tonnage", "mcr_kw", "limited_mcr_kw", "fuel", "sfc_me_g_kwh",
    "sfc_ae_g_kwh", "v_ref_kn", "trial_speed_kn", "trial_power_kw", "trial_deadweight_t", "propulsion", "phase",
    "lpp_m", "breadth_m", "draught_m", "displacement_m3", "ice_class",
)  # fmt: skip


def key_of(field: str) -> str | None:
    """The column that fills a field of a case."""
    if field.removeprefix("ship.") in KEYS:
        return field.removeprefix("ship.")
    return next((key for key, (_label, paths) in _OTHERS.items() if field in paths), None)

"""The form's tables, as kinds that the reader knows."""

from collections.abc import Sequence
from dataclasses import replace

from tonmile.schema import measures
from tonmile.schema.fields import Spec, entries
from tonmile.schema.labels import field_model
from tonmile.schema.model import Model, per_class
from tonmile.schema.predicates import ALWAYS
from tonmile.ship.electric_loads import GROUPS, Load
from tonmile.tables.meaning.kind import Kind
from tonmile.working.messages import _

POWERS, FACTORS = ("rated_kw", "mechanical_kw", "motor_kw"), ("k_l", "k_d", "k_t")
_CALCULATED = _("it is calculated here, from k_l, k_d and k_t")
_OTHER_CURVE = _("it belongs to another curve")
_LOAD_IN_KW = Spec("number", _("Load in kW"), **measures.ENGINE_POWER._asdict())
# Why a column is taken although it is not quite the one that the guidelines ask for.
FALLBACKS = {
    "power_kw": _("not the corrected brake power, but the only one here"),
    "knots": _("as measured, and not corrected"),
    "sfc_g_kwh": _("as measured, and not corrected to ISO conditions"),
}


def _has_group(row: Sequence[str]) -> bool:
    return any(cell in GROUPS for cell in row[:2])


def _specs(model: type[Model]) -> dict[str, Spec]:
    return {key: entry.spec for key, entry in entries(model).items()}


LOADS = Kind(
    "loads",
    _specs(Load),
    ((_("group or description"), ("group", "description")), (_("power"), POWERS)),
    {
        "k_u": _CALCULATED,
        "p_load": _CALCULATED,
        "sum": _CALCULATED,
        "supply": _("it has no effect"),
        "row": _("it numbers the rows"),
        "other_condition": _("only the load at sea counts"),
    },
    _has_group,
    of_the_form=True,
)


def kind_at(path: str) -> Kind:
    model = field_model(path)
    mode = "pilot_sfc" if "pilot" in path else "gas_sfc" if "gas_mode" in path else ""
    return LOADS if model is Load else _kind(model, mode)


@per_class
def _kind(model: type[Model], mode: str) -> Kind:
    keys = _specs(model)
    needed = {key: spec for key, spec in keys.items() if spec.needed is ALWAYS}
    aside = {
        "other_quantity": _("it has no effect"),
        "effective_power": _("the effective power is far below what the engine gives"),
    }
    if "load_pct" in keys:
        keys["load_kw"] = replace(_LOAD_IN_KW, needed=ALWAYS)
        aside |= {each: _OTHER_CURVE for each in ("gas_sfc", "pilot_sfc") if each != mode}
    essential = [(spec.label, (key, "load_kw") if key == "load_pct" else (key,)) for key, spec in needed.items()]
    return Kind("figures", keys, essential, aside, also={mode: "sfc_g_kwh"}, of_the_form=True)

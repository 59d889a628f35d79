"""The form's tables and lists of cards, as kinds that the reader knows."""

from collections.abc import Sequence
from dataclasses import replace

from tonmile.schema.fields import Spec, entries
from tonmile.schema.labels import field_model, field_spec
from tonmile.schema.model import Model, per_class
from tonmile.schema.predicates import ALWAYS
from tonmile.ship.electric_loads import GROUPS, Load
from tonmile.ship.fuels import NORMAL_TANKS
from tonmile.tables.meaning.kind import Kind
from tonmile.tables.meaning.worked_out import HELPERS, SIDES
from tonmile.working.messages import Message, _

POWERS, FACTORS = ("rated_kw", "mechanical_kw", "motor_kw"), ("k_l", "k_d", "k_t")
_CALCULATED = _("it is calculated here, from k_l, k_d and k_t")
_OTHER_CURVE = _("it belongs to another curve")
_NO_EFFECT = _("it has no effect")
_OWN_FIELD = _("enter it in its own field, beside the table")
_ASIDE = {"other_quantity": _NO_EFFECT, "effective_power": _("the effective power is far below what the engine gives")}
_OF_RUNS = {
    **_ASIDE,
    "for_the_trial": _OWN_FIELD,
    "true_wind": _("the true wind is worked out from the relative one"),
    "under_keel": _("it lacks the draught; enter the whole depth of the water"),
    "highest": _("the analysis needs the mean, or the significant height of waves"),
    "towards": _("the analysis needs the direction that they come from, which is 180° from this"),
    "log_speed": _("the speed through the water is worked out from that over ground"),
    "corrected": _("the runs are corrected here; enter corrected points as the sea-trial points"),
}
_IN_A_CELL = ("number", "integer", "text", "date", "choice", "flag")
# Why a column is taken although it is not quite the one that the guidelines ask for.
FALLBACKS = {
    "power_kw": _("not the corrected brake power, but the only one here"),
    "knots": _("as measured, and not corrected"),
    "sfc_g_kwh": _("as measured, and not corrected to ISO conditions"),
    "air_temperature_c": _("not at the turbocharger's inlet, but the only one here"),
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
        "supply": _NO_EFFECT,
        "row": _("it numbers the rows"),
        "other_condition": _("only the load at sea counts"),
    },
    _has_group,
    of_the_form=True,
)


def kind_at(path: str) -> Kind:
    model, spec = field_model(path), field_spec(path)
    if model is Load:
        return LOADS
    if spec and spec.kind == "cards":
        return _of_cards(model)
    mode = "pilot_sfc" if "pilot" in path else "gas_sfc" if "gas_mode" in path else ""
    return _of_shop_test(model, mode) if "shop_test" in path else _of_figures(model, mode)


def _with_helpers(kind: Kind, *helpers: str) -> Kind:
    """A helper can stand for the essential thing that it gives."""
    gives = {key: HELPERS[key][1] for key in helpers}
    essential = [(name, (*keys, *(key for key in gives if gives[key] in keys))) for name, keys in kind.essential]
    return replace(
        kind, keys={**kind.keys, **{key: HELPERS[key][0] for key in gives}}, essential=essential, helpers=gives
    )


def _needed(keys: dict[str, Spec]) -> list[tuple[Message, tuple[str, ...]]]:
    return [(spec.label, (key,)) for key, spec in keys.items() if spec.needed is ALWAYS]


def _other_modes(mode: str) -> dict[str, Message]:
    return {each: _OTHER_CURVE for each in ("gas_sfc", "pilot_sfc", "gas_flow", "pilot_flow") if each[:3] != mode[:3]}


def _own_mode(mode: str) -> dict[str, str]:
    return {mode: "sfc_g_kwh", mode.replace("sfc", "flow"): "fuel_kg_h"}


@per_class
def _of_figures(model: type[Model], mode: str) -> Kind:
    keys = _specs(model)
    kind = Kind("figures", keys, _needed(keys), _ASIDE, also={"cfx": "cx"} if "cx" in keys else {}, of_the_form=True)
    if "ground_knots" in keys:
        runs = replace(kind, vocabulary="runs", set_aside=_OF_RUNS, is_literal=True)
        return _with_helpers(runs, "date", "remark", "is_valid", "wind_side", "delivered_kw", *SIDES)
    if "load_pct" in keys:
        curve = replace(kind, set_aside=_ASIDE | _other_modes(mode), also=_own_mode(mode))
        return _with_helpers(curve, "load_kw", "fuel_kg_h")
    if keys.keys() & {"kq", "rpm_pct"}:
        return _with_helpers(replace(kind, vocabulary="propeller"), *["kq_10"] * ("kq" in keys))
    return _with_helpers(kind, "delivered_kw") if "knots" in keys else kind


@per_class
def _of_shop_test(model: type[Model], mode: str) -> Kind:
    """A report has dozens of other figures. None can be missed unseen, since the form asks for all that it needs."""
    keys = _specs(model)
    essential = [(_("load or power"), ("load_pct", "power_kw")), (_("fuel flow or SFC"), ("fuel_kg_h", "sfc_g_kwh"))]
    aside = {"other_quantity": _NO_EFFECT, "for_the_test": _OWN_FIELD, **_other_modes(mode)}
    also = _own_mode(mode) | {f"{mode}_iso": "sfc_iso"}
    aside |= {f"{key}_iso": why for key, why in _other_modes(mode).items()}
    kind = Kind("shop_test", keys, essential, aside, also=also, of_the_form=True, is_selective=True, is_literal=True)
    return _with_helpers(kind, "sfc_iso")


@per_class
def _of_cards(model: type[Model]) -> Kind:
    """A tank's card offers IMO's normal density and filling rate, so its table may lack them."""
    keys = {key: spec for key, spec in _specs(model).items() if spec.kind in _IN_A_CELL and not spec.by_program}
    offered = {key for normal in NORMAL_TANKS.values() for key in normal}
    essential = _needed({key: spec for key, spec in keys.items() if key not in offered})
    power = next((key for key in ("mcr_kw", "rated_output_kw", "rated_consumption_kw") if key in keys), "")
    words = {key: "fuel" for key, spec in keys.items() if spec.more_choices == "own_fuels"}
    aside = {"other_quantity": _NO_EFFECT, "row": _("it numbers the rows")}
    return Kind("cards", keys, essential, aside, words=words, also={"power": power}, of_the_form=True, is_of_cards=True)

"""A fleet row as a case."""

from collections.abc import Callable
from typing import Any, TypeVar

from tonmile.fleet.keys import FUEL_ASSUMED, OUTSIDE, WITH_ANY_PROPULSION
from tonmile.fleet.ship_list import Row
from tonmile.index.inputs.calculation import Calculation
from tonmile.index.inputs.machinery import AuxiliaryEngine, AuxiliaryPower, MainEngine
from tonmile.index.inputs.non_conventional import PropulsionMotor
from tonmile.index.inputs.speed import Speed
from tonmile.index.rules.power.auxiliary_power import APPROXIMATIONS
from tonmile.schema.editions import Index
from tonmile.schema.errors import MISSING
from tonmile.schema.model import Model
from tonmile.ship.fuels import FUEL_OILS
from tonmile.ship.particulars import Ship
from tonmile.working.messages import _
from tonmile.working.notices import Notice

NO_PROPULSION = Notice.problem("missing", _("An LNG carrier or a cruise ship needs its kind of propulsion."))
NO_SPEED = Notice.problem("missing", _("An EEDI needs V_ref, or the speed and power of a trial."))

T = TypeVar("T")
# What builds each part of a case: `as_record` for the rules, or `as_data` for validation and the form.
Builder = Callable[[Any, dict[str, Any]], T]


def as_data(_model: type[Model], fields: dict[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in fields.items() if value is not None and value != ""}


def case_of(row: Row, index: Index, make: Builder[T], codes: list[str], gaps: list[Notice]) -> T:
    """Adds to `codes` what it had to assume, and to `gaps` what the row lacks, with a column's key as the field."""
    (
        phase,
        propulsion,
        mcr,
        limit,
        fuel,
        ae_fuel,
        sfc_me,
        sfc_ae,
        p_ae,
        v_ref,
        trial_speed,
        trial_power,
        trial_deadweight,
        design_speed,
        motor_efficiency,
        generator_efficiency,
        _count,
    ) = row.others
    ship_type = row.ship["type"]
    if ship_type is None or mcr is None:
        gaps += (MISSING.at(key) for key, value in (("type", ship_type), ("mcr_kw", mcr)) if value is None)
    any_propulsion = ship_type in WITH_ANY_PROPULSION
    if propulsion is None or propulsion == OUTSIDE:
        if any_propulsion:
            gaps.append(NO_PROPULSION.at("propulsion"))
        propulsion = "diesel"
    steam = propulsion == "steam_turbine"
    # Generating sets seldom burn the main engine's gas or alcohol, and taking that for granted would favour the ship.
    ae_fuel = ae_fuel or (fuel if fuel in ("diesel", *FUEL_OILS) and not steam else None)
    if (sfc_me and not fuel) or (sfc_ae and not ae_fuel):
        codes.append(FUEL_ASSUMED)
        fuel, ae_fuel = fuel or ("lng" if steam else "diesel"), ae_fuel or "diesel"

    if v_ref:
        speed = {"method": "given", "knots": v_ref}
    elif propulsion != "diesel" and not any_propulsion and not (trial_speed and trial_power):
        # Out of scope, so no speed is asked for.
        speed = {"method": "statistical"}
    elif trial_speed or trial_power:
        if not (trial_speed and trial_power):
            gaps.append(MISSING.at("trial_power_kw" if trial_speed else "trial_speed_kn"))
        method = "design_draught_trial" if trial_deadweight else "trial"
        speed = {"method": method, "knots": trial_speed, "power_kw": trial_power, "deadweight_t": trial_deadweight}
    elif index == "eexi":
        speed = {"method": "statistical"}
    else:
        gaps.append(NO_SPEED.at("v_ref_kn"))
        speed = {"method": "given"}
    if design_speed:
        speed["design_knots"] = design_speed

    case = {
        "index": index,
        "phase": phase,
        "propulsion": propulsion,
        "ship": make(Ship, row.ship),
        "speed": make(Speed, speed),
    }
    if propulsion == "diesel_electric":
        motor = {"rated_output_kw": mcr, "limited_output_kw": limit, "efficiency": motor_efficiency}
        case["propulsion_motors"], case["generator_efficiency"] = [make(PropulsionMotor, motor)], generator_efficiency
        sfc_ae, ae_fuel = (sfc_me, fuel) if sfc_me else (sfc_ae, ae_fuel)
    else:
        engine = {"mcr_kw": mcr, "fuel": fuel, "sfc_g_kwh": sfc_me}
        case["main_engines"] = [make(MainEngine, {**engine, "limited_mcr_kw": limit} if limit else engine)]
    if sfc_ae:
        case["auxiliary_engines"] = [make(AuxiliaryEngine, {"fuel": ae_fuel, "sfc_g_kwh": sfc_ae})]
    # Without a turbo-generator a P_AE of 0 stands for unknown.
    if p_ae or (p_ae == 0 and steam):
        case["auxiliary_power"] = make(AuxiliaryPower, {"method": "given", "power_kw": p_ae})
    elif index == "eexi" and ship_type in APPROXIMATIONS:
        case["auxiliary_power"] = make(AuxiliaryPower, {"method": "approximate"})
    return make(Calculation, case)


def is_outside(row: Row) -> bool:
    """Whatever else the row holds or lacks. The rules cover no other drive than diesel but in two types."""
    ship_type, propulsion = row.ship["type"], row.others[1]
    return ship_type == OUTSIDE or (
        propulsion not in (None, "diesel") and ship_type not in (None, *WITH_ANY_PROPULSION)
    )

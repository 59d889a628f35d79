"""The entered figures that a what-if stands in for. The form says so at each, since changing one then does nothing."""

from collections.abc import Iterator

from tonmile.index.inputs.calculation import Calculation
from tonmile.index.inputs.suppositions import Supposed
from tonmile.index.rules.fuel.dual_fuel import first_gas_tank
from tonmile.schema.fields import entries
from tonmile.working.messages import _
from tonmile.working.notices import Notice, Offer

OVERRIDDEN = Notice("overridden", "warning", _("The result uses a what-if of {value} {unit} in place of this."))


def overridden(case: Calculation) -> Iterator[Notice]:
    for key, fields in _fields(case).items() if case.supposed else ():
        if (value := getattr(case.supposed, key)) is not None:
            keys = ("knots", "at_power_kw") if key == "knots" else (key,)
            remove = Offer(_("Remove this what-if"), {f"supposed.{each}": None for each in keys})
            unit = entries(Supposed)[key].spec.unit
            yield from (OVERRIDDEN.at(field, remove, value=float(value), unit=unit) for field in fields)


def _fields(case: Calculation) -> dict[str, list[str]]:
    speed, ship, power, tank = case.speed, case.ship, case.auxiliary_power, first_gas_tank(case)
    driving = "auxiliary_engines" if case.propulsion == "diesel_electric" else "main_engines"
    consumptions = [
        f"{driving}.{row}.{'shop_test' if each.shop_test else 'sfc_curve' if each.sfc_curve else 'sfc_g_kwh'}"
        for row, each in enumerate(getattr(case, driving))
    ]
    size = "load_lines" if ship.load_lines else "displacement_t" if ship.displacement_t else "deadweight_t"
    return {
        "knots": [f"speed.{'knots' if speed.knots else 'points' if speed.points else 'method'}"],
        "mcr_kw": [row.rating_field for row in case.drives],
        "sfc_g_kwh": consumptions,
        "deadweight_t": [f"ship.{size}"],
        "gross_tonnage": ["ship.gross_tonnage"],
        "p_ae_kw": [f"auxiliary_power.{'method' if power.power_kw is None else 'power_kw'}"],
        "gas_tank_m3": [] if tank is None else [f"fuel_tanks.{tank}.volume_m3"],
    }

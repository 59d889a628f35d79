"""An engine's shop test as it is reported, before it is corrected to ISO conditions."""

from typing import Any, Literal

from tonmile.schema import measures as m
from tonmile.schema.fields import Choice, Measure, choice, number, table
from tonmile.schema.model import Model
from tonmile.schema.predicates import ALWAYS, NEVER, among, present
from tonmile.working.messages import Message, _

CORRECTIONS = {
    "four_stroke": Choice(_("Turbocharged four-stroke with a charge-air cooler")),
    "makers_factors": Choice(_("The maker's factors, as for a two-stroke")),
    "already_corrected": Choice(_("None: the figures are at ISO conditions already")),
    "none": Choice(_("None: the ambient conditions are not reported")),
}
_FOUR_STROKE, _MAKER = among(".correction", "four_stroke"), among(".correction", "makers_factors")
_AMBIENT = _FOUR_STROKE | _MAKER


def _for_all_loads(label: Message, measure: Measure, key: str) -> Any:
    return number(
        label,
        measure,
        when=_AMBIENT,
        shown=~present(f".points.*.{key}"),
        needed=~present(f".points.*.{key}"),
        help=_("For each load that has no figure of its own."),
    )


def _makers_factor(label: Message, measure: Measure) -> Any:
    return number(
        label, measure, when=_MAKER, needed=_MAKER, help=_("From the maker's project guide. A fall is negative.")
    )


class MeasuredLoad(Model):
    load_pct: float | None = number(_("Load"), m.LOAD)
    power_kw: float | None = number(_("Power"), m.TEST_POWER)
    fuel_kg_h: float | None = number(_("Fuel flow"), m.FUEL_FLOW)
    sfc_g_kwh: float | None = number(_("SFC"), m.SFC)
    air_temperature_c: float | None = number(_("Inlet air"), m.AIR_TEMPERATURE)
    coolant_temperature_c: float | None = number(_("Charge-air coolant"), m.COOLANT_TEMPERATURE)
    pressure_hpa: float | None = number(_("Air pressure"), m.AIR_PRESSURE)


class ShopTest(Model):
    points: list[MeasuredLoad] = table(
        _("Measurements"),
        100,
        needed=ALWAYS,
        help=_("Each row needs the load or the power, and the fuel flow or the SFC. A load may appear twice."),
    )
    correction: Literal["four_stroke", "makers_factors", "already_corrected", "none"] = choice(
        _("Correction to ISO conditions"), CORRECTIONS, needed=ALWAYS, wide=True
    )
    lcv_kj_kg: float | None = number(
        _("Calorific value of the test fuel"),
        m.CALORIFIC_VALUE,
        symbol="LCV",
        when=~among(".correction", "already_corrected"),
        needed=_AMBIENT,
    )
    air_temperature_c: float | None = _for_all_loads(_("Inlet air"), m.AIR_TEMPERATURE, "air_temperature_c")
    coolant_temperature_c: float | None = _for_all_loads(
        _("Charge-air coolant"), m.COOLANT_TEMPERATURE, "coolant_temperature_c"
    )
    pressure_hpa: float | None = _for_all_loads(_("Air pressure"), m.AIR_PRESSURE, "pressure_hpa")
    air_factor_pct: float | None = _makers_factor(_("Change of SFC for 10 K warmer air"), m.RISE_WITH_HEAT)
    coolant_factor_pct: float | None = _makers_factor(_("Change of SFC for 10 K warmer coolant"), m.RISE_WITH_HEAT)
    pressure_factor_pct: float | None = _makers_factor(_("Change of SFC for 10 hPa more"), m.RISE_WITH_PRESSURE)
    mechanical_efficiency: float | None = number(
        _("Mechanical efficiency"), m.MECHANICAL_EFFICIENCY, symbol="eta_m", when=_FOUR_STROKE, shown=NEVER
    )
    pressure_exponent: float | None = number(
        _("Exponent for the pressure"), m.EXPONENT, symbol="m", when=_FOUR_STROKE, shown=NEVER
    )
    air_exponent: float | None = number(
        _("Exponent for the air"), m.EXPONENT, symbol="n", when=_FOUR_STROKE, shown=NEVER
    )
    coolant_exponent: float | None = number(
        _("Exponent for the coolant"), m.EXPONENT, symbol="s", when=_FOUR_STROKE, shown=NEVER
    )
    reference_coolant_c: float | None = number(
        _("Reference temperature of the coolant"), m.COOLANT_TEMPERATURE, when=_AMBIENT, shown=NEVER
    )

"""Engines, shaft machines and the auxiliary load."""

from typing import Any, Literal, Unpack

from tonmile.index.inputs.non_conventional import Boiler
from tonmile.index.inputs.shop_test import ShopTest
from tonmile.schema import measures as m
from tonmile.schema.fields import Choice, Options, choice, flag, group, number, table, whole
from tonmile.schema.model import Model
from tonmile.schema.predicates import ALWAYS, NEVER, Predicate, among, present
from tonmile.schema.situations import EEDI, EEXI, STEAM
from tonmile.ship.electric_loads import MOST_LOADS, Load
from tonmile.ship.fuels import fuel_choice
from tonmile.working.messages import Message, _

CURVE_POINTS = 100
_HAS_SFC = present(".sfc_g_kwh") | present(".sfc_kj_kwh") | present(".sfc_curve") | present(".shop_test")
_NO_TEST = ~present(".shop_test")
_BY_FIGURE = ~present(".sfc_curve") & ~present(".sfc_kj_kwh") & _NO_TEST


class SfcPoint(Model):
    load_pct: float = number(_("Load"), m.LOAD, needed=ALWAYS)
    sfc_g_kwh: float = number(_("SFC"), m.SFC, needed=ALWAYS)


class PilotSfcPoint(Model):
    load_pct: float = number(_("Load"), m.LOAD, needed=ALWAYS)
    sfc_g_kwh: float = number(_("SFC"), m.PILOT_SFC, needed=ALWAYS)


def _sfc(help_text: Message, **options: Unpack[Options]) -> Any:
    options.update({"symbol": "SFC", "when": _BY_FIGURE, "help": help_text})
    return number(_("Specific fuel consumption"), m.SFC, **options)


def _heat_rate() -> Any:
    return number(
        _("Consumption in kJ/kWh"),
        m.HEAT_RATE,
        when=~present(".sfc_curve") & _NO_TEST,
        shown=NEVER,
        help=_("In place of the SFC. It is converted with the fuel's reference calorific value."),
    )


def _sfc_curve() -> Any:
    return table(
        _("Shop-test SFC curve"),
        CURVE_POINTS,
        when=_NO_TEST,
        shown=NEVER,
        help=_("Load is a share of the unlimited MCR. Paste both columns from a spreadsheet if you like."),
    )


def _shop_test() -> Any:
    return group(_("Shop test as it is reported"), shown=NEVER)


def _tolerance() -> Any:
    return number(
        _("Tolerance of a project guide's SFC"),
        m.TOLERANCE,
        when=_NO_TEST,
        shown=NEVER,
        help=_("It is added to the SFC. Remove it once the engine has been tested."),
    )


def _as_measured() -> Any:
    return flag(_("This SFC is as measured, and not corrected to ISO conditions"), when=_NO_TEST, shown=NEVER)


def _test_lcv(label: Message, when: Predicate = _NO_TEST) -> Any:
    return number(
        label,
        m.CALORIFIC_VALUE,
        when=when,
        shown=NEVER,
        help=_("Only for an SFC as measured. Leave it out if the SFC is already corrected to ISO conditions."),
    )


def _test_fuel(when: Predicate = ALWAYS) -> Any:
    return fuel_choice(
        _("Fuel of the shop test"),
        "diesel",
        when=when,
        needed=_HAS_SFC,
        help=_("The fuel on which the SFC was measured, not the one bunkered. It is nearly always diesel."),
    )


class GasMode(Model):
    fuel: str = fuel_choice(_("Gas fuel"), "lng", needed=ALWAYS)
    sfc_g_kwh: float | None = _sfc(_("Of the gas alone, without the pilot fuel."), needed=_BY_FIGURE)
    sfc_kj_kwh: float | None = _heat_rate()
    sfc_curve: list[SfcPoint] = _sfc_curve()
    sfc_tolerance_pct: float | None = _tolerance()
    sfc_as_measured: bool = _as_measured()
    shop_test: ShopTest | None = _shop_test()
    test_lcv_kj_kg: float | None = _test_lcv(_("Calorific value of the test gas"))
    pilot_fuel: str | None = fuel_choice(
        _("Pilot fuel"), "diesel", needed=present(".pilot_sfc_g_kwh") | present(".pilot_sfc_curve")
    )
    pilot_sfc_g_kwh: float | None = number(
        _("Pilot fuel consumption"),
        m.PILOT_SFC,
        symbol="SFC_pilot",
        when=~present(".pilot_sfc_curve"),
        needed=present(".pilot_fuel"),
        help=_("Enter 0 for an engine that needs no pilot fuel."),
    )
    pilot_sfc_curve: list[PilotSfcPoint] = table(_("Shop-test curve of the pilot fuel"), CURVE_POINTS, shown=NEVER)
    pilot_test_lcv_kj_kg: float | None = _test_lcv(_("Calorific value of the pilot test fuel"), ALWAYS)


def _gas_mode() -> Any:
    return group(
        _("Gas mode (dual fuel)"),
        shown=NEVER,
        help=_("Methanol and ethanol count as gas here. The liquid-mode SFC is needed only if f_DFgas is below 0.5."),
    )


_SFC_NEEDED = EEDI & ~present(".gas_mode")
_BY_BOILER = STEAM & present(".boiler")


class MainEngine(Model):
    mcr_kw: float = number(
        _("Rated power"),
        m.ENGINE_POWER,
        symbol="MCR",
        needed=ALWAYS,
        help=_("Of one engine, from its EIAPP certificate. Enter a derated engine at its new rating."),
    )
    count: int = whole(_("Number of engines"), 100, 8)
    sfc_g_kwh: float | None = _sfc(
        _("From the NOx technical file, at 75 % load; under a power limit, at P_ME. An EEXI may leave it empty."),
        needed=_SFC_NEEDED & ~_BY_BOILER,
    )
    fuel: str | None = _test_fuel(~_BY_BOILER)
    limited_mcr_kw: float | None = number(
        _("Power limit (EPL or ShaPoLi)"),
        m.ENGINE_POWER,
        symbol="MCR_lim",
        when=EEXI,
        help=_(
            "The overridable limit of one engine: what is left, not what is taken off. A lower power lowers V_ref too."
        ),
    )
    sfc_kj_kwh: float | None = _heat_rate()
    test_lcv_kj_kg: float | None = _test_lcv(_("Calorific value of the test fuel"))
    sfc_curve: list[SfcPoint] = _sfc_curve()
    sfc_tolerance_pct: float | None = _tolerance()
    sfc_as_measured: bool = _as_measured()
    shop_test: ShopTest | None = _shop_test()
    gas_mode: GasMode | None = _gas_mode()
    boiler: Boiler | None = group(
        _("SFC from the boiler's consumption"), when=STEAM, help=_("The result is an SFC of LNG.")
    )


class AuxiliaryEngine(Model):
    sfc_g_kwh: float | None = _sfc(
        _(
            "From the NOx technical file: at 50 % load where P_AE is by formula, but at 75 % otherwise "
            "and in a diesel-electric ship. An EEXI may leave it empty."
        ),
        needed=_SFC_NEEDED,
    )
    fuel: str | None = _test_fuel()
    mcr_kw: float | None = number(
        _("Rated power"),
        m.AUXILIARY_ENGINE_POWER,
        symbol="MCR",
        shown=NEVER,
        help=_("Of one engine. It only weights the mean where the auxiliary engines differ."),
    )
    count: int = whole(_("Number of engines"), 100, 8, shown=present(".mcr_kw"))
    sfc_kj_kwh: float | None = _heat_rate()
    test_lcv_kj_kg: float | None = _test_lcv(_("Calorific value of the test fuel"))
    sfc_curve: list[SfcPoint] = _sfc_curve()
    sfc_tolerance_pct: float | None = _tolerance()
    sfc_as_measured: bool = _as_measured()
    shop_test: ShopTest | None = _shop_test()
    gas_mode: GasMode | None = _gas_mode()


Engine = MainEngine | AuxiliaryEngine


class ShaftGenerator(Model):
    rated_output_kw: float = number(_("Rated electrical output"), m.AUXILIARY_ENGINE_POWER, needed=ALWAYS)
    count: int = whole(_("Number"), 100, 4)


class ShaftMotor(Model):
    rated_consumption_kw: float = number(
        _("Rated power consumption"), m.AUXILIARY_ENGINE_POWER, symbol="P_SM", needed=ALWAYS
    )
    efficiency: float = number(_("Motor efficiency"), m.EFFICIENCY, symbol="eta_PTI", needed=ALWAYS)
    count: int = whole(_("Number"), 100, 4)
    chain_efficiency: float | None = number(
        _("Chain efficiency"),
        m.EFFICIENCY,
        symbol="eta_chain",
        shown=NEVER,
        help=_("Of the transformer and converter between switchboard and motor, from a verified document."),
    )


AUXILIARY_METHODS = {
    "formula": Choice(_("By formula, from the installed power")),
    "given": Choice(_("An approved figure")),
    "electric_load": Choice(_("From the electric load at sea")),
    "table": Choice(_("From an electric power table")),
    "monitored": Choice(_("Annual average at sea, monitored"), EEXI),
    "approximate": Choice(_("Approximated from gross tonnage"), EEXI & among("ship.type", "cruise", "roro_passenger")),
}
_ENTERED = among(".method", "given", "monitored")
_LOAD, _TABLE = among(".method", "electric_load"), among(".method", "table")


class AuxiliaryPower(Model):
    method: Literal["formula", "given", "electric_load", "table", "monitored", "approximate"] = choice(
        _("Auxiliary power at sea"),
        AUXILIARY_METHODS,
        "formula",
        initial="approximate",
        symbol="P_AE",
        wide=True,
        help=_(
            "The formula suits cargo ships. Use another source where the real load is far from it, as with passengers."
        ),
    )
    power_kw: float | None = number(
        _("Auxiliary power"),
        m.ELECTRIC_POWER,
        symbol="P_AE",
        when=_ENTERED,
        needed=_ENTERED,
        per_choice="method",
        help=_("Enter 0 for a steam ship whose turbo-generator is counted in the turbine's SFC."),
    )
    load_kw: float | None = number(
        _("Electric load at sea"), m.ELECTRIC_POWER, when=_LOAD, needed=_LOAD, help=_("At V_ref, without propulsion.")
    )
    loads: list[Load] = table(
        _("Electric power table"),
        MOST_LOADS,
        when=_TABLE,
        needed=_TABLE,
        help=_(
            "Paste the rows from a spreadsheet, with their headers. Enter P_r, or P_m and the efficiency. "
            "A factor may be a fraction such as 2/3, and is 1 if left empty."
        ),
    )

"""One slip must never turn a ship that fails into a firm pass, and a sound ship must never get a condition."""

import re
from collections import Counter

import pytest

import tonmile
from tests.index.rules.verdict.sound_ships import TYPES, shop_test, sound_ships
from tests.ships import changed
from tonmile.index.inputs.calculation import Calculation
from tonmile.index.inputs.papers import Papers
from tonmile.schema.survey import survey

DIGITS = (0.001, 0.01, 0.1, 10, 100, 1000, 0)
# What a figure becomes if it is typed in another unit than its field's.
UNITS = {"kn": (1.852,), "m": (3.281,), "m³": (35.31, 6.29), "kg/m³": (0.0624,), "g/kWh": (0.7355, 0.7457, 1 / 608)}
# docs/verdict.md lists these. Each is then a figure that real ships have.
CANNOT_BE_CAUGHT = re.compile(r"fuel_tanks.\d.volume_m3|.*pilot_sfc_g_kwh|.*reliquefaction.share|.*loss_kw")


def slips(case):
    for each in survey(case, Calculation, Papers):
        spec = each.entry.spec
        if spec.kind == "number" and each.value and not CANNOT_BE_CAUGHT.fullmatch(each.path):
            yield from ({each.path: each.value * factor} for factor in (*DIGITS, *UNITS.get(spec.unit, ())))
    for row, engine in enumerate(case.get("main_engines", ())):
        for fuel in ("methanol", "ethanol"):
            yield {f"main_engines.{row}.fuel": fuel}
        if engine["count"] > 1 and case["ship"]["type"] != "roro_passenger":
            yield {f"main_engines.{row}.count": 1}
    if points := case["speed"].get("points"):
        for key, factor in (("power_kw", 0.1), ("power_kw", 0.5), ("knots", 1.852)):
            yield {f"speed.points.{row}.{key}": point[key] * factor for row, point in enumerate(points)}


def from_the_wrong_power(case):
    """The speed of the unlimited ship, entered as a limited ship's V_ref."""
    engines = case.get("main_engines", [{}])
    if "limited_mcr_kw" in engines[0] and not case["ship"]["type"].startswith("roro"):
        unlimited = tonmile.calculate(changed(case, {"main_engines.0.limited_mcr_kw": None}))
        yield {"speed": {"method": "given", "knots": unlimited.values["v_ref"]}}


def is_firm_pass(case):
    try:
        result = tonmile.calculate(case)
    except tonmile.CaseError:
        return False
    return result.status == "complies"


@pytest.mark.parametrize("kind", TYPES)
def test_no_gross_slip_gives_a_firm_pass(kind):
    ships = [(case, result) for case, result in sound_ships(600, "exceeds") if case["ship"]["type"] == kind][:12]
    assert len(ships) >= 5
    firm = [
        (round(result.attained / result.required, 3), slip)
        for case, result in ships
        for slip in (*slips(case), *from_the_wrong_power(case))
        if is_firm_pass(changed(case, slip))
    ]
    assert firm == []


def passes_on_her_shop_test(case):
    """A ship whose one SFC hides a failure at the limit is no sound pass, but a trap."""
    engine = case.get("main_engines", [{}])[0]
    if "limited_mcr_kw" not in engine or "sfc_curve" in engine:
        return True
    tested = {"main_engines.0.sfc_g_kwh": None, "main_engines.0.sfc_curve": shop_test(engine["sfc_g_kwh"])}
    return tonmile.calculate(changed(case, tested)).status != "exceeds"


def test_one_sfc_that_hides_a_failure_at_the_limit_is_always_a_condition():
    hiding = [
        result for case, result in sound_ships(1500, "complies", "conditional") if not passes_on_her_shop_test(case)
    ]
    assert [[each.code for each in result.conditions] for result in hiding] == [["sfc_at_other_load"]] * 3


def test_typical_sound_ships_have_no_condition():
    ships = [each for each in sound_ships(1500, "complies", "conditional") if passes_on_her_shop_test(each[0])]
    assert min(Counter(case["ship"]["type"] for case, _result in ships).get(kind, 0) for kind in TYPES) >= 10
    assert [(case, [each.message for each in result.conditions]) for case, result in ships if result.conditions] == []

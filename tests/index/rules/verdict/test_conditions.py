"""Each doubt on both sides of its threshold, and how doubts are weighed, confirmed and switched."""

import json
from datetime import date
from itertools import product

import pytest

import tonmile
from sitebuild.workspace import ROOT
from tests.ships import (
    BOILER,
    E_AE,
    E_GAS,
    E_ME,
    EXAMPLES,
    GAS_MODE,
    GENERATOR,
    HULL,
    LEVEL_2,
    MODEL_AND_TRIAL,
    MOTOR,
    REPORT,
    TRIAL,
    WORK,
    build,
    changed,
    codes,
    electric,
    exactly,
    notice,
    run,
    sfc_curve,
    speed_curve,
    steam,
    tank,
)  # fmt: skip
from tests.whole_cases import calculation_of
from tonmile.index.rules.attained.design import design_of
from tonmile.index.rules.checks.part_load import of_part_load
from tonmile.index.rules.required import requirement
from tonmile.index.rules.ship.limits import limits_of
from tonmile.index.rules.texts import doubts
from tonmile.schema.labels import field_label
from tonmile.working.running import PROBE

EEDI = {"index": "eedi", "phase": 1}
FINAL = {**EEDI, "stage": "final"}
RUNS = [{"power_kw": 4 * knots**3, "knots": knots} for knots in (12, 13, 14)]
CORRECTED = {**MODEL_AND_TRIAL, "trial_points": RUNS}
DUAL = {"engine": {"gas_mode": GAS_MODE}, "fuel_tanks": [tank("lng", 2500, 450, 0.95), tank("diesel", 1000, 900, 0.98)]}
DUCT = {"kind": "speed_curve", "name": "Duct", "power_reduction_pct": 4}
KITE = {"kind": "propulsion_device", "power_kw": 400, "availability": 1}
MATRIX = {"kind": "wind", "force_source": "matrix", "force_matrix_kn": [[20] * 37] * 26, "power_demand_kw": 0}
SAILS = {**MATRIX, "force_matrix_kn": [[60] * 37] * 26, "matrix_speed_kn": 14}
WINGS = EXAMPLES["wind"]["technologies"][0]
PROVEN_DUCT = {
    "speed": speed_curve((5000, 12), (12_000, 15.5)),
    "technologies": [{**DUCT, "source": "Report 12"}],
    "sources": [REPORT],
}
RORO = {"ship_type": "roro_cargo", "dwt": 13_000, "engine": {"mcr_kw": 16_000}}
LNG = {"dwt": 80_000, "speed": {"method": "trial", "knots": 19.5, "power_kw": 20_000}}
LADEN, BALLAST = MODEL_AND_TRIAL["points"], MODEL_AND_TRIAL["trial_draught_points"]
SWAPPED = {**CORRECTED, "points": BALLAST, "trial_draught_points": LADEN}
LADEN_RUNS = [{"power_kw": 5 * knots**3, "knots": knots} for knots in (11, 12, 13)]
ONE_CURVE = {**CORRECTED, "trial_draught_points": LADEN, "trial_points": LADEN_RUNS}
BUILT = {"keel_date": "2025-02-01"}
DESIGN_DRAUGHT = {**TRIAL, "method": "design_draught_trial", "deadweight_t": 70_000}


def own_power(kw):
    return {"auxiliary_power": {"method": "given", "power_kw": kw}}


def limited(kw, **more):
    return {"engine": {"limited_mcr_kw": kw}, "speed": TRIAL, **more}


def with_curve(kw, *points, **more):
    return {
        "engine": {"limited_mcr_kw": kw, "sfc_g_kwh": None, "sfc_curve": sfc_curve(*points)},
        "speed": TRIAL,
        **more,
    }


def blend(c_f, lcv=40_000):
    return {
        "own_fuels": [{"name": "blend", "c_f": c_f, "lcv_kj_kg": lcv}],
        "engine": {"fuel": "blend", "sfc_g_kwh": 170 * 42_700 / lcv},
    }


def excess(kw, at):
    return steam(**LNG, engine={"limited_mcr_kw": 20_000}, boil_off={"excess_power_kw": kw, "excess_at_power_kw": at})


def barely(monkeypatch, changes, margin=0.001):
    """The ship under a requirement that it just meets, so that every adverse doubt shows."""
    case = build(**changes)
    first = tonmile.calculate(case)
    scale, real = first.attained * (1 + margin) / first.required, requirement.required_value
    monkeypatch.setattr(requirement, "required_value", lambda *arguments: (found := real(*arguments)) and scale * found)
    result = tonmile.calculate(case)
    monkeypatch.undo()
    assert result.status in ("complies", "conditional")
    return result


SIDES = {
    "implausible_calorific_value": [({"engine": {"test_lcv_kj_kg": 38_600}}, {"engine": {"test_lcv_kj_kg": 42_000}})],
    "implausible_trial_draught": [
        ({"speed": SWAPPED}, {"speed": CORRECTED}),
        ({"speed": ONE_CURVE}, {"speed": ONE_CURVE, "ship_type": "tanker"}),
    ],
    "implausible_efficiency": [
        ({"engine": {"sfc_g_kwh": 142}}, {"engine": {"sfc_g_kwh": 144}}),
        ({"auxiliary": {"sfc_g_kwh": 168}}, {"auxiliary": {"sfc_g_kwh": 170}}),
        ({"engine": {"test_lcv_kj_kg": 30_000}}, {"engine": {"test_lcv_kj_kg": 42_000}}),
        ({"engine": {"sfc_g_kwh": None, "sfc_kj_kwh": 6000}}, {"engine": {"sfc_g_kwh": None, "sfc_kj_kwh": 7200}}),
        (steam(**LNG, engine={"sfc_g_kwh": 180}), steam(**LNG)),
        (
            steam(**LNG, engine={"sfc_g_kwh": None, "boiler": {**BOILER, "consumption_kg_h": 3000}}),
            steam(**LNG, engine={"sfc_g_kwh": None, "boiler": BOILER}),
        ),
        (
            {**DUAL, "engine": {"gas_mode": {**GAS_MODE, "sfc_g_kwh": 124, "pilot_sfc_g_kwh": 1}}},
            {**DUAL, "engine": {"gas_mode": {**GAS_MODE, "sfc_g_kwh": 124}}},
        ),
        # A slip at a point that is not read changes nothing.
        (
            {"engine": {"sfc_g_kwh": None, "sfc_curve": sfc_curve((25, 185), (50, 17.5), (100, 172))}},
            {"engine": {"sfc_g_kwh": None, "sfc_curve": sfc_curve((25, 18.5), (50, 175), (100, 172))}},
        ),
    ],
    "implausible_carbon_factor": [(blend(0.31), blend(3.1)), (blend(0), blend(0, 18_600))],
    "implausible_chain_efficiency": [(electric(motor={"efficiency": 0.97}), electric(motor={"efficiency": 0.93}))],
    "implausible_p_ae": [
        (own_power(270), own_power(280)),
        (own_power(0), steam(**LNG, **own_power(0))),
        ({"auxiliary_power": {"method": "electric_load", "load_kw": 0}, "generator_efficiency": 0.95}, {}),
        ({"auxiliary_power": {"method": "monitored", "power_kw": 55}}, {}),
    ],
    "formula_p_ae_for_passengers": [
        (electric("cruise"), electric("cruise", auxiliary_power={"method": "approximate"}))
    ],
    "implausible_speed": [
        ({"speed": {"method": "given", "knots": 18.2}}, {"speed": {"method": "given", "knots": 17.8}})
    ],
    "implausible_power": [
        (
            {"engine": {"mcr_kw": 4400}, "speed": {"method": "statistical"}},
            {"engine": {"mcr_kw": 4600}, "speed": {"method": "statistical"}},
        )
    ],
    "implausible_size": [
        ({"dwt": 430_000, "engine": {"mcr_kw": 27_000}}, {"dwt": 400_000, "engine": {"mcr_kw": 27_000}})
    ],
    "implausible_limit": [(limited(2300), limited(2500))],
    "trial_above_rating": [({"speed": {**TRIAL, "power_kw": 13_300}}, {"speed": {**TRIAL, "power_kw": 13_100}})],
    "trial_above_deadweight": [({"speed": {**DESIGN_DRAUGHT, "deadweight_t": 84_000}}, {"speed": DESIGN_DRAUGHT})],
    "implausible_curve": [
        ({"speed": speed_curve((700, 13), (10_000, 14.5))}, {"speed": speed_curve((7000, 13), (10_000, 14.5))})
    ],
    "implausible_trial": [
        ({"speed": {**CORRECTED, "trial_points": [*RUNS[1:], {"knots": 12, "power_kw": 4000}]}}, {"speed": CORRECTED})
    ],
    "design_speed_contradicts": [
        (
            {**RORO, "speed": {"method": "given", "knots": 20, "design_knots": 20.3}},
            {**RORO, "speed": {"method": "given", "knots": 20, "design_knots": 20}},
        )
    ],
    "implausible_hull": [
        ({"ship": {**HULL, "displacement_m3": None}}, {"ship": {**HULL, "displacement_m3": None}, "dwt": 35_000})
    ],
    "implausible_factor": [
        ({"given": {"f_i": 1.16}}, {"given": {"f_i": 1.016}}),
        ({"given": {"f_j": 0.4}}, {"given": {"f_j": 0.77}}),
    ],
    "implausible_cargo_volume": [
        tuple(
            {
                "ship_type": "lng_carrier",
                "ship": {"cargo_volume_m3": volume},
                "engine": {"mcr_kw": 24_000},
                "boil_off": {"reliquefaction": {"rate_pct_day": 0.1, "share": 1}},
            }
            for volume in (17_000, 170_000)
        )
    ],
    "implausible_excess_boil_off": [(excess(7000, 16_600), excess(2500, 16_600))],
    "excess_boil_off_at_other_power": [(excess(2500, 12_000), excess(2500, 20_000))],
    "implausible_saving": [
        ({"technologies": [KITE] * 4}, {"technologies": [KITE] * 3}),
        ({"technologies": [{**KITE, "power_kw": 1400}]}, {"technologies": [KITE]}),
    ],
    "saving_at_other_power": [(limited(8000, technologies=[KITE]), {"technologies": [KITE]})],
    "implausible_density": [({**DUAL, "fuel_tanks": [tank("lng", 1000, 991), tank("diesel", 1000, 900)]}, DUAL)],
    "implausible_gas_tanks": [({**DUAL, "fuel_tanks": [tank("lng", 25_000, 450), tank("diesel", 1000, 900)]}, DUAL)],
    "no_liquid_tank": [({**DUAL, "fuel_tanks": DUAL["fuel_tanks"][:1]}, DUAL)],
    "no_pilot_fuel": [
        (
            {**DUAL, "engine": {"gas_mode": {"fuel": "lng", "sfc_g_kwh": 150}}},
            {**DUAL, "engine": {"gas_mode": {**GAS_MODE, "pilot_sfc_g_kwh": 0}}},
        )
    ],
    "hfo_test_fuel": [
        ({"engine": {"fuel": oil}}, {"engine": {"fuel": oil, "sfc_g_kwh": None}}) for oil in ("hfo", "lfo")
    ],
    "sfc_at_other_load": [
        (steam(**LNG, propulsion_limit_kw=23_000), steam(**LNG, propulsion_limit_kw=25_000)),
        # From 10 844 kW the index takes 75 % of the rating.
        (limited(10_000), limited(11_000)),
        (limited(6000), with_curve(6000, (25, 181), (75, 170))),
        (
            with_curve(6000, (75, 170), (100, 174), extrapolate_sfc=True),
            with_curve(6000, (50, 175), (75, 165), extrapolate_sfc=True),
        ),
    ],
    "boiler_efficiencies": [
        tuple(
            steam(
                **LNG, engine={"sfc_g_kwh": None, "fuel": None, "boiler": {**BOILER, "test_lcv_kj_kg": 43_000, **more}}
            )
            for more in ({}, {"test_efficiency": 0.88, "lng_efficiency": 0.85})
        )
    ],
    "ice_class_power_unknown": [
        tuple(
            {"ship": {**HULL, "ice_class": "IA", "open_water_power_kw": 10_000, **more}, "dwt": 20_000, "speed": TRIAL}
            for more in ({}, {"ice_class_power_kw": 12_000})
        )
    ],
    "trial_scatter": [
        tuple(
            {**EEDI, "speed": {**CORRECTED, "trial_points": [*RUNS[:2], {"power_kw": ratio * 4 * 14**3, "knots": 14}]}}
            for ratio in (1.13, 1.11)
        )
    ],
    "trial_run_left_out": [
        tuple(
            {
                **EEDI,
                "speed": {
                    **CORRECTED,
                    "trial_points": [*RUNS, {"power_kw": ratio * 4 * 15**3, "knots": 15, "left_out": "Squall"}],
                },
            }
            for ratio in (1.1, 0.9)
        )
    ],
    "saving_apart_from_curve": [
        ({**EEDI, **PROVEN_DUCT}, PROVEN_DUCT),
    ],
    "saving_without_source": [
        ({**PROVEN_DUCT, "sources": [{**REPORT, "number": None}]}, PROVEN_DUCT),
        ({"technologies": [KITE]}, {"technologies": [{**KITE, "source": "Report 12"}], "sources": [REPORT]}),
    ],
    "excess_boil_off_unapproved": [(excess(2000, 16_600), excess(0, 16_600))],
    "no_interaction_factor": [
        (
            {"technologies": [{**SAILS, "count": 2}]},
            {"technologies": [{**SAILS, "count": 2, "interaction_factor": 0.95}]},
        ),
        ({"technologies": [SAILS, SAILS]}, {"technologies": [SAILS]}),
    ],
    "own_wind_matrix": [
        (
            {"technologies": [WINGS], "wind": {"probability_matrix": [[0] * 72] * 14 + [[1 / 72] * 72]}},
            {"technologies": [WINGS]},
        )
    ],
    "own_drive_efficiency": [
        tuple({"technologies": [WINGS], "wind": {"drive_efficiency": each}} for each in (0.55, 0.75))
    ],
    "entered_factor_unfounded": [
        tuple({"ship_type": kind, "given": {"f_l": 1.1}} for kind in ("bulk_carrier", "general_cargo")),
        tuple({"ship": {"cargo_volume_m3": volume}, "given": {"f_c": 1.1}} for volume in (95_000, None)),
        tuple({"ship_type": kind, "given": {"f_j": 0.9}} for kind in ("bulk_carrier", "tanker")),
        tuple(
            {**DUAL, "fuel_tanks": [tank("lng", volume, 450), tank("diesel", 1000, 900)], "given": {"f_dfgas": 0.6}}
            for volume in (200, 2500)
        ),
    ],
    "implausible_value": [
        tuple(
            {
                "technologies": [{"kind": "waste_heat", "electrical_output_kw": 200, "loss_kw": 10}],
                "generator_efficiency": each,
            }
            for each in (0.5, 0.95)
        ),
        # An unusual figure that counts against the ship.
        (
            {**MOTOR, "shaft_motors": [{"rated_consumption_kw": 10, "efficiency": 0.9}]},
            {"auxiliary": {"sfc_g_kwh": 2000}},
        ),
    ],
    "distant_extrapolation": [
        tuple({"speed": {**speed_curve((low / 1.4, 9.5), (low, 10.6)), "extrapolate": True}} for low in (6000, 8000)),
        tuple({**EEDI, "speed": {"method": "trial", "knots": 13, "power_kw": kw}} for kw in (6900, 7000)),
        tuple({"speed": {"method": "trial", "knots": 11, "power_kw": kw}} for kw in (4400, 4600)),
    ],
    "phase_uncertain": [
        (
            {"index": "eedi", "ship": {**BUILT, "contract_date": "2014-05-01"}},
            {"index": "eedi", "ship": {**BUILT, "contract_date": "2024-05-01"}},
        ),
        (
            {"index": "eedi", "ship": {"delivery_date": "2022-06-01"}},
            {"index": "eedi", "ship": {"delivery_date": "2020-03-01"}},
        ),
        ({**EEDI, "ship": {"contract_date": "2021-01-01"}}, {**EEDI, "ship": {"contract_date": "2018-01-01"}}),
        (
            {"index": "eedi", "ship": {"contract_date": "2012-05-01", "delivery_date": "2023-05-01"}},
            {"index": "eedi", "ship": {"contract_date": "2019-05-01", "delivery_date": "2023-05-01"}},
        ),
    ],
    "ropax_under_2012": [
        tuple(
            {**EEDI, "ship_type": "roro_passenger", "dwt": 6000, "guidelines": text}
            for text in ("MEPC.224(64)", "MEPC.245(66)")
        )
    ],
    "trial_too_few_points": [
        ({**FINAL, "speed": {**CORRECTED, "trial_points": RUNS[:1] * 3}}, {**FINAL, "speed": CORRECTED}),
        ({**FINAL, "speed": MODEL_AND_TRIAL}, {**FINAL, "speed": CORRECTED}),
        (
            {**FINAL, "speed": {**CORRECTED, "trial_points": [*RUNS[1:], {**RUNS[0], "left_out": "Squall"}]}},
            {**EEDI, "speed": MODEL_AND_TRIAL},
        ),
        (FINAL, {**EEDI, "stage": "preliminary"}),
    ],
    "trial_misses_power": [
        (
            {
                **FINAL,
                "speed": {**CORRECTED, "trial_points": [{"power_kw": 4 * v**3, "knots": v} for v in (14, 15, 16)]},
            },
            {**FINAL, "speed": CORRECTED},
        )
    ],
    "device_in_trial": [
        (
            {"speed": TRIAL, "technologies": [DUCT]},
            {"speed": speed_curve((5000, 12), (12_000, 15.5)), "technologies": [DUCT]},
        )
    ],
    "approved_curve_exists": [
        tuple({"speed": DESIGN_DRAUGHT, "ship": {"contract_date": day}} for day in ("2014-01-01", "2010-01-01"))
    ],
    "wind_evidence": [tuple({"technologies": [{**MATRIX, "matrix_speed_kn": knots}]} for knots in (12, 14))],
    "reading": [
        (limited(8000, **GENERATOR), limited(8000, **GENERATOR, readings={"limit_with_shaft_generator": "at_83"}))
    ],
    "supposition": [({"supposed": {"p_ae_kw": 400}}, {"supposed": {"p_ae_kw": 700}})],
    "minimum_power": [({**EEDI, "engine": {"mcr_kw": 9478}}, {**EEDI, "engine": {"mcr_kw": 9479}})],
}


@pytest.mark.parametrize(
    ("code", "doubtful", "sound"), [(code, *pair) for code, pairs in SIDES.items() for pair in pairs]
)
def test_each_doubt_is_raised_on_one_side_only(monkeypatch, code, doubtful, sound):
    result = barely(monkeypatch, doubtful)
    (found,) = (each for each in result.conditions if each.code == code)
    assert field_label(found.field)
    assert "{" not in found.message
    assert found.attained is None or found.attained > result.required
    assert code not in [each.code for each in barely(monkeypatch, sound).conditions]


def test_every_doubt_has_a_test_and_is_in_the_manual():
    from_traps = {"speed_power_unknown", "boiler_power_unknown", "air_lubrication_untried", "doubts_together"}
    from_traps |= {"load_in_cargo_group", "load_may_be_chiller", "load_rating_disagrees"}
    assert {each.code for each in doubts.ALL} == SIDES.keys() | from_traps
    manual = (ROOT / "docs" / "verdict.md").read_text(encoding="utf-8")
    assert [each.code for each in doubts.ALL if f"`{each.code}`" not in manual] == []


def test_a_ship_that_passes_either_way_gets_a_note_and_no_condition(monkeypatch):
    result = barely(monkeypatch, {"engine": {"fuel": "hfo"}}, margin=0.05)
    assert result.conditions == ()
    assert f"{(9000 * E_ME + 550 * E_AE) / (80_000 * 14):.3f}"[:4] in notice(result, "complies_either_way").message


def test_a_ship_that_fails_has_no_condition_but_keeps_the_warning():
    result = run(engine={"sfc_g_kwh": 140}, dwt=60_000, speed={"method": "given", "knots": 12})
    assert (result.status, result.conditions) == ("exceeds", ())
    assert notice(result, "implausible_efficiency").level == "warning"


def test_doubts_that_are_harmless_alone_may_fail_together(monkeypatch):
    changes = with_curve(8000, (25, 170), (100, 170), **GENERATOR)
    changes["engine"]["fuel"] = "hfo"
    (found,) = barely(monkeypatch, changes, margin=0.07).conditions
    assert found.code == "doubts_together"
    assert barely(monkeypatch, changes, margin=0.1).conditions == ()


FAST = build(speed={"method": "given", "knots": 19})


def confirmed(case, source="Letter 7"):
    return {
        **case,
        "confirmations": [{**each.confirmation, "source": source} for each in tonmile.calculate(case).conditions],
    }


def test_a_confirmation_with_a_source_clears_a_condition_and_is_said():
    result = tonmile.calculate(json.loads(json.dumps(confirmed(FAST))))
    assert (result.compliant, result.conditions) == (True, ())
    assert "Letter 7" in notice(result, "confirmed").message
    assert "implausible_speed" not in codes(result)


@pytest.mark.parametrize(
    ("changes", "code"),
    [
        ({"speed.knots": 19.1}, "confirmation_lapsed"),
        ({"main_engines.0.mcr_kw": 11_000}, "confirmation_lapsed"),
        ({"ship.deadweight_t": 85_000}, "confirmation_lapsed"),
        ({"confirmations.0.source": " "}, "confirmation_without_source"),
        ({"confirmations.0.code": "reading"}, "confirmation_not_needed"),
    ],
)
def test_a_confirmation_lapses_with_its_figures_and_is_nothing_without_a_source(changes, code):
    result = tonmile.calculate(changed(confirmed(FAST), changes))
    assert ([each.code for each in result.conditions], code in codes(result)) == (["implausible_speed"], True)


@pytest.mark.parametrize("changes", [{"engine": {"sfc_g_kwh": 110}}, {**own_power(0), "engine": {"mcr_kw": 9000}}])
def test_what_is_impossible_cannot_be_confirmed(changes):
    case = build(**changes)
    (found,) = tonmile.calculate(case).conditions
    assert found.confirmation is None
    forged = {"code": found.code, "field": found.field, "value": found.doubt.value, "source": "Letter"}
    assert tonmile.calculate({**case, "confirmations": [forged]}).conditions == (found,)


@pytest.mark.parametrize(
    ("changes", "status", "conditions"),
    [
        ({}, "not_met", ["minimum_power"]),
        ({"level_2_assessment": " "}, "not_met", ["minimum_power"]),
        ({"level_2_assessment": "Report 12"}, "not_met", ["minimum_power"]),
        (LEVEL_2, "level_2", []),
        ({"engine": {"mcr_kw": 9500}}, "met", []),
        ({"engine": {"mcr_kw": 9500}, "propulsion_limit_kw": 9000, "speed": TRIAL}, "not_met", ["minimum_power"]),
        ({"engine": {"mcr_kw": 9900}, "propulsion_limit_kw": 9500, "speed": TRIAL}, "met", []),
        ({"phase": 3}, "not_met", []),
        ({"index": "eexi", "phase": None}, None, []),
        ({"ship_type": "container"}, None, []),
    ],
)
def test_minimum_power_is_a_line_of_its_own(changes, status, conditions):
    result = run(**{**EEDI, "engine": {"mcr_kw": 9000}, **changes})
    assert (result.minimum_power, [each.code for each in result.conditions if each.code == "minimum_power"]) == (
        status,
        conditions,
    )


def test_a_shaft_generators_load_may_count_with_the_main_engines():
    tanks = [tank("lng", 1000, 427), tank("diesel", 1000, 520)]
    ship = {"engine": {"gas_mode": GAS_MODE}, "fuel_tanks": tanks, **GENERATOR}
    share = 427 * 48 / (427 * 48 + 520 * 42.7)
    assert run(**ship).values["f_dfgas"] == exactly(share * (8775 + 550) / 8775)
    other = run(**ship, readings={"gas_ratio_with_shaft_generator": "with_main_engines"})
    assert other.values["f_dfgas"] == exactly(share * (8775 + 550) / 9000)


def test_the_boil_off_plant_may_add_to_an_entered_load_unless_that_evidently_holds_it(monkeypatch):
    ship = {"ship_type": "lng_carrier", "engine": {"mcr_kw": 24_000}, "boil_off": {"compressor": "low_pressure"}}
    assert run(**ship, **own_power(800)).values["p_ae"] == 800
    assert (
        run(**ship, **own_power(800), readings={"boil_off_beside_load": "added"}).values["p_ae"] == 800 + 0.02 * 18_000
    )
    assert [each.code for each in barely(monkeypatch, ship | own_power(800)).conditions] == ["reading"]
    assert barely(monkeypatch, ship | own_power(1200)).conditions == ()


PLANTS = [
    {},
    GENERATOR,
    MOTOR,
    steam(),
    steam(**GENERATOR),
    electric(),
    electric("cruise"),
    {"ship_type": "roro_cargo", "dwt": 13_000},
]
FALLING = {"sfc_g_kwh": None, "sfc_curve": sfc_curve((25, 160), (100, 180))}


@pytest.mark.parametrize(
    ("plant", "engine", "speed"), list(product(PLANTS, [{}, FALLING], [TRIAL, {"method": "statistical"}]))
)
def test_a_limit_equal_to_the_rating_never_lowers_the_index(plant, engine, speed):
    case = build(**{**plant, "engine": {**plant.get("engine", {}), **engine}, "speed": speed})
    free, row = tonmile.calculate(case), (case.get("main_engines") or case["propulsion_motors"])[0]
    rating = row.get("mcr_kw") or row["rated_output_kw"]
    field = "main_engines.0.limited_mcr_kw" if "mcr_kw" in row else "propulsion_motors.0.limited_output_kw"
    assert tonmile.calculate(changed(case, {field: rating})).attained == exactly(free.attained)
    total = rating * row.get("count", 1) + 1000 * ("shaft_motors" in case)
    capped = tonmile.calculate({**case, "propulsion_limit_kw": total})
    # Under option 2 nothing comes off for a shaft generator, so the ship is faster.
    assert capped.attained == exactly(free.attained) or "shaft_generators" in case


@pytest.mark.parametrize(
    ("report", "changes", "status"),
    [
        ({}, {"level_2_power_kw": 9000}, "level_2"),
        ({}, {"level_2_power_kw": 9200}, "not_met"),
        ({}, {"level_2_power_kw": 9000, "propulsion_limit_kw": 8000, "speed": TRIAL}, "not_met"),
        ({}, {"level_2_power_kw": 8000, "propulsion_limit_kw": 8000, "speed": TRIAL}, "level_2"),
        ({"name": "Another report"}, {}, "not_met"),
        ({"number": None}, {}, "not_met"),
        ({"issuer": " "}, {}, "not_met"),
        ({"date": None}, {}, "not_met"),
        ({"date": f"{date.today().year + 2}-01-01"}, {}, "not_met"),
        ({"name": "not done yet"}, {"level_2_assessment": "not done yet"}, "not_met"),
        ({"number": "TBD"}, {}, "not_met"),
        ({"issuer": "n/a"}, {}, "not_met"),
    ],
)
def test_a_level_2_assessment_is_a_whole_document_about_one_power(report, changes, status):
    case = build(**EEDI, engine={"mcr_kw": 9000}, **LEVEL_2 | {"sources": [REPORT | report]} | changes)
    assert tonmile.calculate(case).minimum_power == status


@pytest.mark.parametrize(
    "source",
    [
        "TBD",
        "not done yet",
        "To be confirmed",
        "t.b.a.",
        "pendiente de la clase",
        "?",
        "Not provided",
        "requested",
        "in progress",
        "no certificate",
        "en trámite",
        "sin documento",
    ],
)
def test_a_placeholder_confirms_nothing(source):
    assert tonmile.calculate(confirmed(FAST, source)).status == "conditional"


@pytest.mark.parametrize("source", ["Letter TBC-104", "ABS letter TBA/2231", "No. 4711", "Notice of approval"])
def test_a_name_that_resembles_a_placeholder_confirms(source):
    assert tonmile.calculate(confirmed(FAST, source)).status == "complies"


def test_the_sfc_of_a_dual_fuel_engine_is_confirmed_for_both_modes():
    case = build(**DUAL | {"engine": {"gas_mode": GAS_MODE, "limited_mcr_kw": 7000}}, speed=TRIAL)
    (doubt,) = of_part_load(design_of(case := calculation_of(case), PROBE), limits_of(case))
    engine = case.main_engines[0]
    assert doubt.value.startswith(f"{engine.sfc_g_kwh:g} {engine.gas_mode.sfc_g_kwh:g} ")


def test_every_condition_reads_as_a_requirement():
    for case in (
        FAST,
        build(**EEDI, engine={"mcr_kw": 9000}),
        build(engine={"mcr_kw": 9500}, supposed={"sfc_g_kwh": 150}),
    ):
        (condition,) = tonmile.calculate(case).conditions
        assert " must " in condition.message


def test_each_gas_has_its_own_ratio_unless_they_are_added():
    methanol = {**GAS_MODE, "fuel": "methanol", "sfc_g_kwh": 400}
    tanks = [tank("lng", 200, 450), tank("methanol", 3000, 790), tank("diesel", 1000, 900)]
    ship = {"engine": {"gas_mode": GAS_MODE}, "auxiliary": {"gas_mode": methanol}, "fuel_tanks": tanks}
    lng, alcohol, oil = 200 * 450 * 48, 3000 * 790 * 19.9, 1000 * 900 * 42.7
    alone, ratio = run(**ship), 9550 / 9000 * lng / (lng + oil)
    assert alone.values["f_dfgas"] == exactly(ratio)
    main, sets = ratio * E_GAS + (1 - ratio) * E_ME, 1.375 * 400 + 3.206 * 5
    assert alone.attained == exactly((9000 * main + 550 * sets) / WORK)
    added = run(**ship, readings={"several_gas_fuels": "by_energy"})
    assert added.values["f_dfgas"] == exactly((lng + alcohol) / (lng + alcohol + oil))
    assert added.attained == exactly((9000 * E_GAS + 550 * sets) / WORK)
    assert [each.field for each in added.conditions] == ["readings.several_gas_fuels"]


def test_the_statistical_speed_takes_the_shaft_motors_only_on_request():
    ship = {"speed": {"method": "statistical"}}
    alone, added = (
        run(**ship, **MOTOR, readings={"statistical_speed_power": each}) for each in ("engines", "with_shaft_motors")
    )
    assert alone.values["v_ref"] == exactly(run(**ship).values["v_ref"])
    assert added.values["v_ref"] == exactly(alone.values["v_ref"] * (9675 / 9000) ** (1 / 3))

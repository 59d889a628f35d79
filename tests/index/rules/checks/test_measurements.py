"""What a pass rests on when it comes from a trial's runs, a shop test or a project guide."""

from pathlib import Path

import pytest

import tonmile
from tests.ships import EXAMPLES, GAS_MODE, changed, codes, notice, tank
from tests.simulated_trials import MODEL_T, Sea, ballast, simulated, true_v_ref
from tonmile.index.rules.texts import measurements
from tonmile.schema.labels import field_label

RUNS, OWN = "speed.trial.runs", "trial_own_analysis"
WINDY = Sea(wind=8, wind_from=50, waves=1.2, waves_from=50)


def conditions(case):
    return {each.code: each for each in tonmile.calculate(case).conditions}


def barely(case, margin=0.001):
    """Raises the main engine's SFC until the ship only just passes."""
    result, sfc = tonmile.calculate(case), case["main_engines"][0]["sfc_g_kwh"]
    room = (result.required * (1 - margin) - result.attained) * 73_000 * result.values["v_ref"]
    return changed(case, {"main_engines.0.sfc_g_kwh": sfc + room / (3.206 * 6750)})


def every_run(case, **values):
    return changed(case, {f"{RUNS}.{row}.{key}": value for row in range(8) for key, value in values.items()})


def with_points(case, ratio):
    points = [{"knots": knots, "power_kw": ratio * ballast(knots)} for knots in (14.5, 15.2, 16.3)]
    return changed(case, {"speed.trial_points": points})


def test_the_own_analysis_is_conditional_until_it_is_confirmed_and_again_after_a_change():
    case = simulated(WINDY)
    (found,) = conditions(case).values()
    confirmed = {**case, "confirmations": [{**found.confirmation, "source": "Check by the design office, DO-7"}]}
    assert (found.code, tonmile.calculate(case).status) == (OWN, "conditional")
    assert tonmile.calculate(confirmed).status == "complies"
    assert tonmile.calculate(changed(confirmed, {"ship.deadweight_t": 73_100})).status == "complies"
    assert list(conditions(changed(confirmed, {f"{RUNS}.0.power_kw": 5800}))) == [OWN]


def test_entered_points_give_the_index_and_the_runs_only_check_them():
    case = with_points(simulated(WINDY), 1.018)
    result = tonmile.calculate(barely(case))
    assert (result.status, result.values["v_ref"]) == ("complies", pytest.approx(true_v_ref(1.018)))
    assert f"gives {true_v_ref(1.02):.2f} kn" in notice(result, "trial_checked").message


def test_a_pass_that_needs_the_entered_points_is_conditional():
    case = with_points(simulated(WINDY), 0.98)
    found = conditions(barely(case))["trial_points_differ"]
    assert "need 3.9 % less power" in found.message
    assert found.attained == pytest.approx(
        tonmile.calculate(changed(barely(case), {"speed.trial_points": []})).attained
    )
    assert conditions(case) == {}


SIDES = {
    "trial_limit": [
        (simulated(Sea(waves=2.25, waves_from=50)), simulated(Sea(waves=2.22, waves_from=50))),
        (
            simulated(Sea(waves=3.37, waves_from=130), waves_measured=True),
            simulated(Sea(waves=3.34, waves_from=130), waves_measured=True),
        ),
        (simulated(Sea(wind=13.9)), simulated(Sea(wind=13.7))),
        (simulated(Sea(depth=17.9)), simulated(Sea(depth=18.1))),
        (simulated(Sea(displacement=MODEL_T * 0.979)), simulated(Sea(displacement=MODEL_T * 0.98))),
    ],
    "trial_too_few_points": [(simulated(WINDY, loads=(0.65, 0.65, 0.95, 0.95)), simulated(WINDY))],
    "trial_misses_power": [
        (simulated(WINDY, loads=(0.77, 0.85, 0.85, 0.95)), simulated(WINDY, loads=(0.75, 0.85, 0.85, 0.95)))
    ],
    "implausible_trial": [(simulated(ratio=0.925), simulated(ratio=0.935))],
    "trial_water_unknown": [(simulated(water_temperature_c=None), simulated())],
    "trial_current_changes": [
        tuple(simulated(sea, loads=(0.65, 0.75, 0.95)) for sea in (Sea(tide=0.5), Sea(drift=0.5))),
    ],
    "trial_winds_differ": [(every_run(simulated(WINDY), wind_m_s=8, wind_angle_deg=50), simulated(WINDY))],
    "trial_waves_turn": [(every_run(simulated(WINDY), wave_angle_deg=20), simulated(WINDY))],
    "trial_pair_stands_out": [
        tuple(changed(simulated(), {f"{RUNS}.{row}.power_kw": power for row in (0, 1)}) for power in (5300, 5800)),
    ],
    "sfc_from_project_guide": [(changed(simulated(), {"auxiliary_engines.0.sfc_tolerance_pct": 5}), simulated())],
    "sfc_not_corrected": [
        (changed(simulated(), {f"auxiliary_engines.0.{key}": value}), simulated())
        for key, value in (("sfc_as_measured", True), ("test_lcv_kj_kg", 42_500))
    ],
}


@pytest.mark.parametrize(
    ("code", "doubtful", "sound"), [(code, *pair) for code, pairs in SIDES.items() for pair in pairs]
)
def test_each_doubt_is_raised_on_one_side_only(code, doubtful, sound):
    found = conditions(barely(doubtful))[code]
    assert field_label(found.field)
    assert "{" not in found.message
    assert list(conditions(barely(sound))) == [OWN]


def test_every_doubt_has_a_test_and_is_in_the_manual():
    declared = {each.code for each in measurements.DOUBTS}
    assert declared <= {*SIDES, OWN, "trial_points_differ", "shop_test_repeats_differ"}
    manual = (Path(__file__).parents[4] / "docs" / "verdict.md").read_text(encoding="utf-8")
    assert [code for code in declared if f"`{code}`" not in manual] == []


def test_an_unusual_particular_of_the_trial_is_tried_through_the_analysis():
    case = barely(changed(simulated(WINDY), {"speed.trial.bow_length_m": 3.3}))
    found = conditions(case)["implausible_value"]
    assert found.attained == pytest.approx(tonmile.calculate(changed(case, {"speed.trial.bow_length_m": 33})).attained)


def test_what_is_said_of_a_corrected_figure_stands_at_its_measurement():
    lean = changed(EXAMPLES["sea-trial"], {f"main_engines.0.shop_test.points.{row}.fuel_kg_h": 900 for row in (2, 3)})
    assert conditions(lean)["implausible_efficiency"].field == "main_engines.0.shop_test.points"
    fast = tonmile.calculate(changed(simulated(ratio=0.8), {"speed.extrapolate": True}))
    assert "trial_disagrees" in codes(fast)
    assert [each.field for each in fast.notices if (each.field or "").startswith("speed.trial_points")] == []


def with_shop_test(*points, **test):
    ambient = {"air_temperature_c": 25, "coolant_temperature_c": 25, "pressure_hpa": 1000, "lcv_kj_kg": 42_700}
    rows = [{"load_pct": 75, "sfc_g_kwh": each} for each in points]
    return {"sfc_g_kwh": None, "shop_test": {"points": rows, "correction": "four_stroke", **ambient, **test}}


def on_the_bed(share, *others, **test):
    """Its measurements are these shares of the SFC at which the ship only just passes."""
    case = barely(changed(simulated(), {"speed": {"method": "curve", "points": simulated()["speed"]["points"]}}))
    (engine,) = case["main_engines"]
    points = (each * engine["sfc_g_kwh"] for each in (share, *others))
    return changed(case, {"main_engines.0": engine | with_shop_test(*points, **test)})


def test_repeated_loads_that_differ_are_doubted_if_the_higher_would_fail():
    (found,) = conditions(on_the_bed(1.005, 0.955)).values()
    assert (found.code, found.field) == ("shop_test_repeats_differ", "main_engines.0.shop_test.points")
    assert found.attained == pytest.approx(tonmile.calculate(on_the_bed(1.005)).attained)
    assert conditions(on_the_bed(1.005, 0.992)) == conditions(on_the_bed(0.99, 0.95)) == {}


def test_a_shop_tests_calorific_value_is_doubted_as_any_other():
    (found,) = conditions(on_the_bed(1.02, lcv_kj_kg=40_200)).values()
    assert (found.code, found.field) == ("implausible_calorific_value", "main_engines.0.shop_test.lcv_kj_kg")
    assert found.attained == pytest.approx(tonmile.calculate(on_the_bed(1.02)).attained)


def test_the_calorific_value_of_diesel_does_not_pass_for_that_of_a_gas():
    def on_gas(lcv):
        gas = GAS_MODE | with_shop_test(195, lcv_kj_kg=lcv)
        return changed(
            on_the_bed(1),
            {"main_engines.0.gas_mode": gas, "fuel_tanks": [tank("lng", 3000, 450), tank("diesel", 400, 900)]},
        )

    assert tonmile.calculate(on_gas(48_000)).status == "exceeds"
    assert list(conditions(on_gas(42_530))) == ["implausible_calorific_value"]


def confirmed(case):
    rows = [{**each.confirmation, "source": "Letter of the verifier, V-12"} for each in conditions(case).values()]
    return {**case, "confirmations": rows}


@pytest.mark.parametrize(
    ("case", "field"),
    [
        (on_the_bed(0.99, correction="none"), "main_engines.0.shop_test.points.0.sfc_g_kwh"),
        (changed(on_the_bed(0.99), {"auxiliary_engines.0.sfc_tolerance_pct": 1}), "auxiliary_engines.0.sfc_g_kwh"),
    ],
)
def test_what_is_confirmed_of_an_sfc_lapses_when_it_changes(case, field):
    assert (len(conditions(case)), conditions(confirmed(case))) == (1, {})
    assert (
        conditions(changed(confirmed(case), {field: 175 if "aux" in field else 160})).keys() == conditions(case).keys()
    )


def test_a_confirmed_limit_does_not_cover_further_runs():
    high = {f"{RUNS}.{row}.wave_height_m": 2.5 for row in (0, 1)}
    case = changed(simulated(Sea(waves=2, waves_from=130)), high)
    assert conditions(confirmed(case)) == {}
    assert "4 runs" in conditions(changed(confirmed(case), {f"{RUNS}.2.wave_height_m": 2.4}))["trial_limit"].message


def test_one_pair_alone_may_have_met_a_changing_current():
    case = barely(simulated(loads=[0.75]))
    assert "0.28 kn" in conditions(case)["trial_current_changes"].message


def test_runs_do_not_excuse_too_few_entered_points():
    case = changed(simulated(), {"speed.trial_points": [{"knots": 15.2, "power_kw": 1.02 * ballast(15.2)}]})
    assert conditions(case)["trial_too_few_points"].field == "speed.trial_points"


def test_points_that_alone_make_the_ship_pass_are_a_condition_however_close():
    case = with_points(simulated(), 1.017)
    assert list(conditions(barely(case, margin=0.0002))) == ["trial_points_differ"]
    assert conditions(barely(case, margin=0.002)) == {}


def test_a_run_that_is_too_fast_is_named():
    case = simulated(loads=(0.65, 0.65, 0.75, 0.75, 0.95, 0.95))
    knots = case["speed"]["trial"]["runs"][5]["ground_knots"]
    found = conditions(barely(changed(case, {f"{RUNS}.5.ground_knots": knots + 0.18}), margin=0.0002))
    assert found["trial_pair_stands_out"].field == f"{RUNS}.5.ground_knots"


def as_tanker(case):
    return changed(case, {"ship.type": "tanker"})


@pytest.mark.parametrize("is_ticked", [False, True])
@pytest.mark.parametrize("by", [1, 1.01])
def test_the_ballast_curve_does_not_pass_for_the_laden_one(is_ticked, by):
    case = as_tanker(simulated(at_eedi_draught=is_ticked))
    curve = [{**each, "power_kw": by * each["power_kw"]} for each in case["speed"]["trial_draught_points"]]
    assert conditions(changed(case, {"speed.points": curve}))["implausible_trial_draught"].field == "speed.points"


def test_a_laden_trial_has_one_curve_if_it_says_so():
    case = as_tanker(simulated(Sea(displacement=85_000), model_displacement_t=85_000, draught_m=None))
    case = changed(case, {"speed.points": case["speed"]["trial_draught_points"]})
    assert "implausible_trial_draught" in conditions(case)
    assert "implausible_trial_draught" not in conditions(changed(case, {"speed.trial.at_eedi_draught": True}))


def test_all_the_runs_of_a_mean_that_stands_out_are_named():
    case = simulated(loads=(0.65, 0.65, 0.75, 0.75, 0.95, 0.95), current_method="mean_of_means")
    knots = case["speed"]["trial"]["runs"][6]["ground_knots"]
    found = conditions(barely(changed(case, {f"{RUNS}.6.ground_knots": knots + 1})))
    assert "runs 5, 6, 7, 8 are right" in found["trial_pair_stands_out"].message

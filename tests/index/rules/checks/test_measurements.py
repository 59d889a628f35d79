"""What a pass rests on when it comes from a trial's runs, a shop test or a project guide."""

from pathlib import Path

import pytest

import tonmile
from tests.ships import EXAMPLES, changed, codes, notice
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
    "trial_water_unknown": [(simulated(water_temperature_c=None), simulated())],
    "trial_current_changes": [
        tuple(simulated(sea, loads=(0.65, 0.75, 0.95)) for sea in (Sea(tide=0.5), Sea(drift=0.5))),
    ],
    "trial_winds_differ": [(every_run(simulated(WINDY), wind_m_s=8, wind_angle_deg=50), simulated(WINDY))],
    "trial_waves_turn": [(every_run(simulated(WINDY), wave_angle_deg=20), simulated(WINDY))],
    "trial_pair_stands_out": [
        tuple(changed(simulated(), {f"{RUNS}.{row}.power_kw": power for row in (0, 1)}) for power in (5300, 5600)),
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
    assert declared <= {*SIDES, OWN, "trial_points_differ"}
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

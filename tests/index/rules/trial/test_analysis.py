"""Whole trials: the curve that they were simulated from comes back, and runs that cannot be analysed give no figure."""

from random import Random

import pytest

import tonmile
from tests.ships import changed, codes, notice, problems_of, remarks, step
from tests.simulated_trials import SHARED, Sea, ballast, laden, random_sea, simulated, true_v_ref
from tonmile.index.rules.trial import analysis

RUNS = "speed.trial.runs"
TWICE_EACH = (0.65, 0.65, 0.75, 0.75, 0.95, 0.95)
ROUGH = Sea(wind=8, wind_from=60, waves=1.2, waves_from=50, tide=0.7, drift=0.2, depth=35, celsius=4, rho=1012)


def v_ref(case):
    return tonmile.calculate(case).values["v_ref"]


def refused(case):
    return [(each.code, each.field) for each in problems_of(case)]


def with_runs(case, pick):
    return changed(case, {RUNS: pick(case["speed"]["trial"]["runs"])})


@pytest.mark.parametrize("name", ["trial-1", "trial-2"])
def test_the_reference_trials(name):
    result, expected = tonmile.calculate(SHARED[name]["case"]), SHARED[name]["expected"]
    assert result.values["v_ref"] == pytest.approx(expected["v_ref"], abs=0.01)
    for row, run in enumerate(expected["runs"]):
        found = [
            step(result, f"runs.{row}.{key}").value for key in ("wind_resistance", "wave_resistance", "speed", "power")
        ]
        assert found == [
            pytest.approx(value, abs=by) for value, by in zip(run.values(), (0.6, 0.06, 0.025, 6), strict=True)
        ]
    assert [each.code for each in result.notices if each.level == "warning"] == []


@pytest.mark.parametrize("seed", range(25))
def test_wind_waves_tide_shallow_and_cold_water_leave_the_known_curve(seed):
    chance = Random(seed)
    sea, ratio = random_sea(chance), chance.uniform(0.96, 1.06)
    case = simulated(sea, ratio, heading=chance.randrange(360), minutes=chance.choice([30, 45, 66, 90]))
    by_means = simulated(sea, ratio, TWICE_EACH, minutes=50, current_method="mean_of_means")
    assert [v_ref(case), v_ref(by_means)] == pytest.approx([true_v_ref(ratio)] * 2, abs=0.02)


def test_the_raw_runs_would_be_far_out():
    case = simulated(ROUGH)
    points = [{"knots": each["ground_knots"], "power_kw": each["power_kw"]} for each in case["speed"]["trial"]["runs"]]
    raw = changed(case, {"speed.trial": None, "speed.trial_points": points})
    assert true_v_ref(1.02) - v_ref(raw) > 0.2 > 20 * abs(true_v_ref(1.02) - v_ref(case))


@pytest.mark.parametrize("method", ["iterative", "mean_of_means"])
@pytest.mark.parametrize("logged", [True, False])
def test_calm_deep_still_water_changes_nothing(method, logged):
    case = simulated(depth_m=1000, current_method=method)
    keys = ("time", "heading_deg", "ground_knots", "power_kw")
    case = case if logged else with_runs(case, lambda runs: [{key: each[key] for key in keys} for each in runs])
    result = tonmile.calculate(case)
    for row, run in enumerate(case["speed"]["trial"]["runs"]):
        assert step(result, f"runs.{row}.power").value == pytest.approx(run["power_kw"], rel=1e-9)
        assert step(result, f"runs.{row}.water_speed").value == pytest.approx(run["ground_knots"] * 1852 / 3600)
    assert result.values["v_ref"] == pytest.approx(true_v_ref(1.02), abs=1e-6)


def test_the_mean_of_means_has_the_weights_1_3_3_1():
    case = simulated(ROUGH, loads=TWICE_EACH, current_method="mean_of_means")
    a, b, c, d = (each["ground_knots"] for each in case["speed"]["trial"]["runs"][:4])
    assert step(tonmile.calculate(case), "means.0.speed").value == pytest.approx((a + 3 * b + 3 * c + d) / 8)


def test_a_pair_that_starts_with_the_return_run_still_loses_a_steady_current():
    def turned(runs):
        return [*runs[:2], {**runs[3], "time": runs[2]["time"]}, {**runs[2], "time": runs[3]["time"]}, *runs[4:]]

    for method in ("iterative", "mean_of_means"):
        case = with_runs(simulated(Sea(drift=0.8), loads=TWICE_EACH, current_method=method), turned)
        assert v_ref(case) == pytest.approx(true_v_ref(1.02), abs=0.002)


def test_runs_at_close_powers_hold_the_exponent_and_still_give_the_curve():
    result = tonmile.calculate(
        simulated(Sea(wind=8, wind_from=50, waves=1.2, waves_from=50), loads=(0.77, 0.85, 0.85, 0.95))
    )
    assert "held at 3" in remarks(result, "sea_trial.curve_q")
    assert result.values["v_ref"] == pytest.approx(true_v_ref(1.02), abs=0.005)


def test_three_pairs_are_corrected_by_means_unless_the_fit_is_asked_for():
    case = simulated(loads=(0.65, 0.75, 0.95))
    assert "current_by_means" in codes(tonmile.calculate(case))
    asked = changed(case, {"speed.trial.current_method": "iterative"})
    assert refused(asked) == [("too_few_runs", "speed.trial.current_method")]


def test_times_without_dates_may_pass_midnight():
    def by_night(runs):
        return [{**each, "time": f"{(int(each['time'][11:13]) + 13) % 24:02}{each['time'][13:]}"} for each in runs]

    assert v_ref(with_runs(simulated(ROUGH), by_night)) == pytest.approx(v_ref(simulated(ROUGH)), abs=1e-6)


def test_wave_directions_by_compass_give_the_same():
    case = with_runs(simulated(ROUGH), lambda runs: [{**each, "wave_angle_deg": 50} for each in runs])
    assert v_ref(changed(case, {"speed.trial.wave_angles": "compass"})) == pytest.approx(v_ref(simulated(ROUGH)))


def test_a_trial_at_the_eedi_draught_needs_one_curve():
    case = simulated(ROUGH, at_eedi_draught=True)
    case["speed"]["points"] = case["speed"].pop("trial_draught_points")
    assert v_ref(case) == pytest.approx(14.2 * (laden(14.2) / 1.02 / ballast(14.2)) ** (1 / 3.3), abs=0.01)


@pytest.mark.parametrize(
    ("changes", "code", "field"),
    [
        ({"3.heading_deg": 190}, "headings_not_opposite", "3.heading_deg"),
        ({"3.power_kw": 4000}, "run_without_partner", "3.power_kw"),
        ({"4.time": "2026-05-04T10:00"}, "times_out_of_order", "4.time"),
        ({"4.time": "2026-05-04T10:18"}, "times_out_of_order", "4.time"),
        ({"7.time": "2026-05-05T14:42"}, "runs_far_apart", "7.time"),
        ({"2.wave_height_m": 12}, "correction_exceeds_power", "2.power_kw"),
        ({"2.ground_knots": 11.2, "3.ground_knots": 11.9}, "fit_does_not_converge", "2.ground_knots"),
        ({"5.wind_m_s": None}, "missing", "5.wind_m_s"),
        ({"5.wind_angle_deg": None}, "missing", "5.wind_angle_deg"),
        ({"5.wave_angle_deg": None}, "missing", "5.wave_angle_deg"),
        ({"1.depth_m": 6}, "water_too_shallow", "1.depth_m"),
        ({"1.left_out": "Rudder fault"}, "run_without_partner", "0.heading_deg"),
        ({"0.time": "7 o'clock"}, "not_a_date", "0.time"),
    ],
)
def test_a_bad_run_gets_its_message_and_no_figure(changes, code, field):
    case = changed(simulated(ROUGH), {f"{RUNS}.{path}": value for path, value in changes.items()})
    assert refused(case) == [(code, f"{RUNS}.{field}")]


@pytest.mark.parametrize(("lost", "alone"), [(7, 6), (6, 6), (0, 0), (1, 0), (3, 2), (4, 4)])
def test_a_lost_run_leaves_one_without_a_partner(lost, alone):
    case = with_runs(simulated(ROUGH), lambda runs: runs[:lost] + runs[lost + 1 :])
    assert refused(case) == [("run_without_partner", f"{RUNS}.{alone}.heading_deg")]


def test_an_aborted_run_is_the_one_without_a_partner():
    aborted = {"time": "2026-05-04T09:40", "power_kw": 5800}
    case = with_runs(simulated(ROUGH), lambda runs: [*runs[:3], runs[3] | aborted, *runs[3:]])
    assert refused(case) == [("run_without_partner", f"{RUNS}.3.heading_deg")]


def test_the_partner_of_an_excluded_run_is_the_one_that_is_alone():
    powers = {f"{RUNS}.{row}.power_kw": power for row, power in enumerate((5850, 5800, 5840, 5860))}
    case = changed(simulated(loads=TWICE_EACH), powers | {f"{RUNS}.2.left_out": "Ferry"})
    assert refused(case) == [("run_without_partner", f"{RUNS}.3.heading_deg")]


@pytest.mark.parametrize("row", range(2, 10))
def test_in_a_tide_the_mistyped_run_is_the_one_that_is_blamed(row):
    case = simulated(Sea(tide=1.2), loads=(0.5, 0.5, 0.75, 0.75, 0.9, 1.0))
    field, knots = f"{RUNS}.{row}.ground_knots", case["speed"]["trial"]["runs"][row]["ground_knots"]
    assert refused(changed(case, {field: knots + 1.2})) == [("fit_does_not_converge", field)]


def test_speeds_that_fall_with_the_power_have_no_fit():
    case = simulated()
    speeds = [each["ground_knots"] for each in case["speed"]["trial"]["runs"]][::-1]
    ((code, field),) = refused(changed(case, {f"{RUNS}.{row}.ground_knots": each for row, each in enumerate(speeds)}))
    assert (code, field.rsplit(".", 2)[0]) == ("fit_does_not_converge", RUNS)


def test_a_run_beyond_the_tank_curve_is_named():
    case = simulated()
    short = changed(case, {"speed.trial_draught_points": case["speed"]["trial_draught_points"][:6]})
    assert refused(short) == [("outside_curve", f"{RUNS}.6.ground_knots")]


def test_sixty_runs_are_the_limit():
    case = simulated(ROUGH, loads=(0.65, 0.75, 0.95) * 10, minutes=40)
    assert v_ref(case) == pytest.approx(true_v_ref(1.02), abs=0.02)
    assert refused(with_runs(case, lambda runs: runs + runs[:2])) == [("too_long", RUNS)]


def test_an_excluded_pair_stays_listed_and_does_not_count():
    case = simulated(ROUGH, loads=TWICE_EACH)
    spoilt = {
        f"{RUNS}.{row}.{key}": value for row in (2, 3) for key, value in (("ground_knots", 9), ("left_out", "Ferry"))
    }
    result = tonmile.calculate(changed(case, spoilt))
    assert result.values["v_ref"] == pytest.approx(true_v_ref(1.02), abs=0.02)
    assert codes(result).count("trial_run_left_out") == 2


def test_what_is_not_corrected_is_said():
    said = notice(tonmile.calculate(SHARED["trial-1"]["case"]), "trial_not_corrected").message
    assert said.endswith("the water's temperature; the water's depth.")


def test_a_change_to_another_input_does_not_repeat_the_analysis(monkeypatch):
    case, made = simulated(ROUGH, ratio=1.0123), []
    monkeypatch.setattr(analysis, "paired", lambda runs, paired=analysis.paired: made.append(1) or paired(runs))
    for changes in (
        {},
        {"ship.deadweight_t": 74_000},
        {"main_engines.0.mcr_kw": 8800},
        {"speed.points.0.power_kw": 2900},
    ):
        tonmile.calculate(changed(case, changes))
    assert len(made) == 1
    tonmile.calculate(changed(case, {"ship.breadth_m": 32}))
    assert len(made) == 2


def test_a_preliminary_file_leaves_the_runs_aside():
    result = tonmile.calculate(changed(simulated(ROUGH), {"stage": "preliminary", f"{RUNS}.3.heading_deg": 0}))
    assert result.values["v_ref"] == pytest.approx(14.2)

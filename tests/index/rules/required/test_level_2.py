"""The estimate of minimum propulsion power by level 2. The expected values are model-labelled."""

import json

import pytest

import tonmile
from tests.ships import changed, codes, notice, problems_of
from tests.simulated_trials import SHARED
from tonmile.case.parts import assess_case
from tonmile.cli import main
from tonmile.index.advice.headroom import largest_engine

CASE, EXPECTED = SHARED["level-2"]["case"], SHARED["level-2"]["expected"]
PASSING = changed(CASE, {"phase": 2})


def estimate(**changes):
    return tonmile.calculate(changed(CASE, {f"level_2.{key}": value for key, value in changes.items()})).level_2


def test_the_worked_case_on_the_command_line(tmp_path, capsys):
    (tmp_path / "case.json").write_text(json.dumps(CASE))
    main(["calc", str(tmp_path / "case.json"), "--json"])
    found = json.loads(capsys.readouterr().out)["level_2"]
    assert {key: found[key] for key in EXPECTED} == pytest.approx(EXPECTED, rel=2e-5)


def test_the_estimate_never_clears_the_condition():
    result = tonmile.calculate(PASSING)
    assert result.level_2["required_kw"] < result.level_2["available_kw"]
    assert (result.status, result.minimum_power) == ("conditional", "not_met")
    assert [(each.code, each.confirmation) for each in result.conditions] == [("minimum_power", None)]


def test_the_smallest_engine_just_does():
    smallest = estimate()["smallest_kw"]
    assert smallest == pytest.approx(8600 * 3486.2 / 4410.9, rel=1e-4)
    for factor, level in ((1.0001, "information"), (0.9999, "warning")):
        result = tonmile.calculate(changed(CASE, {"main_engines.0.mcr_kw": smallest * factor}))
        assert notice(result, "level_2_estimate").level == level


@pytest.mark.parametrize("phase", [2, 3])
def test_the_largest_engine_just_meets_the_eedi(phase):
    """The speed follows the cube law."""

    def index(MCR):
        return (
            3.206
            * (0.75 * MCR * 158 + min(0.05 * MCR, 0.025 * MCR + 250) * 195)
            / (82_000 * 13.7 * (MCR / 8600) ** (1 / 3))
        )

    result = assess_case(changed(CASE, {"phase": phase}))
    largest, is_the_wall = largest_engine(result)
    assert is_the_wall
    assert index(largest) <= result.required < index(largest + 1)


def test_a_permanent_limit_caps_what_the_engine_can_give():
    case = changed(CASE, {"propulsion_limit_kw": 4000})
    assert tonmile.calculate(case).level_2["available_kw"] == 4000


def test_an_engine_that_cannot_turn_so_fast_gives_nothing():
    assert [estimate(propeller_rpm=55)[key] for key in ("available_kw", "smallest_kw")] == [0, None]


def test_a_tested_wave_resistance_replaces_the_formula():
    by_formula = 1336 * (5.3 + 2 * 1852 / 3600) * (32.26 * 14.45 / 225.5) ** 0.75 * 5.27**2 / 1000
    more = estimate(wave_resistance_kn=by_formula + 90, wave_height_m=None)["thrust_kn"] - EXPECTED["thrust_kn"]
    assert more == pytest.approx(90 * (1 + 0.03 / 0.9) / 0.9, abs=0.01)


def test_two_propellers_share_the_thrust():
    """Each then has the loading of one propeller that is √2 times as large, and turns √2 times as fast as that."""
    twin, single = estimate(propellers=2, propeller_diameter_m=6.9 / 2**0.5, propeller_rpm=120), estimate()
    assert [twin["required_kw"], twin["rpm"]] == pytest.approx([single["required_kw"], single["rpm"] * 2**0.5])


@pytest.mark.parametrize(("length", "waves", "wind"), [(180, 4.5, 19), (225, 5.25, 20.8), (300, 6, 22.6)])
def test_the_usual_values_are_offered_and_never_taken_unasked(length, waves, wind):
    case = changed(CASE, {"ship.lpp_m": length, "level_2.wave_height_m": None, "level_2.wind_m_s": None})
    first, _second = problems_of(case)
    assert "not checked against the IMO text" in first.message
    assert first.offers[0].changes == {"level_2.wave_height_m": waves, "level_2.wind_m_s": wind}


@pytest.mark.parametrize(
    ("changes", "code", "field"),
    [
        ({"level_2.open_water": CASE["level_2"]["open_water"][3:]}, "outside_curve", "level_2.open_water"),
        ({"level_2.open_water.2.kt": 0.5}, "curve_not_rising", "level_2.open_water"),
        ({"level_2.open_water.1.kq": 0.3502}, "out_of_range", "level_2.open_water.1.kq"),
        ({"level_2.engine_limit": CASE["level_2"]["engine_limit"][3:]}, "outside_curve", "level_2.engine_limit"),
        ({"level_2.engine_limit.1.power_pct": 63}, "curve_not_rising", "level_2.engine_limit"),
        ({"level_2.form_factor": 1.22}, "out_of_range", "level_2.form_factor"),
        ({"ship.draught_m": None}, "missing", "ship.draught_m"),
    ],
)
def test_what_cannot_be_estimated_is_refused_at_its_field(changes, code, field):
    assert [(each.code, each.field) for each in problems_of(changed(CASE, changes))] == [(code, field)]


def test_other_ships_have_no_estimate():
    result = tonmile.calculate(changed(CASE, {"ship.type": "container"}))
    assert result.level_2 is None
    assert "no_effect" in codes(result)


@pytest.mark.parametrize(("key", "value"), [("wave_height_m", 4), ("wind_m_s", 15.7), ("wind_m_s", 0)])
def test_milder_weather_than_the_usual_is_pointed_out(key, value):
    assert "level_2_mild_weather" not in codes(tonmile.calculate(CASE))
    result = tonmile.calculate(changed(CASE, {f"level_2.{key}": value}))
    assert notice(result, "level_2_mild_weather").field == f"level_2.{key}"


def test_no_engine_does_under_a_limit_below_the_power_needed():
    case = changed(CASE, {"propulsion_limit_kw": 3000, "speed.extrapolate": True})
    assert tonmile.calculate(case).level_2["smallest_kw"] is None

"""Ships that once passed falsely. Each file says why; its figures are model-labelled."""

import json
from pathlib import Path

import pytest

import tonmile
from tests.ships import EXAMPLES, REFERENCE_CASES, changed, codes, problems_of

TRAPS = {
    path.stem: json.loads(path.read_bytes()) for path in sorted((Path(__file__).parents[3] / "traps").glob("*.json"))
}
# The condition that each must get, with the index that its file gives for the other case.
CONDITIONS = {
    "air-lubrication-without-its-trial": ("air_lubrication_untried", None),
    "boiler-under-a-limit": ("boiler_power_unknown", 9.42),
    "category-a-in-an-eedi": ("saving_apart_from_curve", None),
    "cruise-limited-motors": ("reading", 10.59),
    "cruise-p-ae-by-formula": ("formula_p_ae_for_passengers", 12.53),
    "duct-on-top-of-the-trial": ("device_in_trial", None),
    "gas-ratio-with-shaft-generator": ("reading", 3.06),
    "ice-sister-untied-speed": ("speed_power_unknown", 7.21),
    "lng-table-drops-reliquefaction": ("reading", 6.97),
    "methanol-at-diesel-sfc": ("implausible_efficiency", None),
    "p-ae-zero": ("implausible_p_ae", 3.206 * (7275 * 170 + 485 * 205) / (82_000 * 14)),
    "roro-design-speed-above-v-ref": ("design_speed_contradicts", 16.90),
    "speed-untied-under-a-limit": ("speed_power_unknown", None),
    "table-chiller": ("load_may_be_chiller", 11.66),
    "table-group-n": ("load_in_cargo_group", 11.66),
    "table-rated-power-zero": ("load_rating_disagrees", 11.66),
    "one-sfc-under-a-limit": ("sfc_at_other_load", None),
    "uncorrected-trial-runs": ("trial_scatter", None),
    "wind-units-without-interaction": ("no_interaction_factor", None),
}
# These are below the line of level 1, which no other index can mend.
BELOW_THE_LINE = ("level-2-not-done", "permanent-limit-under-minimum-power")
# These ships are below the line of level 1, which is all that they rest on.
UNDERPOWERED = {"auxiliary-power-given", "imo-dual-fuel-4", "wind-wings", "wind"}


@pytest.mark.parametrize("name", TRAPS)
def test_a_trap_gives_its_figure_or_its_condition(name):
    result, expected = tonmile.calculate(TRAPS[name]["case"]), TRAPS[name]["expected"]
    if "attained" in expected:
        assert (result.attained, result.conditions) == (pytest.approx(expected["attained"], rel=1e-8), ())
        return
    if name == "two-gas-fuels":
        assert (result.status, result.attained) == ("exceeds", pytest.approx(12.50, abs=0.005))
        return
    assert (result.status, result.compliant) == ("conditional", None)
    if name in BELOW_THE_LINE:
        assert (result.minimum_power, [each.code for each in result.conditions]) == ("not_met", ["minimum_power"])
        return
    (code, other), first = CONDITIONS[name], result.conditions[0]
    assert first.code == code
    assert first.attained > result.required
    assert other is None or first.attained == pytest.approx(other, abs=0.006)


def test_all_are_here():
    assert len(TRAPS) == 29


def test_the_reference_ships_rest_on_nothing_but_their_minimum_power():
    ships = {**{name: each["case"] for name, each in REFERENCE_CASES.items()}, **EXAMPLES}
    found = {name: [each.code for each in tonmile.calculate(case).conditions] for name, case in ships.items()}
    assert found.pop("sea-trial") == ["trial_own_analysis", "minimum_power"]
    assert {name: each for name, each in found.items() if each} == {name: ["minimum_power"] for name in UNDERPOWERED}


SHORT_SFC = [{"load_pct": 25, "sfc_g_kwh": 200}, {"load_pct": 50, "sfc_g_kwh": 175}]


@pytest.mark.parametrize(
    ("name", "changes", "mark"),
    [
        ("ice-sister-shaft-motor", {"speed": {"method": "given", "knots": 15, "at_power_kw": 6690}}, "speed"),
        (
            "ice-sister-shaft-motor",
            {"speed.points": TRAPS["ice-sister-shaft-motor"]["case"]["speed"]["points"][2:]},
            "speed",
        ),
        (
            "lng-electric-limit-equal-to-rating",
            {"speed": {"method": "given", "knots": 18.4, "at_power_kw": 19_500}},
            "speed",
        ),
        ("lng-electric-limit-equal-to-rating", {"speed.points.3": {"knots": 18.6, "power_kw": 20_300}}, "speed"),
        ("lng-electric-shop-curve", {"auxiliary_engines.0.gas_mode.sfc_curve": SHORT_SFC}, "sfc"),
    ],
)
def test_a_curve_that_stops_short_is_extrapolated_only_on_request(name, changes, mark):
    case = changed(TRAPS[name]["case"], changes)
    (problem,) = problems_of(case)
    accepted = changed(case, problem.offers[0].changes)
    assert f"{mark}_extrapolated" in codes(tonmile.calculate(accepted))

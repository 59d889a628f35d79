import pytest

from tests.ships import GENERATOR, HULL, LOAD_LINES, MOTOR, exactly, noticed, refusal, run, step

WEIGHTS = {"displacement_t": 95_000, "lightweight_t": 15_000}
LINES = {"load_lines": LOAD_LINES}
LENGTHS = {"lpp_m": None, "waterline_length_m": 200, "stem_to_rudder_m": 190}
GENERATORS = [{"rated_output_kw": 1000, "efficiency": 0.96, "count": 3}, {"rated_output_kw": 1000, "efficiency": 0.92}]
BY_LOAD = {"auxiliary_power": {"method": "electric_load", "load_kw": 950}}


@pytest.mark.parametrize("ship", [WEIGHTS, LINES, {"load_lines": LOAD_LINES[::-1]}])
def test_a_derived_deadweight_serves_both_indices(ship):
    derived, entered = run(dwt=None, ship=ship), run(dwt=80_000)
    assert (derived.attained, derived.required) == (entered.attained, entered.required)
    assert noticed(derived, "no_effect") == []


def test_the_deepest_load_line_gives_the_draught_too():
    result = run("general_cargo", None, ship={**HULL, "draught_m": None, **LINES})
    assert step(result, "c_b").value == exactly(27_000 / (180 * 30 * 14))


@pytest.mark.parametrize(("to_rudder", "lpp"), [(191.9, 192), (192.1, 192.1)])
def test_the_greater_length_counts(to_rudder, lpp):
    result = run("general_cargo", ship={**HULL, **LENGTHS, "stem_to_rudder_m": to_rudder})
    assert step(result, "c_b").value == exactly(27_000 / (lpp * 30 * 8))
    assert noticed(result, "no_effect") == []


def test_generators_are_weighted_by_power():
    result = run(generators=GENERATORS, **BY_LOAD)
    assert result.values["p_ae"] == exactly(1000)
    assert noticed(result, "no_effect") == []


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"ship": LENGTHS}, "ship.waterline_length_m"),
        ({"ship": {"stem_to_rudder_m": 190}}, "ship.stem_to_rudder_m"),
        ({"ship_type": "cruise", "ship": WEIGHTS}, "ship.displacement_t"),
        ({"ship_type": "cruise", "ship": LINES}, "ship.load_lines"),
        ({"dwt": None, "ship": {**LINES, "displacement_t": 95_000}}, "ship.displacement_t"),
        ({"generators": GENERATORS}, "generators"),
        (
            {**GENERATOR, **MOTOR, "shaft_mode": "generator", "generator_efficiency": None, "generators": GENERATORS},
            "generators",
        ),
    ],
)
def test_a_particular_that_nothing_uses_gets_a_notice(changes, field):
    assert field in noticed(run(**changes), "no_effect")


@pytest.mark.parametrize(
    ("ship", "code", "key"),
    [
        ({**WEIGHTS, "deadweight_t": 80_000}, "two_ways", "deadweight_t"),
        ({**LINES, "draught_m": 14}, "two_ways", "draught_m"),
        ({**WEIGHTS, **LENGTHS, "lpp_m": 192}, "two_ways", "lpp_m"),
        ({"displacement_t": 95_000}, "missing", "lightweight_t"),
        ({**WEIGHTS, "waterline_length_m": 200}, "missing", "stem_to_rudder_m"),
        ({**WEIGHTS, "lightweight_t": 95_000}, "no_deadweight_left", "displacement_t"),
        ({"load_lines": [*LOAD_LINES, {"draught_m": 13, "deadweight_t": 80_001}]}, "load_lines_disagree", "load_lines"),
    ],
)
def test_refusals(ship, code, key):
    assert refusal(dwt=None, ship=ship) == (code, f"ship.{key}")


def test_the_generators_efficiency_is_entered_in_one_way():
    assert refusal(generators=GENERATORS, generator_efficiency=0.95, **BY_LOAD) == ("two_ways", "generator_efficiency")


def test_a_derived_deadweight_may_be_as_small_as_an_entered_one():
    assert run(dwt=None, ship={"displacement_t": 501, "lightweight_t": 500}).values["capacity"] == 1

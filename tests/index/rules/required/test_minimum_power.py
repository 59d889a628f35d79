import re

import pytest

from tests.ships import TRIAL, codes, exactly, notice, run, step

NEW_SHIP = {"index": "eedi", "phase": 2, "speed": TRIAL}


@pytest.mark.parametrize(
    ("ship_type", "dwt", "line"),
    [
        ("bulk_carrier", 20_000, 4900.3),
        ("bulk_carrier", 144_999, 14_437.7237),
        ("bulk_carrier", 145_000, 14_434),
        ("tanker", 20_000, 7264.2),
        ("tanker", 300_000, 25_520.2),
        ("combination_carrier", 100_000, 12_480.2),
    ],
)
def test_the_line_and_both_sides_of_it(ship_type, dwt, line):
    for power, below in ((line + 0.1, False), (line - 0.1, True)):
        for changes in ({"engine": {"mcr_kw": power}}, {"engine": {"mcr_kw": 30_000}, "propulsion_limit_kw": power}):
            result = run(ship_type, dwt, **NEW_SHIP, **changes)
            assert step(result, "minimum_power").value == exactly(line)
            assert ("below_minimum_power" in codes(result)) is below


@pytest.mark.parametrize(
    ("ship_type", "dwt", "changes"),
    [
        ("bulk_carrier", 19_999, NEW_SHIP),
        ("tanker", 19_999, NEW_SHIP),
        ("container", 80_000, NEW_SHIP),
        ("tanker", 80_000, {}),
    ],
)
def test_small_other_and_existing_ships_have_no_line(ship_type, dwt, changes):
    result = run(ship_type, dwt, engine={"mcr_kw": 3000}, **changes)
    assert "minimum_power" not in [each.id for each in result.steps]
    assert "below_minimum_power" not in codes(result)


def test_falling_short_makes_a_pass_conditional():
    result = run(engine={"mcr_kw": 6000}, **NEW_SHIP)
    assert (result.status, result.compliant) == ("conditional", None)
    assert "below_minimum_power" in codes(result)


def test_a_power_on_the_line_is_enough_and_the_line_is_quoted():
    line = 0.0763 * 80_000 + 3374.3
    on, below = (run(engine={"mcr_kw": power}, **NEW_SHIP) for power in (line, line - 0.01))
    assert "below_minimum_power" not in codes(on)
    assert "of 9479 kW" in notice(below, "below_minimum_power").message


@pytest.mark.parametrize("dwt", [20_000, 63_500, 80_000, 144_999, 145_000])
def test_an_engine_of_the_power_that_is_quoted_meets_the_line(dwt):
    said = notice(run("bulk_carrier", dwt, engine={"mcr_kw": 4000}, **NEW_SHIP), "below_minimum_power").message
    quoted = int(re.sub(r"\D", "", re.search(r"of ([\d\s]+) kW", said)[1]))
    for power, below in ((quoted, False), (quoted - 1, True)):
        assert ("below_minimum_power" in codes(run("bulk_carrier", dwt, engine={"mcr_kw": power}, **NEW_SHIP))) is below

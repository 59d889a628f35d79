"""G2, G3 and G4. The constants are written here a second time, from the texts."""

import json
from math import nextafter
from pathlib import Path

import pytest

import tonmile
from tests.operation.operating import HFO, operated, period, whole, year_of
from tonmile.operation.rules.required import rating
from tonmile.working.running import PROBE

BULK, CARGO, VEHICLE = (0.86, 0.94, 1.06, 1.18), (0.83, 0.94, 1.06, 1.19), (0.86, 0.94, 1.06, 1.16)
LNG, LARGE_LNG, ROPAX = (0.78, 0.92, 1.10, 1.37), (0.89, 0.98, 1.06, 1.13), (0.76, 0.92, 1.14, 1.30)
GAS = (0.85, 0.95, 1.06, 1.25)


@pytest.mark.parametrize(
    ("kind", "size", "line", "factors"),
    [
        ("bulk_carrier", 278_999, 4745 / 278_999**0.622, BULK),
        ("bulk_carrier", 279_001, 4745 / 279_000**0.622, BULK),
        ("gas_carrier", 64_999.5, 8104 / 64_999.5**0.639, GAS),
        ("gas_carrier", 65_000, 144_050_000_000 / 65_000**2.071, (0.81, 0.91, 1.12, 1.44)),
        ("tanker", 400_000, 5247 / 400_000**0.61, (0.82, 0.93, 1.08, 1.28)),
        ("container", 150_000, 1984 / 150_000**0.489, (0.83, 0.94, 1.07, 1.19)),
        ("general_cargo", 19_999.5, 588 / 19_999.5**0.3885, CARGO),
        ("general_cargo", 20_000, 31_948 / 20_000**0.792, CARGO),
        ("refrigerated_cargo", 12_000, 4600 / 12_000**0.557, (0.78, 0.91, 1.07, 1.20)),
        ("combination_carrier", 80_000, 5119 / 80_000**0.622, (0.87, 0.96, 1.06, 1.14)),
        ("lng_carrier", 20_000, 1.4779e14 / 65_000**2.673, LNG),
        ("lng_carrier", 64_999.5, 1.4779e14 / 65_000**2.673, LNG),
        ("lng_carrier", 65_000, 1.4479e14 / 65_000**2.673, LNG),
        ("lng_carrier", 99_999.5, 1.4479e14 / 99_999.5**2.673, LNG),
        ("lng_carrier", 100_000, 9.827, LARGE_LNG),
        ("vehicle_carrier", 29_999.5, 330 / 29_999.5**0.329, VEHICLE),
        ("vehicle_carrier", 30_000, 3627 / 30_000**0.59, VEHICLE),
        ("vehicle_carrier", 57_699, 3627 / 57_699**0.59, VEHICLE),
        ("vehicle_carrier", 57_701, 3627 / 57_700**0.59, VEHICLE),
        ("roro_cargo", 30_000, 1967 / 30_000**0.485, (0.76, 0.89, 1.08, 1.27)),
        ("roro_passenger", 30_000, 2023 / 30_000**0.46, ROPAX),
        ("cruise", 100_000, 930 / 100_000**0.383, (0.87, 0.95, 1.06, 1.16)),
    ],
)
def test_each_line_and_its_bands(kind, size, line, factors):
    found = year_of(kind=kind, size=size)
    assert found.required == pytest.approx(0.89 * line, rel=1e-12)
    assert found.boundaries == pytest.approx([0.89 * line * each for each in factors], rel=1e-12)
    for place, boundary in enumerate(found.boundaries):
        tonnes = boundary * size * 50_000 / HFO / 1e6
        letters = [year_of(period(hfo=tonnes * side), kind=kind, size=size).rating for side in (1 - 1e-9, 1 + 1e-9)]
        assert letters == list("ABCDE"[place : place + 2])


def test_high_speed_craft_have_their_own_line():
    found = year_of(kind="roro_passenger", size=9000, high_speed_craft=True)
    assert found.boundaries == pytest.approx([0.89 * 4196 / 9000**0.46 * each for each in ROPAX], rel=1e-12)


def test_the_example_of_g4_and_a_figure_on_a_boundary():
    limits = (8.6, 9.4, 10.6, 11.8)
    assert rating(9, limits, PROBE) == "B"
    assert [rating(each, limits, PROBE) for each in limits] == list("BCDE")
    assert [rating(nextafter(each, 0), limits, PROBE) for each in limits] == list("ABCD")


def test_each_years_reduction():
    years = tonmile.rate(operated(*map(whole, range(2022, 2032)))).years
    cuts = [each.required and 100 - 100 * each.required / (4745 / 80_000**0.622) for each in years]
    assert cuts == pytest.approx([None, 5, 7, 9, 11, 13.625, 16.25, 18.875, 21.5, None])


@pytest.mark.parametrize(
    ("ship", "code"),
    [
        ({"gross_tonnage": 4999.5}, "below_5000_gt"),
        ({"polar_category_a": True}, "polar_category_a"),
        ({"type": "passenger"}, "type_not_rated"),
    ],
)
def test_a_ship_that_is_not_rated_keeps_her_attained_figure(ship, code):
    found = year_of(ship=ship)
    assert (found.required, found.rating, found.boundaries, found.corrective_plan) == (None, None, None, False)
    assert found.attained == pytest.approx(5000 * HFO / 4000)
    assert [each.code for each in found.notices] == [code]


def test_5000_gt_is_rated_and_so_is_an_unknown_tonnage():
    assert year_of(ship={"gross_tonnage": 5000}).rating == "C"
    unknown = year_of(ship={"gross_tonnage": None})
    assert (unknown.rating, [each.code for each in unknown.notices]) == ("C", ["tonnage_assumed"])


def burning(year, letter):
    """In the middle of that band."""
    cut = {2023: 0.95, 2024: 0.93, 2025: 0.91, 2026: 0.89}[year]
    return whole(year, hfo={"C": 1, "D": 1.12, "E": 1.3}[letter] * cut * 4745 / 80_000**0.622 * 4000 / HFO)


@pytest.mark.parametrize(
    ("letters", "due"), [("DDDD", "--xx"), ("CDDD", "---x"), ("DDCD", "----"), ("DDED", "--x-"), ("D DD", "---")]
)
def test_when_a_plan_is_due(letters, due):
    periods = [burning(year, letter) for year, letter in enumerate(letters, 2023) if letter != " "]
    years = tonmile.rate(operated(*periods)).years
    assert "".join(each.rating for each in years) == letters.replace(" ", "")
    assert "".join("-x"[each.corrective_plan] for each in years) == due


@pytest.mark.parametrize(("end", "is_due"), [("2026-12-24", True), ("2026-12-23", False)])
def test_a_year_that_lacks_over_a_week_only_warns_of_a_plan(end, is_due):
    found = year_of(burning(2026, "E") | {"end": end})
    assert (found.rating, found.complete, found.corrective_plan) == ("E", False, is_due)
    assert ("plan_if_complete" in [each.code for each in found.notices]) is not is_due


def test_a_short_year_among_three_of_d_warns_at_the_third():
    periods = [burning(2023, "D"), burning(2024, "D") | {"end": "2024-12-23"}, burning(2025, "D")]
    said = [
        [each.message for each in year.notices if each.code == "plan_if_complete"]
        for year in tonmile.rate(operated(*periods)).years
    ]
    assert said[:2] == [[], []]
    assert "8 days of 2024" in said[2][0]


@pytest.mark.parametrize(
    ("delivered", "is_whole"), [("2026-03-01", True), ("2026-02-01", False), ("2025-03-01", False)]
)
def test_a_first_year_begins_with_the_delivery(delivered, is_whole):
    found = year_of(burning(2026, "E") | {"start": "2026-03-01"}, ship={"delivery_date": delivered})
    assert (found.complete, found.corrective_plan, not found.conditions) == (is_whole,) * 3


TRAPS = sorted((Path(__file__).parents[1] / "rating-traps").glob("*.json"))


@pytest.mark.parametrize("path", TRAPS, ids=lambda path: path.stem)
def test_a_year_that_was_once_rated_too_well(path):
    """Each file says why. Its figures are model-labelled."""
    trap = json.loads(path.read_bytes())
    (year,) = tonmile.rate(trap["case"]).years
    assert {key: getattr(year, key) for key in trap["expected"]} == trap["expected"]
    assert len(TRAPS) == 5

"""G1 and G5. The ship does 4000 million tonne-miles unless a test says otherwise."""

import copy
import json
from dataclasses import asdict
from datetime import date, timedelta

import pytest

import tonmile
from tests.operation.operating import (
    DIESEL,
    FOLDER,
    HFO,
    RATED_CASES,
    assert_years,
    operated,
    period,
    refusal,
    whole,
    year_of,
)
from tests.ships import EXAMPLES, build, exactly
from tonmile.case.parts import index_in
from tonmile.case.rating import ratings_of
from tonmile.cli import main
from tonmile.joint.from_index import factors_of

GENERATORS = {"generator_fuel": "hfo", "generator_sfc_g_kwh": 200}
ICE = {"ice_class": "IA"}
TYPED = [name for name, each in RATED_CASES.items() if "log" not in each]


def halves(first=None, second=None):
    one = period(end="2026-06-30", nm=10_000, hfo=2000) | (first or {})
    return one, period("2026-07-01", nm=40_000, hfo=3000) | (second or {})


@pytest.mark.parametrize("name", RATED_CASES)
def test_reference_years_on_the_command_line(name, tmp_path, capsys):
    reference = RATED_CASES[name]
    (path := tmp_path / "case.json").write_text(json.dumps(reference["case"]), encoding="utf-8")
    log = ["--log", str(FOLDER / reference["log"])] if "log" in reference else []
    assert main(["cii", str(path), "--json", *log]) == 0
    assert_years(json.loads(capsys.readouterr().out)["years"], reference["expected"])


@pytest.mark.parametrize("name", TYPED)
def test_splitting_each_period_in_two_changes_nothing(name):
    def part(figures, share):
        return {
            key: [part(each, share) for each in value] if key == "fuels" else value * share
            for key, value in figures.items()
            if not isinstance(value, str)
        } | {key: value for key, value in figures.items() if isinstance(value, str) or key == "legs"}

    case, periods = copy.deepcopy(RATED_CASES[name]["case"]), []
    for each in case["operation"]["periods"]:
        cut = date.fromisoformat(each["start"]) + timedelta(1)
        periods += [part(each, 0.7) | {"start": str(cut + timedelta(1))}, part(each, 0.3) | {"end": str(cut)}]
    case["operation"]["periods"] = periods
    assert_years([asdict(each) for each in tonmile.rate(case).years], RATED_CASES[name]["expected"])


@pytest.mark.parametrize("kind", ["cruise", "vehicle_carrier", "roro_cargo", "roro_passenger", "container", "tanker"])
def test_capacity(kind):
    size = 80_000 if kind in ("container", "tanker") else 20_000
    assert year_of(kind=kind, ship={"gross_tonnage": 20_000}).attained == exactly(5000e6 * HFO / size / 50_000)


@pytest.mark.parametrize("kind", ["ice", "emergency"])
def test_an_adjusted_period_comes_out_whole_and_has_no_other_deduction(kind):
    found = year_of(*halves({"kind": kind, "reefer_kwh": 1e6}), ship=ICE, **GENERATORS)
    assert (found.attained, found.uncorrected) == (exactly(3000 * HFO / 3200), exactly(5000 * HFO / 4000))
    assert [each.code for each in found.notices] == ["deduction_in_adjusted_period"]


@pytest.mark.parametrize(("year", "share"), [(2022, 0.75), (2023, 0.75), (2024, 0.72), (2030, 0.54), (2060, 0)])
def test_the_share_of_a_deduction_falls_each_year(year, share):
    deducting = whole(year, parts={"boiler_t": 300, "pump_engines_t": 50}, discharge_kwh=1e5)
    assert year_of(deducting, kind="tanker", **GENERATORS).attained == exactly((5000 - share * 370) * HFO / 4000)


def test_electricity_comes_off_the_generators_fuel():
    both = period(reefer_kwh=1e5, reefer_days=1000, cooling_kwh=2e5)
    both["fuels"].append({"fuel": "diesel", "consumed_t": 100})
    found = year_of(both, kind="gas_carrier", generator_fuel="diesel", generator_sfc_g_kwh=175)
    assert found.attained == exactly((5000 * HFO + (100 - 0.66 * 366_000 * 175e-6) * DIESEL) / 4000)


@pytest.mark.parametrize(
    ("size", "factor"), [(80_000, 6.1742 / 80_000**0.246), (1600, 1), (1700, 6.1742 / 1700**0.246)]
)
def test_ship_to_ship(size, factor):
    found = year_of(*halves({"kind": "ship_to_ship", "legs": 61}), kind="tanker", size=size)
    assert found.attained == exactly((3000 + 2000 * factor) * HFO * 20 / size)


@pytest.mark.parametrize(
    ("size", "factor"), [(80_000, 5.6805 / 80_000**0.208), (4200, 1), (4300, 5.6805 / 4300**0.208)]
)
def test_a_shuttle_tankers_factor_takes_what_is_not_adjusted(size, factor):
    found = year_of(*halves({"kind": "emergency"}), kind="tanker", size=size, dp_shuttle=True)
    assert found.attained == exactly(3000 * factor * HFO * 25 / size)


def test_a_tanker_factor_rules_out_deductions_and_says_what_they_would_give():
    heated = period("2026-07-01", nm=40_000, hfo=3000, parts={"boiler_t": 1000})
    found = year_of(halves({"kind": "ship_to_ship", "legs": 61})[0], heated, kind="tanker")
    assert found.attained == exactly((3000 + 2000 * 6.1742 / 80_000**0.246) * HFO / 4000)
    assert found.notices[0].message.endswith("would be 3.379.")  # (5000 − 660) × 3.114 / 4000


def test_a_ship_beyond_a_cap_is_told_the_other_figure():
    assert year_of(size=400_000).notices[0].message.endswith("would be 1.116.")  # 5000 × 3.114 × 20 / 279 000


def test_factors_divide():
    ship, factors = {**ICE, "chemical_tanker": True}, {"f_i": 1.02, "f_m": 1.05, "f_c": 1.1}
    assert year_of(kind="tanker", ship=ship, factors=factors).attained == exactly(3.8925 / 1.02 / 1.05 / 1.1)
    assert year_of(self_unloading=True, factors={"f_ivse": 1.04}).attained == exactly(3.8925 / 1.04)
    assert year_of(factors=dict.fromkeys(("f_i", "f_m", "f_c", "f_ivse"), 1)).attained == exactly(3.8925)


@pytest.mark.parametrize(
    ("ship", "field"),
    [
        ({"factors": {"f_i": 1.1}}, "factors.f_i"),
        ({"factors": {"f_m": 1.05}, "ship": {"ice_class": "IB"}}, "factors.f_m"),
        ({"factors": {"f_c": 1.1}, "kind": "tanker"}, "factors.f_c"),
        ({"factors": {"f_ivse": 1.1}}, "factors.f_ivse"),
        ({"self_unloading": True, "kind": "tanker"}, "self_unloading"),
        ({"dp_shuttle": True}, "dp_shuttle"),
        ({"high_speed_craft": True}, "high_speed_craft"),
    ],
)
def test_what_this_ship_may_not_take(ship, field):
    assert refusal(**ship) == ("correction_not_allowed", field)


@pytest.mark.parametrize(
    ("faulty", "kind", "code", "field"),
    [
        (period(kind="ice"), "tanker", "correction_not_allowed", "kind"),
        (period(kind="ship_to_ship"), "container", "correction_not_allowed", "kind"),
        (period(cooling_kwh=5), "tanker", "correction_not_allowed", "cooling_kwh"),
        (period(discharge_kwh=5), "gas_carrier", "correction_not_allowed", "discharge_kwh"),
        (period(parts={"boiler_t": 5}), "cruise", "correction_not_allowed", "fuels.0.boiler_t"),
        (
            period(parts={"boiler_t": 4000, "pump_engines_t": 1000.1}),
            "tanker",
            "deduction_too_large",
            "fuels.0.boiler_t",
        ),
        (period(reefer_kwh=25_001_000), "container", "deduction_too_large", "reefer_kwh"),
        (period(hfo=-1), "tanker", "out_of_range", "fuels.0.consumed_t"),
        (period(nm=-1), "tanker", "out_of_range", "distance_nm"),
        (period(end="2027-01-01"), "tanker", "period_across_years", "end"),
        (period("2026-05-02", "2026-05-01"), "tanker", "period_backwards", "end"),
        (period(nm=0), "tanker", "no_distance", "distance_nm"),
        (period(kind="emergency"), "tanker", "no_distance", "distance_nm"),
        (period(hfo=0), "tanker", "no_fuel", "fuels"),
    ],
)
def test_a_fault_is_named_at_its_row(faulty, kind, code, field):
    assert refusal(whole(2025), faulty, kind=kind, **GENERATORS) == (code, f"periods.1.{field}")


def test_a_deduction_may_be_all_of_its_fuel_but_not_come_off_a_fuel_that_was_not_burnt():
    assert year_of(period(hfo=0.3, parts={"boiler_t": 0.1, "pump_engines_t": 0.2}), kind="tanker").attained > 0
    assert year_of(period(reefer_kwh=25e6), **GENERATORS).attained == exactly(0.34 * 3.8925)
    other = {"generator_fuel": "diesel", "generator_sfc_g_kwh": 200}
    assert refusal(*halves({"reefer_kwh": 5}, {"reefer_days": 9}), **other) == (
        "deduction_too_large",
        "periods.1.reefer_days",
    )


def test_a_shuttle_tanker_has_no_ship_to_ship_periods():
    assert refusal(period(kind="ship_to_ship"), kind="tanker", dp_shuttle=True)[1] == "periods.0.kind"


def test_the_operation_and_the_index_do_not_touch_each_other():
    case = EXAMPLES["rated-tanker"]
    plain = {key: value for key, value in case.items() if key != "operation"}
    assert tonmile.calculate(case).attained == tonmile.calculate(plain).attained
    assert tonmile.rate(case | {"main_engines": "none"}).years[0].attained == tonmile.rate(case).years[0].attained


def test_only_the_factors_that_g5_allows_are_offered():
    def offered(kind, ship, **operation):
        case = build(kind, ship=ship, operation=operated(**operation)["operation"])
        ratings, index = ratings_of(case), index_in(case)
        return factors_of(index, ratings.operation)

    assert offered("tanker", {"chemical_tanker": True, "cargo_volume_m3": 100_000}) == {
        "f_c": 1.1551
    }  # 0.8^−0.7 − 0.014
    enhanced = {"lightweight_t": 12_000, "csr": True, "enhancement_t": 800, "cargo_volume_m3": 200_000}
    assert offered("bulk_carrier", enhanced) == {}
    assert offered("bulk_carrier", enhanced, self_unloading=True) == {"f_ivse": 1.01}


def test_reefers_without_a_meter_and_the_band_as_a_step():
    ratings = ratings_of(operated(whole(2025), period(reefer_days=1000), **GENERATORS))
    steps = {each.id: each.value for each in ratings.working(ratings.year(None)).steps}
    assert (steps["energy"], steps["rating"], steps["y"]) == (66_000, 3, 3)


@pytest.mark.parametrize(
    ("end", "nm", "legs", "earns"),
    [
        ("2026-01-03", 600, 1, True),
        ("2026-01-03", 601, 1, False),
        ("2026-01-04", 600, 1, False),
        ("2026-01-06", 1200, 2, True),
        ("2026-01-06", 1201, 2, False),
        ("2026-01-07", 1200, 2, False),
    ],
)
def test_a_ship_to_ship_row_earns_its_factor_only_within_its_legs(end, nm, legs, earns):
    found = year_of(period(end=end, nm=nm, hfo=100, kind="ship_to_ship", legs=legs), kind="tanker")
    assert found.attained == exactly(found.uncorrected * (6.1742 / 80_000**0.246 if earns else 1))
    assert ("ship_to_ship_legs" in [each.code for each in found.notices]) is not earns


@pytest.mark.parametrize(("miles", "earns"), [((290, 290, 0, 290, 290), True), ((290, 290, 290), False)])
def test_noon_reports_at_sea_are_one_leg(miles, earns):
    days = [period(*[f"2026-01-0{day}"] * 2, nm=nm, hfo=30, kind="ship_to_ship") for day, nm in enumerate(miles, 1)]
    found = year_of(*days, kind="tanker")
    assert (found.attained < found.uncorrected) is earns


@pytest.mark.parametrize(
    ("days", "step", "miles", "rating", "is_in_doubt"),
    [
        (2, 1, [288], "E", False),  # From one day to the next, without times.
        (1, 1, [140, 148], "E", False),
        (1, 1, [142], "A", True),
        (2, 2, [576], "A", True),
        (3, 3, [426], "A", False),
    ],
)
def test_a_year_of_ship_to_ship_rows_needs_its_stops(days, step, miles, rating, is_in_doubt):
    starts = [date(2026, 1, 1) + timedelta(day) for day in range(0, 360, step)]
    rows = [
        period(str(start), str(start + timedelta(days - 1)), nm=nm, hfo=nm / 5.8, kind="ship_to_ship")
        for start in starts
        for nm in miles
    ]
    found = year_of(*rows, kind="tanker")
    assert found.rating == rating
    assert ("ship_to_ship_without_stops" in [each.code for each in found.conditions]) is is_in_doubt
    counted = year_of(rows[0] | {"legs": 200}, *rows[1:], kind="tanker")
    assert counted.rating == "A"
    assert "ship_to_ship_without_stops" not in [each.code for each in counted.conditions]


def test_an_own_carbon_factor_that_earns_a_better_letter_needs_its_evidence():
    case = operated(period(hfo=None, fuels=[{"fuel": "B100", "consumed_t": 6000}]))
    own = {"name": "B100", "c_f": 0.6, "lcv_kj_kg": 37_000}
    for more, codes in (({}, ["own_carbon_factor"]), ({"evidence": "PoS 4711"}, []), ({"c_f": 2.77}, [])):
        (found,) = tonmile.rate({**case, "own_fuels": [own | more]}).years
        assert [each.code for each in found.conditions] == codes

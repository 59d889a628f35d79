"""A row, and the same ship calculated alone."""

from collections import Counter
from random import Random

import pytest

import tonmile
from tests.fleet.lists import fleet
from tonmile.case.parts import assess_case
from tonmile.fleet.keys import APPROVED_KEYS, KEYS, POWER_KEYS, SHIP_KEYS
from tonmile.index.advice.limit_advice import LimitAdvice
from tonmile.index.rules.checks import plausibility
from tonmile.ship.particulars import SHIP_TYPES
from tonmile.working.messages import _
from tonmile.working.notices import Notice

COUNT = 1200
FLAGS = ("polar_category_a", "csr", "chemical_tanker", "shuttle_tanker", "carries_lng")


def random_row(random, index):
    def near(value, spread=0.3):
        return round(value * random.uniform(1 - spread, 1 + spread), 2)

    kind, size = random.choice(list(SHIP_TYPES)), round(10 ** random.uniform(3.3, 5.5))
    mcr, length, special = near(25 * size**0.56, 0.6), near(6.5 * size**0.31, 0.1), kind in ("lng_carrier", "cruise")
    propulsion = random.choice(["diesel", "diesel_electric", "steam_turbine"])
    dates = {"contract_date": 2012, "keel_date": 2013, "delivery_date": 2015}
    later, hull = random.randrange(14), {"lpp_m": length, "breadth_m": near(length / 6), "draught_m": near(length / 17)}
    fuels = ["diesel", "diesel", "hfo", "lng", "methanol"]
    groups = [
        (1, {"name": "A", "type": kind, "mcr_kw": mcr}),
        (1 if special else 0.05, {"propulsion": propulsion}),
        (0.95, {"deadweight_t": size}),
        (0.9, {"gross_tonnage": near(size, 0.7)}),
        (0.7, {**hull, "displacement_m3": near(1.2 * size, 0.1)}),
        (0.9 if index == "eedi" else 0.6, {"fuel": random.choice(fuels), "sfc_me_g_kwh": near(175)}),
        (0.9 if index == "eedi" else 0.6, {"ae_fuel": random.choice(fuels), "sfc_ae_g_kwh": near(210)}),
        (0.25 if index == "eexi" else 0.02, {"limited_mcr_kw": near(0.7 * mcr, 0.5)}),
        (0.3, {"p_ae_kw": near(0.06 * mcr)}),
        (0.4, {"v_ref_kn": near(16)}),
        (0.7 if index == "eedi" else 0.5, {"trial_speed_kn": near(16), "trial_power_kw": near(0.8 * mcr)}),
        (0.2, {"trial_deadweight_t": near(0.8 * size, 0.4)}),
        (0.3, {"design_speed_kn": near(19)}),
        (0.6, {"motor_efficiency": near(0.93, 0.05), "generator_efficiency": near(0.95, 0.03)}),
        (0.5, {"phase": random.randrange(4)}),
        *((0.5, {key: f"{year + later}-03-01"}) for key, year in dates.items()),
        *((0.1, {key: True}) for key in FLAGS),
        (0.1, {"imo_number": random.choice(["9074729", "9074720"])}),
        (0.5, {"lightweight_t": near(0.2 * size)}),
        (0.5, {"cargo_volume_m3": near(1.5 * size, 0.5)}),
        (0.25, {"ice_class": random.choice(["IA Super", "IA", "IB", "IC", "other"])}),
        (0.05, {"displacement_t": near(1.25 * size, 0.1)}),
        (0.05, {"waterline_length_m": near(length, 0.05), "stem_to_rudder_m": near(length, 0.05)}),
        *((0.1, {key: near(0.01 * size)}) for key in ("ice_strengthening_t", "enhancement_t")),
        *((0.15, {key: near(0.9 * mcr)}) for key in ("open_water_power_kw", "ice_class_power_kw")),
    ]
    assert {key for _share, group in groups for key in group} == set(KEYS) - {
        "engine_count",
        *POWER_KEYS,
        *APPROVED_KEYS,
    }
    row = {key: value for share, group in groups if random.random() < share for key, value in group.items()}
    gaps = [key for key in (*hull, "trial_speed_kn", "motor_efficiency") if random.random() < 0.03]
    return {key: value for key, value in row.items() if key not in gaps}


def case_of(row, index):
    """As docs/fleet.md describes it."""

    def part(**keys):
        return {field: row[key] for field, key in keys.items() if key in row}

    case = {"format": 1, "index": index, **part(propulsion="propulsion")}
    case["ship"] = {key: row[key] for key in SHIP_KEYS if key in row}
    case |= part(phase="phase") if index == "eedi" else {}
    if "v_ref_kn" in row:
        speed = {"method": "given", "knots": row["v_ref_kn"]}
    elif trial := part(knots="trial_speed_kn", power_kw="trial_power_kw"):
        loaded = part(deadweight_t="trial_deadweight_t")
        speed = {"method": "design_draught_trial" if loaded else "trial", **trial, **loaded}
    else:
        speed = {"method": "statistical"}
    case["speed"] = speed | part(design_knots="design_speed_kn")
    main, auxiliary = part(fuel="fuel", sfc_g_kwh="sfc_me_g_kwh"), part(fuel="ae_fuel", sfc_g_kwh="sfc_ae_g_kwh")
    if row.get("propulsion") == "diesel_electric":
        motor = part(rated_output_kw="mcr_kw", limited_output_kw="limited_mcr_kw", efficiency="motor_efficiency")
        case |= {"propulsion_motors": [motor], **part(generator_efficiency="generator_efficiency")}
        auxiliary = main or auxiliary
    else:
        case["main_engines"] = [main | part(mcr_kw="mcr_kw", limited_mcr_kw="limited_mcr_kw")]
    if auxiliary:
        case["auxiliary_engines"] = [auxiliary]
    if "p_ae_kw" in row:
        case["auxiliary_power"] = {"method": "given", "power_kw": row["p_ae_kw"]}
    elif index == "eexi" and row["type"] in ("cruise", "roro_passenger"):
        case["auxiliary_power"] = {"method": "approximate"}
    return case


def alone(row, index):
    try:
        result = assess_case(case_of(row, index))
    except tonmile.CaseError:
        return set(), {"status": "error", "attained": None}
    limit = LimitAdvice(result).found if index == "eexi" and result.attained else None
    figures = {"status": result.status, "attained": result.attained, "required": result.required}
    figures["conditions"] = " ".join(dict.fromkeys(each.code for each in result.conditions))
    figures["minimum_power"] = result.minimum_power and result.minimum_power.status
    codes = {each.code for each in result.notices if each.level in ("warning", "approximation")}
    return codes, figures | {"max_limited_mcr_kw": limit and limit.kw, "limit_status": limit and limit.status}


@pytest.mark.parametrize("index", ["eexi", "eedi"])
def test_a_row_and_the_ship_alone_agree(index):
    random = Random(1)
    rows = [random_row(random, index) for _each in range(COUNT)]
    run = fleet([",".join(KEYS), *(",".join(str(row.get(key, "")) for key in KEYS) for row in rows)], "--index", index)
    for row, found in zip(rows, run.rows, strict=True):
        codes, figures = alone(row, index)
        expected = {key: "" if value is None else str(value) for key, value in figures.items()}
        assert codes <= set(found["notices"].split()), row
        assert {key: found[key] for key in expected} == expected, (row, found["error"])
    assert {row["type"] for row in run.rows if row["attained"]} == set(SHIP_TYPES)
    counts = Counter(run.column("status"))
    assert (
        min(counts["complies"] + counts["conditional"], *map(counts.get, ("exceeds", "no_requirement", "error"))) > 50
    )
    assert min(counts["complies"], counts["conditional"]) > 20


def test_a_close_call_is_said_in_a_row_as_for_the_ship_alone():
    required = 0.8 * 961.79 * 80_000**-0.477
    knots = 3.114 * (7500 * 190 + 500 * 215) / (80_000 * required * 1.0001)
    row = {"type": "bulk_carrier", "deadweight_t": 80_000, "mcr_kw": 10_000, "v_ref_kn": knots}
    (found,) = fleet([",".join(row), ",".join(map(str, row.values()))]).rows
    assert "rounding" in found["notices"].split()
    assert "rounding" in alone(row, "eexi")[0]


def test_a_check_that_is_added_once_reaches_both(monkeypatch):
    monkeypatch.setattr(
        plausibility, "check_ship", lambda *arguments: arguments[-1].notice(Notice("new", "warning", _("")))
    )
    row = {"type": "tanker", "deadweight_t": 50_000, "mcr_kw": 9000}
    assert "new" in alone(row, "eexi")[0]
    assert "new" in fleet([",".join(row), ",".join(map(str, row.values()))]).rows[0]["notices"].split()

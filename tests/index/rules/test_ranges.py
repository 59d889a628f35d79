"""The range in which each step holds. The workbook shows it, and the search for a limit breaks at its ends."""

import pytest

from tests.ships import (
    GAS_MODE,
    GENERATOR,
    HULL,
    LOAD_LINES,
    MODEL_AND_TRIAL,
    TRIAL,
    exactly,
    run,
    sfc_curve,
    speed_curve,
    step,
    tank,
)

DESIGN_DRAUGHT = {**TRIAL, "method": "design_draught_trial", "deadweight_t": 70_000}
CURVE = sfc_curve((25, 185), (40, 180), (50, 175), (85, 168), (100, 172), (110, 176))


def ranges(result, step_id):
    """In the notation of intervals, as in "0 < 5 <= 10". A ratio is written as its two terms."""
    return [
        f"{low:g} {'<=' if with_low else '<'} {'/'.join(f'{term:g}' for term in of)}"
        f" {'<=' if with_high else '<'} {high:g}"
        for of, (low, high, with_low, with_high) in step(result, step_id).validity
    ]


@pytest.mark.parametrize(
    ("name", "dwt", "ship", "step_id", "expected"),
    [
        ("tanker", 9000, {"chemical_tanker": True, "cargo_volume_m3": 10_000}, "f_c", ["-inf <= 0.9 < 0.98"]),
        ("tanker", 9800, {"chemical_tanker": True, "cargo_volume_m3": 10_000}, "f_c", ["0.98 <= 0.98 < inf"]),
        ("bulk_carrier", 50_000, {"cargo_volume_m3": 100_000}, "f_c", ["-inf <= 0.5 < 0.55"]),
        ("roro_passenger", 6000, {}, "f_c", ["-inf <= 6000/30000 < 0.25"]),
        ("vehicle_carrier", 7000, {}, "f_c", ["0.35 <= 7000/20000 < inf"]),
        ("vehicle_carrier", 12_000, {}, "a", ["0.3 <= 12000/20000 < inf"]),
        ("tanker", 79_999, {"shuttle_tanker": True}, "f_j", ["0 <= 79999 < 80000"]),
        ("tanker", 80_000, {"shuttle_tanker": True}, "f_j", []),
        ("tanker", 80_000, {"shuttle_tanker": True}, "f_j_shuttle", ["80000 <= 80000 <= 160000"]),
        ("tanker", 160_000, {"shuttle_tanker": True}, "f_j", []),
        ("tanker", 160_001, {"shuttle_tanker": True}, "f_j", ["160000 < 160001 < inf"]),
        ("tanker", 79_999, {}, "f_j", []),
        ("bulk_carrier", 79_999, {"shuttle_tanker": True}, "f_j", []),
        ("bulk_carrier", 9999, {**HULL, "ice_class": "IC"}, "f_i_cb", ["0 <= 9999 < 10000"]),
        ("bulk_carrier", 10_000, {**HULL, "ice_class": "IC"}, "f_i_cb", ["10000 <= 10000 < 25000"]),
        ("tanker", 9999, {**HULL, "ice_class": "IC"}, "f_i_cb", ["0 <= 9999 < 25000"]),
        ("general_cargo", 9999, {**HULL, "ice_class": "IC"}, "f_i_cb", ["0 <= 9999 < inf"]),
        ("bulk_carrier", 80_000, {}, "reduction", ["20000 <= 80000 < 200000"]),
        ("bulk_carrier", 279_000, {}, "required", ["0 < 279000 <= 279000"]),
        ("bulk_carrier", 279_001, {}, "required", []),
        ("tanker", 80_000, {}, "required", []),
        ("bulk_carrier", 80_000, {}, "attained", ["20000 <= 80000 < 200000"]),
        ("bulk_carrier", 9000, {"gross_tonnage": 399}, "attained", ["-inf <= 399 < 400", "0 <= 9000 < 10000"]),
        ("tanker", None, {"load_lines": LOAD_LINES}, "draught", ["12 <= 14 < inf"]),
        ("tanker", None, {"load_lines": LOAD_LINES[:1]}, "draught", ["0 <= 14 < inf"]),
        ("tanker", None, {"load_lines": LOAD_LINES[:1]}, "deadweight", ["0 <= 80000 < inf"]),
    ],
)
def test_by_size_and_proportion(name, dwt, ship, step_id, expected):
    assert ranges(run(name, dwt, ship=ship), step_id) == expected


def test_the_deepest_load_line_holds_down_to_the_next():
    result = run(dwt=None, ship={"load_lines": [{"draught_m": 10, "deadweight_t": 50_000}, *LOAD_LINES]})
    assert ranges(result, "draught") + ranges(result, "deadweight") == ["12 <= 14 < inf", "65000 <= 80000 < inf"]


@pytest.mark.parametrize(
    ("name", "dwt", "step_id", "expected"),
    [
        ("container", 80_000, "v_avg", ["0 < 80000 <= 80000"]),
        ("container", 80_001, "v_avg", ["80000 <= 80001 < inf"]),
        ("container", 95_000, "mcr_avg", ["0 < 95000 <= 95000"]),
        ("container", 95_001, "mcr_avg", ["95000 <= 95001 < inf"]),
        ("tanker", 80_000, "v_avg", []),
        ("tanker", 80_000, "mcr_avg", []),
    ],
)
def test_statistical_means(name, dwt, step_id, expected):
    assert ranges(run(name, dwt, speed={"method": "statistical"}), step_id) == expected


@pytest.mark.parametrize(
    ("changes", "step_id", "expected"),
    [
        ({}, "p_ae", ["10000 <= 12000 < inf"]),
        ({}, "v_ref", ["8955 <= 9000 <= 9045"]),
        ({"speed": speed_curve((5000, 12), (8000, 14), (11_000, 15))}, "v_ref", ["8000 <= 9000 <= 11000"]),
        ({"speed": MODEL_AND_TRIAL}, "trial_points.1.p_model", ["14 <= 15 <= 16"]),
        ({"speed": DESIGN_DRAUGHT}, "k", ["0 < 80000 <= 200000"]),
        ({"speed": DESIGN_DRAUGHT, "dwt": 200_001}, "k", ["200000 < 200001 < inf"]),
        (GENERATOR, "e_ae", []),
        ({"shaft_generators": [{"rated_output_kw": 2000}]}, "e_ae", ["550 <= 550 < inf"]),
        (
            {"auxiliary_power": {"method": "given", "power_kw": 0}},
            "attained",
            ["0 <= 0 <= 0", "20000 <= 80000 < 200000"],
        ),
        ({"engine": {"gas_mode": GAS_MODE}, "given": {"f_dfgas": 0.4}}, "f_dfgas", ["-inf <= 0.4 < 0.5"]),
        ({"engine": {"gas_mode": GAS_MODE}, "fuel_tanks": [tank("lng", 900)]}, "f_dfgas", ["0.5 <= 1 < inf"]),
        ({"index": "eedi"}, "minimum_power", ["20000 <= 80000 < 145000"]),
    ],
)
def test_by_power_and_speed(changes, step_id, expected):
    assert ranges(run(**changes), step_id) == expected


@pytest.mark.parametrize(
    ("curve", "expected"),
    [
        (CURVE, ["50 <= 75 <= 85", "40 < 50 < inf", "-inf < 85 < 100"]),
        (CURVE[2:4], ["50 <= 75 <= 85"]),
        (sfc_curve((50, 175), (75, 170)), ["75 <= 75 <= 75"]),
        (None, []),
    ],
)
def test_an_sfc_holds_between_neighbouring_points(curve, expected):
    result = run(engine={"sfc_g_kwh": None, "sfc_curve": curve} if curve else None)
    assert ranges(result, "main_engines.0.sfc") == expected


def test_a_given_speed_holds_within_half_a_per_cent_of_its_power():
    (found,) = step(run(), "v_ref").validity
    assert found.within[:2] == (exactly(8955), exactly(9045))

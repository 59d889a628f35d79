import pytest

from tests.ships import codes, exactly, noticed, refusal, run

CHEMICAL = {"chemical_tanker": True, "cargo_volume_m3": 10_000}
LNG = {"carries_lng": True, "cargo_volume_m3": 10_000}
HOLDS = {"cargo_volume_m3": 10_000}
TONNAGE = {"gross_tonnage": 10_000}
CSR = {"csr": True, "lightweight_t": 12_000}
CRANES = [{"swl_t": 40, "reach_m": 25, "count": 2}, {"swl_t": 100, "reach_m": 20}]
F_CRANES = 1 + (2 * (51.9 + 32.11) + 103.8 + 32.11) / 10_000


@pytest.mark.parametrize(
    ("name", "ship", "f_i", "readings"),
    [
        ("bulk_carrier", CSR, 1.012, set()),
        ("tanker", CSR, 1.012, set()),
        ("combination_carrier", CSR, 1, set()),
        ("tanker", {"lightweight_t": 12_000}, 1, set()),
        ("container", {"enhancement_t": 400}, 1.005, {"reading_deadweight_lost"}),
        (
            "tanker",
            {**CSR, "enhancement_t": 400},
            1.012 * 1.005,
            {"reading_deadweight_lost", "reading_factors_multiply"},
        ),
    ],
)
def test_f_i(name, ship, f_i, readings):
    result = run(name, ship=ship)
    assert result.values["f_i"] == exactly(f_i)
    assert {code for code in codes(result) if code.startswith("reading_")} == readings


@pytest.mark.parametrize(
    ("name", "ship", "dwt", "f_c"),
    [
        ("tanker", CHEMICAL, 8000, 0.8**-0.7 - 0.014),
        ("tanker", CHEMICAL, 9799, 0.9799**-0.7 - 0.014),
        ("tanker", CHEMICAL, 9800, 1),
        ("tanker", HOLDS, 4000, 1),
        ("bulk_carrier", CHEMICAL, 8000, 1),
        ("gas_carrier", LNG, 5000, 2**0.56),
        ("gas_carrier", HOLDS, 5000, 1),
        ("lng_carrier", LNG, 5000, 1),
        ("bulk_carrier", HOLDS, 4000, 0.4**-0.15),
        ("bulk_carrier", HOLDS, 5499, 0.5499**-0.15),
        ("bulk_carrier", HOLDS, 5500, 1),
        ("roro_passenger", TONNAGE, 1250, 2**0.8),
        ("roro_passenger", TONNAGE, 2499, (2500 / 2499) ** 0.8),
        ("roro_passenger", TONNAGE, 2501, 1),
        ("roro_cargo", TONNAGE, 1250, 1),
        ("vehicle_carrier", TONNAGE, 1750, 2**0.8),
        ("vehicle_carrier", TONNAGE, 3499, (3500 / 3499) ** 0.8),
        ("vehicle_carrier", TONNAGE, 3501, 1),
    ],
)
def test_f_c(name, ship, dwt, f_c):
    result = run(name, dwt, ship=ship)
    assert result.values["f_c"] == exactly(f_c)
    assert ("reading_light_cargo_exponent" in codes(result)) == (name == "bulk_carrier" and f_c > 1)


@pytest.mark.parametrize(("name", "dwt"), [("roro_passenger", 2500), ("vehicle_carrier", 3500)])
def test_a_ratio_on_its_threshold_takes_the_branch_without_correction(name, dwt):
    (found,) = (step for step in run(name, dwt, ship=TONNAGE).steps if step.id == "f_c")
    assert (found.value, found.remarks[0].template.endswith("or more.")) == (1, True)


def test_the_vehicle_carriers_f_c_is_for_the_eexi_only():
    assert run("vehicle_carrier", 1750, ship=TONNAGE, index="eedi").values["f_c"] == 1


@pytest.mark.parametrize(
    ("gear", "f_l"),
    [
        ({}, 1),
        ({"cranes": CRANES}, F_CRANES),
        ({"side_loaders_t": 100}, 1.01),
        ({"ramps_t": 300}, 1.03),
        ({"cranes": CRANES, "side_loaders_t": 100, "ramps_t": 300}, F_CRANES * 1.01 * 1.03),
    ],
)
def test_f_l_is_for_general_cargo_ships_only(gear, f_l):
    assert run("general_cargo", 10_000, cargo_gear=gear).values["f_l"] == exactly(f_l)
    assert run("bulk_carrier", 10_000, cargo_gear=gear).values["f_l"] == 1


@pytest.mark.parametrize(
    ("key", "changes"),
    [
        ("f_i", {"ship": {"csr": True}}),
        ("f_c", {"ship_type": "tanker", "ship": {"chemical_tanker": True}}),
        ("f_l", {"ship_type": "general_cargo", "cargo_gear": {"ramps_t": 300}}),
    ],
)
def test_a_given_factor_replaces_the_calculation_and_is_marked(key, changes):
    result = run(given={key: 1.25}, **changes)
    assert {name: result.values[name] for name in ("f_i", "f_c", "f_l")} == {"f_i": 1, "f_c": 1, "f_l": 1, key: 1.25}
    assert noticed(result, "entered_value") == [f"given.{key}"]


@pytest.mark.parametrize(
    ("name", "flag", "key"),
    [
        ("tanker", "csr", "lightweight_t"),
        ("tanker", "chemical_tanker", "cargo_volume_m3"),
        ("gas_carrier", "carries_lng", "cargo_volume_m3"),
    ],
)
def test_a_flag_needs_its_figure(name, flag, key):
    assert refusal(name, ship={flag: True}) == ("missing", f"ship.{key}")

import pytest

from tests.ships import HULL, exactly, refusal, run, step

BY_DEADWEIGHT = (
    "bulk_carrier", "gas_carrier", "tanker", "general_cargo", "refrigerated_cargo", "combination_carrier",
    "lng_carrier", "vehicle_carrier", "roro_cargo", "roro_passenger",
)  # fmt: skip


@pytest.mark.parametrize(
    ("name", "capacity", "unit"),
    [
        *((name, 20_000, "t") for name in BY_DEADWEIGHT),
        ("container", 14_000, "t"),
        ("cruise", 33_000, "GT"),
        ("passenger", 33_000, "GT"),
    ],
)
def test_capacity_by_type(name, capacity, unit):
    found = step(run(name, ship={"deadweight_t": 20_000, "gross_tonnage": 33_000}), "capacity")
    assert (found.value, found.unit) == (exactly(capacity), unit)


def test_block_coefficient():
    assert step(run("general_cargo", 20_000, ship=HULL), "c_b").value == exactly(0.625)


@pytest.mark.parametrize(
    ("name", "key"),
    [
        ("tanker", "deadweight_t"),
        *((name, "gross_tonnage") for name in ("cruise", "passenger", "vehicle_carrier", "roro_passenger")),
        *((name, key) for name in ("roro_cargo", "roro_passenger") for key in HULL),
    ],
)
def test_a_missing_measure_is_named(name, key):
    assert refusal(name, ship={key: None}) == ("missing", f"ship.{key}")

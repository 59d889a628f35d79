from datetime import date, timedelta

import pytest

from tests.ships import run
from tonmile.index.rules.required.phases import phase_reached
from tonmile.schema.parsing import parse_part
from tonmile.ship.particulars import Ship

KEYS = ("contract_date", "keel_date", "delivery_date")
PHASE_0 = ("2013-01-01", "2013-07-01", "2015-07-01")
PHASE_1 = ("2015-01-01", "2015-07-01", "2019-01-01")
PHASE_1_LATE = ("2015-09-01", "2016-03-01", "2019-09-01")
PHASE_2 = ("2020-01-01", "2020-07-01", "2024-01-01")
PHASE_3 = ("2025-01-01", "2025-07-01", "2029-01-01")
PHASE_3_EARLY = ("2022-04-01", "2022-10-01", "2026-04-01")

# A ship from every band of size.
TIMING = [
    ("bulk_carrier", (10_000, 20_000, 200_000), PHASE_1, PHASE_3),
    ("gas_carrier", (2000, 10_000, 14_999), PHASE_1, PHASE_3),
    ("gas_carrier", (15_000,), PHASE_1, PHASE_3_EARLY),
    ("tanker", (4000, 20_000, 200_000), PHASE_1, PHASE_3),
    ("container", (10_000, 15_000, 40_000, 80_000, 120_000, 200_000), PHASE_1, PHASE_3_EARLY),
    ("general_cargo", (3000, 15_000), PHASE_1, PHASE_3_EARLY),
    ("refrigerated_cargo", (3000, 5000), PHASE_1, PHASE_3),
    ("combination_carrier", (4000, 20_000), PHASE_1, PHASE_3),
    ("lng_carrier", (10_000,), PHASE_1_LATE, PHASE_3_EARLY),
    ("vehicle_carrier", (10_000,), PHASE_1_LATE, PHASE_3),
    ("roro_cargo", (1000, 2000), PHASE_1_LATE, PHASE_3),
    ("roro_passenger", (250, 1000), PHASE_1_LATE, PHASE_3),
]


def phase(name="bulk_carrier", dwt=80_000, **dates):
    steps = run(name, dwt, index="eedi", ship=dates).steps
    return next((step.value for step in steps if step.id == "phase"), None)


@pytest.mark.parametrize(
    ("name", "dwt", "starts"),
    [(name, dwt, (PHASE_0, first, PHASE_2, third)) for name, sizes, first, third in TIMING for dwt in sizes],
)
def test_each_phase_starts_on_its_day(name, dwt, starts):
    for number, days in enumerate(starts):
        for key, day in zip(KEYS, days, strict=True):
            eve = (date.fromisoformat(day) - timedelta(days=1)).isoformat()
            assert phase(name, dwt, **{key: day}) == number
            assert phase(name, dwt, **{key: eve}) == (number - 1 if number else None)


@pytest.mark.parametrize(
    ("dates", "expected"),
    [
        ({"contract_date": "2019-12-31", "keel_date": "2021-01-01"}, 1),
        ({"contract_date": "2019-12-31", "delivery_date": "2023-12-31"}, 1),
        ({"contract_date": "2019-12-31", "delivery_date": "2024-01-01"}, 2),
        ({"contract_date": "2020-01-01", "delivery_date": "2022-01-01"}, 2),
        ({"keel_date": "2020-07-01", "delivery_date": "2022-01-01"}, 2),
        ({"keel_date": "2012-01-01", "delivery_date": "2019-01-01"}, 1),
    ],
)
def test_the_highest_phase_wins_and_the_keel_counts_only_without_a_contract(dates, expected):
    assert phase(**dates) == expected


@pytest.mark.parametrize(("day", "expected"), [("2015-08-31", 0), ("2015-09-01", 1)])
def test_cruise_ships_start_late(day, expected):
    assert phase_reached(parse_part(Ship, {"type": "cruise", "contract_date": day}), early=True) == expected

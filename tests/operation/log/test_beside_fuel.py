"""The distance, the hours and the cargo, as logs write them."""

import pytest

from tests.operation.log.reading import Read, days
from tonmile.operation.rules.reported import reported
from tonmile.working.language import ENGLISH


@pytest.mark.parametrize(
    ("headers", "miles"),
    [
        ("Distance laden,Distance ballast", 590),
        ("Millas en carga,Millas en lastre", 590),
        ("Sea distance,Manoeuvring distance", 590),
        ("Distance at sea,Distance in port", 590),
        ("Distance open water,Distance in ice", 590),
        ("Distance ECA,Distance non-ECA", 590),
        ("Distance,Laden distance", 320),
        ("Distance,Distance to port", 320),
        ("Miles made good,Miles by engine", 320),
    ],
)
def test_the_parts_of_a_distance_are_added_only_where_no_column_has_the_whole(headers, miles):
    assert Read(days(f"{headers},HFO", "300,,20", "20,270,19")).totals[0] == miles


def test_the_user_can_add_a_distance():
    text = days("Distance,River,HFO", "300,12,20")
    assert [Read(text, columns=each).totals[0] for each in ({}, {"River": "more_distance"})] == [300, 312]
    assert "are not read: River." in ENGLISH.text(*Read(text).log.unread)


@pytest.mark.parametrize(
    ("headers", "cells"),
    [
        ("Steaming time (hh.mm)", ["23.30"] * 6),
        ("Steaming hours,Steaming minutes", ["23,30"] * 6),
        ("Hrs steamed", ["23.5"] * 6),
        ("Total steaming hours", [23.5 * day for day in range(1, 7)]),
    ],
)
def test_hours_under_way(headers, cells):
    found = Read(days(f"Distance,HFO,{headers}", *(f"300,20,{each}" for each in cells)))
    assert reported(found.periods).hours_under_way == 141


@pytest.mark.parametrize(
    ("cells", "work"),
    [
        (["500,", "500,", "500,", ",", ",", ","], 150_000),
        (["500,", ",", ",", "0,", ",", ","], 150_000),
        (["500,Laden"] * 3 + ["500,Ballast"] * 3, 150_000),
        (["500,", ",", ",", ",", ",", ","], None),
    ],
    ids=["empty in ballast", "written when it changes", "left standing in ballast", "never discharged"],
)
def test_transport_work(cells, work):
    found = Read(days("Distance,HFO,Cargo,Condition", *(f"100,20,{each}" for each in cells)))
    assert reported(found.periods).transport_work_t_nm == work


def test_a_date_with_its_own_time_takes_none_from_another_clock():
    text = (
        "Local time,UTC,Distance,HFO\n2026-03-14 03:00,2026-03-13 18:00,9,2\n2026-03-14 21:00,2026-03-14 12:00,200,16"
    )
    assert Read(text).spans[1] == "2026-03-13 18:00/2026-03-14 12:00"


def test_a_time_without_a_colon_after_its_date():
    text = "Date,Distance,HFO\n20.03.2026 1200 LT,300,20\n21.03.2026 1100 LT,290,20"
    assert Read(text).spans[1] == "2026-03-20 12:00/2026-03-21 11:00"

import json
from datetime import date, datetime
from math import inf, nan
from types import MappingProxyType

import pytest

import tonmile
from tests.ships import MOTOR, REFERENCE_CASES, build, main_engine, problem, problems_of, refusal, run, sfc_curve
from tests.whole_cases import calculation_of
from tonmile.case.model import case_data, parse_case


def faults(data):
    return [(each.code, each.field) for each in problems_of(data)]


@pytest.mark.parametrize("data", [None, [], "{}", 1])
def test_a_case_is_a_mapping(data):
    assert faults(data) == [("not_a_case", "")]


def test_every_missing_part_is_named_at_once():
    assert faults({}) == [("missing", key) for key in ("format", "index", "ship", "speed")]
    assert faults(build(dwt=None, main_engines=[], speed={"method": "trial"})) == [
        ("missing", field) for field in ("ship.deadweight_t", "main_engines", "speed.knots", "speed.power_kw")
    ]


@pytest.mark.parametrize(
    ("changes", "field", "advice"),
    [
        ({"colour": "red"}, "colour", "Remove it"),
        ({"ship": {"deadweight": 5}}, "ship.deadweight", "“deadweight_t”"),
        ({"engine": {"mcr_kW": 5}}, "main_engines.0.mcr_kW", "“mcr_kw”"),
        ({"given": {"zzz": 1}}, "given.zzz", "Remove it"),
    ],
)
def test_unknown_keys(changes, field, advice):
    found = problem(**changes)
    assert (found.code, found.field) == ("unknown_key", field)
    assert advice in found.message


@pytest.mark.parametrize("value", [True, False, "80000", nan, inf, -inf, [80_000], {}, 10**400])
def test_only_finite_numbers_are_numbers(value):
    assert refusal(dwt=value) == ("not_a_number", "ship.deadweight_t")


@pytest.mark.parametrize(
    ("changes", "code", "field"),
    [
        *(({"engine": {"count": n}}, "not_a_number", "main_engines.0.count") for n in (True, 1.5, "2")),
        *(({"engine": {"count": n}}, "out_of_range", "main_engines.0.count") for n in (0, 101)),
        *(({"dwt": dwt}, "out_of_range", "ship.deadweight_t") for dwt in (-1, 0, 0.999, 1_000_000.5)),
        *(({"phase": phase}, "not_a_choice", "phase") for phase in (-1, 4, True, "2", 1.5)),
        *(({"ship": {"csr": flag}}, "wrong_type", "ship.csr") for flag in (1, "true")),
        *(({"ship": {"name": name}}, "bad_text", "ship.name") for name in (7, "a" * 201, "a\x1b[0m", "\ud800")),
        *(
            ({"ship": {"keel_date": day}}, "not_a_date", "ship.keel_date")
            for day in ("2023-02-29", "20230228", "28/02/2023", "2023-02-28T00:00", 20230228, datetime(2023, 2, 28))
        ),
        ({"ship_type": "yacht"}, "not_a_choice", "ship.type"),
        ({"index": "EEDI"}, "not_a_choice", "index"),
        ({"speed": {"method": "guess"}}, "not_a_choice", "speed.method"),
        ({"speed": 14}, "wrong_type", "speed"),
        ({"main_engines": main_engine()}, "wrong_type", "main_engines"),
        ({"main_engines": [9000]}, "wrong_type", "main_engines.0"),
        ({"main_engines": [main_engine()] * 21}, "too_long", "main_engines"),
        ({"engine": {"sfc_curve": sfc_curve(*[(75, 170)] * 101)}}, "too_long", "main_engines.0.sfc_curve"),
        ({"saved_with": {"attained": "3"}}, "wrong_type", "saved_with.attained"),
    ],
    ids=ascii,
)
def test_bad_values(changes, code, field):
    assert refusal(**changes) == (code, field)


def test_values_on_their_limits_are_accepted():
    assert [run(dwt=dwt).values["capacity"] for dwt in (1, 1_000_000)] == [1, 1_000_000]
    assert run(main_engines=[main_engine(mcr_kw=4, count=100)] * 20, ship={"name": "a" * 200}).values["p_me"] == 6000


def test_messages_state_the_limits():
    assert problem(engine={"count": 101}).message == "Enter a value from 1 to 100."
    assert "at most 20 rows" in problem(main_engines=[main_engine()] * 21).message
    assert problem(index="cii").message == "Choose one of: eedi, eexi."


@pytest.mark.parametrize(("value", "fraction"), [(1.9, None), (2, 0.02), (95, 0.95), (100, 1), (101, None)])
def test_a_percentage_for_a_fraction_gets_an_offer(value, fraction):
    found = problem(**{**MOTOR, "generator_efficiency": value})
    assert (found.code, found.field) == ("out_of_range", "generator_efficiency")
    assert [offer.changes for offer in found.offers] == ([{"generator_efficiency": fraction}] if fraction else [])


@pytest.mark.parametrize(("value", "code"), [(2, "newer_release"), *((v, "bad_format") for v in (0, 1.0, True, "1"))])
def test_format(value, code):
    assert refusal(format=value, future_key=1) == (code, "format")


def test_format_is_checked_on_a_case_object_too():
    assert faults(tonmile.Case.model_validate(build(format=2))) == [("newer_release", "format")]


@pytest.mark.parametrize(
    ("version", "expected"),
    [
        ("999.0.0", ("newer_release", "")),
        (tonmile.__version__, ("unknown_key", "future_key")),
        ("0.0.0", ("unknown_key", "future_key")),
    ],
)
def test_an_unknown_key_from_a_newer_release_is_called_that(version, expected):
    assert refusal(saved_with={"version": version}, future_key=1) == expected


def test_a_newer_file_that_uses_nothing_new_opens():
    assert run(saved_with={"version": "999.0.0", "future_note": 1}).attained == run().attained


def test_nesting_and_the_number_of_problems_are_bounded():
    loop = []
    loop.append(loop)
    assert refusal(main_engines=loop) == ("too_deep", "")
    assert len(problems_of(build(**{f"key_{n}": n for n in range(60)}))) == 50


def test_any_mapping_tuples_and_date_objects_are_accepted():
    data = build(index="eedi", ship={"contract_date": date(2020, 1, 1)}, main_engines=(main_engine(),))
    assert tonmile.calculate(MappingProxyType(data)) == run(index="eedi", ship={"contract_date": "2020-01-01"})


@pytest.mark.parametrize("reference", REFERENCE_CASES.values(), ids=REFERENCE_CASES)
def test_a_case_survives_being_written_as_json(reference):
    case = parse_case(reference["case"])
    written = json.loads(json.dumps(case_data(case)))
    assert parse_case(written) == case.model_copy(update={"guidelines": calculation_of(case).edition})


def test_written_data_leaves_out_defaults_and_states_the_guidelines():
    written = case_data(parse_case(build(dwt=80_000.0, engine={"count": 1}, ship={"csr": False})))
    assert written == build(guidelines="MEPC.333(76)")
    assert type(written["ship"]["deadweight_t"]) is int


def test_a_tank_without_its_figures_is_offered_the_normal_ones():
    tanks = [
        {"fuel": "lng", "volume_m3": 900},
        {"fuel": "hfo", "volume_m3": 900, "density_kg_m3": 980},
        {"fuel": "methanol", "volume_m3": 9},
    ]
    offered = {each.field: [offer.changes for offer in each.offers] for each in problems_of(build(fuel_tanks=tanks))}
    assert offered["fuel_tanks.0.density_kg_m3"] == [
        {"fuel_tanks.0.density_kg_m3": 450, "fuel_tanks.0.filling_rate": 0.95}
    ]
    assert offered["fuel_tanks.1.filling_rate"] == [{"fuel_tanks.1.filling_rate": 0.98}]
    assert offered["fuel_tanks.2.density_kg_m3"] == []

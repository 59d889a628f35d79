import pytest

from tests.ships import LOADS, exactly, notice, noticed, refusal, remarks, run, step
from tonmile.index.rules.power.power_table import load_of

ROWS = "auxiliary_power.loads"
BASE = {"group": "D", "rated_kw": 400}


def table(*loads, **top):
    return {"auxiliary_power": {"method": "table", "loads": list(loads)}, "generator_efficiency": 0.8, **top}


def test_groups_add_up_and_the_generators_losses_come_last():
    result = run(**table(*LOADS))
    assert [step(result, f"group_{letter}.load").value for letter in "afn"] == [exactly(30), exactly(500), 0]
    assert result.values["p_ae"] == exactly(530 / 0.8)
    assert "zero: 1" in remarks(result, "group_a.load")
    assert noticed(result, "no_effect") == []


@pytest.mark.parametrize(
    ("load", "kw"),
    [
        ({"rated_kw": 60}, 60),
        ({"rated_kw": 60, "k_l": 0.9, "k_d": 0.5, "k_t": 4 / 24}, 4.5),
        ({"rated_kw": 60, "k_t": 0}, 0),
        ({"mechanical_kw": 46, "efficiency": 0.92, "motor_kw": 55, "k_l": 0.8}, 40),
        ({"mechanical_kw": 46, "efficiency": 0.92, "rated_kw": 51}, 51),
        ({"rated_kw": 60, "k_l": 0.7, "k_d": 0.5, "k_t": 0.5, "rule": "chiller"}, 60),
        *(({"rated_kw": 60, "rule": rule}, 0) for rule in ("spare_chiller", "ballast", "thruster", "cargo")),
        ({"group": "N", "rated_kw": 60}, 0),
        ({"group": "N"}, 0),
        ({"group": "M", "rated_kw": 60}, 60),
    ],
)
def test_one_load(load, kw):
    assert step(run(**table(BASE, {"group": "F", **load})), "p_load").value == exactly(400 + kw)


@pytest.mark.parametrize(
    ("load", "code", "rule"),
    [
        ({"description": "Ballast pump 3"}, "load_may_be_excluded", "ballast"),
        ({"description": "Hélice de proa"}, "load_may_be_excluded", "thruster"),
        ({"description": "Cargo hold fan"}, "load_may_be_excluded", "cargo"),
        ({"description": "Chiller 1", "group": "F", "k_l": 0.8}, "load_may_be_chiller", "chiller"),
    ],
)
def test_a_description_only_suggests_a_rule(load, code, rule):
    result = run(**table({**BASE, **load}))
    assert step(result, "p_load").value == exactly(400 * load.get("k_l", 1))
    assert [offer.changes for offer in notice(result, code).offers] == [{f"{ROWS}.0.rule": rule}]


@pytest.mark.parametrize(
    "load",
    [
        {"description": "Ballast pump", "k_t": 0},
        {"description": "Ballast pump", "rule": "ballast"},
        {"description": "Cargo hold lighting", "group": "I"},
        {"description": "Chiller", "group": "F", "k_l": 1},
        {"description": "Provisions chiller", "group": "G", "k_l": 0.5},
    ],
)
def test_a_load_that_is_in_order_gets_no_suggestion(load):
    assert [each for each in run(**table(BASE, {**BASE, **load})).notices if each.code.startswith("load_")] == []


@pytest.mark.parametrize(("mechanical", "fields"), [(335, []), (337, [f"{ROWS}.0.rated_kw"])])
def test_the_two_ratings_may_differ_by_5_per_cent(mechanical, fields):
    result = run(**table({**BASE, "mechanical_kw": mechanical, "efficiency": 0.8}))
    assert noticed(result, "load_rating_disagrees") == fields


def test_a_long_table_gives_few_notices():
    result = run(**table(*[{"group": "A", "rated_kw": 0.5, "description": "Thruster"}] * 2000))
    assert result.values["p_ae"] == exactly(1250)
    assert len(noticed(result, "load_may_be_excluded")) == 20


@pytest.mark.parametrize(
    ("changes", "code", "field"),
    [
        (table(), "missing", ROWS),
        (table(BASE, generator_efficiency=None), "missing", "generator_efficiency"),
        (table(BASE, generator_efficiency=95), "out_of_range", "generator_efficiency"),
        (table(BASE, {"group": "A"}), "missing", f"{ROWS}.1.rated_kw"),
        (table({"group": "A", "mechanical_kw": 30}), "missing", f"{ROWS}.0.efficiency"),
        (table({**BASE, "efficiency": 92}), "out_of_range", f"{ROWS}.0.efficiency"),
        (table({**BASE, "k_d": 1.01}), "out_of_range", f"{ROWS}.0.k_d"),
    ],
)
def test_refusals(changes, code, field):
    assert refusal(**changes) == (code, field)


@pytest.mark.parametrize(
    ("rated", "mechanical", "disagrees"),
    [(400, 210, False), (400, 210.001, True), (0.1, 0.1, False), (0.1, 0.10001, True)],
)
def test_the_ratings_may_differ_by_exactly_5_per_cent_or_a_tenth_of_a_kilowatt(rated, mechanical, disagrees):
    result = run(**table({**BASE, "rated_kw": rated, "mechanical_kw": mechanical, "efficiency": 0.5}))
    assert bool(noticed(result, "load_rating_disagrees")) == disagrees


def test_the_other_rating_is_quoted():
    result = run(**table({**BASE, "mechanical_kw": 400, "efficiency": 0.8}))
    assert "give 500 kW" in notice(result, "load_rating_disagrees").message


def test_a_group_that_counts_in_full_says_nothing_of_zeros():
    assert remarks(run(**table(BASE)), "group_d.load") == ""


def test_an_excluded_row_shows_no_load():
    assert load_of(None) == 0

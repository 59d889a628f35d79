from dataclasses import replace
from datetime import date
from typing import get_args

import pytest

from tests.ships import GAS_MODE, build, problem, run
from tests.whole_cases import calculation_of
from tonmile.index.inputs.calculation import GUIDELINES
from tonmile.index.rules.texts.editions import has
from tonmile.schema import editions
from tonmile.schema.editions import EDITIONS, TABLE, Edition, Feature, in_order, lacking
from tonmile.ship.fuels import FUELS, Fuel
from tonmile.working.messages import Message

NEWEST, *OLDER = (each.name for each in editions.newest_first("eedi"))


@pytest.fixture
def with_ammonia(monkeypatch):
    """As if the newest EEDI text had one more fuel and one more feature."""
    table = tuple(
        replace(row, fuels=(*row.fuels, "ammonia"), features=(*row.features, "carbon_capture"))
        if row.name == NEWEST
        else row
        for row in TABLE
    )
    monkeypatch.setitem(FUELS, "ammonia", Fuel(Message("Ammonia"), 18_600, 0))
    for name, edition in in_order(table).items():
        monkeypatch.setitem(EDITIONS, name, edition)


def on_ammonia(guidelines):
    gas_mode = {**GAS_MODE, "fuel": "ammonia", "sfc_g_kwh": 390}
    return {"index": "eedi", "guidelines": guidelines, "engine": {"gas_mode": gas_mode}, "given": {"f_dfgas": 1}}


@pytest.mark.usefixtures("with_ammonia")
@pytest.mark.parametrize("older", OLDER)
def test_what_the_newest_edition_introduces_is_in_no_older_one(older):
    found = problem(**on_ammonia(older))
    assert (found.code, found.field) == ("not_in_edition", "main_engines.0.gas_mode.fuel")
    assert NEWEST in found.message
    assert not has(calculation_of(build(index="eedi", guidelines=older)), "carbon_capture")

    assert run(**on_ammonia(NEWEST)).attained == pytest.approx((9000 * 3.206 * 5 + 550 * 3.206 * 200) / (80_000 * 14))
    assert has(calculation_of(build(index="eedi", guidelines=NEWEST)), "carbon_capture")


def test_a_new_edition_leaves_all_others_as_they_are():
    new = Edition("MEPC.999(99)", "eedi", date(2030, 1, 1), features=("carbon_capture",), fuels=("ammonia",))
    *others, added = in_order((*TABLE, new)).values()
    assert others == list(EDITIONS.values())
    assert set(added.fuels) == {*FUELS, "ammonia"}
    assert set(added.features) == {*EDITIONS[NEWEST].features, "carbon_capture"}


def test_every_fuel_and_feature_is_introduced_once():
    assert sorted(fuel for row in TABLE for fuel in row.fuels) == sorted(FUELS)
    assert sorted(feature for row in TABLE for feature in row.features) == sorted(get_args(Feature))


def test_an_eexi_has_all_of_the_text_that_it_rests_on():
    assert set(EDITIONS["MEPC.333(76)"].fuels) == set(EDITIONS["MEPC.364(79)"].fuels)
    assert "MEPC.333(76)" not in lacking("f_m")


def test_the_form_offers_every_edition():
    assert GUIDELINES.keys() == EDITIONS.keys()

import pytest

from tests.ships import (
    E_AE,
    E_GAS,
    E_ME,
    GAS_MODE,
    P_AE,
    P_ME,
    WORK,
    auxiliary_engine,
    codes,
    exactly,
    main_engine,
    notice,
    noticed,
    refusal,
    run,
    step,
)


def test_main_engines_are_weighted_by_their_power_in_the_index():
    engines = [
        main_engine(mcr_kw=4000, count=2),
        main_engine(mcr_kw=4000, limited_mcr_kw=2000, fuel="lfo", sfc_g_kwh=190),
    ]
    expected = (6000 * E_ME + 1660 * 3.151 * 190 + P_AE * E_AE) / WORK
    assert run(main_engines=engines).attained == exactly(expected)


def test_auxiliaries_are_weighted_by_their_ratings():
    sets = [auxiliary_engine(mcr_kw=600, count=3), auxiliary_engine(mcr_kw=200, fuel="lfo", sfc_g_kwh=230)]
    expected = (P_ME * E_ME + P_AE * (0.9 * E_AE + 0.1 * 3.151 * 230)) / WORK
    assert run(auxiliary_engines=sets).attained == exactly(expected)


def test_a_single_auxiliary_may_state_its_rating():
    result = run(auxiliary={"mcr_kw": 600, "count": 3})
    assert (result.attained, codes(result)) == (exactly(run().attained), [])


@pytest.mark.parametrize(
    ("sets", "field"),
    [([], "auxiliary_engines"), ([{"fuel": "diesel"}], "auxiliary_engines.0.sfc_g_kwh")],
)
def test_an_eexi_approximates_a_missing_sfc_whatever_the_fuel(sets, field):
    result = run(engine={"sfc_g_kwh": None}, auxiliary_engines=sets)
    assert result.attained == exactly(3.114 * (P_ME * 190 + P_AE * 215) / WORK)
    assert noticed(result, "approximate_sfc") == ["main_engines.0.sfc_g_kwh", field]
    assert "of 190 g/kWh" in result.notices[0].message


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"engine": {"sfc_g_kwh": None}}, "main_engines.0.sfc_g_kwh"),
        ({"auxiliary": {"sfc_g_kwh": None}}, "auxiliary_engines.0.sfc_g_kwh"),
        ({"auxiliary_engines": []}, "auxiliary_engines"),
        ({"auxiliary_engines": [auxiliary_engine(mcr_kw=500), auxiliary_engine()]}, "auxiliary_engines.1.mcr_kw"),
        ({"auxiliary_engines": [auxiliary_engine(), auxiliary_engine(mcr_kw=500)]}, "auxiliary_engines.0.mcr_kw"),
        ({"engine": {"gas_mode": {"fuel": "lng"}}, "given": {"f_dfgas": 1}}, "main_engines.0.gas_mode.sfc_g_kwh"),
    ],
)
def test_an_eedi_approximates_nothing(changes, field):
    assert refusal(index="eedi", **changes) == ("missing", field)


@pytest.mark.parametrize(
    ("ratio", "rate"),
    [(0, E_ME), (0.2, 0.2 * E_GAS + 0.8 * E_ME), (0.4999, 0.4999 * E_GAS + 0.5001 * E_ME), (0.5, E_GAS), (1, E_GAS)],
)
def test_gas_is_primary_from_one_half(ratio, rate):
    result = run(engine={"gas_mode": GAS_MODE}, given={"f_dfgas": ratio})
    assert result.attained == exactly((P_ME * rate + P_AE * E_AE) / WORK)
    assert result.values["f_dfgas"] == ratio


@pytest.mark.parametrize("index", ["eedi", "eexi"])
def test_the_liquid_sfc_is_needed_only_below_one_half(index):
    ship = {"index": index, "engine": {"gas_mode": GAS_MODE, "sfc_g_kwh": None, "fuel": None}}
    assert step(run(given={"f_dfgas": 0.5}, **ship), "main_engines.0.co2").value == exactly(E_GAS)
    assert refusal(given={"f_dfgas": 0.4999}, **ship) == ("missing", "main_engines.0.sfc_g_kwh")


@pytest.mark.parametrize(
    ("pilot", "fields"),
    [({}, ["main_engines.0.gas_mode.pilot_sfc_g_kwh"]), ({"pilot_fuel": "diesel", "pilot_sfc_g_kwh": 0}, [])],
)
def test_leaving_out_the_pilot_fuel_gets_a_notice_but_entering_none_does_not(pilot, fields):
    result = run(engine={"gas_mode": {"fuel": "lng", "sfc_g_kwh": 140, **pilot}}, given={"f_dfgas": 1})
    assert step(result, "main_engines.0.co2").value == exactly(385)
    assert noticed(result, "no_pilot_fuel") == fields


@pytest.mark.parametrize(("key", "value"), [("sfc_g_kwh", 170), ("sfc_kj_kwh", 7200)])
def test_a_single_sfc_under_a_limit_gets_a_notice_with_the_load(key, value):
    engine = {"sfc_g_kwh": None, key: value}
    found = notice(run(engine={**engine, "limited_mcr_kw": 8000}), "single_sfc_under_limit")
    assert found.field == f"main_engines.0.{key}"
    assert "here 55.3 % load" in found.message
    assert "single_sfc_under_limit" not in codes(run(engine=engine))

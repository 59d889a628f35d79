import pytest

from tests.ships import (
    E_AE,
    E_ME,
    GENERATOR,
    MOTOR,
    P_AE,
    P_ME,
    WORK,
    codes,
    exactly,
    run,
    step,
)
from tonmile.index.rules.attained.index import transport_work


def test_every_factor_is_in_its_place():
    given = {"f_j": 0.9, "f_i": 1.1, "f_c": 1.2, "f_l": 1.3}
    result = run("container", ship={"ice_class": "IA"}, given=given)
    work = 1.1 * 1.2 * 1.3 * 56_000 * 14 * 1.05
    assert result.attained == exactly((0.9 * P_ME * E_ME + P_AE * E_AE) / work)
    assert step(result, "f_w").value == 1


def test_f_j_acts_on_shaft_motors_which_burn_at_the_auxiliary_rate():
    p_pti, p_ae = 750 / 0.96, 250 + (12_000 + 1000 / 0.96) / 40
    expected = (0.9 * P_ME * E_ME + p_ae * E_AE + 0.9 * p_pti * E_AE) / WORK
    assert run(**MOTOR, given={"f_j": 0.9}).attained == exactly(expected)


@pytest.mark.parametrize("limit", [None, 10_000])
def test_a_shaft_generators_share_burns_at_the_main_rate_without_f_j(limit):
    p_me = 7500 if limit else P_ME - 225
    result = run(**GENERATOR, propulsion_limit_kw=limit, given={"f_j": 0.9})
    assert result.attained == exactly((0.9 * p_me * E_ME + 225 * E_ME + (P_AE - 225) * E_AE) / WORK)


def test_a_generator_that_supplies_everything_needs_no_auxiliary_engine():
    result = run(index="eedi", shaft_generators=[{"rated_output_kw": 2000}], auxiliary_engines=[])
    assert result.attained == exactly(P_ME * E_ME / WORK)


@pytest.mark.parametrize("power", [0, 0.5])
def test_auxiliary_engines_count_only_under_load(power):
    result = run(auxiliary_power={"method": "given", "power_kw": power}, auxiliary_engines=[])
    assert result.attained == exactly((P_ME * E_ME + power * 3.114 * 215) / WORK)
    assert ("approximate_sfc" in codes(result)) == (power > 0)


def test_shaft_motors_count_even_without_an_auxiliary_load():
    result = run(**MOTOR, auxiliary_power={"method": "given", "power_kw": 0})
    assert result.attained == exactly((P_ME * E_ME + 750 / 0.96 * E_AE) / WORK)


def test_the_transport_work_is_the_product_of_its_seven_terms():
    assert transport_work.function(2, 3, 5, 7, 11, 13, 17) == 510_510


def test_a_fuel_without_carbon_gives_an_index_of_zero():
    hydrogen = {"name": "hydrogen", "lcv_kj_kg": 120_000, "c_f": 0}
    result = run(own_fuels=[hydrogen], engine={"fuel": "hydrogen"}, auxiliary={"fuel": "hydrogen"})
    assert (result.attained, result.status) == (0, "complies")

import pytest

from tests.ships import E_AE, E_ME, GENERATOR, LOADS, P_AE, P_ME, PLAIN_INDEX, WORK, build, speed_curve
from tonmile.case.parts import assess_case
from tonmile.index.advice import what_ifs
from tonmile.index.rules.verdict.outcomes import Variants

EMISSIONS = PLAIN_INDEX * WORK


def asked(question, case):
    result = assess_case(case)
    variants = Variants(result.case, result.evaluation.attained)
    found = what_ifs.influences(variants) if question is what_ifs.influences else question(result, variants)
    return [(each.field, each.change) for each in found]


def divided_by(factor):
    return pytest.approx(100 * (1 / factor - 1), abs=1e-3)


def test_credits_of_a_bulk_carrier():
    found = asked(what_ifs.missing_credits, build(ship={"lightweight_t": 12_000}))
    assert [field for field, _change in found] == ["ship.csr", *["ship.ice_class"] * 2, "ship.cargo_volume_m3"]
    assert found[0][1] == divided_by(1 + 0.08 * 12_000 / 80_000)
    assert found[2][1] < found[1][1] < 0
    assert found[3][1] == divided_by(0.45**-0.15)


@pytest.mark.parametrize(
    ("case", "field", "factor"),
    [
        (build("tanker"), "ship.chemical_tanker", 0.85**-0.7 - 0.014),
        (build("gas_carrier", ship={"cargo_volume_m3": 200_000}), "ship.carries_lng", 0.4**-0.56),
        (build("general_cargo", 10_000), "cargo_gear.cranes", 1 + (0.0519 * 40 * 24 + 32.11) / 10_000),
    ],
)
def test_credits_by_type(case, field, factor):
    assert dict(asked(what_ifs.missing_credits, case))[field] == divided_by(factor)


def test_a_credit_that_is_taken_or_earns_nothing_is_not_offered():
    taken = {"csr": True, "lightweight_t": 12_000, "cargo_volume_m3": 90_000}
    assert {field for field, _change in asked(what_ifs.missing_credits, build(ship=taken))} == {"ship.ice_class"}


@pytest.mark.parametrize("technologies", [[], [{"kind": "speed_curve", "name": "Duct", "power_reduction_pct": 8}]])
def test_a_sea_trial_removes_the_penalty_of_5_per_cent(technologies):
    case = build(speed={"method": "statistical"}, technologies=technologies)
    assert asked(what_ifs.at_stake, case) == [("speed.method", pytest.approx(-5, abs=1e-4))]


def test_what_the_approximate_sfc_costs():
    case = build(engine={"sfc_g_kwh": None, "fuel": None}, auxiliary_engines=[])
    now = 3.114 * (190 * P_ME + 215 * P_AE)
    savings = P_ME * (3.206 * 175 - 3.114 * 190), P_AE * (3.206 * 200 - 3.114 * 215)
    assert [change for _field, change in asked(what_ifs.at_stake, case)] == pytest.approx(
        [100 * each / now for each in savings]
    )
    assert asked(what_ifs.at_stake, build()) == []


def test_influences_are_ranked_and_the_speed_follows_the_power():
    more_power = (1.01 * P_ME * E_ME + (P_AE + 3) * E_AE) / EMISSIONS / 1.01 ** (1 / 3)
    found = asked(what_ifs.influences, build())
    assert dict(found) == {
        "ship.deadweight_t": divided_by(1.01),
        "speed.knots": divided_by(1.01),
        "main_engines.0.sfc_g_kwh": pytest.approx(P_ME * E_ME / EMISSIONS),
        "main_engines.0.mcr_kw": pytest.approx(100 * (more_power - 1)),
        "auxiliary_engines.0.sfc_g_kwh": pytest.approx(P_AE * E_AE / EMISSIONS),
    }
    sizes = [abs(change) for _field, change in found]
    assert sizes == sorted(sizes, reverse=True)


def test_a_column_of_a_curve_and_a_whole_power_table_are_one_input_each():
    table = {"auxiliary_power": {"method": "table", "loads": LOADS}, "generator_efficiency": 0.95}
    found = asked(what_ifs.influences, build(speed=speed_curve((8000, 13), (10_000, 14)), **table))
    auxiliaries = (30 + 500) / 0.95 * E_AE
    assert dict(found)["auxiliary_power.loads"] == pytest.approx(auxiliaries / (auxiliaries + P_ME * E_ME))
    assert [field for field, _change in found].count("speed.points") == 2


def test_an_input_without_effect_has_no_influence_on_a_roro_ship_with_a_generator():
    case = build(
        "roro_cargo", 9000, ship={"gross_tonnage": 25_000}, speed={"method": "given", "knots": 21}, **GENERATOR
    )
    found = dict(asked(what_ifs.influences, case))
    assert "ship.gross_tonnage" not in found
    assert found["ship.deadweight_t"] == divided_by(1.01)

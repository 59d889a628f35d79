"""The carbon factor of a blend. Each figure is worked out from the rule, apart from the code."""

import pytest

import tonmile
from tests.operation.operating import blended, period
from tests.ships import EXAMPLES, changed


def year(changes=None, start="2026"):
    case = blended(period(f"{start}-01-01", f"{start}-12-31"))
    return tonmile.rate(changed(case, {f"own_fuels.0.{key}": value for key, value in (changes or {}).items()})).years[0]


# Of 30 t at 37 MJ/kg and 70 t at 41.2, the biofuel has 1110 GJ of 3994.
@pytest.mark.parametrize(
    ("changes", "bio", "notices"),
    [
        ({}, 20 * 0.037, []),
        ({"blend.intensity_g_mj": 33}, 33 * 0.037, []),
        ({"blend.intensity_g_mj": -12}, 0, []),
        ({"blend.intensity_g_mj": 33.1}, 3.206, ["biofuel_not_certified"]),
        ({"blend.certificate": None}, 3.206, ["biofuel_not_certified"]),
        ({"blend.certificate": "tbd", "blend.equivalent": "lfo"}, 3.151, ["biofuel_not_certified"]),
    ],
)
def test_a_blend_is_weighted_by_energy(changes, bio, notices):
    found = year(changes)
    assert found.co2_t == pytest.approx(5000 * (1110 * bio + 2884 * 3.151) / 3994)
    assert ([each.code for each in found.notices], found.conditions) == (notices, ())


def test_the_suppliers_own_factor_goes_first():
    assert year({"c_f": 2.5, "evidence": "Statement 12"}).co2_t == pytest.approx(12_500)


def test_from_2027_the_revision_is_pointed_out():
    assert [each.code for each in year(start="2027").notices] == ["biofuel_guidance_revised"]


def test_a_fuel_needs_a_factor_or_a_blend():
    with pytest.raises(tonmile.CaseError) as error:
        year({"blend": None})
    assert [each.field for each in error.value.problems] == ["own_fuels.0.c_f"]


def test_an_index_takes_no_credit_from_a_blend():
    plain = EXAMPLES["bulk-carrier"]
    case = plain | {"own_fuels": blended()["own_fuels"]}
    assert tonmile.calculate(case).attained == tonmile.calculate(plain).attained
    with pytest.raises(tonmile.CaseError, match="needs an approved carbon factor"):
        tonmile.calculate(changed(case, {"main_engines.0.fuel": "B30"}))

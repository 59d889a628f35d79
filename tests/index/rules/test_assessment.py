from math import nextafter

import pytest

import tonmile
from tests.ships import MOTOR, PLAIN_INDEX, build, codes, exactly, main_engine, notice, refusal, run, speed_curve, step
from tonmile.case.parts import assess_case
from tonmile.index.rules.evaluation import status_of
from tonmile.index.rules.required.requirement import Requirement
from tonmile.ship import glossary as q

LINE = 961.79 / 80_000**0.477
FAST = {"method": "given", "knots": 20}


def test_the_plain_ship():
    result = run()
    assert result.attained == exactly(PLAIN_INDEX)
    assert result.values == {
        "capacity": 80_000,
        "p_me": 9000,
        "p_ae": 550,
        "p_pti": 0,
        "p_eff": 0,
        "p_aeeff": 0,
        "v_ref": 14,
        "f_j": 1,
        "f_i": 1,
        "f_c": 1,
        "f_l": 1,
        "f_m": 1,
        "f_dfgas": None,
    }
    assert (result.status, result.compliant, codes(result)) == ("exceeds", False, [])
    assert result.version == tonmile.__version__


def test_a_complying_ship():
    result = run(engine={"mcr_kw": 7000})
    assert (result.status, result.compliant) == ("complies", True)


@pytest.mark.parametrize(("attained", "status"), [(3.5, "complies"), (nextafter(3.5, 4), "exceeds")])
def test_equality_complies_and_nothing_is_rounded(attained, status):
    assert status_of(attained, Requirement(3.5), has_conditions=False) == status


def test_figures_are_plain_floats():
    result = run(**MOTOR)
    assert {type(each) for each in (result.attained, result.required, *result.values.values())} == {float, type(None)}


def test_a_case_object_gives_the_same_result_as_its_data():
    assert tonmile.calculate(tonmile.Case.model_validate(build())) == run()


@pytest.mark.parametrize(
    ("index", "own", "other"), [("eedi", "MEPC.364(79)", "MEPC.333(76)"), ("eexi", "MEPC.333(76)", "MEPC.364(79)")]
)
def test_guidelines_must_belong_to_the_index(index, own, other):
    assert run(index=index, guidelines=own).attained == exactly(PLAIN_INDEX)
    assert refusal(index=index, guidelines=other) == ("wrong_guidelines", "guidelines")


@pytest.mark.parametrize("power", [9000 * (1 - 5e-13), 9000 * (1 + 5e-13)], ids=["overflow", "underflow"])
def test_a_vertical_speed_curve_is_refused(power):
    assert refusal(speed=speed_curve((power, 10), (nextafter(power, 10_000), 20))) == ("not_finite", "")


def test_an_eedi_shows_the_other_requirements_for_comparison():
    result = run(index="eedi", phase=1, dwt=200_000)
    line = 961.79 / 200_000**0.477
    others = {each.id: each.value / line for each in result.steps if each.id.endswith(".required")}
    assert others == exactly(
        {"phase_0.required": 1, "phase_2.required": 0.8, "phase_3.required": 0.7, "eexi.required": 0.85}
    )


@pytest.mark.parametrize("changes", [{}, {"index": "eedi", "phase": 2, "ship": {"polar_category_a": True}}])
def test_no_comparison_for_an_eexi_or_an_exempt_ship(changes):
    assert not [each.id for each in run(**changes).steps if each.id.endswith(".required")]


@pytest.mark.parametrize(("factor", "serves"), [(1.000001, True), (0.999999, False)])
def test_an_eedi_serves_as_eexi_if_it_meets_that_requirement(factor, serves):
    speed = {"method": "given", "knots": 14 * PLAIN_INDEX / (0.8 * LINE) * factor}
    assert ("eedi_serves_as_eexi" in codes(run(index="eedi", phase=0, speed=speed))) == serves


def test_only_a_ship_that_the_eedi_applies_to_may_use_it_as_eexi():
    new, old = (run(index="eedi", speed=FAST, ship={"contract_date": day}) for day in ("2013-01-01", "2012-12-31"))
    assert "EEXI of 3.53," in notice(new, "eedi_serves_as_eexi").message
    assert "eedi_serves_as_eexi" not in codes(old)


@pytest.mark.parametrize(("phase", "serves"), [(0, False), (1, True), (None, True)])
def test_a_type_that_joined_late_may_do_so_from_phase_1(phase, serves):
    result = run("vehicle_carrier", index="eedi", phase=phase, speed=FAST)
    assert ("eedi_serves_as_eexi" in codes(result)) == serves


def test_notices_come_once_each_with_the_gravest_first():
    limited = {"mcr_kw": 6000, "limited_mcr_kw": 4000}
    result = run(main_engines=[limited, limited], given={"f_i": 1.1})
    assert codes(result) == [
        "speed_power_unknown",
        "approximate_sfc",
        "approximate_sfc",
        "entered_value",
        "reading_overridable_limit",
    ]


def test_steps_carry_their_units():
    result = run()
    units = {"capacity": "t", "p_me": "kW", "v_ref": "kn", "f_j": "", "reduction": "%", "attained": "g/t·nm"}
    assert {name: step(result, name).unit for name in units} == units


def test_one_infinite_step_is_refused():
    # The speed is about 1e306 kn, which is finite. The transport work is not.
    power = 9000 * (1 - 2.25e-13)
    assert refusal(speed=speed_curve((power, 10), (nextafter(power, 10_000), 20))) == ("not_finite", "")


def test_an_eedi_equal_to_the_required_eexi_serves():
    # Powers of two cancel without a rounding error, which leaves C_F as the index.
    required = step(run(index="eedi", dwt=2**16), "eexi.required").value
    result = run(
        index="eedi",
        dwt=2**16,
        own_fuels=[{"name": "blend", "lcv_kj_kg": 40_000, "c_f": required}],
        engine={"mcr_kw": 2**13 / 0.75, "fuel": "blend", "sfc_g_kwh": 2**7},
        auxiliary_power={"method": "given", "power_kw": 0},
        speed={"method": "given", "knots": 2**4},
    )
    assert result.attained == required
    assert "eedi_serves_as_eexi" in codes(result)


def test_an_assessment_finds_its_steps_by_quantity_and_part():
    found = assess_case(build(main_engines=[main_engine(), main_engine(mcr_kw=4000)]))
    assert (found.step(q.P_ME).value, found.step(q.P_PTO)) == (12_000, None)
    assert found.step(q.P_ENGINE, q.MAIN_ENGINE.row(1)).value == 3000
    assert [each.id for each in found.steps_for((q.V_REF, q.P_PTO, q.P_AE))] == ["v_ref", "p_ae"]


def test_results_are_equal_if_their_figures_are():
    assert run() == run() != run(dwt=81_000)

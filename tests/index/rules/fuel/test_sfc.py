import pytest

from tests.ships import GAS_MODE, GENERATOR, codes, exactly, noticed, problem, refusal, run, sfc_curve, step

CURVE = {"sfc_g_kwh": None, "sfc_curve": sfc_curve((100, 176), (25, 190), (75, 168), (50, 173))}
SFC = "main_engines.0.sfc"


def curve(*points):
    return {"sfc_g_kwh": None, "sfc_curve": sfc_curve(*points)}


@pytest.mark.parametrize(
    ("engine", "top", "load", "sfc"),
    [
        ({}, {}, 75, 168),
        ({}, {"propulsion_limit_kw": 6000}, 75, 168),
        ({}, GENERATOR, 75, 168),
        ({"limited_mcr_kw": 9000}, {}, 62.25, 170.55),
        ({"limited_mcr_kw": 6000, "count": 2}, {}, 41.5, 178.78),
        ({"limited_mcr_kw": 11_500}, {}, 75, 168),
        ({"limited_mcr_kw": 9900}, GENERATOR, 60, 171),
        ({"mcr_kw": 6000, "limited_mcr_kw": 4950, "count": 2}, GENERATOR, 60, 171),
    ],
)
def test_a_curve_is_read_at_p_me_under_an_overridable_limit_and_else_at_75_per_cent(engine, top, load, sfc):
    result = run(engine={**CURVE, **engine}, **top)
    assert (step(result, "main_engines.0.load").value, step(result, SFC).value) == (exactly(load), exactly(sfc))
    assert ("reading_sfc_curve" in codes(result)) == (load != 75)
    assert not {"single_sfc_under_limit", "no_effect"} & set(codes(result))


@pytest.mark.parametrize(
    ("power", "sfc"),
    [(None, 173), ({"method": "given", "power_kw": 900}, 168), ({"method": "monitored", "power_kw": 900}, 168)],
)
def test_auxiliaries_are_read_at_half_load_only_with_the_formula(power, sfc):
    result = run(auxiliary=CURVE, auxiliary_power=power)
    assert step(result, "auxiliary_engines.0.sfc").value == sfc
    assert step(result, "auxiliary_engines.0.load").value == (75 if power else 50)


@pytest.mark.parametrize("engine", [{"sfc_g_kwh": 170}, curve((75, 170)), curve((50, 175), (100, 165))])
def test_a_measured_sfc_is_corrected_to_the_reference_calorific_value(engine):
    result = run(engine={**engine, "test_lcv_kj_kg": 42_000})
    assert step(result, SFC).value == exactly(170 * 420 / 427)


def test_gas_and_pilot_have_their_own_curves_and_calorific_values():
    mode = {
        **GAS_MODE,
        **curve((50, 150), (100, 140)),
        "test_lcv_kj_kg": 50_000,
        "pilot_sfc_g_kwh": None,
        "pilot_sfc_curve": sfc_curve((50, 8), (100, 4)),
        "pilot_test_lcv_kj_kg": 42_000,
    }
    result = run(engine={"gas_mode": mode}, given={"f_dfgas": 1})
    assert step(result, "main_engines.0.co2").value == exactly(2.75 * 145 * 50 / 48 + 3.206 * 6 * 420 / 427)


@pytest.mark.parametrize(
    ("changes", "shown"),
    [
        ({}, False),
        (curve((75, 140)), True),
        ({"pilot_sfc_g_kwh": None, "pilot_sfc_curve": sfc_curve((75, 5))}, True),
    ],
)
def test_the_load_is_a_step_only_where_a_curve_reads_it(changes, shown):
    result = run(engine={"gas_mode": {**GAS_MODE, **changes}}, given={"f_dfgas": 1})
    assert ("main_engines.0.load" in {each.id for each in result.steps}) == shown


@pytest.mark.parametrize("load", [75 - 1e-11, 75 + 1e-11])
def test_a_rounding_error_does_not_fall_off_the_curve(load):
    assert step(run(engine=curve((load, 170))), SFC).value == 170


@pytest.mark.parametrize(
    ("engine", "code", "key"),
    [
        (curve((75.000001, 170), (100, 175)), "outside_curve", "sfc_curve"),
        (curve((50, 170), (74.999999, 175)), "outside_curve", "sfc_curve"),
        (curve((50, 170), (75, 168), (50, 171)), "repeated_point", "sfc_curve"),
        ({"sfc_kj_kwh": 7200}, "two_sfc", "sfc_kj_kwh"),
        ({**CURVE, "sfc_g_kwh": 170}, "two_sfc", "sfc_curve"),
        ({**CURVE, "sfc_kj_kwh": 7200}, "two_sfc", "sfc_curve"),
        ({"fuel": None}, "missing", "fuel"),
    ],
)
def test_refusals(engine, code, key):
    assert refusal(engine=engine) == (code, f"main_engines.0.{key}")


def test_the_span_of_a_short_curve_is_quoted():
    message = problem(engine=curve((25, 190), (40, 180), (50, 175))).message
    assert "needed at 75 % load, but the curve spans 25 to 50 %" in message


def test_a_heat_rate_needs_no_correction():
    result = run(engine={"sfc_g_kwh": None, "sfc_kj_kwh": 7259, "test_lcv_kj_kg": 40_000})
    assert step(result, SFC).value == exactly(170)
    assert noticed(result, "no_effect") == ["main_engines.0.test_lcv_kj_kg"]

"""A figure stays with the power that it was typed for, whatever is changed afterwards. Values are model-labelled."""

import pytest

import tonmile
from tests.index.advice.trials import buttons, panel
from tests.page import opened, standing
from tests.ships import E_AE, E_ME, LEVEL_2, TRIAL, build, changed, problems_of, speed_curve
from tests.test_bridge import attained, calculated

GIVEN = {"method": "given", "knots": 14}
LIMIT = "main_engines.0.limited_mcr_kw"


def typed(case):
    """The form's values once Python has noted the powers."""
    values = opened(case)["values"]
    return changed(values, calculated(values)["fill"])


def levels(reply, field):
    return [each["level"] for each in reply["messages"] if each["field"] == field]


@pytest.mark.parametrize(
    "later", [{LIMIT: "8000"}, {LIMIT: "10500"}, {LIMIT: None}, {LIMIT: None, "index": "eedi", "guidelines": ""}]
)
def test_a_speed_typed_under_a_limit_belongs_to_that_limit(later):
    values = typed(build(engine={"limited_mcr_kw": 10_000}))
    assert levels(calculated(values), "speed.at_power_kw") == ["warning"]
    reply = calculated(changed(values, later))
    assert (reply["valid"], reply["fill"], levels(reply, "speed.knots")) == (False, {}, ["error"])
    assert "belongs to 8300 kW" in reply["answer"]


@pytest.mark.parametrize("limit", ["10200", "10100", None])
def test_the_cube_law_does_not_confirm_the_power_of_a_speed(limit):
    values = typed(build(engine={"mcr_kw": 12_000, "limited_mcr_kw": 10_200}))
    (error,) = (each for each in calculated(changed(values, {LIMIT: "10100"}))["messages"] if each["level"] == "error")
    assert error["offers"][0]["label"].startswith("Use the cube law")
    reply = calculated(changed(values, {**error["offers"][0]["changes"], LIMIT: limit}))
    assert (reply["valid"], reply["fill"], levels(reply, "speed.at_power_kw")) == (True, {}, ["warning"])


@pytest.mark.parametrize(
    ("later", "status"),
    [
        ({}, "complies"),
        ({"main_engines.0.mcr_kw": "7300"}, "conditional"),
        ({"ship.deadweight_t": "90000"}, "conditional"),
    ],
)
def test_a_level_2_report_stays_with_the_ship_that_it_assessed(later, status):
    trial = {"method": "trial", "knots": 14, "power_kw": 6000}
    values = changed(typed(build(index="eedi", phase=2, engine={"mcr_kw": 7900}, speed=trial, **LEVEL_2)), later)
    chosen_again = calculated(values, edited="level_2_assessment")
    assert (chosen_again["fill"], standing(values)["design"]["eedi"]["status"]) == ({}, status)


@pytest.mark.parametrize(
    ("edited", "later", "fill"),
    [
        ("level_2_power_kw", {"level_2_power_kw": ""}, {"level_2_assessment": None}),
        ("sources.0.number", {"main_engines.0.mcr_kw": "8200"}, {"level_2_power_kw": "8200"}),
    ],
)
def test_a_level_2_report_covers_no_more_for_being_edited(edited, later, fill):
    values = typed(build(index="eedi", phase=2, engine={"mcr_kw": 7900}, speed=TRIAL, **LEVEL_2))
    assert calculated(changed(values, later), edited=edited)["fill"] == fill


def test_a_speed_that_is_retyped_at_another_power_loses_its_confirmation():
    values = typed(build(engine={"limited_mcr_kw": 10_000}, speed={**GIVEN, "at_power_kw": 8300}))
    values = changed(values, {LIMIT: None, "speed.knots": "14.6"})
    reply = calculated(values, edited="speed.knots", typing=True)
    assert levels(reply, "speed.knots") == ["error"]
    assert levels(calculated(changed(values, {**reply["fill"], LIMIT: "10000"})), "speed.at_power_kw") == ["warning"]


def test_a_what_if_follows_a_speed_that_is_corrected_later():
    case = build(engine={"mcr_kw": 7000}, speed={**GIVEN, "knots": 14.4, "at_power_kw": 5250})
    (largest,) = (each for each in buttons(panel(case)) if "supposed.mcr_kw" in each)
    assert list(largest) == ["supposed.mcr_kw"]
    mcr = float(largest["supposed.mcr_kw"])
    result = tonmile.calculate(changed({**case, "supposed": {"mcr_kw": mcr}}, {"speed.knots": 13.8}))
    knots = 13.8 * (mcr / 7000) ** (1 / 3)
    assert result.attained == pytest.approx(
        (0.75 * mcr * E_ME + min(0.05 * mcr, 0.025 * mcr + 250) * E_AE) / (80_000 * knots)
    )
    assert result.status == "exceeds"


def test_a_speed_typed_beside_a_what_if_belongs_to_the_entered_engine():
    values = opened(build(supposed={"mcr_kw": 8000}))["values"]
    assert calculated(values)["fill"] == {"speed.at_power_kw": "9000"}
    knots = 14 * (8000 / 12_000) ** (1 / 3)
    assert attained(calculated(values)) == pytest.approx((6000 * E_ME + 400 * E_AE) / (80_000 * knots))


def test_a_what_if_does_not_carry_a_speed_over_to_a_limit():
    case = build(engine={"limited_mcr_kw": 7000}, speed={**GIVEN, "at_power_kw": 9000}, supposed={"mcr_kw": 11_000})
    assert [each.code for each in problems_of(case)] == ["speed_power_mismatch"]


@pytest.mark.parametrize(
    ("supposed", "field"),
    [
        ({"mcr_kw": 8000}, "main_engines.0.mcr_kw"),
        ({"knots": 15, "at_power_kw": 9000}, "speed.knots"),
        ({"sfc_g_kwh": 160}, "main_engines.0.sfc_g_kwh"),
        ({"deadweight_t": 85_000}, "ship.deadweight_t"),
        ({"p_ae_kw": 400}, "auxiliary_power.method"),
    ],
)
def test_a_field_that_is_overridden_says_so_and_the_what_if_can_be_removed(supposed, field):
    values = typed(build(supposed=supposed))
    (said,) = (each for each in calculated(values)["messages"] if "what-if of" in each["text"])
    assert (said["field"], said["offers"][0]["changes"]) == (field, {f"supposed.{key}": None for key in supposed})
    for each in (values, changed(values, {"ship.deadweight_t": "?"})):
        assert 'id="remove-what-ifs"' in calculated(each)["answer"]


@pytest.mark.parametrize("speed", [{**GIVEN, "at_power_kw": 9000}, speed_curve((5000, 12), (10_000, 15))])
@pytest.mark.parametrize(
    ("field", "slip"),
    [("main_engines.0.mcr_kw", 9.93), ("main_engines.0.mcr_kw", 120_000), (LIMIT, 70), ("propulsion_limit_kw", 700)],
)
def test_a_slip_in_a_power_is_an_error_at_that_power(speed, field, slip):
    (problem,) = problems_of(changed(build(speed=speed), {field: slip}))
    assert (problem.field, bool(problem.offers)) == (field, True)


def test_a_slip_in_the_rating_is_not_blamed_on_the_limit():
    (problem,) = problems_of(build(engine={"mcr_kw": 9.93, "limited_mcr_kw": 7000}))
    assert problem.field == "main_engines.0.mcr_kw"

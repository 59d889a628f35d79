"""Advice never writes evidence, and says what its own result would rest on."""

import re

import pytest

from tests.index.advice.test_levers import SHIPS
from tests.index.advice.trials import applied, buttons, panel, words
from tests.reports.papers.reading import text_of
from tests.ships import GENERATOR, TRIAL, build, changed, electric, speed_curve, steam
from tonmile.case.parts import assess_case
from tonmile.index.advice.limit_advice import LimitAdvice
from tonmile.index.outgoing import saved
from tonmile.schema.survey import fields_of

# A limit is the owner's choice. The rest are choices to estimate or suppose, and notes of which power a figure is for.
NO_EVIDENCE = re.compile(
    r".*limited_(mcr|output)_kw|propulsion_limit_kw|supposed\..*|speed\.extrapolate|extrapolate_sfc"
    r"|speed\.assumed_power_kw|boil_off\.excess_at_power_kw|.*rpm_limit_kw"
)
UNTIED = build(dwt=58_000, engine={"mcr_kw": 8400, "limited_mcr_kw": 6500}, speed={"method": "given", "knots": 14.2})
EXCESS = build(
    **steam(engine={"mcr_kw": 27_000, "limited_mcr_kw": 14_000, "sfc_g_kwh": 285}, boil_off={"excess_power_kw": 2500}),
    speed={"method": "trial", "knots": 19.8, "power_kw": 24_300},
    auxiliary_power={"method": "given", "power_kw": 0},
)
HARD = {
    "untied": UNTIED,
    "excess": EXCESS,
    "short curve": build(speed=speed_curve((8000, 13), (12_000, 15))),
    "statistical": build(speed={"method": "statistical"}),
    "rpm": build(
        engine={"limited_mcr_kw": 9000}, speed=TRIAL, technical_file={"main_engines": [{"rpm": 105, "limited_rpm": 95}]}
    ),
}


def evidence(result):
    fields = (each for each in fields_of(result.case, result.papers) if each.filled and not each.entry.inner)
    return {each.path: each.value for each in fields if not NO_EVIDENCE.fullmatch(each.path)}


@pytest.mark.parametrize("name", [*HARD, *(name for name in SHIPS if "wind" not in name)])
def test_no_button_changes_or_adds_a_measured_or_approved_figure(name):
    case = {**SHIPS, **HARD}[name]
    before = assess_case(case)
    margin = max(0, 100 * (1 - before.attained / before.required) + 2) if before.required else 0
    offered = buttons(panel(case, margin))
    assert offered or name not in HARD
    for changes in offered:
        assert [path for path in changes if not NO_EVIDENCE.fullmatch(path)] == []
        assert evidence(applied(case, changes)) == evidence(applied(case, {}))


def test_a_supposed_speed_is_no_sea_trial_and_lasts_until_the_real_one_is_entered():
    case = HARD["statistical"]
    (changes,) = (each for each in buttons(panel(case)) if "supposed.knots" in each)
    after = applied(case, changes)
    assert (after.status, after.case.speed.method) == ("conditional", "statistical")
    assert (after.conditions[0].code, after.conditions[0].confirmation) == ("supposition", None)
    text = text_of(saved(after, after.papers))
    assert "Supposed, not measured or approved" in text
    assert "Sea trial at" not in text

    measured = {"method": "trial", "knots": float(changes["supposed.knots"]) + 0.1, "power_kw": 9000}
    assert "supposition" not in [each.code for each in applied(changed(case, {"speed": measured}), changes).conditions]


@pytest.mark.parametrize(
    ("case", "code"), [(UNTIED, "speed_power_unknown"), (EXCESS, "excess_boil_off_at_other_power")]
)
def test_a_doubt_outlasts_the_advice_that_raises_the_limit(case, code):
    advice = LimitAdvice(assess_case(case))
    assert advice.shown.kw > case["main_engines"][0]["limited_mcr_kw"]
    assert code in [each.code for each in advice.after.conditions]
    assert code in [each.code for each in applied(case, advice.changes).conditions]
    assert "Complies only if" in words(panel(case))


def test_a_speed_from_before_the_first_limit_is_in_no_doubt():
    case = build(engine={"mcr_kw": 10_000})
    advice = LimitAdvice(assess_case(case))
    after = applied(case, advice.changes_for(advice.with_sfc_rise))
    assert (after.compliant, after.conditions, after.is_extrapolated) == (True, (), True)


@pytest.mark.parametrize(
    ("case", "other"),
    [
        (build(speed=TRIAL, **GENERATOR), {"limit_with_shaft_generator": "at_83"}),
        (
            build(
                **electric(
                    "cruise", motor={"rated_output_kw": 18_000}, auxiliary_power={"method": "given", "power_kw": 9000}
                ),
                speed={"method": "trial", "knots": 22, "power_kw": 27_000},
            ),
            {"limited_cruise_motors": "at_83"},
        ),
    ],
)
def test_the_limit_under_every_reading_is_the_one_under_the_stricter(case, other):
    advice, strict = LimitAdvice(assess_case(case)), LimitAdvice(assess_case({**case, "readings": other}))
    assert advice.under_every_reading.kw == strict.found.kw < advice.found.kw
    assert advice.after.conditions[0].code == "reading"
    strictly = applied(case, advice.changes_for(advice.under_every_reading))
    assert {each.code for each in strictly.conditions} <= {"sfc_at_other_load", "doubts_together"}
    assert applied(case, advice.changes_for(advice.with_sfc_rise or advice.under_every_reading)).conditions == ()
    assert strict.under_every_reading is None

import json
import random
from math import floor, inf

import pytest

import tonmile
from tests.index.advice.trials import EN, ES, KINDS, applied, buttons, panel, random_ship
from tests.ships import (
    E_AE,
    E_ME,
    GENERATOR,
    P_AE,
    REFERENCE_CASES,
    TRIAL,
    build,
    changed,
    main_engine,
    sfc_curve,
    speed_curve,
)
from tonmile.case.parts import assess_case
from tonmile.cli import main
from tonmile.index.advice.limit import find_limit
from tonmile.index.advice.limit_advice import LimitAdvice
from tonmile.index.advice.quick_limit import overridable_limit
from tonmile.index.rules.attained.index import attained_at
from tonmile.index.rules.ship.limits import Limits
from tonmile.reports.charts.limit_charts import limit_charts
from tonmile.reports.wording.limit import LimitWording
from tonmile.reports.wording.plain_text import limit_text
from tonmile.working.running import PROBE

WITH_A_LIMIT = {name: each for name, each in REFERENCE_CASES.items() if "max_limited_mcr_kw" in each["expected"]}
REQUIRED = 0.8 * 961.79 * 80_000**-0.477
HEAVY_LOAD = {"auxiliary_power": {"method": "given", "power_kw": 4000}}
SHORT_CURVE = speed_curve((8000, 13), (10_000, 14))

SHORT_SFC = {"sfc_g_kwh": None, "sfc_curve": [{"load_pct": 70, "sfc_g_kwh": 171}, {"load_pct": 100, "sfc_g_kwh": 168}]}


def advise(case, margin=0, permanent=False):
    return LimitAdvice(assess_case(case), margin, permanent=permanent)


def cautions(advice):
    return " ".join(map(EN.text, LimitWording(advice).cautions()))


def by_hand(share=0.83, knots=14, at=9000, p_ae=P_AE, target=REQUIRED):
    """Every limit at which the plain ship complies, its speed following the cube law."""

    def index(power):
        return (power * E_ME + p_ae * E_AE) / (80_000 * knots * (power / at) ** (1 / 3))

    return [limit for limit in range(1, 10_800) if index(share * limit) <= target]


@pytest.fixture
def cli(tmp_path, capsys):
    def call(case, *options):
        (tmp_path / "case.json").write_text(json.dumps(case))
        return main(["limit", str(tmp_path / "case.json"), *options]), *capsys.readouterr()

    return call


@pytest.mark.parametrize("reference", WITH_A_LIMIT.values(), ids=WITH_A_LIMIT)
def test_reference_limits(cli, reference):
    status, out, _err = cli(reference["case"], "--json")
    assert (status, json.loads(out)["max_limited_mcr_kw"]) == (0, reference["expected"]["max_limited_mcr_kw"])
    assert applied(reference["case"], advise(reference["case"]).changes).is_within


def scan(case, design, permanent):
    """The total limit and its index, for every whole kilowatt at which the ship can be calculated."""
    rating = sum(row.units * row.rating for row in case.drives)
    top = rating + permanent * sum(motor.rated_consumption_kw for motor in case.shaft_motors)
    found = {}
    for limit in range(1, floor(top) + 1):
        shares = [int(limit * row.rating // rating) for row in case.drives]
        total = limit if permanent else sum(row.units * share for row, share in zip(case.drives, shares, strict=True))
        setting = Limits([None] * len(shares), limit) if permanent else Limits(shares)
        try:
            if permanent or all(shares):
                found[total] = attained_at(design, setting, PROBE).value
        except tonmile.CaseError:
            pass
    return found


@pytest.mark.parametrize(
    "seed", [*range(8 * len(KINDS)), 163, 172], ids=lambda seed: f"{KINDS[seed % len(KINDS)]} {seed}"
)
def test_the_search_agrees_with_a_scan_of_every_kilowatt(seed):
    result, pick = assess_case(random_ship(seed)), random.Random(seed)
    case, now, permanent = result.case, result.evaluation.attained, seed // len(KINDS) % 3 == 2
    limiter = find_limit(case, now, None, permanent=permanent).limiter
    scanned, unlimited = scan(case, limiter.design, permanent), limiter.unlimited
    values = list(scanned.values()) or [now.value]
    # The hardest targets are those that only the bottom of a dip, or one side of a step, reaches.
    dips = [b for a, b, c in zip(values, values[1:], values[2:], strict=False) if a > b < c]
    hard = [value * (1 + slack) for value in dips[-4:] for slack in (1e-9, 1e-3)]
    for target in (result.required, 0.95 * result.required, 0.999 * min(values), *hard, *pick.choices(values, k=3)):
        found = find_limit(case, now, target, permanent=permanent)
        if unlimited and unlimited.value <= target:
            assert (found.status, found.kw) == ("not_needed", None)
            continue
        assert found.kw == max((limit for limit, value in scanned.items() if value <= target), default=None)
        if found.kw:
            failing = found.limiter.highest_failing_below(found.probe, target)
            lower = (limit for limit, value in scanned.items() if limit < found.kw and value > target)
            assert (failing and found.limiter.total(failing)) == max(lower, default=None)


# 170 g/kWh with the usual rise of 1.8 % at half load and 6.5 % at a quarter.
USUAL_CURVE = {"sfc_g_kwh": None, "sfc_curve": sfc_curve((25, 181.05), (50, 173.06), (75, 170))}


def test_the_limit_that_passes_with_the_usual_rise_is_firm_and_offered_first(cli):
    case = build(speed=TRIAL)
    first, second, *_others = buttons(panel(case))
    assert [applied(case, each).status for each in (first, second)] == ["complies", "conditional"]
    assert advise(build(speed=TRIAL, engine=USUAL_CURVE)).with_sfc_rise is None
    assert "even if the SFC rises" in cli(case)[1].splitlines()[0]


def test_every_key_of_the_json(cli):
    limits = by_hand(knots=15, at=10_000)
    power = 0.83 * limits[-1]
    speed = 15 * (power / 10_000) ** (1 / 3)
    found = json.loads(cli(build(speed=TRIAL), "--json")[1])
    assert [each["code"] for each in found.pop("conditions")] == ["sfc_at_other_load"]
    assert found == {
        "limit_with_sfc_rise_kw": advise(build(speed=TRIAL, engine=USUAL_CURVE)).found.kw,
        "minimum_power": None,
        "limit_under_every_reading_kw": None,
        "status": "found",
        "max_limited_mcr_kw": limits[-1],
        "limits_per_engine_kw": [limits[-1]],
        "attained": pytest.approx((power * E_ME + P_AE * E_AE) / (80_000 * speed)),
        "required": pytest.approx(REQUIRED),
        "v_ref": pytest.approx(speed),
        "top_speed_kn": pytest.approx(15 * (limits[-1] / 10_000) ** (1 / 3)),
        "fails_again_at_kw": limits[0] - 1,
        "estimate_below_curve_kw": None,
    }


@pytest.mark.parametrize(
    ("case", "status", "limit"),
    [
        (build(), "estimated", by_hand()[-1]),
        (build(engine={"limited_mcr_kw": 5000}, speed=TRIAL), "found", by_hand(knots=15, at=10_000)[-1]),
        (build(propulsion_limit_kw=5000, speed=TRIAL), "found", by_hand(knots=15, at=10_000)[-1]),
        (build(speed={"method": "given", "knots": 19}), "not_needed", None),
        (build(dwt=5000), "not_needed", None),
        (build(**HEAVY_LOAD), "impossible", None),
        (build(speed=SHORT_CURVE), "outside_curve", None),
        (build(engine={"sfc_g_kwh": None, "sfc_curve": sfc_curve((70, 170), (100, 175))}), "outside_curve", None),
    ],
)
def test_statuses(cli, case, status, limit):
    data = json.loads(cli(case, "--json")[1])
    assert (data["status"], data["max_limited_mcr_kw"]) == (status, limit)
    assert cli(case, "--lang", "es")[0] == 0


def test_a_margin_and_a_permanent_limit(cli):
    assert json.loads(cli(build(), "--json", "--margin", "2,5 %")[1])["max_limited_mcr_kw"] == max(
        by_hand(target=0.975 * REQUIRED)
    )
    new_ship = build(index="eedi", phase=2)
    assert json.loads(cli(new_ship, "--json", "--permanent")[1])["propulsion_limit_kw"] == by_hand(0.75)[-1]


@pytest.mark.parametrize(
    ("case", "options", "words"),
    [
        (build(), ["--margin", "lots"], "margin"),
        (build(), ["--margin=-1"], "margin"),
        (build(index="eedi", phase=2), [], "--permanent"),
        (build(index="eedi"), ["--permanent"], "phase"),
        (build(propulsion="steam_turbine"), [], "no index"),
    ],
)
def test_refusals(cli, case, options, words):
    status, out, err = cli(case, *options)
    assert (status, out) == (2, "")
    assert words in err


def test_engines_share_the_limit_in_proportion_and_rounded_down():
    engines = [main_engine(mcr_kw=3500, count=2), main_engine(mcr_kw=5000)]
    data = LimitWording(advise(build(main_engines=engines))).data()
    small, large = data["limits_per_engine_kw"]
    assert by_hand()[-1] - 2 <= data["max_limited_mcr_kw"] == 2 * small + large <= by_hand()[-1]
    assert small / 3500 == pytest.approx(large / 5000, abs=1 / 3500)


def test_the_warning_about_a_lower_limit():
    gap = advise(REFERENCE_CASES["limit-with-a-gap"]["case"])
    assert LimitWording(gap).data()["fails_again_at_kw"] == 9631
    assert "at 9631 kW the ship fails" in cautions(gap)
    assert "not always safer" not in cautions(advise(build()))


def test_below_the_curve_the_cube_law_goes_on_from_the_lowest_point():
    case = build(speed=SHORT_CURVE)
    advice = advise(case)
    assert LimitWording(advice).data()["estimate_below_curve_kw"] == by_hand(knots=13, at=8000)[-1]
    after = applied(case, advice.changes, ES)
    assert (after.is_within, after.is_extrapolated, after.case.speed.points) == (
        True,
        True,
        assess_case(case).case.speed.points,
    )
    assert [curve.style for curve in limit_charts(advice)[0].curves[:2]] == ["main estimate", "main"]


@pytest.mark.parametrize(
    ("changes", "curve", "choices"),
    [
        ({"speed": SHORT_CURVE}, "Speed-power curve", {"speed.extrapolate"}),
        ({"speed": TRIAL, "engine": SHORT_SFC}, "Shop-test SFC curve", {"extrapolate_sfc"}),
        ({"speed": SHORT_CURVE, "engine": SHORT_SFC}, "curve", {"speed.extrapolate", "extrapolate_sfc"}),
    ],
)
def test_the_short_curve_is_named_and_the_estimate_comes_before_its_figures(changes, curve, choices):
    lines = limit_text(LimitWording(advise(build(**changes))), EN).splitlines()
    headline, estimate, first_figure, *_rest = (each for each in lines if "SFC rises" not in each)
    assert (curve in headline, estimate[:11], first_figure[:14]) == (True, "An estimate", "Attained index")
    assert advise(build(**changes)).changes.keys() == {*choices, "main_engines.0.limited_mcr_kw"}


def test_a_very_short_curve_is_found_and_its_end_is_no_verdict():
    # The engine gives 6000 kW less the generator's 225 kW. A permanent limit of 7733 kW gives the curve's last 5800.
    case = build(engine={"limited_mcr_kw": 8000}, speed=speed_curve((5750, 14), (5800, 14.04)), **GENERATOR)
    advice = advise(case, permanent=True)
    assert advice.found.kw == 7733
    assert "A higher one may comply too" in cautions(advice)
    assert advice.top_speed is None


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"speed": {"method": "given", "knots": 11}}, "So deep a limit"),
        ({"technologies": [{"kind": "propulsion_device", "power_kw": 300, "availability": 1}]}, "may save less"),
        ({"index": "eedi", "phase": 2}, "below the minimum propulsion power of 9479 kW"),
        ({"index": "eedi", "phase": 0, "speed": {"method": "given", "knots": 13.9}}, "for this ship is 9479 kW"),
    ],
)
def test_cautions(changes, words):
    assert words in cautions(advise(build(**changes), permanent=True))
    assert words not in cautions(advise(build(), permanent=True))


def test_applying_keeps_the_approved_speed_and_flags_the_rpm_of_the_old_limit():
    makes = {"main_engines": [{"rpm": 100, "limited_rpm": 95}]}
    case = build(propulsion_limit_kw=11_000, technical_file=makes)
    result = applied(case, advise(case).changes)
    after = result.case
    assert (after.speed.method, after.speed.knots, after.speed.at_power_kw) == ("given", 14, None)
    assert (after.propulsion_limit_kw, after.main_engines[0].limited_mcr_kw) == (None, by_hand(at=8250)[-1])
    (make,) = result.papers.technical_file.main_engines
    assert (make.rpm, make.limited_rpm) == (100, 95)
    assert "rpm_for_other_limit" in [each.code for each in result.notices]


def test_a_failing_roro_ship_with_a_generator_keeps_its_factor_under_a_limit():
    case = build("roro_cargo", 9000, speed={"method": "given", "knots": 21}, given={"f_c": 1}, **GENERATOR)
    result = assess_case(case)
    case = changed(case, {"given.f_c": result.attained / result.required / 1.005})
    after = applied(case, advise(case).changes)
    assert after.is_within
    assert after.values["f_j"] == result.values["f_j"] < 1


@pytest.mark.parametrize("name", ["limit-with-a-gap", "tanker-curves-eexi", "wind-wings"])
def test_the_chart_rises_to_the_rating_and_marks_the_limit(name):
    advice = advise(REFERENCE_CASES[name]["case"], 10, permanent=name == "wind-wings")
    index, _speed = limit_charts(advice)
    limits = [limit for limit, value in index.curves[0].points if value < inf]
    assert limits == sorted(set(limits))
    assert len(limits) > 10
    assert limits[-1] == advice.shown.limiter.rating
    assert index.marks[0][0] == (advice.shown.kw, pytest.approx(advice.target, rel=1e-3))


@pytest.mark.parametrize("seed", range(45))
def test_the_first_limit_offered_never_rests_on_the_sfc_and_a_fleet_gets_the_same(seed):
    result = assess_case(case := random_ship(seed))
    advice = LimitAdvice(result)
    if advice.found.kw:
        first = applied(case, advice.changes_for(advice.with_sfc_rise or advice.found))
        at_highest = [each.code for each in advice.after.conditions]
        assert first.is_within
        assert not advice.with_sfc_rise or "sfc_at_other_load" not in [each.code for each in first.conditions]
        if not advice.after.evaluated().switches:
            lower = overridable_limit(result.case, result.evaluated()).with_sfc_rise
            assert lower == (advice.with_sfc_rise and advice.with_sfc_rise.kw)
            assert not lower or "sfc_at_other_load" in at_highest

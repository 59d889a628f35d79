from math import ceil, floor

import pytest

from tests.index.advice.trials import ES, KINDS, applied, buttons, panel, random_ship, words
from tests.ships import (
    E_AE,
    E_ME,
    EXAMPLES,
    GAS_MODE,
    LOAD_LINES,
    P_AE,
    P_ME,
    PLAIN_INDEX,
    REFERENCE_CASES,
    SPECIAL_SHIPS,
    TRIAL,
    WORK,
    build,
    speed_curve,
    tank,
)
from tonmile.case.parts import assess_case
from tonmile.index.advice.levers import gas_as_primary, levers, pull, within_reach
from tonmile.index.advice.limit_advice import LimitAdvice
from tonmile.index.rules.verdict.outcomes import Variants

REQUIRED = 0.8 * 961.79 * 80_000**-0.477
DUCT = {"kind": "speed_curve", "name": "Duct", "power_reduction_pct": 8}
SHIPS = {
    **{f"{KINDS[seed % len(KINDS)]} {seed}": random_ship(seed) for seed in range(3 * len(KINDS))},
    **{name: each["case"] for name, each in REFERENCE_CASES.items()},
    **SPECIAL_SHIPS,
    "wind": EXAMPLES["wind"],
    "no data and a duct": build(
        engine={"sfc_g_kwh": None, "fuel": None}, speed={"method": "statistical"}, technologies=[DUCT]
    ),
    "a derived deadweight": build(dwt=None, ship={"displacement_t": 93_000.5, "lightweight_t": 13_000}),
}


def answers(case, margin=0):
    result = assess_case(case)
    variants = Variants(result.case, result.evaluation.attained)
    found = (within_reach(each, variants) for each in levers(result.case, result.evaluation.attained))
    return {each.id: (each, pull(each, variants, lambda outcome: outcome.meets(margin))) for each in found}


def value(case, name, margin=0):
    answer = answers(case, margin)[name][1]
    return answer and answer.value


@pytest.mark.parametrize("case", SHIPS.values(), ids=SHIPS)
def test_whatever_is_applied_complies_and_one_step_less_does_not(case):
    result = assess_case(case)
    if result.required is None:
        assert buttons(panel(case)) == []
        return
    # A ship that complies is given a margin that it misses.
    margin = max(0, 100 * (1 - result.attained / result.required) + 2)
    variants = Variants(result.case, result.evaluation.attained)
    assert variants.outcome({}).attained.value == pytest.approx(result.attained, rel=1e-9)

    def meets(changes):
        after = applied(case, changes, ES)
        return after.attained <= after.required * (1 - margin / 100)

    for lever, answer in answers(case, margin).values():
        if answer:
            assert meets(answer.outcome.changes), lever.id
            less = answer.value + (1 if answer.value < lever.now else -1) / lever.per_unit
            jumps = lever.id == "generator" and result.case.limited
            if less and not jumps:
                changes = lever.changes(less)
                assert not meets(variants.outcome(changes).changes), lever.id
    for permanent in (True, False)[: 1 + (case["index"] == "eexi")]:
        advice = LimitAdvice(result, margin, permanent=permanent)
        if advice.shown.kw:
            assert meets(advice.changes)


def test_each_lever_of_the_plain_ship_by_hand():
    case, excess = build(), (PLAIN_INDEX - REQUIRED) * WORK
    assert value(case, "speed") == ceil(100 * 14 * PLAIN_INDEX / REQUIRED) / 100
    assert value(case, "sfc") == floor(10 * (170 - excess / (3.206 * P_ME))) / 10
    assert value(case, "size") == ceil(80_000 * (PLAIN_INDEX / REQUIRED) ** (1 / (1 - 0.477)))
    assert value(case, "propulsion_device") == ceil(excess / E_ME)
    assert [value(case, name) for name in ("auxiliary", "generator", "electrical_device")] == [None] * 3

    near, excess = build(speed={"method": "given", "knots": 18}), PLAIN_INDEX * WORK - REQUIRED * 80_000 * 18
    assert value(near, "auxiliary") == floor(P_AE - excess / E_AE)
    assert value(near, "electrical_device") == ceil(excess / E_AE)


def test_a_derived_deadweight_is_a_lever_too():
    expected = value(build(), "size")
    by_lines = answers(build(dwt=None, ship={"load_lines": LOAD_LINES[::-1]}))["size"][1]
    assert by_lines.outcome.changes == {"supposed.deadweight_t": expected}
    assert answers(SHIPS["a derived deadweight"])["size"][1].value == expected


def test_the_speed_shown_is_the_speed_obtained_when_a_device_shifts_the_curve():
    case = SHIPS["no data and a duct"]
    answer = answers(case)["speed"][1]
    assert applied(case, answer.outcome.changes).values["v_ref"] == pytest.approx(answer.value, rel=1e-6)


def test_a_shaft_generator_earns_nothing_from_the_jump_to_75_per_cent():
    def index(rated, share):
        supply = min(0.75 * 0.75 * rated, P_AE)
        power = share * 7700 - supply
        return ((power + supply) * E_ME + (P_AE - supply) * E_AE) / (80_000 * 15 * (power / 10_000) ** (1 / 3))

    # By the text alone a generator of 1 kW would do.
    assert index(1, 0.75) < REQUIRED
    needed = next(rated for rated in range(1200) if index(rated, 0.83) <= REQUIRED)
    assert value(build(engine={"limited_mcr_kw": 7700}, speed=TRIAL), "generator") == needed > 100


def test_a_shaft_generator_earns_what_it_saves():
    def index(rated):
        supply = 0.75 * 0.75 * rated
        return (P_ME * E_ME + (P_AE - supply) * 3.206 * 300) / (80_000 * 19 * (1 - supply / P_ME) ** (1 / 3))

    case = build(auxiliary={"sfc_g_kwh": 300}, speed={"method": "given", "knots": 19})
    assert value(case, "generator") == next(rated for rated in range(970) if index(rated) <= REQUIRED)


def test_a_lever_claims_nothing_beyond_the_end_of_the_curve():
    # 178 kW would take 100.1 kW off P_ME.
    lever, answer = answers(build(speed=speed_curve((8900, 14), (9500, 14.3))))["generator"]
    assert (lever.furthest, answer) == (177, None)


def test_the_tank_that_makes_gas_primary():
    case = build(engine={"gas_mode": GAS_MODE}, fuel_tanks=[tank("diesel", 1000), tank("lng", 100)])
    share = 0.5 * P_ME / (P_ME + P_AE)
    volume = ceil(1000 * 42_700 / 48_000 * share / (1 - share))
    result = assess_case(case)
    assert (
        gas_as_primary(answers(case)["gas_tank"][0], Variants(result.case, result.evaluation.attained)).value == volume
    )
    assert f"Gas becomes the primary fuel at {volume} m³" in words(panel(case))


def test_the_panel_offers_levers_only_to_a_ship_that_needs_them():
    case = build(speed={"method": "given", "knots": 19})
    assert "No limit is needed" in words(panel(case))
    assert buttons(panel(case).partition("<h3>Headroom")[0]) == []
    offered = buttons(panel(case, 4.5, ES))
    assert len(offered) >= 7
    for changes in offered:
        assert applied(case, changes, ES).attained <= 0.955 * REQUIRED
    assert 'id="limit-overridable"' not in panel(build(index="eedi", phase=2))
    assert panel(build(propulsion="steam_turbine")) == ""

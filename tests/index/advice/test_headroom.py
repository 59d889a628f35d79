"""Headroom, sweeps and the way from the ship as built."""

import pytest

import tonmile
from tests.index.advice.trials import panel, words
from tests.ships import (
    E_AE,
    E_ME,
    EXAMPLES,
    GAS_MODE,
    P_AE,
    P_ME,
    PLAIN_INDEX,
    REFERENCE_CASES,
    SPECIAL_SHIPS,
    TRIAL,
    build,
    changed,
    tank,
)
from tonmile.case.parts import assess_case
from tonmile.index.advice import sweep as sweeps
from tonmile.index.advice.headroom import room, towards_failing
from tonmile.index.advice.measures import Stage, stages
from tonmile.index.rules.verdict.outcomes import Variants
from tonmile.reports.charts.sweep_chart import outlines
from tonmile.reports.charts.waterfall import waterfall
from tonmile.reports.panels.sweep_panel import sweep_panel, sweep_rows
from tonmile.working.language import ENGLISH

SHIPS = {**{name: each["case"] for name, each in REFERENCE_CASES.items()}, **EXAMPLES, **SPECIAL_SHIPS}
PASSING = build(speed={"method": "given", "knots": 20})
REQUIRED = tonmile.calculate(PASSING).required


def variants_of(case):
    result = assess_case(case)
    return Variants(result.case, result.evaluated().attained)


def rooms(case, margin=0):
    variants = variants_of(case)
    return {each.id: room(each, variants, margin) for each in towards_failing(variants.case, variants.attained)}


def complies(case):
    try:
        return assess_case(case).is_within
    except tonmile.CaseError:
        return None


@pytest.mark.parametrize("name", [name for name, case in SHIPS.items() if complies(case)])
def test_each_figure_complies_and_one_step_further_does_not(name):
    case = {"supposed": {}, **SHIPS[name]}
    for lever, answer, wall, _refusal in rooms(SHIPS[name]).values():
        if answer:
            assert complies(changed(case, answer.outcome.changes)), lever.id
        if answer and wall != "none":
            further = answer.value + (1 if lever.furthest > lever.now else -1) / lever.per_unit
            found = complies(changed(case, answer.outcome.changes | lever.changes(further)))
            assert found is (False if wall == "exceeds" else None), lever.id


def test_the_figures_of_a_plain_ship():
    found = {key: each.answer.value for key, each in rooms(PASSING).items()}
    emissions, allowed = P_ME * E_ME + P_AE * E_AE, REQUIRED * 80_000 * 20
    assert 0 <= found["speed"] - emissions / (REQUIRED * 80_000) < 0.01
    assert 0 <= (allowed - P_AE * E_AE) / P_ME / 3.206 - found["sfc"] < 0.1
    # The index goes with 1 / DWT, and the required value with DWT^−0.477.
    assert 0 <= found["size"] - 80_000 * (emissions / allowed) ** (1 / 0.523) < 1
    assert rooms(PASSING, 2)["speed"].answer.value > found["speed"] * 1.02


def test_a_supposed_engine_is_as_one_that_was_entered():
    supposed = tonmile.calculate(build(speed=TRIAL, supposed={"mcr_kw": 8000}))
    assert supposed.attained == pytest.approx(tonmile.calculate(build(speed=TRIAL, engine={"mcr_kw": 8000})).attained)
    assert "supposition" in [each.code for each in supposed.conditions]
    assert complies(build(speed=TRIAL, engine={"limited_mcr_kw": 9000}, supposed={"mcr_kw": 8000})) is None


def test_minimum_power_is_the_other_wall():
    shown = panel(build(index="eedi", phase=0, speed={"method": "given", "knots": 16}))
    assert "<b>9479</b> kW" in shown  # 0.0763 × 80 000 + 3374.3


def test_an_absurd_remedy_is_folded_away():
    usual, _mark, far = panel(build()).partition('id="far-levers"')
    assert 'id="lever-size"' in far
    assert 'id="lever-size"' not in usual


def test_the_stages_lead_from_the_ship_as_built_to_the_result():
    device = {"kind": "propulsion_device", "name": "Foil", "power_kw": 100, "availability": 1}
    cases = [build(speed=TRIAL), build(speed=TRIAL, technologies=[device])]
    cases.append(changed(cases[1], {"main_engines.0.limited_mcr_kw": 7000}))
    cases.append(cases[2] | {"supposed": {"sfc_g_kwh": 160}})
    found = stages(variants_of(cases[3]))
    assert [each.value for each in found] == pytest.approx([tonmile.calculate(each).attained for each in cases])
    assert [ENGLISH.text(each) for each in found[1].labels] == ["Foil"]
    assert stages(variants_of(cases[0])) == []


def test_a_stage_that_changes_only_by_rounding_shows_no_change():
    falls, _target = waterfall([Stage((), 4.0), Stage((), 4.0 + 1e-8)], None)
    assert (falls[1].value, falls[1].style) == (0, "credit")


def swept(case, **ends):
    variants = variants_of(case)
    inputs = sweeps.inputs(variants.case, variants.attained)
    return sweeps.Sweep(assess_case(case), [sweeps.span(inputs[key], *each) for key, each in ends.items()])


def test_a_sweep_of_two_inputs_and_its_edge():
    sweep = swept(build(), speed=(14, 22), size=(60_000, 100_000))
    for place, outcome in sweep.grid.items():
        knots, size = sweep.values(place)
        assert outcome.attained == pytest.approx(PLAIN_INDEX * 14 / knots * 80_000 / size)
    assert len(sweep.within.edges) > 8
    for place in sweep.within.edges.values():
        edge = sweep.point(place)
        assert 0.999 < edge.attained / edge.required <= 1
    assert "the speed, the power and the hull" in sweep_panel(sweep, ENGLISH)
    assert sum(str(row[-1:]).endswith("This is the edge.']") for row in sweep_rows(sweep, ENGLISH)) > 8


@pytest.mark.parametrize("name", EXAMPLES)
def test_every_input_of_every_example_can_be_drawn(name):
    variants = variants_of(EXAMPLES[name])
    for key in sweeps.inputs(variants.case, variants.attained):
        assert "<svg" in sweep_panel(swept(EXAMPLES[name], **{key: (None, None)}), ENGLISH)


@pytest.mark.parametrize(
    ("ends", "code"), [((15, 12), "empty_range"), ((12, 12.001), "empty_range"), ((12, 900), "out_of_range")]
)
def test_a_bad_range(ends, code):
    with pytest.raises(tonmile.CaseError) as error:
        swept(build(), speed=ends)
    assert error.value.problems[0].code == code


@pytest.mark.parametrize("supposed", [{"mcr_kw": 9800}, {"deadweight_t": 60_000}])
def test_a_supposition_does_not_meet_minimum_power(supposed):
    result = tonmile.calculate(build(index="eedi", phase=0, engine={"mcr_kw": 9000}, speed=TRIAL, supposed=supposed))
    assert (result.status, result.minimum_power) == ("conditional", "not_met")
    assert result.conditions


def test_supposing_an_engine_changes_nothing_but_suppositions():
    assert all(path.startswith("supposed.") for path in rooms(PASSING)["engine"].answer.outcome.changes)


def test_headroom_names_a_condition_that_it_would_bring():
    row = panel(EXAMPLES["ice-tanker"]).partition('id="room-size"')[2].partition("</div>")[0]
    assert "It rests on" in row


def test_the_shaded_region_ends_at_the_edge():
    sweep = swept(build(), speed=(14, 22), size=(60_000, 100_000))
    corners = [each for outline in outlines(sweep, sweep.within) for each in outline]
    assert len(corners) > 50
    assert all(sweep.within.has((round(100 * knots), round(size))) for knots, size in corners)


def test_a_supposed_shaft_generator_leaves_the_entered_speed_alone():
    """It takes 0.75 × 0.75 × 400 kW from the power at which the ship makes 14 knots."""
    outcome = variants_of(build()).outcome({"supposed.shaft_generator_kw": 400})
    assert all(path.startswith("supposed.") for path in outcome.changes)
    assert outcome.attained.v_ref == pytest.approx(14 * (1 - 225 / P_ME) ** (1 / 3))


@pytest.mark.parametrize(
    ("changes", "leads"),
    [
        ({"index": "eedi", "phase": 0, "engine": {"mcr_kw": 10_000}}, True),
        ({"index": "eedi", "phase": 0, "engine": {"mcr_kw": 10_000, "sfc_g_kwh": 120}}, False),
        ({"speed": {"method": "given", "knots": 20}}, False),
    ],
)
def test_headroom_leads_only_for_a_new_ship_that_passes_without_a_condition(changes, leads):
    html = panel(build(**{"speed": TRIAL, **changes}))
    assert (html.index('id="room-engine"') < html.index('class="limit"')) is leads


def test_the_smallest_gas_tank_names_the_missing_liquid_sfc():
    tanks = [tank("lng", 3000, 450), tank("diesel", 1000, 900)]
    case = build(
        engine={"sfc_g_kwh": None, "gas_mode": GAS_MODE}, speed={"method": "given", "knots": 16}, fuel_tanks=tanks
    )
    row = words(panel(case).partition('id="room-gas_tank"')[2].partition("</div>")[0])
    assert "Enter the SFC in liquid mode" in row


def test_a_sweep_gives_the_verdict_of_the_same_figures_entered():
    case = build(index="eedi", phase=1, engine={"mcr_kw": 9000}, speed=TRIAL)
    sweep = swept(case, engine=(7000, 14_000))
    for (kw,), point in sweep.grid.items():
        assert point.status == tonmile.calculate(changed(case, {"main_engines.0.mcr_kw": kw})).status, kw
    assert {point.status for point in sweep.grid.values()} == {"conditional", "complies", "exceeds"}
    # 0.0763 × 80 000 + 3374.3
    assert list(sweep.enough_power.edges.values()) == [(9479,)]
    assert all(each in sweep_panel(sweep, ENGLISH) for each in ("Minimum power", "region conditional"))
    verdicts = {row[0]: row[4] for row in sweep_rows(sweep, ENGLISH) if len(row) > 1}
    assert (verdicts[7000], verdicts[9479]) == ("Complies only if…", "Complies")


def test_the_line_of_minimum_power_slopes_with_the_size():
    sweep = swept(build(index="eedi", phase=1, speed=TRIAL), engine=(7000, 14_000), size=(60_000, 100_000))
    assert len(edges := sweep.enough_power.edges.values()) > 8
    assert all(0 <= kw - (0.0763 * size + 3374.3) < 1 for kw, size in edges)


def test_a_sweep_does_not_take_the_ships_own_what_if_as_entered():
    sweep = swept(build(speed=TRIAL, engine={"mcr_kw": 9000}, supposed={"sfc_g_kwh": 150}), size=(79_000, 81_000))
    assert {point.status for point in sweep.grid.values()} == {"conditional"}

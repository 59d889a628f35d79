"""What must hold for any ship."""

from copy import deepcopy
from math import exp, isfinite, log

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import tonmile
from tests.ships import (
    GAS_MODE,
    GENERATOR,
    HULL,
    MOTOR,
    REFERENCE_CASES,
    SPECIAL_SHIPS,
    TRIAL,
    auxiliary_engine,
    build,
    changed,
    exactly,
    main_engine,
    tank,
)
from tests.whole_cases import calculation_of
from tonmile.index.rules.attained.design import design_of
from tonmile.index.rules.attained.index import attained_at
from tonmile.index.rules.ship.limits import limits_of
from tonmile.schema.fields import entries
from tonmile.schema.labels import field_spec
from tonmile.working.running import Probe

quick = settings(derandomize=True, database=None, deadline=None, max_examples=150)
thorough = settings(quick, max_examples=600)

TYPES = list(field_spec("ship.type").choices)
FACTORS = st.floats(1.001, 1.5)
KNOWN = {name: each["case"] for name, each in REFERENCE_CASES.items()} | SPECIAL_SHIPS


@st.composite
def ships(draw):
    """An EEXI of any type that can be calculated, with its speed from a trial."""
    mcr = draw(st.floats(3000, 60_000))
    engine = {"mcr_kw": mcr, "sfc_g_kwh": draw(st.floats(140, 220))}
    top = draw(st.sampled_from([{}, GENERATOR, MOTOR]))
    limit = draw(st.sampled_from(["none", "overridable", "permanent"]))
    if limit == "overridable":
        engine["limited_mcr_kw"] = mcr * draw(st.floats(0.4, 1))
    elif limit == "permanent":
        top = {**top, "propulsion_limit_kw": mcr * draw(st.floats(0.4, 1))}
    if draw(st.booleans()):
        engine["gas_mode"] = GAS_MODE
        top = {**top, "fuel_tanks": [tank("lng", draw(st.floats(10, 3000))), tank("hfo", 1000)]}
    ship = {**HULL, "ice_class": draw(st.sampled_from([None, "IA", "IC"]))}
    return build(
        draw(st.sampled_from(TYPES)), draw(st.floats(500, 400_000)), ship=ship, engine=engine, speed=TRIAL, **top
    )


def attained(data, **engine):
    return tonmile.calculate({**data, "main_engines": [{**data["main_engines"][0], **engine}]}).attained


@quick
@given(ships(), FACTORS, st.sampled_from(["main_engines", "auxiliary_engines"]))
def test_more_sfc_never_lowers_the_index(data, factor, key):
    thirsty = deepcopy(data)
    thirsty[key][0]["sfc_g_kwh"] *= factor
    assert attained(thirsty) >= attained(data)


@quick
@given(ships(), st.floats(0.05, 0.95))
def test_splitting_an_engine_in_two_changes_nothing(data, share):
    (engine,) = data["main_engines"]

    def part(fraction):
        return {**engine, **{key: engine[key] * fraction for key in ("mcr_kw", "limited_mcr_kw") if key in engine}}

    # At the full rating, rounding could put the sum of the parts just below a permanent limit.
    if "propulsion_limit_kw" in data:
        data = {**data, "propulsion_limit_kw": data["propulsion_limit_kw"] * 0.999}
    whole = attained(data)
    assert tonmile.calculate({**data, "main_engines": [part(share), part(1 - share)]}).attained == exactly(whole)
    assert attained(data, **part(0.5), count=2) == exactly(whole)


@quick
@given(ships(), FACTORS)
def test_a_faster_trial_lowers_the_index_and_leaves_the_requirement(data, factor):
    slow, fast = (tonmile.calculate({**data, "speed": {**TRIAL, "knots": 15 * each}}) for each in (1, factor))
    assert fast.attained < slow.attained
    assert fast.required == slow.required


@quick
@given(ships(), FACTORS)
def test_speed_divides_the_index_where_no_factor_depends_on_it(data, factor):
    assume(data["ship"]["type"] not in ("roro_cargo", "roro_passenger", "general_cargo"))
    assert attained({**data, "speed": {**TRIAL, "knots": 15 * factor}}) == exactly(attained(data) / factor)


@quick
@given(ships(), FACTORS)
def test_capacity_divides_the_index_where_no_factor_depends_on_it(data, factor):
    # The tonnage grows with the deadweight, so that their ratio in f_c stays.
    ship = {**data["ship"], "ice_class": None}
    larger = {**ship, **{key: ship[key] * factor for key in ("deadweight_t", "gross_tonnage") if key in ship}}
    assert attained({**data, "ship": larger}) == exactly(attained({**data, "ship": ship}) / factor)


def reversed_rows(node):
    """Every list of rows the other way round. A matrix stays as it is."""
    if isinstance(node, dict):
        return {key: reversed_rows(value) for key, value in node.items()}
    if isinstance(node, list) and all(isinstance(row, dict) for row in node):
        return [reversed_rows(row) for row in reversed(node)]
    return node


@pytest.mark.parametrize("name", KNOWN)
def test_the_order_of_rows_is_irrelevant(name):
    first, second = tonmile.calculate(KNOWN[name]), tonmile.calculate(reversed_rows(KNOWN[name]))
    assert (second.attained, second.required) == (exactly(first.attained), first.required)


@quick
@given(ships(), st.permutations(range(3)))
def test_the_order_of_unlike_engines_is_irrelevant(data, order):
    rows = {
        "main_engines": [*data["main_engines"], main_engine(count=2), main_engine(mcr_kw=4000, fuel="methanol")],
        "auxiliary_engines": [auxiliary_engine(mcr_kw=500 * n, count=n, sfc_g_kwh=230 - 10 * n) for n in (1, 2, 3)],
    }
    shuffled = {key: [each[row] for row in order] for key, each in rows.items()}
    assert tonmile.calculate(data | shuffled).attained == exactly(tonmile.calculate(data | rows).attained)


@quick
@given(ships())
def test_a_limit_at_the_rating_changes_nothing_without_a_generator(data):
    data = {**data, "shaft_generators": [], "propulsion_limit_kw": None}
    mcr, free = data["main_engines"][0]["mcr_kw"], attained(data, limited_mcr_kw=None)
    rating = mcr + sum(motor["rated_consumption_kw"] for motor in data.get("shaft_motors", ()))
    assert attained(data, limited_mcr_kw=mcr) == exactly(free)
    assert attained({**data, "propulsion_limit_kw": rating}, limited_mcr_kw=None) == exactly(free)


@quick
@given(ships(), st.floats(0.4, 1))
def test_a_limit_never_raises_power_or_speed_and_leaves_p_ae_and_the_requirement(data, share):
    data = changed(data, {"propulsion_limit_kw": None, "main_engines.0.limited_mcr_kw": None})
    limit = {"main_engines.0.limited_mcr_kw": share * data["main_engines"][0]["mcr_kw"]}
    free, limited = tonmile.calculate(data), tonmile.calculate(changed(data, limit))
    assert all(limited.values[key] <= free.values[key] for key in ("p_me", "v_ref"))
    assert (limited.values["p_ae"], limited.required) == (free.values["p_ae"], free.required)


@quick
@given(ships(), st.sampled_from(["propulsion_device", "electrical_device"]), st.floats(0, 100), st.floats(0, 1))
def test_a_credit_never_raises_the_index(data, kind, power, availability):
    device = {"kind": kind, "power_kw": power, "availability": availability}
    assert attained({**data, "technologies": [device]}) <= attained(data)


@quick
@given(ships(), FACTORS, st.sampled_from(["f_i", "f_c", "f_l"]))
def test_a_capacity_factor_divides_the_index_and_the_weather_factor_leaves_it(data, factor, key):
    plain = attained({**data, "given": {key: 1}})
    assert attained({**data, "given": {key: factor, "f_w": 1 / factor}}) == exactly(plain / factor)


@quick
@given(ships())
def test_an_ice_class_never_raises_the_index(data):
    assert attained(data) <= attained(changed(data, {"ship.ice_class": None}))


@quick
@given(st.sampled_from(TYPES), st.floats(200, 400_000))
def test_a_later_phase_never_asks_less_of_the_same_line(name, dwt):
    # The ro-ro lines were raised at phase 2.
    phases = (2, 3) if name.startswith("roro") else range(4)
    values = [tonmile.calculate(build(name, dwt, index="eedi", phase=phase)).required for phase in phases]
    values = [value for value in values if value is not None]
    assert values == sorted(values, reverse=True)


@quick
@given(ships())
def test_recording_does_not_change_the_figure(data):
    case = calculation_of(data)
    assert attained_at(design_of(case, Probe()), limits_of(case), Probe()).value == exactly(attained(data))


@pytest.mark.parametrize("name", SPECIAL_SHIPS)
def test_a_special_ship_uses_every_input_and_needs_no_recording(name):
    result, case = tonmile.calculate(SPECIAL_SHIPS[name]), calculation_of(SPECIAL_SHIPS[name])
    assert [each.field for each in result.notices if each.code == "no_effect"] == []
    assert len({step.id for step in result.steps}) == len(result.steps)
    assert attained_at(design_of(case, Probe()), limits_of(case), Probe()).value == exactly(result.attained)


def in_range(spec):
    low, high = spec.limits
    if spec.kind == "integer":
        return st.integers(low, high)
    sizes = st.floats(log(low if low > 0 else 1e-6), log(high)).map(exp)
    signed = sizes | sizes.map(lambda size: -size) if low < 0 else sizes
    spread = signed.map(lambda value: min(max(value, low), high))
    return st.sampled_from([low, high]) | spread | st.floats(low, high)


@st.composite
def altered(draw, model, node):
    """The data with some of its numbers, matrices, flags and choices set anywhere within their declared limits."""
    node = dict(node)
    for key, (spec, inner, _default) in entries(model).items():
        if inner and isinstance(node.get(key), list):
            node[key] = [draw(altered(inner, row)) for row in node[key]]
        elif inner and key in node:
            node[key] = draw(altered(inner, node[key]))
        elif draw(st.integers(0, 4 if key in node else 19)) != 1:
            continue
        elif spec.kind in ("number", "integer"):
            node[key] = draw(in_range(spec))
        elif spec.kind == "matrix":
            rows, columns = draw(st.sampled_from([(1, 1), (25, 36), (25, 37), (25, 72), (26, 37), (26, 72), (60, 72)]))
            node[key] = [[draw(in_range(spec))] * columns] * rows
        elif spec.kind == "flag":
            node[key] = True
        elif spec.kind == "date":
            node[key] = draw(st.dates()).isoformat()
        elif spec.kind == "choice" and spec.choices:
            choice = draw(st.sampled_from(list(spec.choices)))
            node[key] = int(choice) if key == "phase" else choice
    return node


def is_sound(data):
    """Either a finite result or named problems, and every message can be written."""
    try:
        result = tonmile.calculate(data)
    except tonmile.CaseError as error:
        return bool(str(error)) and all(each.code and each.message for each in error.problems)
    if result.status == "out_of_scope":
        return (result.attained, result.required, result.compliant, result.steps) == (None, None, None, ())
    return (
        result.attained >= 0
        and len({step.id for step in result.steps}) == len(result.steps)
        and all(isfinite(step.value) for step in result.steps)
        and all("{" not in notice.message for notice in result.notices)
        and result.compliant
        == (None if result.required is None or result.conditions else result.attained <= result.required)
    )


BASES = st.sampled_from(list(KNOWN.values())) | ships()


@thorough
@given(BASES.flatmap(lambda data: altered(tonmile.Case, data)))
def test_any_input_in_range_gives_a_finite_result_or_a_case_error(data):
    assert is_sound(data)


JSON = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | st.text(max_size=12),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.text(max_size=6), inner, max_size=3),
    max_leaves=5,
)


@pytest.mark.parametrize("part", [None, "ship", "speed"])
@quick
@given(data=st.data(), value=JSON)
def test_any_json_in_any_field_gives_a_result_or_a_case_error(part, data, value):
    case = build()
    model = entries(tonmile.Case)[part].inner if part else tonmile.Case
    (case[part] if part else case)[data.draw(st.sampled_from(list(entries(model))))] = value
    assert is_sound(case)

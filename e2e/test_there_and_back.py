"""Methods, indices, types, limits and what-ifs are changed and changed back. No figure ever leaves its power."""

from dataclasses import dataclass, field, replace
from itertools import permutations
from random import Random

import pytest

from e2e.browser import App

STEPS = 20
LIMIT = "main_engines.0.limited_mcr_kw"
PLANT = {"ship.deadweight_t": "115000", "main_engines.0.mcr_kw": "14280", "main_engines.0.sfc_g_kwh": "172"}


def table(key, *points):
    return {
        f"{key}.{row}.{cell}": str(value)
        for row, each in enumerate(points)
        for cell, value in zip(("knots", "power_kw"), each, strict=True)
    }


# No two methods have a figure in common.
FIGURES = {
    "trial": {"knots": "15.6", "power_kw": "12850"},
    "in_service": {"knots": "13.2", "power_kw": "7900"},
    "design_draught_trial": {"knots": "15.1", "power_kw": "11000", "deadweight_t": "100000"},
    "given": {"knots": "14"},
    "statistical": {},
    "curve": table("points", (11, 4000), (16, 14_000)),
    "in_service_curve": table("points", (10.5, 4100), (15.5, 14_100)),
    "model_and_trial": table("points", (11.4, 4200), (16.4, 14_200)),
}
ONLY_EEXI = ("in_service", "design_draught_trial", "statistical", "in_service_curve")
WHAT_IFS = {"mcr_kw": "13000", "sfc_g_kwh": "160", "deadweight_t": "120000", "shaft_generator_kw": "600"}


def put(app, values):
    """Each figure is answered before the next is typed, as it is for a person."""
    for path, value in values.items():
        control = app.field(path)
        if control.evaluate("control => control.tagName") == "SELECT":
            control.select_option(value)
        elif control.input_value() != value:
            control.fill(value)
            control.blur()
        app.ready()


def begin(app):
    put(app, {"ship.type": "tanker", "stage": "preliminary", **PLANT, "auxiliary_engines.0.sfc_g_kwh": "215"})


def type_speed(app, method):
    put(app, {"speed.method": method, **{f"speed.{key}": text for key, text in FIGURES[method].items()}})


def result(app):
    figure = app.ready().figure()
    return figure and (pytest.approx(figure, rel=1e-9), app.text("#verdict"))


def test_every_pair_of_methods(app):
    begin(app)
    first = {}
    for method in FIGURES:
        type_speed(app, method)
        first[method] = app.figure()
    # 15.6 kn at 12 850 kW is 14.68 kn at 10 710 kW.
    assert (first["trial"], len(set(first.values()))) == (pytest.approx(3.75, abs=0.005), len(FIGURES))
    for pair in permutations(FIGURES, 2):
        for method in pair:
            put(app, {"speed.method": method})
            assert app.figure() == first[method], pair


@dataclass(frozen=True)
class Ship:
    """What the user has entered. `given_under` is the limit that was in force when the approved speed was typed."""

    index: str = "eexi"
    type: str = "tanker"
    limit: str = ""
    method: str = "trial"
    what_if: str = ""
    typed: frozenset = field(default=frozenset({"trial"}))
    given_under: str = ""

    def allows(self, method):
        return not (self.index == "eedi" and method in ONLY_EEXI) and not (
            method == "design_draught_trial" and self.type == "combination_carrier"
        )


def suppose(app, key):
    if app.page.is_visible("#remove-what-ifs"):
        app.page.click("#remove-what-ifs")
    if key:
        if app.ready().add("supposed").field(path := f"supposed.{key}").is_hidden():
            app.add(path)
        put(app, {path: WHAT_IFS[key]})


def afresh(app, ship):
    """The same figures in a new form, by the shortest way."""
    begin(app.act("new").ready())
    put(app, {LIMIT: ship.given_under if ship.method == "given" else ship.limit})
    type_speed(app, ship.method)
    put(
        app,
        {
            LIMIT: ship.limit,
            "ship.type": ship.type,
            "index": ship.index,
            **({"phase": "2"} if ship.index == "eedi" else {}),
        },
    )
    suppose(app, ship.what_if)
    return result(app)


def change(app, ship, key, value):
    if key == "what_if":
        suppose(app, value)
    elif key == "method" and value not in ship.typed:
        type_speed(app, value)
        under = ship.limit if ship.index == "eexi" else ""
        ship = replace(ship, typed=ship.typed | {value}, **({"given_under": under} if value == "given" else {}))
    else:
        put(app, {{"type": "ship.type", "limit": LIMIT, "method": "speed.method"}.get(key, key): value})
        put(app, {"phase": "2"} if value == "eedi" else {})
    return replace(ship, **{key: value})


def moves(ship):
    found = {
        "index": ["eedi", "eexi"],
        "type": ["tanker", "bulk_carrier", "combination_carrier"],
        "limit": ["", "11000", "9000", "7500"] if ship.index == "eexi" else [],
        "method": list(filter(ship.allows, (*FIGURES, "given", "given"))),
        "what_if": ["", *WHAT_IFS],
    }
    return [(key, value) for key, values in found.items() for value in values if value != getattr(ship, key)]


@pytest.mark.parametrize("seed", [1, 2])
def test_the_result_is_always_that_of_the_same_figures_typed_afresh(app, new_context, site, seed):
    random, fresh, ship, results = Random(seed), App(new_context(), site).ready(), Ship(), []
    begin(app)
    type_speed(app, ship.method)
    while len(results) < STEPS:
        (key, value), before, then = random.choice(moves(ship)), ship, result(app)
        ship = change(app, ship, key, value)
        results.append(result(app))
        assert results[-1] == afresh(fresh, ship), (len(results), ship)
        if random.random() < 0.4 and (key, getattr(before, key)) in moves(ship):
            ship = change(app, ship, key, getattr(before, key))
            assert result(app) == then, (len(results), ship)
    assert sum(map(bool, results)) > STEPS / 2


def test_a_speed_that_is_retyped_without_its_limit_is_asked_about_when_the_limit_returns(app):
    begin(app)
    app.enter({LIMIT: "10200", "speed.method": "given", "speed.knots": "13.2"})
    app.page.get_by_role("button", name="13.2 kn is the speed at 8466 kW").first.click()
    assert "Confirm the power" not in app.ready().text("#answer")
    app.enter({LIMIT: ""}).enter({"speed.knots": "14.6"}).enter({LIMIT: "10200"})
    assert "the power that the speed belongs to" in app.text("#answer")
    app.enter({LIMIT: "10400"}).page.get_by_role("button", name="Use the cube law").first.click()
    assert "the power that the speed belongs to" in app.ready().text("#answer")

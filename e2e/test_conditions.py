"""What a pass rests on, in the page."""

import json

import pytest

from tests.ships import build
from tests.test_every_surface import CASE, ROW
from tests.test_stored import STORED

TRAPS = STORED.parent / "traps"
# 137 g/kWh of diesel is an efficiency of 61.5 %: unheard of, but not impossible.
THRIFTY = build(index="eedi", phase=1, engine={"sfc_g_kwh": 137}, speed=CASE["speed"])
DESIGN_DRAUGHT = {"method": "design_draught_trial", "knots": 15.2, "power_kw": 8940, "deadweight_t": 70_000}


def trap(name):
    return json.loads((TRAPS / f"{name}.json").read_bytes())["case"]


def codes(app):
    return app.page.eval_on_selector_all("#conditions li", "all => all.map((each) => each.dataset.code)")


def confirm(app, source):
    app.page.click("#conditions [data-action=accept]:text('Confirm')")
    app.ready().page.keyboard.type(source)
    return app.ready()


def test_a_condition_is_confirmed_with_a_source_and_lapses_with_its_figure(app, tmp_path):
    app.open_case(THRIFTY)
    assert (app.text("#verdict"), codes(app)) == ("Complies only if…", ["implausible_efficiency"])
    assert app.accessibility_faults() == []
    assert codes(confirm(app, "")) == ["implausible_efficiency"]
    app.enter({"confirmations.0.source": "Shop test 4711"})
    assert (app.text("#verdict"), codes(app)) == ("Complies", [])
    assert "Shop test 4711" in app.text("#answer")
    paper = app.tab("documents").download("paper", tmp_path, name="technical-file.html")
    assert "Shop test 4711" in paper.read_text(encoding="utf-8")
    assert codes(app.tab("index").enter({"main_engines.0.sfc_g_kwh": "136"})) == ["implausible_efficiency"]


def test_what_is_impossible_has_no_button_to_confirm_it(app):
    assert "implausible_efficiency" in codes(app.open_case(trap("methanol-at-diesel-sfc")))
    assert "Confirm" not in app.text("#conditions [data-code=implausible_efficiency]")


def test_the_other_reading_is_one_click_away(app):
    assert "reading" in codes(app.open_case(trap("cruise-limited-motors")))
    assert "10.59" in app.text("#switches")
    app.page.click("#switches [data-action=accept]")
    assert app.ready().figure() == pytest.approx(10.59, abs=0.005)
    assert app.page.get_attribute(".headline", "data-status") == "exceeds"


def test_minimum_power_is_cleared_only_by_a_whole_document(app):
    # Level 1 asks 0.0763 * 80 000 + 3374.3 = 9478.3 kW, which is shown rounded up.
    app.open_case(build(index="eedi", phase=1, engine={"mcr_kw": 9000}, speed={"method": "given", "knots": 14}))
    assert codes(app) == ["minimum_power"]
    assert "9479" in app.text("#minimum-power")
    for key, text in (("number", "R-12"), ("issuer", "Test tank"), ("date", "2024-05-01")):
        assert codes(app) == ["minimum_power"]
        app.page.get_by_role("button", name="Enter the report…").click()
        assert app.ready().page.evaluate("document.activeElement.name") == f"sources.0.{key}"
        app.enter({f"sources.0.{key}": text})
    assert (codes(app), app.page.get_attribute("#minimum-power", "data-power")) == ([], "level_2")
    assert app.open_link(app.link()).text("#verdict") == "Complies"
    app.add("propulsion_limit_kw").enter({"propulsion_limit_kw": "8000"}).page.locator(".messages .offer").first.click()
    assert "is for 9000 kW" in app.ready().text("#conditions")


@pytest.mark.parametrize("change", [{"index": "eedi"}, {"ship.type": "combination_carrier"}])
def test_a_trial_that_no_longer_applies_does_not_become_an_approved_speed(app, change):
    assert app.open_case(build(index="eexi", speed=DESIGN_DRAUGHT)).figure()
    app.enter(change)
    assert app.page.locator("#verdict").count() == 0
    assert "Source of the speed" in app.text("#answer")


def test_a_given_speed_stays_when_the_index_changes(app):
    app.enter({"index": "eedi", "ship.type": "tanker", "ship.deadweight_t": "50000", "main_engines.0.mcr_kw": "9000"})
    app.enter({"speed.knots": "14.5"}).enter({"index": "eexi"})
    assert [app.field(path).input_value() for path in ("speed.method", "speed.knots")] == ["given", "14.5"]
    assert app.field("guidelines").input_value() == "MEPC.350(78)"


def test_a_fleet_row_shows_its_condition(app, tmp_path):
    (tmp_path / "list.csv").write_text("\n".join(ROW))
    app.open_fleet(tmp_path / "list.csv")
    assert app.text("#ships-table td.status") == "Complies only if…"
    assert app.text("#ships-table td.notices").startswith("Rests on: ")
    assert all(each in app.export(tmp_path).read_text(encoding="utf-8") for each in ("Complies only if…", "Rests on:"))
    app.page.select_option("#only-verdict", "complies")
    assert app.page.locator("#ships-table td.status").count() == 0


def test_a_speed_that_is_retyped_after_an_estimate_is_asked_about(app):
    speed = {"method": "given", "knots": 12.6, "at_power_kw": 6640, "extrapolate": True}
    assert app.open_case(build(engine={"limited_mcr_kw": 9600}, speed=speed)).figure()
    app.enter({"speed.knots": "13.1"})
    assert app.figure() is None
    app.page.locator("#form .offer", has_text="13.1 kn is the speed at 7968 kW").click()
    assert "13.1 kn" in app.ready().text(".key-steps")


def test_a_kept_ship_shows_her_condition_in_the_register(register):
    app = register.open_case(THRIFTY).enter({"ship.name": "Thrifty"}).ships()
    assert (app.shown("status"), app.shown("notices")[0][:9]) == (["Complies only if…"], "Rests on:")

"""A ship's views: each shows its own job, and works whatever is wrong in another."""

import pytest

from e2e.browser import PHONE, App
from tests.ships import EXAMPLES, changed

YEAR = {
    "start": "2025-01-01",
    "end": "2025-12-31",
    "distance_nm": 50000,
    "fuels": [{"fuel": "hfo", "consumed_t": 9000}],
}
USE = {"entered": "2026-03-04T15:00", "released": "2026-03-04T14:20", "reason": "weather"}
SHIP = changed(EXAMPLES["retrofit"], {"operation": {"periods": [YEAR]}, "reserve_record": [USE]})
OF_EACH_VIEW = {
    "overview": "approved.eexi",
    "index": "main_engines.0.mcr_kw",
    "documents": "technical_file.drawing_number",
    "review": "claimed.attained",
    "operation": "operation.periods.0.distance_nm",
}


def test_each_view_shows_its_own_fields(app):
    app.open_case(SHIP)
    for view in OF_EACH_VIEW:
        shown = {each for each, path in OF_EACH_VIEW.items() if app.tab(view).field(path).is_visible()}
        assert shown == ({"review", "index"} if view == "review" else {view})
        assert app.page.url.endswith(f"/{view}")


@pytest.mark.parametrize("slipped", OF_EACH_VIEW)
def test_a_slip_in_one_view_leaves_the_others_working(app, slipped):
    path = "technical_file.date" if slipped == "documents" else OF_EACH_VIEW[slipped]
    app.open_case(SHIP).tab(slipped).enter({path: "soon"})
    assert app.field(path).get_attribute("aria-invalid") == "true"
    assert "2026-03-04" in app.tab("overrides").text("#panel")
    assert (app.tab("index").figure() is None) == (slipped == "index")
    assert (app.tab("operation").page.locator("#answer .headline").count() == 0) == (slipped == "operation")
    assert app.tab("overview").page.locator("#panel .standing").count() >= 2


def test_the_overview_says_where_she_stands_and_what_is_due(register):
    app = register.open_case(SHIP).tab("overview").enter({"approved.eexi": "3.49"})
    text = app.text("#panel")
    assert all(each in text for each in ("Approved", "3.49", "Rated E", "by 2026-04-30", "Notify the flag"))
    app.page.fill("#own-header", "Pool")
    app.act("add-column").page.keyboard.type("Atlantic")
    assert (app.ships().shown("own"), app.shown("status")) == (["Atlantic"], ["Approved"])
    assert app.act("column-set", set="operation").shown("cii_by") == ["2026-04-30"]
    assert "Corrective plan for 2025" in app.shown("cii_due")[0]


def test_she_reopens_on_the_view_last_used(new_context, site):
    context = new_context()
    app = App(context, site).ready().example("retrofit").enter({"ship.name": "Mine"}).tab("documents").saved()
    assert app.ships().open_ship("Mine").page.get_attribute("#ship-view", "data-view") == "documents"
    assert App(context, site).ready().page.get_attribute("#ship-view", "data-view") == "documents"


def test_her_two_indices_share_her_particulars_and_no_speed_or_limit(register):
    app = register.example("limited-engine").enter({"ship.name": "Both"})
    before = app.figure()
    app.act("add-index").ready()
    assert (app.field("index").input_value(), app.figure()) == ("eedi", None)
    app.enter({"speed.method": "given", "speed.knots": "15", "ship.deadweight_t": "120000"})
    app.page.select_option("#calculation", label="EEXI")
    assert (app.ready().field("ship.deadweight_t").input_value(), app.figure() < before) == ("120000", True)
    assert (app.ships().shown(), app.shown("index"), len(app.shown("eedi"))) == (["Both"], ["EEXI"], 1)
    app.open_ship("Both").act("delete-calculation").ships()
    assert (app.shown("index"), app.text("#bin-count")) == (["EEDI"], "(1)")


def test_a_link_to_a_field_of_another_view_leads_there(app):
    app.example("bulk-carrier").tab("documents").page.click("#gaps-technical-file summary")
    app.page.click("#gaps-technical-file [data-field='technical_file.drawing_number']")
    assert app.page.locator('[name="technical_file.drawing_number"]:focus').count() == 1
    app.tab("index").enter({"main_engines.0.mcr_kw": ""}).tab("documents").page.click("#answer [data-field]")
    assert app.page.locator('[name="main_engines.0.mcr_kw"]:focus').count() == 1


@pytest.mark.parametrize(("scheme", "size"), [("light", None), ("dark", PHONE)])
def test_accessibility(app, scheme, size):
    app.page.emulate_media(color_scheme=scheme)
    app.page.set_viewport_size(size or app.page.viewport_size)
    assert app.open_case(SHIP).tab("overview").accessibility_faults() == []
    assert app.page.evaluate("document.documentElement.scrollWidth <= innerWidth")


def test_her_row_never_opens_her_variant_and_a_second_copy_says_so(register):
    app = register.open_case(SHIP).enter({"ship.name": "Mine", "ship.imo_number": "9074729"})
    app.tab("compare").act("keep-version").ready().ships().open_ship("Variant 1").tab("working")
    assert (app.ships().open_ship("Mine").text("#ship-standing"), app.page.url.endswith("/working")) == ("", True)
    assert app.page.is_hidden("#twin")
    assert app.open_case(changed(SHIP, {"ship.imo_number": "9074729"})).text("#twin a") == "Mine"


def test_undo_goes_to_the_view_that_it_changes(app):
    app.open_case(SHIP).enter({"main_engines.0.mcr_kw": "10300"}).tab("operation").act("undo").ready()
    assert app.field("main_engines.0.mcr_kw").is_visible()
    assert app.field("main_engines.0.mcr_kw").input_value() == "10200"

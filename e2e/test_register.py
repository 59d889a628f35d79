"""The register as a place: what it keeps of a list, its addresses, and what leaves it on paper or in a file."""

import re
from datetime import datetime

import openpyxl
import pytest

from e2e.browser import PHONE, App
from e2e.test_lists import correct, exported, open_lines
from tests.fleet.lists import FLEETS, HEAD
from tests.ships import PLAIN_INDEX, build
from tonmile.formats.links import make_link

OWN = "Name,IMO,Type,DWT,MCR,limited_mcr_kw,Manager"
ALPHA, BETA = "Alpha,9074729,tanker,50000,9000,,North", "Beta,9176187,bulker,76500,10200,8000,South"


def test_a_screening_is_kept_with_its_corrections_apart_from_the_ships(new_context, site, tmp_path):
    app = open_lines(App(new_context(), site), tmp_path, OWN.replace("DWT", "Size"), ALPHA, BETA)
    before = correct(app, 4, "deadweight_t").act("keep-screening").shown("attained")
    app.open_ship("Alpha").ready().page.go_back()
    app.fleet_ready().page.reload()
    assert (app.fleet_ready().shown("attained"), app.shown("own")) == (before, ["North", "South"])
    assert app.select("Beta").act("import-selected").imported().shown() == ["Beta"]
    app.page.select_option("#only-list", index=1)
    for power in ("8000", "7000"):
        figure = app.fleet_ready().open_ship("Alpha").ready().enter({"main_engines.0.mcr_kw": power}).figure()
        app.page.go_back()
    assert (app.fleet_ready().shown("attained"), app.ships().shown()) == (before, ["Alpha", "Beta"])
    assert (app.shown("attained")[0], app.shown("own")) == (f"{figure:.3f}", ["North", "South"])


def test_own_columns_sort_and_export_as_dates_and_numbers(new_context, site, tmp_path):
    head, rows = (
        f"{HEAD},Docked,Crew share,Remarks,Remarks",
        ("13/02/2024,10.5,a,b", "25/01/2025,9.25,c,d", "30/11/2023,9.3,e,f"),
    )
    lines = (f"{name},tanker,50000,9000,{cells}" for name, cells in zip("ABC", rows, strict=True))
    app = open_lines(App(new_context(), site), tmp_path, head, *lines).import_list()
    assert [app.act("sort", key=f"own {key}").shown() for key in ("Crew share", "Docked")] == [list("BCA"), list("CAB")]
    headers, first, *_others = openpyxl.load_workbook(app.export(tmp_path, "xlsx")).active.values
    assert dict(zip(headers[-4:], first[-4:], strict=True)) == {
        "Docked": datetime(2023, 11, 30),
        "Crew share": 9.3,
        "Remarks": "e",
        "Remarks (2)": "f",
    }


def test_an_approved_figure_is_shown_as_approved_and_an_estimate_is_not_red(register, tmp_path):
    lines = ("Approved,tanker,50000,9000,4.5", "Too high,tanker,50000,9000,5.9", "Estimated,tanker,50000,9000,")
    app = open_lines(register, tmp_path, f"{HEAD},Attained EEXI", *lines)
    for _as_a_list_and_as_ships in range(2):
        # The required EEXI is 0.8 × 1218.8 × 50000^-0.488 = 4.965.
        assert app.shown("status") == ["Approved", "Approved, but too high", "Too high, by estimate"]
        assert (app.shown("approved"), app.shown("attained")[0][0]) == (["4.500", "5.900", ""], "≈")
        assert app.page.locator("#ships [data-status=exceeds]").count() == 0
        if app.page.is_visible("#import-list"):
            app.import_list()


def test_a_managers_list_makes_ships_without_an_engine(new_context, site, tmp_path):
    app = open_lines(App(new_context(), site), tmp_path, "Name,Type,DWT", "Alpha,tanker,50000").import_list()
    assert app.shown("status") == ["No index entered"]
    app.open_ship("Alpha").tab("operation")
    assert app.field("main_engines.0.mcr_kw").is_hidden()
    app.enter({"operation.periods.0.distance_nm": "40000", "operation.periods.0.fuels.0.consumed_t": "4000"}).ships()
    # 4000 t × 3.114 over 50000 t × 40000 nm.
    assert (app.shown("cii_attained"), app.shown("wrong")) == (["6.228"], [])
    assert app.accessibility_faults() == []


def test_both_limits_are_shown_and_the_export_is_what_is_on_screen(register, tmp_path):
    app = open_lines(register, tmp_path, OWN, ALPHA, BETA)
    app.page.fill("#ships-search", "south")
    (row,) = exported(app, tmp_path)
    assert (row["Name"], row["Index"], row["Manager"], row["Verdict"]) == (
        "Beta",
        "EEXI",
        "South",
        "Too high, by estimate",
    )
    assert 0 < float(row["Highest limit that complies, kW"]) < float(row["Fitted limit, kW"]) == 8000
    assert openpyxl.load_workbook(app.export(tmp_path, "xlsx")).active.max_row == 2


def test_groups(register, tmp_path):
    app = open_lines(register, tmp_path, OWN, ALPHA, BETA, ALPHA.replace("Alpha,9074729", "Gamma,"))
    app.page.select_option("#group-by", "own Manager")
    assert app.page.locator("#ships-table .group").all_text_contents() == ["North (2)", "South (1)"]
    assert app.shown() == ["Alpha", "Gamma", "Beta"]


def test_all_ships_are_printed(register, tmp_path):
    app = open_lines(register, tmp_path, HEAD, *(f"Ship {n},tanker,{40_000 + n},9000" for n in range(150)))
    app.page.evaluate("dispatchEvent(new Event('beforeprint'))")
    app.page.emulate_media(media="print")
    assert len(re.findall(r"Ship \d+", app.text("#ships"))) == 150
    app.page.evaluate("dispatchEvent(new Event('afterprint'))")


def test_back_and_forward_through_every_view(new_context, site):
    def where():
        if app.page.is_visible("#ships"):
            return "bin" if app.fleet_ready().page.is_visible("#bin") else "ships"
        return app.ready().text("#ship-name"), app.page.get_attribute("#ship-view", "data-tab")

    app = App(new_context(), site + make_link(build(ship={"name": "Linked"})))
    trail = [where()]
    for move in (
        *(lambda tab=tab: app.tab(tab) for tab in ("working", "comply", "compare", "documents", "index")),
        lambda: app.open_fleet(FLEETS / "clean.csv"),
        lambda: app.open_ship("Golondrina").ready().enter({"ship.name": "Edited"}),
        app.ships,
        lambda: app.page.click("a[href='#ships/bin']"),
        lambda: app.example("wind"),
    ):
        move()
        trail.append(where())
    assert len(set(trail)) == 9
    for way, places in ((app.page.go_back, trail[-2::-1]), (app.page.go_forward, trail[1:])):
        for expected in places:
            way()
            assert where() == expected
        app.page.reload()
        assert where() == places[-1]
    assert app.errors == []


def test_another_browser_s_address_says_so(app, site):
    app.page.evaluate("location.hash = '#ship/elsewhere'")
    assert "not kept in this browser" in app.fleet_ready().text("#banners")


def test_a_link_and_a_list_go_on_after_a_cut_download(new_context, site):
    context = new_context(service_workers="block")
    context.route("**/wasm-*.bin", lambda route: route.abort())
    app = App(context, site + make_link(build())).ready("failed")
    context.unroute_all()
    app.page.get_by_role("button", name="Try again").click()
    app.page.wait_for_selector("#verdict")
    assert app.figure() == pytest.approx(PLAIN_INDEX)

    app.open_fleet(FLEETS / "clean.csv").page.workers[0].evaluate("setTimeout(() => { throw new RangeError() })")
    app.page.click("#engine-failed button")
    assert app.open_ship("Golondrina").ready().figure() > 0


def test_an_error_goes_with_its_cause_and_a_phone_shows_it(app):
    app.page.set_viewport_size(PHONE)
    app.act("share").page.wait_for_selector("#banner-request")
    app.field("speed.method").scroll_into_view_if_needed()
    assert 0 <= app.page.locator("#banner-request").bounding_box()["y"] < PHONE["height"]
    assert app.enter({"ship.type": "tanker"}).page.locator("#banner-request").count() == 0


def test_another_language_keeps_the_margin_and_the_search(register):
    app = register.open_fleet(FLEETS / "clean.csv").import_list()
    app.open_ship("Golondrina").tab("comply").page.fill("#margin", "2")
    app.ships().page.fill("#ships-search", "penas")
    assert app.act("language").fleet_ready().shown() == ["Cabo Peñas"]
    assert app.page.input_value("#margin") == "2"


@pytest.mark.parametrize(("scheme", "size"), [("light", None), ("dark", PHONE)])
def test_accessibility(register, scheme, size):
    register.page.emulate_media(color_scheme=scheme)
    register.page.set_viewport_size(size or register.page.viewport_size)
    assert register.accessibility_faults() == []
    app = register.example("wind").tab("compare").act("keep-version").open_fleet(FLEETS / "bad-rows.csv")
    app.page.select_option("#group-by", "type")
    app.select("Good").page.click("#overview summary")
    app.page.wait_for_selector("#overview svg")
    assert app.accessibility_faults() == []
    app.page.click("#overview summary")
    assert app.act("choose-list").fleet_ready().accessibility_faults() == []


def test_the_page_opens_at_the_register_without_an_error(new_context, site):
    app = App(new_context(), f"{site}#ships").ready()
    app.page.reload()
    assert app.ready().page.is_visible("#list-paste")
    assert app.errors == []

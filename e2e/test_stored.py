"""Saved ships of every release must always open whole."""

import json

import pytest

from e2e.browser import App
from tests.index.rules.verdict.test_traps import TRAPS
from tests.ships import changed
from tests.test_stored import CASE_FILES, LINKS, STORED
from tonmile import calculate
from tonmile.case.files import read_case

ENTRIES = json.loads((STORED / "local-storage.json").read_bytes())


def assert_opens_whole(app):
    app.ships().open_ship("A medio hacer")
    typed = [app.field(path).input_value() for path in ("ship.deadweight_t", "main_engines.0.mcr_kw")]
    assert typed == ["81 2", "9,93 MW"]
    assert app.field("main_engines.0.gas_mode.fuel").is_visible()
    assert app.enter({"ship.type": "tanker"}).field("ship.chemical_tanker").is_checked()
    assert app.ships().open_ship("Kamsarmax LNG").ready().figure() == pytest.approx(3.60772579, rel=1e-6)


def store(app, entries):
    app.page.evaluate("entries => Object.assign(localStorage, entries)", entries)
    app.page.reload()
    return app


def test_the_first_release_s_store_is_moved_once_and_left_in_place(new_context, site):
    version = (
        ENTRIES["tonmile:ship:dualfuel"].replace("Kamsarmax LNG", "Kamsarmax LNG (version 1)").replace("dualfuel", "v")
    )
    entries = {**ENTRIES, "tonmile:ship:v": version}
    app = store(App(new_context(), site), entries)
    assert_opens_whole(app)
    assert app.saved().page.evaluate("({ ...localStorage })") == entries
    app.ships().select("A medio hacer").act("delete").page.click("a[href='#ships/bin']")
    app.act("ask-to-empty").act("empty-bin").ships().page.reload()
    assert app.fleet_ready().shown() == ["Kamsarmax LNG", "version 1"]


def test_exported_ships(new_context, site):
    assert_opens_whole(App(new_context(), site).open_file(STORED / "ships.tonmile-ships.json"))


def test_a_backup(new_context, site):
    app = App(new_context(), site).open_fleet(STORED / "backup-2.tonmile-ships.json")
    assert app.shown() == ["Gamma", "Aframax", "Variant 1", "Alpha"]
    assert (app.shown("own"), app.text("#bin-count")) == (["West", "", "", "North"], "(1)")
    assert (app.shown("size")[0], app.shown("fitted_limit_kw")[1:3]) == ("41\u202f000", ["8600", ""])
    assert app.open_ship("Aframax").tab("compare").text("#compared a") == "Variant 1"


INTO_THE_DATABASE = """({ version, ships }) => new Promise((done) => {
    const opening = indexedDB.open("tonmile", version);
    opening.onsuccess = () => {
        const writing = opening.result.transaction("ships", "readwrite");
        for (const record of ships) writing.objectStore("ships").put(record);
        writing.oncomplete = () => done(opening.result.close());
    };
})"""


@pytest.mark.parametrize("source", ["backup-0.3.tonmile-ships.json", "indexed-db-0.3.json"])
def test_logs_claims_revisions_and_the_letterhead(new_context, site, source):
    app = App(new_context(), site).ready()
    if source.startswith("backup"):
        app.open_fleet(STORED / source)
    else:
        app.page.evaluate(INTO_THE_DATABASE, json.loads((STORED / source).read_bytes()))
        app.page.reload()
    assert app.ready().ships().shown("rating") == ["C · 2025", "C · 2026 to date"]
    assert app.open_ship("Panamax 2011").ready().figure() == pytest.approx(3.497, abs=5e-4)
    assert app.tab("check").field("claimed.p_me").input_value() == "5,561"
    assert "2026-03-04" in app.tab("reserve").text("#panel")
    assert "The ship has changed since" in app.tab("papers").text("#panel")
    assert app.act("letterhead").page.input_value("#letterhead-firm") == "Example Marine"


def test_every_stored_link_and_file_opens(app):
    for name, each in LINKS.items():
        assert app.open_link(each["link"]).figure() == pytest.approx(calculate(each["inputs"]).attained), name
    for name in CASE_FILES:
        expected = calculate(read_case((STORED / name).read_bytes())).attained
        assert app.act("new").open_file(STORED / name).figure() == pytest.approx(expected), name


def test_a_case_that_was_extrapolated_unasked_opens_whole_and_asks(app):
    case = changed(
        TRAPS["lng-electric-limit-equal-to-rating"]["case"], {"speed.points.3": {"knots": 18.6, "power_kw": 20_300}}
    )
    assert (app.open_case(case).figure(), app.field("speed.points.3.knots").input_value()) == (None, "18.6")
    app.page.get_by_role("button", name="Extrapolate, as an estimate").click()
    assert app.ready().figure() == pytest.approx(calculate(changed(case, {"speed.extrapolate": True})).attained)

"""Saved ships of every release must always open whole."""

import json
import re

import pytest

from e2e.browser import App
from e2e.test_keeping import FILL
from e2e.test_lists import exported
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
    assert app.shown() == ["Gamma", "Alpha", "Aframax", "Variant 1"]
    assert (app.shown("own"), app.text("#bin-count")) == (["West", "North", "", ""], "(1)")
    assert (app.shown("size")[0], app.shown("fitted_limit_kw")[2:]) == ("41\u202f000", ["8600", ""])
    assert app.open_ship("Aframax").tab("compare").text("#compared a") == "Variant 1"


# It fills the database before the page's scripts open it. `put` may be made to fail afterwards.
AS_RELEASE_0_3 = """({ version, ships, lists = [] }) => new Promise((done) => {
    const opening = indexedDB.open("tonmile", version);
    opening.onupgradeneeded = () => {
        const bytes = (text) => Uint8Array.from(atob(text), (each) => each.charCodeAt(0)).buffer;
        for (const [name, records] of Object.entries({ ships, lists })) {
            const store = opening.result.createObjectStore(name, { keyPath: "id" });
            for (const each of records) store.put(each.source ? { ...each, source: bytes(each.source) } : each);
        }
    };
    opening.onsuccess = () => done(opening.result.close());
})"""


def with_database(context, site, name):
    page = context.new_page()
    page.goto(f"{site}samples/en/manual.html")
    page.evaluate(AS_RELEASE_0_3, json.loads((STORED / name).read_bytes()))
    page.close()
    return context


def holding(context, site, source):
    if source.startswith("indexed-db"):
        return App(with_database(context, site, source), site).ready().ships()
    return App(context, site).ready().open_fleet(STORED / source)


@pytest.mark.parametrize("source", ["backup-0.3.tonmile-ships.json", "indexed-db-0.3.json"])
def test_logs_claims_revisions_and_the_letterhead(new_context, site, source):
    app = holding(new_context(), site, source).act("column-set", set="operation")
    assert (app.shown("cii_rating"), app.shown("cii_year")) == (["C", "C"], ["2025", "2025"])
    assert "2026-01-31" in app.shown("cii_reaches")
    assert app.open_ship("Panamax 2011").tab("index").figure() == pytest.approx(3.497, abs=5e-4)
    assert app.tab("review").field("claimed.p_me").input_value() == "5,561"
    assert "2026-03-04" in app.tab("overrides").text("#panel")
    assert "The ship has changed since" in app.tab("documents").text("#panel")
    assert app.act("letterhead").page.input_value("#letterhead-firm") == "Example Marine"


def assert_has_everything(app, folder):
    """The figures are those that release 0.3.0 showed for this store."""
    rows = {row["Name"]: row for row in exported(app, folder)}
    assert sorted(app.shown()) == ["Alpha", "Beta", "Delta", "Only rated", "Panamax", "Pasted", "Sister", "Variant 1"]
    figures = {name: round(float(row["Attained"]), 3) for name, row in rows.items() if row["Attained"]}
    assert (
        figures.items() >= {"Sister": 3.76, "Panamax": 3.497, "Beta": 3.633, "Delta": 12.547, "Pasted": 6.688}.items()
    )
    assert round(float(rows["Panamax"]["Her EEDI"]), 3) == 3.76
    assert [rows[name]["Manager"] for name in ("Alpha", "Beta", "Pasted")] == ["North", "South", "East"]
    assert rows["Beta"]["Docked"] == "2023-11-15"
    assert app.page.locator("#only-list option").count() == 3
    assert app.text("#reminders") == "The list “newer.csv” has other figures for: Alpha. Open the list"
    assert app.open_ship("Variant 1").ready().figure() == pytest.approx(3.552, abs=5e-4)
    app.ships().open_ship("Alpha").ready()
    assert [app.field(f"main_engines.0.{key}").input_value() for key in ("sfc_g_kwh", "limited_mcr_kw")] == [
        "170",
        "5000",
    ]

    app.ships().page.click("a[href='#ships/bin']")
    binned = app.fleet_ready().page.locator("#bin-list span").all_text_contents()
    assert sorted(binned) == ["Gamma", "Sold", "The list “wrong.csv”"]
    app.ships().act("column-set", set="operation")
    assert [name for name, year in zip(app.shown(), app.shown("cii_year"), strict=True) if year] == [
        "Only rated",
        "Panamax",
    ]

    app.open_ship("Panamax").ready()
    assert app.field("operation.periods.1.distance_nm").input_value() == "50000"
    assert "2026-03-04" in app.tab("overrides").text("#panel")
    assert app.tab("review").field("claimed.p_me").input_value() == "5,561"
    assert "The ship is as revision A was issued" in app.tab("documents").text("#panel")
    document = app.download("paper", folder, name="technical-file.html", revision=0).read_text(encoding="utf-8")
    assert "Example Marine" in document
    assert len(set(re.findall(r'<img[^>]* src="(data:image/png[^"]+)', document))) == 3, (
        "the logo, the schematic and the QR code"
    )
    assert app.errors == []


EVERYTHING = "indexed-db-everything-0.3.json"


@pytest.mark.parametrize("source", [EVERYTHING, "everything-0.3.tonmile-ships.json", "everything-3.tonmile-ships.json"])
def test_one_of_everything(new_context, site, tmp_path, source):
    assert_has_everything(holding(new_context(), site, source), tmp_path)


def test_old_addresses_lead_to_the_right_view(new_context, site):
    ships = json.loads((STORED / EVERYTHING).read_bytes())["ships"]
    eedi = next(
        each["id"] for each in ships if each.get("values", {}).get("technical_file", {}).get("hull_number") == "H-1"
    )
    variant = next(each["id"] for each in ships if each.get("of"))
    app = App(with_database(new_context(), site, EVERYTHING), f"{site}#ship/{eedi}").ready()
    assert app.figure() == pytest.approx(3.76, abs=5e-4)
    for word, tab in {"papers": "documents", "check": "review", "cii": "operation", "reserve": "overrides"}.items():
        app.page.goto(f"{site}#ship/{eedi}/{word}")
        app.page.wait_for_selector(f"#ship-view[data-tab={tab}]")
    app.page.goto(f"{site}#ship/{variant}/working")
    app.page.wait_for_selector("#ship-view[data-tab=working]")
    assert (app.ready().text("#ship-standing"), round(app.figure(), 3)) == ("Variant: Variant 1", 3.552)


def test_a_failed_upgrade_leaves_the_old_data_which_can_be_backed_up(new_context, site, tmp_path):
    context = with_database(new_context(), site, EVERYTHING)
    context.add_init_script(f"{FILL} window.full = (record) => !localStorage.mended && record.kind === 'company'")
    app = App(context, site).ready()
    assert "They are untouched" in app.text("#banner-storage")
    with app.page.expect_download() as started:
        app.page.get_by_role("button", name="Back up the earlier ships").click()
    started.value.save_as(path := tmp_path / "rescued.json")
    assert_has_everything(App(new_context(), site).open_fleet(path), tmp_path)
    app.page.evaluate("localStorage.mended = true")
    app.page.reload()
    assert_has_everything(app.ready().ships(), tmp_path)


def test_an_edit_that_the_earlier_release_had_not_stored_goes_in(new_context, site):
    ships = json.loads((STORED / EVERYTHING).read_bytes())["ships"]
    rated = next(each["id"] for each in ships if each.get("values", {}).get("ship", {}).get("name") == "Only rated")
    change = {"path": "operation.periods.0.distance_nm", "was": "", "after": "41000"}
    edit = {"tab": "old", "number": 1, "id": rated, "time": 1, "lang": "en", "changes": [change]}
    app = App(with_database(new_context(), site, EVERYTHING), f"{site}#ship/{rated}/cii")
    store(app, {"tonmile:edit:old:1": json.dumps(edit)}).ready()
    assert app.field("operation.periods.0.distance_nm").input_value() == "41000"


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

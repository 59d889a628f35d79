"""Nothing typed is ever lost, and "Saved" is true."""

import json

import pytest

from e2e.browser import App
from e2e.test_variants import sisters_menu
from sitebuild.workspace import DIST
from tests.fleet.lists import FLEETS
from tests.ships import PLAIN_INDEX, build
from tests.test_stored import STORED
from tonmile.formats.links import make_link

BLOCK = "IDBFactory.prototype.open = () => { throw new DOMException('', 'SecurityError') }"
# While `window.full` is set, nothing can be put into either kind of storage.
FILL = """
const put = IDBObjectStore.prototype.put, setItem = Storage.prototype.setItem;
const refuse = () => { throw new DOMException('', 'QuotaExceededError') };
IDBObjectStore.prototype.put = function (value) { return window.full?.(value) ? refuse() : put.call(this, value) };
Storage.prototype.setItem = function (...entry) { return window.localFull ? refuse() : setItem.apply(this, entry) };
"""


def without_python(context):
    """Keeping must not depend on it, and the tests are much quicker."""
    context.route("**/wasm-*.bin", lambda _route: None)
    return context


@pytest.fixture
def context(new_context):
    return without_python(new_context(service_workers="block"))


def named(context, site, name):
    app = App(context, site)
    app.act("new").field("ship.name").fill(name)
    return app.saved()


def listed(app):
    app.page.click("#to-ships")
    app.page.wait_for_selector("#ships-table:visible, #no-ships:visible")
    return sorted(app.shown())


def wait_for_value(app, path, value):
    app.page.wait_for_function(
        "([path, value]) => document.getElementsByName(path)[0].value === value", arg=[path, value]
    )


def test_a_reload_in_the_middle_of_typing(context, site):
    app = App(context, site)
    app.field("ship.name").fill("Half done")
    app.field("ship.deadweight_t").press_sequentially("81 2")
    app.page.reload()
    assert app.field("ship.deadweight_t").input_value() == "81 2"
    assert listed(app) == ["Half done"]


def test_a_ship_that_has_had_something_removed_opens_again(context, site):
    app = named(context, site, "Pruned")
    app.field("main_engines.0.mcr_kw").fill("9000")
    app.page.click("#add-anything summary")
    app.page.click("#addable [data-path='main_engines.0.gas_mode']")
    app.act("remove", path="main_engines.0.gas_mode").saved().page.reload()
    assert app.field("main_engines.0.mcr_kw").input_value() == "9000"


def test_an_edit_survives_a_tab_that_closes_before_the_database_has_it(context, site):
    app = named(context, site, "Closing")
    app.page.evaluate("() => { IDBDatabase.prototype.transaction = () => { throw new Error('The tab is closing') } }")
    app.field("ship.deadweight_t").press_sequentially("81200")
    app.page.close()
    again = App(context, site)
    assert again.field("ship.deadweight_t").input_value() == "81200"
    assert again.saved().page.evaluate("Object.keys(localStorage)") == []


def test_a_link_never_overwrites_saved_work(new_context, site):
    context = new_context()
    named(context, site, "Mine")
    app = App(context, site + make_link(build(ship={"name": "Theirs"}))).ready()
    app.enter({"ship.deadweight_t": "79000"}).page.reload()
    assert app.field("ship.deadweight_t").input_value() == "79000"
    assert listed(app) == ["Mine", "Theirs"]


def test_a_rename_in_one_tab_keeps_an_edit_in_another(context, site):
    first = named(context, site, "Shared")
    second = App(context, site + "#ships")
    second.select("Shared").act("ask-name")
    first.field("ship.deadweight_t").fill("81200")
    second.page.fill("#new-name", "Renamed")
    second.page.keyboard.press("Enter")
    wait_for_value(first, "ship.name", "Renamed")
    first.page.keyboard.press("Control+z")
    assert first.field("ship.name").input_value() == "Renamed"
    assert second.open_ship("Renamed").field("ship.deadweight_t").input_value() == "81200"


def test_two_tabs_that_do_not_hear_each_other_keep_both_versions(context, site):
    context.add_init_script("BroadcastChannel.prototype.postMessage = () => {}")
    context.add_init_script("addEventListener('storage', (event) => event.stopImmediatePropagation())")
    first = named(context, site, "Shared")
    second = App(context, site)
    second.field("main_engines.0.mcr_kw").fill("9000")
    second.field("ship.deadweight_t").fill("70000")
    second.saved()
    first.field("ship.deadweight_t").fill("80000")
    assert "Another tab" in first.text("#banner-tabs")
    wait_for_value(first, "main_engines.0.mcr_kw", "9000")
    variant, ship = listed(first)
    assert (variant.startswith("From another tab"), ship) == (True, "Shared")
    assert first.open_ship(variant).field("ship.deadweight_t").input_value() == "70000"


def test_full_storage_is_said_until_it_is_mended_and_two_reloads_lose_nothing(context, site):
    context.add_init_script(FILL)
    app = named(context, site, "Full")
    context.add_init_script("window.full = () => true")
    app.page.reload()
    app.field("ship.deadweight_t").fill("81200")
    for _reload in range(2):
        assert "is full" in app.text("#banner-storage")
        assert (app.text("#saved"), app.page.locator("#banner-storage .remove").count()) == ("Not saved", 0)
        app.page.reload()
        assert app.field("ship.deadweight_t").input_value() == "81200"
    app.page.evaluate("window.full = undefined")
    assert app.saved().page.locator("#banner-storage").count() == 0


def test_a_full_local_storage_does_not_stop_saving(context, site):
    context.add_init_script(f"{FILL} window.localFull = true")
    named(context, site, "Roomy").page.close()
    assert App(context, site).field("ship.name").input_value() == "Roomy"


def test_blocked_storage_is_said_at_once_and_a_backup_holds_the_work(context, new_context, site, tmp_path):
    context.add_init_script(BLOCK)
    app = App(context, site)
    assert "blocks storage" in app.text("#banner-storage")
    app.field("ship.deadweight_t").fill("81 2")
    with app.page.expect_download() as started:
        app.page.click("#banner-storage button")
    started.value.save_as(path := tmp_path / "backup.json")
    other = App(without_python(new_context(service_workers="block")), site)
    other.page.set_input_files("#open-file", path)
    wait_for_value(other, "ship.deadweight_t", "81 2")


def test_persistence_is_asked_for(context, site):
    context.add_init_script("StorageManager.prototype.persist = async () => { window.asked = true }")
    assert named(context, site, "Lasting").page.evaluate("window.asked")


def test_keys_and_commands_touch_no_hidden_ship(context, site):
    app = named(context, site, "Hidden")
    app.field("ship.deadweight_t").fill("81200")
    app.to("comply").page.fill("#margin", "2")
    app.page.keyboard.press("Control+z")
    listed(app)
    for place in ("#ships-search", "#ships-table"):
        app.page.press(place, "Control+z")
    assert app.page.locator("#saving:visible, [data-action=share]:visible, [data-action=undo]:visible").count() == 0
    assert app.open_ship("Hidden").field("ship.deadweight_t").input_value() == "81200"


def test_a_double_click_deletes_one_ship_and_the_bin_gives_her_back(context, site):
    for name in ("One", "Two", "Three"):
        app = named(context, site, name)
    listed(app)
    app.select("Two").page.dblclick("[data-action=delete]")
    app.select("One").act("delete").page.reload()
    assert listed(app) == ["Three"]
    app.page.click("a[href='#ships/bin']")
    app.page.get_by_role("button", name="Restore: Two").click()
    assert app.accessibility_faults() == []
    app.act("ask-to-empty").act("empty-bin").page.get_by_text("The bin is empty").wait_for()
    assert listed(app) == ["Three", "Two"]


def test_escape_leaves_the_name(context, site):
    app = named(context, site, "Kept")
    listed(app)
    app.select("Kept").act("ask-name").page.keyboard.type("Other")
    app.page.keyboard.press("Escape")
    assert app.shown() == ["Kept"]


def case_files(folder, count):
    for number in range(count):
        (folder / f"{number}.json").write_text(json.dumps(build(ship={"name": f"Ship {number}"})))
    return sorted(folder.glob("*.json"))


def test_case_files_are_kept_however_many_and_a_bad_one_is_named(register, tmp_path):
    one, *more = case_files(tmp_path, 4)
    assert register.open_fleet(one).shown() == ["Ship 0"]
    (bad := tmp_path / "bad.json").write_text("{")
    register.act("new").open_fleet([*more[:2], bad, more[2]])
    assert sorted(register.shown()) == [f"Ship {number}" for number in range(4)]
    assert "“bad.json” could not be opened" in register.text("#banners")


def test_ships_that_do_not_fit_are_named_and_stay_on_screen(new_context, site, tmp_path):
    context = new_context()
    context.add_init_script(FILL + "window.full = (ship) => ship.particulars?.ship.name > 'Ship 1'")
    app = App(context, site).open_fleet(case_files(tmp_path, 4))
    assert "Not saved: Ship 2, Ship 3" in app.text("#banner-storage")
    assert sorted(app.shown()) == ["Not saved Ship 2", "Not saved Ship 3", "Ship 0", "Ship 1"]


def test_one_backup_restores_everything_in_the_one_file(new_context, site, tmp_path):
    app = App(new_context(), site).example("wind").enter({"ship.name": "One"})
    app.tab("compare").act("keep-version").ready().open_fleet(FLEETS / "clean.csv").import_list()
    app.open_ship("Golondrina").ready().enter({"ship.deadweight_t": "39000"}).ships()
    app.select("Punta Gorda").act("delete").open_fleet(FLEETS / "bad-rows.csv").act("keep-screening").ships()
    assert "No backup" in app.text("#keeping")
    path, before = app.download("back-up", tmp_path), (app.fleet_ready().shown(), app.shown("attained"))
    assert "Last backup" in app.text("#keeping")

    other = App(new_context(), (DIST / "tonmile.html").as_uri())
    for _twice in range(2):
        assert (other.open_fleet(path).shown(), other.shown("attained"), other.text("#bin-count")) == (*before, "(1)")
        assert other.page.locator("#only-list option").count() == 2
    other.open_ship("Golondrina").ready().enter({"ship.deadweight_t": "40000"})
    assert other.open_file(path).offered() == {"Deadweight40000 t → 39000 t": False}


def test_a_backup_that_is_cut_short_changes_nothing_and_one_saved_by_an_editor_opens(register, tmp_path):
    path = register.open_fleet(FLEETS / "clean.csv").import_list().download("back-up", tmp_path)
    text = path.read_text(encoding="utf-8")
    path.write_text("".join(text.splitlines(keepends=True)[:-2]), encoding="utf-8")
    assert "cut short" in register.clear_register().open_fleet(path).text("#banners")
    assert register.shown() == []
    path.write_text(json.dumps(json.loads(text), indent=1), encoding="utf-16")
    assert len(register.open_fleet(path).shown()) == 6


STORED_IN = """(name) => new Promise((done) => {
    indexedDB.open("tonmile").onsuccess = ({ target: { result: database } }) => {
        database.transaction(name).objectStore(name).getAll().onsuccess = ({ target }) => done(target.result);
        database.close();
    };
})"""


def test_logs_and_pictures_are_stored_apart_and_go_when_the_bin_is_emptied(register, tmp_path):
    app = register.open_fleet(STORED / "everything-0.3.tonmile-ships.json")
    sisters_menu(app.open_ship("Panamax").ready(), "make-sister").enter({"ship.name": "Twin"}).saved()
    ships, logs, pictures = (app.page.evaluate(STORED_IN, name) for name in ("ships", "logs", "pictures"))
    drafts = json.dumps([each for each in ships if each["kind"] == "ship"])
    assert ("data:image" in drafts, "distance_nm" in drafts) == (False, False)
    assert (sorted(each["year"] for each in logs), len(pictures)) == ([2024, 2025, 2025], 1)
    for name, left in (("Panamax", 1), ("Twin", 0)):
        app.ships().select(name).act("delete").page.click("a[href='#ships/bin']")
        app.act("ask-to-empty").act("empty-bin").page.wait_for_timeout(500)
        assert [len(app.page.evaluate(STORED_IN, store)) for store in ("logs", "pictures")] == [1, left]


def test_it_starts_where_tabs_cannot_talk_and_nothing_can_be_kept(context, site):
    context.add_init_script(BLOCK)
    context.add_init_script(
        "BroadcastChannel = class { constructor() { throw new DOMException('', 'SecurityError') } }"
    )
    app = App(context, site)
    assert "blocks storage" in app.text("#banner-storage")
    app.field("ship.name").fill("Unsaved")
    assert (listed(app), app.errors) == (["Not saved Unsaved"], [])


@pytest.mark.parametrize(
    ("ship", "cause"),
    [({"version": 2, "values": {}}, "newer release"), ({"version": 1, "values": {"ship": []}}, "values.ship")],
)
def test_a_file_of_ships_that_cannot_open_whole_is_refused(app, tmp_path, ship, cause):
    (path := tmp_path / "ships.json").write_text(json.dumps({"tonmile_ships": 1, "ships": [ship]}))
    assert cause in app.open_file(path).text("#banners")


def test_stored_results_show_without_python_until_an_input_changes(new_context, site, tmp_path):
    context = new_context(service_workers="block")
    app = App(context, site).open_case(build()).enter({"ship.name": "Stored"})
    ships = ({"name": f"S{n}", "type": "tanker", "deadweight_t": str(40_000 + n)} for n in range(499))
    drafts = [
        {"version": 1, "saved": 1, "values": {"ship": ship, "main_engines": [{"mcr_kw": "9000"}]}} for ship in ships
    ]
    (path := tmp_path / "many.json").write_text(json.dumps({"tonmile_ships": 1, "ships": drafts}))
    figures = app.open_fleet(path).shown("attained")
    app.open_ship("Stored").ready().enter({"ship.name": "Stored too"}).ships()
    # The last of the results are still on their way to the database.
    app.page.wait_for_timeout(500)

    cold = App(without_python(context), site + "#ships")
    cold.page.wait_for_selector("#ships-table td.attained")
    assert (cold.text("#ships-count"), cold.shown("attained"), all(figures)) == ("500", figures, True)
    assert cold.open_ship("Stored too").figure() == pytest.approx(PLAIN_INDEX)
    cold.field("ship.deadweight_t").fill("70000")
    assert cold.page.locator("#verdict").count() == 0

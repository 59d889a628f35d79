"""Nothing typed is ever lost."""

import json

import pytest

from e2e.browser import App
from tests.ships import build
from tonmile.exchange.links import make_link


def names(app):
    app.page.keyboard.press("Escape")
    app.act("my-ships")
    return sorted(app.page.locator("#ship-list .link").all_inner_texts())


def press(app, name):
    app.page.get_by_role("button", name=name, exact=True).last.click()


def test_a_reload_in_the_middle_of_typing(new_context, site):
    app = App(new_context(), site)
    app.field("ship.name").fill("Half done")
    app.field("ship.deadweight_t").press_sequentially("81 2")
    app.page.reload()
    assert app.field("ship.deadweight_t").input_value() == "81 2"
    assert names(app) == ["Half done"]


def test_a_link_never_overwrites_saved_work(new_context, site):
    context = new_context()
    App(context, site).field("ship.name").fill("Mine")
    app = App(context, site + make_link(build(ship={"name": "Theirs"}))).ready()
    app.enter({"ship.deadweight_t": "79000"}).page.reload()
    assert app.field("ship.deadweight_t").input_value() == "79000"
    assert names(app) == ["Mine", "Theirs"]


def test_two_tabs_on_one_ship_keep_both_versions(new_context, site):
    context = new_context()
    first = App(context, site)
    first.field("ship.name").fill("Shared")
    second = App(context, site)
    assert second.field("ship.name").input_value() == "Shared"
    second.field("ship.name").fill("Second")
    assert names(first.ready()) == ["Second"]
    first.page.keyboard.press("Escape")
    first.field("ship.name").fill("First")
    assert "Another tab" in first.text("#banners")
    assert names(first) == ["First", "Second"]


def test_duplicate_rename_delete_export_and_import(new_context, site, tmp_path):
    app = App(new_context(), site)
    before = app.example("wind").enter({"ship.name": "One"}).figure()
    names(app)
    press(app, "Duplicate: One")
    press(app, "Rename: One (copy)")
    app.page.keyboard.type("<b>Two</b>\n")
    press(app, "Delete: One")
    assert app.page.locator("#ship-list li").count() == 1
    assert app.accessibility_faults() == []
    press(app, "Undo")
    assert names(app) == ["<b>Two</b>", "One"]

    path = app.download("export-ships", tmp_path)
    other = App(new_context(), site).open_file(path).open_file(path)
    assert names(other) == ["<b>Two</b>", "One"]
    press(other, "One")
    assert other.ready().figure() == before


@pytest.mark.parametrize(
    ("ship", "cause"),
    [({"version": 2, "values": {}}, "newer release"), ({"version": 1, "values": {"ship": []}}, "values.ship")],
)
def test_a_file_of_ships_that_cannot_open_whole_is_refused(app, tmp_path, ship, cause):
    (path := tmp_path / "ships.json").write_text(json.dumps({"tonmile_ships": 1, "ships": [ship]}))
    assert cause in app.open_file(path).text("#banners")


@pytest.mark.parametrize(
    ("script", "cause"),
    [
        (
            "Object.defineProperty(window, 'localStorage', { get() { throw new DOMException('', 'SecurityError') } })",
            "blocks",
        ),
        ("Storage.prototype.setItem = () => { throw new DOMException('', 'QuotaExceededError') }", "is full"),
    ],
)
def test_storage_that_fails_is_reported_with_a_file(new_context, site, app, tmp_path, script, cause):
    context = new_context()
    context.add_init_script(script)
    failing = App(context, site)
    failing.field("ship.deadweight_t").fill("81 2")
    assert cause in failing.text("#banners")
    with failing.page.expect_download() as started:
        failing.page.click("#banner-storage >> text=Save file")
    started.value.save_as(tmp_path / "draft.json")
    assert app.open_file(tmp_path / "draft.json").field("ship.deadweight_t").input_value() == "81 2"

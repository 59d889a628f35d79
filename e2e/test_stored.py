"""Saved ships of format 1 must always open whole."""

import json

import pytest

from e2e.browser import App
from tests.test_stored import STORED


def assert_opens_whole(app):
    app.page.keyboard.press("Escape")
    app.act("my-ships").page.get_by_role("button", name="A medio hacer", exact=True).click()
    typed = [app.field(path).input_value() for path in ("ship.deadweight_t", "main_engines.0.mcr_kw")]
    assert typed == ["81 2", "9,93 MW"]
    assert app.field("main_engines.0.gas_mode.fuel").is_visible()
    assert app.enter({"ship.type": "tanker"}).field("ship.chemical_tanker").is_checked()
    app.act("my-ships").page.get_by_role("button", name="Kamsarmax LNG", exact=True).click()
    assert app.ready().figure() == pytest.approx(3.60772579, rel=1e-6)


def test_a_browser_store(new_context, site):
    context = new_context()
    entries = json.dumps(json.loads((STORED / "local-storage.json").read_bytes()))
    context.add_init_script(f"for (const entry of Object.entries({entries})) localStorage.setItem(...entry)")
    assert_opens_whole(App(context, site))


def test_exported_ships(new_context, site):
    assert_opens_whole(App(new_context(), site).open_file(STORED / "ships.tonmile-ships.json"))

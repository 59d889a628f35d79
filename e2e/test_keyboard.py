"""The page without a mouse."""

import pytest

from tests.ships import build

PLACE = "(({ id, name }) => id || name)(document.activeElement)"


def tab_to(app, selector, key="Tab"):
    for _press in range(150):
        if app.page.evaluate("selector => document.activeElement.matches(selector)", selector):
            return
        app.page.keyboard.press(key)
    pytest.fail(f"{key} does not reach {selector}")


def type_in(app, values):
    for path, text in values.items():
        tab_to(app, f'[name="{path}"]')
        app.page.keyboard.type(text)
    app.ready()


def press(app, *keys):
    for key in keys:
        app.page.keyboard.press(key)
        assert app.ready().page.evaluate("document.activeElement !== document.body"), f"{key} lost the focus"


def choose(app, selector, key="Tab"):
    tab_to(app, selector, key)
    press(app, "Enter")


def add(app, path):
    choose(app, f'summary:has(~ [id="add-{path}"])')
    choose(app, f'[id="add-{path}"]')


def test_a_new_ship_from_an_empty_form_to_its_technical_file(app):
    choose(app, "[data-action=new]", "Shift+Tab")
    type_in(app, {"index": "EEDI", "ship.type": "Bulk", "ship.deadweight_t": "38000"})
    type_in(app, {"main_engines.0.mcr_kw": "7800", "main_engines.0.sfc_g_kwh": "168"})
    add(app, "shaft_generators")
    type_in(app, {"shaft_generators.0.rated_output_kw": "600", "auxiliary_engines.0.sfc_g_kwh": "200"})
    type_in(app, {"speed.method": "A speed-"})
    for row, (knots, power) in enumerate((("11", "2400"), ("13", "4200"), ("15", "7000"))):
        type_in(app, {f"speed.points.{row}.knots": knots, f"speed.points.{row}.power_kw": power})
    type_in(app, {"ship.contract_date": "2025-03-15", "ship.delivery_date": "2027-06-30"})
    assert "phase 3" in app.text("#answer")
    assert app.text("#verdict") == "Does not comply"
    before = app.figure()

    tab_to(app, "#tab-index")
    press(app, "ArrowRight", "ArrowRight")
    choose(app, "[data-action=apply]")
    # The permanent limit is below the minimum propulsion power of 6274 kW.
    assert (app.text("#verdict"), app.page.get_attribute("#minimum-power", "data-power")) == (
        "Complies only if…",
        "not_met",
    )
    press(app, "Control+z")
    assert app.figure() == before

    tab_to(app, "#tab-comply", "Shift+Tab")
    press(app, "ArrowRight")
    choose(app, "#keep-version")
    choose(app, "#compared button")
    choose(app, "#view-documents", "Shift+Tab")
    choose(app, "#gaps-technical-file summary")
    choose(app, '[data-field="technical_file.drawing_number"]')
    type_in(app, {"technical_file.drawing_number": "NB-417"})
    tab_to(app, '[data-name="technical-file.html"]')
    with app.page.expect_download() as started:
        press(app, "Enter")
    assert "NB-417" in started.value.path().read_text(encoding="utf-8")

    choose(app, "[data-action=share]", "Shift+Tab")
    app.page.wait_for_selector("#share-link:focus")
    press(app, "Escape")
    choose(app, "[data-action=language]", "Shift+Tab")
    assert app.figure() == before


def test_the_focus_stays_near_what_has_gone(app):
    app.page.focus("#panel [data-action=example]")
    press(app, "Enter")
    assert app.page.evaluate(PLACE) == "panel"
    app.page.focus("#examples summary")
    press(app, "Enter", "Tab", "Enter")
    assert app.page.locator("#examples summary:focus").count() == 1

    app.open_case(build(shaft_generators=[{"rated_output_kw": 600}]))
    app.page.focus('[data-action=remove][data-path="shaft_generators.0"]')
    press(app, "Enter")
    app.page.focus("#more-main_engines")
    press(app, "Enter", "Control+z")
    app.page.focus("#more-main_engines")
    press(app, "Enter", "Shift+Tab", "Enter", "Enter")
    assert app.page.locator("#rows-main_engines > fieldset").count() == 1

"""The main job, in a real browser with real Pyodide."""

import json
import re

import pytest

from e2e.browser import PHONE, App
from sitebuild.examples import TITLES, example_case
from tests.ships import REFERENCE_CASES, build
from tonmile import calculate
from tonmile.formats.links import make_link

QUICK_EEXI = {"ship.type": "bulk_carrier", "ship.deadweight_t": "81 200", "main_engines.0.mcr_kw": "9930"}


@pytest.mark.parametrize("name", REFERENCE_CASES)
def test_reference_case(app, name):
    case, expected = REFERENCE_CASES[name]["case"], REFERENCE_CASES[name]["expected"]
    app.open_case(case)
    assert app.figure() == pytest.approx(expected["attained"], rel=1e-3 if "wind" in name else 1e-6)
    assert app.figure("required") == (expected["required"] and pytest.approx(expected["required"], rel=1e-6))


def test_dual_fuel_case_3_typed_in_and_shared(new_context, site):
    def watched():
        context = new_context()
        context.on("request", lambda request: requested.append(request.url))
        return context

    requested = []
    app = App(watched(), site)
    app.enter({"index": "eedi", "phase": "2", **QUICK_EEXI, "main_engines.0.sfc_g_kwh": "165"})
    app.enter({"auxiliary_engines.0.sfc_g_kwh": "187", "speed.knots": "14"})
    for engine, gas, pilot in (("main_engines.0", "136", "6"), ("auxiliary_engines.0", "160", "7")):
        app.add(f"{engine}.gas_mode").enter({f"{engine}.gas_mode.sfc_g_kwh": gas})
        app.enter({f"{engine}.gas_mode.pilot_sfc_g_kwh": pilot})
    tanks = (("lng", "600", "450", "0,95"), ("hfo", "1,800", "991", "0.98"), ("diesel", "400", "900", "98 %"))
    for row, tank in enumerate(tanks):
        keys = (f"fuel_tanks.{row}.{key}" for key in ("fuel", "volume_m3", "density_kg_m3", "filling_rate"))
        app.add("fuel_tanks").enter(dict(zip(keys, tank, strict=True)))
    assert app.text("#attained") == "3.61"
    assert app.field("speed.at_power_kw").input_value() == "7447.5"
    assert app.accessibility_faults() == []

    other = App(watched(), app.link()).ready()
    assert other.figure() == app.figure() == pytest.approx(3.60772579, rel=1e-6)
    assert other.field("fuel_tanks.1.fuel").input_value() == "hfo"
    assert any("/assets/" in url for url in requested)
    assert [url for url in requested if not url.startswith((site, "blob:"))] == []
    assert app.errors == other.errors == []


def test_the_form_works_while_python_starts(new_context, site):
    context, held = new_context(service_workers="block"), []
    context.route("**/worker.js", lambda route: held.append(route))
    app = App(context, site)
    app.field("ship.type").select_option("roro_cargo")
    assert app.field("ship.lpp_m").is_visible()
    assert app.text("#answer .now") == "Loading files"
    app.field("ship.type").select_option("bulk_carrier")
    app.field("ship.deadweight_t").fill("81200")
    app.field("main_engines.0.mcr_kw").fill("9930")
    held[0].continue_()
    assert "Uses approximations" in app.ready().text("#answer")


@pytest.mark.parametrize("name", TITLES)
def test_example(app, name):
    assert app.example(name).tab("index").figure() == pytest.approx(calculate(example_case(name)).attained, rel=1e-12)


def test_switching_type_and_back_loses_nothing(app):
    before = app.example("ice-tanker").figure()
    app.enter({"ship.type": "container"})
    assert not app.field("ship.chemical_tanker").is_visible()
    assert app.figure() != before
    assert app.enter({"ship.type": "tanker"}).figure() == before


def test_bad_input_is_named_at_its_field_and_leaves_no_verdict(app):
    app.enter(QUICK_EEXI).enter({"main_engines.0.mcr_kw": "lots"})
    assert "“lots” is not a number" in app.message("main_engines.0.mcr_kw")
    assert app.field("main_engines.0.mcr_kw").input_value() == "lots"
    assert app.figure() is None
    assert app.page.locator("#verdict").count() == 0
    assert app.accessibility_faults() == []


def test_an_open_separator_is_read_by_range_or_asked_about(app):
    plain = app.enter(QUICK_EEXI).figure()
    assert app.enter({"ship.deadweight_t": "81.200"}).figure() == plain
    assert re.search(r"Read as 81\s200 t", app.message("ship.deadweight_t"))


def test_a_limit_cannot_keep_the_old_speed(app):
    app.open_case(build(speed={"method": "given", "knots": 14, "at_power_kw": 9000}))
    assert app.enter({"main_engines.0.limited_mcr_kw": "8000"}).figure() is None
    app.page.get_by_role("button", name="Use the cube law").click()
    speed = 14 * (6640 / 9000) ** (1 / 3)
    assert app.ready().figure() == pytest.approx(3.206 * (6640 * 170 + 550 * 200) / (80_000 * speed))


def test_retyping_a_speed_does_not_move_it_to_another_power(app):
    app.open_case(build(speed={"method": "given", "knots": 14, "at_power_kw": 9000}))
    assert app.enter({"main_engines.0.limited_mcr_kw": "8000", "speed.knots": "14"}).figure() is None
    app.enter({"main_engines.0.limited_mcr_kw": "", "main_engines.0.mcr_kw": "8000"})
    assert app.enter({"speed.knots": "13"}).figure() is None
    app.page.get_by_role("button", name="13 kn is the speed at 6000 kW").click()
    assert app.ready().figure() is not None


def test_a_speed_typed_after_a_limit_is_questioned(app):
    app.enter({**QUICK_EEXI, "main_engines.0.limited_mcr_kw": "6000", "speed.method": "given", "speed.knots": "14"})
    assert "false pass" in app.message("speed.at_power_kw")


def test_a_number_opens_to_its_formula_and_on_to_its_input(app):
    app.example("bulk-carrier").page.click('[data-step="p_ae"]')
    assert "2.2.5.6.2" in app.ready().text(".step:focus")
    app.page.click('.step:focus [data-step="mcr"]')
    app.ready().page.click('.step:focus [data-field="main_engines.0.mcr_kw"]')
    assert app.page.evaluate("document.activeElement.name") == "main_engines.0.mcr_kw"


def test_a_curve_pastes_from_a_spreadsheet(app):
    app.enter({**QUICK_EEXI, "speed.method": "curve"})
    app.paste("speed.points.0.knots", "Potencia (kW)\tVelocidad\r\n5.000\t12,5\r\n7.447,5\t14,2\r\n9.000\t15\r\n")
    assert app.field("speed.points.1.knots").input_value() == "14,2"
    assert app.figure() == pytest.approx(3.114 * (7447.5 * 190 + 496.5 * 215) / (81_200 * 14.2))


def test_a_saved_file_opens_again(app, tmp_path):
    before = app.example("general-cargo").figure()
    path = app.save_case(tmp_path)
    assert calculate(json.loads(path.read_bytes())).attained == pytest.approx(before, rel=1e-12)
    assert app.act("new").open_file(path).figure() == before


def test_a_damaged_link_is_an_error_and_not_a_ship(new_context, site):
    app = App(new_context(), make_link(build(), site)[:-9]).ready()
    assert "This link is damaged" in app.text("#banners")
    assert app.figure() is None


def test_spanish_keeps_the_ship_and_uses_decimal_commas(app):
    before = app.example("general-cargo").figure()
    app.act("language").ready()
    assert (app.figure(), app.text("#attained")) == (before, "11,2")
    assert app.field("speed.knots").input_value() == "16,4"
    assert "EEDI obtenido" in app.text("#answer")


def test_undo_and_redo(app):
    before = app.example("bulk-carrier").figure()
    app.act("remove", path="auxiliary_engines.0").ready()
    assert app.figure() is None
    app.page.keyboard.press("Control+z")
    assert app.ready().figure() == before
    assert app.act("redo").ready().figure() is None


@pytest.mark.parametrize(("scheme", "spanish", "phone"), [("light", False, False), ("dark", True, True)])
def test_every_tab_is_accessible_and_fits(app, scheme, spanish, phone):
    app.page.emulate_media(color_scheme=scheme)
    if phone:
        app.page.set_viewport_size(PHONE)
    if spanish:
        app.act("language")
    app.example("tanker-over-limit")
    for tab in app.page.get_by_role("tab").all():
        tab.click()
        assert app.ready().accessibility_faults() == []
        assert app.page.evaluate("document.documentElement.scrollWidth <= innerWidth")

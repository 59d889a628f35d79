"""A yard's job from its raw papers, and the trial on board."""

from pathlib import Path

import pytest

from e2e.authoring import clear_checklist, fill, issue, leaves
from e2e.browser import PHONE, App
from sitebuild.workspace import DIST
from tests.reports.papers.reading import word_text
from tests.ships import EXAMPLES, GAS_MODE, build, changed
from tests.simulated_trials import Sea, simulated
from tonmile import calculate
from tonmile.case.files import read_case
from tonmile.formats.links import make_link

PAPERS = Path(__file__).parents[1] / "tests" / "trials" / "papers"
SHIP, RUNS, SHOP_TEST = EXAMPLES["sea-trial"], "speed.trial.runs", "main_engines.0.shop_test"
FIGURES = dict(leaves(SHIP))
PRELIMINARY = {"deadweight_t": 78_000, "sfc_me_g_kwh": 160, "sfc_ae_g_kwh": 200, "v_ref_kn": 14.2, "attained": 3.3}


def type_in(app, *paths):
    for path in paths:
        fill(app, path, FIGURES[path])
    return app.ready()


def beside_the_tables(group):
    return [path for path in FIGURES if path.rpartition(".")[0] == group]


def as_table(rows):
    return "\n".join("\t".join(map(str, row.values())) for row in rows)


def take(app, cell, name, efficiency=None):
    app.paste(cell, (PAPERS / name).read_text(encoding="utf-8"))
    if efficiency:
        assert app.page.is_disabled("[data-action=use-table]")
        app.page.fill("#table-reading input[data-choice]", efficiency)
        app.page.keyboard.press("Tab")
    return app.ready().act("use-table").ready()


def conditions(app):
    return app.page.locator("#conditions [data-code]").evaluate_all("all => all.map((each) => each.dataset.code)")


def test_from_a_tank_report_a_run_log_and_a_shop_test_to_a_final_file(new_context, site, tmp_path):
    app = App(new_context(), site).ready()
    page = app.page
    type_in(app, "index", "ship.type", "ship.name", "ship.deadweight_t", "phase", "main_engines.0.mcr_kw")
    type_in(app, "stage", "speed.method")
    take(app, "speed.points.0.knots", "tank-laden.tsv", "0.99")
    take(app, "speed.trial_draught_points.0.knots", "tank-ballast.tsv")
    take(app.add(SHOP_TEST), f"{SHOP_TEST}.points.0.load_pct", "shop-test.tsv")
    type_in(app, *(each for each in beside_the_tables(SHOP_TEST) if not each.endswith("pressure_hpa")))
    app.enter({"auxiliary_engines.0.sfc_g_kwh": "198"})

    page.click("#to-runs")
    with page.expect_file_chooser() as chooser:
        app.ready().act("load-into", path=RUNS)
    chooser.value.set_files(PAPERS / "run-log.csv")
    app.act("use-table").ready()
    type_in(app, "ship.lpp_m", "ship.breadth_m", *beside_the_tables("speed.trial"))
    app.paste("speed.trial.wind_coefficients.0.angle_deg", as_table(SHIP["speed"]["trial"]["wind_coefficients"]))
    expected = calculate(changed(SHIP, {"auxiliary_engines": [{"fuel": "diesel", "sfc_g_kwh": 198}]}))
    assert app.figure() == pytest.approx(expected.attained, rel=1e-5)
    assert conditions(app) == ["trial_own_analysis", "minimum_power"]
    assert app.tab("measured").page.locator("#panel svg").count() == 2
    assert app.accessibility_faults() == []

    page.click("#conditions [data-action=accept]:text('Confirm')")
    app.enter({"confirmations.0.source": "Check sheet 412-7"})
    page.get_by_role("button", name="Estimate level 2…").click()
    own = ("wetted_area_m2", "form_factor", "frontal_area_m2", "propeller_diameter_m", "propeller_rpm")
    type_in(app.ready(), "ship.draught_m", "level_2.transmission_efficiency", *(f"level_2.{key}" for key in own))
    for key, first in (("open_water", "j"), ("engine_limit", "rpm_pct")):
        app.paste(f"level_2.{key}.0.{first}", as_table(SHIP["level_2"][key]))
    app.ready().page.get_by_role("button", name="Use the usual values").first.click()
    assert "the engine can drive the propeller" in app.tab("measured").text("#panel")
    assert conditions(app) == ["minimum_power"]

    ready = EXAMPLES["retrofit"]
    for row, source in enumerate(ready["sources"]):
        fill(app.add("sources"), f"sources.{row}.name", source["name"])
    clear_checklist(
        app.tab("documents"), dict(leaves(ready)) | FIGURES | dict(leaves(PRELIMINARY, "technical_file.preliminary"))
    )
    page.locator("#points-technical-file .offer").last.dispatch_event("click")
    written = issue(app, "After the trial").download("paper", tmp_path, name="technical-file.docx")
    text = word_text(written.read_bytes())
    assert "DRAFT" not in text
    for said in ("Speed trial", "14:42", "Correction of the SFC", "can drive the propeller", "Check sheet 412-7"):
        assert said in text
    assert calculate(read_case(written.read_bytes())).attained == pytest.approx(app.figure())
    assert app.errors == []


def test_on_board_each_pair_is_judged_as_it_is_typed(new_context):
    trial = simulated(Sea(wind=6, waves=2.4, waves_from=50))
    runs = trial["speed"]["trial"]["runs"]
    case = changed(trial, {"speed": {"method": "model_and_trial"}})
    context = new_context(offline=True, viewport=PHONE)
    app = App(context, (DIST / "tonmile.html").as_uri() + make_link(case)).ready()
    app.page.click("#to-runs")
    progress = app.page.locator(f'[id="d-{RUNS}"]')
    for row, said in enumerate(("Run 1 waits for its partner, on 220°", "Runs 1 and 2 are outside a limit")):
        for key in ("heading_deg", "ground_knots", "power_kw", "wave_height_m"):
            app.enter({f"{RUNS}.{row}.{key}": f"{runs[row][key]:.6g}"})
        app.enter({f"{RUNS}.{row}.time": f"{8 + row}:05"})
        progress.get_by_text(said).wait_for()
    assert "Run a pair at 6750 kW or more" in progress.inner_text()
    assert app.figure() is None
    app.saved().page.reload()
    assert app.ready().field(f"{RUNS}.1.heading_deg").input_value() == "220"
    assert app.errors == []


def test_a_bad_run_has_its_message_and_there_is_no_figure(app):
    app.example("sea-trial").enter({f"{RUNS}.3.heading_deg": "200"})
    assert "Run 4" in app.message(RUNS)
    assert "its partner needs 220°" in app.message(RUNS)
    assert (app.figure(), app.field(f"{RUNS}.3.heading_deg").get_attribute("aria-invalid")) == (None, "true")
    assert app.enter({f"{RUNS}.3.heading_deg": "220"}).figure() == pytest.approx(calculate(SHIP).attained)


def test_the_tanks_curve_is_not_carried_to_a_source_that_has_no_trial(app):
    assert app.example("sea-trial").enter({"speed.method": "curve"}).figure() is None
    assert app.enter({"speed.method": "model_and_trial"}).figure() == pytest.approx(calculate(SHIP).attained)


def test_the_log_of_a_second_day_is_added_and_then_corrected(app, tmp_path):
    app.example("sea-trial")
    for knots in ("14.3", "14.4"):
        rows = (f"2026-05-05 08:00,40,{knots},5850", "2026-05-05 09:00,220,14.1,5850")
        (path := tmp_path / "day.csv").write_text("\n".join(("Time,Heading,SOG (kn),Brake power (kW)", *rows)))
        with app.page.expect_file_chooser() as chooser:
            app.act("load-into", path=RUNS)
        chooser.value.set_files(path)
        app.act("use-table").ready()
        days = [app.field(f"{RUNS}.{row}.time").input_value()[:10] for row in (7, 8, 9, 10)]
        assert days == ["2026-05-04", "2026-05-05", "2026-05-05", ""]
        assert app.field(f"{RUNS}.8.ground_knots").input_value() == knots


def test_a_curve_of_another_draught_waits_for_an_answer(app):
    app.example("sea-trial").paste("speed.points.0.knots", "T = 9.0 m\nV (kn)\tPB (kW)\n12\t3000\n16\t8000")
    assert "names another draught" in app.text("#table-problems")
    assert app.page.is_disabled("[data-action=use-table]")
    app.page.select_option("[data-choice=despite_titles]", label="Yes, despite its title")
    assert app.ready().act("use-table").ready().field("speed.points.1.power_kw").input_value() == "8000"


def test_a_list_of_cards_takes_a_table(app):
    tanks = [{"fuel": "lng", "volume_m3": 100, "density_kg_m3": 450, "filling_rate": 0.95}]
    app.open_case(build(engine={"gas_mode": GAS_MODE}, fuel_tanks=tanks))
    table = "Tank\tFuel\tVolume (m3)\tDensity (kg/m3)\tFilling rate\n"
    app.paste("fuel_tanks.0.name", f"{table}LNG 1\tLNG\t3100\t450\t0.95\nMGO 1\tDiesel\t400\t900\t0.98")
    app.act("use-table").ready()
    assert [app.field(f"fuel_tanks.{row}.volume_m3").input_value() for row in (0, 1)] == ["3100", "400"]
    assert app.field("fuel_tanks.1.fuel").input_value() == "diesel"
    assert app.figure() > 0

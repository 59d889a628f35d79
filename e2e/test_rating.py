import json

import pytest
from playwright.sync_api import expect

import tonmile
from e2e.browser import App
from sitebuild.workspace import DIST
from tests.operation.operating import FOLDER, HFO, RATED_CASES, operated, period
from tests.reports.papers.reading import word_text
from tonmile.formats.links import link_data

LOG = "operation.periods"


def cii(app):
    return float(app.page.get_attribute("#cii-attained", "data-value"))


@pytest.mark.parametrize("name", RATED_CASES)
def test_reference_years(app, name, tmp_path):
    reference = RATED_CASES[name]
    (path := tmp_path / "case.json").write_text(json.dumps(reference["case"]), encoding="utf-8")
    app.open_file(path).tab("operation")
    if "log" in reference:
        app.load_log(FOLDER / reference["log"])
        app.use_log()
    for year in reference["expected"]:
        if len(reference["expected"]) > 1:
            app.act("rated-year", year=year["year"])
        assert cii(app.ready()) == pytest.approx(year["attained"], rel=1e-9)
        assert app.page.get_attribute("#verdict", "data-rating") == (year["rating"] or "")
        assert ("corrective actions is due" in app.text("#answer")) == year["corrective_plan"]


def test_a_log_is_loaded_kept_added_to_and_reported_in_the_one_file(new_context, tmp_path):
    app = App(new_context(offline=True), (DIST / "tonmile.html").as_uri()).ready()
    app.page.get_by_role("button", name="A year to rate").click()
    app.ready().enter({"ship.name": "Ada <b>", "ship.type": "bulk_carrier", "ship.deadweight_t": "63500"})
    lines = ["Month,Distance (nm),HFO (t),HFO ROB", "Jan 2026,4000,400,900", "Feb 2026,4200,380,520"]
    (log := tmp_path / "log.csv").write_text("\n".join(lines))
    assert "Reports to import: 2." in app.load_log(log)
    app.use_log().saved().page.reload()
    assert cii(app.ready()) == pytest.approx(780e6 * HFO / 63_500 / 8200)

    log.write_text("\n".join([*lines, "Mar 2026,3900,350,170"]))
    assert "Reports to import: 1. They replace: 0. Already here: 2." in app.load_log(log)
    app.use_log().enter({f"{LOG}.3.distance_nm": "4100", f"{LOG}.3.fuels.0.consumed_t": "-370"})
    assert "Period 4" in app.message(LOG)
    app.enter({f"{LOG}.3.fuels.0.consumed_t": "370"})
    assert cii(app) == pytest.approx(1500e6 * HFO / 63_500 / 16_200)
    assert "C to date" in app.text("#answer")
    assert app.accessibility_faults() == []

    text = word_text(app.download("service-paper", tmp_path, name="cii-report.docx").read_bytes())
    for each in ("Ada <b>", "2026-01-01 to 2026-04-30", "4.54", "not a statement of compliance"):
        assert each in text
    assert app.errors == []


def test_a_doubt_stands_beside_the_letter_and_the_link_carries_the_log(app):
    app.open_case(operated(period(hfo=500))).tab("operation")
    assert "It rests on too little fuel" in app.text("#answer")
    assert tonmile.rate(link_data(app.link())).years[0].distance_nm == 50_000


def test_the_register_shows_the_rating_and_a_plan_that_is_due(register):
    register.act("new").open_case(RATED_CASES["bulk-three-d"]["case"]).enter({"ship.name": "Ada"})
    (shown,) = register.saved().ships().act("column-set", set="operation").shown("cii_due")
    assert "Corrective plan" in shown


def test_months_replace_an_estimate_and_a_column_of_figures_fills_its_cells(app, tmp_path):
    (log := tmp_path / "log.csv").write_text("Month,Distance,HFO\nJan 2026,4000,400\nFeb 2026,4000,380")
    app.open_case(operated()).tab("operation").load_log(log)
    assert "reaches beyond this log" in app.text("#log-ships")
    assert cii(app.use_log()) == pytest.approx(780 * HFO / 640)
    assert cii(app.paste(f"{LOG}.0.fuels.0.consumed_t", "500\n450\n")) == pytest.approx(950 * HFO / 640)
    assert cii(app.act("undo").act("undo").ready()) == pytest.approx(5000 * HFO / 4000)


def test_the_preview_waits_for_a_pause_in_typing_and_a_space_does_not_close_it(app, tmp_path):
    app.tab("operation").enter({"ship.type": "bulk_carrier", "ship.deadweight_t": "63500"})
    (log := tmp_path / "log.csv").write_text("Month,Distance,HFO\n2026-01,4000,400\n")
    name = app.field("ship.name")
    name.press_sequentially("Mar ")
    app.page.set_input_files("#open-file", log)
    app.page.keyboard.type("de la Plata dos", delay=60)
    app.log_counts()
    app.page.keyboard.type(" \n")
    assert name.input_value() == "Mar de la Plata dos"
    assert cii(app.use_log()) == pytest.approx(400e6 * HFO / 63_500 / 4000)


def test_a_list_of_ships_opened_on_the_cii_tab_can_be_imported(register, tmp_path):
    (ships := tmp_path / "ships.csv").write_text("Name,Ship type,DWT,MCR (kW)\nAda,Bulk carrier,63500,9000\n")
    register.act("new").tab("operation").page.set_input_files("#open-file", ships)
    register.page.get_by_role("button", name="This is a list of ships").click()
    register.page.wait_for_selector("#register :text('Ada')")


def test_the_fuels_keep_their_columns_whichever_a_report_names_first(app):
    fuels = [{"fuel": fuel, "consumed_t": 100} for fuel in ("lng", "diesel", "hfo")]
    app.open_case(operated(period() | {"fuels": fuels})).tab("operation")
    cells = app.page.locator("[data-row='0'] [data-cell=consumed_t]").all()
    assert [cell.get_attribute("data-fuel") for cell in cells] == ["hfo", "diesel", "lng"]


def test_the_cursor_leaves_a_row_that_another_tab_has_shifted(new_context, site):
    months = [period(f"2026-0{month}-01", f"2026-0{month}-28", 4000, 400 + month) for month in (1, 2, 3)]
    cell = f"{LOG}.1.fuels.0.consumed_t"
    one = App(context := new_context(), site).ready().open_case(operated(*months)).tab("operation").enter({cell: "450"})
    other = App(context, one.saved().page.url).ready()
    other.field(cell).focus()
    one.act("remove", path=f"{LOG}.0")
    expect(other.field(cell)).to_have_value("403")
    other.page.keyboard.type("7")
    assert other.field(cell).input_value() == "403"

import csv
import io

import openpyxl
import pytest

from e2e.browser import WORKBOOK_FLEET
from tests.exchange.tables.pastes import TABLES
from tests.fleet.lists import ATTAINED, EXPECTED, FLEETS, HEAD, SHIP, assert_as_expected, command
from tests.fleet.test_real_lists import RIGHT, assert_right


def shown(app, column="name"):
    return app.page.locator(f"#fleet-table td.{column}").all_inner_texts()


def exported(app, folder):
    path = app.download("fleet-export", folder, extension="csv")
    return list(csv.DictReader(io.StringIO(path.read_text(encoding="utf-8-sig"))))


def open_lines(app, folder, *lines):
    (folder / "list.csv").write_text("\n".join(lines))
    return app.open_fleet(folder / "list.csv")


def correct(app, name, value):
    app.page.select_option(f'#fleet-columns [data-name="{name}"]', value)
    return app.fleet_ready()


@pytest.mark.parametrize("name", EXPECTED)
def test_lists_as_people_save_them(app, tmp_path, name):
    rows = exported(app.open_fleet(FLEETS / name), tmp_path)
    assert_as_expected(rows, name)
    assert shown(app, "attained") == [f"{float(row['attained']):.3f}" for row in rows]
    assert app.page.locator("#fleet-summary svg").is_visible()


def test_bad_rows_and_both_exports(app, tmp_path):
    app.open_fleet(FLEETS / "bad-rows.csv")
    errors = ["Row 3, mcr_kw", "Row 5, deadweight_t"]
    assert [text.partition(":")[0] for text in shown(app, "wrong")] == errors
    assert "check the power" in shown(app, "notices")[2]
    assert (shown(app)[-1], exported(app, tmp_path)[-1]["name"]) == ("=1+1", "'=1+1")
    with app.page.expect_download() as started:
        app.page.click("#fleet-filters [data-extension=xlsx]")
    started.value.save_as(tmp_path / "out.xlsx")
    sheet = openpyxl.load_workbook(tmp_path / "out.xlsx").active
    assert (sheet["C2"].value, sheet["A7"].value, sheet["A7"].data_type) == (ATTAINED, "=1+1", "s")


def test_an_emissions_report_is_refused(app):
    app.open_fleet(FLEETS / "emissions-report.csv")
    assert "missing: deadweight; engine power" in app.text("#fleet-problems")
    assert app.page.is_hidden("#fleet-table")
    assert app.accessibility_faults() == []


@pytest.mark.parametrize("suffix", [".xlsx", ".ods", ".xls"])
def test_workbooks(app, suffix):
    app.open_fleet(WORKBOOK_FLEET.with_suffix(suffix))
    assert (shown(app, "row"), len(shown(app, "wrong"))) == (["4", "5", "6"], 1)
    assert app.page.input_value("[data-choice=sheet]") == "Fleet"


def paste(app, text, last_ship):
    app.paste_into(app.page.locator("#fleet-paste"), text)
    app.page.get_by_role("button", name=last_ship, exact=True).wait_for()
    return shown(app.fleet_ready())


def test_pasted_lists_and_further_rows(app):
    head = "Buque\tTipo\tTPM\tPotencia\r\n"
    assert paste(app.act("fleet"), f"{head}Peñas\tGranelero\t76.500\t10.200\r\n", "Peñas") == ["Peñas"]
    assert shown(app, "attained") == ["4.663"]
    assert paste(app, "Ulúa\tPetrolero\t46.800\t8.580", "Ulúa") == ["Peñas", "Ulúa"]
    assert paste(app, f"{head}Gorda\tPetrolero\t46.800\t8.580", "Gorda") == ["Gorda"]
    app.page.click("#banner-list button:text('Add the rows')")
    assert shown(app.fleet_ready()) == ["Peñas", "Ulúa", "Gorda"]
    app.page.click("#banner-list button:text('Undo')")
    assert shown(app.fleet_ready()) == ["Peñas", "Ulúa"]


@pytest.mark.parametrize("name", RIGHT)
def test_lists_in_the_forms_of_real_ones(app, tmp_path, name):
    assert_right(exported(app.open_fleet(TABLES / name), tmp_path), name)


def test_a_question_about_the_power_is_answered_beside_the_list(app):
    assert "for each or for all" in app.open_fleet(TABLES / "engine-count.csv").text("#fleet-columns .asked")
    assert float(shown(correct(app, 4, "mcr_each_kw"), "attained")[0]) == pytest.approx(6.34, abs=0.005)
    app.act("fleet-open", number=2).page.wait_for_selector("#calculator")
    assert [app.field(f"main_engines.0.{key}").input_value() for key in ("count", "mcr_kw")] == ["2", "4500"]


def test_any_word_can_be_given_another_meaning(app):
    app.open_fleet(TABLES / "register-types.csv").page.click("#known-words summary")
    assert shown(correct(app, "Chip Carrier", "out_of_scope"), "status")[2] == "Does not comply"
    assert shown(app, "status")[4] == "Outside the guidelines"


@pytest.mark.parametrize(
    ("name", "row", "mended"),
    [
        ("odd-cells.csv", 4, {"ship.deadweight_t": "50000", "main_engines.0.mcr_kw": "9000"}),
        ("epl.csv", 2, {"main_engines.0.limited_mcr_kw": "9500"}),
        ("merged-twin-engines.xlsx", 2, {"main_engines.0.mcr_kw": "18000"}),
    ],
)
def test_a_row_with_an_error_opens_without_a_result_until_it_is_completed(app, name, row, mended):
    app.open_fleet(TABLES / name).act("fleet-open", number=row).page.wait_for_selector("#calculator")
    assert (app.ready().figure(), f"Row {row}" in app.text("#banners")) == (None, True)
    assert app.enter(mended).figure() > 4


def test_correcting_columns_and_an_ambiguous_type(app, tmp_path):
    open_lines(app, tmp_path, "Name,Type,Size,MCR,Power", f"A,{SHIP},1", "B,Container/ro-ro cargo ship,20000,9000,1")
    assert all(cause in app.text("#fleet-problems") for cause in ("missing: deadweight.", "both look like"))
    correct(correct(app, 3, "deadweight_t"), 4, "mcr_kw")
    assert shown(app, "attained") == ["4.663"]
    assert "can mean" in shown(app, "wrong")[0]
    assert app.accessibility_faults() == []
    assert shown(correct(app, "Container/ro-ro cargo ship", "container"), "type") == ["Bulk carrier", "Containership"]


def test_sorting_and_filtering(app):
    app.open_fleet(FLEETS / "clean.csv").act("fleet-sort", key="required")
    assert shown(app, "row") == ["2", "3", "5", "4", "6", "7"]
    assert shown(app.act("fleet-sort", key="required"), "row") == ["6", "4", "5", "3", "2", "7"]
    app.act("fleet-sort", key="row").page.select_option("#fleet-verdict", "complies")
    assert shown(app) == ["Punta Gorda"]
    app.page.select_option("#fleet-verdict", "")
    assert shown(app.act("fleet-type", type="bulk_carrier")) == ["Cabo Peñas", "Golondrina"]
    app.page.fill("#fleet-search", "penas")
    assert shown(app) == ["Cabo Peñas"]


@pytest.mark.parametrize("place", [0, 3, 4])
def test_a_row_opens_with_identical_figures(app, tmp_path, place):
    row = exported(app.open_fleet(FLEETS / "spanish-excel.csv"), tmp_path)[place]
    app.act("fleet-open", number=row["row"]).page.wait_for_selector("#calculator")
    assert (app.ready().figure(), app.figure("required")) == (float(row["attained"]), float(row["required"]))
    assert app.figure() == pytest.approx(command(FLEETS / "clean.csv").attained[place], rel=1e-12)


def test_many_ships_make_few_elements(app, tmp_path):
    open_lines(app, tmp_path, HEAD, *(f"Ship {n},tanker,{40_000 + n},9000" for n in range(5000)))
    assert app.page.locator("#fleet *").count() < 2000
    app.page.eval_on_selector("#fleet-table", "table => table.scrollTop = table.scrollHeight")
    app.page.get_by_role("button", name="Ship 4999").wait_for()
    assert len(shown(app)) < 60


def test_a_long_run_can_be_cancelled(app, tmp_path):
    (tmp_path / "long.csv").write_text("\n".join([HEAD, *[f"A,{SHIP}"] * 100_000]))
    app.page.set_input_files("#open-file", tmp_path / "long.csv")
    app.page.wait_for_function("() => document.getElementById('fleet-progress').value > 0")
    assert app.act("fleet-cancel").text("#fleet-status") == "Cancelled."
    assert app.example("bulk-carrier").figure()
    assert len(shown(app.open_fleet(FLEETS / "clean.csv"))) == 6

import csv
import io

import openpyxl
import pytest

from e2e.browser import WORKBOOK_FLEET, App
from tests.fleet.lists import ATTAINED, EXPECTED, FLEETS, HEAD, SHIP, assert_as_expected, command
from tests.fleet.test_real_lists import RIGHT, assert_right
from tests.tables.meaning.pastes import TABLES


@pytest.fixture
def app(app):
    return app.clear_register()


def exported(app, folder):
    path = app.export(folder)
    return list(csv.DictReader(io.StringIO(path.read_text(encoding="utf-8-sig"))))


def open_lines(app, folder, *lines, name="list.csv"):
    (folder / name).write_text("\n".join(lines))
    return app.open_fleet(folder / name)


def as_in_the_command(app, folder):
    """The export, under the names of the command's columns."""
    statuses = {
        **dict.fromkeys(("Complies", "Complies, by estimate"), "complies"),
        **dict.fromkeys(("Does not comply", "Too high, by estimate"), "exceeds"),
        "Outside the guidelines": "out_of_scope",
    }
    return [
        {
            "name": row["Name"],
            "attained": row["Attained"],
            "required": row["Required"],
            "status": statuses.get(row["Verdict"]),
            "compliant": {"complies": "true", "exceeds": "false"}.get(statuses.get(row["Verdict"]), ""),
            "max_limited_mcr_kw": row["Highest limit that complies, kW"],
            "error": row["Notes"] if row["Verdict"] == "Error" else "",
        }
        for row in exported(app, folder)
    ]


def correct(app, name, value):
    app.page.select_option(f'#fleet-columns [data-name="{name}"]', value)
    return app.fleet_ready()


@pytest.mark.parametrize("name", EXPECTED)
def test_lists_as_people_save_them(app, tmp_path, name):
    rows = as_in_the_command(app.open_fleet(FLEETS / name), tmp_path)
    assert_as_expected(rows, name)
    assert app.shown("attained") == [f"{float(row['attained']):.3f}" for row in rows]
    assert_as_expected(as_in_the_command(app.import_list(), tmp_path), name)


def test_bad_rows_and_both_exports(app, tmp_path):
    app.open_fleet(FLEETS / "bad-rows.csv")
    errors = ["Row 3, mcr_kw", "Row 5, deadweight_t"]
    assert [text.partition(":")[0] for text in app.shown("wrong")] == errors
    assert "check the power" in app.shown("notices")[2]
    assert (app.shown()[-1], exported(app, tmp_path)[-1]["Name"]) == ("=1+1", "'=1+1")
    sheet = openpyxl.load_workbook(app.export(tmp_path, "xlsx")).active
    assert (sheet["F2"].value, sheet["A7"].value, sheet["A7"].data_type) == (ATTAINED, "=1+1", "s")


def test_an_emissions_report_is_refused(app):
    app.open_fleet(FLEETS / "emissions-report.csv")
    assert "missing: deadweight" in app.text("#fleet-problems")
    assert app.page.is_hidden("#ships-table")
    assert app.accessibility_faults() == []


@pytest.mark.parametrize("suffix", [".xlsx", ".ods", ".xls"])
def test_workbooks(app, suffix):
    app.open_fleet(WORKBOOK_FLEET.with_suffix(suffix))
    assert (len(app.shown()), [text[:5] for text in app.shown("wrong")]) == (3, ["Row 5"])
    assert app.page.input_value("[data-choice=sheet]") == "Fleet"


def paste(app, text, last_ship):
    app.paste_into(app.page.locator("#list-paste"), text)
    app.page.get_by_role("button", name=last_ship, exact=True).wait_for()
    return app.fleet_ready().shown()


def test_pasted_lists_and_further_rows(app):
    head = "Buque\tTipo\tTPM\tPotencia\r\n"
    assert paste(app, f"{head}Peñas\tGranelero\t76.500\t10.200\r\n", "Peñas") == ["Peñas"]
    assert app.shown("attained") == ["4.663"]
    assert paste(app, "Ulúa\tPetrolero\t46.800\t8.580", "Ulúa") == ["Peñas", "Ulúa"]
    app.page.click("#banner-list button:text('Undo')")
    assert app.fleet_ready().shown() == ["Peñas"]
    assert paste(app, f"{head}Gorda\tPetrolero\t46.800\t8.580", "Gorda") == ["Gorda"]
    assert app.import_list().shown() == ["Gorda"]
    assert "“pasted rows” is not imported yet" in app.text("#reminders")


@pytest.mark.parametrize("name", RIGHT)
def test_lists_in_the_forms_of_real_ones(app, tmp_path, name):
    assert_right(as_in_the_command(app.open_fleet(TABLES / name), tmp_path), name)


def test_a_question_about_the_power_is_answered_beside_the_list(app):
    assert "for each or for all" in app.open_fleet(TABLES / "engine-count.csv").text("#fleet-columns .asked")
    assert float(correct(app, 4, "mcr_each_kw").shown("attained")[0]) == pytest.approx(6.34, abs=0.005)
    app.open_ship("Twin A")
    assert [app.field(f"main_engines.0.{key}").input_value() for key in ("count", "mcr_kw")] == ["2", "4500"]


def test_any_word_can_be_given_another_meaning(app):
    app.open_fleet(TABLES / "register-types.csv").page.click("#known-words summary")
    assert correct(app, "Chip Carrier", "out_of_scope").shown("status")[2] == "Too high, by estimate"
    assert app.shown("status")[4] == "Outside the guidelines"


@pytest.mark.parametrize(
    ("name", "ship", "mended"),
    [
        ("odd-cells.csv", "Two faults", {"ship.deadweight_t": "50000", "main_engines.0.mcr_kw": "9000"}),
        ("epl.csv", "Bulk A", {"main_engines.0.limited_mcr_kw": "9500"}),
        ("merged-twin-engines.xlsx", "Twin", {"main_engines.0.mcr_kw": "18000"}),
    ],
)
def test_a_row_with_an_error_opens_without_a_result_until_it_is_completed(app, name, ship, mended):
    app.open_fleet(TABLES / name).open_ship(ship)
    assert (app.ready().figure(), "Row " in app.text("#banners")) == (None, True)
    assert app.enter(mended).figure() > 4


def test_correcting_columns_and_an_ambiguous_type(app, tmp_path):
    open_lines(app, tmp_path, "Name,Type,Size,MCR,Power", f"A,{SHIP},1", "B,Container/ro-ro cargo ship,20000,9000,1")
    assert all(cause in app.text("#fleet-problems") for cause in ("missing: deadweight.", "both look like"))
    correct(correct(app, 3, "deadweight_t"), 4, "mcr_kw")
    assert app.shown("attained") == ["4.663"]
    assert "can mean" in app.shown("wrong")[0]
    assert app.accessibility_faults() == []
    assert correct(app, "Container/ro-ro cargo ship", "container").shown("type") == ["Bulk carrier", "Containership"]


def test_sorting_and_filtering(new_context, site):
    app = App(new_context(), site)
    names = app.open_fleet(FLEETS / "clean.csv").shown()
    assert app.act("sort", key="required").shown() == [names[place] for place in (0, 1, 3, 2, 4, 5)]
    assert app.act("sort", key="required").shown() == [names[place] for place in (4, 2, 3, 1, 0, 5)]
    app.act("sort", key="required").page.select_option("#only-verdict", "complies")
    assert app.shown() == ["Punta Gorda"]
    app.page.select_option("#only-verdict", "")
    app.page.click("#overview summary")
    assert sorted(app.act("only-type", type="bulk_carrier").shown()) == ["Cabo Peñas", "Golondrina"]
    app.page.fill("#ships-search", "penas")
    assert app.shown() == ["Cabo Peñas"]


@pytest.mark.parametrize("place", [0, 3, 4])
def test_a_row_opens_with_identical_figures(app, tmp_path, place):
    row = exported(app.open_fleet(FLEETS / "spanish-excel.csv"), tmp_path)[place]
    app.open_ship(row["Name"])
    assert (app.ready().figure(), app.figure("required")) == (float(row["Attained"]), float(row["Required"]))
    assert app.figure() == pytest.approx(command(FLEETS / "clean.csv").attained[place], rel=1e-12)


def test_many_ships_make_few_elements(app, tmp_path):
    open_lines(app, tmp_path, HEAD, *(f"Ship {n},tanker,{40_000 + n},9000" for n in range(5001)))
    assert app.page.locator("#ships *").count() < 2000
    app.page.eval_on_selector("#ships-table", "table => table.scrollTop = table.scrollHeight")
    app.page.get_by_role("button", name="Ship 5000", exact=True).wait_for()
    assert len(app.shown()) < 60
    assert (app.page.is_hidden("#import-list"), "kept as a screening" in app.text("#list-step")) == (True, True)


def test_a_long_run_can_be_cancelled(app, tmp_path):
    (tmp_path / "long.csv").write_text("\n".join([HEAD, *[f"A,{SHIP}"] * 100_000]))
    app.page.set_input_files("#open-file", tmp_path / "long.csv")
    app.page.wait_for_function("() => document.getElementById('progress').value > 0")
    assert app.act("cancel-calculation").fleet_ready().text("#list-stopped") == "Cancelled."
    assert app.example("bulk-carrier").figure()
    assert len(app.open_fleet(FLEETS / "clean.csv").shown()) == 6

"""A manager's year: the fleet in operation, the DCS reports, a SEEMP, and a statement for a charterer."""

import base64
import csv
import io
import re
import subprocess
import zipfile
from datetime import datetime

import openpyxl
import pytest

from e2e.browser import PHONE, App
from tests.operation.company import DETAILS, company_ship
from tests.operation.log.reading import COMPANY, COMPANY_YEARS
from tests.operation.operating import operated, period, whole
from tests.page import ask, opened, standing
from tests.reports.papers.reading import address, html_text, png, word_text

FILES = [COMPANY / name for name in ("log.csv", "bunkers.csv")]
COUNT_ACTIONS = """window.actions = 0;
for (const type of ["click", "change"])
  addEventListener(type, (event) => { window.actions += event.isTrusted || type === "change" }, true);"""


@pytest.fixture
def office(new_context, site):
    context = new_context()
    context.clock.set_system_time(datetime(2027, 1, 15))
    context.add_init_script(COUNT_ACTIONS)
    app = App(context, site).ready()
    yield app
    assert app.errors == []


def with_company(app):
    app.open_fleet(COMPANY / "fleet.csv").import_list().load_log(*FILES)
    return app.use_log()


def preview(app):
    return app.page.frame_locator("#preview iframe").locator("main")


def by_name(app, column):
    return dict(zip(app.shown(), app.shown(column), strict=True))


def pages_of(app, path):
    page = app.page.context.new_page()
    page.goto(path.as_uri())
    page.pdf(path=path.with_suffix(".pdf"), prefer_css_page_size=True)
    page.close()
    return subprocess.run(["pdftotext", path.with_suffix(".pdf"), "-"], capture_output=True, check=True).stdout.count(
        b"\f"
    )


def test_from_an_empty_page_to_the_boards_page_and_all_dcs_reports(office, tmp_path):
    with office.page.expect_file_chooser() as chooser:
        office.act("choose-files")
    chooser.value.set_files(COMPANY / "fleet.csv")
    office.fleet_ready().import_list().load_log(*FILES)
    app = office.use_log()
    assert by_name(app, "cii_attained") == {"Example 1": "4.405", "Example 2": "4.794"}
    assert (set(app.shown("cii_by")), set(app.shown("cii_due"))) == ({"2027-03-31"}, {"DCS report for 2026"})

    text = " ".join(preview(app.act("board-page")).inner_text().split())
    assert "Example 1 4.405 4.391 C (C) (D) (D) (D) 2026-12-31" in text
    board = app.download("save-preview", tmp_path, format="html")
    app.act("close-dialog")
    archive = zipfile.ZipFile(app.download("all-dcs", tmp_path))
    assert app.page.evaluate("window.actions") < 20

    assert (pages_of(app, board), "<svg" in board.read_text(encoding="utf-8")) == (1, True)
    assert "Written: 2. Ships left out: 0." in app.text("#banners")
    head, *rows = openpyxl.load_workbook(io.BytesIO(archive.read("DCS reports 2026.xlsx")))["Reports"].values
    reports = {row[1]: dict(zip(head, row, strict=True)) for row in rows}
    for number, (wanted,) in COMPANY_YEARS.items():
        row = reports[number]
        assert (row["CO₂ emitted, t"], row["Hours under way, h"]) == pytest.approx(
            (wanted["co2_t"], wanted["hours_under_way"])
        )
        for extension, read in (("docx", word_text), ("html", html_text)):
            found = read(archive.read(f"{row['Name']} 2026 dcs-report DRAFT.{extension}"))
            assert f"Attained CII {wanted['attained']:.3f}" in found
            assert f" {wanted['fuel_not_under_way_t']:.2f} " in found
    assert app.accessibility_faults() == []


@pytest.mark.parametrize("code", ["en", "es"])
@pytest.mark.parametrize(("name", "today"), [("Ana", "2027-01-15"), ("Ana", "2027-05-15"), ("W" * 30, "2027-01-15")])
def test_the_fullest_boards_page_is_one_page(app, tmp_path, code, name, today):
    cases = (
        operated(whole(2026, hfo=6000), earlier_ratings={"in_2023": "D"}),
        operated(period(end="2026-06-30", hfo=300)),
        operated(whole(2025)),
        operated(whole(2026, hfo=5400)),
    )
    lines = [standing(opened(each)["values"])["operation"] for each in cases]
    ships = [{"name": name, "standing": each} for each in (*[lines[0]] * 30, *lines, None)]
    author = {"firm": "Example Shipping", "address": "1 Harbour Road", "logo": address(png())}
    which = {"ships": ships, "year": 2026, "today": today, "left_out": 3}
    reply = ask("service_papers.make", lang=code, name="board-page.html", parts={}, author=author, which=which)
    (path := tmp_path / "board.html").write_bytes(base64.b64decode(reply["result"]["content"]))
    assert pages_of(app, path) == 1


def test_earlier_years_make_a_third_d_and_the_register_sorts_filters_and_exports(office, tmp_path):
    app = with_company(office)
    app.open_ship("Example 1").ready().enter({"ship.deadweight_t": "48000"}).saved().ships()
    assert "cannot be judged" in by_name(app, "cii_due")["Example 1"]
    (letters := tmp_path / "ratings.csv").write_text("IMO;CII 2024;CII 2025\n9100372;D;D\n9100748;B;C\n")
    app.open_file(letters)
    assert list(app.offered().values()) == [True] * 4
    app.apply_changes()
    assert by_name(app, "cii_due")["Example 1"] == "DCS report for 2026 · Corrective plan for 2026 (2027-04-30)"

    app.act("sort", key="cii_letter 2030")
    assert app.shown() == ["Example 2", "Example 1"]
    app.page.select_option("#only-year", "2025")
    assert (app.shown("cii_rating"), app.text("#all-dcs")) == (["C", "D"], "DCS reports for 2025")
    app.page.select_option("#only-rating", "plan")
    (row,) = csv.DictReader(app.export(tmp_path).read_text(encoding="utf-8-sig").splitlines())
    assert [row[key] for key in ("Name", "2024", "2026", "2030", "Due by")] == [
        "Example 1",
        "D",
        "D",
        "(E)",
        "2027-03-31",
    ]

    app.page.clock.set_system_time(datetime(2027, 4, 2))
    app.page.select_option("#only-rating", "overdue")
    assert [each.startswith("Overdue") for each in app.shown("cii_due")] == [True, True]


def test_a_list_of_ships_by_year_makes_the_ships_with_their_totals_and_letters(office, tmp_path):
    rows = ("2023,,,D", "2024,50000,5700,", "2025,50000,5600,")
    text = "Name,Type,DWT,Year,Distance,HFO,Rating\n" + "".join(f"Ana,Bulk carrier,80000,{row}\n" for row in rows)
    (path := tmp_path / "years.csv").write_text(text)
    app = office.ships()
    app.page.set_input_files("#open-file", path)
    app.page.wait_for_selector("#banner-changes:has-text('Ships added: 1')")
    app.log_counts()
    assert app.use_log().shown("cii_letter")[:3] == ["D", "D", "D"]
    assert "Corrective plan for 2025" in app.shown("cii_due")[0]


def test_each_gap_of_a_dcs_report_leads_to_its_field(office):
    app = office.open_case(operated(whole(2026), ship={"name": "Ana", "imo_number": "9100372"}) | DETAILS).tab("dcs")
    preview(app.act("service-preview")).locator("[data-field$=hours_under_way]").click()
    app.page.keyboard.type("5000")
    for label, text in (
        ("Shore power", "0"),
        ("Transport work", "2000000000"),
        ("Fuel by consumer ›", "5000"),
        ("not under way", "0"),
    ):
        app.ready().page.locator("#dcs-gaps-1 button", has_text=label).click()
        app.ready().page.keyboard.type(text)
    assert app.ready().text("#dcs-gaps-1") == "Nothing is missing."
    assert app.page.locator("[name^='dcs.reports.'][name$='.year']").count() == 1
    assert app.accessibility_faults() == []

    app.page.get_by_role("button", name="Note the day that it was sent").click()
    app.page.keyboard.type("2027-01-15")
    assert "DCS report" not in app.ready().text("#duties")
    app.saved().page.reload()
    assert app.ready().field("dcs.reports.0.by_consumer.0.main_engines_t").input_value() == "5000"
    assert app.ships().act("column-set", set="operation").shown("cii_due") == ["Statement of compliance for 2026"]


def test_a_seemp_is_planned_edited_issued_carried_and_restored(office, new_context, site, tmp_path):
    app = with_company(office).open_ship("Example 1").tab("seemp")
    app.tab("operation").page.locator(".grid.log tr[data-row='446']").wait_for()
    assert app.tab("dcs").tab("operation").page.locator(".grid.log tr[data-row='446']").is_visible()
    assert "Above the required CII in 2027, 2028, 2029" in app.tab("seemp").text("#verdict")
    assert "It is an estimate" in app.text("#fit")
    for place, values in enumerate(
        ({"name": "Slower", "effect": "speed", "knots": "11"}, {"name": "Paint", "saving_pct": "8"})
    ):
        app.add("seemp.measures").enter(
            {f"seemp.measures.{place}.{key}": each for key, each in (values | {"start": "2027-01-01"}).items()}
        )
    assert app.text("#verdict") == "Reaches the required CII, by estimate"
    app.page.locator("#standard-texts button", has_text="Self-evaluation").click()
    assert app.ready().field("seemp.evaluation_text").input_value().startswith("Every three months")
    app.enter({"seemp.evaluation_text": "We meet monthly."})
    assert app.accessibility_faults() == []

    app.act("issue-seemp").page.wait_for_selector("#issue-dialog[open]")
    app.act("confirm-issue").page.wait_for_selector("#revisions:has-text('as revision A was issued')")
    app.enter({"seemp.measures.1.saving_pct": "1"})
    assert "Changes since revision A" in preview(app.act("service-preview")).inner_text()
    app.act("close-dialog")
    with app.page.expect_download() as started:
        app.page.locator("#revisions [data-name='seemp.docx']").click()
    text = word_text(started.value.path().read_bytes())
    assert ("A saving of 8 %" in text, "We meet monthly." in text) == (True, True)

    app.act("carry-yearly").act("carry-to-all").act("confirm-carry").page.wait_for_selector("#changes-dialog[open]")
    app.apply_changes().ships().open_ship("Example 2").tab("seemp")
    assert (app.field("seemp.measures.1.name").input_value(), "Rev. A" in app.text("#revisions")) == ("Paint", False)

    backup = app.ships().download("back-up", tmp_path)
    other = App(new_context(), site).ready().open_fleet(COMPANY / "fleet.csv").import_list()
    other.open_file(backup).offered()
    other.apply_changes().open_ship("Example 1").tab("seemp")
    assert ("Rev. A" in other.text("#revisions"), other.field("seemp.measures.0.knots").input_value()) == (True, "11")
    other.act("withdraw-revision").page.fill("#withdraw-why", "Too early")
    assert "Withdrawn: Too early" in other.act("confirm-withdrawal").ready().text("#revisions")


@pytest.mark.parametrize("code", ["en", "es"])
def test_a_voyage_or_a_span_is_one_page(office, tmp_path, code):
    app = office.open_case(company_ship()).tab("voyages")
    if code == "es":
        app.act("language", lang="es").ready()
    assert re.findall(r"V\d+", app.text("#voyages")) == [f"V{number:03}" for number in range(1, 23)]
    app.page.locator("#voyages tr", has_text="V004").locator("button").click()
    assert set(re.findall(r"V0\d+", preview(app).inner_text())) == {"V004"}
    assert pages_of(app, app.download("save-preview", tmp_path, format="html")) == 1
    app.act("close-dialog").page.fill("#span-first", "2026-01-01")
    app.page.fill("#span-last", "2026-12-31")
    app.page.keyboard.press("Tab")
    assert re.search(r"81\s760[.,]6\s+7148[.,]8\s+4[.,]405", app.text("#span"))
    assert app.accessibility_faults() == []
    app.page.set_viewport_size(PHONE)
    for tab in ("voyages", "dcs", "seemp"):
        assert app.tab(tab).page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]

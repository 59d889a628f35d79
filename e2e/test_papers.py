"""The documents: asked for in the page, and printed."""

import csv
import io
import re
import shutil
import subprocess

import openpyxl
import pytest

import tonmile
from e2e.browser import App
from sitebuild.workspace import DIST
from tests.reports.papers.reading import written
from tests.ships import EXAMPLES, REFERENCE_CASES, SPECIAL_SHIPS, build, changed
from tonmile.case.files import case_from_link, read_case

# A4 less the margins, in CSS pixels.
PRINTED = {"width": round((210 - 40) / 25.4 * 96), "height": 1000}
TOO_WIDE = """() => [...document.querySelectorAll("main *")]
    .filter((each) => each.getBoundingClientRect().right > document.documentElement.clientWidth + 0.5)
    .map((each) => each.textContent.slice(0, 80))"""


def rows(path):
    return list(csv.reader(io.StringIO(path.read_text(encoding="utf-8-sig"))))


def test_each_download_and_a_dropped_report(app, tmp_path):
    attained = app.example("technologies").tab("documents").figure()
    assert app.accessibility_faults() == []
    names = ("technical-file.html", "check-workbook.xlsx", "imo-database.xlsx", "imo-database.csv")
    report, workbook, sheet, table = (app.download("paper", tmp_path, name=name) for name in names)
    assert report.name == "EEDI-001 Rev. A DRAFT 14000 TEU technical-file.html"
    assert openpyxl.load_workbook(workbook, data_only=True).active["C5"].value == pytest.approx(attained)
    assert openpyxl.load_workbook(sheet).active["L2"].value == pytest.approx(attained)
    assert float(rows(table)[1][11]) == attained

    link = app.link()
    app.act("new").ready().page.evaluate(
        """(text) => {
            const dataTransfer = new DataTransfer();
            dataTransfer.items.add(new File([text], "report.html"));
            document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
        }""",
        report.read_text(encoding="utf-8"),
    )
    app.page.wait_for_selector("#attained[data-value]")
    assert (app.ready().figure(), case_from_link(app.link())) == (attained, case_from_link(link))


@pytest.mark.parametrize("name", ["limited-engine", "cruise-ship", "lng-carrier", "technologies"])
def test_each_checklist_entry_leads_to_its_field(app, name):
    entries = app.example(name).tab("documents").page.locator(".checklist [data-field]")
    fields = entries.evaluate_all("all => all.map((each) => each.dataset.field)")
    reached = []
    for field in fields:
        app.page.locator(f'.checklist [data-field="{field}"]').first.dispatch_event("click")
        reached.append(app.ready().page.evaluate("document.activeElement.name || document.activeElement.dataset.path"))
    assert reached == fields != []


def test_the_second_engine_can_be_described_first(app):
    entries = app.example("cruise-ship").tab("documents").page.locator('.checklist [data-field$="engines.1.maker"]')
    entries.dispatch_event("click")
    app.enter({"technical_file.auxiliary_engines.1.maker": "Works"})
    assert entries.count() == 0


def test_a_schematic_goes_into_the_file_and_not_the_link(app, tmp_path):
    app.example("technologies").tab("documents")
    (tmp_path / "false.png").write_text("No picture")
    (tmp_path / "huge.png").write_bytes(bytes(31_000_000))
    app.page.screenshot(path=tmp_path / "plant.png")
    for name, words in (("false.png", "PNG or JPEG"), ("huge.png", "too large"), ("plant.png", "")):
        with app.page.expect_file_chooser() as chooser:
            app.act("load-into", path="technical_file.schematic")
        chooser.value.set_files(tmp_path / name)
        assert words in app.ready().text("#banners")
    report = app.download("paper", tmp_path, name="technical-file.html").read_bytes()
    assert f'<img src="{read_case(report).technical_file.schematic}"'.encode() in report
    assert case_from_link(app.link()).technical_file is None
    assert "does not hold the log, claims, review, comments, pictures" in app.page.text_content("#share-contents")


def test_the_preview_is_styled_prints_and_leads_from_a_gap_to_its_field(app):
    app.example("technologies").tab("documents").act("preview", name="technical-file")
    frame = app.page.frame_locator("#preview iframe")
    frame.locator("nav a[data-page='3']").click()
    assert frame.locator("h1").evaluate("title => getComputedStyle(title).color") == "rgb(15, 95, 130)"
    app.page.evaluate("void (frames[0].print = () => { window.printed = document.title; })")
    assert app.act("print-preview").page.evaluate("printed") == "EEDI-001 Rev. A DRAFT 14000 TEU technical-file"
    frame.locator('[data-field="technical_file.owner"]').first.click()
    assert app.ready().page.evaluate("document.activeElement.name") == "technical_file.owner"


def test_the_database_of_all_saved_ships(new_context, site, tmp_path):
    app = App(new_context(), site).ready()
    for name, index, deadweight in (("Old", "eexi", "70000"), ("One", "eedi", "71000"), ("Two", "eedi", "72000")):
        app.open_case(build(index=index, ship={"name": name})).enter({"ship.deadweight_t": deadweight})
    table = rows(app.tab("documents").download("database", tmp_path, extension="csv"))
    assert sorted(float(row[3]) for row in table[1:]) == [71_000, 72_000]
    assert re.search(r"reported: 2\. Left out: 1\.\s+Old: .*EEDI only", app.text("#banners"))
    assert openpyxl.load_workbook(app.download("database", tmp_path, extension="xlsx")).active.max_row == 3


@pytest.mark.parametrize("code", ["en", "es"])
def test_the_site_has_samples(code):
    folder = DIST / "site" / "samples" / code
    assert {"check-workbook.xlsx", "imo-database.csv", "imo-database.xlsx"} < {each.name for each in folder.iterdir()}
    for name in ("technical-file.html", "technical-file.docx", "technologies-technical-file.docx"):
        assert read_case((folder / name).read_bytes()).technologies


@pytest.fixture
def paper(new_context):
    """Lays out a ship's technical file as for printing."""
    page = new_context(viewport=PRINTED).new_page()
    page.emulate_media(media="print")

    def show(case, code="en", name="technical-file.html"):
        page.goto("about:blank")
        page.set_content(written(case, name, code, "https://tonmile.example/").decode())
        page.evaluate("document.fonts.ready.then(() => {})")
        return page

    return show


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="Poppler is not installed")
@pytest.mark.parametrize("name", ["bulk-carrier", "technologies", "retrofit", "cruise-ship"])
def test_it_prints_on_a4_with_a_header_and_numbers(paper, tmp_path, name):
    paper(EXAMPLES[name]).pdf(path=tmp_path / "file.pdf", prefer_css_page_size=True)

    def read(*command):
        return subprocess.run(command, cwd=tmp_path, capture_output=True, check=True, encoding="utf-8").stdout

    assert re.search(r"Page size: .*\(A4\)", read("pdfinfo", "file.pdf"))
    pages = read("pdftotext", "-layout", "file.pdf", "-").split("\f")[:-1]
    assert 5 <= len(pages) <= 16
    contents = re.findall(r"^ *(\d+|[A-Z]) +(\S.*?) +(\d+)$", pages[1], re.MULTILINE)
    assert len(contents) > 8
    assert [each for each in contents if f"{each[0]} {each[1]}" not in " ".join(pages[int(each[2]) - 1].split())] == []
    for number, page in enumerate(pages, 1):
        header, *body, footer = (" ".join(line.split()) for line in page.splitlines() if line.strip())
        assert header.startswith(f"{EXAMPLES[name]['index'].upper()} technical file · {EXAMPLES[name]['ship']['name']}")
        assert footer.replace(" ", "") == f"Tonmile{tonmile.__version__}{number}/{len(pages)}"
        assert not re.fullmatch(r"\d [A-Z][a-z ,-]+", body[-1]), "a heading ends the page"


def test_nothing_is_wider_than_the_page(paper):
    loads = [{"group": "A", "description": "W" * 100, "rated_kw": 12_345.6, "k_l": 1 / 3, "k_d": 2 / 3}] * 30
    crowded = changed(EXAMPLES["cruise-ship"], {"ship.name": "W" * 200, "auxiliary_power.loads": loads})
    references = {name: each["case"] for name, each in REFERENCE_CASES.items()}
    ships = {**references, **EXAMPLES, **SPECIAL_SHIPS, "crowded": crowded}
    assert {name: wide for name, case in ships.items() if (wide := paper(case, "es").evaluate(TOO_WIDE))} == {}

"""A consultant's whole job, and the master's record."""

from zipfile import ZipFile

import pytest

from e2e.authoring import clear_checklist, fill, issue, leaves
from e2e.browser import App
from sitebuild.workspace import DIST
from tests.reports.papers.reading import png, word_text
from tests.ships import EXAMPLES
from tonmile import calculate
from tonmile.case.files import read_case

READY = EXAMPLES["retrofit"]


def test_from_an_empty_form_to_revision_b_with_a_sister(new_context, site, tmp_path):
    app, answers = App(new_context(), site).ready(), dict(leaves(READY))
    page = app.page
    first = (
        "ship.type",
        "ship.name",
        "ship.deadweight_t",
        "ship.delivery_date",
        "main_engines.0.mcr_kw",
        "speed.method",
    )
    for path in (*first, "auxiliary_engines.0.sfc_g_kwh"):
        fill(app, path, answers[path])
    for key in ("points", "trial_draught_points", "trial_points"):
        rows = "\n".join(f"{each['knots']}\t{each['power_kw']}" for each in READY["speed"][key])
        app.paste(f"speed.{key}.0.knots", rows)
    curve = "\n".join(f"{each['load_pct']}\t{each['sfc_g_kwh']}" for each in READY["main_engines"][0]["sfc_curve"])
    app.add("main_engines.0.sfc_curve").paste("main_engines.0.sfc_curve.0.load_pct", curve).add("technologies")
    for key in ("kind", "name", "power_reduction_pct"):
        fill(app, f"technologies.0.{key}", answers[f"technologies.0.{key}"])
    app.enter({"main_engines.0.limited_mcr_kw": "6700"}).page.locator(".messages .offer").first.click()
    assert app.ready().figure() == pytest.approx(calculate(READY).attained)

    for row, source in enumerate(READY["sources"]):
        fill(app.add("sources"), f"sources.{row}.name", source["name"])
    clear_checklist(app.tab("documents"), answers)
    for name in ("technical-file", "manual"):
        page.locator(f"#points-{name} .offer").last.dispatch_event("click")
        app.ready()
    (tmp_path / "logo.png").write_bytes(png())
    app.act("letterhead").page.fill("#letterhead-firm", "Example Marine")
    page.set_input_files("#letterhead-file", tmp_path / "logo.png")
    page.wait_for_selector("#letterhead-logo:visible")
    assert app.act("close-dialog").ready().text("#panel").count("Nothing is missing.") == 2
    issue(app, "First issue").act("undo").ready()
    assert "as revision A was issued" in app.text("#revisions")

    page.click("#sisters summary")
    own = {"ship.name": "Her sister", "technical_file.drawing_number": "EX-201", "manual.drawing_number": "EX-202"}
    clear_checklist(app.act("make-sister").tab("documents"), answers | own)
    issue(app, "First issue").ships().open_ship("Panamax 2010").tab("documents")
    app.act("add", path="technical_file.comments").ready()
    app.enter({"technical_file.comments.0.text": "Use the booklet.", "technical_file.comments.0.reply": "Done."})
    app.enter({"ship.deadweight_t": "75800"}).page.click("#sisters summary")
    app.act("carry").apply_changes()
    assert app.download("paper", tmp_path, name="manual.docx").name == "EX-102 Rev. B DRAFT Panamax 2010 manual.docx"
    issue(app, "After comments", "Her sister").saved().page.reload()

    archive = ZipFile(app.ready().act("with-sisters").download("write-sets", tmp_path))
    for stem in (
        "EX-101 Rev. B Panamax 2010 technical-file", "EX-102 Rev. B Panamax 2010 manual",
        "EX-201 Rev. B Her sister technical-file", "EX-202 Rev. B Her sister manual",
    ):  # fmt: skip
        text = word_text(archive.read(f"{stem}.docx"))
        assert all(each in text for each in ("Example Marine", "Deadweight 76 000 t 75 800 t +0.009", "Complies"))
        assert ("DRAFT" in text, "Use the booklet." in text) == (False, "Panamax" in stem)
    old = app.download("paper", tmp_path, name="technical-file.docx", revision=0)
    assert read_case(old.read_bytes()).ship.deadweight_t == 76_000
    assert app.open_file(old).field("ship.deadweight_t").input_value() == "76000"
    assert "Deadweight75800 t → 76000 t" in app.offered()
    app.act("close-dialog").enter({"ship.deadweight_t": "78000"}).act("issue").act("confirm-issue")
    page.wait_for_selector("#issue-problem:has-text('Revision B of this drawing number has been issued already')")
    page.fill("#issue-date", "2262-01-01")
    app.act("confirm-issue").page.wait_for_selector("#issue-problem:has-text('Date of issue: This is more than')")
    assert app.errors == []


def test_two_tabs_keep_one_record_of_the_reserve(new_context, site):
    one = App(context := new_context(), site).ready().example("retrofit").tab("overrides").act("reserve-entry")
    one.page.fill("#reserve-released", "2024-03-04 14:20")
    one.page.select_option("#reserve-reason", "rescue")
    one.act("record-entry").page.wait_for_selector("#use-1")
    other = App(context, one.saved().page.url).ready().act("reserve-entry", use=1)
    one.act("reserve-entry", use=1).page.fill("#reserve-circumstances", "A yacht")
    other.page.fill("#reserve-restored", "2024-03-04 18:00")
    other.act("record-entry").page.wait_for_selector("#use-1:has-text('Restored 2024-03-04 18:00')")
    one.page.wait_for_selector("#use-1:has-text('Restored 2024-03-04 18:00')")
    one.act("record-entry").page.wait_for_selector("#notice-1:has-text('A yacht')", state="attached")
    assert "Restored 2024-03-04 18:00" in one.text("#use-1")

    for each, day in ((one, "05"), (other, "06")):
        each.page.evaluate("BroadcastChannel.prototype.postMessage = () => {}")
        each.act("reserve-entry").page.fill("#reserve-released", f"2024-03-{day} 09:00")
        each.page.select_option("#reserve-reason", "weather")
    one.act("record-entry").page.wait_for_selector("#use-2")
    one.saved()
    other.act("record-entry").page.wait_for_selector("#use-3:has-text('2024-03-06 09:00')")
    assert "2024-03-05 09:00" in other.text("#use-2")
    assert "Another tab" not in other.text("#banners")


def test_the_reserve_record_in_the_one_file_without_a_network(new_context, tmp_path):
    app = App(new_context(offline=True), (DIST / "tonmile.html").as_uri()).ready()
    page = app.example("retrofit").tab("overrides").act("reserve-entry").page
    page.fill("#reserve-released", "2024-03-04 14:20")
    page.select_option("#reserve-reason", "rescue")
    app.act("close-dialog").act("reserve-entry").page.fill("#reserve-restored", "2024-03-04 10:00")
    app.act("record-entry").page.wait_for_selector("#reserve-restored-problem:has-text('before')")
    assert app.accessibility_faults() == []
    page.fill("#reserve-restored", "")
    app.act("record-entry").page.wait_for_selector("#use-1")
    app.act("undo").saved().page.reload()
    assert "Restore the limit" in app.ready().text("#use-1")
    page.click("#notification-1 summary")
    assert "Reason: Saving life at sea" in app.download("save-notice", tmp_path).read_text(encoding="utf-8")

    app.act("reserve-entry", use=1).page.fill("#reserve-released", "2024-03-04 13:20")
    page.fill("#reserve-correction", "Local time")
    app.act("now", **{"for": "reserve-restored"}).act("record-entry").page.wait_for_selector("#use-1 .small-print")
    assert "Restore the limit" not in app.text("#use-1")
    assert "14:20 → 2024-03-04 13:20" in word_text(
        app.download("paper", tmp_path, name="reserve-record.docx").read_bytes()
    )
    app.act("preview").page.frame_locator("#preview iframe").get_by_text("Local time").wait_for()
    assert app.errors == []

"""Logs and bunker notes from their files to the rating, for one ship and for a company, and a day's report on board."""

import pytest
from playwright.sync_api import expect

import tonmile
from e2e.browser import App
from sitebuild.workspace import DIST
from tests.operation.log.reading import BULK_CARRIER, COMPANY, COMPANY_YEARS, EXPECTED, LOGS, days
from tests.operation.operating import DIESEL, HFO, operated, period
from tonmile.formats.links import link_data

LOG = "operation.periods"
LFO = 3.151


def cii(app):
    return float(app.ready().page.get_attribute("#cii-attained", "data-value"))


def years(app):
    return tonmile.rate(link_data(app.link())).years


def grade(app, fuel, place="#log-ships"):
    app.page.locator(f"{place} select[data-word]").first.select_option(fuel)
    return app.log_counts()


def operation(app, case=BULK_CARRIER):
    return app.open_case(case).tab("operation")


@pytest.fixture
def file(tmp_path):
    def write(text, name="log.csv"):
        (path := tmp_path / name).write_text(text, encoding="utf-8")
        return path

    return write


def test_each_reference_log_shows_its_totals_and_gives_them(register):
    for name, expected in EXPECTED.items():
        app = operation(register)
        app.load_log(LOGS / name)
        if expected.get("must_ask"):
            assert "Others(CF): this may be fuel" in app.text("#log-reading")
            assert app.page.is_disabled("#use-log")
            app.page.keyboard.press("Escape")
            continue
        if name == "negative-correction.csv":
            app.page.check("#log-corrections input")
            app.log_counts()
        if expected["answers"] and app.page.is_disabled("#use-log"):
            grade(app, expected["answers"][1])
        cells = app.page.locator(f"[data-tonnes][data-year='{expected['year']}']").all()
        shown = {each.get_attribute("data-fuel"): float(each.get_attribute("data-tonnes")) for each in cells}
        (year,) = years(app.use_log())
        assert shown == year.fuel_t == pytest.approx(expected["fuel_t"]), name
        assert year.distance_nm == pytest.approx(expected["distance_nm"]), name


def test_a_company_from_its_three_files_twice_and_undone(register):
    register.open_fleet(COMPANY / "fleet.csv").import_list()
    register.page.set_input_files("#open-file", [COMPANY / "bunkers.csv", COMPANY / "log.csv"])
    assert "Bunker notes: 23" in register.log_counts()
    assert register.accessibility_faults() == []
    assert register.use_log().act("column-set", set="operation").shown("cii_rating") == ["C", "C"]
    register.open_ship("Example 2").tab("operation")
    assert cii(register) == pytest.approx(COMPANY_YEARS["9100748"][0]["attained"], rel=1e-6)
    assert "✓" in register.text("#panel .balance")

    assert "Reports to import: 0." in register.ships().load_log(COMPANY / "log.csv")
    assert register.page.is_disabled("#use-log")
    register.page.keyboard.press("Escape")
    register.page.locator("#banner-changes").get_by_role("button", name="Undo").click()
    register.page.wait_for_selector("#banner-changes:has-text('Undone')")
    assert not any(each.strip("–") for each in register.fleet_ready().shown("cii_rating"))


def test_ships_that_are_not_in_the_register_are_offered_as_new(register):
    assert "need an answer first: 2" in register.load_log(COMPANY / "log.csv")
    assert register.text("#log-ships").count("New ship") == 2
    grade(register, "hfo", "#log-grades")
    assert "need their type and size" in register.use_log().text("#banner-changes")
    assert "Reports to import: 0." in register.load_log(COMPANY / "log.csv")
    register.page.keyboard.press("Escape")
    register.open_fleet(COMPANY / "fleet.csv").import_list().apply_changes()
    assert sorted(register.shown()) == ["Example 1", "Example 2"]
    register.load_log(COMPANY / "bunkers.csv")
    register.use_log().open_ship("Example 1").tab("operation")
    assert cii(register) == pytest.approx(COMPANY_YEARS["9100372"][0]["attained"], rel=1e-6)


def test_another_grade_never_changes_the_tonnes_and_is_remembered_for_the_ship(register, file):
    log = file(days("Distance,VLSFO,Sundry (t)", "300,20,4", "280,21,5"))
    app = operation(register)
    app.load_log(log)
    app.page.locator("#log-reading label.asked select").select_option("unused")
    app.log_counts()
    grade(app, "hfo")
    app.use_log().saved()
    assert "Already here: 2." in app.load_log(log)
    assert "They replace: 2." in grade(app, "lfo")
    assert years(app.use_log())[0].fuel_t == {"lfo": 41}
    app.page.locator("#banner-changes").get_by_role("button", name="Undo").click()
    assert years(app.ready())[0].fuel_t == {"hfo": 41}


def test_bad_rows_are_mended_or_left_out_and_block_nothing(app, file):
    operation(app).load_log(file(days("Distance,HFO", "300,20", "280,2l", "<b>far</b>,22", "290,23")))
    assert "Row 3: HFO: " in app.text(".bad-rows")
    assert "<b>far</b>" in app.text(".bad-rows")
    assert app.text("#use-log") == "Import, without the bad rows (2)"
    app.page.fill(".bad-rows input[data-row='3']", "21")
    app.page.keyboard.press("Enter")
    app.log_counts()
    app.act("leave-row-out").log_counts()
    (year,) = years(app.use_log())
    assert (year.fuel_t, [each.code for each in year.conditions]) == ({"hfo": 64}, ["log_gap"])


def test_a_newer_log_shows_the_days_that_differ_and_keeps_mended_dates(register, file):
    rows = ["2026-03-13,300,20", "2026-03-14,280,21", "2026-05-15,310,22"]
    operation(register).load_log(file("\n".join(("Date,Distance,HFO", *rows))))
    register.use_log().enter({f"{LOG}.2.start": "2026-03-15", f"{LOG}.2.end": "2026-03-15"}).saved()
    register.load_log(file("\n".join(("Date,Distance,HFO", *rows)).replace(",21", ",25")))
    assert "2026-03-14\t280 nm, 21 t\t280 nm, 25 t" in register.text(".log-changes")
    assert "you gave the same report other dates" in register.text("#log-ships")
    assert years(register.use_log())[0].fuel_t == {"hfo": 67}


def test_another_ships_log_is_not_taken_unasked(app):
    operation(app).enter({"ship.name": "Ada"}).load_log(LOGS / "nbsp-name.csv")
    assert "The open ship is not in this file, which is about Kestrel Bay." in app.text("#log-refusal")
    assert app.page.is_disabled("#use-log")
    app.page.select_option("#log-ships .target", label="This ship: Ada")
    assert "Reports to import: 2." in app.log_counts()


def test_a_blend_is_made_in_an_import_and_belongs_to_the_company(register, file):
    log = file(days("Distance,B30", "300,20"))
    operation(register).enter({"ship.name": "Ada"}).load_log(log)
    register.page.click("#new-fuel summary")
    blend = {"bio_pct": "30", "bio_lcv_kj_kg": "37000", "intensity_g_mj": "20", "certificate": "ISCC-7"}
    for key, text in {"name": "B30", **{f"blend.{key}": text for key, text in blend.items()}}.items():
        register.page.fill(f"[data-new-fuel='{key}']", text)
    register.page.select_option("[data-new-fuel='blend.fossil']", "lfo")
    register.act("make-fuel").page.wait_for_selector("#use-log:enabled")
    share = 30 * 37_000 / (30 * 37_000 + 70 * 41_200)
    assert cii(register.use_log()) == pytest.approx(20e6 * (share * 0.74 + (1 - share) * LFO) / 62_000 / 300)

    operation(register.saved()).enter({"ship.name": "Bea"}).load_log(log)
    register.use_log().enter({"own_fuels.0.blend.intensity_g_mj": "40"})
    register.page.get_by_role("button", name="Give them these figures").click()
    assert list(register.offered().values()) == [True]
    register.apply_changes().ships().open_ship("Ada").tab("operation").enter({"own_fuels.0.name": "B30 of March"})
    assert cii(register) == pytest.approx(20e6 * (share * DIESEL + (1 - share) * LFO) / 62_000 / 300)


def test_on_board_the_log_opens_at_its_end_takes_a_report_and_shows_a_wrong_day(new_context):
    app = App(new_context(offline=True), (DIST / "tonmile.html").as_uri()).ready()
    operation(app).load_log(LOGS / "on-board.xlsx")
    app.use_log().saved().page.reload()
    expect(app.ready().field(f"{LOG}.180.end")).to_have_value("2026-06-30")
    assert app.page.locator("#monthly-totals tr").count() == 8

    app.act("day-report")
    assert app.page.input_value("[data-report=end]") == "2026-07-01"
    typed = {"distance_nm": "29", "to_port": "Santos", "fuels.0.main_engines_t": "25,5", "fuels.0.boilers_t": "x"}
    for path, text in (typed | {"fuels.0.auxiliary_engines_t": "2", "fuels.0.stock_t": "2309.2"}).items():
        app.page.fill(f"[data-report='{path}']", text)
    app.page.click("#add-report")
    expect(app.page.locator("#report-problems")).to_contain_text("Heavy fuel oil: Boilers: “x” is not a number")
    assert app.accessibility_faults() == []
    app.page.fill("[data-report='fuels.0.boilers_t']", "")
    app.page.click("#add-report")
    expect(app.page.locator("#report-problems")).to_contain_text("give 2409.2 t, and not 2309.2 t")
    app.page.fill("[data-report='fuels.0.stock_t']", "2409.2")
    app.page.fill("[data-report=distance_nm]", "92")
    app.page.click("#add-report")
    app.page.wait_for_selector("#report-dialog", state="hidden")
    assert cii(app) == pytest.approx(((4003.3 + 27.5) * HFO + 108.2 * DIESEL) * 1e6 / 62_000 / 41_272)

    app.page.click("#unusual-reports button:text('2026-07-01')")
    expect(app.field(f"{LOG}.181.distance_nm")).to_be_focused()
    app.enter({f"{LOG}.181.distance_nm": "292"}).act("log-details", set="fuel")
    app.enter({f"{LOG}.181.fuels.0.main_engines_t": "26.5"})
    assert app.field(f"{LOG}.181.fuels.0.consumed_t").input_value() == "28.5"
    assert (app.page.locator("#unusual-reports").count(), app.errors) == (0, [])


def test_a_paste_without_headers_goes_by_the_grids_columns(app):
    operation(app, operated(period("2026-01-01", "2026-01-31", 4000, 400)))
    app.paste(f"{LOG}.1.start", "2026-02-01\t2026-02-28\t4000\t380\n2026-03-01\t2026-03-31\t4100\t390").log_counts()
    assert years(app.use_log())[0].fuel_t == {"hfo": 1170}

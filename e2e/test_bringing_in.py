"""Lists, backups, ships' files and sisters change kept ships in one way, which loses and doubles nothing."""

import json

import openpyxl
import pytest
from playwright.sync_api import expect

from e2e.browser import App
from e2e.test_lists import correct, open_lines
from e2e.test_variants import NEW_SHIP, sisters_menu
from tests.ships import build, changed

HEAD = "Name,IMO,Type,DWT,MCR,limited_mcr_kw,v_ref_kn,Manager"
ALPHA, BETA = "Alpha,9074729,tanker,50000,9000,6000,13.5,North", "Beta,9176187,tanker,50000,9000,6000,13.5,South"
LIMIT, SFC = "main_engines.0.limited_mcr_kw", "main_engines.0.sfc_g_kwh"


@pytest.fixture
def fleet(register, tmp_path):
    return open_lines(register, tmp_path, HEAD, ALPHA, BETA).import_list()


def edited(app, name, values, tab="index"):
    return app.open_ship(name).tab(tab).enter(values).ships()


def emptied(app):
    app.page.click("a[href='#ships/bin']")
    return app.fleet_ready().act("ask-to-empty").act("empty-bin").ships()


def undone(app):
    app.page.click("#banner-changes button:text('Undo')")
    app.page.wait_for_selector("#banner-changes:has-text('Undone')")
    return app


def test_a_list_becomes_ships_and_undo_gives_the_list_back(fleet):
    assert (fleet.shown(), fleet.page.is_hidden("#only-list")) == (["Alpha", "Beta"], True)
    assert "Ships added: 2." in fleet.text("#banner-changes")
    assert undone(fleet).fleet_ready().shown() == []
    assert "is not imported yet" in fleet.text("#reminders")


def test_an_edited_ship_and_her_twin_take_a_new_limit_and_speed_alike(fleet, tmp_path):
    edited(fleet, "Alpha", {"technical_file.owner": "North"}, "documents")
    newer = (each.replace("6000,13.5", "5000,12.8") for each in (ALPHA, BETA))
    assert all(open_lines(fleet, tmp_path, HEAD, *newer).import_list().offered().values())
    assert fleet.accessibility_faults() == []
    # (0.83 × 5000 × 190 + 450 × 215) × 3.114 / (50000 × 12.8)
    assert fleet.apply_changes().shown("attained") == ["4.307", "4.307"]


def test_a_typed_figure_is_not_ticked_and_fewer_columns_change_nothing(fleet, tmp_path):
    edited(fleet, "Alpha", {"main_engines.0.mcr_kw": "8800"})
    open_lines(
        fleet, tmp_path, "Name,IMO,Type,DWT,MCR", "Alpha II,9074729,tanker,50000,9100", "Beta,9176187,tanker,50000,9000"
    )
    assert fleet.import_list().offered() == {
        "NameAlpha → Alpha II": True,
        "Main engine 1 › Rated power8800 kW → 9100 kW": False,
    }
    assert (fleet.apply_changes().shown(), fleet.shown("fitted_limit_kw")) == (["Alpha II", "Beta"], ["6000", "6000"])


def test_a_figure_that_is_typed_back_is_the_users(fleet, tmp_path):
    newer = (HEAD, ALPHA.replace("50000", "51000"))
    open_lines(fleet, tmp_path, *newer).import_list().apply_changes()
    edited(fleet, "Alpha", {"ship.deadweight_t": "50000"})
    assert open_lines(fleet, tmp_path, *newer).import_list().offered() == {"Deadweight50000 t → 51000 t": False}


def test_ships_in_the_bin_and_ships_listed_twice_are_asked_about(fleet, tmp_path):
    twice = "Gamma,,tanker,40000,8000,,,"
    open_lines(fleet.select("Beta").act("delete"), tmp_path, HEAD, ALPHA, BETA, twice, twice).import_list()
    assert all(text in fleet.text("#changes") for text in ("in the bin", "more than once"))
    assert fleet.apply_changes().shown() == ["Gamma", "Alpha"]
    assert all(text in fleet.text("#banner-changes") for text in ("Left in the bin: Beta.", "only once: Gamma."))
    open_lines(fleet, tmp_path, HEAD, BETA).import_list().page.select_option("#changes select", "update")
    assert sorted(fleet.apply_changes().shown()) == ["Alpha", "Beta", "Gamma"]


def test_a_column_a_sheet_and_the_index_are_remembered(register, tmp_path):
    def workbook(name, *first):
        book = openpyxl.Workbook()
        for sheet, ship in ((book.active, "Sold"), (book.create_sheet("Current"), "Alpha")):
            sheet.append([*first, "Name", "Type", "DWT", "MCR", "Foo"])
            sheet.append([*first, ship, "tanker", 50000, 9000, 14.5])
        book.save(tmp_path / name)
        return tmp_path / name

    app = register.open_fleet(workbook("march.xlsx"))
    app.page.select_option("[data-choice=sheet]", "Current")
    app.fleet_ready().page.select_option("#list-index", "eedi")
    before = correct(app.fleet_ready(), 5, "v_ref_kn").import_list().shown("attained")
    assert (app.open_fleet(workbook("april.xlsx", "Flag")).shown("attained"), app.shown("index")) == (before, ["EEDI"])
    assert (app.import_list().apply_changes().shown(), app.shown("own")) == (["Alpha"], ["Flag"])


def test_ships_are_said_to_be_added_only_once_they_are_stored(new_context, site, tmp_path):
    context, ships = new_context(), (f"Ship {n},,tanker,{40_000 + n},9000,,," for n in range(100))
    app = open_lines(App(context, site), tmp_path, HEAD, *ships).act("import-list")
    app.page.wait_for_selector("#banner-changes:has-text('Ships added: 100')")
    app.page.close()
    assert App(context, f"{site}#ships").fleet_ready().text("#ships-count") == "100"


def test_a_list_that_is_opened_twice_waits_only_once(register, tmp_path):
    for _time in range(2):
        open_lines(register, tmp_path, HEAD, "Alpha,,tanker,50000,9000,,,")
    assert (register.import_list().shown(), register.text("#reminders")) == (["Alpha"], "")


def test_two_records_with_one_number_are_pointed_out_and_joined(fleet):
    eedi = build(
        index="eedi", phase=2, ship={"name": "Alpha", "imo_number": "9074729", "type": "tanker", "deadweight_t": 50000}
    )
    fleet.open_case(eedi).enter({SFC: "168"}).ships()
    assert "share an IMO number: Alpha, Alpha" in fleet.text("#reminders")
    assert fleet.act("join-ships").offered()["Calculation– → EEDI"]
    assert (fleet.apply_changes().shown(), fleet.text("#reminders")) == (["Alpha", "Beta"], "")
    fleet.open_ship("Alpha").page.select_option("#calculation", label="EEDI")
    assert fleet.ready().field(SFC).input_value() == "168"


@pytest.mark.parametrize("emptying", [True, False], ids=["emptied", "in the bin"])
def test_a_backup_brings_back_what_was_deleted(fleet, tmp_path, emptying):
    fleet.open_ship("Alpha").tab("compare").act("keep-version").ready().ships()
    path, before = fleet.download("back-up", tmp_path), fleet.fleet_ready().shown()
    assert fleet.select("Alpha", "Beta").act("delete").fleet_ready().shown() == []
    restored = emptied(fleet).open_fleet(path) if emptying else fleet.open_fleet(path).apply_changes()
    assert restored.shown() == before == ["Alpha", "Variant 1", "Beta"]


def test_a_restore_removes_nothing(fleet, tmp_path):
    path = fleet.select("Beta").act("delete").download("back-up", tmp_path)
    fleet.page.click("#banner-bin button:text('Undo')")
    assert fleet.open_fleet(path).shown() == ["Alpha", "Beta"]


@pytest.mark.parametrize("action", ["save-ship", "save"])
def test_the_file_that_a_ship_sends_is_offered_for_her(fleet, new_context, site, tmp_path, action):
    on_board = App(new_context(), site).open_fleet(fleet.download("back-up", tmp_path)).open_ship("Alpha")
    on_board.tab("operation").enter(
        {"operation.periods.0.distance_nm": "40000", "operation.periods.0.fuels.0.consumed_t": "4000"}
    )
    path = on_board.tab("index").enter({SFC: "171", "main_engines.0.fuel": "diesel"}).save_case(tmp_path, action)
    offered = fleet.act("new").open_file(path).offered()
    # A case file does not say when it was changed.
    assert offered["Main engine 1 › Specific fuel consumption– → 171 g/kWh"] == (action == "save-ship")
    assert "North" not in path.read_text(encoding="utf-8")
    assert fleet.apply_changes().tab("operation").field("operation.periods.0.distance_nm").input_value() == "40000"
    assert fleet.ships().shown() == ["Alpha", "Beta"]
    if action == "save-ship":
        assert "Changed: 0" in fleet.open_fleet(path).text("#banner-changes")


def test_a_report_whose_dates_were_corrected_on_board_counts_once_in_the_office(fleet, new_context, site, tmp_path):
    first = "operation.periods.0"
    june, july = ({f"{first}.start": f"2026-{month}-01", f"{first}.end": f"2026-{month}-30"} for month in ("06", "07"))
    figures = {f"{first}.distance_nm": "4000", f"{first}.fuels.0.consumed_t": "400"}
    backup = edited(fleet, "Alpha", figures | june, "operation").download("back-up", tmp_path)
    on_board = App(new_context(), site).open_fleet(backup).open_ship("Alpha")
    sent = on_board.tab("operation").enter(july).save_case(tmp_path, "save-ship")
    ((line, is_ticked),) = fleet.act("new").open_file(sent).offered().items()
    assert is_ticked
    assert line.startswith("Log, 2026-06-01 to 2026-06-30")
    assert "(2026-07-01 – 2026-07-30)" in line
    office = fleet.apply_changes().tab("operation")
    expect(office.field(f"{first}.start")).to_have_value("2026-07-01")
    assert office.field("operation.periods.1.distance_nm").input_value() == ""


def test_a_slip_that_was_undone_outranks_no_correction(fleet, new_context, site, tmp_path):
    first = "operation.periods.0"
    report = {f"{first}.distance_nm": "4000", f"{first}.fuels.0.consumed_t": "400"}
    backup = edited(fleet, "Alpha", report, "operation").download("back-up", tmp_path)
    laptop = App(new_context(), site).open_fleet(backup).open_ship("Alpha")
    fleet.open_ship("Alpha").enter({f"{first}.end": "2026-06-30"}).tab("index").enter({LIMIT: "6500"}).ships()
    laptop.tab("operation").act("remove", path=first).act("undo").tab("index").enter({LIMIT: "6001"}).act("undo")
    offered = fleet.open_file(laptop.ready().save_case(tmp_path, "save-ship")).offered()
    assert any("6500 kW → 6000 kW" in line.replace("\xa0", " ") for line in offered)
    assert any(line.startswith("Log") for line in offered)
    assert not any(offered.values())


def test_the_case_files_of_one_hull_make_one_ship(register, tmp_path):
    for index in ("eedi", "eexi"):
        (tmp_path / f"{index}.json").write_text(json.dumps(changed(NEW_SHIP, {"index": index, "guidelines": None})))
    assert register.open_fleet(sorted(tmp_path.glob("*.json"))).shown() == ["First"]
    assert register.shown("eedi_status") != [""]


def test_only_the_last_changes_are_carried_and_undo_spares_later_work(new_context, site):
    app = App(new_context(), site).ready().example("limited-engine").enter({"ship.name": "First"})
    sisters_menu(app, "make-sister").enter({"ship.name": "Second", "auxiliary_engines.0.sfc_g_kwh": "208"})
    app.ships().open_ship("First").ready().enter({LIMIT: "8000"}).tab("compare").act(
        "keep-version"
    ).saved().page.reload()
    offered = sisters_menu(app.ready(), "carry").offered()
    assert [text.split(" ›")[0] for text, ticked in offered.items() if ticked] == ["Main engine 1"]
    assert len(offered) == 2
    app.apply_changes().page.click("#to-ships")
    assert app.fleet_ready().open_ship("Second").ready().field(LIMIT).input_value() == "8000"
    assert undone(app.enter({LIMIT: "7900"})).field(LIMIT).input_value() == "7900"
    app.ships().open_ship("Variant 1").ready()
    assert not any(sisters_menu(app, "carry").offered().values())


def test_editing_a_variant_takes_her_ship_out_of_the_bin(fleet):
    fleet.open_ship("Alpha").tab("compare").act("keep-version").ready().ships()
    fleet.open_ship("Variant 1").ready().ships().select("Alpha").act("delete").page.go_back()
    assert fleet.ready().enter({"ship.deadweight_t": "51000"}).ships().shown() == ["Alpha", "Variant 1", "Beta"]
    assert fleet.shown("size")[:2] == ["50\u202f000", "51\u202f000"]

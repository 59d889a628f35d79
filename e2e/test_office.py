"""The small files between a ship without internet and her office."""

import gzip
import re

import pytest
from playwright.sync_api import expect

from e2e.browser import App
from e2e.test_bringing_in import undone
from e2e.test_lists import open_lines
from e2e.test_logs import LOG, cii
from e2e.test_on_board import ONE_FILE
from tests.operation.log.reading import COMPANY, COMPANY_YEARS
from tests.test_stored import STORED

NAME, NUMBER = "Example 1", "9100372"
FLEET = (
    "Name,IMO,Type,DWT,GT,MCR,limited_mcr_kw,v_ref_kn,Charterer",
    f"{NAME},{NUMBER},Bulk carrier,62500,35000,9000,6000,13.5,Secret Ltd",
    "Example 2,9100748,Tanker,71400,39984,,,,",
)


def part_of(name, folder, dates, number=NUMBER):
    """One ship's rows of a company file, for the dates that match."""
    head, *rows = (COMPANY / name).read_text(encoding="utf-8").splitlines()
    hers = [row for row in rows if row.startswith(number) and re.search(f",{dates}", row)]
    (path := folder / name).write_text("\n".join([head, *hers]), encoding="utf-8")
    return path


def import_month(app, folder, dates, number=NUMBER):
    app.load_log(*(part_of(name, folder, dates, number) for name in ("bunkers.csv", "log.csv")))
    return app.use_log()


def send(app, folder, side="ship"):
    return app.download("send-file", folder, side=side)


def text_of(path):
    return gzip.decompress(path.read_bytes().partition(b"\n")[2]).decode()


def merge(app, *paths):
    app.page.set_input_files("#open-file", paths)
    offered = app.offered()
    app.apply_changes()
    return offered


def refusal(app, path):
    app.page.evaluate("document.getElementById('banner-request')?.remove()")
    app.page.set_input_files("#open-file", path)
    return app.text("#banner-request.error")


def from_the_top(app):
    app.page.evaluate("document.querySelector('.grid.log').scrollTop = 0")
    return app


def record_override(app, released, reason):
    app.tab("overrides").act("reserve-entry").page.fill("#reserve-released", released)
    app.page.select_option("#reserve-reason", reason)
    app.act("record-entry").page.wait_for_selector("#reserve-dialog", state="hidden")
    return app.tab("operation")


@pytest.fixture
def office(register, tmp_path):
    return open_lines(register, tmp_path, *FLEET).import_list().open_ship(NAME).tab("operation")


@pytest.fixture
def ship(office, new_context, tmp_path):
    """A laptop with the offline file and no network, which the office's first file sets up."""
    app = App(new_context(offline=True), ONE_FILE).ready()
    first = send(office, tmp_path, "office")
    assert "Secret" not in text_of(first)
    assert all(merge(app, first).values())
    yield app
    assert app.errors == []


def test_a_month_and_an_override_reach_an_office_that_has_changed_the_same_ship(ship, office, tmp_path):
    record_override(import_month(ship, tmp_path, "2026-01"), "2026-01-14 14:20", "rescue")
    path, rated = send(ship, tmp_path), cii(ship)
    assert re.fullmatch(rf"{NAME} to office 1 \d{{4}}-\d\d-\d\d\.tonmile", path.name)
    assert path.stat().st_size < 20_000
    assert "bunker notes: 2, overrides: 1" in ship.text("#banner-request")

    record_override(office.enter({"ship.deadweight_t": "63000"}), "2025-12-01 08:00", "weather")
    offered = office.open_file(path).offered()
    assert all(offered.values())
    assert any("Override" in line and "2026-01-14 14:20" in line for line in offered)
    assert office.accessibility_faults() == []
    assert cii(office.apply_changes()) == pytest.approx(rated * 62_500 / 63_000)
    assert undone(office).ready().field(f"{LOG}.0.distance_nm").input_value() == ""
    merge(office, path)
    assert "change nothing" in office.open_file(path).text("#banner-known")
    assert "change nothing" in ship.open_file(path).text("#banner-known")

    # The ship works in Spanish from here on. Each side corrects the same two reports.
    from_the_top(ship.act("language").ready()).enter({f"{LOG}.7.distance_nm": "301,5", f"{LOG}.8.distance_nm": "302,5"})
    from_the_top(office).enter({f"{LOG}.7.distance_nm": "290.5"}).act("log-details", set="voyage").enter(
        {f"{LOG}.8.voyage": "V9"}
    )
    offered = merge(office, send(ship, tmp_path))
    ((dispute, _is_ticked),) = [each for each in offered.items() if not each[1]]
    assert (len(offered), "Distance290.5 nm → 301.5 nm" in dispute) == (2, True)
    offered = merge(ship, send(office, tmp_path, "office"))
    assert any("62500 t → 63000 t" in line for line in offered)
    assert [line for line in offered if "EEXI" in line] == []
    assert [from_the_top(ship).field(f"{LOG}.{row}.distance_nm").input_value() for row in (7, 8)] == ["290,5", "302,5"]
    assert cii(ship) == cii(office)
    for use in ("#use-1", "#use-2"):
        aboard, ashore = (re.search(r"202\d-\d\d-\d\d", side.tab("overrides").text(use))[0] for side in (ship, office))
        assert aboard == ashore
    assert "6000" in office.download("paper", tmp_path, name="reserve-record.html").read_text(encoding="utf-8")


def test_a_missing_file_stays_in_view_until_it_is_sent_again(ship, office, new_context, site, tmp_path):
    files = [
        send(import_month(ship, tmp_path, dates), tmp_path) for dates in ("2026-01", "2026-02", "202(6-0[3-9]|6-1|7)")
    ]
    merge(office.ships(), files[2], files[0])
    assert f"{NAME}: Files from the ship are missing: 2 (" in office.text("#reminders")
    restored = App(new_context(), site).open_fleet(office.download("back-up", tmp_path)).act("see-missing")
    assert "from file 2" in restored.ready().text("#missing-files")
    assert restored.accessibility_faults() == []
    expect(restored.act("stop-waiting").page.locator("#missing-files")).to_be_hidden()
    restored.page.click("#banner-request button:text('Undo')")
    expect(restored.page.locator("#missing-files")).to_be_visible()

    ship.act("ask-again").page.select_option("#again-from", "2")
    restored.choose_log(ship.download("send-again", tmp_path))
    assert all(restored.offered().values())
    expect(restored.apply_changes().page.locator("#missing-files")).to_be_hidden()
    assert cii(restored) == cii(ship)
    assert restored.ships().text("#reminders") == ""


def test_the_files_of_two_ships_go_each_to_her_own(office, new_context, site, tmp_path):
    fleet, files = App(new_context(), site).open_fleet(COMPANY / "fleet.csv").import_list(), []
    fleet.load_log(COMPANY / "bunkers.csv", COMPANY / "log.csv")
    for name in fleet.use_log().shown():
        files.append(send(fleet.ships().open_ship(name).tab("operation"), tmp_path))
    assert "the open ship is Example 1" in refusal(office, max(files))
    merge(office.ships(), *files)
    for name, number in ((NAME, NUMBER), ("Example 2", "9100748")):
        attained = cii(office.ships().open_ship(name).tab("operation"))
        assert attained == pytest.approx(COMPANY_YEARS[number][0]["attained"], rel=1e-6)


def test_a_file_that_is_damaged_or_of_an_unknown_ship_changes_nothing(register, tmp_path):
    whole = STORED / "to-office-1.tonmile"
    assert f"It is from {NAME} (IMO {NUMBER}), and this ship is not kept here" in refusal(register, whole)
    assert register.shown() == []
    office, content = open_lines(register, tmp_path, *FLEET).import_list(), whole.read_bytes()
    damaged = {
        "is damaged": content[:-30],
        "perhaps cut short": content[:500] + bytes([content[500] ^ 1]) + content[501:],
        "newer release": content.replace(b"exchange 1", b"exchange 2"),
        "20 MB unpacked": b"Tonmile exchange 1 x\n" + gzip.compress(bytes(500_000_000)),
    }
    for reason, bad in damaged.items():
        (path := tmp_path / "bad.tonmile").write_bytes(bad)
        assert reason in refusal(office, path)
    assert office.open_ship(NAME).tab("operation").field(f"{LOG}.0.distance_nm").input_value() == ""


def test_a_ship_without_a_name_or_number_is_asked_for_one(app):
    app.tab("operation").act("send-file", side="ship")
    assert "Enter the ship's IMO number or her name" in app.text("#banner-request")


def test_a_laptop_that_the_office_set_up_asks_before_it_writes_as_the_office(register):
    merge(register, STORED / "to-ship-1.tonmile")
    app = register.open_ship(NAME).tab("operation").act("send-file", side="office")
    assert "has been on board" in app.text("#banner-request")
    with app.page.expect_download() as started:
        app.page.get_by_role("button", name="It is the office now").click()
    assert "to ship" in started.value.suggested_filename
    assert app.tab("index").field("main_engines.0.limited_mcr_kw").input_value() == "6000"


def test_the_stored_files_of_format_1_still_open(register):
    merge(register.open_fleet(COMPANY / "fleet.csv").import_list(), STORED / "to-office-1.tonmile")
    app = register.open_ship(NAME).tab("operation")
    assert (cii(app), app.page.is_hidden("#missing-files")) == (pytest.approx(4.4318358), True)
    # A correction and a removal are ticked only if the fingerprints of that release still hold.
    assert list(merge(app, STORED / "to-office-2.tonmile").values()) == [True, True]
    assert from_the_top(app).field(f"{LOG}.6.distance_nm").input_value() == "280"
    assert "2026-01-14 14:20" in app.tab("overrides").text("#use-1")

"""A fleet with logs: restoring and rating it, opening its register, and a backup with many pictures."""

import json
import tempfile
import time
from collections.abc import Iterator
from datetime import date, timedelta
from pathlib import Path
from statistics import median
from typing import Any

from playwright.sync_api import Browser

from bench.heavy import ten_pictures
from e2e.browser import CHROMIUM, LAPTOP, App, serving
from sitebuild.examples import example_values

PATIENCE_MS = 900_000
# From a timer that is due to the end of its turn: what a click would have waited.
WATCH_THE_PAGE = """() => {
  let last = performance.now();
  window.longestWait = 0;
  setInterval(() => {
    window.longestWait = Math.max(window.longestWait, performance.now() - last - 10);
    last = performance.now();
  }, 10);
}"""
NOTE_RATINGS = """new MutationObserver(() => {
  if (document.querySelector("#ships-table :is(td.status, td.cii_letter)")) window.shownAt ??= performance.now();
}).observe(document, { childList: true, subtree: true });"""
HOLD_PYTHON_BACK = """const passOn = window.fetch;
window.fetch = (url, ...rest) => (String(url).includes("wasm-") ? new Promise(() => {}) : passOn(url, ...rest));"""


def _reports(ship: int) -> list[dict[str, Any]]:
    """Three years of noon reports, no two of them alike."""
    days = [date(2023, 1, 1) + timedelta(count) for count in range(1096)]
    return [
        {
            "start": str(day),
            "start_time": "00:00",
            "end": str(day),
            "end_time": "24:00",
            "distance_nm": f"{230 + count % 60}.{ship:04}",
            "fuels": [
                {"fuel": "hfo", "consumed_t": f"{20 + count % 7}.{ship:04}"},
                {"fuel": "diesel", "consumed_t": "1.2"},
            ],
            "kind": "",
        }
        for count, day in enumerate(days)
    ]


def _write_backup(path: Path, drafts: Iterator[dict[str, Any]]) -> Path:
    """In format 2, so that earlier releases can be measured on the same file."""
    ships = [{"version": 1, "id": f"s{n}", "saved": n + 1, "values": each} for n, each in enumerate(drafts)]
    path.write_text(json.dumps({"tonmile_ships": 2, "ships": ships, "lists": []}))
    return path


def _ship(number: int) -> dict[str, Any]:
    values = example_values()["tanker-over-limit"]
    return values | {"ship": values["ship"] | {"name": f"Ship {number}", "imo_number": str(9_100_000 + number)}}


def pages_peak_mb(browser: Browser) -> float:
    """The highest resident memory so far of the largest process that runs a page."""
    session = browser.new_browser_cdp_session()
    pages = (
        each["id"] for each in session.send("SystemInfo.getProcessInfo")["processInfo"] if each["type"] == "renderer"
    )
    lines = (line for pid in pages for line in Path(f"/proc/{pid}/status").read_text().splitlines())
    return max(int(line.split()[1]) for line in lines if line.startswith("VmHWM")) / 1000


def _made_by_this_release(browser: Browser, site: str, older: Path) -> Path:
    with browser.new_context(viewport=LAPTOP, service_workers="block") as context:
        app = App(context, site).ready()
        app.page.set_default_timeout(PATIENCE_MS)
        app.page.set_input_files("#open-file", older)
        app.page.wait_for_selector("#banner-changes:has-text('Ships added')")
        path: Path = app.download("back-up", older.parent)
        return path.rename(older.with_suffix(".new.json"))


def _opening(app: App) -> tuple[float, float]:
    """Gives the time to the register and to the fleet view. Python is held back, so that neither can wait for it."""
    app.page.context.add_init_script(NOTE_RATINGS)
    app.page.context.add_init_script(HOLD_PYTHON_BACK)
    times: dict[str, list[float]] = {"design": [], "operation": []}
    for _round in range(9):
        for columns, own in times.items():
            app.act("column-set", set=columns).page.reload()
            own.append(app.page.wait_for_function("() => window.shownAt").json_value())
            assert app.shown("status") or all(app.shown("cii_letter"))
            assert "…" not in app.shown("status")
    return median(times["design"]), median(times["operation"])


def register(browser: Browser) -> Iterator[str]:
    seconds, opened, fleet = {}, {}, {}
    with serving() as site, tempfile.TemporaryDirectory() as folder:
        for count in (30, 300):
            drafts = (_ship(n) | {"operation": {"periods": _reports(n)}} for n in range(count))
            path = _made_by_this_release(browser, site, _write_backup(Path(folder, f"{count}.json"), drafts))
            with browser.browser_type.launch(executable_path=CHROMIUM) as launched:
                app = App(launched.new_context(viewport=LAPTOP, service_workers="block"), site).ready()
                app.page.set_default_timeout(PATIENCE_MS)
                app.page.evaluate(WATCH_THE_PAGE)
                start = time.perf_counter()
                app.open_fleet(path, PATIENCE_MS)
                seconds[count] = time.perf_counter() - start
                assert all(app.act("column-set", set="operation").shown("cii_rating"))
                waited, memory = app.page.evaluate("window.longestWait"), pages_peak_mb(launched)
                app.page.wait_for_timeout(1000)
                opened[count], fleet[count] = _opening(app)
            yield (
                f"{count} ships with three years of reports: restored and rated in {seconds[count]:.1f} s "
                f"(at most 60), {memory:.0f} MB (at most 600); a click waits at worst {waited:.0f} ms "
                f"(under 250); the register opens in {opened[count]:.0f} ms, and the fleet view in "
                f"{fleet[count] / opened[count]:.2f} times that"
            )
    yield f"300 against 30: restored and rated in {seconds[300] / seconds[30]:.1f} times as long (at most 12)"
    yield f"300 against 30: the register opens in {opened[300] / opened[30]:.2f} times as long"


def backup(browser: Browser) -> Iterator[str]:
    def with_pictures(number: int) -> dict[str, Any]:
        return _ship(number) | {"technical_file": {"pictures": ten_pictures()}}

    with serving() as site, tempfile.TemporaryDirectory() as folder:
        with browser.browser_type.launch_persistent_context(Path(folder, "one"), executable_path=CHROMIUM) as context:
            app = App(context, site).ready()
            app.page.set_default_timeout(PATIENCE_MS)
            for first in range(0, 90, 10):
                older = Path(folder, f"{first}.json")
                ships = [{"version": 1, "id": f"s{n}", "values": with_pictures(n)} for n in range(first, first + 10)]
                older.write_text(json.dumps({"tonmile_ships": 2, "ships": ships, "lists": []}))
                app.open_fleet(older, PATIENCE_MS)
            start = time.perf_counter()
            path = app.download("back-up", Path(folder))
            written = time.perf_counter() - start
        with browser.browser_type.launch_persistent_context(Path(folder, "two"), executable_path=CHROMIUM) as context:
            app = App(context, site).ready()
            app.page.set_default_timeout(PATIENCE_MS)
            start = time.perf_counter()
            assert app.open_fleet(path, PATIENCE_MS).text("#ships-count") == "90"
            yield (
                f"90 ships with ten pictures each: a backup of {path.stat().st_size / 1e6:.0f} MB is written in "
                f"{written:.0f} s, and restored in {time.perf_counter() - start:.0f} s"
            )

"""The limit search on a wind ship, and how long an edit waits behind a long job."""

import csv
import subprocess
import time
import tracemalloc
from collections.abc import Callable, Iterator
from statistics import median
from typing import Any

from playwright.sync_api import Browser

from bench.fleet import BASELINE
from e2e.browser import LAPTOP, App, serving
from tests.ships import EXAMPLES, wind_ship
from tonmile.case.parts import assess_case
from tonmile.index.advice.limit import find_limit
from tonmile.index.rules.technologies import wind_matrices
from tonmile.tables.writer import xlsx_bytes

# Starts a job, edits the name while it runs, and times the answer.
EDIT_DURING = """async ([start, delay]) => {
  const root = document.documentElement, input = document.getElementsByName("ship.name")[0];
  const edit = () => new Promise((done) => {
    input.value = Math.random();
    input.dispatchEvent(new Event("input", { bubbles: true }));
    new MutationObserver((_changes, watcher) => root.dataset.state === "ready" && done(watcher.disconnect()))
      .observe(root, { attributes: true });
  });
  await edit();
  document.querySelector(start)?.click();
  await new Promise((done) => setTimeout(done, delay));
  const began = performance.now();
  await edit();
  return performance.now() - began;
}"""
# The page may not be `ready` during a job, so this waits for another answer.
EDIT_SIZE = """async () => {
  const answer = document.getElementById("answer"), input = document.getElementsByName("ship.deadweight_t")[0];
  const [before, began] = [answer.textContent, performance.now()];
  input.value = input.value === "60000" ? "90000" : "60000";
  input.dispatchEvent(new Event("input", { bubbles: true }));
  while (answer.textContent === before) await new Promise((done) => setTimeout(done));
  return performance.now() - began;
}"""


def _search(case: dict[str, Any], target: float) -> float:
    result = assess_case(case)
    wind_matrices.rig_cells.cache_clear()
    wind_matrices.better_half.cache_clear()
    start = time.perf_counter()
    assert find_limit(result.case, result.evaluated().attained, target).status == "found"
    return time.perf_counter() - start


def wind(_browser: Browser) -> Iterator[str]:
    """Each ship must lose a fifth of her index, so that both searches go as far."""
    for engines, points in ((2, 25), (2, 100), (8, 100)):
        ships = [wind_ship(engines, points), wind_ship(engines, points) | {"technologies": []}]
        targets = [0.8 * (assess_case(each).attained or 0) for each in ships]
        rounds = [list(map(_search, ships, targets)) for _round in range(15)]
        with_wind, without = (median(each) for each in zip(*rounds, strict=True))
        tracemalloc.start()
        _search(ships[0], targets[0])
        peak = tracemalloc.get_traced_memory()[1] / 1e6
        tracemalloc.stop()
        yield (
            f"Limit search, {engines} engines, {points} points: {with_wind:.3f} s, "
            f"{with_wind / without:.1f} times that without wind (at most 3), {peak:.0f} MB (at most 200)"
        )


def edits(browser: Browser) -> Iterator[str]:
    claimed = {"claimed": {"attained": "3.10"}}
    jobs = (
        ("advice, wind, 2 engines", wind_ship(2, 25), "comply", "none"),
        ("advice, wind, 100 points", wind_ship(2, 100), "comply", "none"),
        ("advice, wind, 8 engines of 100 points", wind_ship(8, 100), "comply", "none"),
        ("a check, wind", wind_ship(2, 25) | claimed, "review", "none"),
        ("a Word file", EXAMPLES["retrofit"], "documents", "[data-action=paper][data-name='technical-file.docx']"),
    )
    with serving() as site, browser.new_context(viewport=LAPTOP, service_workers="block") as context:
        app = App(context, site).ready()
        for title, case, tab, button in jobs:
            app.to("index").open_case(case)
            idle = median(app.page.evaluate(EDIT_DURING, ["none", 100]) for _round in range(3))
            start = time.perf_counter()
            app.tab(tab)
            whole = time.perf_counter() - start
            delays = range(20, 400, 40) if button != "none" else range(380, 1400, 110)
            waits = []
            for delay in delays:
                waits.append(app.page.evaluate(EDIT_DURING, [button, delay]))
                if button != "none":
                    app.ready()
            yield (
                f"An edit during {title}: at worst {max(waits):.0f} ms (under 250), "
                f"against {idle:.0f} ms when idle; the tab takes {whole:.1f} s"
            )
        for name, content in _lists(20_000).items():
            app.page.set_input_files("#open-file", {"name": name, "mimeType": "text/plain", "buffer": content})
            app.page.wait_for_selector("#ships[data-state=running]")
            app.example("bulk-carrier")
            waits = _edits_until(app, lambda: app.page.get_attribute("#ships", "data-state") != "running")
            yield f"An edit while {name} is read: at worst {max(waits):.0f} ms of {len(waits)} (under 250)"
            app.ships().page.select_option("#only-list", index=1)
            app.fleet_ready().example("bulk-carrier")
            export = f"[data-action=export-ships][data-extension={name.partition('.')[2]}]:not([data-template])"
            waits = _edits_until_download(app, export)
            yield f"An edit while {name} is exported: at worst {max(waits):.0f} ms of {len(waits)} (under 250)"
            app.clear_register()


def _edits_until_download(app: App, button: str) -> list[float]:
    downloads: list[object] = []
    app.page.once("download", lambda download: downloads.append(download))
    app.page.dispatch_event(button, "click")
    return _edits_until(app, lambda: bool(downloads))


def _edits_until(app: App, is_done: Callable[[], bool]) -> list[float]:
    waits: list[float] = []
    while not (waits and is_done()):
        waits.append(app.page.evaluate(EDIT_SIZE))
        app.page.wait_for_timeout(30)
    return waits


def _lists(count: int) -> dict[str, bytes]:
    text = subprocess.check_output([*BASELINE, "make", str(count)])
    return {f"{count}.csv": text, f"{count}.xlsx": xlsx_bytes(csv.reader(text.decode().splitlines()), "Fleet")}

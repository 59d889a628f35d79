"""A fleet's time and memory, and one ship's time, against the bare script."""

import compileall
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from statistics import median

from playwright.sync_api import Browser

from e2e.browser import LAPTOP, App, serving
from sitebuild.workspace import ROOT

BASELINE = (sys.executable, str(Path(__file__).with_name("baseline.py")))
TONMILE = (sys.executable, "-m", "tonmile")
ROUNDS = 3
RUN_IN_PAGE = """() => new Promise((done) => {
  const view = document.getElementById("ships");
  let start = 0;
  new MutationObserver(() => {
    if (view.dataset.state) start ||= performance.now();
    if (view.dataset.state === "done") window.fleetSeconds = (performance.now() - start) / 1000;
  }).observe(view, { attributeFilter: ["data-state"] });
  done();
})"""


def run_once(*command: str | Path) -> tuple[float, float]:
    """Seconds, and the peak of memory in MB."""
    start = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _pid, status, usage = os.wait4(process.pid, 0)
    assert status == 0, command
    return time.perf_counter() - start, usage.ru_maxrss / 1000


def side_by_side(*commands: tuple[str | Path, ...]) -> list[tuple[float, float]]:
    rounds = [[run_once(*command) for command in commands] for _round in range(ROUNDS)]
    return [(median(seconds for seconds, _memory in runs), runs[0][1]) for runs in zip(*rounds, strict=True)]


def fleet(browser: Browser) -> Iterator[str]:
    compileall.compile_dir(ROOT / "core", quiet=1)  # As pip does when it installs the wheel.
    with tempfile.TemporaryDirectory() as folder:
        one, small, large = files = [Path(folder, f"{count}.csv") for count in (1, 10_000, 100_000)]
        for path in files:
            path.write_bytes(subprocess.check_output([*BASELINE, "make", path.stem]))
        (bare, _), (whole, memory), (tenth, _), (start, _), (bare_one, _), (single, _) = side_by_side(
            (*BASELINE, "run", large),
            *((*TONMILE, "fleet", path) for path in (large, small, one)),
            (*BASELINE, "run", one),
            (*TONMILE, "calc", ROOT / "examples" / "bulk-carrier.json"),
        )
        yield f"100 000 ships: {whole:.1f} s, {whole / bare:.1f} times the bare script's {bare:.2f} s (at most 8)"
        yield f"Ten times the ships take {(whole - start) / (tenth - start):.1f} times as long, start-up aside"
        yield f"Memory: {memory:.0f} MB (under 200)"
        yield f"One ship with its working: {single:.2f} s, {single / bare_one:.0f} times the bare script's (under 50)"
        with serving() as site, browser.new_context(viewport=LAPTOP, service_workers="block") as context:
            app = App(context, site).ready()
            app.page.evaluate(RUN_IN_PAGE)
            seconds = app.open_fleet(large, patience_ms=600_000).page.evaluate("window.fleetSeconds")
            yield f"100 000 ships in the browser: {seconds:.1f} s, {seconds / whole:.1f} times CPython (at most 4)"

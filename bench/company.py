"""A company's log: read and rated on the command line against a bare script, and imported in the page."""

import compileall
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

from playwright.sync_api import Browser

from bench.bare_log import make
from bench.fleet import TONMILE, run_once, side_by_side
from bench.register import PATIENCE_MS, WATCH_THE_PAGE, pages_peak_mb
from e2e.browser import CHROMIUM, LAPTOP, App, serving
from sitebuild.workspace import ROOT

BARE = (sys.executable, str(Path(__file__).with_name("bare_log.py")))


def _made(parent: str, ships: int, years: int) -> Path:
    (folder := Path(parent, f"{ships}-{years}")).mkdir()
    make(ships, years, folder)
    return folder


def _command(folder: Path) -> tuple[str | Path, ...]:
    files = "--log", folder / "log.csv", "--bunkers", folder / "bunkers.csv"
    return *TONMILE, "fleet", folder / "fleet.csv", "--index", "cii", *files


def _in_the_page(browser: Browser, folder: Path, title: str) -> str:
    with serving() as site, browser.browser_type.launch(executable_path=CHROMIUM) as launched:
        app = App(launched.new_context(viewport=LAPTOP, service_workers="block"), site).ready()
        app.page.set_default_timeout(PATIENCE_MS)
        app.open_fleet(folder / "fleet.csv").import_list().page.evaluate(WATCH_THE_PAGE)
        start = time.perf_counter()
        app.choose_log(folder / "log.csv", folder / "bunkers.csv")
        app.page.wait_for_selector("#log-progress[value]")
        app.log_counts(PATIENCE_MS)
        shown = time.perf_counter() - start
        assert all(app.use_log(PATIENCE_MS).act("column-set", set="operation").shown("cii_rating"))
        return (
            f"{title} in the page: the totals after {shown:.0f} s, stored and rated after "
            f"{time.perf_counter() - start:.0f} s; {pages_peak_mb(launched):.0f} MB; "
            f"a click waits at worst {app.page.evaluate('window.longestWait'):.0f} ms"
        )


def company(browser: Browser) -> Iterator[str]:
    compileall.compile_dir(ROOT / "core", quiet=1)
    with tempfile.TemporaryDirectory() as parent:
        one, small, large = (_made(parent, ships, 2) for ships in (1, 10, 100))
        (bare, _), (whole, memory), (tenth, _), (start, _) = side_by_side(
            (*BARE, "run", large / "log.csv"), *map(_command, (large, small, one))
        )
        yield (
            f"100 ships, two years: {whole:.1f} s, {whole / bare:.1f} times the bare script's {bare:.2f} s "
            f"(at most 20); {memory:.0f} MB (under 300)"
        )
        yield f"99 more ships take {(whole - start) / (tenth - start):.1f} times as long as 9 more (11 is linear)"
        yield _in_the_page(browser, large, "100 ships, two years") + " (under 60 s)"


def largest_company(browser: Browser) -> Iterator[str]:
    with tempfile.TemporaryDirectory() as parent:
        folder = _made(parent, 500, 5)
        seconds, memory = run_once(*_command(folder))
        size = (folder / "log.csv").stat().st_size / 1e6
        yield f"500 ships, five years, {size:.0f} MB: {seconds:.0f} s and {memory:.0f} MB"
        yield _in_the_page(browser, folder, "500 ships, five years")

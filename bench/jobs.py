"""How long the page takes over a document, a check, a speed trial and a long log."""

import tempfile
import time
from collections.abc import Iterator
from datetime import datetime, timedelta
from pathlib import Path
from statistics import median

from playwright.sync_api import Browser

from bench.page import KEYSTROKES
from e2e.browser import LAPTOP, App, serving
from tests.operation.operating import RATED_CASES
from tests.ships import changed
from tests.simulated_trials import Sea, simulated
from tonmile.operation.inputs import MOST_PERIODS


def documents(browser: Browser) -> Iterator[str]:
    with (
        serving() as site,
        browser.new_context(viewport=LAPTOP, service_workers="block") as context,
        tempfile.TemporaryDirectory() as folder,
    ):
        app = App(context, site).ready().example("retrofit").tab("documents")
        for name in ("technical-file.docx", "technical-file.html", "manual.docx"):
            times = []
            for _round in range(4):
                start = time.perf_counter()
                app.download("paper", Path(folder), name=name)
                times.append(time.perf_counter() - start)
            yield f"{name}: {times[0]:.2f} s at first, then {median(times[1:]):.2f} s (under 3)"


def check(browser: Browser) -> Iterator[str]:
    claims = {"p_me": "5025", "p_ae": "335", "v_ref": "14.20", "sfc_me": "172.5", "c_f_me": "3.206", "f_i": "1.000"}
    with serving() as site, browser.new_context(viewport=LAPTOP, service_workers="block") as context:
        app = App(context, site).ready().example("retrofit").tab("review")
        for title, more in (("the index alone", {}), ("with four wrong figures", claims)):
            app.enter({f"claimed.{key}": text for key, text in {"attained": "3.10", **more}.items()})
            times = []
            for _round in range(5):
                app.tab("index")
                start = time.perf_counter()
                app.tab("review")
                times.append(time.perf_counter() - start)
            yield f"Check, {title}: {median(times):.2f} s (under 1)"


def trial(browser: Browser) -> Iterator[str]:
    """A change to a run is analysed afresh. A change to the deadweight is not, and is set beside corrected points."""
    sea = Sea(wind=8, waves=1.2, tide=0.5, depth=40)
    case = simulated(sea, loads=(0.65, 0.65, 0.75, 0.75, 0.95, 0.95))
    periods = {f"speed.trial.runs.{row}.wave_period_s": 7 for row in range(12)}
    heaving = changed(case, {"speed.trial.wave_method": "stawave_2", "speed.trial.gyradius": 0.25, **periods})
    points = [{"knots": run["ground_knots"], "power_kw": run["power_kw"]} for run in case["speed"]["trial"]["runs"]]
    corrected = changed(case, {"speed.trial": None, "speed.trial_points": points})
    with serving() as site, browser.new_context(viewport=LAPTOP, service_workers="block") as context:
        app = App(context, site).ready()

        def typing(name: str, first: int) -> list[float]:
            return [whole for whole, _blocked in app.page.evaluate(KEYSTROKES, [name, first, 15])]

        app.open_case(corrected)
        plain = median(typing("ship.deadweight_t", 78_000))
        for title, ship in (("STAWAVE-1", case), ("STAWAVE-2", heaving)):
            start = time.perf_counter()
            app.open_case(ship)
            opened = time.perf_counter() - start
            analysed = typing("speed.trial.runs.0.power_kw", 5800)
            assert app.figure()
            other = median(typing("ship.deadweight_t", 78_000))
            yield (
                f"12 runs, {title}: opened in {opened:.2f} s; a changed run takes at worst {max(analysed):.0f} ms "
                f"(under 1000), and mostly {median(analysed):.0f}; another edit {other:.0f} ms, "
                f"{other / plain:.1f} times that with corrected points"
            )


def noon_reports(count: int) -> str:
    """A report at noon each day, and above ten years one at midnight too."""
    hours = 24 if count <= 3650 else 12
    ends = (datetime(2026, 12, 30, 12) - timedelta(hours=hours * back) for back in reversed(range(count)))
    rows = (f"{end:%Y-%m-%d,%H:%M},{hours},{11 * hours},{hours},1" for end in ends)
    return "\n".join(("Date,Time,Time since previous report,Distance,ME HFO,AE MGO", *rows))


def log(browser: Browser) -> Iterator[str]:
    edits = {}
    with serving() as site, tempfile.TemporaryDirectory() as folder:
        for count in (365, 3650, MOST_PERIODS - 10):
            (path := Path(folder, "log.csv")).write_text(noon_reports(count))
            with browser.new_context(viewport=LAPTOP, service_workers="block") as context:
                app = App(context, site).ready().open_case(RATED_CASES["noon-reports.csv"]["case"]).tab("operation")
                start = time.perf_counter()
                app.load_log(path)
                app.use_log()
                loaded = time.perf_counter() - start
                latest = f"operation.periods.{count - 3}"
                times = app.page.evaluate(KEYSTROKES, [f"{latest}.distance_nm", 100, 20])
                edits[count], blocked = (median(each) for each in zip(*times, strict=True))
            yield (
                f"{count} reports: loaded in {loaded:.1f} s; an edit is rated in {edits[count]:.0f} ms, "
                f"{edits[count] / count:.3f} for each report; page busy {blocked:.0f} ms"
            )

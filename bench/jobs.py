"""How long the page takes over a document and over a check."""

import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from statistics import median

from playwright.sync_api import Browser

from e2e.browser import LAPTOP, App, serving


def documents(browser: Browser) -> Iterator[str]:
    with (
        serving() as site,
        browser.new_context(viewport=LAPTOP, service_workers="block") as context,
        tempfile.TemporaryDirectory() as folder,
    ):
        app = App(context, site).ready().example("retrofit").tab("papers")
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
        app = App(context, site).ready().example("retrofit").tab("check")
        for title, more in (("the index alone", {}), ("with four wrong figures", claims)):
            app.enter({f"claimed.{key}": text for key, text in {"attained": "3.10", **more}.items()})
            times = []
            for _round in range(5):
                app.tab("summary")
                start = time.perf_counter()
                app.tab("check")
                times.append(time.perf_counter() - start)
            yield f"Check, {title}: {median(times):.2f} s (under 1)"

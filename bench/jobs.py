"""How long the page takes over a document."""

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

"""The page's start, size and keystroke time."""

import gzip
import shutil
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from statistics import median, quantiles

from playwright.sync_api import Browser

from bench.heavy import with_fifty_revisions
from e2e.browser import CHROMIUM, LAPTOP, TABS, App, serving
from sitebuild.examples import example_case
from sitebuild.workspace import DIST, PYODIDE, read_files
from tonmile.case.model import case_data
from tonmile.formats.links import make_link

ROUNDS = 9
STOCK = """<!doctype html><script type="module">
import { loadPyodide } from "./pyodide.mjs";
await loadPyodide();
document.documentElement.dataset.state = "ready";
</script>"""
NOTE_READY = """new MutationObserver(() => {
  if (document.documentElement.dataset.state === "ready") window.readyAt ??= performance.now();
}).observe(document, { attributes: true, subtree: true, attributeFilter: ["data-state"] });"""
KEYSTROKES = """async ([name, first, count]) => {
  const root = document.documentElement, input = document.getElementsByName(name)[0], times = [];
  for (let n = 0; n < count; n++) {
    const start = performance.now();
    input.value = String(first + 7 * n);
    input.dispatchEvent(new Event("input", { bubbles: true }));
    const blocked = performance.now() - start;
    await new Promise((done) => new MutationObserver((_changes, watcher) => {
      if (root.dataset.state === "ready") done(watcher.disconnect());
    }).observe(root, { attributes: true }));
    root.getBoundingClientRect();
    times.push([performance.now() - start, blocked]);
    await new Promise((done) => setTimeout(done, 40));
  }
  return times;
}"""


def _cold_start(browser: Browser, url: str, settle: float = 2) -> float:
    with browser.new_context(viewport=LAPTOP, service_workers="block") as context:
        context.add_init_script(NOTE_READY)
        page = context.new_page()
        time.sleep(settle)  # A new window is still loading the browser's own interface.
        page.goto(url)
        page.wait_for_selector("html[data-state=ready]", state="attached")
        return float(page.evaluate("window.readyAt")) / 1000


def _in_new_browser(browser: Browser, url: str) -> float:
    with browser.browser_type.launch(executable_path=CHROMIUM) as launched:
        return _cold_start(launched, url, 0)


def _requests(browser: Browser, url: str) -> list[str]:
    with browser.new_context(service_workers="block") as context:
        requested: list[str] = []
        context.on("request", lambda request: requested.append(request.url))
        App(context, url).ready()
        return [each for each in requested if each.startswith("http")]


def start_and_size(browser: Browser) -> Iterator[str]:
    link = make_link(case_data(example_case("bulk-carrier")))
    with tempfile.TemporaryDirectory() as folder, serving() as site, serving(Path(folder)) as stock:
        shutil.copytree(PYODIDE, folder, dirs_exist_ok=True)
        Path(folder, "index.html").write_text(STOCK)
        urls = (stock, site + link, (DIST / "tonmile.html").as_uri() + link)
        for title, start, most in (("settled", _cold_start, 0.75), ("just launched", _in_new_browser, 0.75)):
            rounds = [[start(browser, url) for url in urls] for _round in range(ROUNDS)]
            empty, *own = (median(each) for each in zip(*rounds, strict=True))
            yield f"Browser {title}: an empty stock Pyodide takes {empty:.2f} s"
            for form, seconds in zip(("hosted", "one file"), own, strict=True):
                yield f"  {form}: {seconds:.2f} s, ratio {seconds / empty:.2f} (at most {most:.2f})"
        requested = _requests(browser, site + link)

    files = read_files(DIST / "site")
    first = {url.removeprefix(site).partition("#")[0] or "index.html" for url in requested}
    cached = [
        name for name in files if name == "service-worker.js" or f'"{name}"'.encode() in files["service-worker.js"]
    ]
    for title, names, most in (("Before the first result", first, 7.2), ("Cached", cached, 10.5)):
        yield f"{title}: {sum(len(gzip.compress(files[name])) for name in names) / 1e6:.2f} MB gzipped (at most {most})"
    yield f"The one file: {len(files['tonmile.html']) / 1e6:.2f} MB (at most 14)"


def keystrokes(browser: Browser) -> Iterator[str]:
    with serving() as site, browser.new_context(viewport=LAPTOP, service_workers="block") as context:
        app = App(context, site).ready()
        for name, tab in (
            *(("bulk-carrier", each) for each in TABS if each != "operation"),
            ("dual-fuel", "working"),
            ("rated-tanker", "operation"),
        ):
            yield _typing(app.example(name), name, tab)
        app.open_file({"name": "heavy.json", "mimeType": "application/json", "buffer": with_fifty_revisions()})
        time.sleep(3)  # The second worker has just started to read that file, and is still being compiled.
        for tab in ("index", "documents"):
            yield _typing(app, "50 revisions and ten pictures", tab)


def _typing(app: App, title: str, tab: str) -> str:
    times = app.tab(tab).page.evaluate(KEYSTROKES, ["ship.deadweight_t", 81_000, 100])
    whole, blocked = (quantiles(each, n=20)[-1] for each in zip(*times, strict=True))
    return f"Keystroke, {title}, {tab}: 95 % within {whole:.0f} ms (under 50); page busy {blocked:.1f} ms"

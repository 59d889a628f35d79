"""One short job in Firefox and in WebKit: type, keep, reload, paste, and download a document."""

import time
from base64 import b64decode

import pytest

from e2e.other_browsers import firefox, webkit
from sitebuild.workspace import DIST
from tests.reports.papers.reading import word_text

ATTAINED = "document.documentElement.dataset.state === 'ready' && +document.getElementById('attained')?.dataset.value"
# Neither driver hands over a download, so the file is taken from the link that the page clicks.
KEEP_DOWNLOAD = """(() => {
  const [files, make] = [new Map(), URL.createObjectURL];
  URL.createObjectURL = (file) => { const url = make(file); files.set(url, file); return url; };
  HTMLAnchorElement.prototype.click = function () {
    const reader = new FileReader();
    reader.onload = () => document.body.dataset.download = reader.result.split(",")[1];
    reader.readAsDataURL(files.get(this.href));
  };
})()"""
PASTE = """(() => {
  const event = new Event("paste", { bubbles: true, cancelable: true });
  event.clipboardData = { getData: () => "Speed (kn)\\tPower (kW)\\n12\\t5000\\n14\\t9000\\n15\\t12000" };
  document.querySelector("[name^='speed.points.0.']").dispatchEvent(event);
})()"""


def wait_for(browser, script, is_right=bool):
    deadline = time.monotonic() + 120
    while not is_right(found := browser.evaluate(script)):
        state = browser.evaluate("document.documentElement.dataset.state")
        assert state != "failed", browser.evaluate("document.body.innerText.slice(-1500)")
        assert time.monotonic() < deadline, found
        time.sleep(0.2)
    return found


def choose(browser, path, value):
    control = f"document.getElementsByName('{path}')[0]"
    browser.evaluate(
        f"Object.assign({control}, {{value: '{value}'}}).dispatchEvent(new Event('input', {{bubbles: true}}))"
    )


def click(browser, selector):
    wait_for(browser, f'Boolean(document.querySelector("{selector}"))')
    browser.evaluate(f'document.querySelector("{selector}").click()')


@pytest.mark.parametrize("start", [firefox, webkit])
@pytest.mark.parametrize("form", ["hosted", "one file"])
def test_a_short_job(start, form, site):
    with start() as browser:
        browser.go(site if form == "hosted" else (DIST / "tonmile.html").as_uri())
        wait_for(browser, "document.documentElement.dataset.state === 'ready'")
        choose(browser, "ship.type", "bulk_carrier")
        typed = {"ship.name": "Ada", "ship.deadweight_t": "80000", "main_engines.0.mcr_kw": "12000"}
        for path, keys in (typed | {"main_engines.0.sfc_g_kwh": "170", "auxiliary_engines.0.sfc_g_kwh": "200"}).items():
            browser.type(f"[name='{path}']", keys)
        before = wait_for(browser, ATTAINED)
        wait_for(browser, "document.getElementById('saved').textContent === 'Saved'")
        browser.reload()
        assert wait_for(browser, ATTAINED) == before

        choose(browser, "speed.method", "curve")
        browser.evaluate(PASTE)
        expected = (9000 * 170 + 550 * 200) * 3.206 / (80_000 * 14)
        wait_for(browser, ATTAINED, lambda found: abs(found - expected) < 1e-9)

        click(browser, "#view-documents")
        browser.evaluate(KEEP_DOWNLOAD)
        click(browser, "[data-action=paper][data-name='technical-file.docx']")
        text = word_text(b64decode(wait_for(browser, "document.body.dataset.download")))
        assert "Ada" in text
        assert f"{expected:.2f}" in text

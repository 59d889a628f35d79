"""The page itself on paper."""

import pytest

from e2e.browser import TABS
from tests.operation.operating import operated, period

CONTROLS = "[...document.querySelectorAll('#form [id^=f-]')].map((each) => each.id)"
CELLS = "rows => rows.map((row) => [...row.cells].map((cell) => cell.textContent))"


@pytest.mark.parametrize("example", ["retrofit", "rated-tanker", "cruise-ship"])
def test_printing_any_tab_leaves_the_form_whole(app, example):
    app.example(example)
    for tab in TABS:
        before = app.tab(tab).page.evaluate(CONTROLS)
        app.page.evaluate("for (const name of ['beforeprint', 'afterprint']) dispatchEvent(new Event(name))")
        assert app.page.evaluate(CONTROLS) == before
    assert "f-claimed.attained" in before


def test_a_printed_log_has_each_figure_under_its_own_header(app):
    first, second = period("2025-01-01", "2025-06-30", 20_000, 2100), period("2025-07-01", "2025-12-31", 25_000, None)
    first["fuels"].append({"fuel": "diesel", "consumed_t": 90})
    second["fuels"].append({"fuel": "diesel", "consumed_t": 700})
    app.open_case(operated(first, second)).tab("operation").page.evaluate("dispatchEvent(new Event('beforeprint'))")
    head, *rows = app.page.locator(".on-paper tr").evaluate_all(CELLS)
    app.page.evaluate("dispatchEvent(new Event('afterprint'))")
    assert [each.split()[0].rstrip(",") for each in head[1:6]] == ["From", "To", "Distance", "Heavy", "Diesel"]
    assert rows == [
        ["1", "2025-01-01", "2025-06-30", "20000", "2100", "90"],
        ["2", "2025-07-01", "2025-12-31", "25000", "", "700"],
    ]


def test_advice_that_is_being_worked_out_again_is_not_printed(app):
    app.example("retrofit").tab("comply").page.emulate_media(media="print")
    printed = "document.getElementById('panel').innerText.trim()"
    before = app.page.evaluate(printed)
    during = app.page.evaluate(f"""async () => {{
      const input = document.getElementsByName("ship.deadweight_t")[0];
      input.value = "40000";
      input.dispatchEvent(new Event("input", {{ bubbles: true }}));
      while (document.documentElement.dataset.state !== "ready") await new Promise((done) => setTimeout(done));
      return {printed};
    }}""")
    app.page.emulate_media(media="screen")
    assert (bool(before), during) == (True, "")


def test_an_open_sweep_is_printed_alone_under_the_name_of_the_ship(app):
    app.example("retrofit").tab("comply").act("sweep").page.wait_for_selector("#sweep[aria-busy=false]")
    app.page.emulate_media(media="print")
    name, sweep = (app.page.locator(each).bounding_box() for each in ("#ship-name", "#sweep-dialog"))
    is_form_shown = app.page.is_visible("#form")
    app.page.emulate_media(media="screen")
    assert (name["y"] + name["height"] <= sweep["y"], is_form_shown) == (True, False)

"""Pastes and files for the form's tables: the preview, replacing, undoing, and the keyboard."""

import pytest

from e2e.browser import LAPTOP, App
from tests.ships import build
from tests.tables.meaning.pastes import LOADS, SFC, SPEEDS, TABLES

CURVE = {"method": "curve", "points": [{"knots": knots, "power_kw": 3 * knots**3} for knots in range(11, 17)]}
TABLE = {
    "auxiliary_power": {
        "method": "table",
        "loads": [{"group": "A", "rated_kw": 900, "rule": "thruster"}, *[{"group": "D", "rated_kw": 200}] * 3],
    },
    "generator_efficiency": 0.95,
}


def text_of(name):
    return (TABLES / name).read_text(encoding="utf-8")


def column(app, path, key):
    cells = app.page.locator(f'[id="grid-{path}"] tr:not(.blank) [name$=".{key}"]')
    return cells.evaluate_all("all => all.map((each) => each.value)")


def use(app):
    return app.act("use-table").ready()


def test_a_tank_test_is_shown_first_and_replaces_the_curve_and_can_be_undone(app):
    before = app.open_case(build(speed=CURVE)).figure()
    app.paste(f"{SPEEDS}.0.knots", text_of("tank-test.tsv"))
    assert "effective power" in app.text("#table-reading")
    assert app.accessibility_faults() == []
    assert app.figure() == before
    assert column(use(app), SPEEDS, "power_kw") == ["5260", "6700", "8370", "10540"]
    app.page.click("#banner-table button:text('Undo')")
    assert (app.ready().figure(), len(column(app, SPEEDS, "knots"))) == (before, 6)
    assert app.page.locator("#banner-table").count() == 0


@pytest.mark.parametrize("name", ["two-sfc", "in-kw", "across", "no-headers"])
def test_shop_tests(app, name):
    app.open_case(build(engine={"mcr_kw": 9000, "sfc_g_kwh": None})).add(SFC)
    use(app.paste(f"{SFC}.0.load_pct", text_of(f"shop-test-{name}.tsv")))
    assert column(app, SFC, "load_pct") == ["25", "50", "75", "100"]
    assert list(map(float, column(app, SFC, "sfc_g_kwh"))) == [181.5, 172.9, 170, 174.6]


def test_a_question_must_be_answered_and_cancel_changes_nothing(app):
    before, text = app.open_case(build(speed=CURVE)).figure(), "14\t5800\t8290\n15\t7300\t10430"
    assert app.paste(f"{SPEEDS}.0.knots", text).page.is_disabled("#table-use")
    app.page.keyboard.press("Escape")
    assert app.ready().figure() == before
    app.paste(f"{SPEEDS}.0.knots", text)
    for place, key in ((1, "knots"), (3, "power_kw")):
        app.page.select_option(f'#table-reading [data-name="{place}"]', key)
        app.ready()
    assert column(use(app), SPEEDS, "power_kw") == ["8290", "10430"]


def test_a_plain_shorter_curve_goes_straight_in_and_keeps_no_tail(app):
    app.open_case(build(speed=CURVE)).paste(f"{SPEEDS}.0.knots", "13\t7000\n15\t11000")
    assert column(app, SPEEDS, "knots") == ["13", "15"]


def test_a_revised_power_table_by_the_keyboard_into_its_first_cell(new_context, site):
    app = App(new_context(permissions=["clipboard-read", "clipboard-write"]), site).ready().open_case(build(**TABLE))
    app.page.evaluate("text => navigator.clipboard.writeText(text)", text_of("loads-with-subtotals.tsv"))
    app.field(f"{LOADS}.0.group").click()
    app.page.keyboard.press("Control+v")
    assert "4 (A Subtotal group A), 6 (F Total F)" in app.text("#table-dialog[open] .understood")
    assert (column(use(app), LOADS, "rated_kw"), column(app, LOADS, "rule")) == (["60", "40", "4000"], [""] * 3)


def test_a_second_page_is_added_after_asking(app):
    app.open_case(build(**TABLE)).paste(f"{LOADS}.4.description", "Group\tPr\nF\t300")
    assert app.page.input_value("#table-placing") == "over"
    assert column(use(app), LOADS, "rated_kw") == ["900", "200", "200", "200", "300"]


def test_a_paste_goes_to_the_ship_that_asked(register):
    app = register.open_case(build(speed=CURVE, ship={"name": "Asker"}))
    app.field(f"{SPEEDS}.0.knots").evaluate(
        """(control) => {
            const clipboardData = new DataTransfer();
            clipboardData.setData("text/plain", "13\\t7000\\n15\\t11000");
            control.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
            document.querySelector('[data-action=example][data-name="technologies"]').click();
        }"""
    )
    assert "the ship that was open before" in app.ready().text("#banners")
    assert column(app, SPEEDS, "knots")[0] == "18"
    app.ships().open_ship("Asker")
    assert column(app.ready(), SPEEDS, "knots") == ["13", "15"]


def test_errors_come_before_notes(app):
    rows = ["D\t1/2"] * 8 + ["F\t9,500", "F\tmuch"]
    app.open_case(build(**TABLE)).paste(f"{LOADS}.0.description", "\n".join(["Group\tPr", *rows]))
    first, second, *_notes = app.page.locator(f'[id="m-{LOADS}"] p').all_inner_texts()
    assert sorted(("can mean 9.5 or 9500" in first, "can mean 9.5 or 9500" in second)) == [False, True]
    assert "not a number" in first + second


def test_a_table_stays_while_its_only_figure_is_retyped(app):
    app.open_case(build(shaft_generators=[{"rated_output_kw": 500}]))
    app.enter({"shaft_generators.0.rated_output_kw": "650"})
    assert column(app, "shaft_generators", "rated_output_kw") == ["650"]


def test_the_power_table_shows_its_figures_rule_and_row_numbers(app):
    app.page.set_viewport_size({**LAPTOP, "width": 1280})
    app.open_case(build(**TABLE)).paste(f"{LOADS}.0.description", "Group\tPr\nF\t300\nF\t14000.5")
    power = app.field(f"{LOADS}.1.rated_kw")
    assert power.evaluate("input => input.scrollWidth <= input.clientWidth")
    frame = app.page.locator(f'[id="grid-{LOADS}"]').bounding_box()
    for part in (power, app.field(f"{LOADS}.1.rule"), app.page.locator(f'[id="grid-{LOADS}"] tbody th').first):
        box = part.bounding_box()
        assert frame["x"] <= box["x"] <= box["x"] + box["width"] <= frame["x"] + frame["width"]


def test_a_file_that_is_no_ship_is_named(app, tmp_path):
    (tmp_path / "file.pdf").write_bytes(b"%PDF-1.7 " + b"[" * 50)
    assert "This is a PDF document" in app.open_file(tmp_path / "file.pdf").text("#banners")

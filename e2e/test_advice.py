"""Ways to comply, the limit sheet and the comparison, in the page."""

import re

import pytest

from e2e.browser import App
from tests.ships import MODEL_AND_TRIAL, REFERENCE_CASES, TRIAL, build, main_engine
from tonmile.case.files import read_case
from tonmile.case.parts import assess_case
from tonmile.reports.papers.by_name import paper
from tonmile.reports.papers.pen import Stationery
from tonmile.working.language import language

TANKER = REFERENCE_CASES["tanker-curves-eexi"]
LIMIT = "main_engines.0.limited_mcr_kw"


def advised(app):
    return int(app.page.get_attribute("#limit-overridable", "data-kw"))


def apply(app, section):
    app.page.click(f"{section} [data-action=apply]")
    return app.ready()


def set_margin(app, text):
    app.page.fill("#margin", text)
    return app.ready()


def cells(app, label):
    return app.page.locator(f'.side-by-side tr:has(th:text-is("{label}")) td').all_inner_texts()


def test_a_failing_tanker_is_taken_to_a_complying_one_and_to_its_papers(app, tmp_path):
    limit = TANKER["expected"]["max_limited_mcr_kw"]
    app.open_case(TANKER["case"]).tab("comply")
    assert app.figure() > app.figure("required")
    assert advised(app) == limit
    assert app.page.locator("#limit-overridable svg").count() == 2
    assert app.accessibility_faults() == []

    apply(app, "#limit-overridable")
    assert app.field(LIMIT).input_value() == str(limit)
    assert app.text("#verdict").startswith("Complies")
    assert "Applied" in app.text("#applied")
    assert app.page.locator("#lever-speed").count() == 0

    app.tab("documents")
    report = assess_case(read_case(app.download("paper", tmp_path, name="technical-file.html").read_bytes()))
    assert (report.compliant, report.attained) == (True, pytest.approx(app.figure()))
    assert f'huge">{limit}<' in app.download("paper", tmp_path, name="limit-sheet.html").read_text(encoding="utf-8")


def test_each_lever_can_be_applied_and_undone(app):
    before = app.open_case(build(auxiliary={"sfc_g_kwh": 300}, speed={"method": "given", "knots": 19})).figure()
    app.tab("comply")
    offering = "#panel :is(.limit, .lever):has([data-action=apply])"
    sections = app.page.eval_on_selector_all(offering, "all => all.map((each) => each.id)")
    assert len(sections) == 9
    for section in sections:
        if not app.page.is_visible(f"#{section}"):
            app.page.click("#far-levers summary")
        apply(app, f"#{section}")
        assert 0.998 * app.figure("required") < app.figure() <= app.figure("required"), section
        assert app.act("undo").ready().figure() == before


def test_the_margin_and_a_bad_one(app):
    without = advised(app.open_case(TANKER["case"]).tab("comply"))
    assert "margin" in set_margin(app, "much").text("#panel .wrong")
    assert app.figure() == pytest.approx(TANKER["expected"]["attained"])
    assert advised(set_margin(app, "2,5")) < without
    apply(app, "#limit-overridable")
    assert 0.9749 < app.figure() / app.figure("required") <= 0.975
    assert advised(set_margin(app, "")) == without


def test_typing_while_the_tab_is_open_leaves_no_stale_advice(app):
    app.open_case(build(dwt=70_000, speed=TRIAL)).tab("comply")
    app.enter({"ship.deadweight_t": ""})
    assert app.page.locator("#panel [data-action=apply]").count() == 0
    # Slowly enough for advice on each half-typed figure to begin.
    app.field("ship.deadweight_t").press_sequentially("80000", delay=380)
    assert app.field("ship.deadweight_t").evaluate("control => control === document.activeElement")
    typed = advised(app.ready())
    assert advised(app.open_case(build(speed=TRIAL)).tab("comply")) == typed


def test_four_variants_side_by_side(app):
    ship = build(index="eedi", phase=2, stage="preliminary", speed=MODEL_AND_TRIAL, ship={"name": "Hull 7"})
    figures = [app.open_case(ship).tab("compare").figure()]
    for change in ({"stage": "final"}, {"main_engines.0.sfc_g_kwh": "160"}, {"ship.deadweight_t": "90000"}):
        figures.append(app.act("keep-version").ready().enter(change).figure())
    assert cells(app, "Attained") == [f"{each:.2f}" for each in (figures[3], *figures[:3])]
    assert [each.split(",")[0] for each in cells(app, "Stage")] == ["Final", "Preliminary", "Final", "Final"]
    assert app.page.is_disabled("#keep-version")
    assert app.accessibility_faults() == []

    for left in (3, 2, 0):
        app.page.locator("#compared button").first.click()
        assert len(cells(app.ready(), "Attained")) == left
    app.page.press("#compare-with", "ArrowDown")
    assert app.page.locator("#compared button").count() == 0
    app.page.keyboard.press("Escape")
    app.page.select_option("#compare-with", label="Variant 1")
    assert cells(app.ready(), "Attained") == [f"{figures[3]:.2f}", f"{figures[0]:.2f}"]
    app.page.locator("#compared button").click()


@pytest.mark.parametrize("lang", ["en", "es"])
@pytest.mark.parametrize(("rows", "name"), [(1, "Aurora"), (1, "Aurora del Mar " * 13), (10, "Aurora"), (20, "Aurora")])
def test_the_limit_sheet_is_one_page(new_context, lang, rows, name):
    engines = [main_engine(mcr_kw=12_000 / rows, limited_mcr_kw=8000 / rows)] * rows
    case = build(ship={"name": name}, main_engines=engines, technical_file={"main_engines": [{"rpm": 105}] * rows})
    page = new_context().new_page()
    page.set_content(paper("limit-sheet.html", assess_case(case), Stationery(language(lang))).decode())
    assert len(re.findall(rb"/Type\s*/Page\b", page.pdf(prefer_css_page_size=True))) == 1


def test_versions_kept_without_a_result_are_listed_and_limited(app):
    app.enter({"ship.type": "tanker"}).tab("compare")
    while app.page.is_enabled("#keep-version"):
        kept = app.page.locator("#compared button").count()
        assert app.act("keep-version").ready().page.locator("#compared button").count() == kept + 1
    assert app.page.locator("#compared button").count() == 3
    for _version in range(3):
        app.page.locator("#compared button").first.click()


def test_headroom_can_be_supposed(app):
    app.open_case(build(index="eedi", phase=0, speed={"method": "given", "knots": 16})).tab("comply")
    assert "9479 kW" in app.text("#room-minimum-power")
    for name in ("engine", "speed", "sfc", "size"):
        apply(app, f"#room-{name}")
        assert 0.998 * app.figure("required") < app.figure() <= app.figure("required"), name
        assert "Supposed" in app.text("#measures")
        app.act("undo").ready()


def test_a_sweep_is_drawn_and_exported(app, tmp_path):
    def drawn():
        app.page.wait_for_selector("#sweep[aria-busy=false]")
        return app.text("#sweep")

    app.open_case(build(speed=TRIAL)).tab("comply").act("sweep")
    drawn()
    app.page.locator(".sweep-axis select").last.select_option("size")
    assert "the speed, the power and the hull's dimensions stay" in drawn()
    lowest = app.page.locator(".sweep-axis input").first
    lowest.fill("90000")
    lowest.blur()
    assert "from a lower figure to a higher one" in drawn()
    lowest.fill("5 MW")
    lowest.blur()
    drawn()
    assert app.page.locator("#sweep .region").count() > 0
    assert app.accessibility_faults() == []
    lines = app.download("export-sweep", tmp_path, extension="csv").read_text(encoding="utf-8-sig").splitlines()
    assert lines[1].startswith("5000.0,60000.0,")
    app.page.locator(".sweep-axis select").last.select_option("")


def in_two_tabs(context, site, tab):
    one = App(context, site).ready().open_case(build(speed=TRIAL)).enter({"ship.name": "Shared"}).saved().tab(tab)
    return one, App(context, one.page.url).ready()


def test_an_open_sweep_follows_a_change_from_another_tab(new_context, site):
    drawn = "document.querySelector('#sweep[aria-busy=false]')?.innerHTML"
    one, other = in_two_tabs(new_context(), site, "comply")
    before = one.act("sweep").page.wait_for_function(f"() => {drawn}").json_value()
    other.enter({"ship.deadweight_t": "50000"}).saved()
    after = other.act("sweep").page.wait_for_function(f"() => {drawn}").json_value()
    assert after != before
    one.page.wait_for_function(f"(after) => {drawn} === after", arg=after)


@pytest.mark.parametrize("dialog", ["share", "preview"])
def test_a_link_or_a_preview_closes_when_another_tab_outdates_it(new_context, site, dialog):
    one, other = in_two_tabs(new_context(), site, "documents")
    one.page.locator(f"[data-action={dialog}]:visible").first.click()
    one.page.wait_for_selector(f"#{dialog}-dialog[open]")
    other.enter({"ship.deadweight_t": "50000"}).saved()
    one.page.wait_for_selector(f"#{dialog}-dialog", state="hidden")

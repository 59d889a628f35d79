"""Variants, sisters, and the form around one ship."""

import csv
import io

import pytest

from e2e.test_advice import cells
from tests.ships import MODEL_AND_TRIAL, build, sfc_curve

FILE = {"hull_number": "H-12", "drawing_number": "D-7", "builder": "Yard"}
NEW_SHIP = build(index="eedi", phase=2, ship={"name": "First", "imo_number": "9074729"}, technical_file=FILE)


def test_variants_stay_under_their_ship_with_their_comparison_and_are_not_reported(register, tmp_path):
    app = register.open_case(NEW_SHIP).tab("compare")
    for sfc in ("165", "160"):
        app.act("keep-version").ready().enter({"main_engines.0.sfc_g_kwh": sfc})
    app.page.locator("#compared button").last.click()
    before = cells(app.act("keep-version").ready().enter({"main_engines.0.sfc_g_kwh": "158"}), "Attained")
    app.page.reload()
    assert (cells(app.ready(), "Attained"), len(before)) == (before, 3)
    table = list(
        csv.reader(io.StringIO(app.download("export-comparison", tmp_path, extension="csv").read_text("utf-8-sig")))
    )
    assert table[0][1:] == ["A First", "B Variant 1", "C Variant 3"]
    assert ["Main engine 1 › Specific fuel consumption", "158 g/kWh", "170 g/kWh", "160 g/kWh"] in table

    report = app.tab("documents").download("database", tmp_path, extension="csv")
    assert len(report.read_text(encoding="utf-8-sig").splitlines()) == 2
    assert (app.ships().shown(), app.text("#ships-count")) == (["First", "Variant 1", "Variant 2", "Variant 3"], "1")
    app.select("Variant 2").act("ask-name").page.fill("#new-name", "Variant 1")
    app.page.keyboard.press("Enter")
    assert "Another variant" in app.text("#rename-problem")


def test_a_variant_is_not_issued_until_it_is_taken_into_the_ship_s_own_calculation(register):
    sfc, corrected = "main_engines.0.sfc_g_kwh", "auxiliary_engines.0.sfc_g_kwh"
    app = register.open_case(NEW_SHIP).tab("compare").act("keep-version").ready().tab("index")
    app.enter({"ship.deadweight_t": "80100", corrected: "222"}).page.select_option("#calculation", label="Variant 1")
    app.ready().enter({sfc: "165"}).tab("documents").act("issue")
    assert "A variant cannot be issued" in app.text("#banner-request")
    app.act("use-variant").apply_changes().ready()
    assert app.page.locator("#in-variant").is_hidden()
    assert [app.field(path).input_value() for path in (sfc, "ship.deadweight_t", corrected)] == ["165", "80100", "222"]
    app.page.click("#banner-changes button:text('Undo')")
    app.page.wait_for_selector("#banner-changes:has-text('Undone')")
    assert app.ready().field(sfc).input_value() == "170"


def test_a_variant_s_document_says_so_and_the_ship_s_file_leaves_it_out(register, tmp_path):
    app = register.open_case(NEW_SHIP).tab("review").enter({"review.reviewer": "PRIVATE"})
    app.tab("compare").act("keep-version").ready().page.select_option("#calculation", label="Variant 1")
    app.ready().tab("index").enter({"main_engines.0.sfc_g_kwh": "161.25"})
    paper = app.tab("documents").download("paper", tmp_path, name="technical-file.html")
    assert "First (what-if: Variant 1)" in paper.read_text(encoding="utf-8")
    sent = app.save_case(tmp_path, "save-ship")
    assert sent.name == "First.tonmile-ships.json"
    assert [each for each in ("First", "PRIVATE", "161.25", "Variant") if each in sent.read_text("utf-8")] == ["First"]


def sisters_menu(app, action):
    app.page.click("#sisters summary")
    return app.act(action).ready()


def test_a_sister_has_no_identity_and_gets_only_the_chosen_changes(register):
    app = register.open_case(NEW_SHIP)
    for name in ("Second", "Third"):
        sisters_menu(app, "make-sister")
        app.tab("documents")
        paths = ("ship.name", "ship.imo_number", *(f"technical_file.{key}" for key in FILE))
        assert [app.field(path).input_value() for path in paths] == ["", "", "", "", "Yard"]
        app.enter({"ship.name": name, "ship.deadweight_t": "80100"}).tab("index")
    app.ships().open_ship("First").ready().enter({"main_engines.0.sfc_g_kwh": "165"})
    sisters_menu(app, "carry").page.get_by_label("What to do with Third").select_option("skip")
    app.apply_changes()
    for name, sfc in (("Second", "165"), ("Third", "170")):
        app.ships().open_ship(name)
        assert [app.field(path).input_value() for path in ("main_engines.0.sfc_g_kwh", "ship.deadweight_t")] == [
            sfc,
            "80100",
        ]


def test_the_first_three_inputs_are_on_a_laptop_s_first_screen(app):
    boxes = [app.field(path).bounding_box() for path in ("ship.type", "ship.deadweight_t", "main_engines.0.mcr_kw")]
    assert max(box["y"] + box["height"] for box in boxes) < 768


def test_what_every_file_holds_is_in_plain_sight_and_the_name_stays_in_view(app):
    ship = (
        "imo_number",
        "gross_tonnage",
        "lpp_m",
        "breadth_m",
        "draught_m",
        "contract_date",
        "keel_date",
        "delivery_date",
    )
    file = ("loa_m", "depth_m", "builder", "hull_number", "main_engines.0.maker", "main_engines.0.rpm")
    app.open_case(NEW_SHIP).tab("documents")
    for path in (*(f"ship.{key}" for key in ship), *(f"technical_file.{key}" for key in file)):
        assert app.field(path).is_visible(), path
    app.act("to-section", section="papers")
    assert all(
        0 <= app.page.locator(part).bounding_box()["y"] < 100 for part in ("#ship-name", "#ship-number", "#glance")
    )


def test_an_engine_takes_its_maker_with_it(app):
    app.open_case(build()).add("main_engines").tab("documents")
    app.enter({"technical_file.main_engines.0.maker": "One", "technical_file.main_engines.1.maker": "Two"})
    app.tab("index").act("remove", path="main_engines.0").tab("documents")
    assert app.field("technical_file.main_engines.0.maker").input_value() == "Two"


def test_the_outline_counts_what_is_lacking_and_finds_an_input(app):
    app.enter({"ship.type": "roro_cargo", "ship.deadweight_t": "much"})
    assert app.page.get_attribute("[data-section=particulars]", "title") == "4 still needed"
    assert app.page.get_attribute("[data-section=ship]", "title") == "1 to correct"
    app.page.click("#add-anything summary")
    app.page.fill("#add-search", "ice cl")
    assert app.accessibility_faults() == []
    app.page.keyboard.press("Enter")
    assert app.page.locator('[name="ship.ice_class"]:focus').count() == 1


def test_curves_are_drawn_beside_their_tables(app):
    engine = {"sfc_g_kwh": None, "sfc_curve": sfc_curve((50, 174), (100, 170))}
    app.open_case(build(engine=engine, speed=MODEL_AND_TRIAL))
    assert "172.0 at 75.0 %" in app.page.text_content('[id="d-main_engines.0.sfc_curve"] svg')
    assert "kn at 9000 kW" in app.page.text_content('[id="d-speed.points"] svg')


def test_engines_follow_a_renamed_fuel(app):
    fuel = {"name": "blend", "c_f": 3, "lcv_kj_kg": 42_000}
    before = app.open_case(build(own_fuels=[fuel], engine={"fuel": "blend"})).figure()
    assert app.enter({"own_fuels.0.name": "lng mix"}).figure() == before
    assert app.field("main_engines.0.fuel").input_value() == "lng mix"


def test_diesel_electric_has_a_motor_to_fill_in(app):
    app.enter({"ship.type": "cruise", "propulsion": "diesel_electric"})
    assert app.field("propulsion_motors.0.rated_output_kw").is_visible()
    assert app.field("technical_file.main_engines.0.maker").count() == 1


@pytest.mark.parametrize("tab", ["index", "working", "comply", "documents"])
def test_no_tab_goes_blank_on_an_invalid_input(app, tab):
    app.open_case(build()).tab(tab).enter({"ship.deadweight_t": "much"})
    assert app.text("#panel").strip()
    assert app.page.is_visible("#stale") == (tab in ("index", "working"))

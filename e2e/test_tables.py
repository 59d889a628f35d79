"""The power table and the wind matrices, pasted as from a spreadsheet."""

import pytest

from tests.ships import E_AE, E_ME, P_ME, PLAIN_INDEX, WORK, build

HEADER = "Group\tDescription\tPm [kW]\tEfficiency e\tPr [kW]\tkl\tkd\tkt\n"
LOADS = "auxiliary_power.loads"


def with_power_table(app, text):
    app.open_case(build()).enter({"auxiliary_power.method": "table", "generator_efficiency": "0.95"})
    return app.paste(f"{LOADS}.0.description", HEADER + text)


def index_with(load):
    return pytest.approx((P_ME * E_ME + load / 0.95 * E_AE) / WORK)


def test_a_pasted_power_table(app):
    with_power_table(
        app, "C\tPumps\t90\t0,9\t\t0,8\t2/3\t1\nA\tBallast pump\t\t\t50\t1\t1\t1\nN\tReefers\t\t\t900\t1\t1\t1"
    )
    assert app.figure() == index_with(100 * 0.8 * 2 / 3 + 50)
    app.page.get_by_role("button", name="Ballast: zero").click()
    assert app.ready().figure() == index_with(100 * 0.8 * 2 / 3)
    assert "C · Engine services" in app.text("#panel")
    assert app.accessibility_faults() == []
    app.enter({f"{LOADS}.0.efficiency": "90"})
    assert "Row 1 › Efficiency" in app.message(LOADS)
    assert app.figure() is None


def test_two_thousand_rows_are_few_elements_and_all_count(app):
    with_power_table(app, "".join(f"D\tLoad {n}\t\t\t0.5\t1\t1\t1\n" for n in range(2000)))
    assert app.figure() == index_with(1000)
    assert app.page.locator(f'[id="grid-{LOADS}"] tr').count() < 40
    app.page.locator(f'[id="grid-{LOADS}"]').evaluate("grid => grid.scrollTo(0, grid.scrollHeight)")
    assert app.field(f"{LOADS}.1999.description").input_value() == "Load 1999"
    assert app.enter({f"{LOADS}.1999.rated_kw": "9"}).figure() == index_with(1008.5)


def test_a_pasted_or_loaded_force_matrix(app, tmp_path):
    app.open_case(build()).add("technologies")
    app.enter({"technologies.0.kind": "wind", "technologies.0.force_source": "matrix"})
    app.enter({"technologies.0.power_demand_kw": "20"})
    matrix = app.field("technologies.0.force_matrix_kn")
    matrix.fill("\n".join(["\t".join(["100"] * 72)] * 26))
    # The same force in every wind needs no probabilities.
    assert app.ready().figure() == pytest.approx(PLAIN_INDEX - (0.5144 * 14 / 0.7 * 100 - 20) * E_ME / WORK)
    assert app.page.locator(".plot circle.counted").count() > 1

    matrix.fill("\n".join(["\t".join(["100"] * 70)] * 26))
    assert "This row has 70 values" in app.ready().message("technologies.0.force_matrix_kn")

    (path := tmp_path / "forces.csv").write_text("\n".join([";".join(["50,5"] * 37)] * 26), encoding="utf-16")
    with app.page.expect_file_chooser() as chooser:
        app.act("load-into", path="technologies.0.force_matrix_kn")
    chooser.value.set_files(path)
    assert app.ready().figure() == pytest.approx(PLAIN_INDEX - (0.5144 * 14 / 0.7 * 50.5 - 20) * E_ME / WORK)


def test_a_long_table_is_printed_whole_and_within_the_page(app):
    with_power_table(app, "".join(f"D\tLoad {n}\t\t\t5\t1\t1\t1\n" for n in range(90)))
    app.page.set_viewport_size({"width": 720, "height": 1000})
    app.page.emulate_media(media="print")
    app.page.evaluate("dispatchEvent(new Event('beforeprint'))")
    table = app.page.locator(".on-paper")
    assert table.locator("tbody tr").count() == 90
    assert "Load 89" in table.inner_text()
    assert table.evaluate("table => table.getBoundingClientRect().right") <= 720
    app.page.evaluate("dispatchEvent(new Event('afterprint'))")
    assert table.count() == 0

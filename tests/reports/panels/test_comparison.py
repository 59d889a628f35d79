import re

from tests.index.advice.trials import EN, ES, words
from tests.page import parts_of
from tests.ships import LOADS, MODEL_AND_TRIAL, build
from tonmile.bridge.advice import compare
from tonmile.typed.drafts import form_values


def compared(*cases, lang=EN):
    return compare(
        lang, [parts_of(form_values(case, lang)) for case in cases], [case["ship"].get("name", "") for case in cases]
    )


def rows(markup):
    found = (re.findall("<t[hd].*?</t[hd]>", row, re.DOTALL) for row in re.findall("<tr.*?</tr>", markup, re.DOTALL))
    return {words(label): [words(cell) for cell in cells] for label, *cells in found}


def test_only_what_differs_is_listed():
    cases = build(), build(engine={"sfc_g_kwh": 160}), build(speed={"method": "given", "knots": 19})
    markup = compared(*cases)["panel"]
    table = rows(markup)
    assert table["Attained"] == ["4.69", "4.44", "3.46"]
    assert table["Required"] == ["3.53"] * 3
    assert table["Verdict"] == ["Does not comply", "Does not comply", "Complies only if…"]
    assert ["170 g/kWh", "160 g/kWh", "170 g/kWh"] in table.values()
    assert ["14", "14", "19"] in table.values()
    assert not any("Deadweight" in label or "Capacity" in label for label in table)
    assert markup.count("<svg") == 1


def test_design_against_as_built():
    stages = (build(index="eedi", phase=2, speed=MODEL_AND_TRIAL, stage=stage) for stage in ("preliminary", "final"))
    table = rows(compared(*stages, lang=ES)["panel"])
    # The trials needed 1.1 and 1.0 times the predicted power.
    assert ["–", "1,05"] in table.values()
    assert [f"{(9000 / ratio / 5) ** (1 / 3):.3f}".replace(".", ",") for ratio in (1, 1.05)] in table.values()


def test_a_variant_without_a_result_says_why_and_a_fifth_is_left_out():
    reply = compared(build(), build(dwt=None), build(dwt=90_000), build(dwt=95_000), build(dwt=99_000))
    assert [bool(each) for each in reply["problems"]] == [False, True, False, False]
    assert "_" not in reply["problems"][1]
    assert len(rows(reply["panel"])["Attained"]) == 3
    assert compared(build())["panel"] == ""


def test_unlike_ships_and_names_with_markup():
    odd = build(propulsion="steam_turbine", ship={"name": "<img src=x>"}), build("passenger"), build(index="eedi")
    for cases in (odd, odd[::-1], odd[1:]):
        markup = compared(*cases)["panel"]
        assert "<img" not in markup
        assert "–" in rows(markup)["Required"]


def test_a_long_list_of_differences_is_cut_short():
    table = {"auxiliary_power": {"method": "table", "loads": LOADS * 30}, "generator_efficiency": 0.95}
    assert re.search(r"And \d+ more", compared(build(), build(**table))["panel"])


def differing(*cases):
    table = rows(compared(*cases)["panel"])
    labels = list(table)
    return {
        label: table[label]
        for label in labels[labels.index("Inputs that differ") + 1 : labels.index("Steps that moved")]
    }


def test_a_row_that_is_deleted_or_changed_is_one_difference():
    loads = [{"group": "D", "description": f"Pump {n}", "rated_kw": 10 + n} for n in range(40)]
    changed = [*loads[1:30], {**loads[30], "rated_kw": 99}, *loads[31:], {"group": "F", "rated_kw": 5}]
    cases = (
        build(auxiliary_power={"method": "table", "loads": each}, generator_efficiency=0.95)
        for each in (loads, changed)
    )
    assert differing(*cases) == {
        "Electric power table › Row 1": ["D · General services · Pump 0 · 10 kW", "–"],
        "Electric power table › Row 31 › Rated electric power": ["40 kW", "99 kW"],
        "Electric power table › Another row": ["–", "F · Air conditioning · 5 kW"],
    }


def test_two_wind_matrices():
    forces = [[20] * 37 for _speed in range(26)]
    other = [*forces[:8], [*[20] * 18, 90, *[20] * 18], *forces[9:]]
    wind = {"kind": "wind", "force_source": "matrix", "power_demand_kw": 0}
    assert differing(*(build(technologies=[{**wind, "force_matrix_kn": each}]) for each in (forces, other))) == {
        "Device 1 › Force matrix › Values that differ from A": ["–", "1"],
        "Device 1 › Force matrix › 8.5 m/s, 90°": ["20 kN", "90 kN"],
    }

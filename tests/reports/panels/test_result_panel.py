from xml.etree import ElementTree

import pytest

from tests.ships import E_AE, E_ME, GAS_MODE, P_AE, P_ME, REFERENCE_CASES, WORK, assessed, build, problems_of, tank
from tonmile.case.parts import assess_case
from tonmile.index.advice.breakdown import terms_of_index
from tonmile.reports.panels import result_panel
from tonmile.reports.wording.working_html import working_html
from tonmile.schema.labels import field_spec
from tonmile.ship.particulars import SHIP_TYPES
from tonmile.working.language import ENGLISH, language

MARKUP = '<img src="x"/>&{0} P_ME'
CASES = {name: each["case"] for name, each in REFERENCE_CASES.items()} | {
    **{ship_type: build(ship_type, 15_000) for ship_type in SHIP_TYPES},
    "no phase": build(index="eedi"),
    "smallest": build(dwt=1),
    "largest": build(dwt=1_000_000),
    "no carbon": build(
        engine={"fuel": "H2"}, auxiliary={"fuel": "H2"}, own_fuels=[{"name": "H2", "c_f": 0, "lcv_kj_kg": 120_000}]
    ),
}


def parsed(*parts):
    return ElementTree.fromstring(f"<div>{''.join(parts)}</div>".replace(" hidden>", ' hidden="">'))


def page(result, lang=ENGLISH):
    return parsed(*(part(result, lang) for part in (result_panel.answer, result_panel.summary, working_html)))


def text(node):
    return "".join(node.itertext())


def attributes(root, name):
    return [node.get(name) for node in root.iterfind(f".//*[@{name}]")]


@pytest.mark.parametrize("code", ["en", "es"])
@pytest.mark.parametrize("name", CASES)
def test_the_panel_carries_the_figures_and_every_button_leads_somewhere(name, code):
    result = assess_case(CASES[name])
    root = page(result, language(code))
    ids = attributes(root, "id")
    assert list(map(float, attributes(root, "data-value"))) == [
        each for each in (result.attained, result.required) if each is not None
    ]
    assert len(set(ids)) == len(ids)
    assert {f"step-{each}" for each in attributes(root, "data-step")} <= set(ids)
    assert all(map(field_spec, attributes(root, "data-field")))
    assert not {"{", "}"} & set(text(root))
    for mark in root.iterfind(".//circle[@cx]"):
        assert 0 < float(mark.get("cx")) < 560
        assert 0 < float(mark.get("cy")) < 230


def test_the_headline_of_the_printed_example():
    # 2.9904 against 2.9399 is 1.72 % above.
    root = page(assess_case(CASES["imo-sample-eedi"]))
    assert " ".join(text(root.find("div[@class='headline']")).split()) == (
        "Attained EEDI 2.99 g CO₂/t·nm Required EEDI, phase 1 2.94 g CO₂/t·nm "
        "Does not comply 1.72 % above the required value "
        "Minimum propulsion power is met: the ship has 15 000 kW and needs 14 679 kW."
    )


@pytest.mark.parametrize("name", REFERENCE_CASES)
def test_the_chart_puts_the_ship_on_the_side_of_its_verdict(name):
    heights = {
        mark.get("class"): float(mark.get("cy")) for mark in page(assess_case(CASES[name])).iterfind(".//circle[@cx]")
    }
    required = heights.get("mark required")
    assert (required is None) == (REFERENCE_CASES[name]["expected"]["required"] is None)
    assert required is None or heights.get("mark exceeds", 0) <= required <= heights.get("mark complies", 230)


def test_the_shares_of_the_index():
    assert [share.value for share in terms_of_index(assessed())] == pytest.approx(
        [P_ME * E_ME / WORK, P_AE * E_AE / WORK]
    )


def test_markup_in_a_name_stays_text():
    result = assessed(
        ship={"name": MARKUP},
        engine={"fuel": MARKUP, "gas_mode": GAS_MODE},
        own_fuels=[{"name": MARKUP, "c_f": 3, "lcv_kj_kg": 40_000}],
        fuel_tanks=[tank("lng", 100, 450, name=MARKUP), tank(MARKUP, 2000)],
    )
    for root in (page(result), parsed(result_panel.no_answer(problems_of(build(engine={"fuel": MARKUP})), ENGLISH))):
        assert root.find(".//img") is None
        assert MARKUP in text(root)


def test_without_an_answer_the_problems_are_listed_and_no_figure_is():
    root = parsed(
        result_panel.no_answer(problems_of(build(ship={f"key{n}": 1 for n in range(15)}, speed=None)), ENGLISH)
    )
    assert "And 3 more." in text(root)
    assert (attributes(root, "data-field"), attributes(root, "data-value")) == (["speed"], [])

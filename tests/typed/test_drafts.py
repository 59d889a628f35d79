import json

import pytest

from tests.ships import REFERENCE_CASES, build
from tonmile import CaseError
from tonmile.case.model import PARTS, case_data, parse_case
from tonmile.index.inputs.calculation import Calculation
from tonmile.schema.parsing import data_of
from tonmile.typed.drafts import Reader, form_values
from tonmile.working.language import ENGLISH, language


@pytest.mark.parametrize("code", ["en", "es"])
@pytest.mark.parametrize("name", REFERENCE_CASES)
def test_a_case_survives_the_form(name, code):
    data, reader = case_data(parse_case(REFERENCE_CASES[name]["case"])), Reader()
    values = json.loads(json.dumps(form_values(data, language(code))))
    assert {"format": 1, **data_of(*(reader.part(part, values) for part in PARTS.values()))} == data
    assert reader.read_as == {}


def test_the_form_gets_text_with_the_decimal_mark_of_its_language():
    values = form_values(build(index="eedi", phase=0, speed={"method": "given", "knots": 14.25}), language("es"))
    assert (values["speed"]["knots"], values["phase"], values["ship"]["ice_class"]) == ("14,25", "0", "")


def test_a_choice_or_a_conversion_is_shown():
    values, reader = form_values(build(), ENGLISH), Reader()
    values["ship"].update(deadweight_t=" 81.200 ", delivery_date="21 Mar 2024", name="  ")
    ship = reader.part(Calculation, values).ship
    assert (ship.deadweight_t, ship.name) == (81_200, None)
    assert {path: ENGLISH.text(text).split() for path, text in reader.read_as.items()} == {
        "ship.deadweight_t": ["Read", "as", "81", "200", "t"],
        "ship.delivery_date": ["Read", "as", "2024-03-21"],
    }


def test_every_field_gets_its_own_problem_and_only_one():
    values = form_values(build(), ENGLISH)
    values["main_engines"][0].update(mcr_kw="lots", count="1.5", sfc_g_kwh="-170")
    values["speed"]["knots"] = ""
    with pytest.raises(CaseError) as caught:
        Reader().part(Calculation, values)
    assert sorted((each.field, each.code) for each in caught.value.problems) == [
        ("main_engines.0.count", "not_a_number"),
        ("main_engines.0.mcr_kw", "not_a_number"),
        ("main_engines.0.sfc_g_kwh", "out_of_range"),
        ("speed.knots", "missing"),
    ]

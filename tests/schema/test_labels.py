import pytest

from tonmile.schema.labels import field_label, field_spec
from tonmile.working.language import ENGLISH


@pytest.mark.parametrize(
    ("path", "label"),
    [
        ("ship", "Ship"),
        ("ship.deadweight_t", "Deadweight"),
        ("main_engines.1.gas_mode.fuel", "Main engine 2 › Gas mode (dual fuel) › Gas fuel"),
        ("shaft_generators.0.count", "Shaft generators › Row 1 › Number"),
    ],
)
def test_a_field_is_named_as_the_form_names_it(path, label):
    assert ENGLISH.text(field_label(path)) == label


@pytest.mark.parametrize("path", ["", "0", "colour", "ship.colour", "ship.name.first"])
def test_no_such_field(path):
    assert (field_label(path), field_spec(path)) == (None, None)

from gettext import NullTranslations

import pytest

from tonmile.working.language import ENGLISH, Language
from tonmile.working.messages import Figure, _

COMMAS = Language("xx", ",", NullTranslations())


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (0.0, "0"),
        (-0.0, "0"),
        (3.5, "3.5"),
        (-0.477, "−0.477"),
        (2 / 3, "0.666667"),
        (1e-7, "0.0000001"),
        (9999.0, "9999"),
        (10_000.0, "10 000"),
        (81_200.25, "81 200.2"),
        (999_999.9, "1 000 000"),
        (12_345_678.9, "12 345 679"),
    ],
)
def test_numbers(value, text):
    text = text.replace(" ", "\u202f")
    assert (ENGLISH.number(value), COMMAS.number(value)) == (text, text.replace(".", ","))


@pytest.mark.parametrize(("value", "text"), [(3.5, "3.50"), (9.996, "10.0"), (0.012345, "0.0123"), (1234.4, "1234")])
def test_figures_keep_their_trailing_zeros(value, text):
    assert ENGLISH.figure(value, 3) == text


def test_placeholders_are_written_in_the_language():
    message = _("{a}: {b}, {c}, {d}", a=_("Tank {n}", n=2), b=0.5).given(c=Figure(2, 3), d=(1.5, "x"))
    assert COMMAS.text(message) == "Tank 2: 0,5, 2,00, 1,5; x"


def test_braces_in_a_value_are_only_text():
    assert ENGLISH.text(_("Fuel {name}", name="{name.__class__}")) == "Fuel {name.__class__}"

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tonmile import CaseError
from tonmile.schema.labels import field_spec
from tonmile.typed.numbers import read_number, typed

DWT, MCR, KNOTS, LENGTH = "ship.deadweight_t", "main_engines.0.mcr_kw", "speed.knots", "ship.lpp_m"
SFC, FILLING, VOLUME = "main_engines.0.sfc_g_kwh", "fuel_tanks.0.filling_rate", "fuel_tanks.0.volume_m3"


def read(text, field):
    return read_number(text, field_spec(field), field)


def refused(text, field):
    with pytest.raises(CaseError) as caught:
        read(text, field)
    (problem,) = caught.value.problems
    assert problem.field == field
    return problem


@pytest.mark.parametrize(
    "text",
    ["81200", "81 200", "81,200", "81.200", "81\u00a0200", "81\u202f200", "81'200", "81,200.0", "81.200,00", "8.12e4",
     "+81200", "８１２００", "81200 t", "81,200 DWT", "81200MT", "\ufeff81200\u200b", "81 200.000", "81200."],
)  # fmt: skip
def test_a_deadweight_however_it_is_typed(text):
    assert read(text, DWT).value == 81_200


@pytest.mark.parametrize(
    ("text", "field", "value", "shown"),
    [
        ("14,25", KNOTS, 14.25, False),
        ("14.250", KNOTS, 14.25, True),
        ("14,250 nudos", KNOTS, 14.25, True),
        ("9.930", MCR, 9930, True),
        ("9930 kW", MCR, 9930, False),
        ("1,50,000", DWT, 150_000, False),
        ("0,950", FILLING, 0.95, False),
        (",95", FILLING, 0.95, False),
        ("95 %", FILLING, 0.95, True),
        ("3/4", FILLING, 0.75, True),
        ("1 234.567", VOLUME, 1234.567, False),
        ("9.93 MW", MCR, 9930, True),
        ("9,930 MW", MCR, 9930, True),
        ("10000 PS", MCR, 7354.9875, True),  # 75 kgf·m/s × 9.80665
        ("500 ft", LENGTH, 152.4, True),
        ("165 g/kWh", SFC, 165, False),
        ("0.165 kg/kWh", SFC, 165, True),
        ("3100 m3", VOLUME, 3100, False),
        ("0,45 t/m³", "fuel_tanks.0.density_kg_m3", 450, True),
        ("42.7 MJ/kg", "own_fuels.0.lcv_kj_kg", 42_700, True),
    ],
)
def test_value_and_whether_the_reading_is_shown(text, field, value, shown):
    assert read(text, field) == (value, shown)


@pytest.mark.parametrize("text", ["abc", "nan", "inf", "1e999", "1.2.3", "81 20", "1/0", "~5", ".", "-", "9" * 400])
def test_not_a_number(text):
    assert refused(text, DWT).code == "not_a_number"


@pytest.mark.parametrize(
    ("text", "field"),
    [("13500 hp", MCR), ("2 x 4500", MCR), ("14-15", KNOTS), ("81k", DWT), ("500'", LENGTH), ("0.9 t", FILLING)],
)
def test_what_follows_the_number_is_never_dropped(text, field):
    assert refused(text, field).code == "wrong_unit"


def test_where_both_interpretations_fit_the_user_is_asked():
    problem = refused("12,500", VOLUME)
    assert problem.code == "ambiguous_number"
    assert [offer.changes for offer in problem.offers] == [{VOLUME: 12.5}, {VOLUME: 12_500}]


@given(st.floats(allow_nan=False, allow_infinity=False) | st.integers(0, 10**7).map(lambda n: n / 1000))
def test_what_the_form_writes_reads_back_exactly(value):
    assert [read(typed(value, mark), VOLUME) for mark in ".,"] == [(value, False)] * 2


@pytest.mark.parametrize(
    ("path", "text"), [("auxiliary_power.loads.0.rated_kw", "9,500"), ("ship.deadweight_t", "650,000")]
)
def test_a_large_figure_is_not_made_small_because_it_is_rare(path, text):
    with pytest.raises(CaseError, match="can mean"):
        read_number(text, field_spec(path), path)


def test_a_power_and_its_rpm_are_no_fraction():
    with pytest.raises(CaseError, match="two figures"):
        read_number("9480/127", field_spec("main_engines.0.mcr_kw"), "")

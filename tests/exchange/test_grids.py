import pytest

from tonmile import CaseError
from tonmile.exchange.grids import pasted_rows

SPEEDS, SFC = "speed.points", "main_engines.0.sfc_curve"


@pytest.mark.parametrize(
    "text",
    [
        "14\t9000\n15\t11000",
        "14\t9000\r\n\t\r\n15\t11000\r\n",
        "14;9000\r15;11000",
        "14,9000\n15,11000",
        '"14", 9000\n"15", 11000',
        " 14   9000\n 15  11000",
        "Speed (kn) Power (kW)\n14 9000\n15 11000",
        "x\ty\n14\t9000\n15\t11000",
        "Power\tSpeed\n9000\t14\n11000\t15",
        "Potencia\tVelocidad\n9000\t14\n11000\t15",
        "power_kw,knots\n9000,14\n11000,15",
        "Speed (rpm)\tPower (kW)\tSpeed (knots)\n80\t9000\t14\n86\t11000\t15",
        "Speed trial\t\nPB\tVs\nkW\tkn\n9000\t14\n11000\t15",
    ],
)
def test_a_curve_however_it_is_pasted(text):
    assert pasted_rows(SPEEDS, "knots", text) == [
        {"knots": "14", "power_kw": "9000"},
        {"knots": "15", "power_kw": "11000"},
    ]


@pytest.mark.parametrize(
    ("table", "key", "cells"),
    [
        (SPEEDS, "knots", ["14,5", "15", "15,25"]),
        (SPEEDS, "power_kw", ["10,300", "13,100"]),
        (SPEEDS, "power_kw", ["10 300", "13 100"]),
        (SFC, "sfc_g_kwh", ["171,5", "168,2"]),
        ("shaft_generators", "rated_output_kw", ["1,200", "1,500"]),
    ],
)
@pytest.mark.parametrize("heading", ["", "Trial\n"])
def test_one_column_is_not_split_at_its_separators(table, key, cells, heading):
    assert pasted_rows(table, key, heading + "\n".join(cells)) == [{key: cell} for cell in cells]


@pytest.mark.parametrize(
    "text", ["50,171", "50 171", "Load (kW)\tLoad (%)\tSFOC g/kWh\n4000\t50\t171", "SFC;Load\n171;50"]
)
def test_an_sfc_curve(text):
    assert pasted_rows(SFC, "load_pct", text) == [{"load_pct": "50", "sfc_g_kwh": "171"}]


@pytest.mark.parametrize("unit", ["MW", "PS", "BHP"])
def test_another_unit_in_a_header_goes_with_each_cell(unit):
    rows = pasted_rows(SPEEDS, "knots", f"Power ({unit})\tSpeed (kn)\n12\t14")
    assert rows == [{"knots": "14", "power_kw": f"12 {unit}"}]


def test_text_alone_is_kept_for_the_field_to_refuse():
    assert pasted_rows(SPEEDS, "knots", "fast\tstrong") == [{"knots": "fast", "power_kw": "strong"}]
    assert pasted_rows(SPEEDS, "knots", " \n") == []


def test_a_paste_may_fill_the_table():
    assert len(pasted_rows(SPEEDS, "knots", "kn\tkW\n" + "14\t9000\n" * 100)) == 100


@pytest.mark.parametrize("text", ["14\t9000\n" * 101, "1\n" * 500_000, "1" * 200_000, " " * 2_000_001], ids=len)
def test_too_much(text):
    with pytest.raises(CaseError, match="too much"):
        pasted_rows(SPEEDS, "knots", text)


@pytest.mark.parametrize("header", ["Cfx without\tAngle\tCfx with", "Cfx sin velas\tÁngulo\tCfx", "Bare\tβ (°)\tC_Fx"])
def test_coefficients_with_and_without_the_system_are_told_apart(header):
    rows = pasted_rows("technologies.0.coefficients", "angle_deg", f"{header}\n0.1\t30\t1.2")
    assert rows == [{"angle_deg": "30", "cfx": "1.2", "cfx_without": "0.1"}]


def test_a_third_column_leaves_no_trial_run_out():
    assert pasted_rows("speed.trial_points", "knots", "14\t9000\t88") == [{"knots": "14", "power_kw": "9000"}]
    assert pasted_rows("speed.trial_points", "left_out", "Swell") == [{"left_out": "Swell"}]

"""The columns are those of appendix 5 of MEPC.364(79). The figures are model-labelled."""

import csv
import io

import openpyxl
import pytest

from tests.ships import BOILER, E_AE, E_ME, HULL, REFERENCE_CASES, build, electric, steam
from tonmile.case.parts import assess_case
from tonmile.reports.papers.database import database_report, database_row
from tonmile.working.language import ENGLISH, language

BOX = build(
    "container",
    80_123.4,
    index="eedi",
    phase=2,
    ship={"imo_number": "9074729", "gross_tonnage": 75_001, "delivery_date": "2024-05-06", **HULL},
    technologies=[{"kind": "propulsion_device", "power_kw": 100, "availability": 1, "name": "Kite"}],
    technical_file={"commercial_size": "7000 TEU", "design_statement": '=1+1; "proa", añil\nmore'},
)
ATTAINED = (8900 * E_ME + 550 * E_AE) / (0.7 * 80_123.4 * 14)
REQUIRED = 0.8 * 174.22 * 80_123.4**-0.201


def row(case):
    return database_row(assess_case(case), ENGLISH).cells


def report(code, as_csv, *cases):
    rows = [database_row(assess_case(each), language(code)) for each in cases]
    return database_report(rows, language(code), as_csv=as_csv)


def test_a_row_has_exact_values_and_the_whole_deadweight():
    found = row(BOX)
    assert found[:10] == ["9074729", "Containership", "7000 TEU", 80_123.4, 75_001, 180, 30, 8, 2024, 2]
    assert found[10:14] == pytest.approx([REQUIRED, ATTAINED, 14, 9000], rel=1e-12)
    assert found[14:20] == ["Diesel or gas oil", None, None, "No", "", "Yes"]
    assert "Kite" in found[20]
    assert len(found) == 22


@pytest.mark.parametrize(
    ("case", "fuel", "f_dfgas"),
    [
        (REFERENCE_CASES["imo-dual-fuel-2"]["case"], "LNG", 0.5068),
        (REFERENCE_CASES["imo-dual-fuel-3"]["case"], "Diesel or gas oil", 0.1261),
        (build(**electric("cruise", index="eedi")), "Diesel or gas oil", None),
        (build(**steam(index="eedi", engine={"fuel": None, "sfc_g_kwh": None, "boiler": BOILER})), "LNG", None),
    ],
)
def test_the_fuel_is_the_primary_one(case, fuel, f_dfgas):
    assert row(case)[14:16] == pytest.approx([fuel, f_dfgas], abs=5e-5)


@pytest.mark.parametrize(("code", "separator", "deadweight"), [("en", ",", "80123.4"), ("es", ";", "80123,4")])
def test_several_ships_in_both_formats(code, separator, deadweight):
    ships, statement = (
        (BOX, build(index="eedi", ship={"ice_class": "IC", **HULL})),
        BOX["technical_file"]["design_statement"],
    )
    text = report(code, True, *ships).decode("utf-8-sig")
    headers, first, second = csv.reader(io.StringIO(text), delimiter=separator)
    assert (len(headers), first[3], first[8], first[21], second[16]) == (23, deadweight, "2024", f"'{statement}", "IC")
    # This hull could not float its deadweight.
    assert ("DWT/Δ" in first[22], second[22]) == (True, "")
    assert float(first[11].replace(",", ".")) == pytest.approx(ATTAINED, rel=1e-12)

    sheet = openpyxl.load_workbook(io.BytesIO(report(code, False, *ships))).active
    assert [each.value for each in sheet[1]] == headers
    assert (sheet.max_row, sheet["A2"].value, sheet["L2"].value) == (3, "9074729", pytest.approx(ATTAINED, rel=1e-12))
    assert (sheet["V2"].value, sheet["V2"].data_type) == (statement, "s")


def test_firm_ships_keep_the_columns_of_the_format():
    headers, _ship = csv.reader(io.StringIO(report("en", True, build(index="eedi", phase=0)).decode("utf-8-sig")))
    assert len(headers) == 22


def test_what_is_left_blank_is_named():
    bare = database_row(assess_case(build("container", index="eedi", ship={"ice_class": "other"})), ENGLISH)
    for name in ("IMO number", "Length between perpendiculars", "Phase", "Name of the ice class"):
        assert name in ENGLISH.text(bare.lacks)
    assert bare.cells[16] == "Another ice class"
    assert (
        row(build("container", index="eedi", ship={"ice_class": "other"}, technical_file={"ice_notation": "PC 6"}))[16]
        == "PC 6"
    )
    assert database_row(assess_case(BOX), ENGLISH).lacks is None

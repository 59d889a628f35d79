"""Lists in the forms of real registers and workbooks. Expected figures are model-labelled."""

import io
import shutil
import subprocess

import openpyxl
import pytest
import xlsxwriter

from tests.fleet.lists import ATTAINED, HEAD, SHIP, command, fleet, xlsx
from tests.tables.meaning.pastes import SFC, TABLES, pasted_rows

HULL = "lpp_m, breadth_m, draught_m, displacement_m3"
# For each file, the attained index of each row, or its status, or the start of its error.
RIGHT = {
    "design-speed.csv": [16.90],
    "engine-count.csv": ["Row 2, Main engine power (kW): With 2 engines, is 4500 kW for each or for all?"],
    "epl.csv": ["Row 2, EPL (kW): Is 2500 what the limit leaves, or what it takes off?"],
    "epl-mixed.csv": [
        "Row 2, EPL (kW): Is 1500 what the limit leaves",
        "Row 3, EPL (kW): Is 5200 what the limit leaves",
    ],
    "sfoc-iso.csv": ["exceeds"],
    "gas-turbine-cruise.csv": ["Row 2, Power Type: The guidelines have no formula for “Gas Turbine”"],
    "few-known-headers.xlsx": [],
    "passenger-ships.csv": [12.53, 34.59],
    "odd-cells.csv": [
        "exceeds",
        "Row 3, Type, DWT, MCR: This is needed",
        "Row 4, DWT: “abc” is not a number. Enter one such as 600. Row 4, MCR: This is needed",
        "Row 5, MCR: “9480/127” holds two figures",
    ],
    "register-types.csv": [*["exceeds"] * 5, f"Row 7, {HULL}", f"Row 8, {HULL}", "out_of_scope", "out_of_scope"],
    # 3.206 * 0.83 * 7000 * 170 + 3.114 * 525 * 215, over 80 000 * 14.2.
    "merged-sisters.xlsx": [3.10, 3.10],
    "merged-twin-engines.xlsx": ["Row 2, MCR (kW): This ship goes on in row 3"],
    "formulas-without-values.xlsx": [3.10, "Row 3, SFC (g/kWh), Vref (kn), limited_mcr_kw: This formula has no stored"],
    "stray-cell.xlsx": [3.10, 3.10],
}


def assert_right(rows, name):
    for row, right in zip(rows, RIGHT[name], strict=True):
        if isinstance(right, float):
            assert float(row["attained"]) == pytest.approx(right, abs=0.005)
        else:
            assert (row["error"] or row["status"]).startswith(right)


@pytest.mark.parametrize("name", RIGHT)
def test_each_list(name):
    assert_right(command(TABLES / name).rows, name)


def test_no_list_is_forgotten():
    assert {each.name for each in TABLES.iterdir() if each.suffix != ".tsv"} == RIGHT.keys()


def test_a_register_s_types():
    run = command(TABLES / "register-types.csv")
    assert run.column("type") == [*["tanker"] * 4, "bulk_carrier", *["roro_passenger"] * 2, "bulk_carrier", ""]
    assert "outside the rules: Trailing Suction" in run.said


@pytest.mark.parametrize(("header", "firm", "doubtful"), [("EPL (kW)", 7000, 1500), ("EPL %", 70, 20)])
def test_one_doubtful_limit_puts_its_whole_column_in_doubt(header, firm, doubtful):
    lines = [f"{HEAD},{header}", f"A,{SHIP},", *[f"B,{SHIP},{firm}"] * 1500]
    assert None not in fleet(lines).attained
    assert fleet([*lines, f"C,{SHIP},{doubtful}"]).attained == [ATTAINED, *[None] * 1501]


@pytest.mark.parametrize(
    ("headers", "cells"),
    [
        ("SFOC MEASURED (g/kWh),SFOC ISO (g/kWh)", "176,169"),
        ("ME SFOC (ISO corrected),ME SFOC uncorrected", "169,176"),
        ("Consumo específico medido,Consumo específico corregido", "176,169"),
        ("Shop test SFOC at 75 % MCR", "169"),
    ],
)
def test_the_corrected_sfc_goes_before_the_measured(headers, cells):
    plain = fleet([f"{HEAD},sfc_me_g_kwh", f"A,{SHIP},169"])
    assert fleet([f"{HEAD},{headers}", f"A,{SHIP},{cells}"]).attained == plain.attained


def test_the_auxiliary_engines_sfc_is_chosen_likewise():
    assert "AE SFOC ISO → sfc_ae" in fleet([f"{HEAD},AE SFOC measured,AE SFOC ISO", f"A,{SHIP},215,205"]).said


def test_a_drive_without_a_formula_gets_one_message():
    run = command(TABLES / "gas-turbine-cruise.csv")
    assert ("outside" in run.said, run.rows[0]["error"].count("Row 2")) == (False, 1)
    run = fleet([f"{HEAD},Drive", f"A,{SHIP},Gas turbine", "B,LNG carrier,80000,30000,Nuclear"])
    assert ("outside the rules: Gas turbine." in run.said, run.column("status")) == (True, ["out_of_scope", "error"])


def test_a_header_that_is_also_a_ship_type_does_not_hide_the_others():
    assert "missing: ship type; deadweight." in command(TABLES / "few-known-headers.xlsx").said


def test_an_imo_number_loses_its_decimals():
    assert command(TABLES / "odd-cells.csv").rows[0]["imo_number"] == "9074729"


@pytest.mark.parametrize(
    ("name", "answer", "attained"),
    [
        ("engine-count.csv", "4=mcr_each_kw", 6.34),
        ("engine-count.csv", "4=mcr_kw", 3.99),
        ("epl.csv", "EPL (kW)=power_taken_off_kw", 4.50),
        ("epl.csv", "EPL (kW)=limited_mcr_kw", 2.23),
    ],
)
def test_the_answer_to_a_question(name, answer, attained):
    assert command(TABLES / name, "--column", answer).attained == [pytest.approx(attained, abs=0.005)]


@pytest.mark.parametrize(
    ("headers", "cells"),
    [
        ("MCR per engine,No. of engines,limited_mcr_kw", "6000,2,9000"),
        ("MCR per engine,No. of engines,Limited MCR per engine", "6000,2,4500"),
        ("Total power,Engines,EPL (kW)", "12000,2,9000"),
        ("mcr_kw,No. of engines,EPL %", "12000,2,75"),
        ("MCR,No. of engines,Power reduction (%)", "12000,1,25"),
        ("MCR,Main engine,Power reduction", "12000,6S60MC,3000"),
        ("Total kW,kW each,No. of engines,Limited MCR", "12000,6000,2,9000"),
    ],
)
def test_ways_to_give_one_power_and_limit(headers, cells):
    (plain,) = fleet([f"{HEAD},limited_mcr_kw", "A,tanker,50000,12000,9000"]).attained
    assert fleet([f"name,type,dwt,{headers}", f"A,tanker,50000,{cells}"]).attained == [plain]


@pytest.mark.parametrize(
    ("headers", "cells", "cause"),
    [
        ("MCR (kW),Engines", "6000,2", "for each or for all"),
        ("MCR per engine", "6000", "engine_count: This is needed"),
        ("MCR per engine,No. of engines,Limited MCR", "6000,2,4500", "for each or for all"),
        ("MCR per engine,engine_count", "6000,1.5", "whole number"),
        ("MCR,Main engine", "6000,2 x MAN 6S35", "for each or for all"),
        ("MCR,No. of M/E sets", "6000,2", "for each or for all"),
        ("MCR,Power limit (%)", "12000,25", "what it takes off"),
        ("MCR,Power limit (kW)", "12000,2500", "what it takes off"),
        ("Total kW,kW each,No. of engines", "6000,6000,2", "another column gives 6000"),
        ("MCR,EPL %", "12000,30", "what it takes off"),
        ("MCR,EPL", "12000,30", "what it takes off"),
        ("MCR,Power reduction", "12000,12000", "whole rated power"),
    ],
)
def test_a_power_in_doubt_gives_no_result(headers, cells, cause):
    assert cause in fleet([f"name,type,dwt,{headers}", f"A,tanker,50000,{cells}"]).rows[0]["error"]


def test_any_word_can_be_put_outside_the_rules():
    lines = [
        f"{HEAD},Drive",
        "A,Spacecraft tender,,,",
        f"B,{SHIP},Sails",
        f"C,{SHIP},",
        "D,LNG carrier,80000,30000,Sails",
    ]
    run = fleet(lines, "--value", "spacecraft tender=out_of_scope", "--value", "Sails=out_of_scope")
    assert run.column("status") == ["out_of_scope", "out_of_scope", "exceeds", "error"]


def test_a_column_for_each_engine_is_not_taken_for_the_total():
    assert "one engine's power" in fleet(["Type,DWT,ME power,ME 2 power (kW)", "tanker,50000,4500,4500"]).said


@pytest.mark.parametrize(
    ("header", "cell"), [("Engine No.", "4512"), ("Power unit", "kW"), ("Limitation", "Coastal"), ("EPL", "No")]
)
def test_columns_that_only_sound_like_a_power(header, cell):
    assert fleet([f"Name,Type,DWT,MCR,{header}", f"A,{SHIP},{cell}"]).attained == [ATTAINED]


def test_a_number_is_read_with_the_words_that_its_format_shows():
    with xlsxwriter.Workbook(file := io.BytesIO()) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["type", "dwt", "mcr", "Vref"])
        sheet.set_column(3, 3, None, None, {"hidden": True})
        for row, (power, code) in enumerate([(10.2, '0.0" MW"'), (5100, '"2 x "0'), (10_200, "#,##0_);(#,##0)")], 1):
            sheet.write_row(row, 0, ["bulker", 76_500])
            sheet.write(row, 2, power, book.add_format({"num_format": code}))
    run = fleet(file.getvalue())
    assert (run.attained, "count all the same: Vref" in run.said) == ([ATTAINED, None, ATTAINED], True)


@pytest.mark.parametrize("second", [",,,9000", ",tanker,,9000", "id.,id.,id.,9000", "\n,,,9000"])
def test_a_second_engine_on_a_row_of_its_own_is_not_lost(second):
    run = fleet([HEAD, f"A,{SHIP}", "Twin,tanker,110000,9000", second, f"B,{SHIP}"])
    assert (run.attained, run.rows[1]["error"][:40]) == (
        [ATTAINED, None, ATTAINED],
        "Row 3, mcr_kw: This ship goes on in row ",
    )


def test_a_ship_that_is_listed_twice_is_pointed_out():
    assert "recur: 9074729" in fleet([f"{HEAD},IMO", *[f"A,{SHIP},9074729"] * 2]).said


def test_a_list_without_headers_keeps_its_first_ship():
    assert "Column 3 → unused" in fleet([f"A,{SHIP}", f"B,{SHIP}"]).said
    flags = [f"--column={place}={key}" for place, key in enumerate(HEAD.split(","), 1)]
    assert fleet([f"A,{SHIP}", f"B,{SHIP}"], *flags).attained == [ATTAINED] * 2


def test_ships_side_by_side():
    run = fleet(["Name,A,B", "Type,bulker,bulker", "DWT,76500,76500", "MCR (kW),10200,10200"])
    assert (run.attained, "lies across" in run.said) == ([ATTAINED] * 2, True)


def made_by_people():
    """A hidden ship, merged sisters, twin engines under one name, and a far cell."""
    book = openpyxl.Workbook()
    rows = [["A", "bulker", 76_500, 10_200], ["B"], ["Twin", "tanker", 110_000, 9000], [None, None, None, 9000]]
    for row in (HEAD.split(","), *rows):
        book.active.append(row)
    for cells in ("B2:B3", "C2:C3", "D2:D3", "A4:A5"):
        book.active.merge_cells(cells)
    book.active.row_dimensions[3].hidden = True
    book.active["IV65536"] = "x"
    book.save(file := io.BytesIO())
    return file.getvalue()


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")
@pytest.mark.parametrize("extension", ["xlsx", "xls", "ods"])
def test_a_workbook_as_people_make_it(tmp_path, extension):
    (path := tmp_path / "list.xlsx").write_bytes(made_by_people())
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    convert = ["soffice", profile, "--headless", "--convert-to", extension, "--outdir", tmp_path / "out", path]
    subprocess.run(convert, check=True, capture_output=True)
    run = command(tmp_path / "out" / f"list.{extension}")
    assert run.attained == [ATTAINED, ATTAINED, None]
    assert "goes on in row 5" in run.rows[2]["error"]
    assert all(each in run.said for each in ("count all the same: 3.", "65536 (x)"))


def test_a_cell_in_the_last_corner():
    cells = dict(
        zip(("A1", "B1", "C1", "A2", "B2", "C2"), ("type", "dwt", "mcr", "bulker", 76_500, 10_200), strict=True)
    )
    run = fleet(xlsx(Fleet={**cells, "XFD1048576": 1, "Z2": "checked"}))
    assert (run.attained, "not read, in rows 1048576" in run.said) == ([ATTAINED], True)


def test_a_formula_that_was_never_calculated_is_not_zero():
    with xlsxwriter.Workbook(file := io.BytesIO()) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, [*HEAD.split(","), "limited_mcr_kw"])
        sheet.write_row(1, 0, ["A", "bulker", 76_500, 10_200, "=D2*0.6"])
    assert "no stored value" in fleet(file.getvalue()).rows[0]["error"]


def test_a_share_that_is_shown_in_per_cent():
    with xlsxwriter.Workbook(file := io.BytesIO()) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["Load", "SFOC"])
        sheet.write(1, 0, 0.75, book.add_format({"num_format": "0.0%"}))
        sheet.write(1, 1, 170)
    assert pasted_rows(SFC, "", file.getvalue()) == [{"load_pct": "75 %", "sfc_g_kwh": "170"}]


def test_html_under_the_name_of_a_workbook():
    page = """<html><style>td {}</style><table><tr><td>Export<td>today</table>
        <TABLE><tr><th>Name<th>Type<th>DWT<th>Main engine<br>(kW)
        <tr><td><a>Pe&ntilde;as</a><td rowspan=2>Bulker<td>76,500<sup>1</sup>&nbsp;<td><i hidden>1</i>10,200
        <tr><td>B<td>76,500<td>10,200</TABLE>"""
    run = fleet(page.encode())
    assert (run.column("name"), run.attained) == (["Peñas", "B"], [ATTAINED] * 2)

import io
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

import pytest

from tests.fleet.lists import ATTAINED, HEAD, SHIP, fleet, xlsx
from tests.tables.meaning.pastes import file_into
from tonmile.fleet import ship_list
from tonmile.schema.errors import CaseError
from tonmile.tables.sheets import sheet
from tonmile.tables.sheets.opening import sheets_of

ROWS = [HEAD.split(","), ["A", "bulker", 76_500, 10_200]]


def saved(extension):
    """By LibreOffice: notes, then a list that starts at C3 and has #N/A, #DIV/0!, a formula and a total."""
    return (Path(__file__).parent / f"two-sheets.{extension}").read_bytes()


def edited(content, member, old, new):
    source = ZipFile(io.BytesIO(content))
    assert old in source.read(member)
    with ZipFile(copy := io.BytesIO(), "w", ZIP_DEFLATED) as target:
        for name in source.namelist():
            target.writestr(name, source.read(name).replace(old, new, name == member))
    return copy.getvalue()


def ods_with(rows, columns, text="x"):
    row = (
        f'<table:table-row table:number-rows-repeated="{rows}">'
        f'<table:table-cell table:number-columns-repeated="{columns}" office:value-type="string">'
        f"<text:p>{text}</text:p></table:table-cell></table:table-row><table:table-row "
    )
    return edited(saved("ods"), "content.xml", b"<table:table-row ", row.encode())


def xlsx_with_repeated_text():
    cells = b'<row r="9">' + b'<c t="s"><v>0</v></c>' * 15_000 + b"</row></sheetData>"
    content = edited(saved("xlsx"), "xl/worksheets/sheet1.xml", b"</sheetData>", cells)
    return edited(content, "xl/sharedStrings.xml", b"Our fleet", b"x" * 30_000)


@pytest.mark.parametrize("extension", ["xlsx", "xls", "ods"])
def test_workbooks_as_saved(extension):
    run = fleet(saved(extension))
    assert run.column("name") == ["Cabo Peñas", "Broken", "Río Ulúa"]
    assert (run.attained[0], run.rows[0]["imo_number"], run.rows[2]["size"]) == (ATTAINED, "9074729", "46800.0")
    assert run.column("row") == ["4", "5", "6"]
    assert "“Fleet” is read. Not read: Notes" in run.said
    assert run.rows[1]["error"].startswith("Row 5, SFC: “#DIV/0!” is not a number")
    assert fleet(saved(extension), "--column", "8=unused").status == 0


def test_a_strict_workbook_and_one_with_faulty_styles_are_read():
    usual, strict = b"schemas.openxmlformats.org/spreadsheetml/2006/main", b"purl.oclc.org/ooxml/spreadsheetml/main"
    content = xlsx(Fleet=ROWS)
    assert fleet(edited(content, "xl/styles.xml", b"<fill>", b"<fill/><fill>")).attained == [ATTAINED]
    for member in ("xl/workbook.xml", "xl/worksheets/sheet1.xml", "xl/styles.xml"):
        content = edited(content, member, usual, strict)
    assert fleet(content).attained == [ATTAINED]


def test_a_sheet_can_be_chosen():
    content = xlsx(Empty=[], Owned=ROWS, Managed=[ROWS[0], [1234, "bulker", "76.500", "10,2 MW"]])
    assert fleet(content).column("name") == ["A"]
    run = fleet(content, "--sheet", "managed")
    assert (run.column("name"), run.attained) == (["1234"], [ATTAINED])


def test_true_is_not_the_number_one():
    run = fleet(xlsx(Fleet=[[*ROWS[0], "PAE", "csr"], [*ROWS[1], 1, False], [*ROWS[1], True, False]]))
    assert [bool(error) for error in run.column("error")] == [False, True]


@pytest.mark.parametrize("extension", ["xlsx", "xls", "ods"])
def test_a_damaged_workbook_is_refused(extension):
    assert "not a table that can be read" in fleet(saved(extension)[:3000]).said


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: b" " * 60_000_001, "at most 60 MB"),
        (lambda: f"{HEAD}{',x' * 497}\nA,{SHIP}".encode(), "500 columns"),
        (lambda: "\n".join([HEAD, *[f"A,{SHIP}"] * 50, f"A,{SHIP}{',x' * 497}"]).encode(), "500 columns"),
        (lambda: b"type,DWT,MCR\n" + b"mpp,1,1\n" * 500_001, "500 columns"),
        (lambda: xlsx(Fleet=[["x"] * 600]), "500 columns"),
        (lambda: ods_with(1_000_000, 90), "unfolds"),
        (lambda: ods_with(100_000, 100, "x" * 10_000), "unfolds"),
        (lambda: edited(saved("xlsx"), "xl/sharedStrings.xml", b"Our fleet", b"x" * 20_000_000), "unfolds"),
        (xlsx_with_repeated_text, "500 columns"),
    ],
)
def test_beyond_each_limit_nothing_is_calculated(make, cause):
    content = make()
    run = fleet(content)
    assert (run.status, run.rows) == (2, [])
    assert cause in run.said


def test_the_unpacked_size_is_limited(monkeypatch):
    monkeypatch.setattr(sheet, "MOST_UNPACKED_BYTES", 5000)
    assert "once unpacked" in fleet(saved("xlsx")).said


def test_empty_rows_are_not_ships_but_have_a_limit(monkeypatch):
    monkeypatch.setattr(ship_list, "MOST_ROWS", 2)
    monkeypatch.setattr(ship_list, "MOST_LINES", 3000)
    statuses = [
        fleet([HEAD, *[f"A,{SHIP}"] * n, *[",,,"] * empty]).status for n, empty in ((2, 2000), (3, 0), (1, 3000))
    ]
    assert statuses == [0, 2, 2]


def test_a_curve_loads_from_a_workbook():
    cells = {
        "A1": "Model tests",
        "C3": "Power (kW)",
        "D3": "Speed (kn)",
        "C4": 5000,
        "D4": 12.125,
        "C5": 8000,
        "D5": 14,
    }
    rows = file_into("speed.points", xlsx(Cover={"A1": "Hull 12"}, Curve=cells))
    assert rows == [{"power_kw": "5000", "knots": "12.1250"}, {"power_kw": "8000", "knots": "14"}]


def test_a_power_table_loads_from_a_workbook():
    rows = [["Group", "Description", "Pr", "kl"], ["A", "Pump,\naft", 5.5, 0.9], [], ["B", "Fan", 7, "#REF!"]]
    assert [list(row.values()) for row in file_into("auxiliary_power.loads", xlsx(Loads=rows))] == [
        ["A", "Pump, aft", "5.5", "0.9"],
        ["B", "Fan", "7", "#REF!"],
    ]
    with pytest.raises(CaseError, match="No table"):
        file_into("auxiliary_power.loads", xlsx(Loads=[]))


def test_a_binary_workbook_is_refused_unread():
    with ZipFile(content := io.BytesIO(), "w") as archive:
        archive.writestr("xl/workbook.bin", b"")
    with pytest.raises(CaseError, match=r"Save it as CSV or \.xlsx"):
        sheets_of(content.getvalue())

import pytest

from tests.tables.meaning.pastes import LOADS, TABLES, file_into, pasted_rows, table_of

KEYS = ["group", "description", "tag", "circuit", "mechanical_kw", "motor_kw", "efficiency", "rated_kw"]
KEYS += ["k_l", "k_d", "k_t", "note"]
BODY = [
    "C|Cooling pump 2|P-2|Q7|1 450|1 600|0,95|1 526,3|0,9|2/3*|1|0,6|915,8|* one of three rests",
    "I|Deck lights|L-1|Q9|n.a.|N/A|-|12|1|1|0,5|0,5|6|",
]
READ = [
    dict(zip(KEYS, cells.split("|"), strict=True))
    for cells in (
        "C|Cooling pump 2|P-2|Q7|1 450|1 600|0,95|1 526,3|0,9|2/3|1|* one of three rests",
        "I|Deck lights|L-1|Q9||||12|1|1|0,5|",
    )
]
HEADERS = [
    "Group|Consumer|Tag|Circuit|Pm|Motor kW|e|Pr|kl|kd|kt|ku|Pload|Remarks",
    "group|description|tag|circuit|mechanical_kw|motor_kw|efficiency|rated_kw|k_l|k_d|k_t|k_u|P_load|note",
    "Load group|Load description|Load tag|Load circuit|Load mechanical rated power [kW]|Electric motor rated output "
    'power [kW]|Electric motor efficiency "e" [/]|Load rated electric power [kW]|Service factor of load|'
    "Service factor of duty|Service factor of time|Total factor of use|Necessary power [kW]|Notes",
    "Grupo|Descripción de la carga|Etiqueta|Circuito eléctrico|Potencia nominal mecánica [kW]|Potencia nominal del "
    'motor eléctrico [kW]|Eficiencia del motor|Potencia eléctrica nominal [kW]|Factor de servicio de la carga "ki"|'
    "Factor de servicio del trabajo|Factor de servicio del tiempo|Factor total|Potencia necesaria [kW]|Nota",
    "GRUPO|CONSUMIDOR|MARCA|CIRCUITO|Potencia al eje|Potencia motor|Rendimiento|Potencia nominal|Factor de carga|"
    "Factor de trabajo|Factor de tiempo|Factor de uso|P carga|Observaciones",
    "Power balance\nHull|1234\n\nGroup|Name|Tag|Circuit|Shaft power|Motor output|Eff.|Input power|Factors|||||Note\n"
    "||||kW|kW|[-]|kW|kl|kd|kt|ku|Pload|",
]


def paste(*lines, into="group", separator="\t"):
    return pasted_rows(LOADS, into, "\r\n".join(lines).replace("|", separator) + "\r\n")


def read(*lines, **choices):
    return table_of(LOADS, "\n".join(lines).replace("|", "\t"), **choices)


def refused(*lines):
    return read(*lines).problems[0]


@pytest.mark.parametrize("header", [*HEADERS, ""], ids=range(len(HEADERS) + 1))
@pytest.mark.parametrize("numbered", [False, True])
@pytest.mark.parametrize("separator", "\t;")
def test_the_columns_of_the_appendix(header, numbered, separator):
    body = [f"{n}|{row}" for n, row in enumerate(BODY, 1)] if numbered else BODY
    assert paste(header, *body, separator=separator) == READ


@pytest.mark.parametrize("name", ["No.", "Nº", "#", "", "Item"])
def test_row_numbers_under_a_header(name):
    assert paste(f"{name}|{HEADERS[0]}", f"7|{BODY[0]}", f"8|{BODY[1]}") == READ


def test_any_order_with_columns_that_do_not_matter():
    rows = paste("kt|Maker|Pr|Voltage|Group|", "0.5|Acme|12|440|i|checked", into="tag")
    assert rows == [{"k_t": "0.5", "rated_kw": "12", "group": "I"}]


def test_units_in_headers_are_converted_or_refused():
    (row,) = paste("Group|Pm (W)|Efficiency (%)|Load factor %", "A|900|92|0.8")
    assert list(row.values()) == ["A", "0.9", "0.92", "0.8"]
    assert not read("Group|Pr|Load factor %", "A|900|0.8").is_plain
    assert "cannot be converted" in refused("Group|Rated power (kVA)", "A|5").message


@pytest.mark.parametrize("cell", ["-", "n.a.", "?"])
def test_a_factor_that_may_mean_zero_is_left_for_its_field_to_refuse(cell):
    assert paste("Group|Pr|kl", f"A|5|{cell}")[0]["k_l"] == cell


@pytest.mark.parametrize(
    ("header", "code", "named"),
    [
        ("Group|Pr|Qty|kl", "unknown_column", "Qty"),
        ("Group|Pr|No.|kl", "unknown_column", "No."),
        ("Group|Pr||kl", "unknown_column", "Column 3"),
        ("Group|Pr|Diversity|kl", "unknown_column", "Diversity"),
        ("Group|Pr|kl|ku", "unknown_column", "ku"),
        ("Group|Pr|Pm|Pload", "unknown_column", "Pload"),
        ("Gruppe|Leistung|Anzahl|Faktor", "unknown_column", "Leistung"),
        ("Group|Pr|Load factor summer|Load factor winter", "repeated_column", "summer"),
        ("Group|Pr|kl", "unknown_column", "Column 4"),
    ],
)
def test_figures_are_never_passed_over(header, code, named):
    found = refused(header, "A|50|1|0.8")
    assert found.code == code
    assert named in found.message


def test_without_headers_the_order_must_be_the_tables():
    assert refused("A|Pump|45|0.9|0.8|1|1").code == "unknown_column"
    assert refused(BODY[0] + "|5").code == "unknown_column"
    assert paste("N|Reefers", "A|Winch|||||| 5")[0]["description"] == "Reefers"
    assert paste("0,8|2/3|1|Ballast: zero", into="k_l") == [{"k_l": "0,8", "k_d": "2/3", "k_t": "1", "rule": "ballast"}]


@pytest.mark.parametrize(
    ("key", "cells"),
    [("k_t", ["0,5", "", "2/3"]), ("description", ["Fan 1 - aft", "Pump, port", '"Big pump', "2 fans"])],
)
def test_one_column_keeps_its_cells_whole_and_in_their_rows(key, cells):
    assert paste(*cells, into=key) == [{key: cell} for cell in cells]
    assert paste(key, *cells, into=key) == [{key: cell} for cell in cells]


def test_a_file_with_commas_and_a_semicolon_in_a_note():
    content = 'Grupo,Descripción,Pr,Nota\nA,"Bomba, popa",5.5,uno; dos\n\nB,Grúa,7,\n'.encode("cp1252")
    assert [list(row.values()) for row in file_into(LOADS, content)] == [
        ["A", "Bomba, popa", "5.5", "uno; dos"],
        ["B", "Grúa", "7", ""],
    ]


def test_two_thousand_rows_with_the_header_on_each_page():
    assert paste(*[HEADERS[0], *BODY * 250] * 4) == READ * 1000


def test_headers_alone_give_no_rows():
    assert paste(HEADERS[0]) == []


def test_only_the_factor_at_sea_counts():
    assert paste("Group|Pr|Load factor in port|Load factor at sea", "A|50|0.1|0.8")[0]["k_l"] == "0.8"
    assert paste("||In port||At sea|", "Group|Pr|kl|kt|kl|kt", "A|50|0.1|0.2|0.8|0.9") == [
        {"group": "A", "rated_kw": "50", "k_l": "0.8", "k_t": "0.9"}
    ]


def test_the_appendix_is_plain():
    assert read(HEADERS[0], *BODY).is_plain
    assert read(*BODY).is_plain


def test_a_quantity_after_the_group_is_no_row_number():
    assert refused("Group|No.|Name|Pr", "A|2|Pump|60", "F|4|Fan|40", "F|3|Chiller|400").code == "unknown_column"


def test_a_small_reading_of_a_figure_is_shown_first():
    assert not read("Group|Pr", "F|9,500", "A|40,5").is_plain


def test_subtotals_are_left_out_and_listed():
    table = table_of(LOADS, (TABLES / "loads-with-subtotals.tsv").read_bytes())
    assert sum(float(row["rated_kw"]) for row in table.rows(".")) == 4100
    assert (list(table.skipped), table.is_plain) == ([4, 6], False)


def test_a_total_with_other_words_must_add_up():
    table = read("Group|Name|Pr", "Deck||", "A|Winch|60", "A|Light|40", "A|Total deck|100", "D|Total flooding pump|30")
    assert [row["rated_kw"] for row in table.rows(".")] == ["60", "40", "30"]
    assert (sorted(table.skipped), len(table.notes)) == ([2, 5], 1)


def test_a_figure_that_may_have_thousands_follows_its_column_or_is_left_to_ask():
    assert [row["rated_kw"] for row in paste("Group|Pr", "F|9,500", "A|7.5")] == ["9500", "7.5"]
    assert [row["rated_kw"] for row in paste("Group|Pr", "F|9,500", "A|7")] == ["9,500", "7"]


@pytest.mark.parametrize(("unit", "cell"), [("k W", "5"), ("k_w", "5"), ("M W", "5000")])
def test_a_prefix_apart_from_its_unit_is_not_lost(unit, cell):
    assert paste(f"Group|Pr ({unit})", "A|5") == [{"group": "A", "rated_kw": cell}]

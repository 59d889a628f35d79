"""Logs as ships keep them, and lists of years."""

import csv
import json

import pytest

from tests.operation.operating import FOLDER, HFO, operated, period
from tonmile.cli import main
from tonmile.operation.inputs import MOST_PERIODS, Period
from tonmile.operation.log.log import Log, Owner
from tonmile.operation.log.merging import Logged, merge, replacing
from tonmile.reports.panels.table_reading import reading_html
from tonmile.schema.errors import CaseError, describe
from tonmile.schema.parsing import parse_part
from tonmile.tables.meaning.kind import Choices
from tonmile.tables.sheets.opening import sheets_of
from tonmile.tables.writer import xlsx_bytes
from tonmile.typed.numbers import AMBIGUOUS
from tonmile.working.language import ENGLISH


def read(text, *, tanker=False, ship=(), **choices):
    return Log(
        sheets_of(text if isinstance(text, bytes) else text.encode()), Choices(**choices), Owner((), tanker, *ship)
    )


def burnt(log):
    assert log.problems == []
    return [{fuel["fuel"]: fuel["consumed_t"] for fuel in each["fuels"]} for each in log.periods]


@pytest.mark.parametrize(
    ("headers", "cells", "expected"),
    [
        ("ME HFO,AE HFO,Total HFO", "20,3,23", {"hfo": 23}),
        ("ME HFO,Total HFO", "20,23", {"hfo": 23}),
        ("HFO,MGO,Total fuel", "20,3,23", {"hfo": 20, "diesel": 3}),
        ("MGO,MDO", "2,3", {"diesel": 5}),
        ("MGO,LSMGO", "8,8", {"diesel": 16}),
        ("HFO,HFO", "26,20", {"hfo": 46}),
        ("HFO,Boiler HFO", "40,6", {"hfo": 46}),
        ("HFO,HFO port", "40,6", {"hfo": 46}),
        ("HFO,ME HFO,AE HFO", "40,30,6", {"hfo": 40}),
        ("HFO consumed,HFO ROB,HFO bunkered", "20,900,500", {"hfo": 20}),
        ("ME HFO,Boiler HFO,Cargo heating HFO", "20,6,5", {"hfo": 26}),
        ("HFO (kg),MGO (t)", "20500,3", {"hfo": 20.5, "diesel": 3}),
        ("ME HFO kg,AE HFO kg,Total HFO (t)", "20000,3000,23", {"hfo": 23}),
        ("M.P. H.F.O.,MM.AA. H.F.O.,Caldera D.O.", "20,3,1", {"hfo": 23, "diesel": 1}),
        ("MM.PP. HFO,Grupos M.G.O.,MMAA M.D.O.", "20,3,1", {"hfo": 20, "diesel": 4}),
        ("HFO,Cargo,ME RPM,Sea state,Fondo", "20,50000,90,4,80", {"hfo": 20}),
        ("Fuel type,Consumption (t)", "LNG,20", {"lng": 20}),
    ],
)
def test_fuel_is_counted_once(headers, cells, expected):
    assert burnt(read(f"Date,Distance,{headers}\n2026-03-02,300,{cells}\n")) == [expected]


@pytest.mark.parametrize(
    "header",
    [
        "VLSFO",
        "B30 (t)",
        "HFO t/day",
        "HFO (kg/h)",
        "HFO kg/day",
        "HFO (1000 kg)",
        "HFO 1000 kg",
        "HFO (litres)",
        "Biofuel",
        "Bunker consumption MGO",
        "Boiler",
        "Calderas",
        "BOG",
        "MM.AA. F.O.",
        "Caldera G.O.",
        "F/O",
        "AuxFO",
        "MFO",
        "RMG380",
        "G.L.P.",
        "Fuelóleo",
        "MMAA",
        "MM.PP.",
        "Grupos",
        "Total fuel",
        "HF0",
        "ME HF0",
        "HOF",
        "LGN",
        "VLSF",
        "VL5FO",
        "Residual",
        "Bunkers",
        "Bunker (mt)",
        "VLFSO",
        "Deisel",
        "Methanl",
    ],
)
def test_what_may_be_fuel_is_asked_about_and_never_dropped(header):
    log = read(f"Date,Distance,MGO,{header}\n2026-03-02,300,2,20\n")
    assert log.problems
    assert log.periods == []


def test_kilograms_are_shown_as_converted_and_their_thousands_are_not_guessed():
    text = "Date;Distance;HFO (kg)\n2026-03-02;300;20,500\n"
    assert [each.code for each in read(text).problems] == [AMBIGUOUS.code]
    assert "can mean 20.5 or 20\u202f500." in ENGLISH.text(read(text).problems[0].text)
    log = read(text, decimal="point")
    assert burnt(log) == [{"hfo": 20.5}]
    assert "1 kg taken as 0.001 t" in reading_html(log, ENGLISH)


def test_a_sulphur_grade_is_asked_about_once():
    text = "Date,Distance,ME VLSFO,AE VLSFO\n2026-03-02,300,20,2\n"
    assert [each.code for each in read(text).problems] == ["which_fuel"]
    assert burnt(read(text, values={"VLSFO": "lfo"})) == [{"lfo": 22}]


def test_a_report_across_new_year_is_split_by_time():
    log = read("Date,Time,Hours since last report,Distance,HFO\n2026-01-01,06:00,24,300,20\n")
    found = [(each["start"], each["end"], each["distance_nm"]) for each in log.periods]
    assert found == [("2025-12-31", "2025-12-31", 225), ("2026-01-01", "2026-01-01", 75)]
    assert burnt(log) == [{"hfo": 15}, {"hfo": 5}]


@pytest.mark.parametrize(
    ("text", "days"),
    [
        ("Month,Distance,HFO\nFeb 2024,4000,400\nTotal,4000,400\n", ["2024-02-01", "2024-02-29"]),
        ("Date,Distance,HFO\n2026-01-01,4000,400\n2026-02-01,4000,400\n", ["2026-01-01", "2026-02-28"]),
        ("Year,Distance,HFO\n2025,40000,4000\n", ["2025-01-01", "2025-12-31"]),
        ("Departure,Arrival,Distance,HFO\n03/04/2026,17/04/2026,4000,400\n", ["2026-04-03", "2026-04-17"]),
    ],
)
def test_months_years_and_voyages(text, days):
    periods = read(text).periods
    assert [periods[0]["start"], periods[-1]["end"]] == days


@pytest.mark.parametrize("row", ["2026-03-03,300,-20", "2026-03-03,far,20", ",300,20", "2926-03-03,300,20"])
def test_a_faulty_row_is_named_and_nothing_is_taken(row):
    log = read(f"Date,Distance,HFO\n2026-03-02,300,20\n{row}\n")
    assert log.periods == []
    assert describe(log.problems[0], ENGLISH).startswith("Row 3: ")


@pytest.mark.parametrize(
    ("header", "good", "bad"),
    [("Date", "2026-01-31", "9999-12-31"), ("Date", "2026-01-01", "9999-12-01"), ("Month", "2026-01", "9999-12")],
)
def test_a_databases_date_for_never_is_a_faulty_row(header, good, bad):
    log = read(f"{header},Distance,HFO\n{good},4000,400\n{bad},4000,400\n")
    assert [describe(each, ENGLISH)[:7] for each in log.problems] == ["Row 3: "]


def test_a_boilers_fuel_is_deducted_only_where_the_log_says_that_it_heated_cargo():
    def fuels(header):
        return read(f"Date,Distance,ME HFO,{header}\n2026-03-02,300,20,5\n", tanker=True).periods[0]["fuels"]

    assert fuels("Boiler HFO") == [{"fuel": "hfo", "consumed_t": 25}]
    assert fuels("Cargo heating HFO") == [{"fuel": "hfo", "consumed_t": 25, "boiler_t": 5}]


def test_a_longer_log_adds_only_what_is_new():
    lines = (FOLDER / "noon-reports.csv").read_bytes().splitlines()
    short, longer = (
        [parse_part(Period, each) for each in read(b"\n".join(part)).periods] for part in (lines[:11], lines)
    )
    assert merge(longer, longer, Logged()).new == []
    assert merge(short, longer, Logged()).new == list(range(10, len(longer)))
    corrected = longer[3].replaced(distance_nm=1)
    assert merge(short, [corrected], Logged()) == ([], [], {0: 3}, [], [])
    over_an_estimate = merge([parse_part(Period, period())], longer, Logged())
    assert (over_an_estimate.covered, over_an_estimate.superseded) == (list(range(len(longer))), [0])


def test_a_correction_keeps_the_fuels_on_which_it_is_silent():
    log = read("Year,Distance,MGO\n2026,48000,200\n")
    found = replacing(parse_part(Period, period(kind="emergency")), parse_part(Period, log.periods[0]), log.logged)
    assert {each.fuel: each.consumed_t for each in found.fuels} == {"diesel": 200, "hfo": 5000}
    assert (found.distance_nm, found.kind) == (48_000, "emergency")


@pytest.mark.parametrize(
    ("header", "cell", "codes"),
    [
        ("IMO", "9074729", ["other_ship"]),
        ("IMO", "IMO 9176187", []),
        ("Ship", "Bea", ["other_ship"]),
        ("Ship", "M/V ADA", []),
    ],
)
def test_another_ships_log_is_refused(header, cell, codes):
    log = read(f"{header},Year,Distance,HFO\n{cell},2025,48000,4000\n", ship=("Ada", "9176187"))
    assert [each.code for each in log.problems] == codes


def test_fuel_that_is_said_to_be_unknown_is_counted():
    log = read("Date,Distance,ME HFO,AE HFO\n2026-03-02,300,20,n/a\n2026-03-03,300,20,\n")
    assert [ENGLISH.text(each)[-4:] for each in log.notes] == [": 1."]


@pytest.mark.parametrize("header", ["Log", "Lon", "RPM", "Wind", "Slip", "Draft", "Heading"])
def test_a_column_that_is_no_fuel_is_left_out_without_a_question(header):
    assert burnt(read(f"Date,Distance,HFO,{header}\n2026-03-02,300,20,12\n")) == [{"hfo": 20}]


@pytest.mark.parametrize("repeat", ["2026-03-02,300,20", "2026-03-02,310,2"])
def test_a_report_that_is_there_twice_is_pointed_out(repeat):
    log = read(f"Date,Distance,HFO\n2026-03-02,300,20\n2026-03-03,300,20\n{repeat}\n")
    assert [ENGLISH.text(each) for each in log.notes] == [
        "Rows for the same time as an earlier row: 1. The first is row 4. Each is counted."
    ]


@pytest.mark.parametrize("header", ["HFO (kg)", "ME HFO [KG]"])
@pytest.mark.parametrize(("figure", "doubted"), [(24, True), (299, True), (301, False), (24_000, False)])
def test_tonnes_under_a_header_in_kilograms_are_pointed_out(header, figure, doubted):
    log = read(f"Date;Distance;{header};MGO\n2026-03-02;300;{figure};8\n")
    assert any("If its figures are tonnes" in ENGLISH.text(each) for each in log.notes) is doubted


def test_a_row_for_each_fuel_is_no_repeat():
    log = read("Date,Distance,Fuel type,Consumption (t)\n2026-03-02,300,HFO,20\n2026-03-02,0,MGO,2\n")
    assert (len(log.periods), log.notes) == (2, [])


def test_a_cell_that_cannot_be_read_is_not_said_to_count_as_0():
    log = read("Date,Distance,HFO\n2026-03-02,300,plenty\n")
    assert (len(log.problems), log.notes) == (1, [])


@pytest.mark.parametrize(
    ("cells", "is_told"),
    [
        ("300,,", True),
        ("300", True),
        ("300,-,?", True),
        ("300,n/a,", True),
        ("300,n/a,n/a", True),
        ("300,,2", False),
        ("300,0,", False),
        ("0,,", False),
    ],
)
def test_distance_without_a_figure_for_fuel_is_pointed_out(cells, is_told):
    log = read(f"Date,Distance,HFO,MGO\n2026-03-02,300,20,2\n2026-03-03,{cells}\n")
    assert len(log.periods) == 2
    assert ("no figure for fuel: 1. The first is row 3." in reading_html(log, ENGLISH)) == is_told


@pytest.mark.parametrize(("cells", "is_told"), [(",3,", True), ("n/a,,2", True), (",,19", False), ("0,3,", False)])
def test_a_gap_in_the_main_fuel_is_pointed_out_unless_another_takes_its_place(cells, is_told):
    lines = [
        "Date,Distance,ME HFO,AE HFO,MGO",
        "2026-03-01,300,20,3,",
        "2026-03-02,290,19,3,",
        f"2026-03-03,300,{cells}",
    ]
    said = "no figure under ME HFO and under half the usual fuel for their distance: 1. The first is row 4."
    assert (said in reading_html(read("\n".join(lines)), ENGLISH)) == is_told


@pytest.mark.parametrize(
    ("header", "miles"),
    [
        ("Millas navegadas", 463),
        ("Singladura (millas)", 463),
        ("Distancia sobre el fondo", 463),
        ("Distancia (km)", 250),
        ("Distancia a destino", None),
    ],
)
def test_spanish_headers_of_distance(header, miles):
    periods = read(f"Fecha;{header};HFO\n2026-03-02;463;20\n").periods
    assert [each["distance_nm"] for each in periods] == ([pytest.approx(miles)] if miles else [])


def test_the_command_line_points_out_distance_without_fuel(tmp_path, capsys):
    (case := tmp_path / "case.json").write_text(json.dumps(operated(period())))
    (log := tmp_path / "log.csv").write_text("Month,Distance,HFO\n2025-01,4000,400\n2025-02,4000,\n2025-03,4000,\n")
    assert main(["cii", str(case), "--log", str(log)]) == 0
    assert "no figure for fuel: 2. The first is row 3." in capsys.readouterr().err


def test_a_log_on_the_command_line_keeps_the_cases_other_years(tmp_path, capsys):
    (case := tmp_path / "case.json").write_text(json.dumps(operated(period("2025-01-01", "2025-12-31"))))
    assert main(["cii", str(case), "--json", "--log", str(FOLDER / "noon-reports.csv")]) == 0
    assert [each["distance_nm"] for each in json.loads(capsys.readouterr().out)["years"]] == [50_000, 11_572]


def test_the_workbook_never_replaces_the_log(tmp_path, capsys):
    (case := tmp_path / "case.json").write_text(json.dumps(operated(period())))
    content = xlsx_bytes(iter([("Year", "Distance", "HFO"), (2025, 48_000, 4_000)]), "Log")
    (log := tmp_path / "log.xlsx").write_bytes(content)
    assert main(["cii", str(case), "--log", str(log), "-o", str(log)]) == 2
    assert "would replace the log" in capsys.readouterr().err
    assert log.read_bytes() == content


def test_a_list_of_years(tmp_path):
    rows = ["Name,Type,DWT,GT,Year,Distance (nm),HFO (t)"]
    rows += [f"=Ada,Bulk carrier,80000,44000,{year},50000,5600" for year in (2025, 2023, 2024)]
    rows += ["Bea,Tanker,4000,3000,2025,30000,900", "Cy,Tanker,50000,30000,2025,,900", "Di,Tug,300,400,2025,900,90"]
    rows += ["Eva,Tanker,50000,30000,2025,40000,4000"] * 2
    (source := tmp_path / "years.csv").write_text("\n".join(rows))
    main(["fleet", str(source), "--index", "cii", "-o", str(tmp_path / "rated.csv")])
    found = list(csv.DictReader((tmp_path / "rated.csv").read_text(encoding="utf-8-sig").splitlines()))
    assert [each["status"] for each in found] == [
        *["rated"] * 3,
        "no_requirement",
        "error",
        "out_of_scope",
        *["error"] * 2,
    ]
    assert [(each["rating"], each["corrective_plan"]) for each in found[:3]] == [("D", "true"), *[("D", "false")] * 2]
    assert float(found[0]["attained"]) == pytest.approx(5600 * HFO / 4000)
    assert not found[0]["name"].startswith("=")


def test_a_log_that_is_too_long_is_refused():
    with pytest.raises(CaseError, match="at most 10"):
        read("Date,Distance,HFO\n" + "2026-03-02,300,20\n" * (MOST_PERIODS + 1))


@pytest.mark.parametrize("heading", ["Legs", "Number of legs", "No. of legs", "Número de tramos"])
def test_a_log_gives_the_number_of_legs(heading):
    text = f"From,To,Distance,HFO,Kind,{heading}\n2026-01-01,2026-01-31,4000,700,Ship to ship,12\n"
    assert [(each["kind"], each["legs"]) for each in read(text, tanker=True).periods] == [("ship_to_ship", 12)]


@pytest.mark.parametrize(
    ("columns", "cells", "becomes"),
    [
        ("", "", None),
        (",Kind,Legs", ",STS,11", None),
        (",Kind,Legs", ",STS,2", ("ship_to_ship", 2)),
        (",Kind,Legs", ",,", (None, 1)),
        (",Kind", ",Emergency", ("emergency", 11)),
    ],
)
def test_a_log_corrects_the_kind_and_the_legs_where_it_has_their_columns(columns, cells, becomes):
    kept = parse_part(Period, period("2026-05-01", "2026-05-31", nm=2100, hfo=510, kind="ship_to_ship", legs=11))
    log = read(f"From,To,Distance,HFO{columns}\n2026-05-01,2026-05-31,2100,510{cells}\n", tanker=True)
    incoming = parse_part(Period, log.periods[0])
    assert merge([kept], [incoming], log.logged).changed == ({0: 0} if becomes else {})
    found = replacing(kept, incoming, log.logged)
    assert (found.kind, found.legs) == (becomes or ("ship_to_ship", 11))


@pytest.mark.parametrize(
    ("columns", "cells", "co2"), [("LFO", "5000", 5000 * (HFO + 3.151)), ("LFO,HFO", "5000,0", 5000 * 3.151)]
)
def test_a_log_that_renames_a_fuel_says_that_the_old_one_stays(columns, cells, co2, tmp_path, capsys):
    (tmp_path / "ship.json").write_text(json.dumps(operated(period())))
    (tmp_path / "log.csv").write_text(f"Year,Distance,{columns}\n2026,50000,{cells}\n")
    assert main(["cii", str(tmp_path / "ship.json"), "--log", str(tmp_path / "log.csv"), "--json"]) == 0
    out, said = capsys.readouterr()
    assert json.loads(out)["years"][0]["co2_t"] == pytest.approx(co2)
    assert ("column of zeros" in said) is (columns == "LFO")

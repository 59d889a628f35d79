"""Run logs as they come. The expected values are model-labelled."""

import io
from datetime import datetime, time
from pathlib import Path

import openpyxl
import pytest

from tests.page import ask
from tests.ships import EXAMPLES
from tests.tables.meaning.pastes import column, pasted_rows, questions, table_of

PAPERS = Path(__file__).parents[2] / "trials" / "papers"
RUNS = "speed.trial.runs"
SHIP = EXAMPLES["sea-trial"]


def test_a_run_log_with_a_column_for_each_run_gives_the_same_ship():
    table = table_of(RUNS, (PAPERS / "run-log.csv").read_bytes(), name="run-log.csv")
    rows = table.rows(".")
    assert table.problems == []
    assert [row["time"] for row in rows[:2]] == ["2026-05-04 07:00", "08:06"]
    for row, run in zip(rows, SHIP["speed"]["trial"]["runs"], strict=True):
        for key in ("heading_deg", "ground_knots", "power_kw", "wind_m_s", "wind_angle_deg", "wave_height_m"):
            assert float(row[key]) % (360 if "deg" in key else 1e9) == run[key]
    assert table.beside(RUNS) == [("wave_angles", "compass", True)]


LOG = "{}\tHeading\tSOG\t{}\n{}\t40\t14.2\t{}\n{}\t220\t14.1\t{}"


def test_a_wind_without_a_unit_is_asked_about():
    log = LOG.format("Time", "Power\tWind speed", "07:00", "5850\t30", "08:06", "5850\t6")
    assert questions(RUNS, log) == ["Wind speed: Say whether this wind is in m/s or in knots."]
    for table in (
        table_of(RUNS, log, columns={"5": "wind_m_s:kn"}),
        table_of(RUNS, log.replace("d speed", "d speed (kts)")),
    ):
        assert float(table.rows(".")[0]["wind_m_s"]) == pytest.approx(15.4333, abs=1e-4)


def test_true_winds_and_corrected_figures_are_never_taken_for_the_measured_ones():
    log = LOG.format(
        "Time", "Power\tTrue wind (m/s)\tCorrected speed\tSTW", "07:00", "5850\t8\t14\t14", "08:06", "5850\t8\t14\t14"
    )
    assert pasted_rows(RUNS, "", log)[0] == {
        "time": "07:00",
        "heading_deg": "40",
        "ground_knots": "14.2",
        "power_kw": "5850",
    }


def test_two_shafts_are_added_and_one_alone_is_asked_about():
    both = LOG.format(
        "Time", "Shaft power port (kW)\tShaft power stbd (kW)", "07:00", "2900\t2833", "08:06", "2900\t2833"
    )
    assert column("power_kw", RUNS, both, efficiency="0.98") == [5850, 5850]
    assert "one shaft" in questions(RUNS, LOG.format("Time", "Power port", "07:00", 2900, "08:06", 2900))[0]


def test_dates_that_can_be_read_in_two_ways_get_one_question():
    log = LOG.format("Date time", "Power", "04/05/2026 07:00", 5850, "04/05/2026 08:06", 5850)
    assert len(questions(RUNS, log)) == 1
    assert pasted_rows(RUNS, "", log, dates="dmy")[1]["time"] == "2026-05-04 08:06"
    assert pasted_rows(RUNS, "", log.replace("04/05", "24/05"))[0]["time"] == "2026-05-24 07:00"


@pytest.mark.parametrize(
    ("cell", "expected"), [(datetime(2026, 5, 4, 7, 5), "2026-05-04 07:05"), (time(7, 5), "07:05")]
)
def test_a_workbook_keeps_the_time_of_day(cell, expected):
    book = openpyxl.Workbook()
    for row in (("Hora", "Rumbo", "Velocidad sobre el fondo", "Potencia (kW)"), (cell, 40, 14.2, 5850)):
        book.active.append(row)
    book.save(content := io.BytesIO())
    assert pasted_rows(RUNS, "", content.getvalue(), name="log.xlsx")[0]["time"] == expected


@pytest.mark.parametrize("unit", ["rpm", "r/min", "1/min", "min-1", "rev/min"])
def test_a_shaft_speed_is_read_in_each_spelling_of_its_unit(unit):
    log = f"Time\tHeading\tSOG (kn)\tPower (kW)\tRPM ({unit})\n08:00\t30\t13.1\t6010\t60\n09:00\t210\t13.9\t6000\t61"
    assert column("rpm", RUNS, log) == [60, 61]


@pytest.mark.parametrize(
    ("head", "cell", "time"),
    [
        ("Date\tTime", "46146\t07:05", "2026-05-04 07:05"),
        ("Date and time", "46146.295139", "2026-05-04 07:05"),
        ("Date\tTime", "Day 2\t07:05", "Day 2 07:05"),
    ],
)
def test_the_day_of_a_run_is_never_dropped(head, cell, time):
    (row,) = pasted_rows(RUNS, "", f"{head}\tHeading\tSOG (kn)\tPower (kW)\n{cell}\t30\t13.1\t6010")
    assert row["time"] == time


IN_THREE_ROWS = """Run\tStart time\tHeading\tSpeed (DGPS)\tM/E output\tRelative wind\t\tWind wave\t\tRemarks
\t\t\t\t\tSpeed\tDirection\tHeight\tDirection\t
\thh:mm\tdeg\tknots\tkW\tm/s\tdeg\tm\tdeg\t
1\t20:10\t40\t12.6\t3635\t14.7\t13\t0.9\t15\t
2X\t20:58\t220\t11\t3000\t5\t120\t0.9\t195\tAborted - fishing boat
2\t21:30\t220\t12.44\t3592\t3.5\t245\t0.9\t195\tRepeat of the aborted run"""


def test_headers_in_three_rows_and_a_run_that_was_aborted():
    rows = pasted_rows(RUNS, "", IN_THREE_ROWS)
    assert [rows[0][key] for key in ("wind_m_s", "wind_angle_deg", "wave_height_m")] == ["14.7", "13", "0.9"]
    assert [row["left_out"] for row in rows] == ["", "Aborted", ""]


def test_true_directions_in_spanish_are_compass_directions():
    head = (
        "Hora;Rumbo;Velocidad fondo (kn);Potencia (kW);Altura mar de viento (m);Dirección mar de viento (° verdaderos)"
    )
    assert table_of(RUNS, f"{head}\n08:00;40;13,1;6010;1,2;55").beside(RUNS) == [("wave_angles", "compass", True)]


def one_run(headers, cells):
    return f"Time\tHeading\tSOG (kn)\tBrake power (kW)\t{headers}\n08:00\t30\t13.1\t6010\t{cells}"


@pytest.mark.parametrize(
    ("remark", "reason"),
    [
        ("ABORTED - fishing boat, ring the master on 555 0101", "ABORTED"),
        ("Run 6 not valid because of the rudder", "not valid"),
        ("Corrida anulada por tráfico", "anulada"),
        ("Interrumpida por tráfico", "Interrumpida"),
        ("No vale, repetir", "No vale"),
        ("Corriente nula", ""),
        ("Void spaces checked", ""),
        ("No. 6 aborted", "aborted"),
        ("Log not valid", ""),
        ("Not aborted despite traffic", ""),
        ("Previous run was aborted", ""),
        ("The owner disputes the penalty", ""),
    ],
)
def test_only_the_words_that_void_a_run_are_taken_from_its_remark(remark, reason):
    assert pasted_rows(RUNS, "", one_run("Remarks", remark))[0]["left_out"] == reason


@pytest.mark.parametrize(("cell", "reason"), [("Yes", ""), ("Y", ""), ("", ""), ("No", "Valid: No")])
def test_a_run_that_is_marked_as_not_valid_is_excluded(cell, reason):
    assert pasted_rows(RUNS, "", one_run("Valid\tRemarks", f"{cell}\tCalm"))[0]["left_out"] == reason


@pytest.mark.parametrize(
    "header",
    ["Depth below keel [m]", "UKC (m)", "Max. wave height [m]", "Wave direction (going to) [deg]", "Wind gusts (m/s)"],
)
def test_a_figure_that_only_resembles_the_one_that_is_needed_is_left_out_and_shown(header):
    table = table_of(RUNS, one_run(header, 12))
    assert (list(table.used), table.is_plain) == (["time", "heading_deg", "ground_knots", "power_kw"], False)


def test_a_header_with_an_unknown_word_is_asked_about():
    log = one_run("Depth by chart datum (m)", 62)
    assert "may be “Depth of water”" in questions(RUNS, log)[0]
    assert column("depth_m", RUNS, log, columns={"5": "depth_m"}) == [62]


def test_a_torsion_meter_gives_shaft_power():
    log = LOG.format("Time", "Torsion meter power [kW]", "07:00", 5733, "08:06", 5733)
    assert column("power_kw", RUNS, log, efficiency="0.98") == [5850, 5850]


@pytest.mark.parametrize(("cells", "angle"), [("9\tP", -9), ("138\tStbd", 138), ("0\t-", 0), ("180\tP", 180)])
def test_the_side_of_the_wind_may_have_its_own_column(cells, angle):
    assert column("wind_angle_deg", RUNS, one_run("Rel. wind dir [deg]\tSide", cells)) == [angle]


def test_local_time_is_no_long_ton_and_a_date_alone_is_no_time():
    log = "Date\t{}\tHeading\tSOG (kn)\tPower (kW)\n2026-11-17\t13:00\t40\t12.56\t3650"
    assert pasted_rows(RUNS, "", log.format("Start time (LT)"))[0]["time"] == "2026-11-17 13:00"
    assert "missing: Time" in questions(RUNS, log.format("Klokke"))[0]


def test_the_remarks_of_runs_that_count_are_shown():
    reply = ask("tables.read", one_run("Remarks", "Rudder stuck").encode(), path=RUNS, column="", choices={})["result"]
    assert (reply["plain"], "“Rudder stuck”" in reply["reading"]) == (False, True)


def test_waves_and_swell_must_have_their_directions_in_one_way():
    heads = "Wave {} direction (deg)\tSwell true direction (deg)"
    assert "Give both in one way" in questions(RUNS, one_run(heads.format("relative"), "10\t80"))[0]
    assert table_of(RUNS, one_run(heads.format(""), "10\t80")).beside(RUNS) == [("wave_angles", "compass", True)]


def test_the_ordinal_sign_of_a_spanish_keyboard_means_degrees():
    log = "Nº;Hora;Rumbo º;Velocidad fondo (kn);Potencia (kW);Viento relativo (º)\n1;08:00;40;13,1;6010;20º Br"
    assert [column(key, RUNS, log) for key in ("heading_deg", "wind_angle_deg")] == [[40], [-20]]

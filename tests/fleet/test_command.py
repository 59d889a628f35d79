import csv
import io
import sys

import openpyxl
import pytest

from tests.fleet.lists import ATTAINED, EXPECTED, FLEETS, HEAD, SHIP, assert_as_expected, command, fleet

FORMULAS = ["=1+1", "+A", "-A", "@A", "{=1}", "007", "1E5", "http://ship.example"]


@pytest.mark.parametrize("name", EXPECTED)
def test_lists_as_people_save_them(name):
    run = command(FLEETS / name)
    assert run.status == 0
    assert_as_expected(run.rows, name)


def test_a_service_speed_is_listed_as_unused():
    assert "Speed → unused (a service speed" in command(FLEETS / "register.csv").said


def test_a_bad_row_stops_no_other():
    run = command(FLEETS / "bad-rows.csv")
    assert (run.status, run.attained[0]) == (1, ATTAINED)
    causes = ["Row 3, mcr_kw: This is needed", "", "Row 5, deadweight_t: “about fifty”"]
    assert all(map(str.startswith, run.column("error")[1:4], causes))
    assert run.column("status") == ["exceeds", "error", "out_of_scope", "error", "exceeds", "exceeds"]
    assert "implausible_power" in run.rows[4]["notices"]
    assert run.rows[5]["name"] == "'=1+1"


def test_an_emissions_report_is_refused():
    run = command(FLEETS / "emissions-report.csv")
    assert (run.status, run.rows) == (2, [])
    assert "missing: deadweight; engine power" in run.said


def test_standard_input_and_spanish(monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(f"{HEAD}\nA,{SHIP}\nB,barge,1,1".encode())))
    run = command("-", "--lang", "es")
    assert run.attained == [ATTAINED, None]
    assert run.rows[1]["error"].startswith("Fila 3")


def test_an_eedi_takes_its_phase_from_the_dates():
    lines = [f"{HEAD},sfc_me_g_kwh,sfc_ae_g_kwh,v_ref_kn,Contract,Delivery", f"A,{SHIP},170,200,14,1/2/2016,1/2/2018"]
    assert "can mean" in fleet(lines, "--index", "eedi").rows[0]["error"]
    (row,) = fleet(lines, "--index", "eedi", "--dates", "dmy").rows
    assert float(row["attained"]) == pytest.approx(3.206 * (7650 * 170 + 505 * 200) / (76_500 * 14))
    assert float(row["required"]) == pytest.approx(0.9 * 961.79 * 76_500**-0.477)
    assert (row["limit_status"], row["notices"]) == ("", "fuel_assumed edition_by_dates")
    assert "Phase → unused (it has no effect on an EEXI)" in fleet([f"{HEAD},Phase", f"A,{SHIP},2"]).said


@pytest.mark.parametrize(
    ("lines", "flags"),
    [
        (["name,type,Size,mcr_kw", f"A,{SHIP}"], ["--column", "size=deadweight_t"]),
        (["name,type,,mcr_kw", f"A,{SHIP}"], ["--column", "3=deadweight_t"]),
        (["name,type,DWT,Power", "A,bulker,76500,10.2"], ["--column", "Power=mcr_kw:MW"]),
        (["name,type,DWT,Plant (MW)", "A,bulker,76500,10.2"], ["--column", "Plant (MW)=mcr_kw"]),
        ([f"{HEAD},EPL", f"A,{SHIP},yes"], ["--column", "EPL=unused"]),
        (["name,type,DWT,MCR,MCR", f"A,{SHIP},1"], ["--column", "4=mcr_kw"]),
        ([HEAD, "A,Open hatch carrier,76500,10200"], ["--value", "open hatch carrier=bulk_carrier"]),
        ([f"{HEAD},Ice", f"A,{SHIP},1D"], ["--value", "1D=none"]),
    ],
)
def test_corrections(lines, flags):
    assert fleet(lines).attained != [ATTAINED]
    assert fleet(lines, *flags).attained == [ATTAINED]


def test_a_chosen_decimal_mark_is_obeyed():
    lines = [HEAD, "A,bulker,76.500,10200"]
    assert [fleet(lines, "--decimal", mark).column("size") for mark in ("comma", "point")] == [["76500.0"], ["76.5"]]


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        (["--column", "Size=deadweight_t"], "no column “Size”"),
        (["--column", "name=nome"], "cannot be “nome”"),
        (["--column", "name"], "two parts"),
        (["--column", "mcr_kw=mcr_kw:kVA"], "cannot be converted"),
        (["--value", "bulk carrier=bulky"], "cannot mean “bulky”"),
        (["--sheet", "Fleet"], "no sheet “Fleet”"),
        (["-o", "out.pdf"], ".csv, .xlsx"),
    ],
)
def test_a_wrong_flag_is_refused(flags, cause):
    run = fleet([HEAD, f"A,{SHIP}"], *flags)
    assert (run.status, run.rows) == (2, [])
    assert cause in run.said


def test_the_list_is_never_overwritten(tmp_path):
    (path := tmp_path / "list.csv").write_text(text := f"{HEAD}\nA,{SHIP}")
    assert command(path, "-o", path).status == command().status == command(tmp_path / "absent").status == 2
    assert path.read_text() == text


def test_names_stay_text(tmp_path):
    for name in ("out.csv", "out.xlsx"):
        assert fleet([HEAD, *(f"{each},{SHIP}" for each in FORMULAS)], "-o", tmp_path / name).status == 0
    with (tmp_path / "out.csv").open(encoding="utf-8-sig") as file:
        assert [row["name"] for row in csv.DictReader(file)] == [f"'{each}" for each in FORMULAS[:4]] + FORMULAS[4:]
    rows = list(openpyxl.load_workbook(tmp_path / "out.xlsx").active)[1:]
    assert [(row[0].value, row[0].data_type, row[2].value) for row in rows] == [(n, "s", ATTAINED) for n in FORMULAS]
    assert sorted(each.name for each in tmp_path.iterdir()) == ["out.csv", "out.xlsx"]


def test_the_template_reads_back_once_filled(tmp_path):
    ship = {"name": "A", "type": "Bulk carrier", "deadweight_t": 76_500, "mcr_kw": 10_200}
    for name in ("list.xlsx", "list.csv"):
        assert command("--template", "-o", tmp_path / name).status == 0
        assert "no rows" in command(tmp_path / name).said
    workbook = openpyxl.load_workbook(tmp_path / "list.xlsx")
    workbook.active.append(row := [ship.get(cell.value) for cell in workbook.active[1]])
    workbook.save(tmp_path / "list.xlsx")
    with (tmp_path / "list.csv").open("a", newline="") as file:
        csv.writer(file).writerow(row)
    for run in (command(tmp_path / "list.xlsx"), command(tmp_path / "list.csv")):
        assert run.attained == [ATTAINED]
        assert "unused" not in run.said.replace("phase → unused", "")

from datetime import date

import pytest

from tests.fleet.lists import ATTAINED, HEAD, SHIP, fleet, read, xlsx

AMBIGUOUS = "ambiguous_number"


@pytest.mark.parametrize(
    ("header", "cells", "values"),
    [
        ("Power (MW)", ["10.2", "8,580 kW"], [10_200, 8580]),
        ("mcr_kw (MW)", ["10,200", "8,580"], [10_200, 8580]),
        ("Power (BHP)", ["10000"], [10_000 * 550 * 0.3048 * 0.45359237 * 9.80665 / 1000]),
        ("Potencia (CV)", ["10.000"], [10_000 * 75 * 9.80665 / 1000]),
        ("MCR", ["9930 kW", "9.93 MW", "1.27E+4", "9 930", "9930 rpm"], [9930, 9930, 12_700, 9930, "wrong_unit"]),
        ("Beam (ft)", ["100"], [30.48]),
        ("SFC", ["N/A", "#N/A", "n/d", "-", "", "0", "0,0", "None"], [None] * 8),
        ("SFC", ["#DIV/0!", "#REF!", "inf", "about 170", "170-175"], [*["not_a_number"] * 4, "wrong_unit"]),
        ("SFC", ["170", "-170"], [170, "out_of_range"]),
        ("PAE", ["0", ""], [0, None]),
        ("DWT", ["76.500", "8.200"], [76_500, 8200]),
        ("DWT", ["76,500", "8,200.5"], [76_500, 8200.5]),
        ("Trial speed", ["14.350", "15,100"], [14.35, 15.1]),
        ("PAE", ["1.250", "410,5"], [1250, 410.5]),
        ("Lightweight", ["12.500", "9800.5"], [AMBIGUOUS, 9800.5]),
        ("enhancement_t", ["5.000"], [AMBIGUOUS]),
        ("enhancement_t", ["5.000", "12,5"], [5000, 12.5]),
        ("enhancement_t", ["5.000", "12.5"], [5, 12.5]),
        ("enhancement_t", ["5.000", "12.5", "12,5"], [AMBIGUOUS, 12.5, 12.5]),
        ("csr", ["Sí", "x", "no", "0", "", "perhaps"], [True, True, False, None, None, "not_a_choice"]),
    ],
)
def test_values_by_the_style_of_their_column(header, cells, values):
    assert read(header, *cells) == pytest.approx(values)


def test_the_style_comes_from_the_whole_column():
    assert read("enhancement_t", "5.000", *["20"] * 2500, "12,5")[0] == 5000
    assert read("Delivery", "1/2/2016", *[""] * 2500, "2/13/2016", index="eedi")[0] == date(2016, 1, 2)


@pytest.mark.parametrize(
    ("cells", "first"),
    [
        (["01/02/2016", "13/02/2016"], date(2016, 2, 1)),
        (["01/02/2016", "2016-02-13"], "ambiguous_date"),
        (["01/02/2016", "13/02/2016", "02/13/2016"], "ambiguous_date"),
        (["1 de febrero de 2016"], date(2016, 2, 1)),
        (["42401"], date(2016, 2, 1)),
        (["2016"], "not_a_date"),
        (["0"], None),
    ],
)
def test_dates(cells, first):
    assert read("Delivery", *cells, index="eedi")[0] == first


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
@pytest.mark.parametrize(("separator", "end"), [(",", "\n"), (";", "\r\n"), ("\t", "\r\n"), ("|", "\r")])
def test_encodings_and_separators(encoding, separator, end):
    run = fleet(f"{HEAD}{end}Peñas,{SHIP}{end}".replace(",", separator).encode(encoding))
    assert (run.column("name"), run.attained) == (["Peñas"], [ATTAINED])


def test_a_file_s_name_says_only_whether_it_can_be_a_table():
    assert "This is a PDF document" in fleet(["%PDF-1.7", "a,b"], name="list.pdf").said
    page = "<table><tr><td>type<td>dwt<td>mcr<tr><td>bulker<td>76500<td>10200</table>"
    for content in ([HEAD, f"A,{SHIP}"], [page], xlsx(Fleet=[HEAD.split(","), ["A", *SHIP.split(",")]])):
        assert fleet(content, name="export.XLS").attained == [ATTAINED]


def test_the_separator_is_the_one_under_which_the_headers_are_known():
    lines = [f"{HEAD},Owner; manager", f"A,{SHIP},One; Two", f"B,{SHIP},One; Two"]
    assert fleet(lines).attained == [ATTAINED] * 2
    assert "are missing" in fleet(lines, "--separator", "semicolon").said


def test_the_separator_of_a_list_without_headers_can_be_chosen():
    flags = [f"--column={place}={key}" for place, key in enumerate(HEAD.split(","), 1)]
    assert fleet([f"A; ex B,{SHIP}"], *flags, "--separator", "comma").attained == [ATTAINED]


def test_rows_that_are_no_ships_are_left_out_and_named():
    head = ["Vessel,Type,DWT,MCR", ",,t,kW"]
    lines = ["Fleet list", "Prepared by,Technical", "", *head, "Bulkers,,,", f"A,{SHIP}", ",Bulker Total,76500,10200"]
    lines += [",,,", head[0].upper(), head[1], f"B,{SHIP}", "Grand total,2,153000,20400", "Source: class records"]
    run = fleet(lines)
    assert (run.status, run.attained, run.column("row")) == (0, [ATTAINED] * 2, ["7", "12"])
    assert "1 (Fleet list), 2 (Prepared by), 6 (Bulkers)" in run.said
    assert "8 (Bulker Total), 10 (VESSEL), 11 (t), 13 (Grand total), 14 (Source" in run.said


@pytest.mark.parametrize(
    "lines",
    [
        ["name,type,deadweight_t,mcr_kw", "-,-,[t],[MW]", "A,bulker,76500,10.2"],
        ["Ship,,,Main engine,Auxiliary engines", "Name,Type,DWT,Power,Power", f"A,{SHIP},2400"],
        ["Name,Type,DWT,Main engine,", ",,,Power,Fuel", ",,t,kW,", f"A,{SHIP},MDO"],
        ["Type,Bulk carriers", "", "Name,Type,DWT,kW", f"A,{SHIP}"],
        ["sep=;", "name;type;DWT;MCR;", "A;bulker;76500;10200;;"],
    ],
)
def test_headers_of_several_rows(lines):
    assert fleet(lines).attained == [ATTAINED]


def test_a_group_above_the_headers_changes_their_meaning():
    said = fleet([",,,,Auxiliary engines,Sea trial,", f"{HEAD},SFC,Speed,Power", f"A,{SHIP},200,14,8000"]).said
    assert all(f"→ {key}" in said for key in ("sfc_ae_g_kwh", "trial_speed_kn", "trial_power_kw"))


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("Total Energy,,76500,10200", "type: This is needed"),
        ("Media Luna,,76500,", "type, mcr_kw: This is needed"),
        ("9074729", "type, deadweight_t, mcr_kw: This is needed"),
        ("B,Container/ro-ro cargo ship,20000,9000", "can mean roro_cargo, container"),
        ("B;bulker;76500;10200", "all in one cell"),
        ("B, the second,bulker,76500,10200", "more cells"),
        ("B,bulker,76,500,10,200", "more cells"),
        ("B,bulker", "deadweight_t, mcr_kw: This is needed"),
        ("B,LNG Tanker,80000,30000", "kind of propulsion"),
    ],
)
def test_a_faulty_ship_is_never_dropped(line, cause):
    run = fleet([HEAD, f"A,{SHIP}", line, f"C,{SHIP}"])
    assert (run.status, run.attained) == (1, [ATTAINED, None, ATTAINED])
    assert cause in run.rows[1]["error"]


@pytest.mark.parametrize("separator", [",", "\t"])
@pytest.mark.parametrize(
    "ships",
    [
        [('"A', ""), ("B", ""), ('C "x"', "")],
        [("A", '"see note'), ("B", ""), ("C", "")],
        [("A", '"'), ("B", ""), ("C", '"')],
        [("A", '"open'), ('"B"', ""), ("C", '"open')],
        [('"A\nex B"', ""), ('"B ""x"""', '"one\ntwo\nthree"'), ('"Big" C', '12" pipe')],
    ],
)
def test_quotation_marks_swallow_no_ship(ships, separator):
    lines = [f"{HEAD},Remarks", *(f"{name},{SHIP},{remark}" for name, remark in ships)]
    run = fleet([line.replace(",", separator) for line in lines])
    assert (run.attained, run.column("row")) == ([ATTAINED] * 3, ["2", "3", "4"])


@pytest.mark.parametrize(
    ("lines", "cause"),
    [
        ([], "No table"),
        ([HEAD, ",,,"], "no rows"),
        (["name,type,DWT,MCR,Power", f"A,{SHIP},1"], "“MCR (4)” and “Power (5)” both look like Rated power"),
        ([f"{HEAD},SFC", ",,t,kW,lb/hph", f"A,{SHIP},0.3"], "“lb hph” cannot be converted"),
        ([f"{HEAD},sfc_me_g_kwh", ",,t,kW,kWh", f"A,{SHIP},170"], "“kwh” cannot be converted"),
        (["name,type,DWT (LT),MCR", f"A,{SHIP}"], "“lt” cannot be converted"),
        ([HEAD, f"A,{SHIP}", "name,type,mcr_kw,deadweight_t", "B,bulker,10200,76500"], "Row 3 has other headers"),
    ],
)
def test_a_list_that_cannot_be_understood_is_refused(lines, cause):
    run = fleet(lines)
    assert (run.status, run.rows) == (2, [])
    assert cause in run.said
    assert "are missing" not in run.said


def test_what_is_assumed_is_noticed():
    run = fleet(["name,type,DWT,BHP,SFC", "A,bulker,76500,13600,170"])
    assert {"horsepower_assumed", "fuel_assumed"} <= set(run.rows[0]["notices"].split())
    assert "1 bhp taken as 0.7457" in run.said


def test_passenger_ships_need_no_deadweight():
    assert fleet(["type,GT,MCR,Vref,Propulsion", "Cruise,90000,40000,21,Diesel"]).column("size") == ["90000.0"]


def test_an_error_names_the_columns_to_mend():
    head = f"{HEAD},Ice,Trial speed,Trial power,Trial DWT"
    run = fleet([head, f"A,{SHIP},PC6", "B,reefer,9000,8000,,20,7000,8000", f"C,{SHIP},,14"])
    assert [error.partition(":")[0] for error in run.column("error")] == [
        "Row 2, lpp_m, breadth_m, draught_m, displacement_m3",
        "Row 3, Trial DWT",
        "Row 4, Trial power",
    ]

"""Which column of a log is which, by its header and its figures."""

from itertools import accumulate

import pytest

from tests.operation.log.reading import Read, days
from tonmile.reports.panels.table_reading import reading_html
from tonmile.working.language import ENGLISH

MILES, TONNES = (301, 296, 310, 288, 275, 305), (24.1, 24.4, 25.6, 23.1, 22.1, 24.9)
TRUTH = 1775, {"hfo": 144.2}


def columns(headers, *figures):
    return days(headers, *(",".join(f"{each:.1f}" for each in row) for row in zip(*figures, strict=True)))


@pytest.mark.parametrize(
    ("headers", "cells", "expected"),
    [
        ("ME HFO,AE HFO,Total HFO", "20,3,23", {"hfo": 23}),
        ("ME HFO,Total HFO", "20,23", {"hfo": 23}),
        ("HFO,MGO,Total fuel", "20,3,23", {"hfo": 20, "diesel": 3}),
        ("MGO,MDO", "2,3", {"diesel": 5}),
        ("MGO,LSMGO", "8,8", {"diesel": 16}),
        ("HFO,HFO", "26,20", {"hfo": 46}),
        ("HFO,Boiler HFO", "0,6", {"hfo": 6}),
        ("HFO sea,HFO port", "40,6", {"hfo": 46}),
        ("HFO sea,HFO port,ME HFO,AE HFO", "20,6,19,7", {"hfo": 26}),
        ("ME HFO,ME LSHFO,Total HFO,Total LSHFO", "20,15,22,16", {"hfo": 38}),
        ("ME HFO 0.5% S,AE MGO (low sulphur)", "20,3", {"hfo": 20, "diesel": 3}),
        ("ME HFO cons,ME HFO cons / 24 hrs,CP consumption", "10,20,25", {"hfo": 10}),
        ("Fuel type,Cons,Fuel type,Cons", "HFO,20,MGO,3", {"hfo": 20, "diesel": 3}),
        ("HFO,ME HFO,AE HFO", "40,30,6", {"hfo": 40}),
        ("HFO consumed,HFO ROB,HFO bunkered", "20,900,500", {"hfo": 20}),
        ("ME HFO,Boiler HFO,Cargo heating HFO", "20,6,5", {"hfo": 26}),
        ("HFO (kg),MGO (t)", "20500,3", {"hfo": 20.5, "diesel": 3}),
        ("ME HFO kg,AE HFO kg,Total HFO (t)", "20000,3000,23", {"hfo": 23}),
        ("M.P. H.F.O.,MM.AA. H.F.O.,Caldera D.O.", "20,3,1", {"hfo": 23, "diesel": 1}),
        ("MM.PP. HFO,Grupos M.G.O.,MMAA M.D.O.", "20,3,1", {"hfo": 20, "diesel": 4}),
        ("HFO,Cargo,ME RPM,Sea state,Fondo", "20,50000,90,4,80", {"hfo": 20}),
        ("Bunker consumption HFO,LSG", "20,2", {"hfo": 20, "diesel": 2}),
        ("ME HFO,AE HFO,Boiler HFO,ME+AE HFO", "20,3,1,23", {"hfo": 24}),
        ("Fuel type,Consumption (t)", "LNG,20", {"lng": 20}),
    ],
)
def test_fuel_is_counted_once(headers, cells, expected):
    assert Read(days(f"Distance,{headers}", f"300,{cells}")).burnt == [expected]


MAY_BE_FUEL = """VLSFO|B30 (t)|HFO t/day|HFO (kg/h)|HFO kg/day|HFO (1000 kg)|HFO 1000 kg|HFO (litres)|Biofuel
HVO100|BIO30|ME t/day|Boiler|Calderas|BOG|MM.AA. F.O.|F/O|AuxFO|MFO|RMG380|G.L.P.|Fuelóleo|MMAA
MM.PP.|Grupos|Total fuel|HF0|ME HF0|HOF|LGN|VLSF|VL5FO|Residual|Bunkers|Bunker (mt)|VLFSO|Deisel
Methanl|HFO cons (ballast)|Boiler cons (est.)|ME ROB"""


@pytest.mark.parametrize("header", MAY_BE_FUEL.replace("\n", "|").split("|"))
def test_what_may_be_fuel_is_asked_about_and_never_dropped(header):
    assert Read(days(f"Distance,MGO,{header}", "300,2,20")).problems
    assert Read(days(f"Distance,MGO,{header}", "300,2,0")).burnt == [{"diesel": 2}]


NO_FUEL = "Log|Lon|RPM|Wind|Slip|Draft|Heading|Tugs used|Cyl oil cons|Fresh water (t)|CO2 (t)|HFO price|Ballast (mt)"


@pytest.mark.parametrize("header", NO_FUEL.split("|"))
def test_a_column_that_is_no_fuel_is_left_out_without_a_question(header):
    assert Read(days(f"Distance,HFO,{header}", "300,20,12")).burnt == [{"hfo": 20}]


@pytest.mark.parametrize(("answer", "tonnes"), [("unused", 40), ("hfo", 46)])
def test_a_consumer_beside_a_plain_column_may_be_a_part_of_it(answer, tonnes):
    text = days("Distance,HFO,Boiler HFO", "300,40,6")
    assert "Boiler HFO: this may already be a part of “HFO”" in Read(text).said
    assert Read(text, columns={"Boiler HFO": answer}).burnt == [{"hfo": tonnes}]


def test_a_total_with_more_than_its_fuels_is_asked_about_however_little():
    text = columns("Distance,HFO,Total fuel", MILES, TONNES, [each + 0.3 for each in TONNES])
    assert "this total is more than the fuels that are read" in Read(text).said
    assert Read(text, columns={"Total fuel": "diesel"}).totals[1] == {"hfo": 144.2, "diesel": 1.8}


def test_two_meters_for_one_consumption_are_asked_about():
    text = columns("Distance,HFO,HFO", MILES, TONNES, [1.01 * each for each in TONNES])
    assert Read(text).codes == ["unclear_column"]


def test_kilograms_are_shown_as_converted_and_their_thousands_are_not_guessed():
    text = "Date;Distance;HFO (kg)\n2026-03-02;300;20,500\n2026-03-03;300;21,500"
    assert Read(text).codes == ["ambiguous_number"]
    assert "can mean 20.5 or 20\u202f500." in Read(text).said
    read = Read(text, decimal="point")
    assert read.burnt == [{"hfo": 20.5}, {"hfo": 21.5}]
    assert "1 kg taken as 0.001 t" in reading_html(read.log, ENGLISH)


def test_the_order_of_day_and_month_is_asked_once():
    text = "Date,Distance,HFO\n02/03/2026,300,20\n04/03/2026,300,20\n05/03/2026,300,20"
    assert Read(text).codes == ["ambiguous_date"]
    assert Read(text, dates="dmy").spans[0] == "2026-03-02/2026-03-02"


@pytest.mark.parametrize("answers", [{"values": {"VLSFO": "lfo"}}, {"values": {"LSFO": "lfo"}}, {"fuel": "lfo"}])
def test_a_sulphur_grade_is_asked_about_once(answers):
    text = days("Distance,ME VLSFO,AE VLSFO,VLSFO ROB", "300,20,2,500")
    assert Read(text).codes == ["which_fuel"]
    assert Read(text, **answers).burnt == [{"lfo": 22}]


def test_a_grade_for_all_does_not_settle_a_biofuel():
    assert Read(days("Distance,ME B30,Bio MGO cons", "300,20,2"), fuel="hfo").codes == ["which_fuel"] * 2


@pytest.mark.parametrize("header", ["HFO (kg)", "ME HFO [KG]"])
@pytest.mark.parametrize(("figure", "doubted"), [(24, True), (299, True), (301, False), (24_000, False)])
def test_tonnes_under_a_header_in_kilograms_are_pointed_out(header, figure, doubted):
    read = Read(f"Date;Distance;{header};MGO\n2026-03-02;300;{figure};8\n")
    assert ("If its figures are tonnes" in read.said) is doubted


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
    periods = Read(f"Fecha;{header};HFO\n2026-03-02;463;20\n").periods
    assert [each.distance_nm for each in periods] == ([pytest.approx(miles)] if miles else [])


def test_running_sums_alone_give_each_reports_own_figures():
    text = columns("Cumulative distance,HFO to date", accumulate(MILES), accumulate(TONNES))
    assert Read(text).totals == TRUTH


def test_the_first_reading_of_a_meter_is_no_report():
    meters = (accumulate(each, initial=start) for each, start in ((MILES, 80_000), (TONNES, 7000)))
    assert Read(columns("Distance,HFO", *meters)).totals == TRUTH


def test_figures_that_only_grow_are_asked_about():
    text = columns("Distance,HFO", MILES, accumulate(TONNES))
    assert "its figures only grow" in Read(text).said
    assert Read(text, columns={"HFO": "hfo:sum"}).totals == TRUTH


def test_a_stock_is_known_by_falling_by_what_was_burnt():
    read = Read(columns("Distance,ME HFO,HFO", MILES, TONNES, [900 - each for each in accumulate(TONNES)]))
    assert (read.totals, read.periods[-1].fuels[0].stock_t) == (TRUTH, 755.8)


def test_an_unused_column_that_would_close_the_balance_is_named():
    rest = (2.1, 0, 3.3, 2.8, 0, 1.9)
    stock = [900 - each for each in accumulate(map(sum, zip(TONNES, rest, strict=True)))]
    text = columns("Distance,ME HFO,Donkey,HFO ROB", MILES, TONNES, rest, stock)
    said = "Donkey: the stock falls by 8 t more than the fuel that is read, and this column would close that."
    assert (Read(text).codes, said in Read(text).said) == (["unclear_column"], True)
    assert said in Read(text, columns={"Donkey": "unused"}).said
    assert Read(text, columns={"Donkey": "hfo"}).totals[1] == {"hfo": 154.3}


def test_a_distance_far_beyond_the_speed_is_asked_about():
    text = columns("Distance,Speed,HFO", [1.852 * each for each in MILES], [each / 24 for each in MILES], TONNES)
    assert "times what the speed and the hours give" in Read(text).said


def test_a_speed_gives_the_distance_only_if_the_user_says_so():
    text = days("Steaming hours,Speed,HFO", "24,12.5,24", "10,12,11")
    assert (Read(text).codes, "can be worked out" in Read(text).said) == (["missing_columns"], True)
    assert Read(text, columns={"Speed": "distance_by_speed"}).totals == (420, {"hfo": 35})


def test_a_rate_counts_for_the_hours_of_its_report():
    text = "Date,Time,Hours since last report,Distance,HFO (t/day)\n2026-03-13,12:00,6,70,24"
    assert Read(text, columns={"5": "hfo"}).burnt == [{"hfo": 6}]
    assert Read(text, columns={"5": "hfo:kg/h"}).burnt == [{"hfo": 0.144}]


def test_a_doubtful_column_is_asked_about_though_only_one_of_many_ships_fills_it():
    rows = (
        f"{9_100_000 + ship},2026-{month:02}-{day:02},300,20,{'4' * ((ship, month, day) == (69, 4, 28))}"
        for ship in range(70)
        for month in range(1, 5)
        for day in range(1, 29)
    )
    assert Read("\n".join(("IMO,Date,Distance,HFO,Sundry (t)", *rows))).codes == ["unclear_column"]


def test_a_boilers_fuel_is_deducted_only_where_the_log_says_that_it_heated_cargo():
    def fuel(header, is_tanker=True):
        (found,) = Read(days(f"Distance,ME HFO,{header}", "300,20,5"), ship={"is_tanker": is_tanker}).periods[0].fuels
        return found.consumed_t, found.boilers_t, found.boiler_t

    assert [fuel("Boiler HFO"), fuel("Cargo heating HFO")] == [(25, 5, None), (25, 5, 5)]
    assert fuel("Cargo heating HFO", is_tanker=False) == (25, 5, None)


@pytest.mark.parametrize("heading", ["Legs", "Number of legs", "No. of legs", "Número de tramos"])
def test_a_log_gives_the_number_of_legs(heading):
    text = f"From,To,Distance,HFO,Kind,{heading}\n2026-01-01,2026-01-31,4000,700,Ship to ship,12\n"
    assert [(each.kind, each.legs) for each in Read(text).periods] == [("ship_to_ship", 12)]


def test_all_that_a_report_holds_is_kept():
    headers = "Status,Voyage,From,To,Steaming hrs,Cargo (mt),Shore power (kWh),Distance,ME HFO,HFO ROB,HFO received"
    (found,) = Read(days(headers, "At sea,V7,Santos,Qingdao,22:30,57000,120,300,20,880,400")).periods
    labels = found.event, found.voyage, found.from_port, found.to_port
    assert labels == ("At sea", "V7", "Santos", "Qingdao")
    assert (found.hours_under_way, found.cargo_t, found.shore_power_kwh) == (22.5, 57_000, 120)
    assert (found.fuels[0].main_engines_t, found.fuels[0].stock_t, found.fuels[0].bunkered_t) == (20, 880, 400)


def test_small_figures_of_an_unknown_word_beside_the_fuel_are_asked_about():
    assert "Donkey: this may be fuel" in Read(days("Distance,HFO,Donkey", "300,20,1.4", "290,21,1.2")).said


def test_bunkers_under_a_header_like_consumption_are_asked_about():
    text = days("Distance,HFO,HFO in", *["300,20,0"] * 5, "0,2,500")
    assert "HFO in: its figures are few and large" in Read(text).said
    assert Read(text, columns={"HFO in": "bunkered"}).totals[1] == {"hfo": 102}


@pytest.mark.parametrize(("title", "is_asked"), [("All fuel in m3", True), ("Density in kg/m3: 991", False)])
def test_a_title_that_names_another_unit_is_asked_about(title, is_asked):
    assert ("a title says" in Read(f"{title}\n" + days("Distance,HFO", "300,20")).said) == is_asked


def test_a_meter_stays_one_when_the_user_names_its_fuel():
    text = days("Distance,No. 2", *(f"300,{52_000 + 20 * day}" for day in range(6)))
    assert Read(text, columns={"No. 2": "hfo"}).totals == (1500, {"hfo": 100})


def test_the_tanks_of_both_sides_are_one_stock():
    (period,) = Read(days("Distance,HFO cons,HFO ROB Port,HFO ROB Stbd", "300,20,350,520")).periods
    assert period.fuels[0].stock_t == 870


def test_a_meter_that_seldom_moves_is_a_meter():
    text = days("Distance,ME HFO,Boiler HFO", *(f"300,20,{5700 + 2 * (day > 6)}" for day in range(9)))
    assert Read(text).totals == (2400, {"hfo": 162})


@pytest.mark.parametrize(("answer", "tonnes"), [("hfo", 24), ("hfo:part", 20)])
def test_cargo_heating_beside_a_plain_column_is_asked_about(answer, tonnes):
    text = days("Distance,HFO,Cargo heating HFO", "300,20,4")
    assert "“HFO” may already hold this" in Read(text).said
    (found,) = Read(text, columns={"Cargo heating HFO": answer}, ship={"is_tanker": True}).periods[0].fuels
    assert (found.consumed_t, found.boiler_t) == (tonnes, 4)


def test_a_voyages_running_distance_that_is_0_in_port():
    miles = [*range(300, 3601, 300), 0, 0, 0, 300, 600]
    assert Read(days("Total distance,HFO", *(f"{each},20" for each in miles))).totals[0] == 4200


@pytest.mark.parametrize("header", ["In port", "Manoeuvring", "Anchor"])
def test_a_bare_state_beside_fuel_at_sea_is_asked_about(header):
    assert f"{header}: this may be fuel" in Read(days(f"Distance,HFO at sea,{header}", "300,20,0", "0,0,3")).said


def test_fuel_that_is_still_to_be_advised_is_a_bad_row():
    assert list(Read(days("Distance,HFO,MGO", "300,20,-", "0,0,TBA", "0,1,?")).faults) == ["3", "4"]

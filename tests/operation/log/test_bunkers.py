"""Bunker delivery notes, and the biofuels that they describe."""

import pytest

from tests.operation.log.reading import COMPANY, LOGS, Read
from tests.operation.log.test_rows import workbook
from tonmile.operation.log.bunkers import BunkerTable, notes_beside
from tonmile.operation.log.intake import Intake, Kept
from tonmile.operation.log.log import Log, log_sheets
from tonmile.operation.log.ship_log import Answers
from tonmile.operation.log.what_it_is import kind_of_table
from tonmile.operation.rules.biofuels import fuels_in_service
from tonmile.tables.meaning.kind import Choices

OVD = "BDN_Number,Used_By_BDN,Bunker_Delivery_Date,Bunker_Delivery_Time,Fuel_Type,Mass,EU_Lower_Calorific_Value"
OVD += ",Lower_Heating_Value,EU_GHG_Intensity,IMO_GHG_Intensity,Sustainability,TtW_CO2_CF"


def table(*lines):
    return BunkerTable(log_sheets("\n".join(lines).encode(), ""), Choices())


def intake(*lines, kept=(), **grades):
    found = table(*lines)
    assert (found.problems, found.faults) == ([], [])
    return Intake(Kept(bunkers=kept), Answers(grades), None, found.records_of(0))


def c_f(found):
    (note,) = found.bunkers
    return fuels_in_service(found.new_fuels)[note.fuel].c_f


@pytest.mark.parametrize(
    ("product", "grade", "fuel"),
    [
        ("VLSFO", "RMG 380", "hfo"),
        ("VLSFO 0.5%", "ISO 8217 RMG380", "hfo"),
        ("ULSFO", "RMD 80", "lfo"),
        ("LSMGO", "DMA", "diesel"),
        ("", "DMB", "diesel"),
        ("Heavy Fuel Oil", "", "hfo"),
        ("LPG (Propane)", "", "propane"),
        ("VLSFO", "", None),
        ("B30", "RMG 380", None),
        ("MGO", "B24", None),
    ],
)
def test_a_grade_settles_the_fuel_where_it_can(product, grade, fuel):
    found = intake(
        "Date,Port,Supplier,BDN No.,Product,ISO grade,Quantity (MT)", f"13/03/2026,Vigo,X,7,{product},{grade},500"
    )
    assert [each.code for each in found.questions] == ([] if fuel else ["which_fuel"])
    assert not fuel or [(each.fuel, each.mass_t, each.port) for each in found.bunkers] == [(fuel, 500, "Vigo")]


def test_a_pure_biofuel_takes_imos_figures_from_its_note():
    assert c_f(intake(OVD, "N1,,2026-03-13,08:00,FAME,200,36,37.2,90,15,ISCC-1,2.834")) == pytest.approx(15 * 0.0372)


@pytest.mark.parametrize(("cells", "expected"), [("15,,2.834", 2.834), ("15,,", 3.206), ("40,ISCC-1,", 3.206)])
def test_without_a_certificate_it_takes_the_suppliers_factor_or_the_fossil_one(cells, expected):
    assert c_f(intake(OVD, f"N1,,2026-03-13,,FAME,200,,37.2,,{cells}")) == pytest.approx(expected)


# 147 t of FAME at 37 MJ/kg have 5439 GJ, and 353 t of light fuel oil 14 543.6 GJ.
B30 = (5439 * 20 * 0.037 + 14_543.6 * 3.151) / 19_982.6


def test_a_blend_from_its_parts_is_one_delivery():
    rows = "N1,,2026-03-13,,Blend,500", "N1a,N1,2026-03-13,,FAME,147,,37,,20,ISCC-1", "N1b,N1,2026-03-13,,LFO,353"
    found = intake(OVD, *rows)
    assert (c_f(found), found.bunkers[0].mass_t, found.bunkers[0].fuel) == (pytest.approx(B30), 500, "Blend N1")


def test_a_blend_from_a_spreadsheets_columns():
    headers = "Date,BDN,Fuel,Grade,Mass (t),Bio share (%),Bio LCV (MJ/kg),GHG intensity (gCO2e/MJ),Certificate"
    assert c_f(intake(headers, "2026-03-13,7,B30,RMD 80,500,29.4,37,20,ISCC-1")) == pytest.approx(B30)


def test_the_same_notes_again_add_nothing_and_a_corrected_one_replaces_its_number():
    lines = "Date,BDN,Fuel,Mass", "2026-03-13,7,HFO,500", "2026-04-13,,MGO,80"
    kept = intake(*lines).bunkers
    assert intake(*lines, kept=kept).notes_added == []
    newer = intake(lines[0], "2026-03-14,7,HFO,510", "2026-04-13,,LFO,80", kept=kept)
    assert [(each.fuel, each.mass_t) for each in newer.bunkers] == [("hfo", 510), ("lfo", 80)]


def test_a_bad_note_names_its_row_and_column():
    found = table("Date,Fuel,Mass", "2026-03-13,HFO,lots", "2026-03-14,,80", "2026-03-15,MGO,80", "Total,,160")
    assert [(each.row, each.column.header) for each in found.faults] == [(2, "Mass"), (3, "Fuel")]
    assert len(found.records_of(0)) == 1


def test_notes_on_another_sheet_of_the_logs_workbook_are_found():
    log = [("Date", "Distance", "HFO"), ("2026-03-13", 300, 20)]
    sheets = log_sheets(workbook(Log=log, Bunkers=[("Date", "Fuel", "Quantity"), ("2026-03-01", "HFO", 500)]), "")
    assert notes_beside(Log(sheets, Choices()), sheets).records_of(0)[0]["mass_t"] == 500


@pytest.mark.parametrize(
    ("path", "kind"),
    [
        (COMPANY / "bunkers.csv", "notes"),
        (COMPANY / "fleet.csv", "list"),
        (COMPANY / "log.csv", "log"),
        (LOGS / "days-across.xlsx", "log"),
    ],
)
def test_a_file_is_known_by_its_headers(path, kind):
    assert kind_of_table(log_sheets(path.read_bytes(), path.name)) == kind


def test_notes_with_a_column_for_each_fuel():
    found = intake("BDN,Delivery date,HFO (mt),MGO (mt),Price", "7,2026-03-01,900,,510", "8,2026-04-01,400,120,700")
    assert [(each.fuel, each.mass_t) for each in found.bunkers] == [("hfo", 900), ("hfo", 400), ("diesel", 120)]


def test_what_was_delivered_is_the_mass():
    assert intake("Date,Fuel,Ordered,Delivered", "2026-03-01,HFO,950,900").bunkers[0].mass_t == 900


def test_the_order_of_day_and_month_is_asked_once():
    found = table("Date,Fuel,Mass", "01/03/2026,HFO,900", "02/04/2026,HFO,400")
    assert [each.code for each in found.problems] == ["ambiguous_date"]


def test_a_corrected_note_changes_the_reports_that_burnt_from_it_though_it_has_lost_its_zeros():
    def notes(number, fuel):
        return table("BDN,Date,Fuel,Mass", f"{number},2026-03-01,{fuel},900", "9,2026-03-01,LFO,100").records_of(0)

    headers = "Date_UTC,Time_UTC,Distance,ME_Consumption,ME_Fuel_BDN,AE_Consumption,AE_Fuel_BDN"
    first = Read(f"{headers}\n2026-03-13,12:00,300,20,0012,5,9", notes=notes("12", "LFO"))
    assert first.burnt == [{"lfo": 25}]
    kept = Kept(periods=first.periods, bunkers=first.intake.bunkers)
    second = Intake(kept, Answers(), None, notes("0012", "HFO"))
    assert {each.fuel: each.consumed_t for each in second.periods[0].fuels} == {"lfo": 5, "hfo": 20}
    assert (len(second.bunkers), second.merge.gone) == (2, [0])


BLEND = "BDN,Date,Grade,Mass,Bio share %,Biofuel LCV (MJ/kg),GHG intensity,PoS No"


def test_the_fossil_part_of_a_blend_is_read_or_asked_for():
    row = "7,2026-03-01,B30,600,30,37,15,P1"
    assert intake(BLEND, row).asked == {"B30 fossil": ""}
    for found in (intake(BLEND, row, **{"B30 fossil": "lfo"}), intake(f"{BLEND},Fossil grade", f"{row},LFO")):
        assert (found.questions, found.new_fuels[0].blend.fossil) == ([], "lfo")


def test_a_log_that_names_the_product_burns_its_only_batch():
    first, second = (f"{number},2026-03-0{number},B30 HFO,600,30,37,15,P{number}" for number in (7, 8))
    log = "Date,Distance,Fuel,Consumption\n2026-03-13,300,B30 HFO,20"
    assert Read(log, notes=table(BLEND, first).records_of(0)).burnt == [{"B30 HFO 7": 20}]
    assert Read(log, notes=table(BLEND, first, second).records_of(0)).codes == ["which_fuel"]


def test_a_corrected_note_corrects_its_blend_and_keeps_a_certificate_that_it_lacks():
    first = intake(BLEND, "7,2026-03-01,B30 HFO,600,30,37,15,P1")

    def again(cells):
        kept = Kept(own_fuels=first.own_fuels, bunkers=first.bunkers)
        found = Intake(kept, Answers(), None, table(BLEND, f"7,2026-03-01,B30 HFO,600,{cells}").records_of(0))
        return [(each.blend.bio_pct, each.blend.intensity_g_mj) for each in found.new_fuels]

    assert [again("30,37,15,P1"), again("10,37,45,P1"), again("24,37,,")] == [[], [(10, 45)], [(24, 15)]]


@pytest.mark.parametrize("proof", ["FALSE,", "0,", "expired,", "P1 withdrawn,", "P1,No"])
def test_a_certificate_that_is_denied_earns_no_credit(proof):
    found = intake(f"{BLEND},Certified", f"7,2026-03-01,B30 HFO,600,30,37,15,{proof}")
    bio, fossil = 0.3 * 37_000, 0.7 * 40_200
    assert c_f(found) == pytest.approx((bio * 3.206 + fossil * 3.114) / (bio + fossil))


def test_a_stated_factor_is_not_0_and_gives_way_to_corrected_figures():
    def fuel(cells, kept=()):
        records = table(f"{BLEND},CF", f"7,2026-03-01,B30 HFO,600,{cells}").records_of(0)
        return Intake(Kept(own_fuels=kept), Answers(), None, records).own_fuels[0]

    stated = fuel("30,37,,,2.2")
    assert (stated.c_f, stated.evidence, fuel("30,37,,,0").c_f, fuel("30,37,60,P1,", [stated]).c_f) == (
        2.2,
        None,
        None,
        None,
    )


def test_a_cancelled_note_and_a_share_far_above_its_name_are_bad_rows():
    rows = "7,2026-03-01,B30 HFO,600,70,37,15,P1,Delivered", "8,2026-03-02,HFO,600,,,,,Cancelled"
    assert sorted((each.row, each.text) for each in table(f"{BLEND},Status", *rows).faults) == [
        (2, "70"),
        (3, "Cancelled"),
    ]

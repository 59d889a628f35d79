"""Operational Vessel Data, by fuel type and by delivery note, with its columns for the corrections."""

from datetime import date

import pytest

from tests.operation.log.reading import Read
from tonmile.operation.inputs import BunkerNote
from tonmile.operation.rules.reported import reported

TANKER = {"is_tanker": True}
NOTES = {
    "bunkers": [
        BunkerNote(date=date(2026, 1, 1), note_number=number, fuel=fuel, mass_t=900)
        for number, fuel in (("A", "lfo"), ("B", "diesel"))
    ]
}


def ovd(*reports, **shared):
    """Each report has its columns by name, and lies a day after the one before unless it says otherwise."""
    rows = [
        {"Date_UTC": f"2026-03-{day}", "Time_UTC": "12:00", "Time_Since_Previous_Report": 24, "Distance": 300}
        | shared
        | each
        for day, each in enumerate(reports or [{}], 13)
    ]
    headers = list(dict.fromkeys(key for row in rows for key in row))
    return "\n".join((",".join(headers), *(",".join(str(row.get(key, "")) for key in headers) for row in rows)))


def test_each_type_and_consumer():
    types = {"HFO": 1, "LFO": 2, "MGO": 3, "MDO": 4, "LPGP": 5, "LPGB": 6, "LNG": 7, "M": 8, "E": 9}
    cells = {
        f"{by}_Consumption_{fuel}": mass for fuel, mass in types.items() for by in ("ME", "AE", "Boiler", "Inert_gas")
    }
    totals = reported(Read(ovd(cells)).periods)
    fuels = {"hfo": 1, "lfo": 2, "diesel": 7, "propane": 5, "butane": 6, "lng": 7, "methanol": 8, "ethanol": 9}
    assert totals.fuel_t == {fuel: 4 * mass for fuel, mass in fuels.items()}
    assert totals.fuel_by_consumer_t == dict.fromkeys(("main_engines", "auxiliary_engines", "boilers", "others"), 45)


def test_another_fuel_is_named_by_its_own_column_or_asked_about():
    assert Read(ovd(ME_Consumption_O=20, ME_Consumption_O_type="Ethane")).burnt == [{"ethane": 20}]
    for cells in ({}, {"ME_Consumption_O_type": "HVO"}):
        assert Read(ovd(cells, ME_Consumption_O=20), fuel="hfo").codes == ["which_fuel"]


def test_every_further_note_and_consumer_is_fuel_that_was_burnt():
    consumers = ("ME", "AE", "Boiler", "IGG", "GCU", "DPP", "Incinerator")
    cells = {f"{by}_Consumption{slot}": 1 for by in consumers for slot in ("", "_BDN_2", "_BDN_3", "_BDN_4")}
    assert Read(ovd(cells), fuel="hfo").burnt == [{"hfo": 28}]


def test_each_note_gives_its_fuel_and_is_kept():
    text = ovd(
        ME_Consumption=20, ME_Fuel_BDN="A", ME_Consumption_BDN_2=3, ME_Fuel_BDN_2="B", AE_Consumption=2, AE_Fuel_BDN="a"
    )
    read = Read(text, ship=NOTES)
    assert read.burnt == [{"lfo": 22, "diesel": 3}]
    assert [(each.note_number, each.consumed_t) for each in read.periods[0].by_note][:2] == [("A", 20), ("B", 3)]


def test_a_note_that_is_missing_is_asked_about_by_its_number():
    text = ovd(ME_Consumption=20, ME_Fuel_BDN="C")
    assert "The delivery note “C” is not among the bunker notes." in Read(text, ship=NOTES).said
    assert Read(text, ship=NOTES, values={"C": "hfo"}).burnt == [{"hfo": 20}]


@pytest.mark.parametrize(("by_type", "faults"), [(20, []), (12, ["2"]), (25, ["2"])])
def test_fuel_by_type_and_by_note_must_agree_and_counts_once(by_type, faults):
    read = Read(ovd(ME_Consumption_LFO=by_type, ME_Consumption=20, ME_Fuel_BDN="A", ME_1_Consumption=20), ship=NOTES)
    assert list(read.faults) == faults
    assert faults or read.burnt == [{"lfo": 20}]


def test_columns_that_are_no_fuel_raise_no_question():
    names = """DP_Consumption_MGO ME_Projected_Consumption ME_1_Current_Consumption ME_Cylinder_Oil_Consumption
    Fresh_Water_Consumption_Drinking ME_Emissions_CO2_BDN_2 Distance_To_Go Distance_Through_Water Draft_Ballast_Actual
    Deadweight_Carried Sludge_ROB Reefer_20_Frozen ME_1_SFOC Time_Elapsed_Anchoring HFO_HS_ROB ME_1_Running_Hours"""
    assert Read(ovd(dict.fromkeys(names.split(), 7), ME_Consumption_HFO=20, No_Of_Tugs=2)).totals == (300, {"hfo": 20})


@pytest.mark.parametrize(
    "cells",
    [
        {"Boiler_Consumption_HFO": 8, "Cargo_heating_Consumption_HFO": 5, "DPP_Cargo_Pump_Consumption_MDO": 2},
        {"Boiler_Consumption": 3, "Boiler_Consumption_BDN_2": 5, "Cargo_Heating_Consumption_BDN": 5}
        | {
            "DPP_Consumption": 2,
            "DPP_Fuel_BDN": "B",
            "DPP_Cargo_Pump_Consumption_BDN": 2,
            "DPP_Cargo_Pump_Fuel_BDN": "B",
        },
    ],
)
def test_heating_is_a_part_of_the_boilers_fuel_and_cargo_pumps_count_once(cells):
    (found,) = Read(ovd(cells), fuel="hfo", ship=TANKER | NOTES).periods
    figures = {each.fuel: (each.consumed_t, each.boiler_t, each.pump_engines_t) for each in found.fuels}
    assert figures == {"hfo": (8, 5, None), "diesel": (2, None, 2)}


def test_electricity_for_cargo_brings_its_sfc_and_its_fuel():
    reports = {"Reefer_Work": 1000, "Reefer_SFOC": 200}, {"Reefer_Work": 3000, "Reefer_SFOC": 220}
    text = ovd(*reports, ME_Consumption_HFO=20, AE_Consumption_MGO=3, Reefer_Fuel_Type="MGO")
    read = Read(text)
    assert [each.reefer_kwh for each in read.periods] == [1000, 3000]
    assert read.intake.generators == {"generator_fuel": "diesel", "generator_sfc_g_kwh": 215}
    assert Read(text, ship={"generator_fuel": "hfo", "has_generator_sfc": True}).intake.generators == {}


@pytest.mark.parametrize(("has_class", "kinds"), [(True, ["ice", None]), (False, [None, None])])
def test_only_a_report_wholly_in_ice_comes_out(has_class, kinds):
    text = ovd({"Time_Elapsed_Ice": 24}, {"Time_Elapsed_Ice": 6}, ME_Consumption_HFO=20)
    read = Read(text, ship={"has_ice_class": has_class})
    assert ([each.kind for each in read.periods], "time in ice" in read.said) == (kinds, True)


@pytest.mark.parametrize(
    ("begin", "end"), [("BOSP", "EOSP"), ("FAOP", "EndOfSeaPassage"), ("Begin of sea passage", "End of sea passage")]
)
def test_under_way_runs_from_the_begin_of_a_passage_to_its_end(begin, end):
    events = ("Noon", end, "Arrival", "Departure", begin, "Begin canal passage", "Noon")
    read = Read(ovd(*({"Event": each} for each in events), ME_Consumption_HFO=20, Time_Elapsed_Sailing=24))
    assert [each.hours_under_way for each in read.periods] == [24, 24, 0, 0, 0, 24, 24]
    assert reported(read.periods).fuel_not_under_way_t == 60

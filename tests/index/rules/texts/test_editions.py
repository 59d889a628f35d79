"""The paragraph that each kind of step cites, and what each edition lacks."""

from importlib import import_module

import pytest

from tests.ships import (
    BOILER,
    GAS_MODE,
    GENERATOR,
    HULL,
    LOAD_LINES,
    LOADS,
    MODEL_AND_TRIAL,
    MOTOR,
    PLAIN_INDEX,
    RELIQUEFACTION,
    TRIAL,
    codes,
    electric,
    exactly,
    notice,
    problem,
    run,
    sfc_curve,
    speed_curve,
    steam,
    step,
    tank,
)
from tonmile.working.formula import Formula

EEDI = {"index": "eedi"}
ICE = {**HULL, "ice_class": "IA"}
VOLUME = {"cargo_volume_m3": 200_000}
CURVE = {"sfc_g_kwh": None, "sfc_curve": sfc_curve((25, 180), (100, 170))}
LIMITED = {"limited_mcr_kw": 8000}
SPEEDS = {"speed": speed_curve((5000, 12), (12_000, 15))}
GEAR = {"cranes": [{"swl_t": 40, "reach_m": 25}], "side_loaders_t": 50, "ramps_t": 50}
ME = "main_engines.0"
GIVEN_P_AE = {"auxiliary_power": {"method": "given", "power_kw": 600}}
TABLE = {"auxiliary_power": {"method": "table", "loads": LOADS}, "generator_efficiency": 0.95}
COOLED = {"ship_type": "lng_carrier", "ship": VOLUME, "boil_off": {"reliquefaction": RELIQUEFACTION}}
DERIVED = {"displacement_t": 95_000, "lightweight_t": 15_000, "waterline_length_m": 200, "stem_to_rudder_m": 190}

# The changes to the plain ship, and the steps that cite each paragraph.
FROM_EEDI_GUIDELINES = [
    (EEDI, {"2.1": f"attained transport_work e_me e_ae {ME}.co2", "2.2.1": f"{ME}.c_f", "2.2.2": "p_p v_ref"}),
    ({}, {"2.2.3.1": "capacity", "2.2.5.1": f"mcr p_me {ME}.power", "2.2.7.1": f"{ME}.sfc", "2.2.8.5": "f_j"}),
    ({}, {"2.2.9.1": "f_w", "2.2.11.4": "f_i", "2.2.12": "f_c", "2.2.14": "f_l", "2.2.19": "f_m"}),
    ({"ship_type": "cruise"}, {"2.2.3.2": "capacity"}),
    ({"ship_type": "container"}, {"2.2.3.3": "capacity"}),
    (GENERATOR, {"2.2.5.2": "p_pto p_sg p_me"}),
    ({"propulsion_limit_kw": 9000}, {"2.2.5.2": "p_me"}),
    ({"propulsion_limit_kw": 9000, **MOTOR}, {"2.2.5.3": "p_me p_pti p_pti_shaft p_p", "2.2.5.6.1": "p_installed"}),
    ({**EEDI, **GIVEN_P_AE}, {"2.2.5.7": "p_ae"}),
    ({**EEDI, **TABLE}, {"2.2.5.7": "p_ae", "App. 2, 4.1": "group_n.load", "App. 2, 4.15": "group_a.load"}),
    (TABLE, {"App. 2, 4.16": "p_load"}),
    (electric(), {"2.2.5.1": "p_me propulsion_motors.0.efficiency", "2.2.5.6.4": "mpp", "2.2.6": "p_p"}),
    (electric("cruise"), {"App. 3": "mpp p_me", "2.2.5.3": "p_pti p_p"}),
    (steam(), {"2.2.5.1": f"{ME}.power", "2.2.7.2": f"{ME}.sfc"}),
    (steam(engine={"sfc_g_kwh": None, "boiler": BOILER}), {"2.2.7.2": f"{ME}.sfc_test {ME}.sfc"}),
    (steam(auxiliary_power={"method": "given", "power_kw": 0}), {"2.2.5.6.5": "p_ae"}),
    (COOLED, {"2.2.5.6.3": "cop_cooling cop_reliquefy p_reliquefy p_ae", "2.2.5.6.1": "without_boil_off.p_ae"}),
    ({"dwt": None, "ship": DERIVED}, {"2.2.4": "deadweight", "2.2.13": "lpp"}),
    ({"dwt": None, "ship": {"load_lines": LOAD_LINES}}, {"2.2.15": "deadweight draught"}),
    ({"given": {"f_w": 0.8}}, {"2.2.9.2.1": "f_w_at_sea", "2.2.9.2": "attained_weather"}),
    (
        {**EEDI, "ship_type": "container", "standard_f_w": True},
        {"2.2.9.2.2": "f_w_at_sea", "2.2.3.3": "estimated_index"},
    ),
    ({**EEDI, "speed": MODEL_AND_TRIAL}, {"2.2.2": "trial_ratio v_ref"}),
    ({"engine": CURVE, "auxiliary": {"mcr_kw": 600}}, {"2.2.7.1": f"{ME}.load {ME}.sfc co2_ae"}),
    ({**EEDI, **SPEEDS}, {"2.2.2": "v_ref"}),
    (
        {"engine": {"gas_mode": GAS_MODE}, "fuel_tanks": [tank("lng", 100), tank("hfo", 900)]},
        {"2.2.1": f"f_dfgas gas_share fuel_tanks.0.energy {ME}.gas.co2 {ME}.co2"},
    ),
    ({"ship": ICE}, {"2.2.8.1": "f_j0 f_j_min f_j_greater f_j_ice", "2.2.8": "f_j", "2.2.19": "f_m"}),
    ({"ship": ICE}, {"2.2.11.1": "f_i_ice f_i_cb", "2.2.11": "f_i"}),
    ({"ship": {**ICE, "open_water_power_kw": 9000}}, {"2.2.8.1": "f_j_ice p_p_open_water"}),
    ({"ship_type": "tanker", "ship": {"shuttle_tanker": True}}, {"2.2.8.2": "f_j_shuttle"}),
    ({"ship_type": "roro_cargo", **EEDI}, {"2.2.8.3": "fn_l f_j_roro"}),
    ({"ship_type": "general_cargo", "ship": HULL}, {"2.2.8.4": "c_b fn_volume f_j_general_cargo"}),
    (
        {"ship": {"enhancement_t": 90, "csr": True, "lightweight_t": 9000}},
        {"2.2.11.2": "f_i_vse", "2.2.11.3": "f_i_csr"},
    ),
    ({"ship_type": "tanker", "ship": {**VOLUME, "chemical_tanker": True}}, {"2.2.12.1": "f_c", "2.2.12": "r"}),
    ({"ship_type": "gas_carrier", "ship": {**VOLUME, "carries_lng": True}}, {"2.2.12.2": "f_c"}),
    ({"ship_type": "roro_passenger", "dwt": 5000}, {"2.2.12.3": "f_c"}),
    ({"ship": VOLUME}, {"2.2.12.4": "f_c"}),
    ({"ship_type": "general_cargo", "cargo_gear": GEAR}, {"2.2.14": "f_cranes f_side_loaders f_ramps f_l"}),
]
FROM_EEXI_GUIDELINES = [
    (MOTOR, {"2.1": "attained transport_work e_me e_ae e_pti"}),
    ({"engine": {**LIMITED, **CURVE}}, {"2.2.1": f"{ME}.power", "2.2.4": f"{ME}.load {ME}.sfc"}),
    ({"engine": {**LIMITED, **CURVE}, **GENERATOR}, {"2.2.1": f"{ME}.power", "2.2.4": f"{ME}.load"}),
    ({"auxiliary_power": {"method": "monitored", "power_kw": 600}}, {"2.2.2.3": "p_ae"}),
    ({"ship_type": "cruise", "auxiliary_power": {"method": "approximate"}}, {"2.2.2.3": "p_ae"}),
    ({"ship_type": "roro_passenger", "auxiliary_power": {"method": "approximate"}}, {"2.2.2.3": "p_ae"}),
    (GIVEN_P_AE, {"2.2.2.2": "p_ae"}),
    (TABLE, {"2.2.2.2": "p_ae"}),
    (electric(motor={"limited_output_kw": 8000}), {"2.2.1": "p_me"}),
    (steam(engine=LIMITED, boil_off={"excess_power_kw": 500}), {"2.2.1": f"{ME}.power p_me_net"}),
    ({"speed": MODEL_AND_TRIAL}, {"2.2.3.1": "v_ref"}),
    (SPEEDS, {"2.2.3.2": "v_ref"}),
    ({"speed": TRIAL}, {"2.2.3.3": "v_ref"}),
    ({"speed": {**TRIAL, "method": "design_draught_trial", "deadweight_t": 70_000}}, {"2.2.3.4": "k v_ref"}),
    ({"speed": {"method": "statistical"}}, {"2.2.3.5": "v_avg m_v mcr_avg v_ref"}),
    ({"auxiliary_engines": []}, {"2.2.4": "auxiliary_engines.sfc", "2.2.5": "auxiliary_engines.c_f"}),
    ({"ship_type": "roro_cargo", "speed": TRIAL}, {"2.2.6": "unlimited.p_p fn_l f_j_roro"}),
    ({"ship_type": "vehicle_carrier", "dwt": 5000}, {"2.2.7": "f_c"}),
]


@pytest.mark.parametrize(
    ("text", "changes", "paragraphs"),
    [
        *(("MEPC.364(79)", *row) for row in FROM_EEDI_GUIDELINES),
        *(("MEPC.333(76)", *row) for row in FROM_EEXI_GUIDELINES),
    ],
)
def test_citations(text, changes, paragraphs):
    result = run(**changes)
    expected = {name: f"{text} {paragraph}" for paragraph, names in paragraphs.items() for name in names.split()}
    assert {name: step(result, name).citation for name in expected} == expected


def under(guidelines, **changes):
    return {**changes, **EEDI, "guidelines": guidelines}


OF_2012, OF_2014, OF_2018, OF_2022 = "MEPC.224(64)", "MEPC.245(66)", "MEPC.308(73)", "MEPC.364(79)"


@pytest.mark.parametrize(("changes", "paragraphs"), [row for row in FROM_EEDI_GUIDELINES if "2.2.15" not in row[1]])
def test_2018_keeps_the_numbers_and_the_figures_of_2022(changes, paragraphs):
    old, new = (run(**under(text, **changes)) for text in (OF_2018, OF_2022))
    expected = {name: f"{OF_2018} {paragraph}" for paragraph, names in paragraphs.items() for name in names.split()}
    expected["f_m"] = f"{OF_2018} 2.1"
    assert {name: step(old, name).citation for name in expected} == expected
    assert not any(OF_2022 in each.citation for each in old.steps)
    assert old.attained == exactly(new.attained * new.values["f_m"])


@pytest.mark.parametrize(
    ("changes", "amended", "original"),
    [
        ({}, {"2.5.6.1": "p_ae"}, {"2": "attained f_l f_m", "2.1": f"{ME}.c_f", "2.2": "v_ref", "2.3.1": "capacity"}),
        ({"engine": {"mcr_kw": 9000}}, {"2.5.6.2": "p_ae"}, {"2.5.1": "p_me", "2.7": f"{ME}.sfc", "2.8": "f_j"}),
        (GENERATOR, {"2.5.2": "p_pto p_sg p_me"}, {"2.9.1": "f_w", "2.11.4": "f_i", "2.12": "f_c"}),
        (MOTOR, {"2.5.3": "p_pti p_pti_shaft p_p"}, {}),
        (TABLE, {}, {"2.5.6": "p_ae", "App. 2, 4.16": "p_load"}),
    ],
)
def test_2012_cites_the_amendment_only_for_what_it_replaced(changes, amended, original):
    result = run(**under(OF_2012, **changes))
    for text, paragraphs in ((OF_2012, amended), ("MEPC.212(63)", original)):
        expected = {name: f"{text} {paragraph}" for paragraph, names in paragraphs.items() for name in names.split()}
        assert {name: step(result, name).citation for name in expected} == expected
    assert result.attained == run(**EEDI, **changes).attained
    assert "reading_edition_2012" in codes(result)


@pytest.mark.parametrize(
    ("edition", "changes", "field", "later"),
    [
        (OF_2018, {"dwt": None, "ship": {"load_lines": LOAD_LINES}}, "ship.load_lines", OF_2022),
        (OF_2018, {"engine": {"fuel": "ethane"}}, f"{ME}.fuel", OF_2022),
        (OF_2014, {"ship": ICE}, "ship.ice_class", OF_2018),
        (OF_2014, {"engine": {"fuel": "ethane"}}, f"{ME}.fuel", OF_2022),
        (OF_2012, electric(), "propulsion", OF_2014),
        (OF_2012, electric("cruise"), "propulsion", OF_2014),
        (OF_2012, steam(), "propulsion", OF_2014),
        (OF_2012, COOLED, "boil_off", OF_2014),
        (OF_2012, {"ship": ICE}, "ship.ice_class", OF_2018),
        (OF_2012, {"ship": ICE, "given": {"f_j": 0.9}}, "ship.ice_class", OF_2018),
        (OF_2012, {"ship_type": "general_cargo", "cargo_gear": GEAR}, "cargo_gear", OF_2014),
        (OF_2012, {"ship_type": "general_cargo", "given": {"f_l": 1.1}}, "given.f_l", OF_2014),
        (OF_2012, {"engine": {"gas_mode": GAS_MODE}, "given": {"f_dfgas": 0.499}}, "given.f_dfgas", OF_2014),
    ],
)
def test_an_input_that_the_edition_lacks_is_refused_with_one_that_has_it(edition, changes, field, later):
    found = problem(**under(edition, **changes))
    assert (found.code, found.field) == ("not_in_edition", field)
    assert later in found.message
    assert run(**under(later, **changes)).attained > 0


@pytest.mark.parametrize(
    ("edition", "changes", "factor", "later"),
    [
        (OF_2018, {"ship": ICE}, "f_m", OF_2022),
        (OF_2012, {"ship": {"ice_class": "IA"}, "given": {"f_j": 0.9, "f_i": 1.1}}, "f_m", OF_2022),
        (OF_2012, {"ship_type": "roro_cargo", "speed": {"method": "given", "knots": 22}}, "f_j", OF_2014),
        (OF_2012, {"ship_type": "general_cargo", "ship": HULL, "speed": {**TRIAL, "knots": 22}}, "f_j", OF_2014),
        (OF_2012, {"ship_type": "roro_passenger", "dwt": 5000, "given": {"f_j": 0.5}}, "f_c", OF_2014),
        (OF_2012, {"ship": VOLUME}, "f_c", OF_2014),
    ],
)
def test_a_factor_that_the_edition_lacks_is_1_with_a_notice(edition, changes, factor, later):
    result = run(**under(edition, **changes))
    assert result.values[factor] == 1 != run(**under(later, **changes)).values[factor]
    assert later in notice(result, "factor_not_in_edition").message


def test_2012_takes_what_needs_none_of_the_later_rules():
    assert run(**under(OF_2012, ship_type="lng_carrier", boil_off={})).attained == exactly(PLAIN_INDEX)
    assert run(**under(OF_2012, engine={"gas_mode": GAS_MODE}, given={"f_dfgas": 0.5})).attained < PLAIN_INDEX


@pytest.mark.parametrize(
    ("module", "number"),
    [
        *((f"technologies.{module}", 896) for module in ("devices", "wind", "wind_matrices", "wind_tunnel")),
        ("attained.credits", 896),
        ("required.minimum_power", 850),
        ("required.requirement", 795),
    ],
)
def test_each_subject_cites_its_own_circular(module, number):
    members = vars(import_module(f"tonmile.index.rules.{module}")).values()
    members = [each for member in members for each in (member.values() if isinstance(member, dict) else [member])]
    texts = {each.citation.text for each in members if isinstance(each, Formula)}
    assert {text for text in texts if "Circ" in text} == {f"MEPC.1/Circ.{number}"}


def test_an_eexi_cites_its_own_paragraph_for_a_shifted_curve():
    result = run(speed=TRIAL, technologies=[{"kind": "speed_curve", "name": "Duct", "power_reduction_pct": 4}])
    assert step(result, "p_p_equivalent").citation == "MEPC.333(76) 2.2.3.6"


def test_what_an_edition_lacks_is_put_in_its_own_words():
    assert "other ice tables" in problem(**under(OF_2012, ship=ICE)).message
    assert "amendment of 2019" in notice(run(**under(OF_2018, ship=ICE)), "factor_not_in_edition").message


def test_one_limited_motor_of_two_is_enough_to_cite_the_limit():
    motors = [{"rated_output_kw": 10_000, "limited_output_kw": 8000}, {"rated_output_kw": 10_000}]
    assert step(run(**electric(propulsion_motors=motors)), "p_me").citation == "MEPC.333(76) 2.2.1"


@pytest.mark.parametrize(
    ("changes", "paragraphs"),
    [
        ({}, {"2": "attained f_m", "2.1": f"{ME}.c_f", "2.2": "v_ref", "2.3.1": "capacity", "2.7": f"{ME}.sfc"}),
        ({**GENERATOR, "dwt": None, "ship": DERIVED}, {"2.4": "deadweight", "2.5.2": "p_pto", "2.5.6.1": "p_ae"}),
        (COOLED, {"2.5.6": "p_reliquefy"}),
        ({"ship_type": "roro_passenger", "dwt": 5000}, {"2.8.3": "f_j_roro", "2.12.3": "f_c"}),
        ({"ship_type": "general_cargo", "ship": HULL, "cargo_gear": GEAR}, {"2.8.4": "c_b", "2.14": "f_l"}),
        ({"engine": {"gas_mode": GAS_MODE}, "given": {"f_dfgas": 0.3}}, {"2.1": "f_dfgas"}),
    ],
)
def test_2014_has_the_figures_of_2018_under_its_own_numbers(changes, paragraphs):
    result = run(**under(OF_2014, **changes))
    expected = {name: f"{OF_2014} {paragraph}" for paragraph, names in paragraphs.items() for name in names.split()}
    assert {name: step(result, name).citation for name in expected} == expected
    assert result.attained == run(**under(OF_2018, **changes)).attained
    assert "reading_edition_2014" in codes(result)


@pytest.mark.parametrize(("changes", "paragraphs"), FROM_EEXI_GUIDELINES)
def test_the_eexi_of_2022_moves_only_the_statistical_speed(changes, paragraphs):
    result = run(**changes, guidelines="MEPC.350(78)")
    moved = {name: {"2.2.3.5": "2.2.3.6"}.get(old, old) for old, names in paragraphs.items() for name in names.split()}
    assert {name: step(result, name).citation for name in moved} == {
        name: f"MEPC.350(78) {new}" for name, new in moved.items()
    }
    assert result.attained == run(**changes).attained
    assert not any("333(76)" in each.citation for each in result.steps)


@pytest.mark.parametrize(
    ("speed", "v_ref"),
    [
        ({"method": "in_service", "knots": 13, "power_kw": 7000}, 13 * (9 / 7) ** (1 / 3)),
        ({**speed_curve((4500, 10), (18_000, 16.9)), "method": "in_service_curve"}, 13),
    ],
)
def test_a_speed_measured_in_service_needs_the_text_of_2022(speed, v_ref):
    found = step(run(speed=speed, guidelines="MEPC.350(78)"), "v_ref")
    assert (found.value, found.citation) == (exactly(v_ref), "MEPC.350(78) 2.2.3.5")
    assert "MEPC.350(78) has" in problem(speed=speed).message
    assert problem(speed=speed, index="eedi").code == "eexi_only"


def test_the_eexi_of_2021_says_that_it_is_replaced():
    assert notice(run(), "edition_superseded").offers[0].changes == {"guidelines": "MEPC.350(78)"}
    assert [each.code for each in run(guidelines="MEPC.350(78)").notices] == ["reading_edition_eexi_2022"]


@pytest.mark.parametrize(
    ("edition", "dates", "suggested"),
    [
        (OF_2022, {"contract_date": "2015-03-01", "delivery_date": "2017-02-01"}, OF_2014),
        (OF_2022, {"delivery_date": "2021-06-01"}, OF_2018),
        (OF_2012, {"contract_date": "2024-01-10"}, OF_2022),
        (OF_2014, {"contract_date": "2017-03-01", "delivery_date": "2019-06-01"}, None),
        (OF_2018, {"contract_date": "2017-03-01", "delivery_date": "2019-06-01"}, None),
        (OF_2022, {"contract_date": "2021-06-10"}, None),
        (OF_2012, {}, None),
    ],
)
def test_the_dates_may_suggest_another_edition(edition, dates, suggested):
    found = [
        each.offers[0].changes for each in run(**under(edition, ship=dates)).notices if each.code == "edition_by_dates"
    ]
    assert found == ([{"guidelines": suggested}] if suggested else [])


@pytest.mark.parametrize(("edition", "serves"), [(OF_2012, False), (OF_2014, False), (OF_2018, True), (OF_2022, True)])
def test_an_eedi_stands_as_the_eexi_only_from_2018(edition, serves):
    assert ("eedi_serves_as_eexi" in codes(run(**under(edition, phase=1, engine={"mcr_kw": 8000})))) is serves

"""The paragraph that each kind of step cites."""

import pytest

from tests.ships import GAS_MODE, GENERATOR, HULL, MOTOR, TRIAL, run, sfc_curve, speed_curve, step, tank

EEDI = {"index": "eedi"}
ICE = {**HULL, "ice_class": "IA"}
VOLUME = {"cargo_volume_m3": 200_000}
CURVE = {"sfc_g_kwh": None, "sfc_curve": sfc_curve((25, 180), (100, 170))}
LIMITED = {"limited_mcr_kw": 8000}
SPEEDS = {"speed": speed_curve((5000, 12), (12_000, 15))}
GEAR = {"cranes": [{"swl_t": 40, "reach_m": 25}], "side_loaders_t": 50, "ramps_t": 50}
ME = "main_engines.0"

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
    ({"auxiliary_power": {"method": "given", "power_kw": 600}}, {"2.2.5.7": "p_ae"}),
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

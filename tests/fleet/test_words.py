"""A wrong guess is worse than a question."""

import pytest

from tonmile.fleet.keys import FLEET, KEYS
from tonmile.tables.meaning.columns import candidates
from tonmile.tables.meaning.headers import meaning_of


def each_of(table):
    return [(text.strip(), meaning) for meaning, texts in table.items() for text in texts.split(";")]


HEADERS = {
    "name": "Ship; Vessel Name; Ship's name; ShipName; Name of ship; Buque; Nombre del buque",
    "imo_number": "IMO; IMO No.; IMO/LR/IHS No.; LRIMOShipNo; N.º OMI; Número IMO",
    "type": "Type; Vessel type; ShiptypeLevel5; Type of ship; Tipo de buque",
    "deadweight_t": "DWT; Dwt (mt); Summer DWT; Deadweight, t; Deadweight (DWT); TPM; Peso muerto (t)",
    "gross_tonnage": "GT; GrossTonnage; Arqueo (GT); Arqueo bruto",
    "mcr_kw": "MCR; M/E MCR [kW]; Main engine (kW); Total kW; BHP; Installed power; Engine power (HP); SMCR; MW;"
    "TotalKilowattsofMainEngines; TotalHorsepowerofMainEngines; Potencia (CV); Potencia del motor principal;"
    "Total KW Main Eng; Main Propulsion Total Power Output; HP Total Propulsion; powerkwmax;"
    "Engine Derived Total Main Engine Mechanical kW",
    "mcr_each_kw": "MCR per engine; Power per engine; Potencia por motor (kW); kW each",
    "engine_count": "No. of engines; Number of main engines; Engines; Main engine; Motores; N.º de motores",
    "limit_pct": "EPL %; Limited MCR (%)",
    "power_taken_off_kw": "Power reduction (kW)",
    "propulsion": "Propulsion; Power Type; Tipo de propulsión",
    "breadth_m": "Beam Mld (m); Manga de trazado",
    "draught_m": "draught (meters); Calado de verano",
    "design_speed_kn": "design_speed_kn; Speed at 75 % of the unlimited MCR",
    "limited_mcr_kw": "MCR lim; Limited MCR (kW); EPL (kW); Power limit; Potencia limitada",
    "sfc_me_g_kwh": "SFOC; ME SFOC (g/kWh); SFOC at 75% MCR; Consumo específico; sfc_me_g_kwh (g/kWh)",
    "sfc_ae_g_kwh": "AE SFOC; SFC (aux); SFC auxiliares (g/kWh)",
    "fuel": "Fuel; Fuel type; Combustible",
    "ae_fuel": "Aux fuel; Combustible de los auxiliares",
    "p_ae_kw": "PAE; P_AE (kW)",
    "v_ref_kn": "Vref; V_ref (kn); EEXI speed; Velocidad de referencia",
    "trial_speed_kn": "Speed (trial); Sea trial speed, knots; Velocidad de pruebas (nudos)",
    "trial_power_kw": "Trial power (kW); Potencia de pruebas",
    "lpp_m": "LBP; Lpp (m); LengthBetweenPerpendicularsLBP; Eslora entre perpendiculares",
    "displacement_m3": "Displacement (m³); displacement_m3 (m3); Volumen de carena",
    "cargo_volume_m3": "Cargo capacity (cbm); Volumen de carga",
    "ice_class": "Ice class; Clase de hielo",
    "delivery_date": "Delivered; Date of delivery; Fecha de entrega",
    None: "Speed; Service speed (kn); Max speed; Trial speed (ballast); Velocidad; Aux power (kW); Auxiliary power;"
    "Potencia auxiliar; Generators (kW); Design speed (kn); Design speed kn; Engine type; MCR (rpm);"
    "MCR (%); NCR (kW); Bow thruster power; Fuel (t); Fuel consumption; Fuel capacity; LOA;"
    "Net tonnage; Displacement; Displacement (t); Cargo capacity; Cargo capacity (t); TEU; Design draught; Ex name;"
    "Owner name; Company IMO number; Built; Class; DWT ('000); Length; Hull type; EEXI; Required EEDI",
}
TYPES = {
    "bulk_carrier": "bulk.carrier; BULKER; Wood Chips Carrier; Ore Carrier; Bulk Carrier, Self-discharging;"
    "Panamax bulk carrier; Kamsarmax; Granelero; Buque granelero; Cement Carrier; Limestone Carrier;"
    "Aggregates Carrier; Chip Carrier",
    "tanker": "Oil tanker; Chemical/Products Tanker; Crude/Oil Products Tanker; Asphalt/Bitumen Tanker; VLCC;"
    "MR tanker; Petrolero; Buque tanque; Quimiquero; Chemical Bulk Tanker; Chemical & Oil Carrier; Product Carrier;"
    "Chemical Parcel Tanker; Asphalt & Bitumen Carrier; Shuttle Tanker",
    "out_of_scope": "Tug; FSO; FPSO; Trailing Suction Hopper Dredger; Anchor Handling Tug Supply; Platform Supply Ship;"
    "Multi-purpose offshore vessel; Livestock Carrier; Remolcador; Draga de succión",
    "container": "Container Ship (Fully Cellular); Containership; Portacontenedores",
    "general_cargo": "General Cargo Ship; Multi-purpose; MPP; Buque de carga general",
    "gas_carrier": "LPG Tanker; Gas carrier; Liquefied petroleum gas carrier; LPG/Ethylene carrier; Gasero",
    "lng_carrier": "LNG Tanker; LNG carrier; Liquefied natural gas carrier; Metanero; Buque para el transporte de GNL",
    "refrigerated_cargo": "Refrigerated cargo carrier; Refrigerated Cargo Ship; Reefer; Buque frigorífico",
    "combination_carrier": "Bulk/Oil Carrier (OBO); Ore/Oil Carrier; Ore/Bulk/Oil; Buque de carga combinada",
    "vehicle_carrier": "Vehicles Carrier; Pure car carrier; PCTC; Ro-ro cargo ship (vehicle carrier);"
    "Transporte de vehículos",
    "roro_cargo": "Ro-ro ship; RoRo; Ro-Ro Cargo Ship; Buque de carga rodada",
    "roro_passenger": "Ro-pax ship; RoPax ferry; Passenger/Ro-Ro Ship (Vehicles); Buque de pasaje de transbordo rodado;"
    "Pass./Car Ferry; Ro-Ro Freight/Passenger",
    "cruise": "Passenger/Cruise; Cruise ship; Passenger ship (Cruise Passenger ship); Crucero",
    "passenger": "Passenger ship; Buque de pasaje",
    None: "Container/ro-ro cargo ship; LNG/LPG carrier; LPG/Chemical Tanker; Reefer container; Supply tanker;"
    "Cargo; Ferry;"
    "Passenger ferry; Passenger/Cargo Ship; Combination Gas Tanker (LNG/LPG); Offshore tanker; Panamax;"
    "Bulk barge; Gas processing vessel; LNG FSRU; Non-tanker; Other ship types; Tanker total",
}
FUELS = {
    "diesel": "MDO; MGO; LSMGO; Marine gas oil; Diesel/Gas oil; DMA; Diésel; Gasóleo",
    "hfo": "HFO; Heavy fuel oil; IFO 380; Fueloil pesado",
    "lfo": "LFO; Light fuel oil",
    "lng": "LNG; GNL; Gas natural",
    "propane": "LPG (propane); Propano",
    "methanol": "Methanol; Metanol",
    "ethanol": "Ethanol; Etanol",
    "ethane": "Ethane; Etano",
    None: "VLSFO; Fuel oil; LPG; Gas; HFO/MDO; Dual fuel LNG; Biodiesel; Bio diesel; Diesel B30; Methane; Ammonia",
}
ICE_CLASSES = {
    "IA Super": "IA Super; IA Supper; 1A Super; 1AS; ICE-1A*; Ice class IAS",
    "IA": "IA; 1A; ICE-1A; FS Ice Class 1A",
    "IB": "1B",
    "IC": "Clase IC",
    "other": "PC1; PC 7; Arc4",
    "none": "No; None; II; Sin clase",
    None: "Yes; 1D; E3; 1A1; IA or IB",
}
PROPULSIONS = {
    "diesel": "Diesel; Conventional; ME-GI; X-DF; Oil Engine(s), Direct Drive; Motor diésel; Diesel 2-Stroke",
    "diesel_electric": "Diesel-electric; DFDE; TFDE; Oil Engine(s), Electric Drive; Diésel-eléctrica",
    "steam_turbine": "Steam; Steam Turbine(s), Geared Drive; Turbina de vapor",
    "out_of_scope": "Gas turbine; Gas turbine electric; Hybrid Mech./Elec.; Non Propelled",
    None: "Non-conventional; Turbine; Steam turbo-electric; Hybrid; Diesel hybrid",
}


@pytest.mark.parametrize(("header", "key"), each_of(HEADERS))
def test_headers(header, key):
    found = meaning_of(header, FLEET).key
    assert (found if found in KEYS else None) == key


@pytest.mark.parametrize(
    ("key", "text", "value"),
    [
        (key, *pair)
        for key, table in {"type": TYPES, "fuel": FUELS, "ice_class": ICE_CLASSES, "propulsion": PROPULSIONS}.items()
        for pair in each_of(table)
    ],
)
def test_words_in_cells(key, text, value):
    found = candidates(FLEET, key, text)
    assert (found[0] if len(found) == 1 else None) == value

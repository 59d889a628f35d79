"""The headers of Operational Vessel Data, version 3.13, as a third party lists them."""

import re
from collections.abc import Sequence

from tonmile.operation.log.columns.headers import Said
from tonmile.operation.log.columns.kinds import NAMES_FUEL, NAMES_NOTE, STOCK, UNNAMED_FUEL
from tonmile.operation.log.fuel_names import GRADES

# OVD reports a consumer's fuel in any of these ways.
BY_TYPE, BY_NOTE, BY_UNIT = "type", "note", "unit"

_PLAIN = {
    "imo": "imo_number",
    "date_utc": "date",
    "time_utc": "time",
    "event": "event",
    "time_since_previous_report": "hours",
    "time_elapsed_sailing": "hours_under_way",
    "time_elapsed_ice": "hours_in_ice",
    "distance": "distance_nm",
    "voyage_from": "from_port",
    "voyage_to": "to_port",
    "voyage_number": "voyage",
    "cargo_mt": "cargo_t",
    "cargo_total_teu": "teu",
    "passengers": "passengers",
    "shore_side_electricity_reception": "shore_power_kwh",
    "reefer_work": "reefer_kwh",
    "cargo_cooling_work": "cooling_kwh",
    "discharge_pump_work": "discharge_kwh",
}
_CONSUMERS = {
    "me": "main_engines",
    "ae": "auxiliary_engines",
    "boiler": "boilers",
    "cargo_heating": "heating",
    "dpp_cargo_pump": "pumps",
    **dict.fromkeys(("inert_gas", "igg", "gcu", "incinerator"), "others"),
    "dpp": "pump_engines",
}
_TYPES = {"lpgp": "propane", "lpgb": "butane", "m": "methanol", "e": "ethanol"}
_OTHER = "Other fuel"
_BY = f"(?P<by>{'|'.join(sorted(_CONSUMERS, key=len, reverse=True))})"
_TYPE = "(?P<type>hfo|lfo|mgo|mdo|lpgp|lpgb|lng|m|e|o|methanol|ethanol)"
_SLOT = "(?:_(?P<slot>[0-9]))?"
_LOADS = {"reefer": "reefer_kwh", "cargo_cooling": "cooling_kwh", "discharge_pump": "discharge_kwh"}
_SET_ASIDE = {
    "part": r"dp_(consumption|fuel)_.*|(hfo|mdo_mgo)_[a-z]+_rob(_2020)?",
    "no_effect": r"\w+_current_consumption|rob_fuel_bdn(_[0-9])?|o_rob(_type)?|(date|time)_local|time_elapsed_\w+"
    r"|\w*speed\w*|duration_\w+|(period_event|voyage)_type|event_id|cargo_(m3|ceu|total_full_teu)",
    "other_distance": r"distance_\w+",
}


def _name(header: str) -> str:
    return re.sub(r"[ _]+", "_", header.strip().lower())


def is_ovd(headers: Sequence[str]) -> bool:
    names = [header.strip().lower() for header in headers]
    return {"date_utc", "time_utc"} <= set(names) or any("_consumption_bdn" in each for each in names)


def ovd_said(header: str) -> Said | None:
    """Gives None for a header that OVD does not settle."""
    name = _name(header)
    if name in _PLAIN:
        return Said(_PLAIN[name], rank=3)
    if found := re.fullmatch(f"({'|'.join(_LOADS)})_(sfoc|fuel_type|fuel_bdn)", name):
        key, account = "cargo_sfc" if found[2] == "sfoc" else "cargo_fuel", BY_NOTE * (found[2] == "fuel_bdn")
        return Said(key, slot=_LOADS[found[1]], account=account)
    if aside := next((key for key, names in _SET_ASIDE.items() if re.fullmatch(names, name)), None):
        return Said(aside)
    return _of_stock(name) or _of_consumption(name)


def _of_stock(name: str) -> Said | None:
    if name == "rob_fuel_total" or re.fullmatch(f"bdn{_SLOT}_rob", name):
        return Said(STOCK, is_total=name == "rob_fuel_total")
    found = re.fullmatch(f"{_TYPE}_rob", name)
    return found and Said(STOCK, grade=_TYPES.get(found["type"], found["type"]))


def _of_consumption(name: str) -> Said | None:
    if found := re.fullmatch(f"{_BY}_consumption_{_TYPE}(?P<names>_type)?", name):
        consumer, grade = _CONSUMERS[found["by"]], _TYPES.get(found["type"], found["type"])
        said = Said(UNNAMED_FUEL, grade=_OTHER, consumer=consumer, account=BY_TYPE, slot=f"{found['by']} o")
        if grade == "o":
            return said._replace(key=NAMES_FUEL) if found["names"] else said
        return said._replace(key=GRADES[grade], grade=grade, slot=f"{found['by']} {grade}")
    if found := re.fullmatch(f"{_BY}_(?:consumption(?:_bdn)?|(?P<names>fuel_bdn)){_SLOT}", name):
        key, slot = NAMES_NOTE if found["names"] else UNNAMED_FUEL, f"{found['by']} {found['slot'] or 1}"
        return Said(key, consumer=_CONSUMERS[found["by"]], account=BY_NOTE, slot=slot)
    if found := re.fullmatch(f"{_BY}_([0-9])_consumption", name):
        return Said(UNNAMED_FUEL, consumer=_CONSUMERS[found["by"]], account=BY_UNIT, slot=f"{found['by']} 1")
    return None

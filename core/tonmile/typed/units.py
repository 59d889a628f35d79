"""The ways people write a unit, each with its factor to the unit of the field."""

from functools import cache, lru_cache
from itertools import product

from tonmile.typed.words import plain

_METRIC_HORSEPOWER, _IMPERIAL_HORSEPOWER = 0.73549875, 0.74569987


def _same(*spellings: str) -> dict[str, float]:
    return dict.fromkeys(spellings, 1.0)


# "hp" and "bhp" are absent on purpose: engine makers use them for the metric and for the imperial horsepower.
SPELLINGS = {
    "kW": {
        **_same("kw", "kilowatt", "kilowatts", "kilovatios", "kwe"),
        "k w": 1.0,
        "m w": 1000.0,
        "mw": 1000.0,
        "w": 0.001,
        "ps": _METRIC_HORSEPOWER,
        "cv": _METRIC_HORSEPOWER,
    },
    "t": {
        **_same("t", "mt", "tm", "tn", "ton", "tons", "tonne", "tonnes", "toneladas", "dwt", "tdw", "tpm"),
        "kg": 0.001,
    },
    "nm": {**_same("nm", "nmi", "n m", "miles", "nautical miles", "millas", "millas nauticas", "mn"), "km": 1 / 1.852},
    "GT": _same("gt", "ab", "t"),
    "kn": _same("kn", "kt", "kts", "knot", "knots", "nudo", "nudos"),
    "m": {**_same("m", "metres", "meters", "metros"), "mm": 0.001, "ft": 0.3048},
    "m³": _same("m3", "cbm", "cu m"),
    "kg/m³": {**_same("kg m3"), "t m3": 1000.0},
    "g/kWh": {
        **_same("g kwh", "gr kwh", "g kw h", "g k wh", "gr kw h", "g kw hr", "gr kw hr", "g kwhr"),
        "kg kwh": 1000.0,
    },
    "kJ/kg": {**_same("kj kg"), "mj kg": 1000.0},
    "kJ/kWh": {**_same("kj kwh"), "mj kwh": 1000.0},
    "%/d": _same("%", "% d", "% day", "% dia"),
    "d": _same("d", "day", "days", "dias"),
    "h": _same("hr", "hrs", "hours", "horas"),
    "kWh": {"mwh": 1000.0},
    "°": _same("deg", "degrees", "grados"),
    "N": {**_same("newton", "newtons"), "kn": 1000.0},
    "": {"%": 0.01},
}
_PER_HORSEPOWER = product(("g ", "gr ", "kg ", "lb "), ("hp", "bhp", "shp", "ps", "cv"), ("h", " h", "hr", " hr"))
_UNCONVERTED = {
    "kW": "hp, bhp, shp, horsepower, kva, gw",
    "t": "lt",
    "kn": "kn, km h, mph, m s",
    "m": "feet",
    "m³": "ft3, l, litres, liters, litros, ltr, bbl",
    "g/kWh": ", ".join(("kj kwh", "mj kwh", *map("".join, _PER_HORSEPOWER))),
    "%": "%",
    "rpm": "rpm, r min, 1 min, min 1, r p m",
    "kWh": "kwh, mwh",
    "kg/h": "kg h, kg hr, t h, t d, t day, mt d, mt day, l h",
}


@lru_cache(maxsize=256)
def unit_factor(written: str, unit: str) -> float | None:
    """None if what is written is no unit of this kind."""
    if written == unit:
        return 1.0
    key = plain(written)
    return 1.0 if key and key == plain(unit) else SPELLINGS.get(unit, {}).get(key)


def header_factor(written: str, unit: str) -> float | None:
    """For a whole column, where the horsepower that is taken can be shown and changed."""
    if not written:
        return 1.0
    return _IMPERIAL_HORSEPOWER if unit == "kW" and is_horsepower(written) else unit_factor(written, unit)


def is_horsepower(written: str) -> bool:
    return plain(written) in ("hp", "bhp", "shp", "horsepower")


@cache
def header_units() -> dict[str, str]:
    """Each spelling that a header may end in, with the field's unit of the same kind. Not all can be converted."""
    found = {
        spelling: unit
        for unit in ("nm", "kW", "t", "kn", "m", "m³", "g/kWh", "°", "N")
        for spelling in (plain(unit), *SPELLINGS[unit])
        if spelling not in ("", "dwt", "tdw", "tpm")
    }
    return found | {spelling: unit for unit, spellings in _UNCONVERTED.items() for spelling in spellings.split(", ")}

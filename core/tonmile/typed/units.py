"""The ways people write a unit, each with its factor to the unit of the field."""

from functools import cache, lru_cache
from itertools import product

from tonmile.typed.words import plain

_METRIC_HORSEPOWER, _IMPERIAL_HORSEPOWER = 0.73549875, 0.74569987


def _same(*spellings: str) -> dict[str, float]:
    return dict.fromkeys(spellings, 1.0)


def _per_hour_of(*horsepowers: str, masses: tuple[str, ...] = ("g ", "gr ")) -> list[str]:
    return list(map("".join, product(masses, horsepowers, ("h", " h", "hr", " hr"))))


_KNOTS, _METRES_A_SECOND = ("kn", "kt", "kts", "knot", "knots", "nudo", "nudos"), ("m s", "m sec", "m seg")
_PER_SOME_HORSEPOWER = _per_hour_of("hp", "bhp", "shp")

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
    "kn": {**_same(*_KNOTS), **dict.fromkeys(_METRES_A_SECOND, 3600 / 1852), "km h": 1 / 1.852},
    "m/s": {**_same(*_METRES_A_SECOND), **dict.fromkeys(_KNOTS, 1852 / 3600), "km h": 1 / 3.6},
    "kg/h": {**_same("kg h", "kg hr"), "t h": 1000.0, "g s": 3.6},
    "hPa": {**_same("hpa", "mbar", "mb"), "kpa": 10.0, "bar": 1000.0, "mmhg": 1.333224, "mm hg": 1.333224},
    "°C": _same("deg c", "degc"),
    "s": _same("sec", "seg"),
    "rpm": _same("r min", "rev min", "1 min", "min 1", "r p m"),
    "m": {**_same("m", "metres", "meters", "metros"), "mm": 0.001, "ft": 0.3048},
    "m³": _same("m3", "cbm", "cu m"),
    "kg/m³": {**_same("kg m3"), "t m3": 1000.0},
    "g/kWh": {
        **_same("g kwh", "gr kwh", "g kw h", "g k wh", "gr kw h", "g kw hr", "gr kw hr", "g kwhr"),
        "kg kwh": 1000.0,
        **dict.fromkeys(_per_hour_of("ps", "cv"), 1 / _METRIC_HORSEPOWER),
        "g imperial hph": 1 / _IMPERIAL_HORSEPOWER,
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
_UNCONVERTED = {
    "kW": "hp, bhp, shp, horsepower, kva, gw",
    "t": "lt",
    "kn": "kn, mph",
    "m": "feet",
    "m³": "ft3, l, litres, liters, litros, ltr, bbl",
    "g/kWh": ", ".join(
        (
            "kj kwh",
            "mj kwh",
            *_PER_SOME_HORSEPOWER,
            *_per_hour_of("hp", "bhp", "shp", "ps", "cv", masses=("kg ", "lb ")),
        )
    ),
    "%": "%",
    "kWh": "kwh, mwh",
    "kg/h": "t d, t day, mt d, mt day, l h",
    "hPa": "mpa, kg cm2, mmaq, psi",
    "°C": "deg f",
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


def is_per_horsepower(written: str) -> bool:
    """Whether it is a consumption for a horsepower that may be metric or imperial."""
    return plain(written) in _PER_SOME_HORSEPOWER


@cache
def header_units() -> dict[str, str]:
    """Each spelling that a header may end in, with the field's unit of the same kind. Not all can be converted."""
    found = {
        spelling: unit
        for unit in ("nm", "kW", "t", "kn", "m", "m³", "g/kWh", "°", "N", "kg/h", "hPa", "°C", "kg/m³", "rpm")
        for spelling in (plain(unit), *SPELLINGS[unit])
        if spelling not in ("", "dwt", "tdw", "tpm", "c", "mb")
    }
    return found | {spelling: unit for unit, spellings in _UNCONVERTED.items() for spelling in spellings.split(", ")}

"""The ways people write a unit, each with its factor to the unit of the field."""

from functools import lru_cache

from tonmile.exchange.words import plain

_METRIC_HORSEPOWER = 0.73549875


def _same(*spellings: str) -> dict[str, float]:
    return dict.fromkeys(spellings, 1.0)


# "hp" and "bhp" are absent on purpose: engine makers use them for the metric and for the imperial horsepower.
SPELLINGS = {
    "kW": {
        **_same("kw", "kilowatt", "kilowatts", "kilovatios", "kwe"),
        "mw": 1000.0,
        "w": 0.001,
        "ps": _METRIC_HORSEPOWER,
        "cv": _METRIC_HORSEPOWER,
    },
    "t": _same("t", "mt", "tm", "tn", "ton", "tons", "tonne", "tonnes", "toneladas", "dwt", "tdw", "tpm"),
    "GT": _same("gt", "ab", "t"),
    "kn": _same("kn", "kt", "kts", "knot", "knots", "nudo", "nudos"),
    "m": {**_same("m", "metres", "meters", "metros"), "mm": 0.001, "ft": 0.3048},
    "m³": _same("m3", "cbm", "cu m"),
    "kg/m³": {**_same("kg m3"), "t m3": 1000.0},
    "g/kWh": {**_same("g kwh", "gr kwh", "g kw h"), "kg kwh": 1000.0},
    "kJ/kg": {**_same("kj kg"), "mj kg": 1000.0},
    "kJ/kWh": {**_same("kj kwh"), "mj kwh": 1000.0},
    "%/d": _same("%", "% d", "% day", "% dia"),
    "d": _same("d", "day", "days", "dias"),
    "°": _same("deg", "degrees", "grados"),
    "": {"%": 0.01},
}


@lru_cache(maxsize=256)
def unit_factor(written: str, unit: str) -> float | None:
    """None if what is written is no unit of this kind."""
    if written == unit:
        return 1.0
    key = plain(written)
    return 1.0 if key and key == plain(unit) else SPELLINGS.get(unit, {}).get(key)

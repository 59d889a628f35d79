"""What a column's header means, in English, in Spanish, and as the registers spell it."""

import re
from collections.abc import Iterator
from functools import cache, lru_cache
from typing import NamedTuple

from tonmile.exchange.units import unit_factor
from tonmile.exchange.words import plain
from tonmile.fleet.keys import KEYS
from tonmile.working.language import LANGUAGES, language
from tonmile.working.messages import _

# Which horsepower a list means is not knowable, so the factor is shown and can be changed.
HORSEPOWER = dict.fromkeys(("hp", "bhp", "shp", "horsepower"), 0.74569987)
# Columns that are recognised only so that they are not taken for another, each with the reason.
SET_ASIDE = {
    "service_speed": _("a service speed at an unknown power cannot serve as V_ref"),
    "auxiliary_rating": _("the installed auxiliary power is not P_AE"),
    "engine_count": _("the power column must hold the total of all engines"),
}

_MAIN = (
    "(main engines?|m ?e|main|motor(es)? principal(es)?|principal(es)?|m ?p|engines?|motor(es)?|propulsion|propulsora)"
)
_AUXILIARY = "(aux(iliary)?( engines?)?|auxiliaries|a ?e|(motor(es)? )?auxiliar(es)?|m ?a|generators?)"
_SFC = "(sfo?c|specific fuel( oil)? consumption|consumo especifico( combustible)?)"
_TRIAL = "((sea )?trials?|pruebas?( mar)?)"
_NUMBER = "(n ?o|n|nr|num|number|numero)"
_INSTALLED = "(installed|instalada|rated|nominal)"
_POWER = "(power|potencia|mcr|smcr|output)"
_SPEED = "(speed|velocidad)"
_FUEL = "(fuel( type)?|type fuel|(tipo )?combustible)"
_DEADWEIGHT = "(dwt|dw|tpm|dead ?weight( tonnage)?|peso muerto|porte( bruto)?)"


def _pair(one: str, other: str) -> str:
    return f"{one} {other}|{other} {one}"


_PATTERNS = {
    "name": "((ship|vessel) ?(s )?)?name|name (ship|vessel)|ship|vessel|nombre( buque| barco)?|buque|barco|nave",
    "imo_number": f"({_NUMBER} )?(lr ?)?(imo|omi)( ?ship)?( ?{_NUMBER})?|lr ?no|imo lr ihs no",
    "type": "((ship|vessel|imo ship) ?)?type( level ?[0-9])?|type (ship|vessel)|tipo( buque| barco| nave)?",
    "deadweight_t": f"(summer |scantling )?{_DEADWEIGHT}( summer| verano)?",
    "gross_tonnage": "gt|grt|gross( tonnage| tons)?|arqueo( bruto)?|ab|trb|tonelaje bruto",
    "lightweight_t": "lwt|ldt|light ?(weight|ship)( weight)?|light displacement( tonnage)?|(peso|desplazamiento) rosca",
    "lpp_m": "l ?pp|lbp|length (bp|between perpendiculars)( lbp)?|eslora (pp|entre perpendiculares)",
    "breadth_m": "(moulded |molded )?(breadth|beam)( moulded| molded)?|manga( trazado)?",
    "draught_m": "(summer |scantling )?(draught|draft)|calado( verano)?",
    "displacement_m3": "displacement volume|volumetric displacement|desplazamiento volumetrico|volumen carena",
    "cargo_volume_m3": "cargo volume|cubic capacity|volumen carga",
    "ice_class": "ice( class)?|clase hielo|hielo",
    "contract_date": "(building )?contract( date)?|date contract|(fecha )?contrato",
    "keel_date": "keel( laid| laying)?( date)?|date keel( laid)?|(fecha )?(puesta |colocacion )?quilla",
    "delivery_date": "deliver(y|ed)( date)?|date delivery|(fecha )?entrega",
    "phase": "(eedi )?phase|fase( eedi)?",
    "propulsion": "propulsion( type| system)?|(tipo|sistema) propulsion",
    "limited_mcr_kw": f"{_pair(_POWER, '(lim|limit|limited|limitada|limitado|limite)')}|epl|shapoli|mcrlim",
    "mcr_kw": f"{_pair(_POWER, _MAIN)}|{_pair(_POWER, _INSTALLED)}|{_INSTALLED} {_MAIN} {_POWER}|{_POWER}( {_POWER})?",
    "ae_fuel": _pair(_FUEL, _AUXILIARY),
    "fuel": f"{_FUEL}|{_pair(_FUEL, _MAIN)}",
    "sfc_ae_g_kwh": f"({_pair(_SFC, _AUXILIARY)})( 50 %( mcr| load)?)?",
    "sfc_me_g_kwh": f"({_SFC}|{_pair(_SFC, _MAIN)})( 75 %( mcr| load)?)?",
    "p_ae_kw": "p ?ae",
    "v_ref_kn": f"v ?ref|{_pair(_SPEED, '(reference|referencia|ref|eedi|eexi)')}",
    "trial_speed_kn": _pair(_SPEED, _TRIAL),
    "trial_power_kw": _pair(_POWER, _TRIAL),
    "trial_deadweight_t": _pair(_DEADWEIGHT, _TRIAL),
    "service_speed": f"{_SPEED}|{_pair(_SPEED, '(service|servicio|design|max|maxima|cruising)')}",
    "auxiliary_rating": _pair(_POWER, _AUXILIARY),
    "engine_count": f"{_NUMBER} {_MAIN}",
}
# Headers that say what they hold only together with their unit.
_BY_UNIT = {
    "mcr_kw": f"{_MAIN}?",
    "displacement_m3": "displacement|desplazamiento",
    "cargo_volume_m3": "cargo capacity|capacidad carga",
}
_FILLERS = {"of", "the", "in", "at", "de", "del", "la", "las", "los", "en", "total", "totales"}
_POWER_UNIT = "([kmg] ?w|kilowatts|kilovatios|[bs]?hp|horsepower|ps|cv|kva)"
# Of a kind that a header may name, whether or not it can be converted.
_UNIT = re.compile(
    rf"((gr?|kg|m?t|lb|[km]j) (kw ?h|[bs]?hp ?h|ps ?h|cv ?h|h|d|day)|[km]wh|{_POWER_UNIT}"
    r"|kn|kts?|knots|nudos|km h|mph|m s|m3|cbm|ft3|m|ft|feet|mm|t|mt|lt|kg|tonnes|tons|toneladas|%)"
)


class Meaning(NamedTuple):
    """`unit` is as the header names it. An `exact` header is the key itself."""

    key: str | None
    unit: str = ""
    exact: bool = False


@cache
def _labels() -> dict[str, str]:
    """The form's own labels, apart from "Auxiliary power", which in a register is what is installed."""
    labels = {plain(language(code).text(spec.label)): key for key, spec in KEYS.items() for code in LANGUAGES}
    return {label: key for label, key in labels.items() if key != "p_ae_kw"}


@lru_cache(maxsize=2048)
def meaning_of(header: str) -> Meaning:
    header = header[:120]
    if (exact := plain(header).replace(" ", "_")) in KEYS:
        # A register's "Displacement (t)" stands beside the deadweight, and must not replace it.
        if exact == "displacement_t" and "_" not in header:
            return Meaning(None)
        return Meaning(exact, exact=True)
    bracketed = [plain(each) for each in re.findall(r"[(\[]([^)\]]*)", header)]
    outside = re.sub(r"[(\[][^)\]]*[)\]]?", " ", header)
    in_brackets = next(filter(_UNIT.fullmatch, bracketed), "")
    remarks = " ".join(each for each in bracketed if not _UNIT.fullmatch(each))
    for name, written in _names_and_units(outside):
        unit = in_brackets or written
        # Brackets may change the meaning, as in "Speed (trial)", or only repeat it, as in "Arqueo (GT)".
        key = _key(f"{name} {remarks}", unit) or (_key(name) if _key(remarks) == _key(name) else None)
        if key and _can_be_in(key, unit):
            return Meaning(key, unit)
    return Meaning(None, in_brackets or next((unit for _name, unit in _names_and_units(outside) if unit), ""))


def _names_and_units(text: str) -> Iterator[tuple[str, str]]:
    """The ways to divide a header."""
    # Registers run their words together, as in TotalKilowattsofMainEngines.
    spaced = re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z])|(?<=[a-z]{4})(?=of[A-Z]|[A-Z]{2})", " ", text)
    for words in dict.fromkeys((plain(text), plain(spaced))):
        yield words, ""
        if unit := re.search(rf"\b{_UNIT.pattern}$| (%)$", words) or re.search(rf"\b{_POWER_UNIT}\b", words):
            yield words[: unit.start()] + words[unit.end() :], unit[0].strip()


def _key(text: str, unit: str = "") -> str | None:
    text = " ".join(text.split())
    if text.replace(" ", "_") in KEYS:
        return text.replace(" ", "_")
    words = " ".join(word for word in text.split() if word not in _FILLERS)
    by_unit = {key: pattern for key, pattern in _BY_UNIT.items() if unit and factor_of(unit, KEYS[key].unit)}
    matching = (key for key, pattern in (*_PATTERNS.items(), *by_unit.items()) if re.fullmatch(pattern, words))
    return _labels().get(text) or next(matching, None)


def _can_be_in(key: str, unit: str) -> bool:
    """Neither "Fuel (t)" nor "MCR (%)" is the column that its name suggests."""
    if not unit or key not in KEYS:
        return True
    return KEYS[key].kind == "number" and (unit != "%" or not KEYS[key].unit)


def factor_of(written: str, unit: str) -> float | None:
    """None if what is written is no unit of this kind."""
    if not written:
        return 1.0
    return HORSEPOWER[plain(written)] if unit == "kW" and plain(written) in HORSEPOWER else unit_factor(written, unit)

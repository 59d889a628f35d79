"""What a column's header means, in English, in Spanish, and as the registers spell it."""

import re
from functools import cache, lru_cache
from typing import NamedTuple

from tonmile.exchange.units import unit_factor
from tonmile.exchange.words import plain
from tonmile.fleet.keys import KEYS
from tonmile.working.language import DECIMAL_MARKS, language

# Which horsepower a list means is not knowable, so the reading is shown and can be changed.
HORSEPOWER = dict.fromkeys(("hp", "bhp", "shp", "horsepower"), 0.74569987)
SERVICE_SPEED = "service_speed"

_MAIN = (
    "(main engines?|m ?e|main|motor(es)? principal(es)?|principal(es)?|m ?p|engines?|motor(es)?|propulsion|propulsora)"
)
_AUXILIARY = "(aux(iliary)?( engines?)?|auxiliaries|a ?e|(motor(es)? )?auxiliar(es)?|m ?a|generators?)"
_SFC = "(sfo?c|specific fuel( oil)? consumption|consumo especifico( combustible)?)"
_TRIAL = "((sea )?trials?|pruebas?( mar)?)"
_NUMBER = "(no|n|nr|num|number|numero)"
_INSTALLED = "(installed|instalada|rated|nominal)"
_POWER = "(power|potencia|mcr|smcr|output)"
_SPEED = "(speed|velocidad)"
_FUEL = "(fuel( type)?|type fuel|(tipo )?combustible)"
_DEADWEIGHT = "(dwt|dw|tpm|dead ?weight( tonnage)?|peso muerto|porte( bruto)?)"


def _pair(one: str, other: str) -> str:
    return f"{one} {other}|{other} {one}"


_PATTERNS = {
    "name": "((ship|vessel) ?(s )?)?name|name (ship|vessel)|ship|vessel|nombre( buque| barco)?|buque|barco|nave",
    "imo_number": f"({_NUMBER} )?(lr ?)?(imo|omi)( ship)?( ?{_NUMBER})?|lr ?no|imo lr ihs no",
    "type": "((ship|vessel|imo ship) ?)?type( level ?[0-9])?|type (ship|vessel)|tipo( buque| barco| nave)?",
    "deadweight_t": f"(summer |scantling )?{_DEADWEIGHT}( summer| verano)?",
    "gross_tonnage": "gt|grt|gross( tonnage| tons)?|arqueo( bruto)?|ab|trb|tonelaje bruto",
    "lightweight_t": "lwt|ldt|light ?(weight|ship)( weight)?|light displacement( tonnage)?|(peso|desplazamiento) rosca",
    "lpp_m": "l ?pp|lbp|length (bp|between perpendiculars)( lbp)?|eslora (pp|entre perpendiculares)",
    "breadth_m": "(moulded |molded )?(breadth|beam)( moulded| molded)?|manga( trazado)?",
    "draught_m": "(summer |scantling )?(draught|draft)|calado( verano)?",
    "displacement_m3": "displacement volume|volumetric displacement|desplazamiento volumetrico|volumen carena",
    "cargo_volume_m3": "cargo (volume|capacity)|cubic capacity|(volumen|capacidad) carga",
    "ice_class": "ice( class)?|clase hielo|hielo",
    "contract_date": "(building )?contract( date)?|date contract|(fecha )?contrato",
    "keel_date": "keel( laid| laying)?( date)?|date keel( laid)?|(fecha )?(puesta |colocacion )?quilla",
    "delivery_date": "deliver(y|ed)( date)?|date delivery|(fecha )?entrega",
    "phase": "(eedi )?phase|fase( eedi)?",
    "propulsion": "propulsion( type| system)?|(tipo|sistema) propulsion",
    "limited_mcr_kw": f"{_pair(_POWER, '(lim|limit|limited|limitada|limitado|limite)')}|epl|shapoli|mcrlim",
    "mcr_kw": f"{_pair(_POWER, _MAIN)}|{_pair(_POWER, _INSTALLED)}|{_POWER}( {_POWER})?|{_MAIN}",
    "ae_fuel": _pair(_FUEL, _AUXILIARY),
    "fuel": f"{_FUEL}|{_pair(_FUEL, _MAIN)}",
    "sfc_ae_g_kwh": _pair(_SFC, _AUXILIARY),
    "sfc_me_g_kwh": f"{_SFC}|{_pair(_SFC, _MAIN)}",
    "p_ae_kw": "p ?ae",
    "v_ref_kn": f"v ?ref|{_pair(_SPEED, '(reference|referencia|ref|eedi|eexi)')}",
    "trial_speed_kn": _pair(_SPEED, _TRIAL),
    "trial_power_kw": _pair(_POWER, _TRIAL),
    "trial_deadweight_t": _pair(_DEADWEIGHT, _TRIAL),
    SERVICE_SPEED: f"{_SPEED}|{_pair(_SPEED, '(service|servicio|design|max|maxima|cruising)')}",
}
_FILLERS = {"of", "the", "in", "at", "de", "del", "la", "las", "los", "en", "total", "totales"}
# Of a kind that a header may name, whether or not it can be converted.
_UNIT = re.compile(
    r"([kmg] ?w|kilowatts|kilovatios|[bs]?hp|horsepower|ps|cv|kva|g kw ?h|g b?hp ?h|kg kwh"
    r"|kn|kts?|knots|nudos|km h|mph|m s|m3|cbm|ft3|m|ft|feet|mm|t|mt|lt|kg|tonnes|tons|toneladas|%)"
)


class Meaning(NamedTuple):
    """`unit` is as the header names it. An `exact` header is the key itself."""

    key: str | None
    unit: str = ""
    exact: bool = False


@cache
def _labels() -> dict[str, str]:
    return {plain(language(code).text(spec.label)): key for key, spec in KEYS.items() for code in DECIMAL_MARKS}


@lru_cache(maxsize=2048)
def meaning_of(header: str) -> Meaning:
    header = header[:120]
    if (exact := plain(header).replace(" ", "_")) in KEYS:
        return Meaning(exact, exact=True)
    bracketed = [plain(each) for each in re.findall(r"[(\[]([^)\]]*)", header)]
    outside = re.sub(r"[(\[][^)\]]*[)\]]?", " ", header)
    units = [each for each in bracketed if _UNIT.fullmatch(each)]
    remarks = " ".join(each for each in bracketed if each not in units)
    # Registers run their words together, as in TotalKilowattsofMainEngines.
    spaced = re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z])|(?<=[a-z]{4})(?=of[A-Z]|[A-Z]{2})", " ", outside)
    for text in dict.fromkeys((plain(outside), plain(spaced))):
        written = re.search(rf"(?:^| ){_UNIT.pattern}$", text) or re.search(r"\b(kilowatts|horsepower|kw|b?hp)\b", text)
        options = [(text, "")] + ([(text[: written.start()] + text[written.end() :], written[1])] if written else [])
        for name, unit in options:
            # Brackets may change the meaning, as in "Speed (trial)", or only repeat it, as in "Arqueo (GT)".
            key = _key(f"{name} {remarks}") or (_key(name) if _key(remarks) == _key(name) else None)
            if key and not (
                name.strip() in ("engine", "motor", "main engine", "main engines", "motor principal", "me")
                and not (unit or units)
            ):
                return Meaning(key, unit or next(iter(units), ""))
    only_unit = plain(header)
    return (
        Meaning("mcr_kw", only_unit)
        if only_unit in ("kw", "mw", "total kw", *HORSEPOWER) and " " not in only_unit
        else Meaning(None)
    )


def _key(text: str) -> str | None:
    text = " ".join(text.split())
    words = " ".join(word for word in text.split() if word not in _FILLERS)
    return _labels().get(text) or next(
        (key for key, pattern in _PATTERNS.items() if re.fullmatch(pattern, words)), None
    )


def factor_of(written: str, unit: str) -> float | None:
    """None if what is written is no unit of this kind."""
    if not written:
        return 1.0
    return HORSEPOWER[plain(written)] if unit == "kW" and plain(written) in HORSEPOWER else unit_factor(written, unit)

"""Ship types, fuels, ice classes and the like, as lists spell them."""

import re
from functools import cache

from tonmile.exchange.words import plain
from tonmile.fleet.keys import KEYS
from tonmile.working.language import LANGUAGES, language

_RO_RO = "(ro ?ro|roll on roll off|(transbordo|carga) rodad[oa])"
_PASSENGERS = "(passengers?|pax|pasaje(ros)?)"
# Each match is taken out of the text before the next is tried, so a narrow name hides the wide ones inside it.
_TYPES = (
    ("combination_carrier", r"\b(obo|combination|combinad[oa]s?|(ore )?(bulk|ore) (ore )?oil|oil (bulk|ore))\b"),
    ("lng_carrier", r"\b((gas|gasero|tanque|tanker) )?(lng|gnl|metanero|natural gas|gas natural)( (gas|tanker))*\b"),
    ("gas_carrier", r"\b((tanque|tanker) )?(lpg|glp|gas|gasero|ethylene|butanero|vlgc)( (gas|tanker))*\b"),
    ("cruise", rf"({_PASSENGERS} (ship |de |dedicado a )?)?\b(cruise|cruceros?)\b( {_PASSENGERS})?"),
    (
        "vehicle_carrier",
        rf"({_RO_RO} (cargo )?(ship )?)?\b(vehicles? carrier|car( truck)? carrier|pct?c|"
        r"vehiculos|car and truck)\b",
    ),
    (
        "roro_passenger",
        rf"\b(ro ?pax|{_RO_RO} (de )?{_PASSENGERS}|{_PASSENGERS} (de )?{_RO_RO})\b( (cargo|ship|ferry|vehicles|rail))*",
    ),
    ("roro_cargo", rf"\b{_RO_RO}\b( cargo)?"),
    ("refrigerated_cargo", r"\b(reefer|refrigerated|refrigerada|frigorifico)\b( cargo)?"),
    ("container", r"\b(containers?(ship)?|porta ?contenedor(es)?)\b"),
    ("tanker", r"\b(tanker|tanque|petrolero|quimiquero|[vu]lcc|suezmax|aframax)\b"),
    (
        "bulk_carrier",
        r"\b(bulk(er|carrier)?|granelero|mineralero|(ore|wood ?chips?) carrier|vloc|capesize"
        r"|(kamsar|supra|ultra|newcastle)max)\b",
    ),
    ("general_cargo", r"\b(general cargo|carga general|multi ?purpose|mpp|multiproposito)\b"),
    ("passenger", rf"\b{_PASSENGERS}\b"),
)
_FUELS = (
    ("lfo", r"\b(lfo|light fuel( oil)?|fuel ?oil ligero)\b"),
    ("hfo", r"\b(hfo|hsfo|ifo( ?[0-9]+)?|heavy( fuel)?( oil)?|fuel ?oil pesado)\b"),
    ("diesel", r"\b((ls)?mgo|mdo|dm[abxz]|do|diesel(oil)?|gas ?oil|gasoleo)\b"),
    ("lng", r"\b(lng|gnl|natural gas|gas natural)\b"),
    ("propane", r"\bpropan[eo]\b"),
    ("butane", r"\bbutan[eo]\b"),
    ("methanol", r"\b(meth?anol|meoh)\b"),
    ("ethanol", r"\beth?anol\b"),
    ("ethane", r"\beth?an[eo]\b"),
)
_NO = r"^(no|n|none|not|false|falso|0|ninguna?)$"
_ICE = "^(fs |ice |class |clase |ice class |fsicr )*"
_PATTERNS = {
    "type": _TYPES,
    "fuel": _FUELS,
    "ae_fuel": _FUELS,
    "propulsion": (
        ("diesel_electric", r"\b((diesel|oil engines?( s)?) )?(electric[oa]?|dfde|tfde)\b( motors?)?"),
        ("steam_turbine", r"\b(steam( turbines?)?|(turbinas? (de |a )?)?vapor)\b"),
        ("diesel", r"\b(diesel|conventional|convencional|direct[oa]?|me ?g[ia]|x ?df|oil engines?|motor)\b"),
    ),
    "ice_class": (
        ("IA Super", rf"{_ICE}[i1] ?a ?(s|supp?er)$"),
        ("IA", rf"{_ICE}[i1] ?a$"),
        ("IB", rf"{_ICE}[i1] ?b$"),
        ("IC", rf"{_ICE}[i1] ?c$"),
        ("other", r"^(pc|polar class|arc) ?[1-9]$"),
        ("", rf"{_NO}|{_ICE}(ii|iii)$|^(no ice class|sin clase)$"),
    ),
    "phase": tuple((str(n), rf"^(phase |fase )?{n}$") for n in range(4)),
}
# Words that may stand beside a name. Any other may change its meaning, as in "tanker barge" or "bio diesel".
_BESIDE_A_FUEL = "marine|marino|oil|fuel|gas|ls|low|sulphur|sulfur|iso|8217|cst|180|380|lpg|glp"
_HARMLESS = {
    "type": "ships?|vessels?|carriers?|buques?|barcos?|de|del|para|y|and|transporte|carga|dry|pure|fully|cellular"
    "|crude|crudo|oil|products?|productos|chemicals?|quimicos|shuttle|asphalt|bitumen|liquefied|licuado|petroleum"
    "|self|discharging|unloading|geared|gearless|open|hatch|feeder|handy(size|max)?|(post|neo)?panamax|post|neo"
    "|mr[12]?|lr[12]|very|ultra|large",
    "fuel": _BESIDE_A_FUEL,
    "ae_fuel": _BESIDE_A_FUEL,
    "propulsion": "propulsion|drive|geared|mechanical|mecanic[oa]|engines?|s|dual|tri|fuel|slow|speed|[24]|stroke",
}
_FLAGS = (("true", r"^(yes|y|si|s|true|verdadero|x|1)$"), ("", _NO))


@cache
def _own_names(key: str) -> dict[str, str]:
    return {
        plain(name): value
        for value, choice in KEYS[key].choices.items()
        for name in (value, *(language(code).text(choice.label) for code in LANGUAGES))
    }


def candidates(key: str, text: str) -> list[str]:
    """The values that the text can mean. An empty value means that the ship has no such thing."""
    # ICE-1A* is one society's name for IA Super.
    words = plain(text[:200].replace("A*", "A Super") if key == "ice_class" else text[:200])
    if words in _own_names(key):
        return [_own_names(key)[words]]
    found = []
    for value, pattern in _PATTERNS.get(key, _FLAGS):
        words, count = re.subn(pattern, "|", words)
        found += [value] if count else []
    others = re.findall(r"[^ |]+", words)
    harmless = all(re.fullmatch(_HARMLESS.get(key, ""), word) for word in others)
    return found if harmless or len(found) > 1 else []

"""Seeded ships with small engines, and the page's way of applying advice to one."""

import copy
import json
import random
import re
from html import unescape

from tests.page import parts_of
from tests.ships import GAS_MODE, auxiliary_engine, build, electric, main_engine, sfc_curve, speed_curve, steam, tank
from tonmile.bridge.parts import result_of
from tonmile.case.parts import assess_case
from tonmile.index.advice.ways import Ways
from tonmile.index.inputs.calculation import Calculation
from tonmile.index.inputs.papers import Papers
from tonmile.reports.panels.ways_to_comply import sections
from tonmile.schema.survey import survey
from tonmile.typed.drafts import as_typed, form_values
from tonmile.working.language import language

EN, ES = language("en"), language("es")
KINDS = ("plain", "engines", "generator", "shaft motor", "dual fuel", "ro-ro", "general cargo", "motors", "turbine")
_HULL = {"lpp_m": 110, "breadth_m": 18, "draught_m": 6.5, "displacement_m3": 9000}


def _machinery(kind, pick):
    def engine(mcr, **more):
        curve = sfc_curve(*((load, pick.randint(160, 200)) for load in (pick.choice((5, 25)), 40, 55, 70, 100)))
        by_curve = {"sfc_g_kwh": None, "sfc_curve": curve} if pick.random() < 0.4 else {}
        return main_engine(mcr_kw=mcr, **by_curve, **more)

    mcr = pick.randint(1500, 2400)
    ship = {"ship_type": "tanker", "dwt": 6000, "main_engines": [engine(mcr)]}
    generator = {"shaft_generators": [{"rated_output_kw": pick.randint(20, 300)}]}
    if kind == "engines":
        ship["main_engines"] = [engine(mcr // 4, count=2), engine(mcr // 3 + 0.5), engine(pick.randint(150, 400))]
    elif kind == "generator":
        ship |= generator
    elif kind == "shaft motor":
        ship |= {"shaft_motors": [{"rated_consumption_kw": 200, "efficiency": 0.9}], "generator_efficiency": 0.95}
    elif kind == "dual fuel":
        # f_DFgas crosses 0.5 at some limit: downwards with gas auxiliaries, upwards with a gas main engine.
        if pick.random() < 0.5:
            ship["auxiliary_engines"], gas = [auxiliary_engine(gas_mode=GAS_MODE)], pick.uniform(28, 60)
        else:
            ship["main_engines"], gas = [engine(mcr, gas_mode=GAS_MODE)], pick.uniform(680, 780)
        ship["fuel_tanks"] = [tank("lng", round(gas, 1)), tank("diesel", 1000)]
    elif kind == "ro-ro":
        ship |= {"ship_type": "roro_cargo", "ship": {**_HULL, "breadth_m": 14}, **pick.choice(({}, generator))}
    elif kind == "general cargo":
        ship |= {"ship_type": "general_cargo", "ship": _HULL}
    elif kind == "motors":
        ship = electric(pick.choice(("lng_carrier", "cruise")), motor={"rated_output_kw": mcr // 2}, dwt=12_000)
    elif kind == "turbine":
        ship = steam(engine={"mcr_kw": mcr}, dwt=12_000, **pick.choice(({}, generator)))
    return ship


def _speed(pick, power, knots):
    method = pick.choice(("given", "trial", "curve", "curve"))
    if method == "curve":
        shares = pick.choice(((0.05, 0.2, 0.5, 0.8, 1.4), (0.55, 0.7, 0.9, 1.4), (0.97, 1.02)))
        wobble = 0.02 * (len(shares) > 2)
        return speed_curve(
            *((round(power * n), round(knots * n**0.3 * (1 + pick.uniform(-wobble, wobble)), 3)) for n in shares)
        )
    return {"method": method, "knots": knots, **({"power_kw": round(power)} if method == "trial" else {})}


def random_ship(seed):
    """An approved f_c puts it between a little under and far over its requirement. One in four is limited."""
    pick, kind = random.Random(seed), KINDS[seed % len(KINDS)]
    knots = round(pick.uniform(17, 22) if kind in ("ro-ro", "general cargo") else pick.uniform(11, 15), 2)
    case = build(**_machinery(kind, pick), speed={"method": "trial", "knots": knots, "power_kw": 1500})
    if pick.random() < 0.3:
        case["auxiliary_power"] = {"method": "given", "power_kw": pick.randint(100, 500)}
    if limited := pick.random() < 0.25:
        row = (case.get("main_engines") or case["propulsion_motors"])[0]
        if pick.random() < 0.3:
            case["propulsion_limit_kw"] = 1300
        elif kind == "motors":
            row["limited_output_kw"] = round(0.8 * row["rated_output_kw"])
        else:
            row["limited_mcr_kw"] = round(0.7 * row["mcr_kw"])
    case["speed"] = _speed(pick, assess_case(case).evaluation.attained.p_p, knots)
    if kind == "ro-ro" and limited:
        case["speed"]["design_knots"] = knots + 1
    result = assess_case(case)
    excess = pick.choice((0.97, 1.01, 1.04, 1.08, 1.15, 1.3, 1.6, 2.5))
    return {**case, "given": {"f_c": round(max(result.attained / result.required / excess, 0.1), 4)}}


def applied(case, changes, lang=EN):
    """The result after the form has taken these changes as typed text, and has left out what no longer applies."""
    values = copy.deepcopy(form_values(case, lang))
    for path, value in changes.items():
        node, key = _place(values, path)
        node[key] = "" if value is None else as_typed(value, lang)
    for each in survey(values, Calculation, Papers):
        if not each.applies:
            node, key = _place(values, each.path)
            node.pop(key, None)
    return result_of(parts_of(values))


def _place(node, path):
    *parents, last = path.split(".")
    for key in parents:
        if isinstance(node, list) and int(key) == len(node):
            node.append({})
        node = node[int(key)] if isinstance(node, list) else node.setdefault(key, {})
    return node, last


def panel(case, margin=0, lang=EN):
    result = assess_case(case)
    return "".join(make() for make in sections(Ways(result, margin), lang)) if result.evaluation else ""


def buttons(markup):
    """The changes behind each Apply button."""
    return [json.loads(unescape(found)) for found in re.findall('data-changes="([^"]*)"', markup)]


def words(markup):
    return " ".join(unescape(re.sub("<[^>]*>", " ", re.sub("</?(sub|var|i)>", "", markup))).split())

"""A fleet's row as the form's values, even one with an error, so that it can be completed there."""

from collections.abc import Iterator, Mapping
from functools import reduce
from typing import Any, NamedTuple

from tonmile.fleet.cases import as_data, case_of
from tonmile.fleet.keys import KEYS, OTHER_KEYS, OUTSIDE, fields_of
from tonmile.fleet.powers import LIMITS, TOTAL_OF
from tonmile.fleet.results import Fleet
from tonmile.fleet.ship_list import Listed, Row, ShipList
from tonmile.fleet.yearly_columns import yearly_values
from tonmile.index.advice.ties import speed_tie
from tonmile.schema.changes import Changes
from tonmile.schema.editions import NEWEST
from tonmile.schema.model import as_record
from tonmile.tables.meaning.vocabulary import meanings_of
from tonmile.tables.sheets.sheet import cell_text
from tonmile.typed.drafts import as_typed, form_values

# Without these the power that a speed belongs to is not known.
_OF_THE_POWER = {"", "propulsion", "mcr_kw", "mcr_each_kw", "engine_count", "motor_efficiency", *LIMITS}
# All that is kept of a row whose cells may have shifted.
_UNREAD = {"type", "name"}
_SPEEDS = ("v_ref_kn", "trial_speed_kn", "trial_power_kw")


class Opened(NamedTuple):
    """`stated` has the paths of the values that the list gives, and of none that Tonmile supplies."""

    values: dict[str, Any]
    stated: list[str]


def opened(fleet: Fleet, listed: Listed) -> Opened:
    row, language = _with_marks(fleet.table, listed), fleet.language
    data = case_of(row, fleet.index, as_data, [], [])
    data["guidelines"] = NEWEST[fleet.index]
    others = dict(zip(OTHER_KEYS, row.others, strict=True))
    (data.get("main_engines") or data["propulsion_motors"])[0]["count"] = others["engine_count"]
    data["ship"] = {key: str(value) if key.endswith("_date") else value for key, value in data["ship"].items()}
    if others["v_ref_kn"]:
        data["speed"] |= {path.removeprefix("speed."): power for path, power in _tie(fleet, listed.row).items()}
    values = form_values(data, language)
    stated = [*(f"ship.{key}" for key in data["ship"]), *_stated(data, others), *_no_limit(fleet.table, listed, data)]
    if listed.approved:
        values["approved"] = {index: as_typed(figure, language) for index, figure in listed.approved.items()}
    for path, value in yearly_values(fleet.table.yearly, listed.cells) if row.ship.keys() != _UNREAD else ():
        *holders, key = path.split(".")
        reduce(lambda node, name: node.setdefault(name, {}), holders, values)[key] = as_typed(value, language)
        stated.append(path)
    return Opened(values, [*stated, *(f"approved.{index}" for index in listed.approved)])


def _with_marks(table: ShipList, listed: Listed) -> Row:
    """A cell that could not be read goes in with a question mark, which stops the result until it is mended.

    Where the engines are counted, the powers become each engine's.
    """
    row = listed.row
    faulty = {key for key, _problem in row.trouble.problems} if row.trouble else set()
    if "" in faulty:
        # The cells may have shifted.
        return Row(row.number, {"type": None, "name": row.ship.get("name")}, (None,) * len(OTHER_KEYS), None)
    ship, others = dict(row.ship), dict(zip(OTHER_KEYS, row.others, strict=True))

    def marked(key: str) -> str | None:
        text = cell_text(listed.cells[table.used[key].place]) if key in table.used else ""
        return f"{text[:50]} ?" if text else None

    for key in table.used:
        if (key in faulty and KEYS[key].kind not in ("text", "flag") and marked(key)) or others.get(key) == OUTSIDE:
            (ship if key in ship else others)[TOTAL_OF.get(key, key)] = marked(key)
    if ship["type"] == OUTSIDE or "type" in faulty:
        ship["type"] = None
    if others["mcr_kw"] is None and faulty:
        others["mcr_kw"] = marked("mcr_each_kw")
    # A limit may be a share of the power, or a part taken off it, so it was not read if the power was not.
    if not isinstance(others["mcr_kw"], float) and not others["limited_mcr_kw"]:
        limits = (key for key, each in table.used.items() if key in LIMITS and each.value(listed.cells[each.place]))
        others["limited_mcr_kw"] = next(map(marked, limits), None)
    count = others["engine_count"]
    for key in ("mcr_kw", "limited_mcr_kw") if isinstance(count, int) else ():
        others[key] = others[key] / count if isinstance(others[key], float) else others[key]
    return Row(row.number, ship, tuple(others.values()), None)


def _tie(fleet: Fleet, row: Row) -> Changes:
    """As the form would tie the speed, so that a later limit cannot take it along."""
    if row.trouble and any(key in _OF_THE_POWER for key, _problem in row.trouble.problems):
        return {}
    if fleet.result(row._replace(trouble=None)).attained is None:
        return {}
    return speed_tie(case_of(row, fleet.index, as_record, [], []))


def _stated(data: Mapping[str, Any], others: Mapping[str, Any]) -> Iterator[str]:
    filled = [key for key, value in others.items() if value is not None]
    if "propulsion_motors" in data and "sfc_me_g_kwh" in filled:
        # The main engines' figures stand for the generating sets.
        in_place = {"fuel": "ae_fuel", "sfc_me_g_kwh": "sfc_ae_g_kwh"}
        filled = [in_place.get(key, key) for key in filled if key not in in_place.values()]
    wholes = {
        "speed": data["speed"]["method"] != "statistical" and any(key in filled for key in _SPEEDS),
        "auxiliary_power": data.get("auxiliary_power", {}).get("method") == "given",
    }
    yield from (name for name, is_stated in wholes.items() if is_stated)
    paths = (path for key in filled for path in fields_of(key) if not wholes.get(path.partition(".")[0]))
    yield from (path for path in paths if path != "speed.method" and _has_value(data, path))


def _no_limit(table: ShipList, listed: Listed, data: Mapping[str, Any]) -> list[str]:
    """A word such as "none" says that she has no limit, whereas an empty cell says nothing."""
    texts = (cell_text(listed.cells[each.place]) for key, each in table.used.items() if key in LIMITS)
    if not any(meanings_of("flag", text) == ("false",) for text in texts):
        return []
    return [
        path for path in fields_of("limited_mcr_kw") if path.partition(".")[0] in data and not _has_value(data, path)
    ]


def _has_value(data: Any, path: str) -> bool:
    for key in path.split("."):
        data = (data[int(key)] if key.isdecimal() else data.get(key)) if data else None
    return data is not None and not isinstance(data, list)

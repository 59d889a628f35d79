"""A fleet's row in the form, even one with an error, so that it can be completed there."""

from typing import Any

from tonmile.fleet.cases import as_data, case_of
from tonmile.fleet.keys import KEYS, OTHER_KEYS, OUTSIDE
from tonmile.fleet.powers import LIMITS, TOTAL_OF
from tonmile.fleet.ship_list import Row, ShipList
from tonmile.typed.drafts import form_values
from tonmile.working.language import Language


def row_values(table: ShipList, row: Row, language: Language) -> dict[str, Any]:
    """A cell that could not be read goes in with a question mark, which stops the result until it is mended."""
    faulty = {key for key, _problem in row.trouble.problems} if row.trouble else set()
    ship, others = dict(row.ship), dict(zip(OTHER_KEYS, row.others, strict=True))
    if "" in faulty:
        # The cells may have shifted.
        ship, others = {"type": None, "name": ship.get("name")}, dict.fromkeys(OTHER_KEYS)
    cells = table.cells_of(row.number) if (faulty and "" not in faulty) or OUTSIDE in row.others else {}
    for key, text in cells.items():
        if (key in faulty and KEYS[key].kind not in ("text", "flag") and text) or others.get(key) == OUTSIDE:
            (ship if key in ship else others)[TOTAL_OF.get(key, key)] = f"{text[:50]} ?"
    if ship["type"] == OUTSIDE or "type" in faulty:
        ship["type"] = None
    count = others["engine_count"]
    if others["mcr_kw"] is None and cells.get("mcr_each_kw"):
        others["mcr_kw"] = f"{cells['mcr_each_kw']} ?"
    # The limit was not read if the power was not.
    if isinstance(others["mcr_kw"], str) and not others["limited_mcr_kw"]:
        others["limited_mcr_kw"] = next((f"{cells[key]} ?" for key in LIMITS if cells.get(key)), None)
    for key in ("mcr_kw", "limited_mcr_kw") if isinstance(count, int) else ():
        others[key] = others[key] / count if isinstance(others[key], float) else others[key]
    data = case_of(Row(row.number, ship, tuple(others.values()), None), table.index, as_data, [], [])
    (data.get("main_engines") or data["propulsion_motors"])[0]["count"] = count
    data["ship"] = {key: str(value) if key.endswith("_date") else value for key, value in data["ship"].items()}
    return form_values(data, language)

"""From a log's columns of fuel to what was burnt. Where it is unclear whether a column repeats others, it is added."""

from collections import defaultdict
from collections.abc import Mapping
from math import isclose
from typing import Any

# Each is a fuel of its own in the log, though several share a carbon factor.
GRADES = ("vlsfo", "ulsfo", "hfo", "lfo", "mgo", "mdo", "lng", "propane", "butane", "ethane", "methanol", "ethanol")
_ROLES = {"heating": "boiler_t", "pumps": "pump_engines_t", "boiler": "boiler", "consumer": "consumer"}
# Sums of rounded figures miss each other by this much.
ROUNDING = 0.02
# A plain column is the total of the consumers beside it only if they make up most of it.
_MOST_OF_IT = 0.6


class FuelSums:
    """Takes each column's fuel, the terms of its header and its sum, all by its place."""

    def __init__(
        self, fuels: Mapping[int, str | None], terms: Mapping[int, frozenset[str]], sums: Mapping[int, float]
    ) -> None:
        self._grades = {place: next((each for each in GRADES if each in terms[place]), "") for place in fuels}
        self._roles = {
            place: next((role for term, role in _ROLES.items() if term in terms[place]), "plain") for place in fuels
        }
        groups: defaultdict[tuple[str | None, str], list[int]] = defaultdict(list)
        for place, fuel in fuels.items():
            groups[fuel, self._grades[place]].append(place)
        found = (self._total_of(places, terms, sums) for places in groups.values() if len(places) > 1)
        self.totals = [place for place in found if place is not None]

    def _total_of(
        self, places: list[int], terms: Mapping[int, frozenset[str]], sums: Mapping[int, float]
    ) -> int | None:
        plain = [each for each in places if self._roles[each] == "plain"]
        if len(named := [each for each in plain if "total" in terms[each]]) == 1:
            return named[0]
        if not plain:
            return None
        largest = max(plain, key=sums.__getitem__)
        others = [each for each in places if each != largest]
        rest = sum(sums[each] for each in others)
        if len(plain) > 1:
            return largest if len(others) > 1 and isclose(rest, sums[largest], rel_tol=ROUNDING) else None
        are_deductions = all(self._roles[each].endswith("_t") for each in others)
        return (
            largest if are_deductions or _MOST_OF_IT * sums[largest] <= rest <= (1 + ROUNDING) * sums[largest] else None
        )

    def burnt(self, masses: Mapping[int, tuple[str, float]]) -> list[dict[str, Any]]:
        """`masses` has a row's fuel and tonnes in each column."""
        sums: defaultdict[tuple[str, str], defaultdict[str, float]] = defaultdict(lambda: defaultdict(float))
        for place, (fuel, mass) in masses.items():
            sums[fuel, self._grades[place]]["total" if place in self.totals else self._roles[place]] += mass
        burnt: dict[str, dict[str, float]] = {}
        for (fuel, _grade), found in sums.items():
            # The fuel for heating cargo is a part of the boiler's.
            boiler = max(found["boiler"], found["boiler_t"])
            found["consumed_t"] = max(
                found["total"], found["plain"] + found["consumer"] + boiler + found["pump_engines_t"]
            )
            before = burnt.get(fuel, {})
            burnt[fuel] = {
                key: round(found[key] + before.get(key, 0), 9) for key in ("consumed_t", "boiler_t", "pump_engines_t")
            }
        return [{"fuel": fuel, **{key: value for key, value in each.items() if value}} for fuel, each in burnt.items()]

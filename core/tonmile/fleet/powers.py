"""The total power and the total limit of each row, in whichever way its list gives them."""

from collections.abc import Mapping, Sequence
from math import isclose
from typing import Any

from tonmile.fleet.keys import KEYS, POWER_KEYS
from tonmile.schema.errors import MISSING, CaseError
from tonmile.tables.meaning.columns import Column, Trouble, Troubles
from tonmile.working.messages import Message, _
from tonmile.working.notices import Notice

EACH_OR_ALL = Notice.problem(
    "unclear_power",
    _("With {count} engines, is {power} kW for each or for all? Say whether the column is “{each}” or “{whole}”."),
)
LEFT_OR_TAKEN = Notice.problem(
    "unclear_limit",
    _("Is {value} what the limit leaves, or what it takes off? Say whether the column is “{left}” or “{taken}”."),
)
DISAGREES = Notice.problem("unclear_power", _("This gives {one} kW, but another column gives {other} kW."))
NOTHING_LEFT = Notice.problem("out_of_range", _("This takes off the whole rated power."))
QUESTIONS = (EACH_OR_ALL.code, LEFT_OR_TAKEN.code)
LIMITS = ("limited_mcr_kw", "limited_mcr_each_kw", "power_taken_off_kw", "limit_pct", "reduction_pct")
# The column of totals that each other column stands in for.
TOTAL_OF = {"mcr_each_kw": "mcr_kw", **dict.fromkeys(LIMITS, "limited_mcr_kw")}
_ROUNDING = 0.02


class PowerColumns:
    def __init__(self, used: Mapping[str, Column]) -> None:
        self._used = used
        self._in_doubt: set[str] = set()
        self._limits = [(key, used[key]) for key in LIMITS if key in used]
        self.are_totals = used.keys().isdisjoint({"engine_count", *POWER_KEYS}) and not self.may_be_taken_off

    @property
    def may_be_taken_off(self) -> bool:
        """Then one doubtful row puts its whole column in doubt, so every row must be seen before any is used."""
        return any(column.grade == "vague" and key not in self._in_doubt for key, column in self._limits)

    def totals(self, values: Mapping[str, Sequence[Any]], troubles: Troubles) -> dict[str, Sequence[Any]]:
        """The count of engines is kept only where the list has each engine's power."""
        keys = [key for key in ("mcr_kw", "mcr_each_kw", "engine_count", *LIMITS) if key in values]
        found = []
        for place, cells in enumerate(zip(*map(values.__getitem__, keys), strict=True)):
            row, mcr, limit = {key: cell for key, cell in zip(keys, cells, strict=True) if cell}, None, None
            try:
                if mcr := self._rating(row):
                    limit = self._limit(row, mcr)
            except CaseError as error:
                troubles.setdefault(place, Trouble()).problems += ((each.path, each) for each in error.problems)
            count = row.get("engine_count") if "mcr_each_kw" in row else None
            found.append((mcr, limit, count and int(count)))
        return dict(zip(("mcr_kw", "limited_mcr_kw", "engine_count"), zip(*found, strict=True), strict=True))

    def _rating(self, row: dict[str, float]) -> float | None:
        count, whole, each = row.get("engine_count"), row.get("mcr_kw"), row.get("mcr_each_kw")
        if each and count:
            if whole and not isclose(whole, count * each, rel_tol=_ROUNDING):
                raise CaseError(DISAGREES.at("mcr_each_kw", one=count * each, other=whole))
            return whole or count * each
        if each and not whole:
            raise CaseError(MISSING.at("engine_count"))
        if whole and count and count > 1 and self._used["mcr_kw"].grade == "vague":
            raise self._each_or_all("mcr_kw", "mcr_each_kw", count, whole)
        return whole

    def _limit(self, row: dict[str, float], mcr: float) -> float | None:
        count = row.get("engine_count") or round(mcr / row.get("mcr_each_kw", mcr))
        limits = {key: _as_total(key, row[key], mcr, count) for key in LIMITS if key in row}
        for key, limit in limits.items():
            grade, first = self._used[key].grade, next(iter(limits.values()))
            # From half the rating up, the other reading would be the more favourable one.
            if grade == "vague" and limit < mcr / 2:
                self._in_doubt.add(key)
            if key == "limited_mcr_kw" and grade in ("vague", "partial") and count > 1 and limit <= mcr / count:
                raise self._each_or_all(key, "limited_mcr_each_kw", count, limit)
            if key in self._in_doubt:
                taken = "reduction_pct" if key == "limit_pct" else "power_taken_off_kw"
                raise CaseError(LEFT_OR_TAKEN.at(key, value=row[key], left=self._name(key), taken=self._name(taken)))
            if limit <= 0:
                raise CaseError(NOTHING_LEFT.at(key))
            if not isclose(limit, first, rel_tol=_ROUNDING):
                raise CaseError(DISAGREES.at(key, one=limit, other=first))
        return next(iter(limits.values()), None)

    def _each_or_all(self, key: str, each: str, count: float, power: float) -> CaseError:
        return CaseError(
            EACH_OR_ALL.at(key, count=int(count), power=power, each=self._name(each), whole=self._name(key))
        )

    @staticmethod
    def _name(key: str) -> Message:
        return Message("{label} ({key})", (("label", KEYS[key].label), ("key", key)))


def _as_total(key: str, value: float, mcr: float, count: float) -> float:
    return {
        "limited_mcr_each_kw": value * count,
        "power_taken_off_kw": mcr - value,
        "limit_pct": mcr * value / 100,
        "reduction_pct": mcr * (100 - value) / 100,
    }.get(key, value)

"""The load at sea from an electric power table (appendix 2)."""

from collections.abc import Sequence
from typing import NamedTuple

from tonmile.index.rules.texts import readings, refusals
from tonmile.index.rules.texts.editions import eedi
from tonmile.schema.errors import CaseError
from tonmile.ship import glossary as q
from tonmile.ship.electric_loads import GROUPS, Load, group_title
from tonmile.working.formula import formula, stated
from tonmile.working.messages import _
from tonmile.working.running import Working
from tonmile.working.steps import Scope

PATH = "auxiliary_power.loads"


class LoadTerms(NamedTuple):
    """A load's power is P_r with e = 1, or else P_m."""

    P: float
    e: float
    k_l: float
    k_d: float
    k_t: float

    @property
    def rated_kw(self) -> float:
        """P_r (appendix 2, 4.8)."""
        return self.P / self.e

    @property
    def k_u(self) -> float:
        """Appendix 2, 4.12."""
        return self.k_l * self.k_d * self.k_t


class Counted(NamedTuple):
    """A row of the table. It has no `terms` if it counts as zero."""

    load: Load
    terms: LoadTerms | None

    @property
    def power(self) -> float:
        """Appendix 2, 4.13."""
        return load_of(self.terms)


@formula(q.P_GROUP, eedi("App. 2, 4.15"), reading=readings.POWER_TABLE)
def group_load(
    P: Sequence[float], e: Sequence[float], k_l: Sequence[float], k_d: Sequence[float], k_t: Sequence[float]
) -> float:
    return sum(P / e * k_l * k_d * k_t for P, e, k_l, k_d, k_t in zip(P, e, k_l, k_d, k_t, strict=True))


excluded = stated(q.P_GROUP, eedi("App. 2, 4.1"), _("Every load of this group counts as zero."))
_SOME_EXCLUDED = _("Loads that count as zero: {count}.")


@formula(q.P_LOAD, eedi("App. 2, 4.16"))
def total_load(P_group: Sequence[float]) -> float:
    return sum(P_group)


def terms_of(load: Load, row: int) -> LoadTerms | None:
    """None for a load that counts as zero."""
    if load.group == "N" or load.rule not in (None, "chiller"):
        return None
    if load.rated_kw is not None:
        P, e = load.rated_kw, 1.0
    elif load.mechanical_kw is None:
        raise CaseError(refusals.NO_LOAD_POWER.at(f"{PATH}.{row}.rated_kw"))
    elif load.efficiency is None:
        raise CaseError(refusals.NO_LOAD_POWER.at(f"{PATH}.{row}.efficiency"))
    else:
        P, e = load.mechanical_kw, load.efficiency
    if load.rule == "chiller":
        return LoadTerms(P, e, 1.0, 1.0, 1.0)
    k_l, k_d, k_t = (1.0 if k is None else k for k in (load.k_l, load.k_d, load.k_t))
    return LoadTerms(P, e, k_l, k_d, k_t)


def load_of(terms: LoadTerms | None) -> float:
    return group_load.function(*([each] for each in terms)) if terms else 0.0


def by_group(loads: Sequence[Load]) -> dict[str, list[Counted]]:
    """In the order of the appendix, without the groups that are empty."""
    groups: dict[str, list[Counted]] = {letter: [] for letter in GROUPS}
    for row, load in enumerate(loads):
        groups[load.group].append(Counted(load, terms_of(load, row)))
    return {letter: members for letter, members in groups.items() if members}


def part_of(letter: str) -> Scope:
    return Scope(f"group_{letter.lower()}", group_title(letter), letter)


def electric_load(loads: Sequence[Load], w: Working) -> float:
    totals = []
    for letter, members in by_group(loads).items():
        part = w.within(part_of(letter))
        if counted := [each.terms for each in members if each.terms]:
            totals.append(part[group_load](*zip(*counted, strict=True)))
            if len(counted) < len(members):
                part.explain(totals[-1], _SOME_EXCLUDED, count=len(members) - len(counted))
        else:
            totals.append(part[excluded](0.0))
    return w[total_load](totals)

"""Which columns of fuel hold the same tonnes: a total beside its parts, or two ways to divide one consumption."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from tonmile.operation.log.columns import ovd
from tonmile.operation.log.columns.evidence import Figures, agree, is_near, never_exceeds, summed, varies
from tonmile.operation.log.columns.headers import Said
from tonmile.operation.log.fuel_names import GRADES, OPEN_GRADES
from tonmile.ship.fuels import FUEL_OILS

Places = tuple[int, ...]
# The share by which a total may exceed its parts over all rows, if it is only rounded.
_ROUNDED = 0.002
# A plain column is the total of the consumers beside it if they include the main engine and make up this much of it.
_MOST_OF_IT = 0.6
_MOST_NEIGHBOURS = 12


class Overlap(NamedTuple):
    """The `wholes` count only for what they have more than their `parts`.

    If that `is_check`, it has no fuel to go to, and is a fault of its row.
    """

    wholes: Places
    parts: Places
    is_rounded: bool = False
    is_check: bool = False

    def rest(self, whole: float, parts: float) -> float:
        slack = max(0.051 * (len(self.parts) + 1), 0.51 * float(whole).is_integer()) if self.is_rounded else 1e-6
        return whole - parts if whole - parts > slack else 0


def _traits(said: Said) -> frozenset[tuple[str, str]]:
    keys = ("grade", "sulphur", "consumer", "state", "detail")
    return frozenset((key, value) for key in keys if (value := getattr(said, key)))


def _told_apart(says: Mapping[int, Said]) -> dict[int, Said]:
    """Beside LSHFO, HFO is the other batch, and not the sum of both."""
    marked = {each._replace(sulphur="", unit="") for each in says.values() if each.sulphur}
    in_totals = {each.grade for each in says.values() if each.is_total and each._replace(unit="") in marked}
    return {
        place: each._replace(sulphur=each.sulphur or "other")
        if each.grade in in_totals or each._replace(unit="") in marked
        else each
        for place, each in says.items()
    }


def _family(grade: str) -> str:
    return "fuel oil" if grade.lower() in (*OPEN_GRADES, *FUEL_OILS) else GRADES.get(grade, grade)


class Overlaps:
    """Takes the headers and a sample of the figures by place, and the places whose fuel is `named` in some way.

    `idle` marks the rows without a distance. `unclear` leads from a column to one that may or may not hold it, and
    `unexplained` has the totals with more than their parts, for which no fuel is named.
    """

    def __init__(
        self, says: Mapping[int, Said], figures: Mapping[int, Figures], named: set[int], idle: Sequence[bool]
    ) -> None:
        self._says, self._left, self._named, self._idle = _told_apart(says), dict(figures), named, idle
        self.found: list[Overlap] = []
        self.unclear: dict[int, int] = {}
        self.unexplained: list[int] = []
        self._of_ovd()
        others = {place: said for place, said in self._says.items() if not said.account}
        for place in sorted(others, key=lambda each: (-len(_traits(others[each])), others[each].is_total, each)):
            self._look_at(place)
        self._of_two_accounts()

    def counted(self, place: int) -> Figures:
        return self._left[place]

    def is_sum(self, said: Said, place: int, figures: Figures) -> bool:
        """Whether a column that is not counted repeats those that are."""
        return any(agree(figures, self._sum(parts)) for parts in self._possible_parts(place, said, figures))

    def _sum(self, places: Sequence[int]) -> list[float]:
        return summed([[0.0] * len(self._idle), *(self._left[each] for each in places)])

    def _add(self, wholes: Places, parts: Places, *, is_check: bool = False) -> None:
        whole, inside = self._sum(wholes), self._sum(parts)
        is_rounded = sum(whole) - sum(inside) <= _ROUNDED * sum(whole) or (is_check and agree(whole, inside))
        self.found.append(overlap := Overlap(wholes, parts, is_rounded, is_check))
        shares = [overlap.rest(one, other) / one if one else 0 for one, other in zip(whole, inside, strict=True)]
        for place in wholes:
            self._left[place] = [
                0 if is_check else each * share for each, share in zip(self._left[place], shares, strict=True)
            ]

    def _of_ovd(self) -> None:
        for consumer in dict.fromkeys(each.consumer for each in self._says.values() if each.account):
            by_type, by_note, by_unit = (
                tuple(place for place, each in self._says.items() if (each.consumer, each.account) == (consumer, way))
                for way in (ovd.BY_TYPE, ovd.BY_NOTE, ovd.BY_UNIT)
            )
            for wholes, parts in ((by_type, by_note), (by_unit, (*by_type, *by_note))):
                if wholes and parts:
                    self.found.append(Overlap(wholes, parts, is_rounded=True))
                    if agree(self._sum(wholes), self._sum(parts)):
                        self._left |= dict.fromkeys(wholes, self._sum(()))

    def _finer(self, place: int, said: Said, *, by_family: bool = False) -> Places:
        """The columns whose headers say all that this one says, and more."""

        def traits(each: Said) -> frozenset[tuple[str, str]]:
            return _traits(each._replace(grade=_family(each.grade), sulphur="") if by_family else each)

        own = traits(said)
        return tuple(
            other
            for other, each in self._says.items()
            if other != place and (own < traits(each) or (own == traits(each) and said.is_total and not each.is_total))
        )

    def _possible_parts(self, place: int, said: Said, figures: Figures) -> Iterator[Places]:
        finer = self._finer(place, said)
        yield from filter(None, (finer, self._finer(place, said, by_family=True)))
        alike = tuple(each for each in self._says if each != place and _traits(self._says[each]) == _traits(said))
        yield from ((each,) for each in alike if each < place and said.is_total and self._says[each].is_total)
        if len(alike) > 1:
            yield (*alike, *(each for each in finer if each not in alike))
        if said.consumer == "several":
            kin = self._finer(place, said._replace(consumer=""))
            yield tuple(each for each in kin if self._says[each].consumer in ("main_engines", "auxiliary_engines"))
        if said.consumer not in ("", "several") or not varies(figures):
            return
        for side in (sorted((p for p in self._says if p < place), reverse=True), [p for p in self._says if p > place]):
            runs = [tuple(side[:count]) for count in range(2, min(len(side), _MOST_NEIGHBOURS) + 1)]
            live = ([self._says[each].grade for each in run if any(self._left[each])] for run in runs)
            for run, grades in zip(runs, live, strict=True):
                if len(grades) > 1 and (not said.grade or {*map(_family, grades)} == {_family(said.grade)}):
                    yield run

    def _look_at(self, place: int) -> None:
        said, figures, finer = self._says[place], self._left[place], self._finer(place, self._says[place])
        exact = next(
            (each for each in self._possible_parts(place, said, figures) if agree(figures, self._sum(each))), ()
        )
        parts = exact or (finer if said.is_total or self._holds(place, finer) else ())
        if not parts:
            self._look_for_twin(place)
            return
        has_no_fuel = place not in self._named and not self._named.isdisjoint(parts)
        is_mixed = bool(said.grade and any(self._says[each].grade not in ("", said.grade) for each in parts))
        if has_no_fuel and not exact and sum(figures) > (1 + _ROUNDED) * sum(self._sum(parts)):
            self.unexplained.append(place)
        self._add((place,), parts, is_check=has_no_fuel or is_mixed)

    def _holds(self, place: int, finer: Places) -> bool:
        """Whether a plain column is the total of finer ones that do not add up to it. It may be one more consumer."""
        figures, inside = self._left[place], self._sum(finer)
        if not (any(figures) and any(inside) and never_exceeds(inside, figures)):
            return False
        at_rest = [(one, other) for one, other, is_idle in zip(figures, inside, self._idle, strict=True) if is_idle]
        is_same_at_rest = any(other for _one, other in at_rest) and all(is_near(*each) for each in at_rest)
        has_main = not self._says[place].consumer and any(self._says[each].consumer == "main_engines" for each in finer)
        if is_same_at_rest or (has_main and sum(inside) >= _MOST_OF_IT * sum(figures)):
            return True
        self.unclear |= {each: place for each in finer if any(self._left[each])}
        return False

    def _look_for_twin(self, place: int) -> None:
        """Two columns with like headers and nearly the same figures may be two meters for one consumption."""
        figures, traits = self._left[place], _traits(self._says[place])
        for other in (each for each in self._says if each < place and _traits(self._says[each]) == traits):
            pairs = zip(figures, self._left[other], strict=True)
            if varies(figures) and all(abs(one - twin) <= 0.05 * one + 0.1 for one, twin in pairs):
                self.unclear[place] = other

    def _may_be_the_same(self, unnamed: Places, named: Places) -> bool:
        """Whether the fuels that are named may hold what the other columns give by consumer."""
        one, other = self._sum(unnamed), self._sum(named)
        is_alike = abs(sum(one) - sum(other)) <= (1 - _MOST_OF_IT) * sum(one)
        return not any(self._says[each].consumer for each in named) and (is_alike or never_exceeds(one, other))

    def _of_two_accounts(self) -> None:
        """A log may give its consumption by consumer, and again by fuel or by sea and port."""
        live = [place for place, figures in self._left.items() if any(figures)]
        unnamed = tuple(each for each in live if each not in self._named)
        named = tuple(each for each in live if each in self._named)
        families = {_family(self._says[each].grade) for each in named}
        choices = (named, *(tuple(p for p in named if _family(self._says[p].grade) == each) for each in families))
        if same := next((each for each in choices if unnamed and agree(self._sum(unnamed), self._sum(each))), None):
            self._add(unnamed, same, is_check=True)
        elif named and unnamed and self._may_be_the_same(unnamed, named):
            self.unclear |= dict.fromkeys(unnamed, named[0])
        for grade in dict.fromkeys(self._says[each].grade for each in live):
            own = {place: self._says[place] for place in live if self._says[place].grade == grade}
            by_state = tuple(place for place, each in own.items() if each.state and not each.consumer)
            by_consumer = tuple(place for place, each in own.items() if each.consumer and not each.state)
            if by_state and by_consumer and agree(self._sum(by_state), self._sum(by_consumer)):
                self._add(by_state, by_consumer)

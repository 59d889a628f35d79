"""The figures of a DCS report (MARPOL Annex VI, appendix IX, as amended by MEPC.385(81))."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from math import inf
from typing import Literal, NamedTuple

from tonmile.operation.dcs_periods import PATH, DcsPeriod, dcs_periods
from tonmile.operation.inputs import CONSUMERS, Burnt, Period
from tonmile.operation.rules.attained import emitted
from tonmile.operation.rules.calendar import TimeSpan, coverage, moment_at
from tonmile.operation.rules.reported import (
    ROUNDING,
    Reported,
    laden_distance,
    not_under_way,
    reported,
    told_by_consumer,
    transport_work,
)
from tonmile.operation.rules.required import LINES
from tonmile.operation.rules.stretches import NOTHING_LOGGED, days_span, is_cut, last_day_of, within
from tonmile.operation.rules.years import Ratings, Year
from tonmile.operation.yearly import Dcs, ReportDetails, TypedFuel
from tonmile.schema.errors import CaseError
from tonmile.ship.particulars import Ship
from tonmile.working.messages import Message, _
from tonmile.working.notices import Notice

CARGO, TEU, PASSENGERS = "transport_work_t_nm", "transport_work_teu_nm", "transport_work_passenger_nm"
FUEL_TWICE = Notice.problem("repeated_fuel", _("This fuel has another row. Give it one row."))
_OTHER_SUM = _("The typed figures come to {typed} t, and the log has {logged} t.")
_TOO_MUCH = _("{value} is more than the {most} that this ship and her log allow.")
_TOO_LITTLE = _("{value} is less than the {least} that her distance needs at any speed.")
_MOST_KNOTS = 45
_MORE_THAN_BURNT = _("The typed figures are more than was burnt in all.")
# The amended form holds from this year, and for a ship that was delivered once the amendments were in force.
_AMENDED_FROM, _IN_FORCE = 2026, date(2025, 8, 1)
_CARRIED = {CARGO: "cargo_t", TEU: "teu", PASSENGERS: "passengers"}
_WORK = {"container": (CARGO, TEU), "cruise": (PASSENGERS,), "roro_passenger": (CARGO, PASSENGERS)}
_A_TENTH = 0.1
Origin = Literal["log", "typed", "none"]


class Total(NamedTuple):
    """`unused` is a typed figure that gives way to the log's. A `fault` says why a typed one cannot be right."""

    value: float | None
    origin: Origin
    is_asked: bool
    unused: float | None = None
    fault: Message | None = None


class Split(NamedTuple):
    """One fuel by consumer. `row` is where it is typed, or would be. The log may know the `total` alone."""

    tonnes: dict[str, float] | None
    total: float | None
    origin: Origin
    row: int
    fault: Message | None = None


def summed(splits: Sequence[Split]) -> dict[str, float] | None:
    """Gives the tonnes of all fuels by consumer, if each fuel's are known."""
    if any(each.tonnes is None for each in splits):
        return None
    return {name: sum((each.tonnes or {}).get(name, 0) for each in splits) for name in CONSUMERS}


class FuelLine(NamedTuple):
    name: str
    tonnes: float
    c_f: float
    method: str | None
    by_consumer: Split
    not_under_way: Split


@dataclass(frozen=True)
class DcsReport:
    """`place` is that of its details among the ship's. If it `is_new` they are not there yet."""

    year: Year
    details: ReportDetails
    place: int
    is_new: bool
    first: date
    last: date
    is_part: bool
    is_followed: bool
    is_cut: bool
    is_amended: bool
    missing_hours: float
    distance: float
    fuels: Sequence[FuelLine]
    totals: dict[str, Total]
    capacity: float
    work_key: str

    @property
    def path(self) -> str:
        return f"{PATH}.{self.place}"

    @property
    def co2(self) -> float:
        return emitted.function([each.c_f for each in self.fuels], [each.tonnes for each in self.fuels])

    @property
    def typed_paths(self) -> list[str]:
        """The fields of the typed figures that the report uses."""
        totals = [key for key, each in self.totals.items() if each.origin == "typed"]
        splits = ((key, getattr(fuel, key)) for key in ("by_consumer", "not_under_way") for fuel in self.fuels)
        cells = [f"{key}.{each.row}.main_engines_t" for key, each in splits if each.origin == "typed"]
        return [f"{self.path}.{key}" for key in (*totals, *cells)]

    @property
    def outdates_typed(self) -> bool:
        """Whether the period or the log has changed since the figures were typed."""
        then = self.details.typed_for_nm
        return bool(self.typed_paths) and then is not None and abs(then - self.distance) > _A_TENTH + then / 1000

    @property
    def as_typed(self) -> dict[str, float]:
        """What `outdates_typed` goes by, as it stands now, by its key among the details."""
        return {"typed_for_nm": round(self.distance, 1)} if self.typed_paths else {}

    @property
    def as_sent(self) -> dict[str, float]:
        """The same for `differs_from_sent`. The CII of a year goes on changing after an earlier part of it is sent."""
        cii = {"sent_cii": round(self.year.outcome.attained.value, 3)} if self.details.closes_year else {}
        figures = {"sent_co2_t": round(self.co2, 2), "sent_nm": round(self.distance, 1), **cii}
        return figures if self.details.sent_on else {}

    def at_their_fields(self, figures: dict[str, float]) -> dict[str, float]:
        return {f"{self.path}.{key}": value for key, value in figures.items()}

    @property
    def differs_from_sent(self) -> bool:
        return any(getattr(self.details, key) not in (None, value) for key, value in self.as_sent.items())

    @property
    def eeoi(self) -> float | None:
        """Grams of CO₂ for each unit of transport work."""
        work = self.totals[self.work_key].value
        return 1_000_000 * self.co2 / work if work else None

    @property
    def eepi(self) -> float | None:
        """Grams of CO₂ for each tonne of capacity and laden mile."""
        laden = self.totals["laden_distance_nm"].value
        return 1_000_000 * self.co2 / (self.capacity * laden) if laden else None


def dcs_reports(ratings: Ratings, year: Year, dcs: Dcs) -> list[DcsReport]:
    return [_report(ratings, year, dcs, each) for each in dcs_periods(year, dcs.reports)]


def _report(ratings: Ratings, year: Year, dcs: Dcs, period: DcsPeriod) -> DcsReport:
    ship, (place, details, first, last, is_followed) = ratings.ship, period
    wanted = days_span(first, last)
    if not (rows := within(year.rows, wanted)):
        raise CaseError(NOTHING_LOGGED.at(f"{PATH}.{place}.first_day", first=first, last=last))
    periods, covered = [period for _row, period in rows], coverage(wanted, rows, ship.delivery_date)
    is_amended = year.year >= _AMENDED_FROM or (ship.delivery_date or date.min) >= _IN_FORCE
    distance, work = sum(each.distance_nm for each in periods), _WORK.get(ship.type, (CARGO,))
    figures = reported(periods)
    return DcsReport(
        year=year,
        details=details,
        place=place,
        is_new=place == len(dcs.reports),
        first=moment_at(covered.span.start).date(),
        last=last_day_of(covered.span),
        is_part=(first, last) != (date(year.year, 1, 1), date(year.year, 12, 31)),
        is_followed=is_followed,
        is_cut=is_cut(year.rows, wanted),
        is_amended=is_amended,
        missing_hours=covered.missing_hours,
        distance=distance,
        fuels=list(_fuels(ratings, periods, figures, dcs, period)),
        totals=_totals(
            periods, figures, details, _asked(ship, work, is_amended=is_amended), _limits(ship, wanted, distance)
        ),
        capacity=ratings.capacity,
        work_key=work[0],
    )


def _asked(ship: Ship, work: Sequence[str], *, is_amended: bool) -> list[str]:
    """Only the types that are rated report their transport work."""
    return ["hours_under_way", *(("shore_power_kwh", *(work if ship.type in LINES else ())) if is_amended else ())]


def _limits(ship: Ship, span: TimeSpan, distance: float) -> dict[str, tuple[float, float]]:
    limits = {"hours_under_way": (distance / _MOST_KNOTS, span.hours), "laden_distance_nm": (0, distance)}
    return limits | ({CARGO: (0, ship.deadweight_t * distance)} if ship.deadweight_t else {})


def _totals(
    periods: Sequence[Period],
    figures: Reported,
    details: ReportDetails,
    asked: Sequence[str],
    limits: dict[str, tuple[float, float]],
) -> dict[str, Total]:
    laden = (found for key in _CARRIED.values() if (found := laden_distance(periods, key)) is not None)
    logged = {
        "hours_under_way": figures.hours_under_way,
        "shore_power_kwh": figures.shore_power_kwh,
        **{key: transport_work(periods, carried) for key, carried in _CARRIED.items()},
        "laden_distance_nm": max(laden, default=None),
    }
    return {
        key: _total(value, getattr(details, key), limits.get(key, (0, inf)), is_asked=key in asked)
        for key, value in logged.items()
    }


def _total(logged: float | None, typed: float | None, limits: tuple[float, float], *, is_asked: bool) -> Total:
    value, (least, most) = typed if logged is None else logged, limits
    if value is not None and not least <= value <= most * (1 + ROUNDING):
        fault = (_TOO_LITTLE if value < least else _TOO_MUCH).given(
            value=float(value), least=float(round(least)), most=float(most)
        )
        return Total(None, "log" if logged is not None else "typed", True, fault=fault)
    if logged is not None:
        return Total(logged, "log", is_asked, typed if typed != logged else None)
    return Total(typed, "none" if typed is None else "typed", is_asked)


def _fuels(
    ratings: Ratings, periods: Sequence[Period], figures: Reported, dcs: Dcs, period: DcsPeriod
) -> Iterator[FuelLine]:
    details, path = period.details, f"{PATH}.{period.place}"
    methods, stopped = {each.fuel: each.method for each in dcs.other_methods}, not_under_way(periods)
    burnt = [each for period in periods for each in period.fuels]
    whole, at_rest = (
        _Typed(details.by_consumer, f"{path}.by_consumer"),
        _Typed(details.not_under_way, f"{path}.not_under_way"),
    )
    for name, tonnes in figures.fuel_t.items():
        by_consumer = whole.split(name, burnt)
        in_port = at_rest.split(name, stopped)
        if in_port.origin == "typed" and not in_port.fault and _is_more(in_port, by_consumer, tonnes):
            in_port = in_port._replace(tonnes=None, total=None, fault=_MORE_THAN_BURNT)
        yield FuelLine(name, tonnes, ratings.fuels[name].c_f, methods.get(name, dcs.method), by_consumer, in_port)


def _is_more(part: Split, whole: Split, tonnes: float) -> bool:
    own, most = part.tonnes or {}, whole.tonnes or dict.fromkeys(CONSUMERS, tonnes)
    return sum(own.values()) > tonnes + _A_TENTH or any(
        mass > most.get(name, 0) + _A_TENTH for name, mass in own.items()
    )


class _Typed:
    """A table of typed fuels. One that has no row yet gets the next that is free."""

    def __init__(self, rows: Sequence[TypedFuel], path: str) -> None:
        self.rows, self.places = rows, dict[str, int]()
        for place, each in enumerate(rows):
            if self.places.setdefault(each.fuel, place) != place:
                raise CaseError(FUEL_TWICE.at(f"{path}.{place}.fuel"))

    def split(self, fuel: str, logged: Sequence[Burnt] | None) -> Split:
        own = [each for each in logged or () if each.fuel == fuel]
        total = None if logged is None else round(sum(each.consumed_t for each in own), 6)
        if logged is not None and (told := told_by_consumer(own)) is not None:
            return Split(told, total, "log", 0)
        row = self.places.setdefault(fuel, len(self.places))
        cells = vars(self.rows[row]) if row < len(self.rows) else {}
        typed = {name: cells[key] for name, key in CONSUMERS.items() if cells.get(key) is not None}
        if not typed:
            return Split(None, total, "none", row)
        if total is not None and abs(sum(typed.values()) - total) > max(ROUNDING * total / 5, _A_TENTH):
            return Split(None, total, "typed", row, _OTHER_SUM.given(typed=float(sum(typed.values())), logged=total))
        return Split(typed, sum(typed.values()) if total is None else total, "typed", row)

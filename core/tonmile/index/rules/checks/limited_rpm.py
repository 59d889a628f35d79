"""Each engine's power and rpm under the limit that the ship has, and whether an entered rpm fits it."""

from typing import NamedTuple

from tonmile.index.inputs.calculation import Calculation, Drive
from tonmile.index.inputs.technical_file import MainMake
from tonmile.index.rules.ship.limits import total_rating
from tonmile.index.rules.texts import notices
from tonmile.working.messages import Figure, _
from tonmile.working.notices import Notice, Offer
from tonmile.working.running import Working

# A heavy propeller turns slower than the law says. A controllable one may keep the rated rpm.
SLOWEST = 0.85


class LimitedEngine(NamedTuple):
    """`drive` is None for all shafts together. `estimated` marks an rpm that comes from the propeller law."""

    drive: Drive | None
    units: int
    rating: float
    limit: float
    rpm: float | None
    limited_rpm: float | None
    estimated: bool
    fault: Notice | None

    @property
    def share_pct(self) -> float:
        return 100 * self.limit / self.rating


def propeller_law(n_MCR: float, MCR_lim: float, MCR: float) -> float:
    """For a fixed-pitch propeller. No IMO text has it, so it is no step of the index."""
    return float(n_MCR * (MCR_lim / MCR) ** (1 / 3))


def limited_engines(case: Calculation) -> list[LimitedEngine]:
    makes = case.makes
    if case.propulsion_limit_kw:
        make = makes[0] if makes and len(case.drives) == 1 else MainMake()
        return [_limited(None, total_rating(case), case.propulsion_limit_kw, make)]
    return [
        _limited(row, row.rating, row.limit or row.rating, makes[place] if place < len(makes) else MainMake())
        for place, row in enumerate(case.drives)
    ]


def _limited(drive: Drive | None, rating: float, limit: float, make: MainMake) -> LimitedEngine:
    estimate = make.rpm and propeller_law(make.rpm, limit, rating)
    estimated = bool(estimate) and not make.limited_rpm and limit < rating
    return LimitedEngine(
        drive,
        drive.units if drive else 1,
        rating,
        limit,
        make.rpm,
        make.limited_rpm or estimate,
        estimated,
        _fault(make, limit, estimate),
    )


def _fault(make: MainMake, limit: float, estimate: float | None) -> Notice | None:
    if not make.limited_rpm:
        return None
    if make.rpm_limit_kw and abs(make.rpm_limit_kw - limit) > 0.5:
        return notices.RPM_FOR_OTHER_LIMIT.at(None, then=make.rpm_limit_kw, now=limit)
    if estimate and make.rpm and not SLOWEST * estimate <= make.limited_rpm <= make.rpm:
        return notices.UNUSUAL_RPM.at(None, low=Figure(estimate, 3), high=make.rpm)
    return None


def check_limited_rpm(case: Calculation, w: Working) -> None:
    for row, engine in enumerate(limited_engines(case)):
        if engine.fault:
            field = f"technical_file.main_engines.{row}"
            offer = Offer(_("It is the rpm at {power} kW", power=engine.limit), {f"{field}.rpm_limit_kw": engine.limit})
            w.notice(
                engine.fault,
                f"{field}.limited_rpm",
                *([offer] if engine.fault.is_a(notices.RPM_FOR_OTHER_LIMIT) else []),
            )

"""The complying power limit, worded and drawn."""

from collections.abc import Iterator
from functools import cached_property
from math import floor
from typing import Any

from tonmile.advice import search
from tonmile.advice.limit import Limit, below_the_curve, find_limit, limit_changes, top_speed
from tonmile.advice.variants import Changes
from tonmile.case.errors import Problem
from tonmile.case.labels import field_label
from tonmile.reports.charts.plot import Axis, Curve, Mark, Plot
from tonmile.reports.papers.documents import NO_INDEX
from tonmile.rules.result import Result
from tonmile.rules.texts.glossary import INDEX_UNIT
from tonmile.working.messages import Figure, Message, _

SAMPLES = 50
# A failing limit this close below the answer is one that somebody might choose to be safe.
NEAR_BELOW = 0.6
# The share of the rating below which a limit calls for a word of caution. No regulation sets it.
DEEP = 0.4
_HEADLINES = {
    "not_needed": _("No limit is needed."),
    "impossible": _("No limit makes this ship comply."),
    "outside_curve": _("No limit within the entered curves complies. Add points at lower power."),
}


class LimitAdvice:
    def __init__(self, result: Result, margin: float = 0, *, permanent: bool = False) -> None:
        if result._attained is None:
            raise NO_INDEX.error()
        if result.status == "phase_unknown" and (reason := result._requirement.reason):
            raise Problem(reason.code, reason.text).error("phase")
        self.result, self.permanent, self.now = result, permanent, result._attained
        self.target = result.required and result.required * (1 - margin / 100)
        self.found = find_limit(result._case, self.now, self.target, permanent=permanent)
        extended = None
        if self.found.status == "outside_curve" and self.target:
            extended = below_the_curve(result._case, self.now, self.target, permanent=permanent)
        self.shown: Limit = extended[0] if extended else self.found
        self.added_point: Changes = extended[1] if extended else {}

    @property
    def title(self) -> Message:
        return _("Permanent limit on propulsion power") if self.permanent else _("Overridable power limit")

    @property
    def headline(self) -> Message:
        if self.found.kw is None:
            return _HEADLINES[self.found.status]
        return _("At most {limit} kW, which is {share} % of the rating.", limit=float(self.found.kw), share=self.share)

    @property
    def share(self) -> Figure:
        return Figure(100 * (self.shown.kw or 0) / self.shown.limiter.rating, 3)

    @property
    def changes(self) -> Changes:
        return {**self.added_point, **limit_changes(self.result._case, self.now, self.shown)}

    @cached_property
    def failing_below(self) -> int | None:
        limiter, probe = self.shown.limiter, self.shown.probe
        found = limiter.highest_failing_below(probe, self.target) if probe and self.target else None
        return found and limiter.total(found)

    @cached_property
    def top_speed(self) -> float | None:
        return top_speed(self.shown) if self.shown.kw else None

    def facts(self) -> Iterator[tuple[Message, float, int, str]]:
        """Each with its significant digits and unit."""
        if attained := self.shown.attained:
            yield _("Attained index"), attained.value, 4, INDEX_UNIT
            yield _("V_ref"), attained.v_ref, 4, "kn"
            if attained.p_me:
                yield _("P_ME"), attained.p_me, 4, "kW"
            if self.top_speed:
                yield _("Top speed"), self.top_speed, 3, "kn"

    def cautions(self) -> Iterator[Message]:
        kw, case = self.shown.kw, self.result._case
        if kw is None:
            return
        if self.added_point:
            yield _("An estimate: {limit} kW, by the cube law from the lowest point of the curve.", limit=float(kw))
        elif self.shown.status == "estimated":
            yield _("An estimate, by the cube law through the given speed. The verifier needs a curve or a trial.")
        if self.failing_below and self.failing_below > NEAR_BELOW * kw:
            yield _("A lower limit is not always safer: at {limit} kW the ship fails.", limit=float(self.failing_below))
        limiter, above = self.shown.limiter, (self.shown.probe or 0) + 1
        if above <= limiter.rating and limiter.at(above) is None:
            yield _("The entered data end at this limit. A higher one may comply too.")
        if kw < DEEP * limiter.rating:
            yield _("So deep a limit may be too low for the engine or for safe manoeuvring. Ask the maker and class.")
        if any(each.kind in ("propulsion_device", "waste_heat", "air_lubrication") for each in case.technologies):
            yield _("The technologies are kept as entered. At the lower power they may save less.")
        if not self.permanent and any(each.sfc_g_kwh and not each.sfc_curve for each in case.main_engines):
            yield _("The entered SFC is kept. At the lower load it may differ: add the shop-test curve.")
        if lowest := self.result._step("minimum_power"):
            line = Figure(lowest.value, 4)
            if kw < lowest.value:
                yield _(
                    "This is below the minimum propulsion power of {power} kW. It calls for a level 2 assessment.",
                    power=line,
                )
            else:
                yield _("The minimum propulsion power for this ship is {power} kW.", power=line)

    def shares(self) -> list[tuple[Message | None, float]]:
        """Each row's limit per engine, where there are several engines."""
        limiter = self.shown.limiter
        if self.permanent or self.shown.probe is None or sum(row.units for row in limiter.drives) == 1:
            return []
        rows = zip(limiter.drives, limiter.setting(self.shown.probe).overridable, strict=True)
        return [(field_label(row.field.rpartition(".")[0]), float(share or 0)) for row, share in rows]

    def data(self) -> dict[str, Any]:
        found, attained = self.found, self.found.attained
        limits = found.limiter.setting(found.probe).overridable
        return {
            "status": found.status,
            "propulsion_limit_kw" if self.permanent else "max_limited_mcr_kw": found.kw,
            "limits_per_engine_kw": list(limits) if attained and not self.permanent else None,
            "attained": attained and attained.value,
            "required": self.result.required,
            "v_ref": attained and attained.v_ref,
            "top_speed_kn": attained and self.top_speed,
            "fails_again_at_kw": attained and self.failing_below,
            "estimate_below_curve_kw": self.shown.kw if self.added_point else None,
        }

    def charts(self) -> list[Plot]:
        """The index and the speed against the limit."""
        limiter, probe, attained = self.shown.limiter, self.shown.probe, self.shown.attained
        top = floor(limiter.rating)
        low = max(limiter.lowest, round(min(0.3 * top, 0.6 * (probe or top))))
        # With wind every point costs a whole matrix, so the chart makes do with little more than the search has left.
        ends = (end for piece in limiter.pieces() for end in piece)
        for limit in (*ends, *search.spread(low, top, 1 if self.now.credits.wind else SAMPLES)):
            limiter.at(limit)
        points = [(limit, each) for limit, each in limiter.known() if limit >= low]
        if len(points) < 2 or self.target is None:
            return []
        x, x_title = Axis.spanning((points[0][0], top)), _("Limit, kW")
        indices, speeds = [(n, each.value) for n, each in points], [(n, each.v_ref) for n, each in points]
        y = Axis.spanning([self.target, *(value for _n, value in indices)], 4)
        curves = [Curve(indices, "main"), Curve([(x.low, self.target), (x.high, self.target)], "other", _("Target"))]
        if (lowest := self.result._step("minimum_power")) and x.low <= lowest.value <= x.high:
            curves.append(Curve([(lowest.value, y.low), (lowest.value, y.high)], "other", _("Minimum power")))
        marks = (
            [[Mark((probe, value), "complies")] for value in (attained.value, attained.v_ref)]
            if probe and attained
            else [[], []]
        )
        speed_axis = Axis.spanning((value for _n, value in speeds), 3)
        index_title = _("{name}, {unit}", name=self.result._case.index.upper(), unit=INDEX_UNIT)
        return [
            Plot(_("The index against the power limit"), x_title, index_title, x, y, curves, marks[0], 180),
            Plot(
                _("The speed against the power limit"),
                x_title,
                _("Speed, kn"),
                x,
                speed_axis,
                [Curve(speeds, "main")],
                marks[1],
                140,
            ),
        ]

"""The complying power limit in words."""

from collections.abc import Iterator
from typing import Any

from tonmile.index.advice.limit import LimitStatus
from tonmile.index.advice.limit_advice import LimitAdvice
from tonmile.index.rules.required.minimum_power import enough_for
from tonmile.reports.wording.verdict import Verdict
from tonmile.schema.labels import field_label
from tonmile.ship import glossary as q
from tonmile.ship.glossary import INDEX_UNIT
from tonmile.working.messages import Figure, Message, _

_HEADLINES: dict[LimitStatus, Message] = {
    "not_needed": _("No limit is needed."),
    "impossible": _("No limit makes this ship comply."),
}


class LimitWording:
    def __init__(self, advice: LimitAdvice) -> None:
        self.advice, self.result, self.permanent = advice, advice.result, advice.permanent
        self.found, self.shown = advice.found, advice.shown

    @property
    def title(self) -> Message:
        return _("Permanent limit on propulsion power") if self.permanent else _("Overridable power limit")

    @property
    def headline(self) -> Message:
        if self.found.status == "outside_curve":
            curve = field_label(self.found.limiter.short_curve() or "")
            return _("No limit within the entered data complies. This curve stops short: {curve}.", curve=curve)
        if self.found.status == "not_needed" and self.verdict and self.verdict.conditions:
            return _("No limit is needed, if the conditions hold.")
        if self.found.kw is None:
            return _HEADLINES[self.found.status]
        share = Figure(self.advice.share_pct, 3)
        if self.with_sfc_rise:
            return _(
                "With the SFC as entered: at most {limit} kW, which is {share} % of the rating.",
                limit=float(self.found.kw),
                share=share,
            )
        return _("At most {limit} kW, which is {share} % of the rating.", limit=float(self.found.kw), share=share)

    @property
    def estimate(self) -> Message | None:
        """Comes before the figures that belong to it."""
        if self.advice.extrapolation:
            return _(
                "An estimate, by extrapolating below the lowest point: {limit} kW.", limit=float(self.shown.kw or 0)
            )
        if self.shown.status != "estimated":
            return None
        if self.result.case.speed.method == "given":
            return _("An estimate, by the cube law through the given speed. The verifier needs a curve or a trial.")
        return _("An estimate: it lies beyond the entered curves.")

    @property
    def verdict(self) -> Verdict | None:
        """At the limit shown."""
        return Verdict(after) if (after := self.advice.after) else None

    @property
    def with_sfc_rise(self) -> Message | None:
        """It comes before any other limit, which needs evidence that this one does not."""
        if (limit := self.advice.with_sfc_rise) is None:
            return None
        return _(
            "At {limit} kW the ship complies even if the SFC rises as usual at the lower load. "
            "A higher limit needs the shop-test curve.",
            limit=float(limit.kw or 0),
        )

    @property
    def under_every_reading(self) -> Message | None:
        if (limit := self.advice.under_every_reading) is None:
            return None
        return _("At {limit} kW the ship complies under every reading.", limit=float(limit.kw or 0))

    def facts(self) -> Iterator[tuple[Message, float, int, str]]:
        """Each with its significant digits and unit."""
        if attained := self.shown.attained:
            yield _("Attained index"), attained.value, 4, INDEX_UNIT
            yield _("V_ref"), attained.v_ref, 4, "kn"
            if attained.p_me:
                yield _("P_ME"), attained.p_me, 4, "kW"
            if self.advice.top_speed:
                yield _("Top speed"), self.advice.top_speed, 3, "kn"

    def cautions(self) -> Iterator[Message]:
        kw, case = self.shown.kw, self.result.case
        if kw is None:
            return
        if self.advice.fails_just_below:
            yield _(
                "A lower limit is not always safer: at {limit} kW the ship fails.",
                limit=float(self.advice.failing_below or 0),
            )
        if self.advice.data_end_here:
            yield _("The entered data end at this limit. A higher one may comply too.")
        if self.advice.is_deep:
            yield _("So deep a limit may be too low for the engine or for safe manoeuvring. Ask the maker and class.")
        if any(each.kind in ("propulsion_device", "waste_heat", "air_lubrication") for each in case.technologies):
            yield _("The technologies are kept as entered. At the lower power they may save less.")
        if lowest := self.result.step(q.MINIMUM_POWER):
            line = enough_for(lowest.value)
            if kw < lowest.value:
                yield _(
                    "This is below the minimum propulsion power of {power} kW. It calls for a level 2 assessment.",
                    power=line,
                )
            else:
                yield _("The minimum propulsion power for this ship is {power} kW.", power=line)

    def shares(self) -> list[tuple[Message | None, float]]:
        return [(field_label(row.path), limit) for row, limit in self.advice.per_engine()]

    def data(self) -> dict[str, Any]:
        found, attained, safe = self.found, self.found.attained, self.advice.under_every_reading
        limits = found.limiter.limits(found.probe).overridable
        return {
            "status": found.status,
            "propulsion_limit_kw" if self.permanent else "max_limited_mcr_kw": found.kw,
            "limits_per_engine_kw": list(limits) if attained and not self.permanent else None,
            "attained": attained and attained.value,
            "required": self.result.required,
            "v_ref": attained and attained.v_ref,
            "top_speed_kn": attained and self.advice.top_speed,
            "fails_again_at_kw": attained and self.advice.failing_below,
            "estimate_below_curve_kw": self.shown.kw if self.advice.extrapolation else None,
            "limit_under_every_reading_kw": safe.kw if safe and attained else None,
            "limit_with_sfc_rise_kw": risen.kw if (risen := self.advice.with_sfc_rise) and attained else None,
        }

"""A slip in a rating or a limit first shows where another input no longer fits. The error belongs at the slip."""

from collections.abc import Iterator
from contextlib import suppress

from tonmile.index.inputs.calculation import Calculation
from tonmile.index.rules.checks.plausibility import POWER_SPREAD
from tonmile.index.rules.checks.speed_and_power import DEEPEST_LIMIT
from tonmile.index.rules.speed import fleet_means
from tonmile.index.rules.texts import refusals
from tonmile.schema import measures
from tonmile.schema.errors import CaseError
from tonmile.schema.labels import field_label
from tonmile.ship.size import size
from tonmile.working.messages import _
from tonmile.working.notices import Notice

# What a wrong power can lead to.
_CONSEQUENCES = {
    each.code
    for each in (
        refusals.SPEED_ELSEWHERE, refusals.OUTSIDE_SPEED_CURVE, refusals.LIMIT_TOO_HIGH, refusals.NO_POWER_LEFT,
        refusals.CREDIT_TOO_LARGE, refusals.ABOVE_ICE_POWER, refusals.ABOVE_INSTALLED,
    )
}  # fmt: skip
_UNUSUAL = _(
    "{power} kW is far from what such a ship has. Check the figure and its unit. If it is right, see {field}: {cause}"
)


def at_its_cause(problem: Notice, case: Calculation) -> Notice:
    """The problem keeps its code and its offers, since the unusual figure may be right."""
    if problem.code not in _CONSEQUENCES or problem.path.startswith(("speed.trial_points", "speed.trial.", "level_2.")):
        return problem
    for field, power in _unusual_powers(case):
        if field != problem.field:
            text = _UNUSUAL.given(power=float(power), field=field_label(problem.field), cause=problem.text)
            return problem.saying(text).at(field, *problem.offers)
    return problem


def _unusual_powers(case: Calculation) -> Iterator[tuple[str, float]]:
    least, most = measures.ENGINE_POWER.usual
    drives = case.drives
    yield from ((row.rating_field, row.rating) for row in drives if not least <= row.rating <= most)
    with suppress(CaseError):
        if drives and (fit := fleet_means.fit_for(case)):
            share = case.rated_power / fit.means(size(case.ship))[1]
            if not 1 / POWER_SPREAD <= share <= POWER_SPREAD:
                row = (max if share > 1 else min)(drives, key=lambda each: each.rating)
                yield row.rating_field, row.rating
    limits = [(row.field, row.limit, row.rating) for row in drives]
    for field, limit, rating in (*limits, ("propulsion_limit_kw", case.propulsion_limit_kw, case.rated_power)):
        if limit and limit < DEEPEST_LIMIT * rating:
            yield field, limit

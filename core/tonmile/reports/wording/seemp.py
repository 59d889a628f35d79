"""A SEEMP's forecast in words, for the page and for the document."""

from collections.abc import Iterator

from tonmile.operation.rules.years import EARLIER
from tonmile.operation.seemp.forecast import Forecast, YearAhead
from tonmile.operation.yearly import SAVED_BY, PlannedMeasure, Seemp
from tonmile.ship.fuels import fuel_label
from tonmile.working.messages import Figure, Message, _

_SHARES = {
    "consumers": _("Her log shows that the main engines burn {share} % of her fuel."),
    "port": _("Her consumption in port suggests that the main engines burn {share} % of her fuel."),
    "assumed": _("Her log does not tell the main engines' share of her fuel, so it is assumed to be {share} %."),
}


def _years(years: list[int]) -> str:
    return ", ".join(map(str, years))


def plan_title(found: Forecast) -> tuple[Message, str]:
    """With the status whose colour it borrows."""
    if not found.planned:
        return _("The three years are over"), "no_requirement"
    if missed := [each.year for each in found.planned if not each.reaches]:
        return _("Above the required CII in {years}", years=_years(missed)), "exceeds"
    is_firm = not any(warnings(found))
    return _("Reaches the required CII, by estimate"), "complies" if is_firm else "conditional"


def plan_years(found: Forecast) -> Message:
    return _("{start} to {end}", start=found.years[0], end=found.years[-1])


def outcome_of(year: YearAhead) -> Message:
    if year.reaches:
        return _("Reached")
    return _(
        "Needs {saving} % more",
        saving=Figure(max(year.shortfall_pct, 0.1), 2 + (year.shortfall_pct >= 10) - (year.shortfall_pct < 1)),
    )


def measure_name(measure: PlannedMeasure, place: int) -> str | Message:
    return measure.name or _("Measure {number}", number=place + 1)


def effect_of(measure: PlannedMeasure) -> Message | None:
    """Nothing while a figure of it is missing."""
    if measure.effect == "speed":
        return _("A mean speed at sea of {knots} kn", knots=float(measure.knots)) if measure.knots else None
    if measure.effect == "fuel" and measure.fuel and measure.fuel_pct is not None:
        return _("{fuel} gives {share} % of the energy", fuel=fuel_label(measure.fuel), share=float(measure.fuel_pct))
    if measure.effect == "saving" and measure.saving_pct is not None:
        return _("A saving of {saving} % ({of})", saving=float(measure.saving_pct), of=SAVED_BY[measure.saved_by].label)
    return _("No effect is counted") if measure.effect == "none" else None


def warnings(found: Forecast) -> Iterator[tuple[Message, str]]:
    """Gives what the forecast rests on and may be untrue, each with the field where it is mended."""
    if not found.base_is_whole:
        text = _("The log has only {days} days of {year}, and the plan takes them for a whole year.")
        yield text.given(days=found.base_days, year=found.base_year), "operation.periods"
    if found.base_in_doubt:
        yield (
            _("The log of {year} has points to check, and the plan starts from it.", year=found.base_year),
            "operation.periods",
        )
    for each in found.contradicted:
        text = _("Her rating for {year} stands at {letter}, which is worse than this plan foresees.")
        yield text.given(year=each.year, letter=each.rating), "seemp.base_year"
    for name in found.unproven:
        yield _("No evidence is named for the C_F of “{name}”.", name=name), "own_fuels"
    if found.lacking:
        text = _("Whether a plan of corrective actions is due cannot be judged without her rating for {years}.")
        yield text.given(years=_years(list(found.lacking))), f"{EARLIER}{found.lacking[0]}"


def corrective_lines(found: Forecast) -> Iterator[Message]:
    """Whether the measures bring her back to C, in the year in which the plan is made and in the one after it."""
    for each in found.ahead if found.plan_for else ():
        if each.year - (found.plan_for or 0) in (1, 2):
            text = (
                _("The plan foresees {letter} in {year}, which meets the aim of C or better.")
                if each.rating <= "C"
                else _("The plan foresees {letter} in {year}, so it does not bring her back to C.")
            )
            yield text.given(letter=each.rating, year=each.year)


def uses_speed(found: Forecast, seemp: Seemp) -> bool:
    return any(each.effect == "speed" and place not in found.uncounted for place, each in enumerate(seemp.measures))


def basis_lines(found: Forecast, seemp: Seemp) -> Iterator[Message]:
    """Says how the estimate is made."""
    yield _(
        "The estimate starts from the ship's log of {year}, and takes her trade and her corrections to stay as they "
        "were. Each measure counts from its start. Savings multiply, and what a measure saved in {year} is not counted "
        "again. Another fuel gives the same energy.",
        year=found.base_year,
    )
    by_speed, propulsion = uses_speed(found, seemp), found.propulsion
    if by_speed or any(each.effect == "saving" and each.saved_by == "main_engines" for each in seemp.measures):
        yield _SHARES[propulsion.basis].given(share=round(100 * propulsion.share))
    if by_speed:
        yield _(
            "Her mean speed at sea was {knots} kn. At another speed she spends the same time at sea, so the distance "
            "changes with the speed, and the fuel of the other consumers does not.",
            knots=Figure(propulsion.knots or 0, 3),
        )
        yield from curve_lines(found)


def curve_lines(found: Forecast) -> Iterator[Message]:
    if found.has_own_curve:
        yield _(
            "The main engines' fuel follows the speed-power data of her EEDI or EEXI at an unchanged SFC, and falls no "
            "faster than the cube of the speed."
        )
    elif fit := found.propulsion.fit:
        figures = {"count": fit.count, "exponent": Figure(fit.exponent, 2), "scatter": Figure(fit.scatter_pct, 2)}
        yield _(
            "She has no speed-power curve, so one is fitted to {count} of her reports at sea. It is an estimate. "
            "The main engines' fuel for a day goes with the speed to the power of {exponent}, and the reports scatter "
            "by {scatter} % about it."
        ).given(**figures)
        if not fit.is_told:
            yield _("Her reports do not show the exponent clearly, so a low one is taken, which gives a small saving.")

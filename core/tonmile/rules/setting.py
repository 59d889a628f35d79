"""The power limits in force. They are an argument, so that a solver can try others without copying the case."""

from collections.abc import Sequence
from typing import NamedTuple

from tonmile.case.model import Case
from tonmile.rules import refusals


class Setting(NamedTuple):
    """`overridable` has a limit per engine, or None, for each row of main engines.

    The last two members ask for the other side of an open point: gas primary or not whatever f_DFgas is,
    and 83 % of a limit in spite of a shaft generator.
    """

    overridable: Sequence[float | None]
    permanent: float | None = None
    gas_primary: bool | None = None
    keep_83: bool = False

    @property
    def limited(self) -> bool:
        return self.permanent is not None or any(self.overridable)


def setting_of(case: Case) -> Setting:
    for row, engine in enumerate(case.main_engines):
        if engine.limited_mcr_kw is None:
            continue
        field = f"main_engines.{row}.limited_mcr_kw"
        if case.index != "eexi":
            raise refusals.EEXI_ONLY.error(field)
        if engine.limited_mcr_kw > engine.mcr_kw:
            raise refusals.LIMIT_TOO_HIGH.error(field, rating=engine.mcr_kw)
        if case.propulsion_limit_kw is not None:
            raise refusals.TWO_LIMITS.error("propulsion_limit_kw")
    if case.propulsion_limit_kw is not None and case.propulsion_limit_kw > (rating := _rating(case)):
        raise refusals.LIMIT_TOO_HIGH.error("propulsion_limit_kw", rating=rating)
    return Setting([engine.limited_mcr_kw for engine in case.main_engines], case.propulsion_limit_kw)


def _rating(case: Case) -> float:
    engines = sum(engine.count * engine.mcr_kw for engine in case.main_engines)
    return engines + sum(motor.count * motor.rated_consumption_kw for motor in case.shaft_motors)

"""Doubts about P_AE, and about what an LNG carrier does with its boil-off."""

from collections.abc import Iterator

from tonmile.index.rules.checks.subject import Subject
from tonmile.index.rules.power.auxiliary_power import APPROXIMATIONS, by_formula
from tonmile.index.rules.texts import doubts
from tonmile.working.notices import Notice
from tonmile.working.running import PROBE

# Of what is typical. A real load may well be a third below the formula, and a passenger ship's half the approximation.
LEAST_SHARE, LEAST_PASSENGER_SHARE = 0.5, 0.35
MOST_SHARE = 2.5
BEST_CHAIN = 0.95
# Deadweight per m³ of cargo in an LNG carrier.
USUAL_DENSITY, MOST_DENSITY = 0.5, 0.8
MOST_EXCESS = 0.35


def of_auxiliary_load(subject: Subject) -> Iterator[Notice]:
    case, ship, method = subject.case, subject.ship, subject.case.auxiliary_power.method
    is_supposed = case.supposed is not None and case.supposed.p_ae_kw is not None
    method = "given" if is_supposed else method
    if ship.type == "lng_carrier":
        yield from _of_lng_carrier(subject)
    approximation = APPROXIMATIONS.get(ship.type)
    if method == "approximate" or (method == "formula" and not approximation):
        return
    power = subject.design.p_ae
    if approximation and ship.gross_tonnage:
        typical, least = approximation.function(ship.gross_tonnage), LEAST_PASSENGER_SHARE
    else:
        typical, least = by_formula(subject.design.mcr, PROBE), LEAST_SHARE
    # Its turbo-generator's load is in the turbine's SFC (2.2.5.6.5).
    if case.propulsion == "steam_turbine" and ship.type == "lng_carrier":
        return
    if method == "formula" and power < typical:
        doubt, field = doubts.PASSENGER_LOAD, "method"
    elif method != "formula" and power < least * typical:
        doubt, field = doubts.LOW_LOAD, {"table": "loads", "electric_load": "load_kw"}.get(method, "power_kw")
    else:
        return
    shares = (1, MOST_SHARE) if doubt is doubts.LOW_LOAD else (1,)
    key = "supposed.p_ae_kw" if is_supposed else "auxiliary_power.power_kw"
    loads = ({"auxiliary_power.method": "given", key: share * typical} for share in shares)
    found = doubt.at(
        key if is_supposed else f"auxiliary_power.{field}",
        otherwise=loads,
        power=float(round(power)),
        typical=float(round(typical)),
    )
    yield found if power else found.beyond_physics()


def _of_lng_carrier(subject: Subject) -> Iterator[Notice]:
    case, ship, plant = subject.case, subject.ship, subject.case.boil_off
    for row, motor in enumerate(case.propulsion_motors if subject.design.electric else ()):
        if motor.efficiency and motor.efficiency > BEST_CHAIN:
            field = f"propulsion_motors.{row}.efficiency"
            yield doubts.CHAIN.at(field, otherwise=[{field: None}], efficiency=motor.efficiency)
    if plant is None:
        return
    DWT, volume = ship.deadweight_t or 0, ship.cargo_volume_m3
    if plant.reliquefaction and volume and MOST_DENSITY * volume < DWT:
        field = "ship.cargo_volume_m3"
        yield doubts.CARGO_VOLUME.at(field, otherwise=[{field: DWT / USUAL_DENSITY}], volume=volume, deadweight=DWT)
    if excess := plant.excess_power_kw:
        field, power = "boil_off.excess_power_kw", subject.attained.p_me + excess
        if excess > MOST_EXCESS * power:
            yield doubts.EXCESS_SHARE.at(field, otherwise=[{field: None}], excess=excess, power=float(round(power)))
        yield doubts.UNAPPROVED_EXCESS.at(field, otherwise=[{field: None}], excess=excess)

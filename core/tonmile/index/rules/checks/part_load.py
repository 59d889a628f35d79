"""Doubts about a consumption that was entered for one load, where a limit puts the engine at a lower one."""

from collections.abc import Iterator, Sequence

from tonmile.index.inputs.machinery import GasMode, MainEngine, SfcPoint
from tonmile.index.rules.attained.design import Design
from tonmile.index.rules.attained.power_balance import propulsion_powers
from tonmile.index.rules.fuel.engine_loads import main_duty
from tonmile.index.rules.ship.limits import Limits
from tonmile.index.rules.texts import doubts
from tonmile.schema.changes import Changes
from tonmile.working.messages import Figure
from tonmile.working.notices import Notice
from tonmile.working.running import PROBE

# A diesel engine's usual shop test, as a multiple of its SFC at 75 % load. It is linear between these loads.
RISE_AT_50, RISE_AT_25 = 1.018, 1.065
# A steam plant's consumption rises with the square of the distance below 83 % load. It is up 13 % at half load.
STEAM_LOAD, STEAM_STEEPNESS = 83, 1.2
# A boiler's consumption at a power this little above P_ME is the one at P_ME.
SAME_POWER = 1.005


def usual_rise(load: float, *, steam: bool = False) -> float:
    """The consumption at this load in per cent, as a multiple of that at the load of an unlimited engine."""
    if steam:
        return 1 + STEAM_STEEPNESS * (max(STEAM_LOAD - load, 0) / 100) ** 2
    if load >= 50:
        return 1 + (RISE_AT_50 - 1) * max(75 - load, 0) / 25
    return RISE_AT_50 + (RISE_AT_25 - RISE_AT_50) * (50 - load) / 25


def of_part_load(design: Design, limits: Limits) -> Iterator[Notice]:
    """One doubt for each row of engines whose consumption at the limit is not known."""
    case = design.case
    if design.electric or not limits.limited:
        return
    powers, steam = propulsion_powers(design, limits), case.propulsion == "steam_turbine"
    for row, engine in enumerate(case.main_engines):
        duty = main_duty(case, row, limits, powers.engines, powers.p_me, powers.p_sg, PROBE)
        if not duty.limited:
            continue
        if case.supposed and (SFC := case.supposed.sfc_g_kwh):
            field, rise = "supposed.sfc_g_kwh", usual_rise(duty.load, steam=steam)
            yield from _doubt(field, SFC, rise, duty.load, {field: SFC * rise})
        elif steam and engine.boiler:
            yield from _of_boiler(engine, f"{duty.path}.boiler", duty.load)
        else:
            yield from _of_engine(engine, duty.path, duty.load, steam)


def with_usual_rise(design: Design, limits: Limits) -> Changes:
    """What raises each such consumption as it usually rises."""
    return {path: value for doubt in of_part_load(design, limits) for path, value in doubt.otherwise[0].items()}


def _doubt(
    field: str, entered: float | tuple[float, ...], rise: float, load: float, higher: Changes
) -> Iterator[Notice]:
    if rise > 1:
        yield doubts.PART_LOAD.at(
            field, otherwise=[higher], entered=entered, load=Figure(load, 3), rise=Figure(100 * (rise - 1), 2)
        )


def _of_boiler(turbine: MainEngine, path: str, load: float) -> Iterator[Notice]:
    boiler, power = turbine.boiler, load / 100 * turbine.mcr_kw
    assert boiler
    if boiler.power_kw is None:
        assumed, now = float(round(STEAM_LOAD / 100 * turbine.mcr_kw)), float(round(power))
        field = f"{path}.power_kw"
        yield doubts.BOILER_POWER.at(
            field, otherwise=[{field: power}], consumption=boiler.consumption_kg_h, assumed=assumed, power=now
        )
    elif boiler.power_kw > power * SAME_POWER:
        rise = usual_rise(load, steam=True) / usual_rise(100 * boiler.power_kw / turbine.mcr_kw, steam=True)
        field, entered = f"{path}.consumption_kg_h", boiler.consumption_kg_h
        yield from _doubt(field, entered, rise, load, {field: entered * rise})


def _of_engine(engine: MainEngine, path: str, load: float, steam: bool) -> Iterator[Notice]:
    """A curve that is extrapolated down to the load says no more of it than a single figure does."""
    modes: list[tuple[str, MainEngine | GasMode]] = [(path, engine)]
    modes += [(f"{path}.gas_mode", engine.gas_mode)] if engine.gas_mode else []
    found: list[tuple[str, float, float]] = []
    higher: Changes = {}
    for place, mode in modes:
        for key in ("sfc_g_kwh", "sfc_kj_kwh"):
            if entered := getattr(mode, key):
                found.append((f"{place}.{key}", entered, rise := usual_rise(load, steam=steam)))
                higher[f"{place}.{key}"] = entered * rise
        if lowest := _lowest_above(mode.sfc_curve, load):
            rise = usual_rise(load, steam=steam) / usual_rise(lowest.load_pct, steam=steam)
            found.append((f"{place}.sfc_curve", lowest.sfc_g_kwh, rise))
            point = SfcPoint(load_pct=load, sfc_g_kwh=lowest.sfc_g_kwh * rise)
            higher[f"{place}.sfc_curve"] = [point, *mode.sfc_curve]
    if found:
        fields, figures, rises = zip(*found, strict=True)
        yield from _doubt(fields[0], figures, max(rises), load, higher)


def _lowest_above(curve: Sequence[SfcPoint], load: float) -> SfcPoint | None:
    lowest = min(curve, key=lambda point: point.load_pct, default=None)
    return lowest if lowest and lowest.load_pct > load + 1e-6 else None

"""The case: everything that one calculation needs. Its JSON form is the case file, format 1."""

from typing import Literal

from pydantic import Field

from tonmile.case import measures as m
from tonmile.case.conditions import ALWAYS, NEVER, present
from tonmile.case.fields import (
    AUXILIARY,
    CALCULATION,
    CORRECTIONS,
    FUEL,
    PROPULSION,
    SHIP,
    SPEED,
    Choice,
    Model,
    Spec,
    cards,
    choice,
    group,
    internal,
    number,
    table,
)
from tonmile.case.fuels import FuelTank, OwnFuel
from tonmile.case.machinery import AuxiliaryEngine, AuxiliaryPower, MainEngine, ShaftGenerator, ShaftMotor
from tonmile.case.ship import CargoGear, Ship
from tonmile.case.situations import DUAL_FUEL, EEDI, EEXI, GENERAL_CARGO
from tonmile.case.speed import Speed
from tonmile.working.messages import _

FORMAT = 1
DEFAULT_GUIDELINES = {"eedi": "MEPC.364(79)", "eexi": "MEPC.333(76)"}

INDICES = {"eedi": Choice(_("EEDI, new ship")), "eexi": Choice(_("EEXI, existing ship"))}
GUIDELINES = {
    "MEPC.364(79)": Choice(_("MEPC.364(79), 2022"), EEDI),
    "MEPC.333(76)": Choice(_("MEPC.333(76), 2021"), EEXI),
}
PHASES = {str(phase): Choice(_("Phase {phase}", phase=phase)) for phase in range(4)}
SHAFT_MODES = {"generator": Choice(_("Shaft generator")), "motor": Choice(_("Shaft motor"))}

_BOTH_SHAFT_MACHINES = present("shaft_generators") & present("shaft_motors")
_NEEDS_TANKS = DUAL_FUEL & ~present("given.f_dfgas")


class SavedWith(Model):
    # A later release may note more here, and must still be recognised as later.
    model_config = Model.model_config | {"extra": "ignore"}

    version: str | None = Field(None, max_length=40, pattern=r"^[0-9A-Za-z.+-]*$")
    attained: float | None = None
    required: float | None = None


class Given(Model):
    f_j: float | None = number(_("Design factor"), m.POWER_FACTOR, symbol="f_j")
    f_i: float | None = number(_("Capacity factor"), m.CAPACITY_FACTOR, symbol="f_i")
    f_c: float | None = number(_("Cubic capacity factor"), m.CAPACITY_FACTOR, symbol="f_c")
    f_l: float | None = number(_("Cargo gear factor"), m.CAPACITY_FACTOR, symbol="f_l", shown=GENERAL_CARGO)
    f_dfgas: float | None = number(_("Gas availability ratio"), m.SHARE, symbol="f_DFgas", when=DUAL_FUEL)


class Case(Model):
    format: int = internal(_("Format"), needed=ALWAYS)
    saved_with: SavedWith | None = internal(_("Saved with"))
    index: Literal["eedi", "eexi"] = choice(_("Index"), INDICES, initial="eexi", section=CALCULATION, needed=ALWAYS)
    guidelines: Literal["MEPC.364(79)", "MEPC.333(76)"] | None = choice(
        _("Guidelines"), GUIDELINES, initial="MEPC.333(76)", section=CALCULATION
    )
    phase: int | None = Field(
        None,
        ge=0,
        le=3,
        json_schema_extra=Spec(
            "choice",
            _("Phase"),
            help=_("Leave it empty to take the phase from the ship's dates."),
            section=CALCULATION,
            when=EEDI,
            limits=(0, 3),
            choices=PHASES,
        ),
    )
    ship: Ship = group(_("Ship"), section=SHIP, needed=ALWAYS)

    main_engines: list[MainEngine] = cards(
        _("Main engines"), _("Main engine {number}"), 20, section=PROPULSION, needed=ALWAYS
    )
    propulsion_limit_kw: float | None = number(
        _("Permanent limit on propulsion power"),
        m.ENGINE_POWER,
        symbol="P_lim",
        section=PROPULSION,
        shown=NEVER,
        help=_("All shafts together, by verified technical means that the crew cannot override."),
    )
    shaft_generators: list[ShaftGenerator] = table(_("Shaft generators"), 20, section=PROPULSION, shown=NEVER)
    shaft_motors: list[ShaftMotor] = cards(
        _("Shaft motors"), _("Shaft motor {number}"), 20, section=PROPULSION, shown=NEVER
    )
    shaft_mode: Literal["generator", "motor"] | None = choice(
        _("Normal mode at sea"), SHAFT_MODES, section=PROPULSION, when=_BOTH_SHAFT_MACHINES, needed=_BOTH_SHAFT_MACHINES
    )

    auxiliary_engines: list[AuxiliaryEngine] = cards(
        _("Auxiliary engines"), _("Auxiliary engine {number}"), 20, section=AUXILIARY
    )
    auxiliary_power: AuxiliaryPower = group(_("Auxiliary power"), AuxiliaryPower.model_construct(), section=AUXILIARY)
    generator_efficiency: float | None = number(
        _("Generator efficiency"),
        m.EFFICIENCY,
        symbol="eta_Gen",
        section=AUXILIARY,
        when=present("shaft_motors"),
        help=_("The mean of all generators, weighted by power, as a fraction."),
    )

    speed: Speed = group(_("Reference speed"), section=SPEED, needed=ALWAYS)

    fuel_tanks: list[FuelTank] = cards(
        _("Fuel tanks"),
        _("Tank {number}"),
        100,
        section=FUEL,
        when=_NEEDS_TANKS,
        needed=_NEEDS_TANKS,
        help=_("List the gas and the liquid tanks. Their energy decides whether gas is the primary fuel."),
    )
    own_fuels: list[OwnFuel] = cards(_("Fuels of your own"), _("Own fuel {number}"), 10, section=FUEL, shown=NEVER)

    cargo_gear: CargoGear | None = group(_("Cargo gear"), section=CORRECTIONS, when=GENERAL_CARGO, shown=NEVER)
    given: Given | None = group(
        _("Approved factors"),
        section=CORRECTIONS,
        shown=NEVER,
        help=_("A value here replaces the calculation of that factor, and is marked as entered."),
    )

    @property
    def edition(self) -> str:
        return self.guidelines or DEFAULT_GUIDELINES[self.index]

    @property
    def limited(self) -> bool:
        return self.propulsion_limit_kw is not None or any(each.limited_mcr_kw for each in self.main_engines)

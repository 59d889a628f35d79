"""The inputs of one EEDI or EEXI, with the ship that they belong to."""

from functools import reduce
from operator import or_
from typing import TYPE_CHECKING, Literal, NamedTuple

from pydantic import Field

from tonmile.index.inputs.confirmations import Confirmation
from tonmile.index.inputs.level_2 import Level2
from tonmile.index.inputs.machinery import AuxiliaryEngine, AuxiliaryPower, MainEngine, ShaftGenerator, ShaftMotor
from tonmile.index.inputs.non_conventional import PROPULSIONS, BoilOff, PropulsionMotor
from tonmile.index.inputs.readings import Readings
from tonmile.index.inputs.sources import Source, source_choice
from tonmile.index.inputs.speed import Speed
from tonmile.index.inputs.suppositions import Supposed
from tonmile.index.inputs.technical_file import MainMake
from tonmile.index.inputs.technologies import Technology, Wind
from tonmile.schema import measures as m
from tonmile.schema.editions import NEWEST, Index, newest_first
from tonmile.schema.envelope import Envelope, SavedWith
from tonmile.schema.fields import (
    AUXILIARY,
    CALCULATION,
    CORRECTIONS,
    FUEL,
    PROPULSION,
    SPEED,
    TECHNOLOGIES,
    Choice,
    Spec,
    cards,
    choice,
    entries,
    flag,
    group,
    number,
    same_as,
    table,
    text,
)
from tonmile.schema.model import Model, Part
from tonmile.schema.predicates import ALWAYS, NEVER, among, present
from tonmile.schema.situations import CRUISE, DUAL_FUEL, EEDI, EEXI, ELECTRIC, GENERAL_CARGO, LNG_CARRIER
from tonmile.ship.electric_loads import Generator
from tonmile.ship.fuels import FuelTank, OwnFuel
from tonmile.ship.hull import Hull
from tonmile.ship.particulars import CargoGear, Ship
from tonmile.working.messages import Message, _

INDICES = {"eedi": Choice(_("EEDI, new ship")), "eexi": Choice(_("EEXI, existing ship"))}
GUIDELINES = {
    each.name: Choice(Message("{name}, {year}").given(name=each.name, year=each.adopted.year), applies)
    for applies, editions in ((EEDI, newest_first("eedi")), (EEXI, newest_first("eexi")))
    for each in editions
}
if TYPE_CHECKING:
    EditionName = str
else:
    EditionName = Literal[tuple(GUIDELINES)]
PHASES = {str(phase): Choice(_("Phase {phase}", phase=phase)) for phase in range(4)}
STAGES = {"preliminary": Choice(_("Preliminary, at design")), "final": Choice(_("Final, after the sea trial"))}
SHAFT_MODES = {"generator": Choice(_("Shaft generator")), "motor": Choice(_("Shaft motor"))}

_BOTH_SHAFT_MACHINES = present("shaft_generators") & present("shaft_motors") & ~ELECTRIC
_USES_GENERATORS = (
    present("shaft_motors")
    | (CRUISE & ELECTRIC)
    | among("auxiliary_power.method", "electric_load", "table")
    | among("technologies.*.kind", "waste_heat", "photovoltaic")
)
_WEATHER = present("standard_f_w") | present("given.f_w")
_NEEDS_TANKS = DUAL_FUEL & ~present("given.f_dfgas")
_HAS_OPEN_READING = reduce(or_, (each.spec.when for each in entries(Readings).values()))
_HAS_SFC_CURVE = reduce(
    or_,
    (
        present(f"{engines}.*.{curve}")
        for engines in ("main_engines", "auxiliary_engines")
        for curve in ("sfc_curve", "gas_mode.sfc_curve", "gas_mode.pilot_sfc_curve", "shop_test", "gas_mode.shop_test")
    ),
)
_HAS_MINIMUM_POWER = EEDI & among("ship.type", "bulk_carrier", "tanker", "combination_carrier")
_DEFAULT_READINGS = Readings()


class Drive(NamedTuple):
    """A row of main engines or propulsion motors. `field` is the path of its limit."""

    units: int
    rating: float
    limit: float | None
    field: str

    @property
    def path(self) -> str:
        return self.field.rpartition(".")[0]

    @property
    def rating_field(self) -> str:
        return f"{self.path}.{'mcr_kw' if self.path.startswith('main_engines') else 'rated_output_kw'}"


class Given(Model):
    f_j: float | None = number(_("Design factor"), m.POWER_FACTOR, symbol="f_j")
    f_i: float | None = number(_("Capacity factor"), m.CAPACITY_FACTOR, symbol="f_i")
    f_c: float | None = number(_("Cubic capacity factor"), m.CAPACITY_FACTOR, symbol="f_c")
    f_l: float | None = number(_("Cargo gear factor"), m.CAPACITY_FACTOR, symbol="f_l", shown=GENERAL_CARGO)
    f_w: float | None = number(
        _("Simulated weather factor"), m.WEATHER_FACTOR, symbol="f_w", help=_("It gives EEDI_weather only.")
    )
    f_dfgas: float | None = number(_("Gas availability ratio"), m.SHARE, symbol="f_DFgas", when=DUAL_FUEL)


class Calculation(Part):
    saved_with: SavedWith | None = same_as(Envelope, "saved_with")
    index: Index = choice(_("Index"), INDICES, initial="eexi", section=CALCULATION, needed=ALWAYS)
    guidelines: EditionName | None = choice(
        _("Guidelines"),
        GUIDELINES,
        initial=NEWEST["eexi"],
        section=CALCULATION,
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
    stage: Literal["preliminary", "final"] | None = choice(_("Stage"), STAGES, section=CALCULATION)
    readings: Readings | None = group(
        _("Open readings"),
        section=CALCULATION,
        when=_HAS_OPEN_READING,
        help=_("The texts leave these open. A pass that needs one of them is conditional until you confirm it."),
    )
    supposed: Supposed | None = group(
        _("What-ifs"),
        section=CALCULATION,
        help=_("These figures stand in for the entered ones. Remove each once you have entered the real figure."),
    )
    confirmations: list[Confirmation] = cards(
        _("Confirmations"), _("Confirmation {number}"), 50, section=CALCULATION, shown=NEVER, by_program=True
    )
    ship: Ship = same_as(Hull, "ship")

    propulsion: Literal["diesel", "diesel_electric", "steam_turbine"] = choice(
        _("Kind of propulsion"),
        PROPULSIONS,
        "diesel",
        section=PROPULSION,
        shown=LNG_CARRIER | CRUISE,
        help=_("With diesel-electric propulsion, enter the generating sets as auxiliary engines."),
    )
    main_engines: list[MainEngine] = cards(
        _("Main engines"), _("Main engine {number}"), 20, section=PROPULSION, when=~ELECTRIC, needed=~ELECTRIC
    )
    propulsion_motors: list[PropulsionMotor] = cards(
        _("Propulsion motors"), _("Propulsion motor {number}"), 20, section=PROPULSION, when=ELECTRIC, needed=ELECTRIC
    )
    propulsion_limit_kw: float | None = number(
        _("Permanent limit on propulsion power"),
        m.ENGINE_POWER,
        symbol="P_lim",
        section=PROPULSION,
        shown=NEVER,
        help=_("All shafts together, by verified technical means that the crew cannot override."),
    )
    level_2_assessment: str | None = source_choice(
        _("Level 2 assessment of minimum power"),
        section=PROPULSION,
        when=_HAS_MINIMUM_POWER,
        shown=NEVER,
        wide=True,
        help=_(
            "For a ship below the line of level 1. List the approved report under Source documents, with its number, "
            "issuer and date, and choose it here."
        ),
    )
    level_2_power_kw: float | None = number(
        _("Power in that assessment"),
        m.ENGINE_POWER,
        section=PROPULSION,
        when=present("level_2_assessment"),
        shown=NEVER,
        descriptive=True,
        help=_("Filled in for you. The assessment does not cover a ship with less. Change it for a new assessment."),
    )
    level_2_deadweight_t: float | None = number(
        _("Deadweight in that assessment"),
        m.DEADWEIGHT,
        section=PROPULSION,
        when=present("level_2_assessment"),
        shown=NEVER,
        descriptive=True,
        help=_("Filled in for you. The assessment does not cover a larger ship. Change it for a new assessment."),
    )
    level_2: Level2 | None = group(
        _("Level 2 estimate of minimum power"),
        section=PROPULSION,
        when=_HAS_MINIMUM_POWER,
        shown=NEVER,
        help=_("It shows whether an assessment is likely to succeed. It does not replace one."),
    )
    extrapolate_sfc: bool = flag(
        _("Extrapolate the SFC curves"),
        section=PROPULSION,
        when=_HAS_SFC_CURVE,
        shown=NEVER,
        help=_("A curve continues along its last two points, but never falls. The result is marked as an estimate."),
    )
    shaft_generators: list[ShaftGenerator] = table(
        _("Shaft generators"), 20, section=PROPULSION, when=~ELECTRIC, shown=NEVER
    )
    shaft_motors: list[ShaftMotor] = cards(
        _("Shaft motors"), _("Shaft motor {number}"), 20, section=PROPULSION, when=~ELECTRIC, shown=NEVER
    )
    shaft_mode: Literal["generator", "motor"] | None = choice(
        _("Normal mode at sea"), SHAFT_MODES, section=PROPULSION, when=_BOTH_SHAFT_MACHINES, needed=_BOTH_SHAFT_MACHINES
    )

    auxiliary_engines: list[AuxiliaryEngine] = cards(
        _("Auxiliary engines"), _("Auxiliary engine {number}"), 20, section=AUXILIARY
    )
    auxiliary_power: AuxiliaryPower = group(_("Auxiliary power"), AuxiliaryPower(), section=AUXILIARY)
    generator_efficiency: float | None = number(
        _("Generator efficiency"),
        m.EFFICIENCY,
        symbol="eta_Gen",
        section=AUXILIARY,
        when=_USES_GENERATORS & ~present("generators"),
        help=_("The mean of all generators, weighted by power, as a fraction."),
    )
    generators: list[Generator] = table(
        _("Each generator's efficiency"), 20, section=AUXILIARY, when=_USES_GENERATORS, shown=NEVER
    )
    boil_off: BoilOff | None = group(_("Boil-off handling"), section=AUXILIARY, when=LNG_CARRIER)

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
    own_fuels: list[OwnFuel] = same_as(Hull, "own_fuels")

    cargo_gear: CargoGear | None = group(_("Cargo gear"), section=CORRECTIONS, when=GENERAL_CARGO, shown=NEVER)
    given: Given | None = group(
        _("Approved factors"),
        section=CORRECTIONS,
        shown=NEVER,
        help=_("A value here replaces the calculation of that factor, and is marked as entered."),
    )
    standard_f_w: bool = flag(
        _("EEDI_weather with the standard f_w"),
        section=CORRECTIONS,
        when=~present("given.f_w"),
        shown=NEVER,
        help=_("For bulk carriers, tankers and containerships. Enter a simulated f_w among the approved factors."),
    )
    sea_conditions: str | None = text(_("Sea conditions for f_w"), section=CORRECTIONS, when=_WEATHER, wide=True)

    technologies: list[Technology] = cards(_("Energy-saving devices"), _("Device {number}"), 20, section=TECHNOLOGIES)
    wind: Wind | None = group(
        _("Approved values for wind"), section=TECHNOLOGIES, when=among("technologies.*.kind", "wind")
    )

    # All that the rules read of her papers. These are no inputs of this part, and `assess` fills them in.
    sources: list[Source] = Field(default_factory=list, exclude=True)
    makes: list[MainMake] = Field(default_factory=list, exclude=True)

    @property
    def is_eexi(self) -> bool:
        return self.index == "eexi"

    @property
    def edition(self) -> str:
        return self.guidelines or NEWEST[self.index]

    @property
    def chosen_readings(self) -> Readings:
        return self.readings or _DEFAULT_READINGS

    @property
    def limited(self) -> bool:
        return self.propulsion_limit_kw is not None or self.has_reserve

    @property
    def without_limits(self) -> dict[str, None]:
        """The changes that remove every power limit."""
        return dict.fromkeys(("propulsion_limit_kw", *(row.field for row in self.drives)))

    @property
    def has_reserve(self) -> bool:
        return any(self.overridable_limits)

    @property
    def rated_power(self) -> float:
        """Of all engines or motors."""
        return sum(row.units * row.rating for row in self.drives)

    @property
    def available_power(self) -> float:
        """What the crew can call on: the rating, or a permanent limit if that is lower."""
        return min(self.rated_power, self.propulsion_limit_kw or self.rated_power)

    @property
    def limited_power(self) -> float:
        """Of all engines or motors, under their overridable limits."""
        return sum(row.units * (row.limit or row.rating) for row in self.drives)

    @property
    def overridable_limits(self) -> list[float | None]:
        """The limit of one engine or motor, or None, for each of the `drives`."""
        if self.propulsion == "diesel_electric":
            return [each.limited_output_kw for each in self.propulsion_motors]
        return [each.limited_mcr_kw for each in self.main_engines]

    @property
    def drives(self) -> list[Drive]:
        """The rows that an overridable limit acts on."""
        if self.propulsion == "diesel_electric":
            return [
                Drive(
                    each.count,
                    each.rated_output_kw,
                    each.limited_output_kw,
                    f"propulsion_motors.{row}.limited_output_kw",
                )
                for row, each in enumerate(self.propulsion_motors)
            ]
        return [
            Drive(each.count, each.mcr_kw, each.limited_mcr_kw, f"main_engines.{row}.limited_mcr_kw")
            for row, each in enumerate(self.main_engines)
        ]

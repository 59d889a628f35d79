"""The situations in which fields apply. They shape the form; the rules make their own decisions."""

from tonmile.schema.predicates import among, present

EEXI = among("index", "eexi")
EEDI = ~EEXI

BY_TONNAGE = among("ship.type", "cruise", "passenger")
RORO = among("ship.type", "roro_cargo", "roro_passenger")
TANKER = among("ship.type", "tanker")
GAS_CARRIER = among("ship.type", "gas_carrier")
GENERAL_CARGO = among("ship.type", "general_cargo")
BULK_OR_TANKER = among("ship.type", "bulk_carrier", "tanker")
ICE = present("ship.ice_class")

DUAL_FUEL = present("main_engines.*.gas_mode") | present("auxiliary_engines.*.gas_mode")

CRUISE = among("ship.type", "cruise")
LNG_CARRIER = among("ship.type", "lng_carrier")
ELECTRIC = among("propulsion", "diesel_electric")
STEAM = among("propulsion", "steam_turbine")
OVERRIDABLE = present("main_engines.*.limited_mcr_kw") | present("propulsion_motors.*.limited_output_kw")
LIMITED = OVERRIDABLE | present("propulsion_limit_kw")

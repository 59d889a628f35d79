"""Units with their ranges: the limits that refuse a value, then the usual range outside which it gets a notice.

The limits belong to the case format. They may widen but never narrow, since stored cases must open for ever.
"""

from tonmile.case.fields import Measure

DEADWEIGHT = Measure("t", (1, 1_000_000), (600, 600_000))
LIGHTWEIGHT = Measure("t", (1, 500_000), (200, 120_000))
WEIGHT_LOST = Measure("t", (0, 100_000), (5, 5_000))
GROSS_TONNAGE = Measure("GT", (1, 1_000_000), (300, 300_000))
LENGTH = Measure("m", (1, 1_000), (25, 460))
BREADTH = Measure("m", (0.5, 200), (5, 80))
DRAUGHT = Measure("m", (0.1, 100), (1.5, 30))
HULL_VOLUME = Measure("m³", (1, 2_000_000), (700, 700_000))
TANK_VOLUME = Measure("m³", (0.001, 1_000_000), (10, 280_000))
DENSITY = Measure("kg/m³", (0.01, 2_000), (60, 1_100))

ENGINE_POWER = Measure("kW", (1, 500_000), (130, 120_000))
AUXILIARY_ENGINE_POWER = Measure("kW", (1, 500_000), (30, 25_000))
ELECTRIC_POWER = Measure("kW", (0, 200_000), (40, 35_000))
SPEED = Measure("kn", (0.1, 100), (6, 40))

SFC = Measure("g/kWh", (1, 10_000), (100, 480))
PILOT_SFC = Measure("g/kWh", (0, 1_000), (0.2, 60))
HEAT_RATE = Measure("kJ/kWh", (100, 500_000), (5_500, 16_000))
CALORIFIC_VALUE = Measure("kJ/kg", (1_000, 200_000), (15_000, 125_000))
CARBON_FACTOR = Measure("t/t", (0, 5), (0, 3.7))
LOAD = Measure("%", (0, 150), (10, 110))

EFFICIENCY = Measure("", (0.01, 1), (0.8, 0.995))
FILLING_RATE = Measure("", (0.01, 1), (0.7, 1))
SHARE = Measure("", (0, 1), (0, 1))
POWER_FACTOR = Measure("", (0.01, 1), (0.15, 1))
CAPACITY_FACTOR = Measure("", (0.1, 20), (1, 3))
BOIL_OFF_RATE = Measure("%/d", (0.0001, 10), (0.03, 0.5))
DAYS = Measure("d", (0.01, 1_000), (2, 60))
CRANE_LOAD = Measure("t", (0.01, 20_000), (3, 2_000))
CRANE_REACH = Measure("m", (0.1, 300), (5, 60))

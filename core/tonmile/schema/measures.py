"""Units with their ranges: the limits that refuse a value, then the usual range outside which it gets a notice.

The limits belong to the case format. They may widen but never narrow, since stored cases must open for ever.
"""

from tonmile.schema.fields import Measure

DEADWEIGHT = Measure("t", (1, 1_000_000), (600, 600_000))
DISPLACEMENT = Measure("t", (1, 2_000_000), (800, 700_000))
LIGHTWEIGHT = Measure("t", (1, 500_000), (200, 120_000))
WEIGHT_LOST = Measure("t", (0, 100_000), (5, 5_000))
GROSS_TONNAGE = Measure("GT", (1, 1_000_000), (300, 300_000))
LENGTH = Measure("m", (1, 1_000), (25, 460))
BREADTH = Measure("m", (0.5, 200), (5, 80))
DEPTH = Measure("m", (0.1, 200), (2, 60))
ROTATION = Measure("rpm", (1, 100_000), (40, 4_000))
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

PER_CENT = Measure("%", (1, 200), (50, 120))
EFFICIENCY = Measure("", (0.01, 1), (0.8, 0.995))
FILLING_RATE = Measure("", (0.01, 1), (0.7, 1))
SHARE = Measure("", (0, 1), (0, 1))
POWER_FACTOR = Measure("", (0.01, 1), (0.15, 1))
WEATHER_FACTOR = Measure("", (0.01, 1), (0.6, 1))
CAPACITY_FACTOR = Measure("", (0.1, 20), (1, 3))
BOIL_OFF_RATE = Measure("%/d", (0.0001, 10), (0.03, 0.5))
DAYS = Measure("d", (0.01, 1_000), (2, 60))
CRANE_LOAD = Measure("t", (0.01, 20_000), (3, 2_000))
CRANE_REACH = Measure("m", (0.1, 300), (5, 60))

BOILER_CONSUMPTION = Measure("kg/h", (1, 200_000), (1_500, 14_000))
BOILER_EFFICIENCY = Measure("", (0.01, 1), (0.7, 0.98))
CORRECTION = Measure("", (0.01, 2), (0.5, 1.2))
PERFORMANCE = Measure("", (0.001, 10), (0.08, 0.6))
COMPRESSION = Measure("kWh/kg", (0, 10), (0.05, 0.6))
LOAD_POWER = Measure("kW", (0, 100_000), (0.001, 9_000))
MOTOR_EFFICIENCY = Measure("", (0.01, 1), (0.4, 1))

SAVING = Measure("%", (0, 90), (0.3, 25))
DEVICE_POWER = Measure("kW", (0, 200_000), (1, 12_000))
MODULE_POWER = Measure("kW", (0.0001, 1_000), (0.02, 1))
MODULES = Measure("", (1, 1_000_000), (2, 30_000))
TEMPERATURE_COEFFICIENT = Measure("%/K", (-5, 5), (-0.7, -0.1))
DRIVE_EFFICIENCY = Measure("", (0.01, 1), (0.45, 0.85))
ANGLE = Measure("°", (0, 360), (0, 360))
CLOSEST_ANGLE = Measure("°", (0, 360), (0, 90))
FORCE_COEFFICIENT = Measure("", (-100, 100), (-3, 20))
WIND_FORCE = Measure("kN", (-100_000, 100_000), (-900, 5_000))
RESISTANCE = Measure("kN", (1, 100_000), (40, 6_000))
SAIL_AREA = Measure("m²", (0.1, 100_000), (15, 10_000))
HEIGHT = Measure("m", (0.1, 2_000), (5, 400))
WIND_SPEED = Measure("m/s", (0.1, 200), (4, 70))
AIR_DENSITY = Measure("kg/m³", (0.1, 100), (1, 1.4))
VISCOSITY = Measure("Pa·s", (0.000001, 0.001), (0.000016, 0.00002))
MODEL_FORCE = Measure("N", (-10_000_000, 10_000_000), (-900, 900))
MODEL_LENGTH = Measure("m", (0.001, 500), (0.05, 12))
MODEL_AREA = Measure("m²", (0.00001, 10_000), (0.005, 200))

WATER_DEPTH = Measure("m", (1, 12_000), (10, 12_000))
WAVE_HEIGHT = Measure("m", (0, 40), (0, 40))
BEAUFORT = Measure("", (0, 12), (0, 12))
MINUTES = Measure("min", (0, 1_000), (0, 120))
INDEX = Measure("g/t·nm", (0.01, 10_000), (1, 150))
DISTANCE = Measure("nm", (0, 1_000_000), (0, 250_000))
FUEL_MASS = Measure("t", (0, 1_000_000), (0, 150_000))
ELECTRIC_ENERGY = Measure("kWh", (0, 1_000_000_000), (0, 200_000_000))
REEFER_DAYS = Measure("", (0, 10_000_000), (0, 1_500_000))
ICE_CLASS_FACTOR = Measure("", (1, 1.05), (1, 1.05))
SHARE_PCT = Measure("%", (0, 100), (0, 100))


# A trial may overload the engines by a tenth.
OVERLOAD = 1.1

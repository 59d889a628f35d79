"""Columns that only look right, in any order, never change the figures unasked."""

from hypothesis import given, settings
from hypothesis import strategies as st

from tests.fleet.lists import ATTAINED, fleet
from tests.tables.meaning.pastes import LOADS, SFC, SPEEDS, table_of

# Each needed column: the headers that it may have, and its cells. Then the decoys, whose cells are as plausible.
SPEED_CURVE = (
    [
        (["Speed", "Vs (kn)", "Velocidad (nudos)", "Speed, scantling"], ["12", "13", "14"]),
        (["PB (kW)", "Power", "Potencia (kW)", "Brake power", "Power at scantling (kW)"], ["5260", "6700", "8370"]),
    ],
    {
        ("PE (kW)", "PD (kW)", "Effective power", "Potencia efectiva", "PB ballast (kW)", "Shaft power", "Power",
         "Foo (kW)", "Generator (kW)", "Power measured", "Power with margin"): ["3650", "4640", "5800"],
        ("Wind speed (kn)", "Speed (rpm)", "Speed", "Speed measured", "Thrust (kN)", ""): ["15", "16", "17"],
    },
)  # fmt: skip
SHOP_TEST = (
    [
        (["Load (%)", "% MCR", "Carga"], ["50", "75", "100"]),
        (["SFOC ISO (g/kWh)", "SFC", "Consumo específico corregido"], ["172.9", "170", "174.6"]),
    ],
    {
        ("SFOC measured", "SFOC", "NOx (g/kWh)", "SFOC Tier III", "SGC", "Temperature"): ["160", "158", "162"],
        ("Power (kW)", "Load (kW)", "Humidity (%)", "Load", "Speed (%)", ""): ["40", "60", "80"],
    },
)  # fmt: skip
POWER_TABLE = (
    [
        (["Group", "Grupo"], ["A", "F"]),
        (["Pr (kW)", "Rated power", "Potencia eléctrica"], ["60", "4000"]),
        (["kl", "Load factor", "Factor de carga"], ["0.8", "0.9"]),
    ],
    {
        ("Pload", "Pr in port", "Total (kW)", "Voltage", "Input power", "Qty", "Starting power", ""): ["50", "440"],
        ("ku", "Power factor", "Load factor in port", "Load factor summer", "Diversity", "cos φ"): ["0.5", "0.6"],
    },
)
FLEET = (
    [
        (["Name", "Buque"], ["A"]),
        (["Type", "Ship type", "Tipo de buque"], ["Bulk carrier"]),
        (["DWT", "deadweight_t", "Peso muerto (t)"], ["76500"]),
        (["MCR", "mcr_kw", "Total KW Main Eng", "Potencia (kW)", "MCR (kW)"], ["10200"]),
    ],
    {
        ("Aux power (kW)", "NCR (kW)", "Power", "Bow thruster (kW)", "BHP", "MCR per engine", ""): ["2400"],
        ("Displacement (t)", "Net tonnage", "Cargo capacity (t)", "DWT", "Design DWT", "Fuel (t)"): ["90000"],
        ("Speed", "Design speed (kn)", "Max speed", "MCR (rpm)", "MCR (%)", "LOA"): ["16"],
        ("Engine type", "Hull type", "Previous type", "Vessel type"): ["Tanker"],
    },
)  # fmt: skip
EXAMPLES = settings(max_examples=300, deadline=None, derandomize=True)


@st.composite
def with_decoys(draw, table, may_turn=True):
    needed, decoys = table
    columns = [[draw(st.sampled_from(headers)), *cells] for headers, cells in needed]
    choices = [[header, *cells] for headers, cells in decoys.items() for header in headers]
    columns = draw(st.permutations(columns + draw(st.lists(st.sampled_from(choices), max_size=4))))
    rows = columns if may_turn and draw(st.booleans()) else zip(*columns, strict=True)
    return "\n".join(map(draw(st.sampled_from("\t;")).join, rows))


def assert_same_or_asked(path, text, keys, table):
    found = table_of(path, text, rating=9000)
    if not found.problems:
        assert [[row[key] for row in found.rows(".")] for key in keys] == [cells for _headers, cells in table[0]]
        assert all(row.keys() == set(keys) for row in found.rows("."))


@EXAMPLES
@given(with_decoys(SPEED_CURVE))
def test_a_speed_curve(text):
    assert_same_or_asked(SPEEDS, text, ("knots", "power_kw"), SPEED_CURVE)


@EXAMPLES
@given(with_decoys(SHOP_TEST))
def test_a_shop_test(text):
    assert_same_or_asked(SFC, text, ("load_pct", "sfc_g_kwh"), SHOP_TEST)


@EXAMPLES
@given(with_decoys(POWER_TABLE, may_turn=False))
def test_a_power_table(text):
    assert_same_or_asked(LOADS, text, ("group", "rated_kw", "k_l"), POWER_TABLE)


@EXAMPLES
@given(with_decoys(FLEET))
def test_a_fleet(text):
    run = fleet(text.encode())
    assert run.attained == [ATTAINED] or (run.status == 2 and "Say which one to use" in run.said)

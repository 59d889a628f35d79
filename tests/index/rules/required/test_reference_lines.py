import pytest

from tests.ships import exactly, remarks, run, step
from tonmile.index.rules.required.reference_lines import band_of, required_value
from tonmile.working.running import Working

# Type, lowest size of the band, X in phases 0 to 3, Y.
TABLE = """
bulk_carrier         10000  -  0-10  0-20   0-30  0-20
bulk_carrier         20000  0    10    20     30    20
bulk_carrier        200000  0    10    20     30    15
gas_carrier           2000  -  0-10  0-20   0-30  0-20
gas_carrier          10000  0    10    20     30    20
gas_carrier          15000  0    10    20     30    30
tanker                4000  -  0-10  0-20   0-30  0-20
tanker               20000  0    10    20     30    20
tanker              200000  0    10    20     30    15
container            10000  -  0-10  0-20  15-30  0-20
container            15000  0    10    20     30    20
container            40000  0    10    20     35    30
container            80000  0    10    20     40    35
container           120000  0    10    20     45    45
container           200000  0    10    20     50    50
general_cargo         3000  -  0-10  0-15   0-30  0-30
general_cargo        15000  0    10    15     30    30
refrigerated_cargo    3000  -  0-10  0-15   0-30  0-15
refrigerated_cargo    5000  0    10    15     30    15
combination_carrier   4000  -  0-10  0-20   0-30  0-20
combination_carrier  20000  0    10    20     30    20
lng_carrier          10000  -    10    20     30    30
vehicle_carrier      10000  -     5    15     30    15
roro_cargo            1000  -   0-5  0-20   0-30   0-5
roro_cargo            2000  -     5    20     30     5
roro_passenger         250  -   0-5  0-20   0-30   0-5
roro_passenger        1000  -     5    20     30     5
cruise               25000  -   0-5  0-20   0-30  0-30
cruise               85000  -     5    20     30    30
"""
ROWS = [(name, int(start), cells) for name, start, *cells in map(str.split, TABLE.strip().splitlines())]
LINES = {
    "bulk_carrier": (961.79, 0.477),
    "gas_carrier": (1120.00, 0.456),
    "tanker": (1218.80, 0.488),
    "container": (174.22, 0.201),
    "general_cargo": (107.48, 0.216),
    "refrigerated_cargo": (227.01, 0.244),
    "combination_carrier": (1219.00, 0.488),
    "vehicle_carrier": (1812.63, 0.471),
    "roro_cargo": (1405.15, 0.498),
    "roro_passenger": (752.16, 0.381),
    "lng_carrier": (2253.7, 0.474),
    "cruise": (170.84, 0.214),
}
COLUMNS = [*({"index": "eedi", "phase": phase} for phase in range(4)), {"index": "eexi"}]


def line(name, size, column):
    if name == "roro_cargo" and column >= 2:
        return 1686.17 / min(size, 17_000) ** 0.498
    if name == "roro_passenger" and column >= 2:
        return 902.59 / min(size, 10_000) ** 0.381
    a, c = LINES[name]
    return a / (min(size, 279_000) if name == "bulk_carrier" else size) ** c


def required(name, size, column):
    if name == "cruise":  # No ship with diesel propulsion reaches this line.
        return required_value(name, size, None, COLUMNS[column].get("phase", "eexi"), Working())
    return run(name, size, **COLUMNS[column]).required


@pytest.mark.parametrize("column", range(5))
@pytest.mark.parametrize(("name", "start", "cells"), ROWS, ids=[f"{row[0]}-{row[1]}" for row in ROWS])
def test_every_cell_at_both_ends_of_its_band(name, start, cells, column):
    end = min((other for kind, other, _ in ROWS if kind == name and other > start), default=400_000)
    for size in (start, start + 0.5, (2 * start + end) / 3, end - 0.5):
        if cells[column] == "-":
            assert required(name, size, column) is None
            continue
        figures = [int(figure) for figure in cells[column].split("-")]
        X = (figures[0] * (end - size) + figures[-1] * (size - start)) / (end - start)
        assert required(name, size, column) == exactly(line(name, size, column) * (100 - X) / 100)


@pytest.mark.parametrize("name", LINES)
def test_nothing_is_required_below_the_lowest_band(name):
    size = min(start for kind, start, _ in ROWS if kind == name) - 0.5
    assert [required(name, size, column) for column in range(5)] == [None] * 5
    assert required_value(name, size, None, 3, Working()) is None


@pytest.mark.parametrize(
    ("name", "cap", "X"), [("bulk_carrier", 279_000, 20), ("roro_cargo", 17_000, 20), ("roro_passenger", 10_000, 20)]
)
def test_lines_are_level_above_their_cap(name, cap, X):
    for size in (cap - 0.5, cap, cap + 0.5):
        result = run(name, size, **COLUMNS[2])
        assert result.required == exactly(line(name, size, 2) * (100 - X) / 100)
        assert [each.value for each in result.steps if each.id == "b"] == ([cap] if size > cap else [])


@pytest.mark.parametrize(
    ("dwt", "a"),
    [(12_000, 780.36 / 0.24**0.7), (14_999, 780.36 / 0.29998**0.7), (15_000, 1812.63), (15_001, 1812.63)],
)
def test_vehicle_carrier_line_changes_at_a_ratio_of_0_3(dwt, a):
    assert run("vehicle_carrier", dwt, ship={"gross_tonnage": 50_000}).required == exactly(0.85 * a / dwt**0.471)


@pytest.mark.parametrize("column", range(5))
def test_no_line_rests_on_a_reading(column):
    for ship in (("roro_cargo", 8000), ("container", 12_000)):
        assert all(
            each.formula.reading is None for each in run(*ship, **COLUMNS[column]).steps if "reg." in each.citation
        )


@pytest.mark.parametrize("dwt", [15_000, 80_000])
@pytest.mark.parametrize(("column", "regulation"), [(2, 24), (4, 25)])
def test_each_index_cites_its_own_regulation(dwt, column, regulation):
    result = run(dwt=dwt, **COLUMNS[column])
    cited = {step(result, name).citation for name in ("reduction", "required", "margin")}
    assert cited == {f"MARPOL Annex VI reg. {regulation}"}


def test_the_band_is_named():
    assert "from 20000.0 up to 200000.0" in remarks(run(), "reduction")
    assert "from 200000.0 upwards" in remarks(run(dwt=250_000), "reduction")


def test_phase_3_is_early_for_every_cruise_band():
    assert [band_of("cruise", size)[0].timing for size in (25_000, 85_000)] == ["early", "early"]


def test_only_a_vehicle_carriers_line_takes_the_tonnage():
    assert required_value("tanker", 50_000, 200_000, 0, Working()) == exactly(line("tanker", 50_000, 0))

import pytest

from tests.ships import MOTOR, TRIAL, codes, exactly, noticed, problem, refusal, remarks, run, step

CLASSES = ("IA Super", "IA", "IB", "IC")
# Table 1 of MEPC.364(79): f_j0, then f_j,min for each class.
TABLE_1 = {
    "tanker": [(17.444, 0.5766), (0.2488, 0.0903), (0.4541, 0.0524), (0.7783, 0.0145), (0.8741, 0.0079)],
    "bulk_carrier": [(17.207, 0.5705), (0.2515, 0.0851), (0.3918, 0.0556), (0.8075, 0.0071), (0.8573, 0.0087)],
    "general_cargo": [(1.974, 0.7987), (0.1381, 0.1435), (0.1574, 0.144), (0.3256, 0.0922), (0.4966, 0.0583)],
    "refrigerated_cargo": [(5.598, 0.696), (0.5254, 0.0357), (0.6325, 0.0278), (0.7670, 0.0159), (0.8918, 0.0079)],
}


def iced(ice_class="IC", c_b=0.9, **more):
    hull = {"lpp_m": 200, "breadth_m": 25, "draught_m": 20, "displacement_m3": 100_000 * c_b}
    return {"ice_class": ice_class, **hull, **more}


@pytest.mark.parametrize("ice_class", CLASSES)
@pytest.mark.parametrize("name", TABLE_1)
def test_power_factor_lies_between_its_floor_and_1(name, ice_class):
    (a, b), (c, d) = TABLE_1[name][0], TABLE_1[name][1 + CLASSES.index(ice_class)]
    floor = c * 20_000**d
    for f_j0, expected in [(floor - 0.001, floor), (floor + 0.001, floor + 0.001), (0.999, 0.999), (1.001, 1)]:
        result = run(name, 20_000, ship=iced(ice_class), engine={"mcr_kw": a * 20_000**b / f_j0})
        assert step(result, "f_j_ice").value == exactly(expected)
        assert result.values["f_j"] == exactly(expected)
        assert ("f_j0 governs" in remarks(result, "f_j_greater")) == (f_j0 > floor)
        assert ("cap of 1 governs" in remarks(result, "f_j_ice")) == (f_j0 > 1)


def test_power_factor_keeps_the_original_mcr_under_a_limit():
    result = run("tanker", 70_000, ship=iced("IA"), engine={"limited_mcr_kw": 8000})
    assert result.values["f_j"] == exactly(17.444 * 70_000**0.5766 / 12_000)


@pytest.mark.parametrize(
    ("name", "ice_class"), [("container", "IA"), ("combination_carrier", "IA"), ("tanker", "other")]
)
def test_no_power_factor_outside_table_1(name, ice_class):
    assert run(name, 20_000, ship=iced(ice_class)).values["f_j"] == 1


@pytest.mark.parametrize(
    ("open_water", "ice", "f_j"), [(9600, None, 0.8), (9600, 10_000, 0.96), (12_000, None, 1), (9600, 9600, 1)]
)
def test_an_open_water_sister_lends_its_power_and_its_speed(open_water, ice, f_j):
    result = run(ship=iced(open_water_power_kw=open_water, ice_class_power_kw=ice), speed=TRIAL)
    assert result.values["f_j"] == exactly(f_j)
    assert result.values["v_ref"] == exactly(15 * (0.75 * open_water / 10_000) ** (1 / 3))
    assert "reading_open_water_sister" in codes(result)


@pytest.mark.parametrize(
    ("open_water", "ice", "top"),
    [(12_001, None, {}), (10_001, 10_000, {}), (12_001, 13_000, MOTOR), (12_001, None, {"given": {"f_j": 0.9}})],
)
def test_the_sister_cannot_be_the_stronger(open_water, ice, top):
    ship = iced(open_water_power_kw=open_water, ice_class_power_kw=ice)
    assert refusal(ship=ship, **top) == ("open_water_power", "ship.open_water_power_kw")


@pytest.mark.parametrize(
    ("motors", "installed"), [([], 12_000), ([{"rated_consumption_kw": 500, "efficiency": 0.9, "count": 3}], 13_500)]
)
def test_the_power_for_the_ice_class_must_be_installed(motors, installed):
    plant = {**MOTOR, "shaft_motors": motors}
    within, above = (iced(open_water_power_kw=9000, ice_class_power_kw=installed + more) for more in (0, 0.5))
    assert run(ship=within, **plant).values["f_j"] == exactly(9000 / installed)
    assert refusal(ship=above, **plant) == ("ice_class_power", "ship.ice_class_power_kw")


def test_a_sister_means_nothing_without_an_ice_class():
    result = run(ship={"open_water_power_kw": 9600}, speed=TRIAL)
    assert result.attained == run(speed=TRIAL).attained
    assert noticed(result, "no_effect") == ["ship.open_water_power_kw"]


@pytest.mark.parametrize(
    ("ice_class", "a", "b", "f_m"),
    [("IC", 1.0041, 58.5, 1), ("IB", 1.0067, 62.7, 1), ("IA", 1.0099, 95.1, 1.05), ("IA Super", 1.0151, 228.7, 1.05)],
)
def test_table_2_takes_the_whole_deadweight_and_f_m_the_two_highest_classes(ice_class, a, b, f_m):
    result = run("container", 20_000, ship={"ice_class": ice_class})
    assert (result.values["f_i"], result.values["f_m"]) == (exactly(a + b / 20_000), f_m)
    assert "reading_ice_tables" in codes(result)


@pytest.mark.parametrize(
    ("name", "row"),
    [
        ("bulk_carrier", (0.78, 0.80, 0.82, 0.86, 0.86)),
        ("tanker", (0.78, 0.78, 0.80, 0.83, 0.83)),
        ("general_cargo", (0.80,) * 5),
    ],
)
def test_table_3_at_both_ends_of_each_band(name, row):
    bands = [(1, 9999.5), (10_000, 24_999.5), (25_000, 54_999.5), (55_000, 74_999.5), (75_000, 300_000)]
    for sizes, reference in zip(bands, row, strict=True):
        for dwt in sizes:
            f_i = run(name, dwt, ship=iced(c_b=0.7)).values["f_i"]
            assert f_i == exactly((1.0041 + 58.5 / dwt) * reference / 0.7)


@pytest.mark.parametrize(("c_b", "expected", "remark"), [(0.859, 0.86 / 0.859, "finer"), (0.861, 1, "floor")])
def test_a_full_hull_is_not_penalised(c_b, expected, remark):
    result = run(ship=iced(c_b=c_b))
    assert step(result, "f_i_cb").value == exactly(expected)
    assert remark in remarks(result, "f_i_cb")


@pytest.mark.parametrize(
    ("ice_class", "lost", "f_i", "fields"),
    [("IB", 400, 1.02, []), ("IB", 0, 1, []), ("other", 400, 1.02, []), ("other", None, 1, ["ship.ice_class"])],
)
def test_deadweight_lost_replaces_table_2(ice_class, lost, f_i, fields):
    result = run("container", 20_000, ship={"ice_class": ice_class, "ice_strengthening_t": lost})
    assert (result.values["f_i"], result.values["f_m"]) == (exactly(f_i), 1)
    assert noticed(result, "ice_class_untabulated") == fields


def test_a_capacity_in_tonnage_gets_f_m_but_no_f_i():
    values = run("cruise", ship={"ice_class": "IA", "deadweight_t": 9000, "enhancement_t": 100}).values
    assert (values["f_i"], values["f_m"]) == (1, 1.05)


@pytest.mark.parametrize("name", ["bulk_carrier", "tanker", "general_cargo"])
def test_table_3_needs_the_hull_unless_f_i_is_given(name):
    assert refusal(name, ship=iced(lpp_m=None)) == ("missing", "ship.lpp_m")
    assert refusal(name, ship=iced(lpp_m=None), given={"f_j": 0.9}) == ("missing", "ship.lpp_m")
    assert run(name, ship={"ice_class": "IC"}, given={"f_i": 1.2}).values["f_i"] == 1.2


def test_the_installed_power_that_is_quoted_includes_the_shaft_motors():
    ship = {"ice_class": "IA", "open_water_power_kw": 9000, "ice_class_power_kw": 14_000}
    assert dict(problem("container", 30_000, ship=ship, **MOTOR).text.values) == {"power": 13_000}

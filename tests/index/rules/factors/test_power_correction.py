import pytest

from tests.ships import HULL, TRIAL, codes, exactly, noticed, refusal, remarks, run, step

LIMITED = {"limited_mcr_kw": 8000}


def at(knots, **more):
    return {"method": "given", "knots": knots, **more}


# For HULL: L/B = 6, B/d = 3.75, the cube root of the displacement is 30 m and C_b = 0.625.
def roro(knots, alpha=2, beta=0.5):
    return (0.5144 * knots / (180 * 9.81) ** 0.5) ** -alpha * 6**-beta * 3.75**-0.75 / 6


def general_cargo(froude):
    return 0.174 * froude**-2.3 * 0.625**-0.3


@pytest.mark.parametrize(("dwt", "f_j"), [(79_999.5, 1), (80_000, 0.77), (160_000, 0.77), (160_000.5, 1)])
def test_shuttle_tanker_range_includes_both_ends(dwt, f_j):
    result = run("tanker", dwt, ship={"shuttle_tanker": True})
    assert result.values["f_j"] == f_j
    assert noticed(result, "shuttle_tanker_size") == (["ship.shuttle_tanker"] if f_j == 1 else [])
    assert ("reading_shuttle_range" in codes(result)) == (f_j < 1)
    assert "reading_factors_multiply" not in codes(result)


@pytest.mark.parametrize(
    ("name", "ship"), [("tanker", {}), ("bulk_carrier", {"shuttle_tanker": True}), ("vehicle_carrier", HULL)]
)
def test_other_ships_get_no_factor(name, ship):
    assert run(name, 100_000, ship=ship, speed=at(22)).values["f_j"] == 1


@pytest.mark.parametrize("index", ["eedi", "eexi"])
@pytest.mark.parametrize(("name", "alpha", "beta"), [("roro_cargo", 2, 0.5), ("roro_passenger", 2.5, 0.75)])
def test_roro_factor_and_its_cap(name, alpha, beta, index):
    knots_for_1 = roro(1, alpha, beta) ** (1 / alpha)
    for knots in (22, knots_for_1 + 0.01, knots_for_1 - 0.01):
        result = run(name, 9000, index=index, speed=at(knots))
        assert result.values["f_j"] == exactly(roro(knots, alpha, beta) if knots > knots_for_1 else 1)
        assert ("governs" in remarks(result, "f_j_roro")) == (knots < knots_for_1)


@pytest.mark.parametrize(
    ("changes", "knots"),
    [
        ({"engine": LIMITED, "speed": at(17, design_knots=21)}, 21),
        ({"speed": at(17, design_knots=21)}, 21),
        ({"engine": LIMITED, "speed": {**TRIAL, "design_knots": 21}}, 21),
        ({"engine": LIMITED, "speed": TRIAL}, 15 * 0.9 ** (1 / 3)),
        ({"propulsion_limit_kw": 11_000, "speed": TRIAL}, 15 * 0.9 ** (1 / 3)),
        ({"index": "eedi", "propulsion_limit_kw": 11_000, "speed": TRIAL}, 15 * 0.825 ** (1 / 3)),
        ({"index": "eedi", "speed": at(17, design_knots=21)}, 17),
    ],
)
def test_the_eexi_holds_the_roro_speed_at_three_quarters_of_the_unlimited_mcr(changes, knots):
    assert run("roro_cargo", 9000, **changes).values["f_j"] == exactly(roro(knots))


def test_a_design_speed_read_off_the_speed_method_is_marked():
    result = run("roro_cargo", 9000, engine=LIMITED, speed=TRIAL)
    assert step(result, "unlimited.p_p").value == 9000
    assert "reading_roro_speed" in codes(result)


@pytest.mark.parametrize("limit", [{"engine": LIMITED}, {"propulsion_limit_kw": 8000}])
def test_a_given_speed_under_a_limit_needs_the_design_speed_unless_f_j_is_given(limit):
    assert refusal("roro_cargo", 9000, **limit) == ("missing", "speed.design_knots")
    assert run("roro_cargo", 9000, given={"f_j": 0.4}, **limit).values["f_j"] == 0.4


# The factor reaches 1 at a Froude number of 0.49708.
@pytest.mark.parametrize(
    ("froude", "f_j"),
    [(0.497, 1), (0.4972, general_cargo(0.4972)), (0.5999, general_cargo(0.5999)), (0.6001, general_cargo(0.6))],
)
def test_general_cargo_factor_and_its_two_caps(froude, f_j):
    result = run("general_cargo", 20_000, ship=HULL, speed=at(froude * (9.81 * 30) ** 0.5 / 0.5144))
    assert result.values["f_j"] == exactly(f_j)
    assert ("governs" in remarks(result, "fn_volume")) == (froude > 0.6)
    assert "reading_general_cargo_speed" in codes(result)
    assert "hull_dimensions_missing" not in codes(result)


def test_general_cargo_factor_follows_the_limited_speed():
    result = run("general_cargo", 20_000, ship=HULL, engine=LIMITED, speed={**TRIAL, "knots": 21})
    assert result.values["f_j"] == exactly(general_cargo(0.5144 * 21 * 0.664 ** (1 / 3) / (9.81 * 30) ** 0.5))


@pytest.mark.parametrize("key", HULL)
def test_general_cargo_without_its_whole_hull_gets_1(key):
    result = run("general_cargo", 20_000, ship={**HULL, key: None}, speed=at(22))
    assert result.values["f_j"] == 1
    assert noticed(result, "hull_dimensions_missing") == ["ship.displacement_m3"]


def test_several_factors_multiply():
    ice = {**HULL, "ice_class": "IA", "open_water_power_kw": 10_800}
    for name, dwt, ship, other in [
        ("tanker", 100_000, {"shuttle_tanker": True}, 0.77),
        ("general_cargo", 20_000, {}, general_cargo(0.6)),
        ("roro_cargo", 9000, {}, roro(22)),
    ]:
        result = run(name, dwt, ship={**ice, **ship}, speed=at(22))
        assert result.values["f_j"] == exactly(0.9 * other)
        assert "reading_factors_multiply" in codes(result)


@pytest.mark.parametrize(("name", "ship"), [("roro_cargo", dict.fromkeys(HULL)), ("general_cargo", {})])
def test_a_given_factor_needs_no_hull(name, ship):
    result = run(name, 20_000, ship=ship, given={"f_j": 0.4})
    assert result.values["f_j"] == 0.4
    assert noticed(result, "entered_value") == ["given.f_j"]
    assert "hull_dimensions_missing" not in codes(result)


def test_a_given_factor_leaves_the_hull_unread():
    result = run("general_cargo", 20_000, ship=HULL, given={"f_j": 0.4})
    assert set(noticed(result, "no_effect")) == {f"ship.{key}" for key in HULL}


@pytest.mark.parametrize(("name", "given"), [("general_cargo", {"f_j": 0.9}), ("tanker", {"f_c": 1.1})])
def test_the_block_coefficient_is_left_out_where_no_factor_takes_it(name, given):
    assert "c_b" not in [each.id for each in run(name, 20_000, ship=HULL, given=given).steps]


def test_another_given_factor_leaves_the_general_cargo_factor():
    plain, other = (run("general_cargo", 20_000, ship=HULL, given=given) for given in (None, {"f_c": 1.1}))
    assert step(other, "f_j_general_cargo").value == step(plain, "f_j_general_cargo").value

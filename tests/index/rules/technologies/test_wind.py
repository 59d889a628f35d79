import cmath
from math import degrees, inf, radians
from pathlib import Path

import pytest

from tests.ships import (
    E_ME,
    P_ME,
    PLAIN_INDEX,
    WORK,
    codes,
    exactly,
    notice,
    noticed,
    problem,
    refusal,
    remarks,
    run,
    step,
)
from tonmile.index.inputs.technologies import Technology
from tonmile.index.rules.technologies import wind_matrices
from tonmile.index.rules.technologies.wind_tunnel import coefficient_table
from tonmile.schema.parsing import parse_part
from tonmile.working.running import Probe

SHIP = 0.5144 * 14
KW_PER_KN = SHIP / 0.7
PEAKED = [{"angle_deg": angle, "cfx": cfx} for angle, cfx in ((0, -0.2), (90, 1.6), (180, 0.7))]
SAIL = {"kind": "wind", "area_m2": 600, "height_m": 30, "power_demand_kw": 10, "coefficients": PEAKED}
TUNNEL = {
    "model": "ship",
    "wind_speed_m_s": 20,
    "air_density_kg_m3": 1.25,
    "viscosity_pa_s": 0.00002,
    "length_m": 2,
    "frontal_area_m2": 0.3,
    "section_m2": 6,
}


def matrix(cells, width=72):
    """Two wind speeds; `cells` maps (row, angle) to a value."""
    return [[cells.get((row, 5 * column), 0) for column in range(width)] for row in range(2)]


WINDS = matrix({(1, 90): 0.2, (1, 180): 0.4, (0, 90): 0.1, (0, 0): 0.3})
FORCES = matrix({(1, 90): 100, (1, 180): 40, (0, 90): 30, (0, 0): -5})
ROTOR = {
    "kind": "wind",
    "force_source": "matrix",
    "force_matrix_kn": FORCES,
    "matrix_speed_kn": 14,
    "power_demand_kw": 10,
}


def by_hand(*systems, winds=WINDS, **options):
    return run(technologies=list(systems), wind={"probability_matrix": winds, **options})


def independent(area=600, height=30, demand=10, highest=99, closest=0):
    """SAIL in the global winds, with the apparent wind as a complex number."""
    cells = []
    for line in Path(wind_matrices.__file__).with_name("wind-probability.csv").read_text().split()[1:]:
        speed, *shares = map(float, line.split(","))
        for column, share in enumerate(shares):
            wind = cmath.rect(speed * (height / 10) ** (1 / 9), radians(5 * column)) + SHIP
            angle = abs(degrees(cmath.phase(wind)))
            cfx = -0.2 + 0.02 * angle if angle < 90 else 2.5 - 0.01 * angle
            force = min(cfx * 0.6125 * abs(wind) ** 2 * area / 1000, P_ME / KW_PER_KN)
            cells.append((force, demand, share) if speed <= highest and angle >= closest else (0, 0, share))
    total = power = 0
    for force, drawn, share in sorted(cells, key=lambda cell: -cell[0]):
        if total < 0.5 - 1e-9:
            total, power = total + share, power + share * (force * KW_PER_KN - drawn)
    return power / total


@pytest.mark.parametrize(
    ("changes", "same"),
    [
        ({}, {}),
        ({"height_m": 380}, {"height": 300}),
        ({"area_m2": 9000}, {"area": 9000}),
        ({"max_wind_m_s": 12}, {"highest": 12}),
        ({"min_angle_deg": 50}, {"closest": 50}),
        ({"count": 3, "interaction_factor": 0.9}, {"area": 1620, "demand": 30}),
    ],
)
def test_coefficients_in_the_global_winds(changes, same):
    result = run(technologies=[SAIL | changes])
    assert result.values["p_eff"] == pytest.approx(independent(**same), rel=1e-9)
    assert "no_effect" not in codes(result)


def test_the_better_half_ends_with_the_whole_cell_that_reaches_it():
    result = by_hand(ROTOR)
    assert step(result, "wind_probability").value == exactly(0.6)
    assert "The 2 winds" in remarks(result, "wind_probability")
    assert result.attained == exactly(PLAIN_INDEX - (60 * KW_PER_KN - 10) * E_ME / WORK)


def test_exactly_half_is_enough():
    winds = matrix({(1, 90): 0.5, (1, 180): 0.5})
    assert by_hand(ROTOR, winds=winds).values["p_eff"] == exactly(100 * KW_PER_KN - 10)


def test_a_half_matrix_is_mirrored():
    half = {**ROTOR, "force_matrix_kn": matrix({(1, 5): 70, (1, 175): 30}, 37)}
    winds = matrix({(1, 355): 0.25, (1, 185): 0.25, (0, 0): 0.5})
    assert by_hand(half, winds=winds).values["p_eff"] == exactly(50 * KW_PER_KN - 10)


def test_a_power_demand_matrix():
    rotor = {**ROTOR, "power_demand_kw": None, "power_matrix_kw": matrix({(1, 90): 60, (1, 180): 15, (0, 0): 999})}
    assert by_hand(rotor).values["p_eff"] == exactly(60 * KW_PER_KN - 30)


def test_an_approved_drive_efficiency_and_resistance():
    result = by_hand(ROTOR, drive_efficiency=0.6, resistance_kn=70)
    assert result.values["p_eff"] == exactly(50 * SHIP / 0.6 - 10)
    assert "in 1 of the winds" in remarks(result, "wind_force")
    assert "wind.drive_efficiency" in noticed(result, "entered_value")
    assert "no_effect" not in codes(result)


def test_several_systems_share_one_better_half():
    other = {**ROTOR, "force_matrix_kn": matrix({(0, 0): 85})}
    assert by_hand(ROTOR, other).values["p_eff"] == exactly((0.2 * 100 + 0.3 * 80) / 0.5 * KW_PER_KN - 20)


def test_the_sample_cell_is_one_in_which_its_system_operates():
    result = run(technologies=[SAIL, {**SAIL, "max_wind_m_s": 5}, {**SAIL, "min_angle_deg": 200}])
    ids = [each.id for each in result.steps]
    assert len(set(ids)) == len(ids)
    assert step(result, "technologies.1.wind_aloft").arguments[0] < 5
    assert "technologies.2.force" not in ids
    assert noticed(result, "implausible_value") == ["technologies.2.min_angle_deg"]
    assert "no_effect" not in codes(result)


def test_a_table_round_the_circle_is_not_mirrored():
    table = [{"angle_deg": angle, "cfx": float(angle < 180)} for angle in range(0, 360, 10)]
    sail = {**SAIL, "coefficients": table, "height_m": 10, "power_demand_kw": 0}
    starboard, port = (by_hand(sail, winds=matrix({(1, angle): 1})) for angle in (90, 270))
    assert starboard.values["p_eff"] == exactly(0.6125 * (1.5**2 + SHIP**2) * 0.6 * KW_PER_KN)
    assert port.values["p_eff"] == 0
    assert "coarse_angles" not in codes(port)


def measured(bare):
    # Half of rho V² A is 100 N.
    rows = [
        {"angle_deg": row["angle_deg"], "force_n": 100 * row["cfx"] + (bare or 0), "force_without_n": bare}
        for row in PEAKED
    ]
    tunnel = {**TUNNEL, "model": "ship" if bare else "unit", "system_area_m2": 0.4}
    return {**SAIL, "coefficients": [], "force_source": "measured", "measured_forces": rows, "wind_tunnel": tunnel}


PAIRED = {**SAIL, "coefficients": [{**row, "cfx": row["cfx"] - 0.3, "cfx_without": -0.3} for row in PEAKED]}


@pytest.mark.parametrize("system", [measured(-30), measured(None), PAIRED], ids=["ship", "unit", "coefficients"])
def test_coefficients_from_a_test(system):
    result = run(technologies=[system])
    assert result.values["p_eff"] == pytest.approx(independent(), rel=1e-9)
    assert len({each.id for each in result.steps}) == len(result.steps)
    assert "no_effect" not in codes(result)


@pytest.mark.parametrize(
    ("model", "length", "low"),
    [("ship", 0.8, True), ("ship", 0.801, False), ("unit", 0.4, True), ("unit", 0.401, False)],
)
def test_the_reynolds_number_must_exceed_its_bound(model, length, low):
    result = run(technologies=[{**SAIL, "wind_tunnel": {**TUNNEL, "model": model, "length_m": length}}])
    assert step(result, "technologies.0.reynolds").value == exactly(1_250_000 * length)
    assert ("low_reynolds_number" in codes(result)) == low


@pytest.mark.parametrize("model", ["ship", "unit"])
@pytest.mark.parametrize(("area", "high"), [(0.3, False), (0.301, True)])
def test_blockage_may_reach_5_per_cent(model, area, high):
    result = run(technologies=[{**SAIL, "wind_tunnel": {**TUNNEL, "model": model, "frontal_area_m2": area}}])
    assert ("high_blockage" in codes(result)) == high


@pytest.mark.parametrize(
    ("system", "code", "given"),
    [
        ({**SAIL, "count": 2}, "no_interaction_factor", True),
        ({**measured(None), "count": 2}, "no_interaction_factor", True),
        ({**measured(-30), "count": 2}, "no_interaction_factor", False),
        (SAIL, "coarse_angles", True),
        (ROTOR, "matrix_speed", False),
        ({**ROTOR, "matrix_speed_kn": 12}, "matrix_speed", True),
        ({**ROTOR, "min_angle_deg": 30}, "no_effect", True),
        ({**ROTOR, "power_demand_kw": 900}, "technology_net_loss", True),
        ({**ROTOR, "force_matrix_kn": matrix({(1, 90): 90_000})}, "implausible_value", True),
    ],
)
def test_notices(system, code, given):
    assert (code in codes(by_hand(system))) == given


@pytest.mark.parametrize(
    ("system", "code", "key"),
    [
        ({**ROTOR, "force_matrix_kn": [FORCES[0], FORCES[1][:70]]}, "matrix_shape", "force_matrix_kn.1"),
        ({**ROTOR, "force_matrix_kn": [FORCES[0], FORCES[1][:37]]}, "matrix_shape", "force_matrix_kn.1"),
        ({**ROTOR, "force_matrix_kn": [[]]}, "matrix_shape", "force_matrix_kn.0"),
        (ROTOR, "matrix_shape", "force_matrix_kn"),
        ({**SAIL, "power_matrix_kw": matrix({(1, 10): -1})}, "out_of_range", "power_matrix_kw.1.2"),
        ({**SAIL, "coefficients": PEAKED[:2]}, "angles_incomplete", "coefficients"),
        ({**SAIL, "coefficients": PEAKED + PEAKED[:1]}, "repeated_point", "coefficients"),
        ({**SAIL, "coefficients": PAIRED["coefficients"][:2] + PEAKED[2:]}, "missing", "coefficients.2.cfx_without"),
        ({**measured(-30), "wind_tunnel": TUNNEL}, "missing", "wind_tunnel.system_area_m2"),
    ],
)
def test_refusals(system, code, key):
    assert refusal(technologies=[system]) == (code, f"technologies.0.{key}")


@pytest.mark.parametrize(
    ("wind", "expected"),
    [
        ({"drive_efficiency": 70}, ("out_of_range", "wind.drive_efficiency")),
        ({"probability_matrix": matrix({(0, 0): 0.9})}, ("probability_sum", "wind.probability_matrix")),
        ({"resistance_kn": 5000}, ("credit_too_large", "technologies.0")),
    ],
)
def test_refusals_of_approved_values(wind, expected):
    assert refusal(technologies=[{**SAIL, "area_m2": 90_000}], wind=wind) == expected


def test_editing_another_field_does_not_recompute_the_matrix():
    def computed(*arguments, **changes):
        run(*arguments, technologies=[{**SAIL, "area_m2": 601}], **changes)
        return wind_matrices.rig_cells.cache_info().misses, wind_matrices.better_half.cache_info().misses

    first = computed()
    assert computed("tanker", 70_000, engine={"sfc_g_kwh": 165}) == first
    assert computed(engine={"mcr_kw": 11_111})[0] == first[0]
    assert computed(speed={"method": "given", "knots": 14.01})[0] == first[0] + 1


@pytest.mark.parametrize("total", [0.98001, 1.01999])
def test_probabilities_may_miss_1_by_2_per_cent(total):
    winds = matrix({(1, 90): 0.6, (0, 0): total - 0.6})
    assert step(by_hand(ROTOR, winds=winds), "wind_probability").value == 0.6


@pytest.mark.parametrize("total", [0.97999, 1.02001])
def test_but_by_no_more(total):
    wind = {"probability_matrix": matrix({(1, 90): 0.6, (0, 0): total - 0.6})}
    assert refusal(technologies=[ROTOR], wind=wind) == ("probability_sum", "wind.probability_matrix")


@pytest.mark.parametrize(("knots", "warned"), [(12.2499, True), (12.25, False), (12.75, False), (12.7501, True)])
def test_the_speed_of_a_matrix_may_be_2_per_cent_off(knots, warned):
    result = run(
        technologies=[{**ROTOR, "matrix_speed_kn": knots}],
        wind={"probability_matrix": WINDS},
        speed={"method": "given", "knots": 12.5},
    )
    assert ("matrix_speed" in codes(result)) == warned


@pytest.mark.parametrize(("force", "unusual"), [(-901, True), (-900, False), (5000, False), (5001, True)])
def test_the_usual_range_of_forces(force, unusual):
    result = by_hand({**ROTOR, "force_matrix_kn": matrix({(0, 5): force})})
    assert ("implausible_value" in codes(result)) == unusual


def test_a_single_unit_needs_no_interaction_factor():
    assert "no_interaction_factor" not in codes(by_hand(SAIL))


@pytest.mark.parametrize(
    ("limit", "paragraph"), [({}, "2.3.1"), ({"max_wind_m_s": 20}, "2.4.4.2"), ({"min_angle_deg": 1}, "2.4.4.2")]
)
def test_one_operating_limit_is_enough_to_cite_its_paragraph(limit, paragraph):
    assert step(by_hand(SAIL, SAIL | limit), "wind_force").citation == f"MEPC.1/Circ.896 An. 1, {paragraph}"


@pytest.mark.parametrize(
    ("winds", "angle"),
    [
        ({(1, 90): 0.1, (1, 120): 0.9}, 120),
        ({(1, 90): 0.45, (1, 150): 0.1, (0, 0): 0.45}, 90),
        ({(1, 90): 0.25, (1, 270): 0.25, (0, 0): 0.5}, 90),
    ],
)
def test_the_sample_cell_is_the_first_that_adds_most(winds, angle):
    flat = [{"angle_deg": each, "cfx": cfx} for each, cfx in ((0, 0), (4, 1), (180, 1))]
    result = by_hand({**SAIL, "coefficients": flat}, winds=matrix(winds))
    assert f"1.5 m/s from {angle}.0°" in remarks(result, "technologies.0.wind_aloft")
    wind = cmath.rect(1.5 * 3 ** (1 / 9), radians(angle)) + SHIP
    assert step(result, "technologies.0.force").value == pytest.approx(0.6125 * abs(wind) ** 2 * 0.6, rel=1e-9)


def test_a_wind_at_the_operating_limits_still_counts():
    sail = {**SAIL, "coefficients": [{"angle_deg": angle, "cfx": 1} for angle in (0, 180)], "height_m": 10}
    expected = 0.6125 * (1.5 + SHIP) ** 2 * 0.6 * KW_PER_KN - 10
    assert by_hand({**sail, "max_wind_m_s": 1.5}, winds=matrix({(1, 0): 1})).values["p_eff"] == exactly(expected)


@pytest.mark.parametrize(("resistance", "capped"), [(100, False), (99.9, True)])
def test_a_force_is_capped_only_above_the_resistance_and_in_a_wind_that_blows(resistance, capped):
    rotor = {**ROTOR, "force_matrix_kn": matrix({(1, 90): 100, (1, 180): 40, (1, 5): 500})}
    found = step(by_hand(rotor, resistance_kn=resistance), "wind_force")
    assert (found.explanation and dict(found.explanation.values)) == ({"count": 1} if capped else None)
    assert found.validity[-1].within[:2] == ((resistance, resistance) if capped else (100, inf))


def test_among_equal_forces_the_lower_demand_counts_first():
    rotor = {
        **ROTOR,
        "force_matrix_kn": matrix({(0, 90): 50, (1, 90): 50}),
        "power_demand_kw": None,
        "power_matrix_kw": matrix({(0, 90): 30, (1, 90): 20}),
    }
    assert by_hand(rotor, winds=matrix({(0, 90): 0.5, (1, 90): 0.5})).values["p_eff"] == exactly(50 * KW_PER_KN - 20)


def test_just_under_half_is_not_enough():
    winds = matrix({(1, 90): 0.4999999, (1, 180): 0.5000001})
    assert step(by_hand(ROTOR, winds=winds), "wind_probability").value == exactly(1)


def test_the_shape_that_a_matrix_needs_is_quoted():
    narrow = problem(technologies=[{**ROTOR, "force_matrix_kn": [[0] * 70]}]).message
    assert "has 70 values. Every row needs 72 (0° to 355°), or every row 37 " in narrow
    tall = problem(technologies=[{**ROTOR, "force_matrix_kn": FORCES * 2}], wind={"probability_matrix": WINDS}).message
    assert "has 4 rows. It needs 2," in tall


def at_angles(*angles):
    return {**SAIL, "coefficients": [{"angle_deg": angle, "cfx": 1 + angle / 100} for angle in angles]}


@pytest.mark.parametrize("angles", [(0, 329.9), (1, 180), (0, 179), (0, 181)])
def test_a_table_must_start_at_the_bow_and_reach_the_stern_or_go_round(angles):
    assert refusal(technologies=[at_angles(*angles)]) == ("angles_incomplete", "technologies.0.coefficients")


@pytest.mark.parametrize(
    ("angles", "table"),
    [
        ((0, 60, 180), [(0, 1), (60, 1.6), (180, 2.8), (300, 1.6), (360, 1)]),
        ((0, 60, 330), [(0, 1), (60, 1.6), (330, 4.3), (360, 1)]),
        ((0, 60, 360), [(0, 1), (60, 1.6), (360, 4.6)]),
    ],
)
def test_a_table_is_completed_round_the_circle(angles, table):
    found = coefficient_table(parse_part(Technology, at_angles(*angles)), "", Probe())
    assert list(found) == [exactly(point) for point in table]


@pytest.mark.parametrize(("angle", "cfx"), [(0, 1), (45, 2), (180, 5), (360, 2)])
def test_a_coefficient_is_linear_in_the_angle_up_to_both_ends(angle, cfx):
    assert wind_matrices.coefficient_at([(0, 1), (90, 3), (180, 5), (360, 2)], angle) == exactly(cfx)


def test_a_step_above_10_degrees_is_coarse():
    result = by_hand(at_angles(0, 10.5, *range(20, 181, 10)))
    assert "gap of 10.5°" in notice(result, "coarse_angles").message


@pytest.mark.parametrize(("without", "unused"), [(None, False), (-30, True)])
def test_a_test_of_one_unit_has_no_use_for_the_bare_ship(without, unused):
    system = measured(None)
    system["measured_forces"][0]["force_without_n"] = without
    assert ("no_effect" in codes(by_hand(system))) == unused


def test_a_matrix_is_that_of_one_unit_and_has_no_operating_limit():
    result = by_hand({**ROTOR, "count": 2, "interaction_factor": 0.8})
    assert result.values["p_eff"] == exactly(1.6 * 60 * KW_PER_KN - 20)
    assert "2.4.4.2" not in step(result, "wind_force").citation


@pytest.mark.parametrize(("model", "bound"), [("ship", 1_000_000), ("unit", 500_000)])
@pytest.mark.parametrize(("excess", "low"), [(0, True), (1, False)])
def test_a_reynolds_number_at_its_very_bound_is_too_low(model, bound, excess, low):
    # Powers of two leave no rounding error.
    air = {"air_density_kg_m3": 1, "wind_speed_m_s": 16, "viscosity_pa_s": 2**-16}
    tunnel = {**TUNNEL, **air, "model": model, "length_m": (bound + excess) / 2**20}
    assert ("low_reynolds_number" in codes(by_hand({**SAIL, "wind_tunnel": tunnel}))) == low


def test_winds_that_never_blow_are_not_counted():
    rotor = {**ROTOR, "force_matrix_kn": matrix({(1, 5): 500, (1, 90): 100, (1, 180): 40})}
    assert "The 2 winds" in remarks(by_hand(rotor), "wind_probability")

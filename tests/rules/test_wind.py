import cmath
from math import degrees, radians
from pathlib import Path

import pytest

from tests.ships import E_ME, P_ME, PLAIN_INDEX, WORK, codes, exactly, noticed, refusal, remarks, run, step
from tonmile.rules import wind_matrices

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

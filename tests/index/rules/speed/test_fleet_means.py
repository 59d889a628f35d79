import pytest

from tests.ships import exactly, noticed, remarks, run, step

STATISTICAL = {"method": "statistical"}
# The appendix of MEPC.333(76): A, C, D and F.
APPENDIX = {
    "bulk_carrier": (10.6585, 0.02706, 23.7510, 0.54087),
    "gas_carrier": (7.4462, 0.07604, 21.4704, 0.59522),
    "tanker": (8.1358, 0.05383, 22.8415, 0.55826),
    "container": (3.2395, 0.18294, 0.5042, 1.03046),
    "general_cargo": (2.4538, 0.18832, 0.8816, 0.92050),
    "refrigerated_cargo": (1.0600, 0.31518, 0.0272, 1.38634),
    "combination_carrier": (8.1391, 0.05378, 22.8536, 0.55820),
    "lng_carrier": (11.0536, 0.05030, 20.7096, 0.63477),
    "vehicle_carrier": (16.6773, 0.01802, 262.7693, 0.39973),
    "roro_cargo": (8.0793, 0.09123, 37.7708, 0.63450),
    "roro_passenger": (4.1140, 0.19863, 9.1338, 0.91116),
}


@pytest.mark.parametrize("dwt", [5000, 79_999.5, 80_000, 80_000.5, 94_999.5, 95_000, 95_000.5, 300_000])
@pytest.mark.parametrize("name", APPENDIX)
def test_statistical_speed_with_caps_for_containerships_only(name, dwt):
    A, C, D, F = APPENDIX[name]
    B, E = (min(dwt, 80_000), min(dwt, 95_000)) if name == "container" else (dwt, dwt)
    mean = A * B**C
    result = run(name, dwt, speed=STATISTICAL)
    assert result.values["v_ref"] == exactly(max(0.95 * mean, mean - 1) * (12_000 / (D * E**F)) ** (1 / 3))
    assert (bool(remarks(result, "v_avg")), bool(remarks(result, "mcr_avg"))) == (dwt > B, dwt > E)
    assert noticed(result, "statistical_speed") == ["speed.method"]


@pytest.mark.parametrize(("mean", "margin", "remark"), [(19.99, 0.9995, "5 %"), (20.01, 1, "1 knot")])
def test_the_margin_is_at_most_one_knot(mean, margin, remark):
    result = run("container", (mean / 3.2395) ** (1 / 0.18294), speed=STATISTICAL)
    assert step(result, "m_v").value == exactly(margin)
    assert remark in remarks(result, "m_v")

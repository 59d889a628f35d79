import pytest

from tests.ships import GENERATOR, MOTOR, codes, exactly, noticed, refusal, run, step


def test_generators_add_up():
    generators = [{"rated_output_kw": 100, "count": 3}, {"rated_output_kw": 140}]
    assert step(run(shaft_generators=generators), "p_pto").value == exactly(330)


def test_motors_add_up_and_drive_the_ship():
    motors = [
        {"rated_consumption_kw": 400, "efficiency": 0.9, "count": 2},
        {"rated_consumption_kw": 1000, "efficiency": 0.95, "chain_efficiency": 0.8},
    ]
    result = run(shaft_motors=motors, generator_efficiency=0.96)
    assert result.values["p_pti"] == exactly((600 + 937.5) / 0.96)
    assert result.values["p_me"] == 9000
    assert step(result, "p_p").value == exactly(9000 + 540 + 712.5)
    assert step(result, "shaft_motors.1.p_sm").value == exactly(1250)
    assert "reading_chain_efficiency" in codes(result)


@pytest.mark.parametrize(
    ("mode", "alone", "idle"),
    [("generator", GENERATOR, "shaft_motors.0.rated_consumption_kw"), ("motor", MOTOR, "shaft_generators")],
)
def test_only_the_normal_mode_at_sea_counts(mode, alone, idle):
    result = run(**GENERATOR, **MOTOR, shaft_mode=mode)
    assert result.attained == run(**alone).attained
    assert idle in noticed(result, "no_effect")


def test_refusals():
    assert refusal(**GENERATOR, **MOTOR) == ("missing", "shaft_mode")
    assert refusal(shaft_motors=MOTOR["shaft_motors"]) == ("missing", "generator_efficiency")

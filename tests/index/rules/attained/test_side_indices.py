from math import log

import pytest

from tests.ships import PLAIN_INDEX, exactly, noticed, refusal, run, step


@pytest.mark.parametrize(
    ("name", "f_w"),
    [
        ("bulk_carrier", 0.0429 * log(80_000) + 0.294),
        ("tanker", 0.0238 * log(80_000) + 0.526),
        ("container", 0.0208 * log(56_000) + 0.633),
    ],
)
def test_the_standard_weather_factor_leaves_the_attained_index_alone(name, f_w):
    result, calm = run(name, index="eedi", standard_f_w=True), run(name, index="eedi")
    assert result.attained == calm.attained
    assert step(result, "attained_weather").value == exactly(calm.attained / f_w)


def test_a_simulated_factor_wins_and_suits_any_type():
    result = run("gas_carrier", given={"f_w": 0.8}, standard_f_w=True)
    assert (result.attained, step(result, "attained_weather").value) == exactly((PLAIN_INDEX, PLAIN_INDEX / 0.8))
    assert (noticed(result, "entered_value"), noticed(result, "no_effect")) == (["given.f_w"], ["standard_f_w"])


def test_the_estimated_index_value_is_for_a_new_containership():
    expected = 3.1144 * (190 * 9000 + 215 * 550) / (56_000 * 14)
    assert step(run("container", index="eedi"), "estimated_index").value == exactly(expected)
    for result in (run("container"), run(index="eedi")):
        assert not {"estimated_index", "attained_weather"} & {each.id for each in result.steps}


def test_refusals():
    assert refusal("gas_carrier", standard_f_w=True) == ("wrong_ship_type", "standard_f_w")
    assert refusal(given={"f_w": 85}) == ("out_of_range", "given.f_w")

import pytest

from tests.ships import GENERATOR, MOTOR, codes, exactly, main_engine, refusal, remarks, run, steam, step


def test_three_quarters_of_every_engine():
    result = run(main_engines=[main_engine(mcr_kw=4000, count=3), main_engine(mcr_kw=2000)])
    assert (step(result, "mcr").value, result.values["p_me"]) == (14_000, 10_500)


# 83 % of the limit meets 75 % of 12 000 kW at a limit of 10 843.4 kW.
@pytest.mark.parametrize(
    ("limit", "power", "remark"),
    [(8000, 6640, "83 %"), (10_843, 8999.69, "83 %"), (10_844, 9000, "75 %"), (12_000, 9000, "75 %")],
)
def test_overridable_limit(limit, power, remark):
    result = run(engine={"limited_mcr_kw": limit, "count": 2})
    assert result.values["p_me"] == exactly(2 * power)
    assert remarks(result, "main_engines.0.power").startswith(remark)
    assert "reading_overridable_limit" in codes(result)


def test_the_limit_acts_engine_by_engine():
    engines = [main_engine(mcr_kw=6000, limited_mcr_kw=limit) for limit in (3000, 5900, None)]
    assert run(main_engines=engines).values["p_me"] == exactly(2490 + 4500 + 4500)


# 9/16 of the rated output meets the P_AE of 550 kW at 977.8 kW.
@pytest.mark.parametrize(("output", "supply"), [(400, 225), (977, 549.5625), (978, 550), (3000, 550)])
def test_p_ae_caps_the_deduction_for_a_shaft_generator(output, supply):
    result = run(shaft_generators=[{"rated_output_kw": output}])
    assert result.values["p_me"] == exactly(9000 - supply)
    assert ("caps" in remarks(result, "p_sg")) == (supply == 550)
    assert "reading_shaft_generator" in codes(result)


def test_a_limit_with_a_shaft_generator_counts_at_75_per_cent():
    result = run(engine={"mcr_kw": 6000, "limited_mcr_kw": 4000, "count": 2}, **GENERATOR)
    assert result.values["p_me"] == exactly(6000 - 225)
    assert "reading_limit_with_shaft_generator" in codes(result)


@pytest.mark.parametrize(
    ("limit", "machines", "p_me", "p_p"),
    [
        (10_000, {}, 7500, 7500),
        (12_000, {}, 9000, 9000),
        (10_000, GENERATOR, 7500, 7500),
        (10_000, MOTOR, 6825, 7500),
        (12_899, MOTOR, 8999.25, 9674.25),
        (12_901, MOTOR, 9000, 9675),
        (901, MOTOR, 0.75, 675.75),
    ],
)
def test_permanent_limit(limit, machines, p_me, p_p):
    result = run(index="eedi", propulsion_limit_kw=limit, **machines)
    assert (result.values["p_me"], step(result, "p_p").value) == (exactly(p_me), exactly(p_p))
    assert ("governs" in remarks(result, "p_me")) == (p_me < 9000)
    assert "reading_permanent_limit" in codes(result)


def test_some_power_must_be_left_for_propulsion():
    assert refusal(propulsion_limit_kw=900, **MOTOR) == ("no_power_left", "propulsion_limit_kw")
    assert refusal(engine={"limited_mcr_kw": 300}, **GENERATOR) == ("no_power_left", "main_engines.0.limited_mcr_kw")
    huge = {"shaft_generators": [{"rated_output_kw": 20_000}], "auxiliary_power": {"method": "given", "power_kw": 9500}}
    assert refusal(**huge) == ("no_power_left", "shaft_generators")


@pytest.mark.parametrize(("limit", "p_me"), [(None, 41_500), (20_000, 33_200)])
def test_like_turbines_add_up(limit, p_me):
    assert run(**steam(engine={"count": 2, "limited_mcr_kw": limit})).values["p_me"] == exactly(p_me)

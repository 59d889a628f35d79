import pytest

from tests.ships import GENERATOR, codes, exactly, noticed, refusal, run, step

METHOD = "auxiliary_power.method"


@pytest.mark.parametrize(
    ("mcr", "p_ae", "paragraph"),
    [(4000, 200, "2"), (9999.5, 499.975, "2"), (10_000, 500, "1"), (10_000.5, 500.0125, "1"), (30_000, 1000, "1")],
)
def test_the_formula_changes_at_10_000_kw(mcr, p_ae, paragraph):
    found = step(run(engine={"mcr_kw": mcr}), "p_ae")
    assert (found.value, found.citation) == (exactly(p_ae), f"MEPC.364(79) 2.2.5.6.{paragraph}")


@pytest.mark.parametrize(("mcr", "p_ae"), [(8000, 450), (9400, 510)])
def test_shaft_motors_count_towards_the_threshold(mcr, p_ae):
    motors = [{"rated_consumption_kw": 900, "efficiency": 0.95}]
    assert run(engine={"mcr_kw": mcr}, shaft_motors=motors, generator_efficiency=0.9).values["p_ae"] == exactly(p_ae)


@pytest.mark.parametrize("changes", [{"engine": {"limited_mcr_kw": 6000}}, {"propulsion_limit_kw": 6000}, GENERATOR])
def test_the_formula_keeps_the_installed_power(changes):
    assert run(**changes).values["p_ae"] == exactly(550)


@pytest.mark.parametrize("power", [0, 777])
@pytest.mark.parametrize(
    ("index", "method", "marked"),
    [("eedi", "given", ["auxiliary_power.power_kw"]), ("eexi", "monitored", [])],
)
def test_an_entered_power(index, method, marked, power):
    result = run(index=index, auxiliary_power={"method": method, "power_kw": power})
    assert result.values["p_ae"] == power
    assert noticed(result, "entered_value") == marked


@pytest.mark.parametrize(("name", "p_ae"), [("cruise", 6586.4), ("roro_passenger", 0.866 * 40_000**0.732)])
def test_approximation_from_tonnage(name, p_ae):
    result = run(name, ship={"gross_tonnage": 40_000}, auxiliary_power={"method": "approximate"})
    assert result.values["p_ae"] == exactly(p_ae)
    assert noticed(result, "approximate_p_ae") == [METHOD]
    assert "formula_p_ae_for_passengers" not in codes(result)


@pytest.mark.parametrize(
    ("name", "fields"), [("cruise", [METHOD]), ("passenger", [METHOD]), ("roro_passenger", [METHOD]), ("tanker", [])]
)
def test_the_formula_is_doubted_for_passengers(name, fields):
    assert noticed(run(name), "formula_p_ae_for_passengers") == fields


@pytest.mark.parametrize(
    ("name", "index", "power", "expected"),
    [
        ("tanker", "eedi", {"method": "monitored", "power_kw": 500}, ("eexi_only", METHOD)),
        ("cruise", "eedi", {"method": "approximate"}, ("eexi_only", METHOD)),
        ("passenger", "eexi", {"method": "approximate"}, ("no_approximation", METHOD)),
        ("tanker", "eexi", {"method": "given"}, ("missing", "auxiliary_power.power_kw")),
        ("tanker", "eexi", {"method": "monitored"}, ("missing", "auxiliary_power.power_kw")),
    ],
)
def test_refusals(name, index, power, expected):
    assert refusal(name, index=index, auxiliary_power=power) == expected

"""How a kept ship stands in the register and in her overview."""

import pytest

from tests.page import ask, opened, standing, whole_ship
from tests.ships import REFERENCE_CASES, build, changed

TANKER = {"type": "tanker", "deadweight_t": "50000"}
# 0.8 × 1218.8 × 50000^-0.488
REQUIRED = pytest.approx(4.965, abs=5e-4)


def eexi_of(values):
    return standing(values)["design"]["eexi"]


def estimated(power):
    return {"ship": TANKER, "index": "eexi", "speed": {"method": "statistical"}, "main_engines": [{"mcr_kw": power}]}


def year(number, tonnes, end="12-31"):
    fuels = [{"fuel": "hfo", "consumed_t": tonnes}]
    return {"start": f"{number}-01-01", "end": f"{number}-{end}", "distance_nm": "60000", "fuels": fuels}


def test_a_kept_ship_s_line_has_both_limits():
    case = REFERENCE_CASES["tanker-curves-eexi"]
    line = eexi_of(opened(changed(case["case"], {"main_engines.0.limited_mcr_kw": 9000}))["values"])
    assert (line["fitted_limit_kw"], line["max_limited_mcr_kw"]) == (9000, case["expected"]["max_limited_mcr_kw"])


@pytest.mark.parametrize(
    ("power", "status"), [("9000", "estimated_fail"), ("5000", "estimated_pass"), ("", "incomplete"), ("x", "error")]
)
def test_a_verdict_on_approximations_is_an_estimate(power, status):
    assert eexi_of(estimated(power))["status"] == status


@pytest.mark.parametrize("calculation", [estimated("9000"), estimated(""), {"ship": TANKER}])
@pytest.mark.parametrize(("figure", "status"), [("4.5", "approved"), ("4.96", "approved"), ("4.98", "approved_above")])
def test_an_approved_figure_goes_before_an_estimate(calculation, figure, status):
    line = eexi_of({**calculation, "approved": {"eexi": figure}})
    assert (line["status"], line["approved"], line["required"]) == (status, float(figure), REQUIRED)
    assert "max_limited_mcr_kw" not in line


def test_an_approved_figure_hides_no_real_failure_and_no_slip():
    failing = opened(build(engine={"mcr_kw": 14_000}))["values"] | {"approved": {"eexi": "3.0"}}
    assert (eexi_of(failing)["status"], eexi_of(failing)["approved"]) == ("exceeds", 3)
    assert eexi_of(estimated("x") | {"approved": {"eexi": "3.0"}})["status"] == "error"
    assert eexi_of(estimated("9000") | {"approved": {"eexi": "pending"}})["status"] == "estimated_fail"


@pytest.mark.parametrize(
    ("limit", "speed", "status"),
    [
        ("6000", {"method": "given", "knots": "13.3"}, "approved"),
        ("8500", {"method": "given", "knots": "15"}, "approved_in_doubt"),
        ("7000", {"method": "statistical"}, "approved"),
        ("8500", {"method": "statistical"}, "approved_in_doubt"),
    ],
)
def test_an_approved_figure_that_the_approximations_cannot_explain_is_in_doubt(limit, speed, status):
    values = estimated("9000") | {"speed": speed, "approved": {"eexi": "4.5"}}
    assert eexi_of(changed(values, {"main_engines.0.limited_mcr_kw": limit}))["status"] == status


def test_a_ship_that_is_only_rated_has_a_size_and_no_index():
    found = standing({"ship": TANKER, "operation": {"periods": [year(2024, "6000")]}})
    # 6000 t × 3.114 over 50000 t × 60000 nm.
    assert (found["size"], found["design"], found["operation"]["years"][0]["attained"]) == (
        50_000,
        {},
        pytest.approx(6.228),
    )


def test_a_new_year_hides_neither_the_last_rating_nor_its_plan():
    values = {"ship": TANKER, "operation": {"periods": [year(2025, "9000"), year(2026, "4000", "09-30")]}}
    found = standing(values, 2026)["operation"]
    assert (found["year"], found["reaches"]) == (2026, "2026-09-30")
    assert (found["letters"]["2025"], found["letters"]["2026"]) == ("E", "A*")
    assert found["due"] == {
        "en": "DCS report for 2025 · Corrective plan for 2025 (2026-04-30)",
        "es": "Informe DCS de 2025 · Plan correctivo por 2025 (2026-04-30)",
    }


def test_a_slip_in_the_log_leaves_the_index_and_is_said_in_the_overview():
    values = estimated("9000") | {"operation": {"periods": [year(2025, "much")]}}
    assert (eexi_of(values)["status"], "much" in standing(values)["operation"]["error"]["en"]) == (
        "estimated_fail",
        True,
    )
    assert "Not rated" in ask("overview.view", ship=whole_ship(values))["result"]["panel"]


def test_a_preview_words_a_whole_group_without_keys():
    changes = [["speed", {"method": "statistical"}, {"method": "trial", "knots": "15.6", "power_kw": "12850"}]]
    ((label, before, after),) = ask("register.worded", changes=changes)["result"]
    assert (label, "statistical" in before.lower(), after.endswith("15.6 kn, 12850 kW")) == (
        "Reference speed",
        True,
        True,
    )


def test_an_approved_figure_is_in_doubt_once_her_limit_is_removed():
    ship = whole_ship(estimated("9000") | {"approved": {"eexi": "4.1"}})
    for is_new, status in ((False, "approved"), (True, "approved_in_doubt")):
        ship["calculations"][0]["has_new_limit"] = is_new
        assert ask("register.standings", ships=[ship])["result"][0]["design"]["eexi"]["status"] == status


def test_a_calculation_for_another_size_says_so():
    ship = whole_ship(estimated("9000")) | {"parts": {"ship": {"ship": TANKER | {"deadweight_t": "45000"}}}}
    assert ask("register.standings", ships=[ship])["result"][0]["design"]["eexi"]["other_size"] == 50_000
    assert "which is not the ship" in ask("overview.view", ship=ship)["result"]["panel"]

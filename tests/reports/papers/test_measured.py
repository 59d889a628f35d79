"""The trial, the shop tests and minimum power in the documents and in the page's panels."""

import re

import pytest

import tonmile
from tests.page import ask, opened
from tests.reports.papers.reading import gaps, html_text, text_of, word_text, written
from tests.ships import EXAMPLES, LEVEL_2, changed
from tests.simulated_trials import MEASURED_SHIPS, Sea, ballast, simulated, true_v_ref
from tonmile.case.files import read_case

SHIP = EXAMPLES["sea-trial"]
RUNS = "speed.trial.runs"


def words(markup):
    return html_text(f"<body>{markup}".encode())


def progress(case):
    return words(ask("drawings.draw", values=opened(case)["values"])["result"][RUNS])


def test_the_file_prints_the_method_every_constant_and_each_run():
    text = " ".join(text_of(SHIP).split())
    for said in (
        "claims no conformity",
        "9.81 m/s²",
        "12.42 h",
        "0.15 mm",
        "1026 kg/m³",
        "2.25 √",
        "2026-05-04 14:42",
    ):
        assert said in text
    for step in tonmile.calculate(SHIP).steps:
        if re.fullmatch(r"runs\.\d\.(wind_resistance|wave_resistance|shallow_resistance)", step.id):
            assert f"{step.value:.1f}".replace("-", "−") in text


def test_the_file_has_the_summary_of_the_sfc_and_both_levels_of_minimum_power():
    text = " ".join(text_of(SHIP).split())
    assert f"The index takes {(1059.6 / 6753 + 1060.1 / 6748) / 2e-3 / 1.00276 * 42_530 / 42_700:.2f} g/kWh" in text
    for said in ("needs 9326 kW", "No approved level 2 assessment", "This is an estimate, and no assessment"):
        assert said in text
    assert "No approved level 2" not in text_of({**SHIP, **LEVEL_2})


def test_the_author_is_not_asked_for_what_the_runs_tell():
    asked = {path.rpartition(".")[2] for path in gaps(SHIP) if path.startswith("technical_file.trial.")}
    assert asked == {"ship", "place", "draught_fore_m", "draught_aft_m"}
    assert "technical_file.trial_source" in gaps(SHIP)
    assert "technical_file.factor_source" not in gaps(SHIP)


@pytest.mark.parametrize("name", MEASURED_SHIPS)
@pytest.mark.parametrize("code", ["en", "es"])
def test_each_way_of_measuring_is_written_and_reopens(name, code):
    case = MEASURED_SHIPS[name]
    content = written(case, "technical-file.docx", code)
    assert not re.search(r"[{}]|speed\.trial|None\b(?!:)", word_text(content))
    assert tonmile.calculate(read_case(content)).attained == tonmile.calculate(case).attained
    assert "{" not in ask("measured.panel", lang=code, values=opened(case, code)["values"])["result"]


def test_a_check_shows_where_the_points_differ_and_what_that_does_to_the_index():
    points = [
        {"knots": knots, "power_kw": by * ballast(knots)} for knots, by in ((14.5, 1.02), (15.2, 0.969), (16.3, 1.02))
    ]
    case = changed(simulated(), {"speed.trial_points": points})
    gained = true_v_ref((1.02 + 0.969 + 1.02) / 3) - true_v_ref(1.02)
    panel = ask("measured.panel", values=opened(case)["values"])["result"]
    assert re.findall(r'class="bad">([^<]+)', panel) == ["−5.0", "+0.234"]
    for text in (words(panel), " ".join(text_of(case, "review.html").split())):
        assert f"Entered less Tonmile's +{gained:.3f} −0.0" in text
    assert "numbers 2 differ from an analysis of the runs, by up to 5 % in power" in text.replace("5.0 %", "5 %")


def test_a_point_for_a_whole_setting_is_compared_with_all_its_runs():
    case = simulated(loads=(0.65, 0.65, 0.75, 0.75, 0.95, 0.95))
    runs = case["speed"]["trial"]["runs"]
    scatter = {f"{RUNS}.{row}.power_kw": run["power_kw"] * (1.01, 0.99)[row // 2 % 2] for row, run in enumerate(runs)}
    points = [{"knots": run["ground_knots"], "power_kw": run["power_kw"]} for run in runs[::4]]
    checked = changed(case, scatter | {"speed.trial_points": points})
    panel = ask("measured.panel", values=opened(checked)["values"])["result"]
    assert ('class="bad"' in panel, "5, 6, 7, 8" in panel) == (False, True)


def test_the_choice_of_engine_is_in_the_page_but_not_in_the_file():
    assert "Largest engine" in ask("measured.panel", values=opened(SHIP)["values"])["result"]
    assert "Largest engine" not in text_of(SHIP)


@pytest.mark.parametrize(("typed", "angle"), [("P9", "-9"), ("138 stbd", "138")])
def test_an_angle_can_be_typed_with_its_side(typed, angle):
    def shown(text):
        values = opened(SHIP)["values"]
        values["speed"]["trial"]["runs"][0]["wind_angle_deg"] = text
        return ask("measured.panel", values=values)["result"]

    assert shown(typed) == shown(angle) != shown("60")


def on_board(runs, sea=None):
    """Only the ship and the runs so far are known."""
    case = simulated(sea or Sea(wind=6, waves=1))
    return changed(case, {"speed.trial": {"runs": case["speed"]["trial"]["runs"][:runs]}})


def test_each_pair_is_judged_before_the_trial_is_complete():
    assert "Run 1 waits for its partner, on 220°" in progress(on_board(1))
    assert "✓ 1.00 ≤ 2.23" in progress(on_board(2))
    assert "Run a pair at 6750 kW or more" in progress(on_board(3))
    assert "Run a pair at another power" in progress(on_board(6))
    assert "their 3 powers span the index's 6750 kW" in progress(on_board(8))
    rough = progress(on_board(2, Sea(waves=2.5)))
    assert "✗ 2.50 > 2.23" in rough
    assert "Runs 1 and 2 are outside a limit" in rough


def test_a_half_typed_run_or_a_slip_elsewhere_does_not_hide_the_pairs_before():
    values = opened(on_board(4))["values"]
    values["speed"]["trial"]["runs"].append({"time": "11:2"})
    values["speed"]["trial"]["displacement_t"] = values["main_engines"][0]["mcr_kw"] = "x"
    text = words(ask("drawings.draw", values=values)["result"][RUNS])
    assert "3, 4 6750 ✓" in text
    assert "Enter the ship's type, size and main engines" in text


@pytest.mark.parametrize(
    ("key", "value", "said"),
    [
        ("heading_deg", 120, "Run 4: The run before had the heading 40°"),
        ("power_kw", 675, "Run 4: The run before had 6750 kW"),
        ("time", "2026-05-04T06:00", "Run 4: This run is not later"),
        ("ground_knots", 19.9, "The speeds of runs 3 and 4 differ"),
    ],
)
def test_a_slip_on_board_is_named_while_the_rest_is_still_missing(key, value, said):
    assert "Run 4:" not in progress(on_board(4))
    assert said in progress(changed(on_board(4), {f"{RUNS}.3.{key}": value}))


def test_the_length_overall_is_asked_for_once():
    (by_fujiwara,) = (each for each in MEASURED_SHIPS.values() if each["speed"].get("trial", {}).get("loa_m"))
    assert ("technical_file.loa_m" in gaps(SHIP), "technical_file.loa_m" in gaps(by_fujiwara)) == (True, False)

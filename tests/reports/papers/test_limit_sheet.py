import json
import re

import pytest

from tests.index.advice.trials import EN
from tests.reports.papers.reading import text_of, written
from tests.ships import TRIAL, assessed, build, electric, main_engine
from tonmile.cli import main
from tonmile.index.outgoing import saved
from tonmile.reports.panels.result_panel import answer


def sheet(**changes):
    return text_of(build(**{"speed": TRIAL, **changes}), "limit-sheet.html")


def test_the_figures_for_the_bridge():
    file = {"limiter": "shaft", "main_engines": [{"rpm": 100}]}
    text = sheet(engine={"limited_mcr_kw": 6144}, technical_file=file)
    # 6144 kW is 0.8³ of the rating.
    assert "12 000 6144 51.2 100 ≈ 80 " in text
    assert "5100 kW" in text
    assert f"{15 * (0.83 * 6144 / 10_000) ** (1 / 3):.2f} kn" in text
    for expected in ("ShaPoLi", "Complies", "Use of the power reserve", "It is not that manual"):
        assert expected in text


def test_the_limit_is_the_one_huge_figure():
    content = written(build(engine={"limited_mcr_kw": 6144}, speed=TRIAL), "limit-sheet.html")
    assert re.findall(b'<span class="huge">(.*?)<', content) == [b"6144"]


def test_an_entered_rpm_and_an_unlimited_engine_are_no_estimates():
    engines = [main_engine(mcr_kw=4000, count=2, limited_mcr_kw=2000), main_engine(mcr_kw=3000)]
    makes = [{"rpm": 500, "limited_rpm": 410}, {"rpm": 750}]
    text = sheet(main_engines=engines, technical_file={"main_engines": makes})
    assert "(each of 2) 4000 2000 50.0 500 410" in text
    assert "3000 3000 100 750 750" in text
    assert "≈" not in text


def test_a_permanent_limit_has_no_reserve_to_record():
    text = sheet(propulsion_limit_kw=9000, index="eedi", phase=2)
    assert "Permanent, not overridable" in text
    assert "12 000 9000 75.0" in text
    assert "power reserve" not in text


def test_a_cruise_ship_shows_its_motors_and_no_main_engine():
    text = sheet(**electric("cruise", motor={"limited_output_kw": 7000}))
    assert "10 000 7000 70.0" in text
    assert "Main engine" not in text


def test_a_speed_that_may_be_from_before_the_limit_is_marked():
    for speed, marked in (({}, True), ({"at_power_kw": 0.83 * 8000}, False)):
        result = assessed(engine={"limited_mcr_kw": 8000}, speed={"method": "given", "knots": 15, **speed})
        assert ("not the one at 9000 kW" in text_of(saved(result), "limit-sheet.html")) is marked
        assert result.is_within
        assert ("not the one at 9000 kW" in answer(result, EN)) is marked


@pytest.mark.parametrize(("limit", "name", "status"), [(8000, "a.html", 0), (None, "a.html", 2), (8000, "a.xlsx", 2)])
def test_from_the_command_line(tmp_path, limit, name, status):
    (tmp_path / "case.json").write_text(json.dumps(build(engine={"limited_mcr_kw": limit}, speed=TRIAL)))
    assert main(["report", str(tmp_path / "case.json"), "--limit-sheet", "-o", str(tmp_path / name)]) == status
    assert (tmp_path / name).exists() is (status == 0)
    if status == 0:
        assert "Power limit sheet" in (tmp_path / name).read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("make", "words"),
    [
        ({"limited_rpm": 92, "rpm_limit_kw": 8000}, None),
        ({"limited_rpm": 105}, None),
        ({"limited_rpm": 92, "rpm_limit_kw": 9000}, "entered for a limit of 9000 kW, but the limit is now 8000 kW"),
        ({"limited_rpm": 920}, "between about 91.7 rpm and its rated 105 rpm"),
        ({"limited_rpm": 9.2}, "between about 91.7 rpm"),
    ],
)
def test_an_rpm_that_does_not_fit_the_limit_is_flagged(make, words):
    changes = {"engine": {"limited_mcr_kw": 8000}, "technical_file": {"main_engines": [{"rpm": 105, **make}]}}
    text, warned = sheet(**changes), [each.message for each in assessed(**changes).notices if "rpm" in each.code]
    assert (f"{make['limited_rpm']} ?" in text, len(warned)) == (bool(words), bool(words))
    assert not words or (words in text and words in warned[0])

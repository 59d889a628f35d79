import pytest

from tests.reports.papers.reading import gaps, submission, text_of
from tests.ships import EXAMPLES, TRIAL, build, changed
from tonmile import CaseError

READY = EXAMPLES["retrofit"]


@pytest.mark.parametrize("name", ["manual.html", "manual.docx"])
def test_the_manual_of_an_engine_limiter(name):
    text = text_of(READY, name)
    assert submission(READY, "manual").why_a_draft == []
    for each in ("10 200 6700 65.7 105 91", "numbered seal", "Time that release takes 5 min", "Master's signature"):
        assert each in text
    assert "Torque" not in text


def test_a_shaft_limiter_asks_for_its_own_parts():
    case = changed(READY, {"technical_file.limiter": "shaft"})
    assert gaps(case, "manual") == [
        f"manual.{key}" for key in ("control", "sensors", "recorder", "maintenance", "malfunction")
    ]
    assert "numbered seal" not in text_of(case, "manual.html")
    for control, grace in (("independent", True), ("automatic", False)):
        assert ("five minutes" in text_of(changed(case, {"manual.control": control}), "manual.html")) is grace


def test_an_estimated_rpm_is_a_gap():
    case = changed(READY, {"technical_file.main_engines.0.limited_rpm": None})
    assert gaps(case, "manual") == ["technical_file.main_engines.0.limited_rpm"]


def test_a_permanent_limit_needs_no_manual():
    with pytest.raises(CaseError, match="no overridable power limit"):
        text_of(build(propulsion_limit_kw=9000, speed=TRIAL), "manual.html")

import pytest

from tests.ships import REFERENCE_CASES, assessed, notice
from tonmile.case.parts import assess_case
from tonmile.reports.wording.plain_text import result_text
from tonmile.working.language import ENGLISH


@pytest.mark.parametrize("name", REFERENCE_CASES)
def test_no_notice_is_left_out(name):
    result = assess_case(REFERENCE_CASES[name]["case"])
    text = result_text(result, ENGLISH)
    assert [each.code for each in result.notices if each.message not in text] == []


def test_the_reason_for_no_verdict_is_given_once():
    result = assessed(index="eedi")
    assert result_text(result, ENGLISH).count(notice(result, "phase_unknown").message) == 1


def test_a_name_cannot_pass_for_a_line_of_the_result():
    lines = result_text(assessed(ship={"name": "Ada\nComplies"}), ENGLISH).splitlines()
    assert lines[0] == "Ada\\nComplies · Bulk carrier · MEPC.333(76)"

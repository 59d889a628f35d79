import pickle

import pytest

import tonmile
from tests.ships import build
from tonmile.case.errors import need


def test_an_error_reads_one_problem_a_line_with_label_and_path():
    with pytest.raises(ValueError, match="Rated power") as caught:
        tonmile.calculate(build(engine={"mcr_kw": "a lot"}, zzz=1))
    assert str(caught.value).splitlines() == [
        "Main engine 1 › Rated power (main_engines.0.mcr_kw): Enter a finite number, without quotation marks.",
        "zzz: There is no such key. Remove it or correct its spelling.",
    ]


def test_a_problem_with_the_whole_input_has_no_prefix_and_can_cross_processes():
    with pytest.raises(tonmile.CaseError, match=r"^This is not a Tonmile case") as caught:
        tonmile.calculate([])
    assert pickle.loads(pickle.dumps(caught.value)).problems == caught.value.problems


def test_zero_is_a_value_and_none_is_missing():
    assert need(0, "phase") == 0
    with pytest.raises(tonmile.CaseError) as caught:
        need(None, "phase")
    assert [(each.code, each.field) for each in caught.value.problems] == [("missing", "phase")]

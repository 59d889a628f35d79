import pickle

import pytest

import tonmile
from tests.ships import PLAIN_INDEX, build, refusal, run
from tonmile.schema.errors import need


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


@pytest.mark.parametrize(
    ("key", "shown"), [("a\x1b[2Jb", r"a\x1b[2Jb"), ("a\nb", r"a\nb"), ("a\u202eb", r"a\u202eb"), ("año", "año")]
)
def test_an_unknown_key_is_named_without_its_control_characters(key, shown):
    with pytest.raises(tonmile.CaseError) as caught:
        tonmile.calculate(build(ship={key: 1}))
    assert str(caught.value).startswith(f"ship.{shown}: There is no such key.")
    assert caught.value.problems[0].field == f"ship.{shown}"


@pytest.mark.parametrize("name", ["x" * 61, "a\x1b[2J", "\ud800"], ids=["long", "control", "surrogate"])
def test_a_fuel_is_named_by_at_most_sixty_printable_characters(name):
    assert refusal(engine={"fuel": name}) == ("not_a_choice", "main_engines.0.fuel")


def test_the_longest_name_of_an_own_fuel_can_be_chosen():
    own = [{"name": "x" * 60, "c_f": 3.206, "lcv_kj_kg": 42_700}]
    assert run(engine={"fuel": "x" * 60}, own_fuels=own).attained == pytest.approx(PLAIN_INDEX)

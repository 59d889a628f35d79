import pytest

from tonmile.case.predicates import ALWAYS, NEVER, among, is_present, present

TOP = {"ship": {"type": "tanker"}, "rows": [{"a": None}, {"a": 0}], "method": "top"}
BESIDE = {"method": "beside"}
YES, NO = among("ship.type", "container", "tanker"), among("ship.type", "container")


@pytest.mark.parametrize(
    ("condition", "holds"),
    [
        *((each, True) for each in (ALWAYS, YES, ~NO, ~NEVER, YES & YES, NO | YES, ALWAYS & YES)),
        *((each, False) for each in (NEVER, NO, ~YES, ~ALWAYS, YES & NO, NO | NO, NEVER | NO)),
        (among(".method", "beside") & among("method", "top"), True),
        (present("rows.*.a"), True),
        (present("rows.*.b"), False),
        (present("absent.deeper"), False),
    ],
)
def test_conditions(condition, holds):
    assert condition.holds(TOP, BESIDE) is holds


def test_zero_is_present_but_an_unticked_or_empty_field_is_not():
    assert all(map(is_present, (0, 0.0, True, "a", [0], {})))
    assert not any(map(is_present, (None, False, "", [])))

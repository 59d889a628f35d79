import json
from pathlib import Path

import pytest

from tonmile.schema.predicates import ALWAYS, NEVER, Predicate, among, is_present, present

TOP = {"ship": {"type": "tanker"}, "rows": [{"a": None}, {"a": 0}], "method": "top"}
BESIDE = {"method": "beside"}
YES, NO = among("ship.type", "container", "tanker"), among("ship.type", "container")


@pytest.mark.parametrize(
    ("predicate", "holds"),
    [
        *((each, True) for each in (ALWAYS, YES, ~NO, ~NEVER, YES & YES, NO | YES, ALWAYS & YES)),
        *((each, False) for each in (NEVER, NO, ~YES, ~ALWAYS, YES & NO, NO | NO, NEVER | NO)),
        (among(".method", "beside") & among("method", "top"), True),
        (present("rows.*.a"), True),
        (present("rows.*.b"), False),
        (present("absent.deeper"), False),
    ],
)
def test_predicates(predicate, holds):
    assert predicate.holds(TOP, BESIDE) is holds


def test_zero_is_present_but_an_unticked_or_empty_field_is_not():
    assert all(map(is_present, (0, 0.0, True, "a", [0], {})))
    assert not any(map(is_present, (None, False, "", [])))


@pytest.mark.parametrize(("key", "holds"), [("holding", True), ("failing", False)])
def test_the_vectors_that_the_page_must_pass_too(key, holds):
    vectors = json.loads(Path(__file__).with_name("predicates.json").read_bytes())
    assert [data for data in vectors[key] if Predicate(data).holds(vectors["top"], vectors["beside"]) != holds] == []

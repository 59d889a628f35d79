from math import log, prod, sqrt

import pytest

from tonmile.working.expression import Application, Number, Symbol, evaluate, trace


@pytest.mark.parametrize(
    ("function", "value"),
    [
        (lambda x: x + 3, 7),
        (lambda x: 3 + x, 7),
        (lambda x: x - 3, 1),
        (lambda x: 3 - x, -1),
        (lambda x: x * 3, 12),
        (lambda x: 3 * x, 12),
        (lambda x: x / 8, 0.5),
        (lambda x: 8 / x, 2),
        (lambda x: x**3, 64),
        (lambda x: 3**x, 81),
        (lambda x: -x, -4),
        (lambda x: min(x, 3), 3),
        (lambda x: max(x, 3), 4),
        (lambda x: sqrt(x), 2),
        (lambda x: log(x), log(4)),
        (lambda x: sum(x * n for n in (1, 2)), 12),
        (lambda x: prod([x, x, 2]), 32),
    ],
)
def test_a_traced_function_gives_a_tree_of_the_same_value(function, value):
    tree = trace(function, [Number(4)])
    assert isinstance(tree, Application)
    assert evaluate(tree) == function(4) == value


def test_the_tree_keeps_the_written_order():
    x = Symbol("x")
    product = Application("*", (Number(2), x))
    assert trace(lambda x: min(1 + 2 * x, x), [x]) == Application("min", (Application("+", (Number(1), product)), x))


def test_a_constant_becomes_a_number():
    assert trace(lambda: 5, []) == Number(5)

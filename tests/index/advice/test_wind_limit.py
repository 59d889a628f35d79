"""The search on a wind ship rests on bounds, so it is compared with one that does not."""

import pytest

from tests.ships import wind_ship
from tonmile.case.parts import assess_case
from tonmile.index.advice import wind_bounds
from tonmile.index.advice.limit import find_limit
from tonmile.index.rules.technologies.wind_matrices import better_half


def search(case, share=1, **options):
    result = assess_case(case)
    target = share * result.required
    return find_limit(result.case, result.evaluated().attained, target, **options), target


@pytest.mark.parametrize(
    ("engines", "share", "permanent"), [(1, 1, False), (2, 0.8, False), (2, 1.1, True), (8, 1, False)]
)
def test_the_limit_complies_and_no_higher_one_does(engines, share, permanent):
    limit, target = search(wind_ship(engines), share, permanent=permanent)
    higher = (*range(limit.probe + 1, limit.probe + 40), *range(limit.probe + 40, int(limit.limiter.rating), 400))
    assert limit.limiter.index(limit.probe) <= target < min(map(limit.limiter.index, higher))


def test_it_works_out_few_matrices():
    case = wind_ship(8, 100)
    assess_case(case)
    before = better_half.cache_info().misses
    assert search(case)[0].status == "found"
    assert better_half.cache_info().misses - before < 40


def test_wrong_bounds_cannot_give_a_limit_that_fails(monkeypatch):
    expected = search(wind_ship(1, 5))[0].kw
    monkeypatch.setattr(wind_bounds.WindBounds, "at", lambda *_arguments: wind_bounds.Bounds(0, 0, None))
    limit, target = search(wind_ship(1, 5))
    assert limit.kw == expected
    assert limit.attained.value <= target

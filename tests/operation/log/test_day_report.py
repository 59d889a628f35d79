"""A day's report as it is typed on board."""

import pytest

from tests.page import ask

LAST = {"start": "2026-03-13", "end": "2026-03-13", "distance_nm": "300"}
LAST["fuels"] = [{"fuel": "hfo", "consumed_t": "20", "stock_t": "500"}]


def checked(end="2026-03-14", start="2026-03-14", **fuel):
    row = {"start": start, "end": end, "distance_nm": "290", "fuels": [{"fuel": "hfo", **fuel}]}
    return ask("rating.check_report", row=row, near=[LAST])["result"]


def test_its_consumers_are_added_up():
    found = checked(main_engines_t="19.5", boilers_t="1", stock_t="479.5")
    assert (found["row"]["fuels"][0]["consumed_t"], found["remarks"]) == ("20.5", [])


@pytest.mark.parametrize(
    ("changes", "said"), [({"end": "2026-03-24"}, "covers 11 days"), ({"stock_t": "380"}, "give 480 t, and not 380 t")]
)
def test_a_slip_in_its_date_or_its_stock_is_pointed_out(changes, said):
    (remark,) = checked(main_engines_t="20", **changes)["remarks"]
    assert said in remark


def test_it_needs_its_fuel_and_a_time_of_its_own():
    assert [path for path, _text in checked("2026-03-13", "2026-03-13")["problems"]] == ["end", "fuels"]

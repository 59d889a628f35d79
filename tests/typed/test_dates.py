from datetime import date

import pytest

from tonmile import CaseError
from tonmile.typed.dates import read_date


@pytest.mark.parametrize(
    "text",
    ["2024-03-21", "2024/3/21", "20240321", "21/03/2024", "3/21/2024", "21.3.24", "21-Mar-24", "March 21st, 2024",
     "Thursday, 21 March 2024", "jueves, 21 de marzo de 2024", "2024-03-21T00:00:00Z", "21/03/2024 0:00"],
)  # fmt: skip
def test_a_date_however_it_is_written(text):
    assert read_date(text, "day") == date(2024, 3, 21)


def test_two_digit_years_and_a_day_that_equals_its_month():
    assert read_date("5/5/98", "day") == date(1998, 5, 5)
    assert read_date("1º de dic. de 27", "day") == date(2027, 12, 1)


@pytest.mark.parametrize(
    "text", ["2024", "March 2024", "2023-02-29", "13/13/2024", "45372", "before 21 March 2024", "1/2/202", "9" * 99]
)
def test_not_a_date(text):
    with pytest.raises(CaseError) as caught:
        read_date(text, "day")
    assert [(each.code, each.field) for each in caught.value.problems] == [("not_a_date", "day")]


def test_the_order_of_day_and_month_is_never_guessed():
    with pytest.raises(CaseError) as caught:
        read_date("01/04/2022", "day")
    assert [offer.changes["day"] for offer in caught.value.problems[0].offers] == ["2022-01-04", "2022-04-01"]

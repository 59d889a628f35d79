"""Voyages and spans of dates. The figures are summed here from the log's own cells."""

import csv
import json
import re
from datetime import date

import pytest

import tonmile
from tests.operation.company import company_ship, logged_rows, written
from tests.operation.log.reading import COMPANY
from tests.operation.operating import HFO, operated, period
from tests.page import ask, opened
from tests.reports.papers.reading import html_text
from tonmile.case.rating import ratings_of
from tonmile.cli import main
from tonmile.operation.voyages import between, voyage_at, voyages_of

C_F = {"MGO": 3.206, "LFO": 3.151, "HFO": 3.114}
GRADES = {
    row["BDN_Number"]: row["Fuel_Type"] for row in csv.DictReader((COMPANY / "bunkers.csv").read_text().splitlines())
}
PAIRS = [
    (f"{each}_Consumption{a}", f"{each}_Fuel_BDN{b}")
    for each in ("ME", "AE", "Boiler")
    for a, b in (("", ""), ("_BDN_2", "_2"))
]


def cii_of(rows):
    co2 = sum(float(row[mass]) * C_F[GRADES[row[note]]] for row in rows for mass, note in PAIRS if row[mass])
    return 1e6 * co2 / (62_500 * sum(float(row["Distance"]) for row in rows))


def test_each_voyage_has_its_cii_and_its_year_without_it():
    rows, found = logged_rows(), voyages_of(ratings_of(company_ship()))
    assert [each.name for each in found] == list(dict.fromkeys(row["Voyage_Number"] for row in rows))
    for voyage in found:
        own, others = (
            [row for row in rows if (row["Voyage_Number"] == voyage.name) == is_own] for is_own in (True, False)
        )
        ((year, with_it, without),) = voyage.in_years()
        assert voyage.ports == [own[0]["Voyage_From"], own[0]["Voyage_To"]]
        assert (with_it and with_it.attained.value) == (pytest.approx(cii_of(own)) if voyage.distance else None)
        assert (without.attained.value, year.outcome.attained.value) == pytest.approx((cii_of(others), 4.404744))


def test_a_statement_carries_no_other_voyage_and_no_total_of_the_year():
    content = written(company_ship(), "voyage-statement.html", voyage="V004")
    ports = {row["Voyage_From"] for row in logged_rows()}
    body = content.decode().partition("<body>")[2]
    assert (set(re.findall(r"V0\d\d", body)), {each for each in ports if each in body}) == (
        {"V004"},
        {"SGSIN", "ESALG"},
    )
    text = html_text(content)
    assert "The year with it 4.405 C" in text
    assert not any(each in text for each in ("81 760", "22 508", "7148", "B9100372"))


def test_a_span_names_no_voyage_and_divides_a_report_by_time():
    case = operated(
        period(end="2026-01-10", nm=1000, hfo=200, voyage="ONE"),
        period("2026-01-11", nm=49_000, hfo=4800, voyage="TWO"),
    )
    stretch = between(ratings_of(case), date(2026, 1, 1), date(2026, 1, 4))
    ((_year, own, without),) = stretch.in_years()
    assert (stretch.distance, stretch.co2, stretch.is_cut) == (400, pytest.approx(80 * HFO), True)
    assert (own.attained.value, without.attained.value) == pytest.approx((80 * HFO / 32, 4920 * HFO / (0.08 * 49_600)))
    text = html_text(written(case, "voyage-statement.html", days=(date(2026, 1, 1), date(2026, 1, 12))))
    assert ("divided by time" in text, "ONE" in text, "TWO" in text) == (True, False, False)


def test_time_without_a_report_is_said():
    case = operated(period(end="2026-01-10", nm=1000, hfo=100))
    assert "lack 48 hours" in html_text(
        written(case, "voyage-statement.html", days=(date(2026, 1, 9), date(2026, 1, 12)))
    )


def test_a_voyage_across_new_year_counts_in_each_and_a_number_that_comes_again_is_another_voyage():
    rows = [
        period("2025-01-01", "2025-01-20", nm=4000, hfo=400, voyage="1"),
        period("2025-01-21", "2025-12-21", nm=40_000, hfo=4000, voyage="2"),
        period("2025-12-22", "2026-01-10", nm=4000, hfo=600, voyage="1"),
    ]
    ratings = ratings_of(operated(*rows))
    assert [(each.name, each.distance) for each in voyages_of(ratings)] == [("1", 4000), ("2", 40_000), ("1", 4000)]
    first, second = voyage_at(ratings, "1").in_years()
    assert (first.own.attained.distance, first.without.attained.distance, second.without) == (2000, 44_000, None)


def test_without_numbers_the_ports_make_the_voyages():
    legs = [("A", "B"), ("A", "B"), ("B", "C"), (None, None), ("A", "B")]
    rows = [
        period(f"2026-01-0{day}", f"2026-01-0{day}", nm=250, hfo=25, from_port=start, to_port=end)
        for day, (start, end) in enumerate(legs, 1)
    ]
    assert [(each.ports, each.distance) for each in voyages_of(ratings_of(operated(*rows)))] == [
        (["A", "B"], 500),
        (["B", "C"], 250),
        (["A", "B"], 250),
    ]


def test_a_voyage_gets_no_deduction_that_its_year_rules_out():
    rows = [
        period(end="2026-12-29", parts={"boiler_t": 500}, voyage="A"),
        period("2026-12-30", nm=200, hfo=30, kind="ship_to_ship", voyage="B"),
    ]
    ((_year, own, _without),) = voyage_at(ratings_of(operated(*rows, kind="tanker")), "A").in_years()
    assert own.attained.value == pytest.approx(5000 * HFO / 4000)


@pytest.mark.parametrize(
    ("first", "last", "words"),
    [
        ("2026-03-05", "2026-03-01", "before the first"),
        ("2024-01-01", "2024-02-01", "no report from"),
        ("May", "x", "date"),
    ],
)
def test_bad_days_are_named_and_leave_the_list(first, last, words):
    values = opened(company_ship())["values"]
    panel = ask("service.voyages", values=values, year=None, page=0, first=first, last=last)["result"]["panel"]
    assert (words in re.search('id="span-problem">([^<]*)', panel)[1], "V022" in panel) == (True, True)


def test_the_command_writes_a_statement(tmp_path):
    (source := tmp_path / "case.json").write_text(json.dumps(company_ship()))
    arguments = ["cii", str(source), "-o", str(target := tmp_path / "statement.html")]
    assert (main([*arguments, "--voyage", "V002"]), "ITGOA" in target.read_text()) == (0, True)
    assert (main([*arguments, "--between", "2026-02-01", "2026-02-28"]), "ITGOA" in target.read_text()) == (0, False)
    with pytest.raises(tonmile.CaseError, match="no voyage “V099”"):
        written(company_ship(), "voyage-statement.html", voyage="V099")

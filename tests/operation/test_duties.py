"""Earlier years as letters, the plan of corrective actions, and what is due when."""

import pytest

import tonmile
from tests.operation.operating import operated, period, whole, year_of
from tests.page import ask, opened, standing, whole_ship

# An 80 000 t bulk carrier needs 3.767 in 2026. 50 000 nm on these tonnes of heavy fuel give 3.74, 4.20 and 4.67.
C, D, E = 4800, 5400, 6000


def ship(*periods, letters=None, reports=(), **more):
    earlier = {"earlier_ratings": {f"in_{year}": letter for year, letter in letters.items()}} if letters else {}
    return operated(*periods, **earlier, **more) | {"dcs": {"reports": list(reports)}}


def line(case, this_year=2027):
    return standing(opened(case)["values"], this_year)["operation"]


def due(case, this_year=2027):
    return [(each["kind"], each["year"], each["by"]) for each in line(case, this_year)["duties"]]


REPORT, STATEMENT = ("report", 2026, "2027-03-31"), ("statement", 2026, "2027-05-31")


@pytest.mark.parametrize(
    ("tonnes", "letters", "plan"),
    [
        (D, {2024: "D", 2025: "D"}, "plan"),
        (E, {}, "plan"),
        (D, {}, "plan_unknown"),
        (D, {2025: "D"}, "plan_unknown"),
        (D, {2024: "D"}, "plan_unknown"),
        (D, {2025: "C"}, None),
        (D, {2024: "B"}, None),
        (C, {2024: "D", 2025: "D"}, None),
    ],
)
def test_a_third_d_calls_for_a_plan_and_without_the_earlier_letters_nobody_can_tell(tonnes, letters, plan):
    case = ship(whole(2026, hfo=tonnes), letters=letters)
    assert due(case) == [REPORT, *[(plan, 2026, "2027-04-30")] * bool(plan), STATEMENT]
    (year,) = tonmile.rate(case).years
    assert (year.corrective_plan, "plan_unknown" in [each.code for each in year.notices]) == (
        plan == "plan",
        plan == "plan_unknown",
    )


def test_the_outlook_names_no_year_for_a_plan_that_it_cannot_judge():
    def outlook(case):
        return ask("rating.view", values=opened(case)["values"], year=None)["result"]["panel"]

    assert "cannot be judged without her rating for 2024, 2025" in outlook(ship(whole(2026, hfo=D)))
    assert "would first call for" not in outlook(ship(whole(2026, hfo=D)))
    assert "corrective actions after 2026" in outlook(ship(whole(2026, hfo=D), letters={2024: "D", 2025: "D"}))


def test_a_ship_has_no_letters_from_before_her_delivery():
    assert due(ship(whole(2026, hfo=D), ship={"delivery_date": "2025-03-01"})) == [REPORT, STATEMENT]
    assert due(ship(period("2027-02-01", "2027-03-01"), ship={"delivery_date": "2027-02-01"}))[0][:2] == (
        "report",
        2027,
    )


@pytest.mark.parametrize(
    ("end", "title", "conditions", "plan"),
    [
        ({"end": "2026-12-31", "end_time": "12:00"}, "Rating E", [], "plan"),
        ({"end": "2026-12-27"}, "Rating E", ["log_gap"], "plan"),
        ({"end": "2026-12-15"}, "E to date", [], "plan_likely"),
    ],
)
def test_a_year_that_ends_with_a_small_gap_has_its_rating_and_its_plan(end, title, conditions, plan):
    case = ship(period(hfo=E) | end)
    (year,) = tonmile.rate(case).years
    assert [each.code for each in year.conditions] == conditions
    assert title in ask("rating.view", values=opened(case)["values"], year=None)["result"]["answer"]
    assert due(case)[1][0] == plan


@pytest.mark.parametrize(("tonnes", "entered", "counts"), [(E, "C", "E"), (C, "E", "E"), (C, "C", "C")])
@pytest.mark.parametrize("end", ["2026-12-31", "2026-11-15"])
def test_of_an_entered_letter_and_the_log_the_worse_counts(tonnes, entered, counts, end):
    case = ship(period(end=end, hfo=tonnes), letters={2026: entered})
    (year,) = tonmile.rate(case).years
    assert (line(case)["letters"]["2026"], year.corrective_plan) == (counts, counts == "E")
    assert ("letter_differs" in [each.code for each in year.notices]) == (counts == "E")


def test_a_few_weeks_of_a_log_do_not_overrule_the_letter_of_the_whole_year():
    found = year_of(period("2026-12-01", nm=4000, hfo=600), earlier_ratings={"in_2026": "B"})
    assert (found.rating, found.corrective_plan) == ("E", False)


def test_each_year_to_2030_has_its_letter_with_what_it_rests_on():
    new_year = period("2027-01-01", "2027-01-10", nm=1000, hfo=60)
    found = line(ship(whole(2026, hfo=C), new_year, letters={2024: "B"}))
    # 3.737 against the C/D boundaries 3.757, 3.640 and 3.522.
    assert found["letters"] == {"2024": "B", "2026": "C", "2027": "(C)", "2028": "(C)", "2029": "(D)", "2030": "(D)"}
    assert (found["year"], found["reaches"]) == (2026, "2027-01-10")


def test_an_outlook_is_in_doubt_once_a_later_letter_is_worse():
    assert line(ship(whole(2025, hfo=C), letters={2026: "E"}))["letters"]["2027"] == "(C)?"


def test_letters_alone_give_a_standing():
    case = ship(letters={2026: "E"})
    del case["operation"]["periods"]
    assert (line(case)["letters"], line(case)["reaches"], due(case)[1][0]) == ({"2026": "E"}, None, "plan")
    assert "revised SEEMP" in ask("overview.view", ship=whole_ship(opened(case)["values"]))["result"]["panel"]


@pytest.mark.parametrize(
    ("done", "left"),
    [
        ({"sent_on": "2027-02-01"}, ["plan", "statement"]),
        ({"sent_on": "2027-02-01", "plan_sent_on": "2027-02-02"}, ["statement"]),
        ({"statement_on": "2027-04-01"}, ["report"]),
        ({"sent_on": "2026-07-15", "last_day": "2026-06-30"}, ["report", "plan", "statement"]),
        ({"sent_on": "2026-01-02", "plan_sent_on": "2026-04-20"}, ["report", "plan", "statement"]),
        ({"sent_on": "2027-06-02", "statement_on": "2028-04-01"}, ["report", "plan", "statement"]),
        ({"sent_on": "2027-02-01", "sent_co2_t": 18_684}, ["plan", "statement"]),
        ({"sent_on": "2027-02-01", "sent_nm": 50_000, "sent_cii": 4.671}, ["plan", "statement"]),
        ({"sent_on": "2027-02-01", "sent_nm": 50_100}, ["report", "plan", "statement"]),
        ({"sent_on": "2027-02-01", "sent_cii": 4.1}, ["report", "plan", "statement"]),
        ({"sent_on": "2027-02-01", "sent_co2_t": (E - 10) * 3.114}, ["report", "plan", "statement"]),
        ({"year": 2025, "statement_on": "2026-04-01"}, ["report", "plan", "statement"]),
    ],
)
def test_a_duty_stays_until_its_day_is_entered(done, left):
    found = due(ship(whole(2026, hfo=E), reports=[{"year": 2026, **done}]))
    assert [each[0] for each in found] == left
    assert found[0][1] == (2027 if left == ["report"] else 2026)


def test_an_earlier_plan_stays_due_until_a_later_year_has_its_letter():
    assert due(ship(whole(2025, hfo=E + 300), period(end="2026-09-30", hfo=C)))[0] == ("plan", 2025, "2026-04-30")
    assert due(ship(whole(2025, hfo=E + 300), whole(2026, hfo=C))) == [REPORT, STATEMENT]


def test_a_small_ship_owes_nothing():
    assert due(ship(whole(2026), ship={"gross_tonnage": 4999})) == []


def test_every_part_of_a_divided_year_must_be_sent():
    parts = [{"year": 2026, "last_day": "2026-06-30"}, {"year": 2026, "sent_on": "2027-02-01"}]
    assert due(ship(whole(2026, hfo=C), reports=parts)) == [REPORT, STATEMENT]
    assert due(ship(whole(2026, hfo=C), reports=[parts[0] | {"sent_on": "2026-07-01"}, parts[1]])) == [STATEMENT]


def test_a_ship_without_a_log_owes_her_report_and_can_note_what_is_done():
    case = ship(letters={2025: "E"})
    del case["operation"]["periods"]
    assert line(case)["due"]["en"] == "Corrective plan for 2025 · DCS report for 2026 (2027-03-31)"
    reply = ask("service.dcs", values=opened(case)["values"], author={}, year=None, today="2027-01-15")["result"]
    assert 'data-field="dcs.reports.0.plan_sent_on"' in reply["panel"]
    bare = {"ship": opened(case)["values"]["ship"]}
    assert standing(bare)["operation"]["due"]["en"] == "DCS report for 2026"
    assert "DCS report" not in ask("overview.view", ship=whole_ship(bare))["result"]["panel"]


def test_the_register_gives_the_size_that_the_cii_goes_by():
    assert (
        line(ship(whole(2026), kind="vehicle_carrier", size=18_000, ship={"gross_tonnage": 59_000}))["size"] == 59_000
    )

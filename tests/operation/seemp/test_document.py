"""The SEEMP as a document, with its plan of corrective actions and its revisions."""

import base64
import json

import pytest

from tests.operation.company import DETAILS, service_of, written
from tests.operation.operating import period, whole
from tests.operation.seemp.planning import noon_reports, planned, saving, speed
from tests.page import ask, opened
from tests.reports.papers.reading import html_text, word_text
from tests.ships import changed
from tonmile.cli import main
from tonmile.reports.papers.in_service import seemp_paper
from tonmile.reports.papers.pen import Stationery
from tonmile.working.language import ENGLISH

COATING = saving(20, name="Coating", owner="Superintendent", method="In dock.")


def complete(*measures, tonnes=5000, **more):
    more = {"periods": [whole(2026, hfo=tonnes)], "earlier_ratings": {"in_2024": "C", "in_2025": "C"}} | more
    return (
        planned(
            *measures or [COATING],
            seemp={"responsible": "Manager"},
            ship={"name": "Ana", "imo_number": "9100372"},
            **more,
        )
        | DETAILS
    )


def gaps(case):
    return [each.field for each in seemp_paper(service_of(case), Stationery(ENGLISH)).gaps]


def issuing(case, name, day="2027-01-10", note=""):
    return ask("service_papers.issue", values=opened(case)["values"], name=name, day=day, note=note, today="2027-01-20")


def issued(case, name, **more):
    row = {key: value for key, value in issuing(case, name, **more)["result"].items() if value}
    return case | {"seemp_revisions": [*case.get("seemp_revisions", ()), row]}


def text_of(case, code="en"):
    return html_text(written(case, "seemp.html", code))


def revision(values, place):
    reply = ask("service_papers.make", name="seemp.html", values=values, author={}, which={"revision": place})
    return html_text(base64.b64decode(reply["result"]["content"])) if "result" in reply else reply["refused"][0]


@pytest.mark.parametrize(("name", "read"), [("seemp.html", html_text), ("seemp.docx", word_text)])
def test_the_document_has_what_regulation_26_asks_for(name, read):
    text = read(written(complete(), name))
    # 3.8925 less a fifth.
    row = f"2027 {0.86375 * 4745 * 80_000**-0.622:.3f} 3.893 · D 3.114 · A Reached"
    for part in (row, "How the CII is reported", "Self-evaluation", "Superintendent"):
        assert part in text
    assert ("Reaches the required CII, by estimate" in text, "Plan of corrective actions" in text) == (True, False)


def test_what_is_missing_is_a_gap():
    assert gaps(complete()) == []
    assert gaps(planned()) == [
        *("ship.imo_number", "dcs.company", "seemp.responsible", "ship.name"),
        *(
            "operation.earlier_ratings.in_2024",
            "operation.earlier_ratings.in_2025",
            "dcs.method",
            "seemp.measures.0.name",
        ),
    ]
    assert gaps(complete(COATING | {"effect": "speed", "knots": 10})) == ["seemp.measures.0.effect"]


def test_a_rating_of_e_adds_the_plan_of_corrective_actions():
    case = complete(COATING | {"start": "2027-09-01"}, tonnes=6000)
    assert gaps(case) == ["seemp.cause", "seemp.performance", "seemp.measures.0.corrective"]
    text = text_of(case)
    for part in (
        "rated E for 2026",
        "foresees E in 2027, so it does not",
        "foresees C in 2028, which meets",
        "Above the required CII in 2027",
    ):
        assert part in text


def test_the_users_text_replaces_the_standard_one():
    case = changed(complete(), {"seemp.evaluation_text": "We meet <monthly>.\nThen we act."})
    assert ("Every three months" in text_of(complete()), "Every three months" in text_of(case)) == (True, False)
    assert "We meet <monthly>. Then we act." in text_of(case, "es")


def test_a_fitted_curve_is_shown_with_its_scatter_as_an_estimate():
    content = written(complete(speed(11), periods=noon_reports(2.5)), "seemp.html")
    assert "fitted to 292 of her reports at sea. It is an estimate." in html_text(content)
    assert content.count(b'class="mark report"') == 292 + 1


def test_it_is_a_draft_until_it_is_issued_and_again_once_it_changes():
    first = issued(complete(), "A", note="First issue")
    assert ["DRAFT" in text_of(each) for each in (complete(), first)] == [True, False]
    later = changed(first, {"seemp.measures": [COATING | {"saving_pct": 5}, saving(3, name="Trim")]})
    for part in (
        "B, not yet issued",
        "Changes since revision A",
        "Coating › Saving 20 % 5 %",
        "Trim – A saving of 3 %",
    ):
        assert part in text_of(later)


def test_new_reports_and_dcs_details_leave_an_issued_plan_as_it_is():
    first = issued(complete(), "A")
    later = changed(
        first, {"operation.periods": [whole(2026), period("2027-01-01", "2027-01-20", 3000, 200)], "dcs.net_tonnage": 5}
    )
    assert "DRAFT" not in text_of(later)
    assert "DRAFT" in text_of(changed(first, {"operation.periods.0.distance_nm": 45_000}))


def test_a_revision_is_written_as_it_was_issued_whatever_has_happened_since():
    first = issued(complete(), "A")
    values = opened(issued(changed(first, {"seemp.measures": [], "ship.name": "Bea"}), "B"))["values"]
    broken = changed(values, {"operation.periods.0.distance_nm": "far", "seemp.first_year": "soon"})
    assert revision(broken, 0) == text_of(first)
    assert "Coating A saving of 20 % (All fuel) Removed" in revision(broken, 1)
    assert "Rev. A" in ask("service.seemp", values=broken, author={})["result"]["panel"]


def test_a_withdrawn_revision_stays_listed_and_its_name_stays_taken():
    case = changed(issued(complete(), "A", note="Wrong"), {"seemp_revisions.0.withdrawn": "Sent too early"})
    assert "is withdrawn" in revision(opened(case)["values"], 0)
    assert "A 2027-01-10 Withdrawn: Sent too early B Not yet issued" in text_of(case)
    assert "issued already" in issuing(case, "a")["refused"][0]


@pytest.mark.parametrize(
    ("name", "day", "words"),
    [("B", "2027-01-01", "cannot be earlier"), ("B", "2028-01-10", "ahead"), (" ", "2027-01-10", "name")],
)
def test_a_bad_issue_is_refused(name, day, words):
    assert words in issuing(issued(complete(), "A"), name, day)["refused"][0]


def test_a_damaged_revision_is_named():
    case = changed(issued(complete(), "A"), {"seemp_revisions.0.plan": "#v1.AAAA"})
    assert revision(opened(case)["values"], 0) == "Revision A is damaged, and cannot be opened."


def test_the_command_writes_the_plan_or_a_revision(tmp_path):
    case = changed(issued(complete(), "A"), {"seemp.measures.0.name": "Paint"})
    (source := tmp_path / "case.json").write_text(json.dumps(case))
    arguments = ["cii", str(source), "--seemp", "-o", str(target := tmp_path / "plan.html")]
    assert (main(arguments), "Paint" in target.read_text()) == (0, True)
    assert (main([*arguments, "--revision", "A"]), "Paint" in target.read_text()) == (0, False)
    assert main([*arguments, "--revision", "Z"]) == 2

import json
from datetime import date

import pytest

import tonmile
from tests.page import ask, opened
from tests.reports.papers.reading import IMAGE, address, png, submission, text_of
from tests.ships import EXAMPLES, GAS_MODE, TRIAL, build, tank
from tests.whole_cases import changed, issued, papers_of, standing_of
from tonmile import CaseError
from tonmile.case.files import read_case, read_data
from tonmile.case.model import case_data, parse_case
from tonmile.case.parts import assess_case
from tonmile.cli import main
from tonmile.formats.revisions import next_name
from tonmile.index.revisions import as_issued, frozen, standing, thawed
from tonmile.reports.panels.papers_panel import objections
from tonmile.reports.papers.by_name import file_name, paper
from tonmile.reports.papers.pen import Stationery
from tonmile.working.language import ENGLISH

MAY, JUNE = date(2026, 5, 1), date(2026, 6, 1)


def first(**changes):
    file = {"schematic": IMAGE, "drawing_number": "D-1"}
    return issued(parse_case(build(technical_file=file, ship={"name": "Ana"}, **changes)), "A", MAY, "First")


@pytest.mark.parametrize(
    ("name", "then"), [("A", "B"), ("Z", "AA"), ("09", "10"), ("R1", "R2"), ("AB", "AC"), ("Final", "Final.1")]
)
def test_the_next_name(name, then):
    assert next_name(name) == then


def test_a_changed_ship_is_no_longer_the_issued_revision():
    case = first()
    later = changed(case, {"ship.deadweight_t": 81_000.0})
    assert standing_of(case) == ("A", MAY, "First", True, False)
    assert standing_of(later) == ("B", None, None, False, True)
    names = [file_name("technical-file.docx", assess_case(each), ENGLISH) for each in (case, later)]
    assert names == ["D-1 Rev. A DRAFT Ana technical-file.docx", "D-1 Rev. B DRAFT Ana technical-file.docx"]
    assert submission(later).pen.standing.pending


def test_a_revision_stays_as_it_was_and_a_picture_is_kept_once():
    second = issued(changed(first(), {"ship.deadweight_t": 81_000.0}), "B", JUNE, None)
    third = issued(changed(second, {"technical_file.schematic": address(png("other"))}), "C", JUNE, None)
    assert [len(each.pictures) for each in third.revisions] == [1, 0, 1]
    old = thawed(papers_of(third), 0)
    assert (old.case.ship.deadweight_t, old.papers.technical_file.schematic, standing(*old).issued) == (
        80_000,
        IMAGE,
        True,
    )


@pytest.mark.parametrize(("name", "day", "words"), [("a", JUNE, "issued already"), ("B", date(2026, 4, 1), "earlier")])
def test_a_revision_cannot_be_issued_again_or_backwards(name, day, words):
    with pytest.raises(CaseError, match=words):
        issued(first(), name, day, None)


def test_the_next_revision_lists_each_change_with_its_effect_and_the_replies():
    comments = {"technical_file.comments.0.text": "Check the SFC", "technical_file.comments.0.reply": "Corrected"}
    case = changed(first(speed=TRIAL), {"ship.deadweight_t": 78_000.0, "main_engines.0.sfc_g_kwh": 175.0, **comments})
    speed = 15 * (9000 / 10_000) ** (1 / 3)
    a, b, c = ((9000 * sfc + 550 * 200) * 3.206 / (dwt * speed) for sfc, dwt in ((170, 80e3), (170, 78e3), (175, 78e3)))
    text = text_of(issued(case, "B", JUNE, "After comments"))
    assert f"A 2026-05-01 First {a:.3f} B 2026-06-01 After comments {c:.3f}" in text
    assert f"Deadweight 80 000 t 78 000 t {b - a:+.3f}" in text
    assert f"170 g/kWh 175 g/kWh {c - b:+.3f} Together {c - a:+.3f}" in text
    assert "Check the SFC Corrected" in text


def test_changes_that_only_work_together_share_an_effect():
    case = first(speed={"method": "given", "knots": 14, "at_power_kw": 9000})
    later = changed(case, {"main_engines.0.mcr_kw": 11_000.0, "speed.at_power_kw": 8250.0})
    assert "12 000 kW 11 000 kW ↓" in text_of(later)


def test_the_final_file_takes_the_issued_preliminary_one():
    case = changed(first(index="eedi", phase=1, stage="preliminary"), {"stage": "final", "ship.deadweight_t": 80_800.0})
    assert "The preliminary file is revision A." in text_of(case)
    assert "80 000 80 800 +1.00 %" in text_of(case)


def test_a_damaged_revision_is_named():
    with pytest.raises(CaseError, match="Revision A is damaged"):
        standing_of(changed(first(), {"revisions.0.case": "#v1.abc"}))


def test_the_command_writes_an_old_revision_and_never_destroys_a_file(tmp_path):
    source, target = tmp_path / "case.json", tmp_path / "file.docx"
    source.write_text(json.dumps(case_data(changed(first(), {"ship.deadweight_t": 81_000.0}))))
    assert main(["report", str(source), "--revision", "A", "-o", str(target), "--firm", "Firm"]) == 0
    for flags in (["--revision", "X"], ["--manual"], ["--logo", str(source)]):
        assert main(["report", str(source), *flags, "-o", str(target)]) == 2
    assert read_case(target.read_bytes()).ship.deadweight_t == 80_000


def test_a_withdrawn_revision_stays_listed_and_no_longer_binds_the_date():
    late = issued(parse_case(EXAMPLES["retrofit"]), "A", date(2036, 5, 1), None)
    withdrawn = changed(late, {"revisions.0.withdrawn": "Wrong date"})
    assert standing_of(withdrawn) == ("B", None, None, False, True)
    text = text_of(issued(withdrawn, "B", MAY, None))
    assert ("Withdrawn: Wrong date" in text, "DRAFT" in text, "Changes since" in text) == (True, False, False)
    with pytest.raises(tonmile.CaseError, match="withdrawn"):
        as_issued(papers_of(withdrawn), 0)


def test_the_next_revision_of_a_complete_file_meets_no_objection():
    later = changed(issued(parse_case(EXAMPLES["retrofit"]), "A", MAY, None), {"technical_file.owner": "Another"})
    assert list(objections(assess_case(later), Stationery(ENGLISH))) == []
    said = " ".join(map(ENGLISH.text, objections(assess_case(EXAMPLES["tanker-over-limit"]), Stationery(ENGLISH))))
    assert all(each in said for each in ("does not comply", "Still missing"))


def test_a_revision_that_was_issued_on_an_extrapolation_is_written_as_it_was():
    short = build(
        speed={"method": "curve", "points": [{"knots": 12, "power_kw": 5000}, {"knots": 14, "power_kw": 8000}]}
    )
    case = parse_case({**short, "revisions": [frozen(short, "A", MAY, ())]})
    result = as_issued(papers_of(case), 0)
    assert (result.is_extrapolated, standing(result.case, result.papers).issued) == (True, True)


def test_a_revision_with_its_gases_added_is_written_while_the_ship_awaits_a_choice(tmp_path):
    gases = {
        "engine": {"gas_mode": GAS_MODE, "sfc_g_kwh": None},
        "auxiliary": {"gas_mode": GAS_MODE | {"fuel": "ethane"}},
    }
    then = build(**gases, fuel_tanks=[tank("lng", 200, 450), tank("ethane", 3000, 540), tank("diesel", 1000, 900)])
    with pytest.raises(CaseError):
        assess_case(then)
    (tmp_path / "ship.json").write_text(json.dumps({**then, "revisions": [frozen(then, "A", MAY, ())]}))
    assert main(["report", str(tmp_path / "ship.json"), "--revision", "A", "-o", str(tmp_path / "A.html")]) == 0
    assert read_case((tmp_path / "A.html").read_bytes()).readings.several_gas_fuels == "by_energy"


@pytest.mark.parametrize(
    ("changes", "is_draft"), [({}, False), ({"technical_file.owner": None}, True), ({"manual.maker": None}, True)]
)
def test_the_bridge_sheet_of_a_draft_is_marked(changes, is_draft):
    case = changed(parse_case(EXAMPLES["retrofit"]), changes)
    assert ("DRAFT" in text_of(case, "limit-sheet.html")) is is_draft
    assert ("DRAFT" in file_name("limit-sheet.docx", assess_case(case), ENGLISH)) is is_draft


def test_a_reopened_file_keeps_its_table_of_revisions_and_its_preliminary_figures():
    first = issued(parse_case(build(index="eedi", phase=1, speed=TRIAL)), "A", MAY, "First issue")
    second = changed(issued(first, "B", MAY, "Slip"), {"revisions.1.withdrawn": "Wrong ship"})
    third = issued(changed(second, {"stage": "final", "speed.knots": 14.9}), "C", MAY, "After the trial")
    reopened = read_case(paper("technical-file.html", assess_case(third), Stationery(ENGLISH)))
    again = text_of(reopened, "technical-file.html")
    assert standing_of(reopened).issued
    assert all(each in again for each in ("First issue", "Withdrawn: Wrong ship", "revision A are not listed"))
    assert reopened.technical_file.preliminary.attained == pytest.approx(assess_case(first).attained, abs=1e-4)
    with pytest.raises(CaseError, match="issued already"):
        issued(reopened, "B", MAY, None)


def test_a_file_that_prints_nothing_of_the_manual_reopens_in_the_page_as_issued():
    case = issued(changed(parse_case(EXAMPLES["retrofit"]), {"manual.drawing_number": None}), "A", MAY, None)
    values = opened(read_data(paper("technical-file.html", assess_case(case), Stationery(ENGLISH))))["values"]
    assert "The ship is as revision" in ask("papers.panel", values=values, author={})["result"]

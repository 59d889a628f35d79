import json
from datetime import date

import pytest

from tests.reports.papers.reading import IMAGE, address, png, submission, text_of
from tests.ships import TRIAL, build
from tonmile import CaseError
from tonmile.case.changes import changed
from tonmile.case.parsing import case_data, parse_case
from tonmile.cli import main
from tonmile.exchange.case_files import case_from_link, read_case, shared_link
from tonmile.exchange.revisions import issued, next_name, standing, thawed
from tonmile.reports.papers.by_name import file_name
from tonmile.rules.assessment import assess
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
    assert standing(case) == ("A", MAY, "First", True, False)
    assert standing(later) == ("B", None, None, False, True)
    names = [file_name("technical-file.docx", assess(each), ENGLISH) for each in (case, later)]
    assert names == ["D-1 Rev. A DRAFT Ana technical-file.docx", "D-1 Rev. B DRAFT Ana technical-file.docx"]
    assert submission(later).pen.standing.pending
    assert case_from_link(shared_link(assess(later), "")).technical_file.revision is None


def test_a_revision_stays_as_it_was_and_a_picture_is_kept_once():
    second = issued(changed(first(), {"ship.deadweight_t": 81_000.0}), "B", JUNE, None)
    third = issued(changed(second, {"technical_file.schematic": address(png("other"))}), "C", JUNE, None)
    assert [len(each.pictures) for each in third.revisions] == [1, 0, 1]
    old = thawed(third, 0)
    assert (old.ship.deadweight_t, old.technical_file.schematic, standing(old).issued) == (80_000, IMAGE, True)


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
        standing(changed(first(), {"revisions.0.case": "#v1.abc"}))


def test_the_command_writes_an_old_revision_and_never_destroys_a_file(tmp_path):
    source, target = tmp_path / "case.json", tmp_path / "file.docx"
    source.write_text(json.dumps(case_data(changed(first(), {"ship.deadweight_t": 81_000.0}))))
    assert main(["report", str(source), "--revision", "A", "-o", str(target), "--firm", "Firm"]) == 0
    for flags in (["--revision", "X"], ["--manual"], ["--logo", str(source)]):
        assert main(["report", str(source), *flags, "-o", str(target)]) == 2
    assert read_case(target.read_bytes()).ship.deadweight_t == 80_000

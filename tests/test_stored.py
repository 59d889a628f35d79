"""What users stored in format 1 must always open whole. The files in stored/ never change."""

import json
from pathlib import Path

import pytest

import tonmile
from tests.page import ask
from tests.reports.papers.reading import html_text
from tests.ships import REPORT, build
from tests.whole_cases import papers_of, standing_of
from tonmile.case.files import case_from_link, read_case
from tonmile.case.model import case_data
from tonmile.cli import main
from tonmile.formats.links import link_data, make_link
from tonmile.index.revisions import listed, thawed

STORED = Path(__file__).parent / "stored"
LINKS = {name: each for path in STORED.glob("links*.json") for name, each in json.loads(path.read_bytes()).items()}
CASE_FILES = sorted(path.name for path in STORED.iterdir() if path.name.endswith((".tonmile.json", ".html", ".docx")))


def inputs_of(case):
    tonmile.calculate(case)
    return {key: value for key, value in case_data(case).items() if key != "saved_with"}


@pytest.mark.parametrize("name", sorted(LINKS))
def test_a_link_opens_with_the_same_inputs(name):
    assert inputs_of(case_from_link(LINKS[name]["link"])) == LINKS[name]["inputs"]


@pytest.mark.parametrize("name", ["dual-fuel.tonmile.json", "technologies.tonmile.json", "bulk-carrier.html"])
def test_a_file_opens_with_the_same_inputs(name):
    assert inputs_of(read_case((STORED / name).read_bytes())) == LINKS[name.partition(".")[0]]["inputs"]


@pytest.mark.parametrize("name", ["issued-0.3.tonmile.json", "issued-0.3.docx"])
def test_a_file_keeps_its_revision(name):
    case = read_case((STORED / name).read_bytes())
    assert tonmile.calculate(case).attained == pytest.approx(3.497, abs=5e-4)
    assert (case.ship.name, thawed(papers_of(case), 0).case.ship.name) == ("Panamax 2011", "Panamax 2010")


@pytest.mark.parametrize("name", ["withdrawn-0.4.tonmile.json", "withdrawn-0.4.docx"])
def test_a_file_keeps_its_table_of_revisions(name):
    case = read_case((STORED / name).read_bytes())
    rows = [(each.name, each.note or each.withdrawn) for each in listed(papers_of(case))]
    assert rows == [("A", "First issue"), ("B", "The name was wrong"), ("C", "New name")]
    assert standing_of(case).issued


def test_a_case_file_keeps_every_key():
    stored = (STORED / "issued-0.3.tonmile.json").read_bytes()
    assert {"claimed", "review", "operation", "reserve_record", "revisions"} < json.loads(stored).keys()
    assert case_data(read_case(stored)) == json.loads(stored)


def test_a_link_of_a_ship_that_is_only_rated():
    (year,) = tonmile.rate(link_data((STORED / "rated-link-0.3.txt").read_text())).years
    assert (year.attained, year.rating) == (pytest.approx(5000 * 3.114 / 4000), "C")


def test_a_stored_confirmation_still_clears_its_condition():
    result = tonmile.calculate(case_from_link(LINKS["confirmed"]["link"]))
    assert [each.code for each in result.conditions] == ["minimum_power"]
    assert "confirmed" in [each.code for each in result.notices]


def test_a_stored_level_2_assessment_counts_once_its_document_is_listed():
    case = case_data(case_from_link(LINKS["confirmed"]["link"]))
    result = tonmile.calculate({**case, "sources": [REPORT]})
    assert (result.status, result.minimum_power) == ("complies", "level_2")


@pytest.mark.parametrize(
    "link",
    [
        make_link(build()).replace("#v1.", "#v2."),
        make_link(build(format=2)),
        make_link(build(saved_with={"version": "99.0.0"}, key_of_the_future=1)),
    ],
)
def test_a_newer_format_is_named_as_such(link):
    with pytest.raises(tonmile.CaseError, match="newer release"):
        case_from_link(link)


def test_the_command_opens_every_link_file_and_example(capsys):
    examples = sorted((STORED.parents[1] / "examples").glob("*.json"))
    for source in (*(each["link"] for each in LINKS.values()), *(STORED / each for each in CASE_FILES), *examples):
        assert main(["calc", str(source), "--json"]) == 0, source
        assert json.loads(capsys.readouterr().out)["attained"] > 0


def test_a_case_keeps_its_consumers_notes_and_blend():
    stored = (STORED / "logged-0.6.tonmile.json").read_bytes()
    assert case_data(read_case(stored)) == json.loads(stored)
    (year,) = tonmile.rate(json.loads(stored)).years
    bio, fossil = 0.3 * 37_000, 0.7 * 40_200
    assert year.co2_t == pytest.approx(20 * 3.114 + 5 * (bio * 15 * 0.037 + fossil * 3.114) / (bio + fossil))
    assert (year.fuel_by_consumer_t["main_engines"], year.transport_work_t_nm) == (21, 21e6)


def test_a_case_keeps_its_runs_its_shop_tests_and_its_level_2_estimate():
    stored = (STORED / "measured-0.8.tonmile.json").read_bytes()
    assert case_data(read_case(stored)) == json.loads(stored)
    result = tonmile.calculate(json.loads(stored))
    assert result.values["v_ref"] == pytest.approx(14.2 * 1.02 ** (-1 / 3.3), abs=0.02)
    assert result.level_2["available_kw"] > result.level_2["required_kw"]


def test_a_case_keeps_its_yearly_papers_and_its_issued_seemp(tmp_path):
    source, target = STORED / "yearly-0.7.json", tmp_path / "seemp.html"
    saved = ask("files.save", parts=ask("files.load", source.read_bytes())["result"]["parts"], pictures={})["result"]
    assert json.loads(saved) | {"saved_with": None} == json.loads(source.read_bytes()) | {"saved_with": None}
    assert main(["cii", str(source), "--seemp", "--revision", "A", "-o", str(target)]) == 0
    text = html_text(target.read_bytes())
    assert (f"{5000 * 3.114 / 4000 * 0.92:.3f}" in text, "Our own text." in text) == (True, True)

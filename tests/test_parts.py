"""Each part of a ship is validated apart, so a view works whatever is wrong in another."""

import json
import re

import pytest

import tonmile
from tests.page import ask, opened, parts_of
from tests.reports.papers.reading import IMAGE
from tests.ships import EXAMPLES, REPORT, build, changed, problems_of
from tests.test_bridge import attained, calculated
from tonmile.case.parts import PART_OF

USE = {"entered": "2026-03-04T15:00", "released": "2026-03-04T14:20", "reason": "weather"}
LOG = EXAMPLES["rated-tanker"]["operation"]
WHOLE = {**EXAMPLES["retrofit"], "operation": LOG, "reserve_record": [USE], "approved": {"eexi": 3.1}}
SLIPS = {
    "technical_file.date": "32 May",
    "technical_file.loa_m": "-5",
    "technical_file.limiter": "neither",
    "sources.0.date": "soon",
    "approved.eexi": "low",
}


def status(values):
    return re.search('data-status="([a-z]+)"', calculated(values)["answer"])[1]


def test_every_key_has_one_part():
    keys = {name: [key for key in PART_OF if PART_OF[key] == name] for name in PART_OF.values()}
    assert {*PART_OF, "format", "saved_with"} == set(tonmile.Case.model_fields)
    assert {name: sorted(each) for name, each in keys.items() if name != "calculation"} == {
        "ship": ["approved", "own_fuels", "ship"],
        "papers": ["listed_revisions", "manual", "revisions", "sources", "technical_file"],
        "review": ["claimed", "review"],
        "log": ["operation"],
        "overrides": ["reserve_record"],
        "yearly": ["dcs", "seemp", "seemp_revisions"],
    }


@pytest.mark.parametrize("path", SLIPS)
def test_a_slip_in_the_paperwork_is_shown_at_its_field_and_takes_nothing_away(path):
    sound = opened(WHOLE)["values"]
    values = changed(sound, {path: SLIPS[path]})
    reply = calculated(values)
    assert attained(reply) == attained(calculated(sound))
    assert [each["field"] for each in reply["messages"] if each["level"] == "error"] == [path]
    assert ask("rating.view", values=values, year=None)["result"]["valid"]
    assert 'id="use-1"' in ask("reserve.panel", values=values)["result"]
    assert ask("papers.panel", values=values, author={})["result"]
    assert "result" in ask("check.panel", values=values)
    assert "refused" in ask("files.save", values=values)


def test_a_document_is_not_written_with_a_slip_in_its_papers():
    values = changed(opened(WHOLE)["values"], {"technical_file.date": "32 May"})
    (refusal,) = ask("papers.make", name="technical-file.html", values=values, author={})["refused"]
    assert refusal.startswith("Date of issue: ")


@pytest.mark.parametrize(("key", "slip"), [("date", "soon"), ("number", "R" * 300), ("name", "Report 12\x07")])
def test_a_source_with_a_slip_is_no_evidence(key, slip):
    device = {"kind": "propulsion_device", "power_kw": 1000, "availability": 1, "source": REPORT["name"]}
    values = opened(build(engine={"mcr_kw": 9500}, technologies=[device], sources=[REPORT]))["values"]
    statuses = [status(changed(values, {f"sources.0.{key}": each})) for each in (slip, "")]
    assert (status(values), statuses) == ("complies", ["conditional"] * 2)


@pytest.mark.parametrize("changes", [{"speed.method": ""}, {"main_engines.0.mcr_kw": "?"}, {"ship.lpp_m": "long"}])
def test_the_override_record_needs_no_result(changes):
    values = changed(opened(WHOLE)["values"], changes)
    assert not calculated(values)["valid"]
    assert 'id="use-1"' in ask("reserve.panel", values=values)["result"]
    assert ask("papers.make", name="reserve-record.docx", values=values, author={})["result"]["content"]


def test_a_ship_without_a_calculation_is_saved_and_opened_without_one():
    ship = {"format": 1, **{key: WHOLE[key] for key in ("ship", "approved", "operation", "reserve_record")}}
    parts = opened(ship)["parts"]
    assert list(parts) == ["ship", "log", "overrides", "yearly"]
    saved = json.loads(ask("files.save", parts=parts, pictures={})["result"])
    assert saved == {**ship, "saved_with": {"version": tonmile.__version__}}


def test_a_picture_goes_by_name_in_requests_and_whole_in_files():
    loaded = opened(build(technical_file={"schematic": IMAGE}))
    name = loaded["parts"]["papers"]["technical_file"]["schematic"]
    assert (loaded["pictures"], parts_of(loaded["values"])["papers"]["technical_file"]["schematic"]) == (
        {name: IMAGE},
        name,
    )
    changes = ask("papers.issue", parts=loaded["parts"], name="A", day="2026-05-01", note="", today="2026-05-01")
    assert changes["result"]["revisions.0"]["pictures"] == [{"picture": name}]
    assert IMAGE in ask("files.save", parts=loaded["parts"], pictures=loaded["pictures"])["result"]
    assert "picture of this ship is missing" in ask("files.save", parts=loaded["parts"], pictures={})["refused"][0]
    (problem,) = problems_of(build(technical_file={"schematic": name}))
    assert (problem.code, problem.field) == ("wrong_type", "technical_file.schematic")

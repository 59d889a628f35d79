import json
from base64 import b64decode
from pathlib import Path

import pytest

from tests.page import request_for
from tests.ships import EXAMPLES
from tonmile import bridge
from tonmile.tables.sheets.opening import sheets_of
from tonmile.tables.sheets.sheet import cell_text
from tonmile.typed.drafts import form_values
from tonmile.working.language import ENGLISH
from tonmile.working.slices import Job, Resumable, Unfinished, piece


def test_a_job_does_each_piece_once_however_often_it_is_stopped():
    done, job, stops = [], Job(0), 0

    def square(n):
        return piece(n, lambda: done.append(n) or n * n)

    def work():
        return square(1) + piece("inner", lambda: square(2) + square(3)) + square(4)

    while True:
        try:
            total = job.go_on(work)
            break
        except Unfinished:
            stops += 1
    assert (total, done, stops) == (30, [1, 2, 3, 4], 3)


@pytest.mark.parametrize(
    ("op", "more"),
    [
        *(("advice.ways", {"margin": "", "part": part}) for part in range(4)),
        ("advice.sweep", {"margin": "", "axes": [["size", "", ""]]}),
        ("check.panel", {}),
        ("papers.preview", {"name": "limit-sheet", "author": {}}),
        ("papers.make", {"name": "technical-file.docx", "author": {}}),
        ("papers.whole_set", {"author": {}}),
        ("papers.panel", {"author": {}}),
    ],
)
def test_a_request_in_slices_gets_the_same_reply(op, more, monkeypatch):
    monkeypatch.setattr(bridge, "SLICE_SECONDS", 0)
    values = form_values(EXAMPLES["retrofit"] | {"claimed": {"attained": "3.10"}}, ENGLISH)
    request = json.loads(request_for(op, values=values, **more))
    assert in_slices(request) == bridge.handle(json.dumps(request))


def in_slices(request, content=None):
    """Only the first request has the arguments, and another job runs between the slices."""
    going_on = {"op": request["op"], "lang": "en", "job": 1}
    replies = [bridge.handle(json.dumps(request | going_on), content)]
    while "unfinished" in json.loads(replies[-1]):
        bridge.handle(json.dumps({"op": "register.worded", "lang": "en", "changes": [], "job": 2, "waiting": [1]}))
        replies.append(bridge.handle(json.dumps(going_on)))
    assert "result" in json.loads(replies[-1])
    assert len(replies) > 1
    return replies[-1]


@pytest.mark.parametrize("name", ["two-sheets.xlsx", "two-sheets.xls", "two-sheets.ods"])
def test_a_workbook_is_read_in_slices(name, monkeypatch):
    monkeypatch.setattr(bridge, "SLICE_SECONDS", 0)
    content = (Path(__file__).parents[1] / "fleet" / name).read_bytes()
    one, other = (
        {"op": "fleet.begin", "lang": "en", "reading": {"id": key + name, "index": "eexi", "choices": {}, "added": []}}
        for key in "ab"
    )
    assert in_slices(one, content) == bridge.handle(json.dumps(other), content)


@pytest.mark.parametrize("extension", ["csv", "xlsx"])
def test_a_list_is_exported_in_slices(extension, monkeypatch):
    monkeypatch.setattr(bridge, "SLICE_SECONDS", 0)
    rows = [["Name", "Deadweight"], *([f"Ship {n}", n] for n in range(1, 451)), ["<r><t>x</r>", "{=1}"]]
    reply = in_slices({"op": "register.export", "lang": "en", "rows": rows, "extension": extension})
    (sheet,) = sheets_of(b64decode(json.loads(reply)["result"]))
    assert [list(map(cell_text, row)) for _number, row in sheet.rows()] == [list(map(str, row)) for row in rows]


def test_a_log_is_read_in_slices(monkeypatch):
    monkeypatch.setattr(bridge, "SLICE_SECONDS", 0)
    content = "\n".join(("Date,Distance,HFO", *(f"2025-03-{day:02},300,{day}" for day in range(1, 29)))).encode()
    request = {"op": "rating.read_log", "lang": "en", "parts": {}, "choices": {}, "columns": []}
    reply = in_slices(request, content)
    assert reply == bridge.handle(json.dumps(request), content)
    assert [each["fuels"][0]["consumed_t"] for each in json.loads(reply)["result"]["new"]] == list(
        map(str, range(1, 29))
    )


def test_stepwise_work_starts_anew_after_an_error():
    attempts = []

    def work():
        attempts.append(None)
        yield
        return 6 / (len(attempts) - 1)

    resumable = Resumable(work)
    with pytest.raises(ZeroDivisionError):
        resumable.finish()
    assert (resumable.finish(), resumable.finish(), len(attempts)) == (6, 6, 2)

import json

import pytest

from tests.ships import EXAMPLES
from tonmile import bridge
from tonmile.exchange.drafts import form_values
from tonmile.working.language import ENGLISH
from tonmile.working.slices import Job, Unfinished, piece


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
    ],
)
def test_a_request_in_slices_gets_the_same_reply(op, more, monkeypatch):
    monkeypatch.setattr(bridge, "SLICE_SECONDS", 0)
    values = form_values(EXAMPLES["retrofit"] | {"claimed": {"attained": "3.10"}}, ENGLISH)
    request = {"op": op, "lang": "en", "values": values, **more}
    replies = [bridge.handle(json.dumps(request | {"job": 1}))]
    while "unfinished" in json.loads(replies[-1]):
        replies.append(bridge.handle(json.dumps(request | {"job": 1})))
    assert "result" in json.loads(replies[-1])
    assert replies[-1] == bridge.handle(json.dumps(request))
    assert len(replies) > 1

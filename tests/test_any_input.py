"""Whatever a link, a field or a table holds gives a finite result or a clear refusal. Seeded, and quick."""

import json
import zlib
from base64 import urlsafe_b64encode
from math import isfinite
from pathlib import Path

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from sitebuild.examples import example_values
from tests.fleet.lists import reading_of
from tests.page import request_for
from tests.ships import build
from tonmile.bridge import handle
from tonmile.fleet.standing import RowStanding
from tonmile.formats.links import make_link

seeded = settings(
    derandomize=True, database=None, deadline=None, suppress_health_check=list(HealthCheck), max_examples=150
)
PIECES = [
    *"0123456789.,;:-+eE/% \t\n\r\"'#=()",
    "kW",
    "1e308",
    "nan",
    "inf",
    "٣",
    "²",
    "\0",
    "\ufeff",
    "\ud800",
    "{x}",
    "A",
    "kl",
]
TEXT = st.lists(st.sampled_from(PIECES), max_size=14).map("".join) | st.text(max_size=8)
FLEETS = [path.read_bytes() for path in sorted(Path(__file__).parent.glob("*/*.csv"))]
DRAFTS = list(example_values().values())


def ask(op, content=None, **arguments):
    reply = json.loads(handle(request_for(op, "es", **arguments), content), parse_constant=pytest.fail)
    assert "result" in reply or (reply["refused"] and all(reply["refused"]))
    return reply.get("result")


@st.composite
def damaged(draw, content):
    for _edit in range(draw(st.integers(1, 3))):
        start = draw(st.integers(0, len(content)))
        inserted = draw(TEXT).encode(errors="replace") if draw(st.booleans()) else draw(st.binary(max_size=3))
        content = content[:start] + inserted + content[start + draw(st.integers(0, 6)) :]
    return content


def places(node):
    for key, value in node.items() if isinstance(node, dict) else enumerate(node):
        yield from [(node, key)] if isinstance(value, str) else places(value) if isinstance(value, dict | list) else ()


@seeded
@given(damaged(make_link(build()).encode()), damaged(json.dumps(build()).encode()))
def test_links(link, case):
    ask("files.load", link=link.decode(errors="replace"))
    ask("files.load", link="#v1." + urlsafe_b64encode(zlib.compress(case)).decode())
    ask("files.load", case)


@seeded
@given(st.sampled_from(DRAFTS), st.data())
def test_fields(draft, data):
    values = json.loads(json.dumps(draft))
    node, key = data.draw(st.sampled_from(list(places(values))))
    node[key] = data.draw(TEXT)
    reply = ask("form.calculate", values=values, tab="working")
    assert reply["valid"] or reply["messages"]
    assert ("data-value" in reply["answer"]) <= reply["valid"]


@seeded
@given(st.lists(TEXT, max_size=8).map("".join))
def test_pastes(text):
    for table, column in (("speed.points", "knots"), ("auxiliary_power.loads", "group")):
        reply = ask("tables.read", text.encode(errors="replace"), path=table, column=column, choices={})
        assert all(isinstance(cell, str) for row in (reply["rows"] if reply else ()) for cell in row.values())
    wind = {"technologies": [{"kind": "wind", "force_source": "matrix", "force_matrix_kn": text}]}
    assert not ask("form.calculate", values=wind)["valid"]


@seeded
@given(st.sampled_from(FLEETS).flatmap(damaged), st.sampled_from(["eexi", "eedi"]))
def test_fleet_lists(content, index):
    reading = reading_of(content, index)
    begun = ask("fleet.begin", content, reading=reading)
    rows = []
    while begun and not begun["blocked"] and (step := ask("fleet.step", id=reading["id"])):
        rows += step["rows"]
        if step["total"] == len(rows):
            rows = [RowStanding._make(row[: len(RowStanding._fields)]) for row in rows]
            standing = [(row.type, row.status, row.size, row.attained) for row in rows]
            assert ask("register.by_type", ships=standing, index=index, ship_type=None)
            assert ask("register.export", rows=rows, extension="xlsx")
            for opened in ask("fleet.ships", content, reading=reading, rows=[row.row for row in rows]):
                assert ask("form.calculate", values=opened["values"])["answer"]
            break
    assert all(row.error or row.status == "out_of_scope" or isfinite(row.attained) for row in rows)


@pytest.mark.parametrize("text", ["1\t" * 2001, "," * 2001 + "1\n1", "1\n" * 50_001])
def test_a_paste_that_is_too_wide_or_long_is_refused_unread(text):
    request = {"op": "tables.read", "lang": "en", "path": "speed.points", "column": "knots", "choices": {}}
    (refusal,) = json.loads(handle(json.dumps(request), text.encode()))["refused"]
    assert "too much to paste" in refusal or "500 columns" in refusal


def test_a_page_of_false_markers_is_read_once():
    assert ask("files.load", b"<html>" + b"id=tonmile-case>" * 240_000) is None

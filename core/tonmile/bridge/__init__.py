"""The web worker's door: a JSON request in, a JSON reply out. docs/architecture.md describes the protocol."""

import json
from collections.abc import Callable
from functools import partial
from importlib import import_module
from typing import Any

from tonmile.schema.errors import CaseError
from tonmile.working.language import language
from tonmile.working.slices import Job, Unfinished

# Running one of these twice does no harm, so they may be stopped and run again.
SLICED = ("advice.", "check.", "papers.", "fleet.begin", "rating.read_log", "register.export")
SLICE_SECONDS = 0.04

# By the page's numbers. A request that goes on with one of them need not bring its arguments again.
_unfinished: dict[int, Callable[[], object]] = {}


def handle(request_json: str, content: bytes | memoryview | None = None) -> str:
    """`job` numbers a request that may be stopped, and `waiting` has those that the page still waits for."""
    request = json.loads(request_json)
    op, lang, number = request.pop("op"), language(request.pop("lang")), request.pop("job", None)
    work = _unfinished.pop(number, None)
    for each in _unfinished.keys() - set(request.pop("waiting", ())):
        del _unfinished[each]
    if content:
        request["content"] = bytes(content)
    try:
        if work is None:
            work = partial(_function(op), lang, **request)
            if number is not None and op.startswith(SLICED):
                work = partial(Job(SLICE_SECONDS).go_on, work)
        reply = {"result": work()}
    except Unfinished:
        assert work
        _unfinished[number], reply = work, {"unfinished": True}
    except CaseError as error:
        reply = {"refused": [problem.describe(lang, path=op == "files.load") for problem in error.problems]}
    except ImportError as error:
        reply = {"needs": error.name}
    return json.dumps(reply)


def _function(op: str) -> Any:
    """`op` names a module of this package and a function in it, so only what a request needs is ever imported."""
    module, function = op.split(".")
    return getattr(import_module(f"{__name__}.{module}"), function)

"""The web worker's door: a JSON request in, a JSON reply out. docs/architecture.md describes the protocol."""

import json
from functools import lru_cache, partial
from importlib import import_module

from tonmile.case.errors import CaseError
from tonmile.working.language import language
from tonmile.working.slices import Job, Unfinished

# Their requests change nothing, so they may be stopped and run again.
SLICED = ("advice", "check", "papers")
SLICE_SECONDS = 0.04


@lru_cache(maxsize=2)
def _job(_request_json: str) -> Job:
    return Job(SLICE_SECONDS)


def handle(request_json: str, content: bytes | memoryview | None = None) -> str:
    """`op` names a module of this package and a function in it, so only what a request needs is ever imported."""
    request = json.loads(request_json)
    module, function = request.pop("op").split(".")
    lang, may_stop = language(request.pop("lang")), request.pop("job", None) is not None
    if content:
        request["content"] = bytes(content)
    try:
        work = partial(getattr(import_module(f"{__name__}.{module}"), function), lang, **request)
        reply = {"result": _job(request_json).go_on(work) if may_stop and module in SLICED else work()}
    except Unfinished:
        reply = {"unfinished": True}
    except CaseError as error:
        reply = {"refused": [problem.describe(lang, path=function == "load") for problem in error.problems]}
    except ImportError as error:
        reply = {"needs": error.name}
    return json.dumps(reply)

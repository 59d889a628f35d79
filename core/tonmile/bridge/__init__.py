"""The web worker's door: a JSON request in, a JSON reply out. docs/architecture.md describes the protocol."""

import json
from importlib import import_module

from tonmile.case.errors import CaseError
from tonmile.working.language import language


def handle(request_json: str, content: bytes | memoryview | None = None) -> str:
    """`op` names a module of this package and a function in it, so only what a request needs is ever imported."""
    request = json.loads(request_json)
    module, function = request.pop("op").split(".")
    lang = language(request.pop("lang"))
    if content:
        request["content"] = bytes(content)
    try:
        reply = {"result": getattr(import_module(f"{__name__}.{module}"), function)(lang, **request)}
    except CaseError as error:
        reply = {"refused": [problem.describe(lang, path=function == "load") for problem in error.problems]}
    except ImportError as error:
        reply = {"needs": error.name}
    return json.dumps(reply)

"""The web worker's door: a JSON request in, a JSON reply out. docs/architecture.md describes the protocol."""

import json
from importlib import import_module
from typing import Any

from tonmile.schema.errors import CaseError, describe
from tonmile.working.language import language


def handle(request_json: str, content: bytes | memoryview | None = None) -> str:
    request = json.loads(request_json)
    op, lang = request.pop("op"), language(request.pop("lang"))
    if content:
        request["content"] = bytes(content)
    try:
        reply = {"result": _function(op)(lang, **request)}
    except CaseError as error:
        reply = {"refused": [describe(problem, lang, path=op == "files.load") for problem in error.problems]}
    except ImportError as error:
        reply = {"needs": error.name}
    return json.dumps(reply)


def _function(op: str) -> Any:
    """`op` names a module of this package and a function in it, so only what a request needs is ever imported."""
    module, function = op.split(".")
    return getattr(import_module(f"{__name__}.{module}"), function)

"""What each start would work out anew: generated methods, regular expressions, and the validator of a case.

The build runs a start, and keeps what that has made.
"""

import collections
import dataclasses
import marshal
import os
from importlib import import_module
from types import CodeType, SimpleNamespace
from typing import Any

from .packed import LIBRARY

FILE = "site-packages/tonmile/prebuilt.bin"

_code: dict[str, CodeType] = {}
_patterns: dict[tuple[object, int], tuple[object, ...]] = {}
_models: dict[str, bytes] = {}
_regex, _engine = vars(import_module("re._compiler")), import_module("_sre")
_compile_anew, _process_anew = _regex["compile"], vars(dataclasses)["_process_class"]


def take_in() -> None:
    if os.path.exists(path := f"{LIBRARY}/{FILE}"):
        with open(path, "rb") as file:
            code, patterns, models = marshal.loads(file.read())
        _code.update(code)
        _patterns.update(patterns)
        _models.update(models)
    vars(dataclasses).update(_process_class=_process, exec=lambda text, *names: exec(_compiled(text, "exec"), *names))
    vars(collections).update(eval=lambda text, *names: eval(_compiled(text, "eval"), *names))
    _regex.update(compile=_pattern)


def _compiled(text: str, mode: str) -> CodeType:
    if text not in _code:
        _code[text] = compile(text, "<string>", mode)
    return _code[text]


def _process(cls: type, *options: Any) -> Any:
    """A class without a docstring would be given its signature as one."""
    cls.__doc__ = cls.__doc__ or cls.__name__
    return _process_anew(cls, *options)


def _pattern(pattern: object, flags: int = 0) -> object:
    found = _patterns.get((pattern, flags))
    return _engine.compile(*found) if found else _compile_anew(pattern, flags)


def validate_with(model: Any) -> None:
    if packed := _models.get(model.__name__):
        model.__pydantic_validator__, model.__pydantic_serializer__ = import_module("_pickle").loads(packed)


def contents(model: Any) -> bytes:
    """For the build, once a start has run and the model has been used."""
    _without_metadata(model.__pydantic_core_schema__)
    built = import_module("pickle").dumps((model.__pydantic_validator__, model.__pydantic_serializer__))
    keys = [(pattern, int(flags)) for _kind, pattern, flags in vars(import_module("re"))["_cache"]]
    _regex["_sre"] = SimpleNamespace(**vars(_engine) | {"compile": _as_data})
    patterns = {key: _compile_anew(*key) for key in keys}
    _regex["_sre"] = _engine
    return marshal.dumps((_code, patterns, {model.__name__: built}))


def _as_data(pattern: object, flags: int, code: list[int], *groups: object) -> tuple[object, ...]:
    return pattern, int(flags), list(map(int, code)), *groups


def _without_metadata(schema: object) -> None:
    """It serves only the JSON Schema, and holds functions that cannot be pickled."""
    if isinstance(schema, dict) and isinstance(schema.get("type"), str):
        schema.pop("metadata", None)
    for each in schema.values() if isinstance(schema, dict) else schema if isinstance(schema, list) else ():
        _without_metadata(each)

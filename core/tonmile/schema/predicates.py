"""When a field applies, as data that the page's JavaScript reads too (web/js/ship/predicates.js).

A path that starts with a dot is looked up beside the field; any other from the top. A `*` means any row of a list.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class Predicate:
    data: tuple[Any, ...]

    def __and__(self, other: Predicate) -> Predicate:
        return Predicate(("all", self.data, other.data))

    def __or__(self, other: Predicate) -> Predicate:
        return Predicate(("any", self.data, other.data))

    def __invert__(self) -> Predicate:
        return Predicate(("not", self.data))

    def holds(self, top: Mapping[str, Any], beside: Mapping[str, Any]) -> bool:
        return self is ALWAYS or (self is not NEVER and _holds(self.data, top, beside))


ALWAYS = Predicate(("all",))
NEVER = Predicate(("any",))


def among(path: str, *choices: str) -> Predicate:
    return Predicate(("among", path, choices))


def present(path: str) -> Predicate:
    return Predicate(("present", path))


def is_present(value: object) -> bool:
    return not (value is None or value is False or value == "" or value == [])


def _holds(data: tuple[Any, ...], top: Mapping[str, Any], beside: Mapping[str, Any]) -> bool:
    test, *operands = data
    if test == "all":
        return all(_holds(each, top, beside) for each in operands)
    if test == "any":
        return any(_holds(each, top, beside) for each in operands)
    if test == "not":
        return not _holds(operands[0], top, beside)
    path = operands[0]
    found = _find(beside if path.startswith(".") else top, path.removeprefix(".").split("."))
    return any(map(is_present, found)) if test == "present" else any(value in operands[1] for value in found)


def _find(node: Any, keys: list[str]) -> Iterator[Any]:
    if not keys:
        yield node
    elif keys[0] == "*" and isinstance(node, list):
        for row in node:
            yield from _find(row, keys[1:])
    elif isinstance(node, Mapping):
        yield from _find(node.get(keys[0]), keys[1:])

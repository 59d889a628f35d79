"""A picture is large, so a revision and the page's requests hold its name in place of its data: URL."""

from collections.abc import Callable, Iterator
from typing import Any
from zlib import crc32

NAME_PATTERN = r"picture:[0-9]{1,6}:[0-9a-f]{8}"
_PREFIX = "picture:"
_KEYS = ("schematic", "picture")


def is_name(picture: str) -> bool:
    return picture.startswith(_PREFIX)


def name_of(picture: str) -> str:
    """Names a data: URL by its length and checksum. A name stays as it is."""
    return picture if is_name(picture) else f"{_PREFIX}{len(picture)}:{crc32(picture.encode()):08x}"


def length_of(picture: str) -> int:
    """Gives the length of the data: URL, also from its name."""
    return int(picture.split(":")[1]) if is_name(picture) else len(picture)


def named_pictures(node: Any, prefix: str = "") -> Iterator[str]:
    """Finds the paths in plain data at which a picture is only named."""
    for key, value in node.items() if isinstance(node, dict) else enumerate(node):
        if isinstance(value, dict | list):
            yield from named_pictures(value, f"{prefix}{key}.")
        elif key in _KEYS and value and is_name(value):
            yield f"{prefix}{key}"


def with_pictures(node: Any, convert: Callable[[str], str]) -> Any:
    """Copies plain data, with each picture in it converted."""
    if isinstance(node, list):
        return [with_pictures(each, convert) for each in node]
    if not isinstance(node, dict):
        return node
    return {
        key: convert(str(value)) if key in _KEYS and value else with_pictures(value, convert)
        for key, value in node.items()
    }

"""Finds the codecs that come with the rest of the standard library.

Python's own search takes a failed import for an unknown codec, and remembers that. This one runs after it.
"""

import codecs
import encodings
import os
from encodings.aliases import aliases
from importlib import import_module

from .packed import LIBRARY


def _find(name: str) -> codecs.CodecInfo | None:
    if not os.path.exists(f"{LIBRARY}/encodings/charmap.pyc"):
        raise ModuleNotFoundError(name=f"encodings.{name}")
    plain = encodings.normalize_encoding(name)
    try:
        found: codecs.CodecInfo = import_module(f"encodings.{aliases.get(plain, plain)}").getregentry()
    except (ImportError, AttributeError):
        return None
    return found


def register() -> None:
    codecs.register(_find)

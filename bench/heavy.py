"""A ship with as many pictures and revisions as the benchmark asks for."""

import base64
import os
import struct
import zlib
from typing import Any

from tests.page import ask, opened
from tests.ships import EXAMPLES, changed

SIDE = 410


def picture() -> str:
    """A PNG of noise, nearly as large as the form allows."""

    def chunk(kind: bytes, content: bytes) -> bytes:
        return struct.pack(">I", len(content)) + kind + content + struct.pack(">I", zlib.crc32(kind + content))

    pixels = zlib.compress(b"".join(b"\0" + os.urandom(3 * SIDE) for _row in range(SIDE)), 0)
    chunks = (
        chunk(b"IHDR", struct.pack(">IIBBBBB", SIDE, SIDE, 8, 2, 0, 0, 0)),
        chunk(b"IDAT", pixels),
        chunk(b"IEND", b""),
    )
    return "data:image/png;base64," + base64.b64encode(b"\x89PNG\r\n\x1a\n" + b"".join(chunks)).decode()


def ten_pictures() -> list[dict[str, Any]]:
    return [{"title": f"Picture {number}", "picture": picture()} for number in range(10)]


def with_fifty_revisions() -> bytes:
    """Gives her case file."""
    values = opened(changed(EXAMPLES["retrofit"], {"technical_file.pictures": ten_pictures()}))["values"]
    for number in range(50):
        values = changed(values, {"technical_file.owner": f"Owner {number}"})
        request = {"name": str(number), "day": "2026-01-01", "note": "", "today": "2026-01-01"}
        changes = ask("papers.issue", values=values, **request)["result"]
        revisions = [*values.get("revisions", []), changes.pop(f"revisions.{number}")]
        values = changed(values, {**changes, "revisions": revisions})
    return str(ask("files.save", values=values)["result"]).encode()

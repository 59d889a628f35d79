"""A PNG or JPEG picture: whether it is whole, and its size."""

import binascii
import struct
import zlib
from base64 import b64decode, b64encode
from typing import NamedTuple

from tonmile.schema.errors import Problem
from tonmile.schema.fields import IMAGE_LENGTH
from tonmile.working.messages import _

MOST_BYTES = IMAGE_LENGTH * 5 // 7
MOST_PIXELS = 50_000_000
DAMAGED = Problem("bad_picture", _("The picture is damaged, or is not a PNG or JPEG. Choose it again."))
TOO_LARGE = Problem("bad_picture", _("The picture is too large. It can have {size} kB and {pixels} megapixels.")).at(
    size=MOST_BYTES // 1000, pixels=MOST_PIXELS // 1_000_000
)
_PNG, _JPEG = b"\x89PNG\r\n\x1a\n", b"\xff\xd8"
_FRAME_MARKERS = frozenset(range(0xC0, 0xD0)) - {0xC4, 0xC8, 0xCC}


class Image(NamedTuple):
    kind: str
    content: bytes
    width: int
    height: int

    @property
    def address(self) -> str:
        return f"data:image/{self.kind};base64,{b64encode(self.content).decode()}"


def image_at(address: str) -> Image:
    try:
        return read_image(b64decode(address.partition(",")[2]))
    except binascii.Error:
        raise DAMAGED.error() from None


def read_image(content: bytes) -> Image:
    if len(content) > IMAGE_LENGTH * 3 // 4:
        raise TOO_LARGE.error()
    is_png = content.startswith(_PNG)
    try:
        width, height = _png_size(content) if is_png else _jpeg_size(content)
    except struct.error:
        width = height = 0
    if not 0 < width * height <= MOST_PIXELS:
        raise (TOO_LARGE if width * height else DAMAGED).error()
    return Image("png" if is_png else "jpeg", content, width, height)


def _png_size(content: bytes) -> tuple[int, int]:
    place, kinds = len(_PNG), [b""]
    while kinds[-1] != b"IEND":
        length, kind = struct.unpack_from(">I4s", content, place)
        end = place + 8 + length
        if struct.unpack_from(">I", content, end)[0] != zlib.crc32(content[place + 4 : end]):
            return 0, 0
        kinds.append(kind)
        place = end + 4
    width, height = struct.unpack_from(">II", content, 16)
    return (width, height) if kinds[1] == b"IHDR" and b"IDAT" in kinds else (0, 0)


def _jpeg_size(content: bytes) -> tuple[int, int]:
    place = len(_JPEG)
    while content.startswith(_JPEG):
        start, marker, length = struct.unpack_from(">BBH", content, place)
        if start != 0xFF:
            break
        if marker in _FRAME_MARKERS and b"\xff\xd9" in content[place:]:
            height, width = struct.unpack_from(">HH", content, place + 5)
            return width, height
        place += 1 if marker == 0xFF else 2 + length
    return 0, 0

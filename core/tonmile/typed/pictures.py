"""A PNG or JPEG picture: whether it is whole, and its size."""

import binascii
import io
import zlib
from base64 import b64decode, b64encode
from typing import NamedTuple

from tonmile.schema.errors import CaseError
from tonmile.schema.fields import IMAGE_LENGTH
from tonmile.working.messages import _
from tonmile.working.notices import Notice

MOST_BYTES = IMAGE_LENGTH * 5 // 7
MOST_PIXELS = 50_000_000
DAMAGED = Notice.problem("bad_picture", _("The picture is damaged, or is not a PNG or JPEG. Choose it again."))
TOO_LARGE = Notice.problem(
    "bad_picture", _("The picture is too large. It can have {size} kB and {pixels} megapixels.")
).at(size=MOST_BYTES // 1000, pixels=MOST_PIXELS // 1_000_000)
_PNG, _JPEG, _JPEG_END = b"\x89PNG\r\n\x1a\n", b"\xff\xd8", b"\xff\xd9"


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
        raise CaseError(DAMAGED) from None


def read_image(content: bytes) -> Image:
    if len(content) > IMAGE_LENGTH * 3 // 4:
        raise CaseError(TOO_LARGE)
    import imagesize  # The page fetches it when a picture is first used.

    is_png = content.startswith(_PNG)
    is_whole = _is_whole_png(content) if is_png else content.startswith(_JPEG) and _JPEG_END in content
    width, height = imagesize.get(io.BytesIO(content), exif_rotation=False) if is_whole else (0, 0)
    if min(width, height) <= 0:
        raise CaseError(DAMAGED)
    if width * height > MOST_PIXELS:
        raise CaseError(TOO_LARGE)
    return Image("png" if is_png else "jpeg", content, width, height)


def _is_whole_png(content: bytes) -> bool:
    """imagesize reads only the header, and a damaged picture would spoil the document that it goes into."""
    place, kinds = len(_PNG), [b""]
    while kinds[-1] != b"IEND":
        end = place + 8 + int.from_bytes(content[place : place + 4])
        if content[end : end + 4] != zlib.crc32(content[place + 4 : end]).to_bytes(4):
            return False
        kinds.append(content[place + 4 : place + 8])
        place = end + 4
    return kinds[1] == b"IHDR" and b"IDAT" in kinds

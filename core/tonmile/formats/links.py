"""Share links: `<site>#v1.<unpadded base64url of zlib-compressed case JSON>`."""

import base64
import binascii
import json
import re
import zlib
from collections.abc import Mapping
from typing import Any

from tonmile.formats.json_text import read_json
from tonmile.schema.errors import CaseError
from tonmile.schema.parsing import NEWER
from tonmile.version import VERSION
from tonmile.working.messages import _
from tonmile.working.notices import Notice

MOST_BYTES = 4_000_000
# Mail and chat programs begin to cut links at about this length.
SAFE_LENGTH = 1_000

TOO_LARGE = Notice.problem("too_large", _("A case can be at most {megabytes} MB. This is larger."))
DAMAGED = Notice.problem(
    "damaged_link",
    _("This link is damaged, perhaps cut short by a mail or chat program. Ask for it again, or for the case file."),
)

_TAG = re.compile(r"(?:^|#|%23)v([0-9]{1,4})\.")
# What a mail program or a sentence may put around a link, or into it when wrapping lines.
_WRAPPING = re.compile(r"[\s=<>\u00ad\u200b]|%20|%0[AD]|%3[DE]", re.IGNORECASE)


def make_link(data: Mapping[str, Any], base: str = "") -> str:
    packed = zlib.compress(json.dumps(data, ensure_ascii=False, separators=(",", ":")).encode(), 9)
    return f"{base.partition('#')[0]}#v1.{base64.urlsafe_b64encode(packed).decode().rstrip('=')}"


def looks_like_link(text: str) -> bool:
    return bool(re.match(r"\s*<?(?:#|v[0-9]+\.|(?:https?|file)://|[^\s{]*#v[0-9]+\.)", text[:2000]))


def unpack_link(link: str) -> bytes:
    """The case JSON in a link or a bare fragment."""
    if len(link) > 2 * MOST_BYTES:
        raise too_large()
    tag = _TAG.search(link := _WRAPPING.sub("", link))
    if tag is None or not int(tag[1]):
        raise CaseError(DAMAGED)
    if int(tag[1]) > 1:
        raise CaseError(NEWER.at(version=VERSION))
    payload = link[tag.end() :].rstrip(".,;:!?)]\"'”’»")
    unpacker = zlib.decompressobj()
    try:
        packed = base64.b64decode(payload + "=" * (-len(payload) % 4), b"-_", validate=True)
        data = unpacker.decompress(packed, MOST_BYTES + 1)
    except (binascii.Error, ValueError, zlib.error):
        raise CaseError(DAMAGED) from None
    if len(data) > MOST_BYTES:
        raise too_large()
    if not unpacker.eof or unpacker.unused_data:
        raise CaseError(DAMAGED)
    return data


def too_large(most: int = MOST_BYTES) -> Exception:
    return CaseError(TOO_LARGE.at(megabytes=most // 1_000_000))


def link_data(link: str) -> Any:
    try:
        return read_json(unpack_link(link).decode("utf_8_sig"))
    except UnicodeDecodeError:
        raise CaseError(DAMAGED) from None

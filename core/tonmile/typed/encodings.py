"""A file's bytes as text."""

from tonmile.schema.errors import CaseError
from tonmile.working.messages import _
from tonmile.working.notices import Notice

NOT_TEXT = Notice.problem("unreadable_file", _("This is not text in UTF-8, UTF-16 or Windows-1252. Save it as UTF-8."))
_ENCODINGS = ["utf_8", "utf_16", "utf_16_le", "utf_16_be", "utf_32", "cp1252"]
# The library measures how unlike prose a text is, and a table of figures is no prose.
_ANY_TEXT = 10.0


def encoding_of(content: bytes) -> str:
    from charset_normalizer import from_bytes  # The page fetches it when a file is first opened.

    found = from_bytes(content, cp_isolation=_ENCODINGS, threshold=_ANY_TEXT, preemptive_behaviour=False)
    best = found.best()
    if best is None:
        raise CaseError(NOT_TEXT)
    # Nearly all UTF-8 is valid Windows-1252 as well, and the library sometimes ranks that first.
    return "utf_8" if best.encoding == "cp1252" and any(each.encoding == "utf_8" for each in found) else best.encoding


def decode(content: bytes) -> str:
    return content.decode(encoding_of(content), "replace").lstrip("\ufeff")

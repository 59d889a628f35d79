"""What a file is, so that one that cannot be opened can at least be named."""

from tonmile.typed.words import declared_encoding
from tonmile.working.messages import Message, _

ZIP, _OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
WORKBOOK = _("a workbook")
_PICTURE, _DOCUMENT, _ARCHIVE = _("a picture"), _("a text document or a presentation"), _("a packed archive")
_BY_START = (
    (_("a PDF document"), (b"%PDF",)),
    (_PICTURE, (b"\x89PNG", b"\xff\xd8\xff", b"GIF8", b"II*\0", b"MM\0*", b"RIFF", b"<svg")),
    (_DOCUMENT, (b"{\\rtf",)),
    (_ARCHIVE, (b"\x1f\x8b", b"Rar!", b"7z\xbc\xaf")),
    (_("a web archive"), (b"MIME-Version",)),
)
_STRAY_ZEROS = 5
_DOCUMENT_PARTS = (b"word/document", b"ppt/presentation", b"opendocument.text", b"opendocument.presentation")
_WORKBOOK_PARTS = (b"xl/", b"xl\\", b"opendocument.spreadsheet", b"[Content_Types]", b"content.xml")


def is_word_file(content: bytes) -> bool:
    return content.startswith(ZIP) and (b"word/" in content[:4000] or b"word/document" in content)


def kind_of(content: bytes) -> Message | None:
    """None for text and for HTML."""
    start = content[:2000]
    if start.startswith(ZIP):
        if any(each in content for each in _DOCUMENT_PARTS):
            return _DOCUMENT
        return WORKBOOK if any(each in content for each in _WORKBOOK_PARTS) else _ARCHIVE
    if start.startswith(_OLE):
        in_word, in_excel = (name.encode("utf-16-le") in content for name in ("WordDocument", "Workbook"))
        return _DOCUMENT if in_word and not in_excel else WORKBOOK
    if start[4:8] == b"ftyp":
        return _PICTURE
    if b"<Workbook" in start and b"office:spreadsheet" in start:
        return _("an XML spreadsheet of Excel 2003")
    if found := next((kind for kind, marks in _BY_START if start.startswith(marks)), None):
        return found
    return _("a binary file") if start.rstrip(b"\0").count(0) > _STRAY_ZEROS and not declared_encoding(start) else None

"""What a file is by its name, so that one that cannot be opened can at least be named."""

from tonmile.working.messages import Message, _

ZIP = b"PK\x03\x04"
WORKBOOK, WORD, ARCHIVE = _("a workbook"), _("a Word document"), _("a packed archive")
_EXTENSIONS = (
    (WORKBOOK, "xlsx xlsm xlsb xls ods"),
    (WORD, "docx docm"),
    (_("a PDF document"), "pdf"),
    (_("a picture"), "png jpg jpeg gif tif tiff bmp webp heic svg"),
    (_("a text document or a presentation"), "doc odt rtf pages ppt pptx odp"),
    (ARCHIVE, "zip gz rar 7z"),
    (_("a web archive"), "mht mhtml"),
)
_KINDS = {f".{extension}": kind for kind, extensions in _EXTENSIONS for extension in extensions.split()}


def kind_of(name: str) -> Message | None:
    """None for text, for HTML and for any extension that says nothing."""
    return _KINDS.get("".join(name.lower().rpartition(".")[1:]))


def is_word_file(content: bytes) -> bool:
    """Standard input has no name to tell it by."""
    return content.startswith(ZIP) and b"word/" in content

"""The case inside a Word document. It is a custom XML part, which word processors keep when they save."""

import io
import re
import zlib
from base64 import b64decode, b64encode
from zipfile import BadZipFile, ZipFile

from tonmile.formats.links import too_large
from tonmile.schema.errors import CaseError
from tonmile.typed.encodings import decode
from tonmile.working.messages import _
from tonmile.working.notices import Notice

NAMESPACE = "urn:tonmile:case"
NO_CASE = Notice.problem(
    "not_a_case",
    _(
        "This Word document holds no Tonmile calculation. Only a technical file that Tonmile wrote has one, and a "
        "program may have removed its custom data. Use the technical file as Tonmile wrote it, or the case file."
    ),
)
DAMAGED = Notice.problem("not_a_case", _("This Word document is damaged, perhaps cut short."))
_MOST_PARTS = 20
_PART = re.compile(r"customXml[/\\]item[0-9]+\.xml", re.IGNORECASE)
_CONTENT = re.compile(rf"{NAMESPACE}[^>]{{0,200}}>([^<]*)<")


def case_part(case_json: str) -> str:
    return f'<case xmlns="{NAMESPACE}">{b64encode(case_json.encode()).decode()}</case>'


def case_in(content: bytes, most: int) -> str:
    """The case as JSON."""
    if len(content) > most:
        raise too_large(most)
    try:
        with ZipFile(io.BytesIO(content)) as package:
            for name in list(filter(_PART.fullmatch, package.namelist()))[:_MOST_PARTS]:
                with package.open(name) as part:
                    text = part.read(2 * most)
                if found := _CONTENT.search(decode(text)):
                    return b64decode(found[1]).decode()
    except (BadZipFile, zlib.error, EOFError, NotImplementedError, RuntimeError, ValueError):
        raise CaseError(DAMAGED) from None
    raise CaseError(NO_CASE)

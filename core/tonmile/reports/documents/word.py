"""A document as a Word file. It may carry a case."""

import io
import json
import re
from collections.abc import Iterable, Mapping
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from markupsafe import escape

from tonmile.formats import word_files
from tonmile.reports.documents import word_styles
from tonmile.reports.documents.model import Contents, Document
from tonmile.reports.documents.word_body import TAB, Body, field, paragraph, run
from tonmile.working.language import Language

_OPEN, _WORD = "http://schemas.openxmlformats.org", "http://schemas.microsoft.com/office/word/2010"
_RELATION = f"{_OPEN}/officeDocument/2006/relationships"
_NAMESPACES = " ".join(
    f'xmlns:{prefix}="{address}"'
    for prefix, address in {
        "w": f"{_OPEN}/wordprocessingml/2006/main",
        "m": f"{_OPEN}/officeDocument/2006/math",
        "r": _RELATION,
        "mc": f"{_OPEN}/markup-compatibility/2006",
        "w15": "http://schemas.microsoft.com/office/word/2012/wordml",
        "a": f"{_OPEN}/drawingml/2006/main",
        "pic": f"{_OPEN}/drawingml/2006/picture",
        "wp": f"{_OPEN}/drawingml/2006/wordprocessingDrawing",
        "wpg": f"{_WORD}/wordprocessingGroup",
        "wps": f"{_WORD}/wordprocessingShape",
    }.items()
)
_TYPE = "application/vnd.openxmlformats-"
_SECTION = (
    '<w:sectPr><w:headerReference w:type="default" r:id="header"/><w:footerReference w:type="default" r:id="footer"/>'
    '<w:pgSz w:w="11906" w:h="16838"/><w:pgMar w:top="1134" w:right="1134" w:bottom="1020" w:left="1134" '
    'w:header="510" w:footer="454" w:gutter="0"/></w:sectPr>'
)
_CURRENT_WORD = (
    '<w:compat><w:compatSetting w:name="compatibilityMode" w:uri="http://schemas.microsoft.com/office/word" '
    'w:val="15"/></w:compat>'
)
_CASE_PROPERTIES = (
    f'<ds:datastoreItem xmlns:ds="{_OPEN}/officeDocument/2006/customXml" '
    'ds:itemID="{5B0F6C52-7A1E-4C39-9D64-70E3A1C0EE01}"><ds:schemaRefs>'
    f'<ds:schemaRef ds:uri="{word_files.NAMESPACE}"/></ds:schemaRefs></ds:datastoreItem>'
)
_ILLEGAL_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def word_file(document: Document, language: Language) -> bytes:
    body = Body(document, language)
    text = "".join(body.parts())
    # Only a word processor knows on which page a heading falls.
    update = '<w:updateFields w:val="true"/>' * (Contents() in document.blocks)
    pages = field("PAGE") + run(" / ") + field("NUMPAGES")
    parts = {
        "document": ("document", f"<w:body>{text}{_SECTION}</w:body>"),
        "styles": ("styles", word_styles.styles(language)),
        "numbering": ("numbering", word_styles.numbering()),
        "settings": ("settings", update + _CURRENT_WORD),
        "header": ("hdr", paragraph("Header", run(document.header) + TAB + run(document.reference))),
        "footer": ("ftr", paragraph("Footer", run(document.footer) + TAB + pages)),
    }
    pictures = {key: f"media/{key}.{image.kind}" for key, image in body.images.items()}
    related = [(name, f"{_RELATION}/{name}", f"{name}.xml") for name in parts if name != "document"]
    related += ((key, f"{_RELATION}/image", name) for key, name in pictures.items())
    related += [("case", f"{_RELATION}/customXml", "../customXml/item1.xml")] if document.case else []
    files: dict[str, str | bytes] = {
        "[Content_Types].xml": _content_types(parts, has_case=bool(document.case)),
        "_rels/.rels": _relations(
            ("document", f"{_RELATION}/officeDocument", "word/document.xml"),
            ("core", f"{_OPEN}/package/2006/relationships/metadata/core-properties", "docProps/core.xml"),
        ),
        **{f"word/{name}.xml": f"<w:{tag} {_NAMESPACES}>{xml}</w:{tag}>" for name, (tag, xml) in parts.items()},
        "word/_rels/document.xml.rels": _relations(*related),
        "docProps/core.xml": (
            f'<cp:coreProperties xmlns:cp="{_OPEN}/package/2006/metadata/core-properties" '
            f'xmlns:dc="http://purl.org/dc/elements/1.1/"><dc:title>{escape(document.header)}</dc:title>'
            "</cp:coreProperties>"
        ),
        **(_case_parts(document.case) if document.case else {}),
        **{f"word/{name}": body.images[key].content for key, name in pictures.items()},
    }
    with ZipFile(target := io.BytesIO(), "w") as package:
        for name, content in files.items():
            package.writestr(ZipInfo(name), _xml(content) if isinstance(content, str) else content, ZIP_DEFLATED)
    return target.getvalue()


def _case_parts(case: Mapping[str, Any]) -> dict[str, str]:
    return {
        "customXml/item1.xml": word_files.case_part(json.dumps(case)),
        "customXml/itemProps1.xml": _CASE_PROPERTIES,
        "customXml/_rels/item1.xml.rels": _relations(("properties", f"{_RELATION}/customXmlProps", "itemProps1.xml")),
    }


def _xml(content: str) -> str:
    return '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n' + _ILLEGAL_IN_XML.sub("\ufffd", content)


def _relations(*relations: tuple[str, str, str]) -> str:
    found = "".join(f'<Relationship Id="{key}" Type="{kind}" Target="{target}"/>' for key, kind, target in relations)
    return f'<Relationships xmlns="{_OPEN}/package/2006/relationships">{found}</Relationships>'


def _content_types(parts: Iterable[str], *, has_case: bool) -> str:
    defaults = {
        "rels": f"{_TYPE}package.relationships+xml",
        "xml": "application/xml",
        "png": "image/png",
        "jpeg": "image/jpeg",
    }
    kinds = {
        **{f"word/{name}": f"officedocument.wordprocessingml.{name}{'.main' * (name == 'document')}" for name in parts},
        "docProps/core": "package.core-properties",
        **({"customXml/itemProps1": "officedocument.customXmlProperties"} if has_case else {}),
    }
    found = [f'<Default Extension="{extension}" ContentType="{kind}"/>' for extension, kind in defaults.items()]
    found += (f'<Override PartName="/{name}.xml" ContentType="{_TYPE}{kind}+xml"/>' for name, kind in kinds.items())
    return f'<Types xmlns="{_OPEN}/package/2006/content-types">{"".join(found)}</Types>'

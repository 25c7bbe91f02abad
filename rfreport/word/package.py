"""The .docx file around the text: its properties, its settings and a repeatable zip."""

import io
import zipfile
from typing import Any

import docx
from docx.opc.constants import RELATIONSHIP_TYPE
from docx.oxml.parser import parse_xml

from rfreport.word.html_tree import StyledPage
from rfreport.word.ooxml import fill, strip_illegal, tag, w

_KEPT_PARTS = ("officeDocument", "core-properties", "styles", "numbering", "settings", "theme")
_DUBLIN_CORE = "http://purl.org/dc/terms/"
_MAX_PROPERTY_LENGTH = 255


def blank_document() -> Any:
    """Open python-docx's empty document, without its thumbnail, dates and second set of styles."""
    document = docx.Document()
    for relations in (document.part.package.rels, document.part.rels):
        for key, relation in list(relations.items()):
            if relation.reltype.rpartition("/")[2] not in _KEPT_PARTS:
                del relations[key]
    return document


def set_core_properties(
    document: Any, page: StyledPage, result: dict[str, Any], notice: str
) -> None:
    """Record the same title, author and so on as the PDF has. The only date is the report's."""
    meta = {entry.get("name"): entry.get("content", "") for entry in page.root.iter("meta")}
    report = result["inputs"]["report"]
    element = document.part.package.part_related_by(RELATIONSHIP_TYPE.CORE_PROPERTIES).element
    element[:] = []
    facts = {
        "title": page.root.findtext("head/title"),
        "subject": meta.get("description"),
        "author": meta.get("author"),
        "comments": f"{notice} Made by rfreport {result['version']}.",
        "identifier": result["digest"],
        "version": report.get("revision"),
        "keywords": report.get("number"),
        "language": page.html.language,
        "content_status": "Draft"
        if any(node.has_class("draft") for node in page.body.walk())
        else None,
    }
    for name, text in facts.items():
        if text:
            setattr(document.core_properties, name, strip_illegal(text)[:_MAX_PROPERTY_LENGTH])
    namespaces = {
        "xmlns:dcterms": _DUBLIN_CORE,
        "xmlns:xsi": "http://www.w3.org/2001/XMLSchema-instance",
    }
    for name in ("created", "modified") if report.get("date") else ():
        kind = namespaces | {"xsi:type": "dcterms:W3CDTF"}
        element.append(parse_xml(tag(f"dcterms:{name}", kind, f"{report['date']}T00:00:00Z")))


def write_settings(document: Any, update_fields: bool, has_font: bool) -> None:
    """Write settings.xml. With `update_fields`, Word offers to number the contents on opening."""
    word = "http://schemas.microsoft.com/office/word"
    fill(
        document.settings.element,
        *([w("embedTrueTypeFonts"), w("saveSubsetFonts")] if has_font else []),
        *([w("updateFields", val="true")] if update_fields else []),
        w("compat", w("compatSetting", name="compatibilityMode", uri=word, val=15)),
        tag("m:mathPr", {}, tag("m:mathFont", {"m:val": "Cambria Math"}), tag("m:dispDef")),
    )


def save(document: Any) -> bytes:
    """Zip the document with no time of day, and no sign of the system that wrote it."""
    saved, file = io.BytesIO(), io.BytesIO()
    document.save(saved)
    with zipfile.ZipFile(saved) as source, zipfile.ZipFile(file, "w") as target:
        for name in source.namelist():
            entry = zipfile.ZipInfo(name)
            entry.create_system, entry.compress_type = 0, zipfile.ZIP_DEFLATED
            target.writestr(entry, source.read(name))
    return file.getvalue()

"""The file round the text: its properties and settings, and a zip that always comes out alike."""

import io
import zipfile
from typing import Any

import docx
from docx.opc.constants import RELATIONSHIP_TYPE
from docx.oxml.parser import parse_xml

from rfreport.word.html_tree import Page
from rfreport.word.ooxml import fill, legal, tag, w

_KEPT = ("officeDocument", "core-properties", "styles", "numbering", "settings", "theme")
_DUBLIN_CORE = "http://purl.org/dc/terms/"
_LONGEST = 255  # for a property


def blank() -> Any:
    """python-docx's own, without the thumbnail, dates and second set of styles that it has."""
    document = docx.Document()
    for relations in (document.part.package.rels, document.part.rels):
        for key, relation in list(relations.items()):
            if relation.reltype.rpartition("/")[2] not in _KEPT:
                del relations[key]
    return document


def describe(document: Any, page: Page, result: dict[str, Any], notice: str) -> None:
    """The same facts as the PDF's. The only date is the report's own."""
    meta = {each.get("name"): each.get("content", "") for each in page.root.iter("meta")}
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
        "content_status": "Draft" if any(x.is_a("draft") for x in page.body.walk()) else None,
    }
    for name, text in facts.items():
        if text:
            setattr(document.core_properties, name, legal(text)[:_LONGEST])
    spaces = {
        "xmlns:dcterms": _DUBLIN_CORE,
        "xmlns:xsi": "http://www.w3.org/2001/XMLSchema-instance",
    }
    for name in ("created", "modified") if report.get("date") else ():
        kind = spaces | {"xsi:type": "dcterms:W3CDTF"}
        element.append(parse_xml(tag(f"dcterms:{name}", kind, f"{report['date']}T00:00:00Z")))


def configure(document: Any, renew: bool, has_font: bool) -> None:
    """`renew` has Word offer to fill in the contents' page numbers as it opens the file."""
    word = "http://schemas.microsoft.com/office/word"
    fill(
        document.settings.element,
        *([w("embedTrueTypeFonts"), w("saveSubsetFonts")] if has_font else []),
        *([w("updateFields", val="true")] if renew else []),
        w("compat", w("compatSetting", name="compatibilityMode", uri=word, val=15)),
        tag("m:mathPr", {}, tag("m:mathFont", {"m:val": "Cambria Math"}), tag("m:dispDef")),
    )


def packed(document: Any) -> bytes:
    """With no time of day, and no sign of the system that wrote it."""
    saved, file = io.BytesIO(), io.BytesIO()
    document.save(saved)
    with zipfile.ZipFile(saved) as source, zipfile.ZipFile(file, "w") as target:
        for name in source.namelist():
            entry = zipfile.ZipInfo(name)
            entry.create_system, entry.compress_type = 0, zipfile.ZIP_DEFLATED
            target.writestr(entry, source.read(name))
    return file.getvalue()

"""The data that an exhibit carries, from which `rfreport verify` recomputes it."""

import json
from typing import Any

from pypdf import PdfWriter

from rfreport.pdf import seal
from rfreport.pdf.objects import add_object, add_stream, set_entries, text, to_pdf

NAME = "rfreport.json"
# The exhibit is public. Findings name files, and the images are on its pages already.
_PUBLIC_KEYS = ("format", "version", "digest", "verdict", "assessments", "inputs")


def attach(document: PdfWriter, result: dict[str, Any]) -> None:
    """Add the result as an associated file (ISO 19005-3, annex E). The pages must be final."""
    contents = _attachment_contents(document, result)
    data = json.dumps(contents, ensure_ascii=False, separators=(",", ":")).encode()
    day = (result["inputs"]["report"]["date"] or "1970-01-01").replace("-", "")
    parameters = {"/Size": len(data), "/ModDate": text(f"D:{day}000000Z")}
    entries = {"/Type": "/EmbeddedFile", "/Subtype": "/application/json", "/Params": parameters}
    file = add_stream(document, data, entries)
    file_specification = add_object(
        document,
        {
            "/Type": "/Filespec",
            "/F": text(NAME),
            "/UF": text(NAME),
            "/EF": {"/F": file, "/UF": file},
            "/Desc": text("The evaluated inputs and the result"),
            "/AFRelationship": "/Data",
        },
    )
    catalog = document.root_object
    names = catalog.setdefault(to_pdf("/Names"), to_pdf({})).get_object()
    set_entries(names, {"/EmbeddedFiles": {"/Names": [text(NAME), file_specification]}})
    set_entries(catalog, {"/AF": [file_specification]})


def _attachment_contents(document: PdfWriter, result: dict[str, Any]) -> dict[str, Any]:
    """Gather the public part of the result, and add each page's digest and seal."""
    sealer = seal.Sealer()
    pages = [(page, seal.page_content(page)) for page in document.pages]
    return {key: result[key] for key in _PUBLIC_KEYS} | {
        # A question's options name the user's files, and the exhibit is public.
        "questions": [{"id": asked["id"], "text": asked["text"]} for asked in result["questions"]],
        "declarations": result.get("declarations", []),
        "printed": result["printed"],
        "pages": [seal.digest(content) for _, content in pages],
        "seals": [sealer.seal(page, content) for page, content in pages],
    }

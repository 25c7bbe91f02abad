"""The data that an exhibit carries, from which `rfreport verify` recomputes it."""

import hashlib
import json
from typing import Any

from rfreport.pdf.seal import Seal
from rfreport.pdf.syntax import Document, Node, stream, string

NAME = "rfreport.json"
# The exhibit is public. Findings name files, and the images are on its pages already.
_PUBLIC = ("format", "version", "digest", "verdict", "assessments", "inputs")


def page_digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def _carried(document: Document, result: dict[str, Any]) -> dict[str, Any]:
    seal, pages = Seal(), [(page, page["/Contents"].content) for page in document.pages]
    return {key: result[key] for key in _PUBLIC} | {
        "questions": result.get("questions", []),
        "printed": result["printed"],
        "pages": [page_digest(content) for _, content in pages],
        "seals": [seal.of_page(*each) for each in pages],
    }


def attach(document: Document, result: dict[str, Any]) -> None:
    """Add an associated file (ISO 19005-3, annex E), once the pages are as they will stay."""
    carried = _carried(document, result)
    data = json.dumps(carried, ensure_ascii=False, separators=(",", ":")).encode()
    day = (result["inputs"]["report"]["date"] or "1970-01-01").replace("-", "")
    about = {"/Size": len(data), "/ModDate": string(f"D:{day}000000Z")}
    kind = {"/Type": "/EmbeddedFile", "/Subtype": "/application#2fjson", "/Params": about}
    entry = Node(
        {
            "/Type": "/Filespec",
            "/F": string(NAME),
            "/UF": string(NAME),
            "/EF": dict.fromkeys(("/F", "/UF"), stream(data, kind)),
            "/Desc": string("The evaluated inputs and the result"),
            "/AFRelationship": "/Data",
        }
    )
    document.root.setdefault("/Names", {})["/EmbeddedFiles"] = {"/Names": [string(NAME), entry]}
    document.root["/AF"] = [entry]

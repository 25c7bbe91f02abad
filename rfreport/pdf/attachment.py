"""The data that an exhibit carries, from which `rfreport verify` recomputes it."""

from typing import Any

from pikepdf import Dictionary, Name, Pdf
from pydantic_core import to_json

from rfreport.pdf import seal

NAME = "rfreport.json"
# The exhibit is public. Findings name files, and the images are on its pages already.
_PUBLIC_KEYS = ("format", "version", "digest", "verdict", "assessments", "inputs")


def attach(document: Pdf, result: dict[str, Any]) -> None:
    """Add the result as an associated file (ISO 19005-3, annex E). The pages must be final."""
    contents = _attachment_contents(document, result)
    data = to_json(contents)
    day = (result["inputs"]["report"]["date"] or "1970-01-01").replace("-", "")
    file = document.make_stream(
        data,
        Type=Name.EmbeddedFile,
        Subtype=Name("/application/json"),
        Params=Dictionary(Size=len(data), ModDate=f"D:{day}000000Z"),
    )
    file_specification = document.make_indirect(
        Dictionary(
            Type=Name.Filespec,
            F=NAME,
            UF=NAME,
            EF=Dictionary(F=file, UF=file),
            Desc="The evaluated inputs and the result",
            AFRelationship=Name.Data,
        )
    )
    catalog = document.Root
    if "/Names" not in catalog:
        catalog.Names = Dictionary()
    catalog.Names.EmbeddedFiles = Dictionary(Names=[NAME, file_specification])
    catalog.AF = [file_specification]


def _attachment_contents(document: Pdf, result: dict[str, Any]) -> dict[str, Any]:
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

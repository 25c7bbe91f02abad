"""A product's PDFs and Word copies as bytes, for the build's steps and for the workbench."""

import json
from typing import TYPE_CHECKING, Any

from rfreport.errors import Place

if TYPE_CHECKING:
    from rfreport.render.pdf import KeptFonts
    from rfreport.result import Result


def converted(
    kind: str,
    html: str,
    saved: dict[str, Any],
    place: Place,
    engine: str | None = None,
    kept: "KeptFonts | None" = None,
) -> tuple[bytes, list[str]]:
    """A filled page as "pdf" or "docx", with any warnings. `saved` is its Result's JSON form."""
    if kind == "docx":
        from rfreport.word import docx_of

        return docx_of(html, saved), []
    from rfreport.render.pdf import pdf_of

    pdf = pdf_of(html, saved, place, kept, engine)
    return pdf.data, pdf.warnings


def file_of(
    result: "Result", kind: str, rules: str | None = None, engine: str | None = None
) -> bytes:
    """The "pdf" or "docx" that a build writes, of the whole product or for one rule set."""
    from rfreport.render.exhibit import render_html
    from rfreport.review.product import narrowed

    part = narrowed(result, rules) if rules else result
    place = result.inputs.origin.place
    return converted(kind, render_html(part), json.loads(part.to_json()), place, engine)[0]


def render_docx(result: "Result") -> bytes:
    """The exhibit as a Word file. The PDF is the record."""
    return file_of(result, "docx")

"""The three steps from a spec to its exhibit. Each imports only what it needs."""

import json
from pathlib import Path
from typing import TYPE_CHECKING, Any, NotRequired, TypedDict

from rfreport.errors import InputError, Place
from rfreport.files import fingerprint_of, write_whole
from rfreport.pipeline.products import Product
from rfreport.workspace import workspace_of

if TYPE_CHECKING:
    from rfreport.render.pdf import KeptFonts

# Loading the same fonts again for every PDF costs about a tenth of its time.
_KEPT_FONTS: "KeptFonts" = {}


class Done(TypedDict):
    """What a step has to tell. It passes between processes, and is kept, as JSON."""

    errors: NotRequired[list[str]]
    warnings: NotRequired[list[str]]
    read: NotRequired[dict[str, str | None]]  # each file that it depends on, and its fingerprint
    brief: NotRequired[dict[str, Any]]  # of the Result, for the summary and the index


def _json(product: Product) -> tuple[bytes, Done]:
    from rfreport.pipeline.reading import NotingFiles
    from rfreport.review.product import evaluate
    from rfreport.spec.loading import load

    files = NotingFiles()
    result = evaluate(load(product.spec, files))
    keys = {"rules", "verdict", "conclusion", "margin_db"}
    brief = result.model_dump(
        include={"verdict": True, "findings": True, "assessments": {"__all__": keys}}
    )
    brief["title"] = result.inputs.product.name
    return result.to_json().encode() + b"\n", {"read": files.seen, "brief": brief}


def _html(product: Product) -> tuple[bytes, Done]:
    from rfreport.render.exhibit import html_of
    from rfreport.render.library import Library
    from rfreport.result import Result

    library = Library(workspace_of(Path(product.spec)))
    try:
        html = html_of(Result.model_validate_json(product.output("json").read_bytes()), library)
    except InputError:
        check(product)  # the same fault, but with the line of the spec that a saved Result lacks
        raise
    return html.encode(), {"read": library.seen}


def _pdf(product: Product) -> tuple[bytes, Done]:
    from rfreport.render.pdf import pdf_of

    html = product.output("html").read_bytes().decode()
    result = json.loads(product.output("json").read_bytes())
    pdf = pdf_of(html, result, Place(product.spec), _KEPT_FONTS)
    return pdf.data, {"warnings": pdf.warnings}


def check(product: Product) -> None:
    """Raise the InputError, if any, that stands between a spec and its HTML."""
    import rfreport

    rfreport.render_html(rfreport.evaluate(rfreport.load(product.spec)))


def run(step: str, product: Product) -> Done:
    try:
        product.remove_from(step)
        data, done = {"json": _json, "html": _html, "pdf": _pdf}[step](product)
        write_whole(product.output(step), data)
    except InputError as error:
        return {"errors": [str(problem) for problem in error.problems]}
    except OSError as error:
        return {"errors": [f"{error.filename or product.output(step)}:1: file: {error.strerror}"]}
    # Its own output counts too, since `rfreport build` may overwrite that from another spec.
    done.setdefault("read", {})[str(product.output(step))] = fingerprint_of(data)
    return done

"""The steps from a spec to its files. Each imports only what it needs."""

from pathlib import Path
from typing import TYPE_CHECKING, Any, NotRequired, TypedDict

from rfreport.common.files import fingerprint, fingerprint_of, write_whole
from rfreport.errors import InputError, Place, refusal
from rfreport.pipeline.products import ProductFiles, needs
from rfreport.workspace import workspace_of

if TYPE_CHECKING:
    from rfreport.pdf.engines import KeptFonts
    from rfreport.result import Result

# Loading the same fonts and stylesheets again for every PDF costs about a sixth of its time.
_KEPT_FONTS: "KeptFonts" = {}


class StepResult(TypedDict):
    """What a step has to tell. It passes between processes, and is kept, as JSON."""

    errors: NotRequired[list[str]]
    warnings: NotRequired[list[str]]
    read: NotRequired[dict[str, str | None]]  # each file that it depends on, and its fingerprint
    brief: NotRequired[dict[str, Any]]  # of the Result, for the summary and the index
    engine: NotRequired[str]  # that made a PDF
    notice: NotRequired[str]  # why that was not the usual engine


def _json(product: ProductFiles) -> tuple[bytes, StepResult]:
    from rfreport.api import evaluate
    from rfreport.pipeline.tracked_files import TrackingFileReader
    from rfreport.spec.loading import load

    files = TrackingFileReader()
    result = evaluate(load(product.spec, files))
    keys = {"rules", "verdict", "conclusion", "margin_db", "spare_db"}
    brief = result.model_dump(
        include={"verdict": True, "findings": True, "assessments": {"__all__": keys}}
    )
    brief["title"] = result.inputs.product.name
    return result.to_json().encode() + b"\n", {"read": files.seen, "brief": brief}


def _saved(product: ProductFiles) -> "Result":
    from rfreport.result import Result

    return Result.model_validate_json(product.output("json").read_bytes())


def _page(product: ProductFiles, result: "Result") -> tuple[str, StepResult]:
    from rfreport.render.exhibit import html_of
    from rfreport.render.template_files import TemplateFiles

    library = TemplateFiles(workspace_of(Path(product.spec)))
    try:
        return html_of(result, library), {"read": library.seen}
    except InputError:
        check(product)  # the same fault, but with the line of the spec that a saved Result lacks
        raise


def _html(product: ProductFiles) -> tuple[bytes, StepResult]:
    html, done = _page(product, _saved(product))
    return html.encode(), done


def _part(product: ProductFiles, rules: str) -> "Result":
    from rfreport.api import for_rule_set

    result = _saved(product)
    if rules not in result.inputs.rules:
        raise refusal(Place(product.spec, 1, "rules"), "this changed during the build; build again")
    return for_rule_set(result, rules)


def _document(product: ProductFiles, step: str, engine: str | None) -> tuple[bytes, StepResult]:
    from rfreport.api import assemble_document

    rules, _, kind = step.rpartition(".")
    if rules:
        result = _part(product, rules)
        html, done = _page(product, result)
    else:
        result = _saved(product)
        html, done = product.output("html").read_bytes().decode(), StepResult()
    document = assemble_document(
        result, kind, html=html, engine=engine, place=Place(product.spec), kept_fonts=_KEPT_FONTS
    )
    done["warnings"] = document.warnings
    if document.engine:
        done["engine"] = document.engine
    if document.notice:
        done["notice"] = document.notice
    return document.data, done


def check(product: ProductFiles) -> None:
    """Raise the InputError, if any, that stands between a spec and its HTML."""
    import rfreport

    rfreport.render_html(rfreport.evaluate(rfreport.load(product.spec)))


def file_error(error: OSError, path: Path) -> str:
    # Windows keeps a file from being replaced while a viewer or Word has it open.
    advice = "; if a program has it open, close it" if isinstance(error, PermissionError) else ""
    return f"{error.filename2 or error.filename or path}:1: file: {error.strerror}{advice}"


def run(step: str, product: ProductFiles, engine: str | None = None) -> StepResult:
    path = product.output(step)
    before = {name: fingerprint(name) for name in map(str, map(product.output, needs(step)))}
    try:
        make = {"json": _json, "html": _html}.get(step)
        data, done = make(product) if make else _document(product, step, engine)
        write_whole(path, data)
    except InputError as error:
        return {"errors": [str(problem) for problem in error.problems]}
    except OSError as error:
        return {"errors": [file_error(error, path)]}
    # Its own output counts too, since `rfreport build` may overwrite that from another spec.
    done["read"] = {**done.get("read", {}), **before, str(path): fingerprint_of(data)}
    return done

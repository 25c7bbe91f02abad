"""The steps from a spec to its files. Each imports only what it needs."""

import json
from pathlib import Path
from typing import TYPE_CHECKING, Any, NotRequired, TypedDict

from rfreport.errors import InputError, Place, refusal
from rfreport.files import fingerprint, fingerprint_of, write_whole
from rfreport.pipeline.documents import converted
from rfreport.pipeline.products import Product, needs
from rfreport.workspace import workspace_of

if TYPE_CHECKING:
    from rfreport.render.pdf import KeptFonts
    from rfreport.result import Result

# Loading the same fonts and stylesheets again for every PDF costs about a sixth of its time.
_KEPT_FONTS: "KeptFonts" = {}


class Done(TypedDict):
    """What a step has to tell. It passes between processes, and is kept, as JSON."""

    errors: NotRequired[list[str]]
    warnings: NotRequired[list[str]]
    read: NotRequired[dict[str, str | None]]  # each file that it depends on, and its fingerprint
    brief: NotRequired[dict[str, Any]]  # of the Result, for the summary and the index
    engine: NotRequired[str]  # that made a PDF
    notice: NotRequired[str]  # why that was not the usual engine


def _json(product: Product) -> tuple[bytes, Done]:
    from rfreport.pipeline.noting import NotingFiles
    from rfreport.review.product import evaluate
    from rfreport.spec.loading import load

    files = NotingFiles()
    result = evaluate(load(product.spec, files))
    keys = {"rules", "verdict", "conclusion", "margin_db", "spare_db"}
    brief = result.model_dump(
        include={"verdict": True, "findings": True, "assessments": {"__all__": keys}}
    )
    brief["title"] = result.inputs.product.name
    return result.to_json().encode() + b"\n", {"read": files.seen, "brief": brief}


def _saved(product: Product) -> "Result":
    from rfreport.result import Result

    return Result.model_validate_json(product.output("json").read_bytes())


def _page(product: Product, result: "Result") -> tuple[str, Done]:
    from rfreport.render.exhibit import html_of
    from rfreport.render.library import Library

    library = Library(workspace_of(Path(product.spec)))
    try:
        return html_of(result, library), {"read": library.seen}
    except InputError:
        check(product)  # the same fault, but with the line of the spec that a saved Result lacks
        raise


def _html(product: Product) -> tuple[bytes, Done]:
    html, done = _page(product, _saved(product))
    return html.encode(), done


def _part(product: Product, rules: str) -> "Result":
    from rfreport.review.product import narrowed

    result = _saved(product)
    if rules not in result.inputs.rules:
        raise refusal(Place(product.spec, 1, "rules"), "this changed during the build; build again")
    return narrowed(result, rules)


def _document(product: Product, step: str, engine: str | None) -> tuple[bytes, Done]:
    rules, _, kind = step.rpartition(".")
    place = Place(product.spec)
    if rules:
        part = _part(product, rules)
        (html, done), saved = _page(product, part), json.loads(part.to_json())
    else:
        html, done = product.output("html").read_bytes().decode(), Done()
        saved = json.loads(product.output("json").read_bytes())
    if kind == "pdf":
        from rfreport.render.pdf import chosen_engine

        engine, notice = chosen_engine(engine, place)
        done["engine"] = engine
        if notice:
            done["notice"] = notice
    data, done["warnings"] = converted(kind, html, saved, place, engine, _KEPT_FONTS)
    return data, done


def check(product: Product) -> None:
    """Raise the InputError, if any, that stands between a spec and its HTML."""
    import rfreport

    rfreport.render_html(rfreport.evaluate(rfreport.load(product.spec)))


def file_error(error: OSError, path: Path) -> str:
    # Windows keeps a file from being replaced while a viewer or Word has it open.
    advice = "; if a program has it open, close it" if isinstance(error, PermissionError) else ""
    return f"{error.filename2 or error.filename or path}:1: file: {error.strerror}{advice}"


def run(step: str, product: Product, engine: str | None = None) -> Done:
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

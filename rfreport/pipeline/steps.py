"""Makes each of a product's files. A step imports only what it needs, to start quickly."""

from functools import cached_property, lru_cache
from pathlib import Path
from typing import TYPE_CHECKING, Any, NotRequired, TypedDict

from rfreport.common.files import fingerprint, fingerprint_of, write_whole
from rfreport.errors import InputError, Place, refusal
from rfreport.pipeline.products import DESIGN, ProductFiles, needs, parse_step
from rfreport.workspace import workspace_of

if TYPE_CHECKING:
    from rfreport.pdf.engines import FontCache
    from rfreport.render.template_files import FileLookups
    from rfreport.result import Result


class StepContext:
    """The engine that a process uses for one build, and what it keeps from step to step.

    A template that is edited during the build is recorded as it was read, so its pages stay due.
    """

    def __init__(self, engine: str | None) -> None:
        self.engine = engine
        self.fonts: FontCache = {}  # loading them for every PDF would cost a sixth of its time

    @cached_property
    def template_lookups(self) -> "FileLookups":
        from rfreport.render.template_files import FileLookups

        return FileLookups()


class StepResult(TypedDict):
    """What a step reports. It passes between processes, and is recorded, as JSON."""

    errors: NotRequired[list[str]]
    warnings: NotRequired[list[str]]
    read: NotRequired[dict[str, str | None]]  # each file that it depends on, and its fingerprint
    brief: NotRequired[dict[str, Any]]  # of the Result, for the summary and the index
    engine: NotRequired[str]  # that made a PDF
    notice: NotRequired[str]  # why that was not the usual engine


# The content of each file that a step makes, by the end of its name, and the step's report.
_Made = tuple[dict[str, bytes], StepResult]


def _make_json(product: ProductFiles, step: str, context: StepContext) -> _Made:
    """Evaluate the spec, for its JSON and its design summary.

    The report holds what the terminal's summary and the index show of the Result.
    """
    from rfreport.api import evaluate, load, render_design_summary
    from rfreport.pipeline.tracked_files import TrackingFileReader

    files = TrackingFileReader()
    result = evaluate(load(product.spec, files))
    keys = {"rules", "verdict", "conclusion", "margin_db", "spare_db"}
    brief = result.model_dump(
        include={"verdict": True, "findings": True, "assessments": {"__all__": keys}}
    )
    brief["title"] = result.inputs.product.name
    contents = {"json": result.to_json().encode() + b"\n"}
    if product.has_design:
        contents[DESIGN] = render_design_summary(result).encode(errors="replace")
    return contents, {"read": files.seen, "brief": brief}


def _make_design(product: ProductFiles, step: str, context: StepContext) -> _Made:
    contents, report = _make_json(product, step, context)
    return {DESIGN: contents[DESIGN]}, {"read": report["read"]}


@lru_cache(maxsize=1)  # a product's steps tend to follow one another
def _parse_result(data: bytes) -> "Result":
    from rfreport.result import Result

    return Result.model_validate_json(data)


def _saved_result(product: ProductFiles) -> "Result":
    return _parse_result(product.output("json").read_bytes())


def _render_page(
    product: ProductFiles, result: "Result", context: StepContext
) -> tuple[str, StepResult]:
    """Render the exhibit's HTML, and note which templates it read."""
    from rfreport.render.exhibit import render_exhibit
    from rfreport.render.template_files import TemplateFiles

    templates = TemplateFiles(workspace_of(Path(product.spec)), context.template_lookups)
    try:
        return render_exhibit(result, templates), {"read": templates.seen}
    except InputError:
        # This raises the same error, with the line of the spec that a saved Result lacks.
        check_renders(product)
        raise


def _make_html(product: ProductFiles, step: str, context: StepContext) -> _Made:
    html, report = _render_page(product, _saved_result(product), context)
    return {step: html.encode()}, report


def _result_for_rule_set(product: ProductFiles, rules: str) -> "Result":
    from rfreport.api import for_rule_set

    result = _saved_result(product)
    if rules not in result.inputs.rules:
        raise refusal(Place(product.spec, 1, "rules"), "this changed during the build; build again")
    return for_rule_set(result, rules)


def _make_document(product: ProductFiles, step: str, context: StepContext) -> _Made:
    """Make the PDF or Word file of the whole product, or of one of its rule sets."""
    from rfreport.api import assemble_document

    rules, kind = parse_step(step)
    if rules:
        result = _result_for_rule_set(product, rules)
        html, report = _render_page(product, result, context)
    else:
        result = _saved_result(product)
        html, report = product.output("html").read_bytes().decode(), StepResult()
    document = assemble_document(
        result,
        kind,
        html=html,
        engine=context.engine,
        place=Place(product.spec),
        kept_fonts=context.fonts,
    )
    report["warnings"] = document.warnings
    if document.engine:
        report["engine"] = document.engine
    if document.notice:
        report["notice"] = document.notice
    return {step: document.data}, report


# The function that makes each of `products.FILE_KINDS`.
_MAKERS = {
    "json": _make_json,
    DESIGN: _make_design,
    "html": _make_html,
    "pdf": _make_document,
    "docx": _make_document,
}


def check_renders(product: ProductFiles) -> None:
    """Raise the InputError, if any, that stands between a spec and its HTML."""
    import rfreport

    rfreport.render_html(rfreport.evaluate(rfreport.load(product.spec)))


def describe_file_error(error: OSError, path: Path) -> str:
    """Word an error of the file system as `FILE:LINE: field: message`."""
    # Windows keeps a file from being replaced while a viewer or Word has it open.
    advice = "; if a program has it open, close it" if isinstance(error, PermissionError) else ""
    return f"{error.filename2 or error.filename or path}:1: file: {error.strerror}{advice}"


def describe_import_failure(cause: str) -> str:
    return f"a library could not be imported ({cause}); install rfreport again in a new environment"


def run(step: str, product: ProductFiles, context: StepContext) -> StepResult:
    """Make a step's files and write them. Bad input is reported in the result, not raised."""
    path = product.output(step)
    input_files = [str(product.output(needed)) for needed in needs(step)]
    before = {name: fingerprint(name) for name in input_files}
    try:
        _, kind = parse_step(step)
        contents, report = _MAKERS[kind](product, step, context)
        for ending, data in contents.items():
            write_whole(product.output(ending), data)
    except InputError as error:
        return {"errors": [str(problem) for problem in error.problems]}
    except ImportError as error:
        return {"errors": [f"{product.spec}:1: {step}: {describe_import_failure(str(error))}"]}
    except OSError as error:
        return {"errors": [describe_file_error(error, path)]}
    # Its own output counts too, since `rfreport build` may overwrite that from another spec.
    written = {str(product.output(name)): fingerprint_of(data) for name, data in contents.items()}
    report["read"] = {**report.get("read", {}), **before, **written}
    return report

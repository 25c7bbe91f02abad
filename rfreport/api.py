"""The whole sequence: a spec's file to a Spec, that to a Result, and that to a document.

The command line, the Snakefile, the workbench and Python programs all come through here.
Renderers are imported on first use, because most commands need none and they are slow to load.
"""

import warnings
from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

from pydantic_core import from_json

from rfreport.checks.context import CheckContext
from rfreport.checks.findings import review
from rfreport.common.garbage import without_garbage_collection
from rfreport.common.version import VERSION
from rfreport.errors import Place
from rfreport.evaluation.assessment import assess
from rfreport.evaluation.gains import with_maximum_gains
from rfreport.evaluation.simultaneous import run_rule_set
from rfreport.inputs import Spec
from rfreport.result import Declared, Finding, Question, Result, Verdict
from rfreport.rules import RULE_SETS, foreign_identifiers
from rfreport.spec.loading import load as load

if TYPE_CHECKING:
    from rfreport.pdf.typeset import FontCache

_VERDICTS_WORST_FIRST: tuple[Verdict, ...] = ("fail", "partial", "pass")


@without_garbage_collection()
def evaluate(
    spec: Spec, questions: Sequence[Question] | None = None, declarations: Sequence[Declared] = ()
) -> Result:
    """Evaluate a product under each of its rule sets, and run every check on it.

    Give `questions` and `declarations` when the Spec comes from a saved Result. Such a Spec has
    lost its tables and its answers, so the checks cannot run again, and open questions stay open.
    """
    rule_sets = [RULE_SETS[name] for name in spec.rules]
    if questions is None:
        spec = with_maximum_gains(spec, rule_sets)
    digest = spec.digest  # first, so that the rows can reuse the memory that it takes
    runs = [run_rule_set(spec, rules) for rules in rule_sets]

    findings: tuple[Finding, ...] = ()
    if questions is None:
        findings, questions, declarations = review(CheckContext(spec, runs))

    assessments = tuple(assess(spec, run, len(questions)) for run in runs)
    verdicts = [assessment.verdict for assessment in assessments]
    return Result(
        version=VERSION,
        digest=digest,
        verdict=min(verdicts, key=_VERDICTS_WORST_FIRST.index),
        assessments=assessments,
        findings=findings,
        questions=tuple(questions),
        declarations=tuple(declarations),
        inputs=spec,
        images=dict(spec.origin.images),
        workspace=spec.origin.workspace,
    )


def for_rule_set(result: Result, rules: str) -> Result:
    """Evaluate the same product under one of its rule sets, with no trace of the others."""
    spec, rule_set = result.inputs, RULE_SETS[rules]
    product = spec.product.model_copy(update=dict.fromkeys(foreign_identifiers([rules])))
    spec = spec.model_copy(update={"rules": (rules,), "product": product})
    # A mode may be pinned to a method that only another rule set has.
    spec = spec.with_modes(
        lambda _, mode: (
            mode if rule_set.method(mode.method) else mode.model_copy(update={"method": None})
        )
    )
    unchanged = {key: getattr(result, key) for key in ("findings", "images", "workspace")}
    declarations = [made for made in result.declarations if made.regime in (None, rule_set.regime)]
    return evaluate(spec, result.questions, declarations).model_copy(update=unchanged)


class Document(NamedTuple):
    """A finished PDF or Word file, and what its user should be told about it."""

    data: bytes
    warnings: list[str]
    engine: str | None = None  # that made a PDF
    notice: str | None = None  # why that was not the usual engine


def assemble_document(
    result: Result,
    kind: str,
    *,
    html: str | None = None,
    engine: str | None = None,
    place: Place | None = None,
    kept_fonts: "FontCache | None" = None,
) -> Document:
    """Make the "pdf" or "docx" of a Result. Every such file is assembled here.

    `html` is the exhibit, if it has been rendered already. `place` is the spec to name in an error.
    `kept_fonts` lets a series of PDFs share their loaded fonts and stylesheets.
    """
    html = render_html(result) if html is None else html
    place = place or result.inputs.origin.place
    saved_result = from_json(result.to_json())
    if kind == "docx":
        from rfreport.word import make_docx

        return Document(make_docx(html, saved_result), [])

    from rfreport.pdf.engines import choose_engine, make_pdf
    from rfreport.render.printed import printed_lines

    choice = choose_engine(engine, place)
    saved_result["printed"] = printed_lines(result)
    pdf = make_pdf(html, saved_result, place, kept_fonts, choice.name)
    return Document(pdf.data, pdf.warnings, choice.name, choice.notice)


def render_html(result: Result) -> str:
    """Render the exhibit as one HTML page that needs no other file."""
    from rfreport.render.exhibit import render_exhibit
    from rfreport.render.template_files import TemplateFiles

    return render_exhibit(result, TemplateFiles(result.workspace))


def render_design_summary(result: Result) -> str:
    """Render the engineer's summary as one HTML page that needs no other file. It is not filed."""
    from rfreport.render.design import render_design

    return render_design(result)


def render_pdf(result: Result, engine: str | None = None) -> bytes:
    """Render the exhibit as PDF/A-3, with its inputs and result attached.

    `engine` is "weasyprint" or "plutoprint"; by default, the first that is installed.
    """
    document = assemble_document(result, "pdf", engine=engine)
    for message in filter(None, [document.notice, *document.warnings]):
        warnings.warn(message, stacklevel=2)
    return document.data


def render_docx(result: Result) -> bytes:
    """Render the exhibit as a Word file. The PDF is the record."""
    return assemble_document(result, "docx").data

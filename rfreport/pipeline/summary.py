"""How each product's build ended, as data for the index and as lines for the terminal."""

from collections import Counter
from collections.abc import Container, Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from rfreport.common import printing
from rfreport.pipeline.products import DESIGN, SPECS_FOLDER, ProductFiles
from rfreport.pipeline.steps import StepResult

PROGRESS_INTERVAL_S = 3
STRICT_FAILED = "strict=true: a warning or a product that does not pass fails the run."
_STATES_WORST_FIRST = ("error", "unbuilt", "fail", "partial", "pass")
_MAXIMUM_LINES = 20


class Summary(NamedTuple):
    """One product after a build. Users' index.html templates read these names."""

    product: ProductFiles
    title: str
    state: str  # the verdict if every file was built; else "error" or "unbuilt"
    margin: str
    spare: str
    assessments: list[dict[str, Any]]
    findings: list[dict[str, Any]]
    errors: list[str]
    done: Mapping[str, StepResult]  # the steps whose output is there, and up to date

    @property
    def files(self) -> list[str]:
        return list(self.done)

    @property
    def has_design(self) -> bool:
        """Whether its design summary is there, and up to date."""
        return self.product.has_design and "json" in self.done

    @property
    def warnings(self) -> list[dict[str, Any]]:
        return [finding for finding in self.findings if finding["severity"] == "warning"]

    @property
    def questions(self) -> list[dict[str, Any]]:
        return [finding for finding in self.findings if finding["open"]]

    @property
    def answered(self) -> list[dict[str, Any]]:
        return [finding for finding in self.findings if finding["answer"]]

    @property
    def is_built(self) -> bool:
        return self.state not in ("error", "unbuilt")

    @property
    def clean(self) -> bool:
        """Whether it satisfies `strict`."""
        return self.state == "pass" and not self.warnings


def _minimum_db(assessments: Sequence[dict[str, Any]], key: str) -> str:
    """Format the minimum over the rule sets. It is blank if one has none: that may be the worst."""
    figures_db = [assessment[key] for assessment in assessments]
    if not figures_db or None in figures_db:
        return ""
    return f"{printing.down(min(figures_db), 2)} dB"


def _document_warnings(
    product: ProductFiles, results: Iterable[StepResult]
) -> list[dict[str, Any]]:
    """Give the warnings about a product's PDFs in the shape of findings."""
    messages = dict.fromkeys(text for result in results for text in result.get("warnings", []))
    place = {"file": product.spec, "line": 1, "field": "file"}
    no_question = {"open": False, "id": None, "answer": None}
    return [
        {"code": "pdf", "severity": "warning", "message": message, **place, **no_question}
        for message in messages
    ]


def summarise(
    product: ProductFiles, steps: Sequence[str], results: Mapping[str, StepResult]
) -> Summary:
    """Summarise a product. `results` has those of its `steps` that failed or are up to date."""
    errors = [error for result in results.values() for error in result.get("errors", [])]
    done = {step: result for step, result in results.items() if "errors" not in result}
    brief = done.get("json", {}).get("brief", {})
    assessments = brief.get("assessments", [])
    if errors:
        state = "error"
    elif len(done) < len(steps):
        state = "unbuilt"
    else:
        state = brief["verdict"]
    return Summary(
        product=product,
        title=brief.get("title", product.name),
        state=state,
        margin=_minimum_db(assessments, "margin_db"),
        spare=_minimum_db(assessments, "spare_db"),
        assessments=assessments,
        findings=[*brief.get("findings", []), *_document_warnings(product, done.values())],
        errors=list(dict.fromkeys(errors)),
        done=done,
    )


def _shortened(lines: list[str], noun: str) -> list[str]:
    more = len(lines) - _MAXIMUM_LINES
    return lines if more <= 1 else [*lines[:_MAXIMUM_LINES], f"... and {more} more {noun}"]


def _product_line(summary: Summary) -> str:
    """Give a product's verdict, its PDF, and what its user should know first."""
    product = summary.product
    if summary.state == "error" or "json" not in summary.done:
        return f"{summary.state:<8}{product.spec}"
    notes = []
    if questions := len(summary.questions):
        notes.append(f"draft, with {questions} open question{'s' if questions > 1 else ''}")
    if summary.spare:
        notes.append(f"margin {summary.spare}")
    for assessment in summary.assessments:
        if assessment["verdict"] == "fail":
            notes.append(f"{assessment['rules']}: {assessment['conclusion']}")
    if not product.has_design:
        notes.append(f"no design summary, since {product.output(DESIGN)} is another product's")
    if summary.state == "unbuilt":  # only some of its files were asked for
        notes.append(f"built only {', '.join(str(product.output(step)) for step in summary.done)}")
        return f"{summary.done['json']['brief']['verdict']:<8}{product.spec}  {'; '.join(notes)}"
    return f"{summary.state:<8}{product.output('pdf')}  {'; '.join(notes)}".rstrip()


def count_by_state(summaries: Sequence[Summary]) -> str:
    """Count the products, like "3 products: 2 pass, 1 with errors"."""
    counts = Counter(summary.state for summary in summaries)
    words = {"error": "with errors", "unbuilt": "not built"}
    parts = [
        f"{counts[state]} {words.get(state, state)}"
        for state in reversed(_STATES_WORST_FIRST)
        if counts[state]
    ]
    noun = "product" if len(summaries) == 1 else "products"
    return f"{len(summaries)} {noun}: {', '.join(parts)}"


def _finding_lines(findings: Iterable[dict[str, Any]], noun: str) -> list[str]:
    form = "{file}:{line}: {field}: warning {code}: {message}"
    return _shortened(list(dict.fromkeys(map(form.format_map, findings))), noun)


def verdict_lines(summaries: Sequence[Summary]) -> list[str]:
    """List the warnings, the open questions and the products; in each, the worst product first."""
    ranked = sorted(summaries, key=lambda summary: _STATES_WORST_FIRST.index(summary.state))
    warnings = [finding for summary in ranked for finding in summary.warnings]
    questions = [finding for summary in ranked for finding in summary.questions]
    lines = _finding_lines((finding for finding in warnings if not finding["open"]), "warnings")
    # A question ends in lines to paste, so blank lines set it apart.
    for question in _finding_lines(questions, "open questions"):
        if lines and lines[-1]:
            lines.append("")
        lines += [question, ""]
    return lines + _shortened([_product_line(summary) for summary in ranked], "products")


def engine_notices(summaries: Iterable[Summary]) -> list[str]:
    """Say once that another PDF engine stood in, however many PDFs it made."""
    results = (result for summary in summaries for result in summary.done.values())
    return list(dict.fromkeys(result["notice"] for result in results if "notice" in result))


def error_lines(summaries: Sequence[Summary]) -> list[str]:
    return list(dict.fromkeys(error for summary in summaries for error in summary.errors))


def not_updated(folder: Path) -> str:
    return f"{folder}/ was not brought up to date, so any verdict in it may be old."


def closing_lines(
    summaries: Sequence[Summary],
    built: Container[ProductFiles],
    index: str | None,
    index_errors: Sequence[str],
) -> list[str]:
    """Compose the summary that ends the build of a workspace.

    `built` are the products that this run worked on; `index` is the index's path, if it exists.
    """
    lines = engine_notices(summary for summary in summaries if summary.product in built)
    lines += verdict_lines(summaries)
    lines += dict.fromkeys([*error_lines(summaries), *index_errors])
    count = f"{count_by_state(summaries)}." if summaries else f"{SPECS_FOLDER}/ has no specs."
    lines.append(f"{count} See {index}" if index else count)
    if any(summary.state == "unbuilt" for summary in summaries):
        lines.append("`snakemake all` or `rfreport build` builds the rest.")
    return lines

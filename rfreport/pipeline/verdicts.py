"""How each product's build ended, for the terminal and for the index."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from rfreport.common import printing
from rfreport.pipeline.products import ProductFiles
from rfreport.pipeline.steps import StepResult

_WORST_FIRST = ("error", "unbuilt", "fail", "partial", "pass")
_MOST_LINES = 20


class Summary(NamedTuple):
    """A house index.html reads these names."""

    product: ProductFiles
    title: str
    state: str  # the verdict, if there is an exhibit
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
    def warnings(self) -> list[dict[str, Any]]:
        return [each for each in self.findings if each["severity"] == "warning"]

    @property
    def questions(self) -> list[dict[str, Any]]:
        return [each for each in self.findings if each["open"]]

    @property
    def answered(self) -> list[dict[str, Any]]:
        return [each for each in self.findings if each["answer"]]

    @property
    def clean(self) -> bool:
        return self.state == "pass" and not self.warnings

    def fingerprints(self) -> Iterator[tuple[str, str]]:
        """Of its files, as they were written."""
        for step, done in self.done.items():
            if was := done["read"][str(self.product.output(step))]:
                yield f"{self.product.name}.{step}", was


def _least(assessments: Sequence[dict[str, Any]], key: str) -> str:
    """Nothing unless every rule set has a figure: the one without may be the worst."""
    figures_db = [each[key] for each in assessments]
    known = figures_db and None not in figures_db
    return f"{printing.down(min(figures_db), 2)} dB" if known else ""


def summary_of(
    product: ProductFiles, steps: Sequence[str], told: Mapping[str, StepResult]
) -> Summary:
    """`told` has those of its `steps` that failed or are up to date."""
    errors = list(dict.fromkeys(e for each in told.values() for e in each.get("errors", [])))
    done = {step: each for step, each in told.items() if "errors" not in each}
    brief = done.get("json", {}).get("brief", {})
    assessments = brief.get("assessments", [])
    about_pdf = {"code": "pdf", "severity": "warning", "file": product.spec, "line": 1}
    about_pdf |= {"field": "file", "open": False, "id": None, "answer": None}
    messages = dict.fromkeys(text for each in done.values() for text in each.get("warnings", []))
    return Summary(
        product=product,
        title=brief.get("title", product.name),
        state="error" if errors else brief["verdict"] if len(done) == len(steps) else "unbuilt",
        margin=_least(assessments, "margin_db"),
        spare=_least(assessments, "spare_db"),
        assessments=assessments,
        findings=[*brief.get("findings", []), *({**about_pdf, "message": m} for m in messages)],
        errors=errors,
        done=done,
    )


def _some(lines: list[str], what: str) -> list[str]:
    more = len(lines) - _MOST_LINES
    return lines if more <= 1 else [*lines[:_MOST_LINES], f"... and {more} more {what}"]


def _line(summary: Summary) -> str:
    product = summary.product
    if summary.state == "error" or "json" not in summary.done:
        return f"{summary.state:<8}{product.spec}"
    asked = len(summary.questions)
    notes = [f"draft, with {asked} open question{'s' * (asked > 1)}"] if asked else []
    notes += [f"spare power {summary.spare}"] if summary.spare else []
    notes += [
        f"{each['rules']}: {each['conclusion']}"
        for each in summary.assessments
        if each["verdict"] == "fail"
    ]
    if summary.state == "unbuilt":  # only some of its files were asked for
        notes += [f"built only {', '.join(str(product.output(each)) for each in summary.done)}"]
        return f"{summary.done['json']['brief']['verdict']:<8}{product.spec}  {'; '.join(notes)}"
    return f"{summary.state:<8}{product.output('pdf')}  {'; '.join(notes)}".rstrip()


def count(summaries: Sequence[Summary]) -> str:
    states = Counter(each.state for each in summaries)
    words = {"error": "with errors", "unbuilt": "not built"}
    parts = [f"{states[each]} {words.get(each, each)}" for each in _WORST_FIRST if states[each]]
    noun = "product" if len(summaries) == 1 else "products"
    return f"{len(summaries)} {noun}: {', '.join(reversed(parts))}"


def _findings(findings: Iterable[dict[str, Any]], what: str) -> list[str]:
    form = "{file}:{line}: {field}: warning {code}: {message}"
    return _some(list(dict.fromkeys(map(form.format_map, findings))), what)


def verdict_lines(summaries: Sequence[Summary]) -> list[str]:
    """Warnings, open questions, and a line for each product; in each, the worst product first."""
    ranked = sorted(summaries, key=lambda each: _WORST_FIRST.index(each.state))
    lines = _findings((f for each in ranked for f in each.warnings if not f["open"]), "warnings")
    # Their last lines are to be pasted, so they stay unindented and stand apart.
    for question in _findings((f for each in ranked for f in each.questions), "open questions"):
        lines += [*([""] if lines and lines[-1] else []), question, ""]
    return [*lines, *_some([_line(each) for each in ranked], "products")]


def notices(summaries: Iterable[Summary]) -> list[str]:
    """That another engine stood in: said once, however many PDFs it made."""
    steps = (done for each in summaries for done in each.done.values())
    return list(dict.fromkeys(done["notice"] for done in steps if "notice" in done))


def error_lines(summaries: Sequence[Summary]) -> list[str]:
    return list(dict.fromkeys(error for each in summaries for error in each.errors))

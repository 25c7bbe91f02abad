"""Renders a Result as the HTML of its exhibit. Start here to follow the rest of render/."""

from typing import Any, get_args

from rfreport.common.garbage import without_garbage_collection
from rfreport.inputs import Part, Spec
from rfreport.render import specification
from rfreport.render.antenna_table import antenna_table, antennas_of
from rfreport.render.bands import band_boxes
from rfreport.render.chapter import chapters_of
from rfreport.render.draft import with_questions
from rfreport.render.embedded_fonts import with_fonts
from rfreport.render.facts import mode_facts
from rfreport.render.filters import FILTERS
from rfreport.render.template_engine import TemplateEngine
from rfreport.render.template_files import TemplateFiles
from rfreport.result import Result

# A user's copy of a section may predate these subsections. They are printed after it anyway.
_REQUIRED_SUBSECTIONS = {
    "chapter": ("conditions", "sar-over-10-g", "gains", "worksheet"),
    "results": (
        *("worst-cases", "averaging", "reflection", "comparisons", "readings"),
        *("near-field", "unlicensed", "dishes", "distances"),
    ),
    "simultaneous": ("sum-totals",),
    "statement": ("manual-conditions", "manual-conditions-fr"),
}
_PRECEDING_SECTIONS = {"conclusion": "conditions"}
# The other optional parts are left out of the chapter's values.
_SECTIONS_OF_PART = {"headroom": ("headroom", "spare"), "chart": ("chart",)}


def _has_cover(spec: Spec) -> bool:
    """Return whether the spec gives anything that belongs on a cover page."""
    report = spec.report
    signers = report.prepared_by, report.reviewed_by, report.approved_by
    control = report.number, report.revision, report.date, report.evaluation_date, report.revisions
    return any((spec.lab, *signers, *control))


def _omitted_parts(spec: Spec) -> tuple[Part, ...]:
    """Return the optional parts that are not printed. A full report has its charts unasked."""
    report = spec.report
    printed = {*report.include, *(["chart"] if _has_cover(spec) else [])} - set(report.omit)
    return tuple(part for part in get_args(Part) if part not in printed)


def _template_values(result: Result) -> dict[str, Any]:
    """Return the values that the templates see. Users' templates rely on their names."""
    spec = result.inputs
    shared, chapters = chapters_of(result)
    draft = spec.report.draft or bool(result.questions)
    return {
        "result": result,
        "spec": spec,
        "product": spec.product,
        # Templates, and users' older copies of them, go by `report.omit`.
        "report": spec.report.model_copy(
            update={"draft": draft, "antennas": antennas_of(spec), "omit": _omitted_parts(spec)}
        ),
        "lab": spec.lab,
        "images": result.images,
        "full": _has_cover(spec),
        "paper": spec.report.paper or chapters[0].rules.paper,
        "identifiers": [
            (label, getattr(spec.product, key))
            for chapter in chapters
            for key, label in chapter.rules.identifiers.items()
            if getattr(spec.product, key)
        ],
        "bands": band_boxes(spec),
        "antennas": antenna_table(spec),
        "diversities": specification.diversity_boxes(spec),
        "mode_facts": mode_facts(spec.modes),
        "powers": shared.powers,
        "chapters": chapters,
        "limit_at": shared.limit_at,
    }


@without_garbage_collection()
def render_exhibit(result: Result, library: TemplateFiles) -> str:
    """Render the exhibit as one self-contained page, with its fonts and any open questions."""
    values = _template_values(result)
    omitted = [name for part in values["report"].omit for name in _SECTIONS_OF_PART.get(part, ())]
    engine = TemplateEngine(library, FILTERS, _REQUIRED_SUBSECTIONS, omitted, _PRECEDING_SECTIONS)
    page = with_questions(engine.page("exhibit.html", values), result, values)
    origin = result.inputs.origin
    return with_fonts(page, library, origin.characters, origin.place)

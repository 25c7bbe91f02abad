"""`rfreport verify`: recomputes an exhibit from its attachment, and checks its pages too."""

import json
import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice, pairwise, zip_longest
from pathlib import Path
from typing import Any, NamedTuple

from rfreport.api import evaluate, for_rule_set
from rfreport.audit import first_release, readback
from rfreport.audit.corrections import UNCORRECTED_RELEASES, as_read_before, corrections_since
from rfreport.audit.diff import differences, same
from rfreport.audit.readback import Page, normalise_text
from rfreport.audit.revisions import load_named
from rfreport.common.version import VERSION
from rfreport.inputs import Spec, digest_of
from rfreport.pdf import attachment
from rfreport.render.printed import Printed, printed_lines
from rfreport.result import Declared, Question, Result
from rfreport.rules.aperture import OFF_AXIS
from rfreport.spec.images import with_line_ends_of

# Another release may word these differently.
_WORDING_KEYS = (
    *("conclusion", "headline", "needed", "reason", "basis", "clause", "passed_over"),
    *("text", "found"),  # of a charger's condition; whether it is `met` is still compared
)
# It may also refine the margins, which decide no verdict. Each has a relative and an absolute
# tolerance; the absolute one is 5 % in decibels, or a step of the figure's rounding.
_MARGIN_TOLERANCES = {
    **dict.fromkeys(("max_power_dbm", "max_gain_dbi", "margin_db"), (0, 0.22)),
    **dict.fromkeys(("min_distance_mm", "share"), (0.05, 0)),
    "power_cut_db": (0, 0.32),
    "separation_mm": (0.05, 10),
}
_MAX_LISTED = 10
# Figures that only lead to another one, and so add nothing to the account of a correction.
_WORKING = re.compile(r"\.(spare_row|spare_group|working)\b")


class Mismatch(NamedTuple):
    """A value in the attachment that recomputes differently."""

    path: str
    attached: Any
    recomputed: Any

    def __str__(self) -> str:
        path, attached, recomputed = self
        return (
            f"{path} is {attached!r:.60} in the attachment, but recomputes as {recomputed!r:.60}."
        )

    @property
    def is_added_region(self) -> bool:
        """Whether this is a dish's off-axis level, which releases before 0.3.0 did not list."""
        is_region = self.attached is None and isinstance(self.recomputed, dict)
        return is_region and self.recomputed.get("name") == OFF_AXIS

    @property
    def is_refinement(self) -> bool:
        """Whether this is only a margin that another release may give slightly differently."""
        bounds = _MARGIN_TOLERANCES.get(self.path.rpartition(".")[2])
        if bounds is None or self.attached is None or self.recomputed is None:
            return bounds is not None and self.attached is None
        return bool(
            abs(self.attached - self.recomputed) <= bounds[0] * abs(self.recomputed) + bounds[1]
        )


class VerifyReport(NamedTuple):
    """What the checks have found. One fault makes the exhibit invalid."""

    faults: list[str]
    remarks: list[str]  # worth knowing, though the exhibit is valid
    corrected: list[str]  # what a rule that was corrected since gives differently


class Verification(NamedTuple):
    """The outcome for one exhibit. One that cannot be checked is invalid, with an empty report."""

    is_valid: bool
    summary: list[str]
    report: VerifyReport


def _mismatches(
    attached: Any, recomputed: Any, path: str, skip: tuple[str, ...]
) -> Iterator[Mismatch]:
    """Compare two JSON values in depth. Keys that a later release has added are ignored."""
    if isinstance(attached, dict) and isinstance(recomputed, dict):
        for key in (key for key in attached if key not in skip):
            yield from _mismatches(
                attached[key], recomputed.get(key), f"{path}.{key}".lstrip("."), skip
            )
    elif isinstance(attached, list) and isinstance(recomputed, list):
        for index, pair in enumerate(zip_longest(attached, recomputed)):
            yield from _mismatches(*pair, f"{path}[{index}]", skip)
    elif not same(attached, recomputed):
        yield Mismatch(path, attached, recomputed)


def _first_few(found: Iterable[object]) -> list[str]:
    return list(map(str, islice(found, _MAX_LISTED)))


def _explain_by_corrections(
    version: str, result: Result, mismatches: list[Mismatch], report: VerifyReport
) -> list[Mismatch]:
    """Report the mismatches that a corrected rule explains, and return the others."""
    for correction in corrections_since(version, result):
        if explained := [found for found in mismatches if correction.paths.search(found.path)]:
            report.corrected.append(
                f"Corrected since rfreport {version}: {correction.description}."
            )
            main = (found for found in explained if not _WORKING.search(found.path))
            report.corrected.extend(f"  {line}" for line in _first_few(main))
            mismatches = [found for found in mismatches if found not in explained]
    return mismatches


def _check_verdicts(attached: dict[str, Any], result: Result, report: VerifyReport) -> None:
    """Fault each rule set under which the exhibit shows no fail, though the product now fails."""
    failing = {
        assessment.rules for assessment in result.assessments if assessment.verdict == "fail"
    }
    for assessment in attached["assessments"]:
        fault = (
            f"Under {assessment['rules']} the product now fails, and the exhibit does not say so."
        )
        is_hidden = assessment["rules"] in failing and assessment["verdict"] != "fail"
        if is_hidden and fault not in report.faults:
            report.faults.append(fault)


def _check_figures(attached: dict[str, Any], result: Result, report: VerifyReport) -> None:
    """Compare the attached figures and verdicts with the recomputed ones."""
    claimed = {key: attached[key] for key in ("verdict", "assessments")}
    recomputed = json.loads(result.to_json())
    if attached["version"] == VERSION:
        report.faults.extend(_first_few(_mismatches(claimed, recomputed, "", ())))
        return
    found = _mismatches(claimed, recomputed, "", _WORDING_KEYS)
    mismatches = [mismatch for mismatch in found if not mismatch.is_added_region]
    mismatches = _explain_by_corrections(attached["version"], result, mismatches, report)
    _check_verdicts(attached, result, report)
    if serious := [mismatch for mismatch in mismatches if not mismatch.is_refinement]:
        report.faults.extend(_first_few(serious))
        report.faults.append(
            f"It was built by rfreport {attached['version']!s:.20}. If nobody has changed it, "
            "a rule has been corrected since: evaluate the product again."
        )
    if refined := [mismatch for mismatch in mismatches if mismatch.is_refinement]:
        report.remarks.append(f"rfreport {VERSION} gives slightly different margins:")
        report.remarks.extend(f"  {line}" for line in _first_few(refined))


def _check_pages(pages: Sequence[Page], attached: dict[str, Any], report: VerifyReport) -> None:
    """Compare each page with the digest and the seal that the attachment has for it."""
    sealed = attached["version"] != first_release.VERSION
    for index, (page, digest) in enumerate(zip_longest(pages, attached["pages"])):
        unchanged = page and page.digest == digest and not page.has_markup
        if not (
            unchanged and (page.seal == attached["seals"][index] if sealed else page.is_uncropped)
        ):
            report.faults.append(
                f"Page {index + 1} was added, removed or changed after the exhibit was built."
            )
        elif page.has_signature:
            report.remarks.append(
                f"Page {index + 1} has a signature field; see that it hides nothing."
            )
    if not sealed:
        report.remarks.append(
            "That version kept no digest of images and fonts: they are unchecked."
        )


def _missing_lines(lines: Iterable[Printed], text: str) -> Iterator[str]:
    """Report each line that the text lacks. Table lines must be in order, then the conclusion."""
    position = 0
    for kind, wanted, words in lines:
        if (found := text.find(normalise_text(wanted), position)) < 0:
            yield f"The pages lack {'this line' if kind == 'line' else 'the ' + kind}: {words}"
        elif kind == "line":
            position = found + len(normalise_text(wanted))


def _is_printed(sentence: str, pages: Sequence[Page]) -> bool:
    """Tell whether a sentence is on one page, or runs over two with running heads between."""
    wanted = normalise_text(sentence)
    return any(wanted in page.text for page in pages) or any(
        wanted[:cut] in one.text and wanted[cut:] in other.text
        for one, other in pairwise(pages)
        for cut in range(len(wanted))
    )


def _missing_from_pages(
    pages: Sequence[Page], attached: dict[str, Any], result: Result
) -> Iterator[str]:
    """Report the table lines, open questions and conclusions that the pages lack.

    Another release may lay its tables out differently, so its own record of them is used.
    """
    if attached["version"] == VERSION:
        layouts = [printed_lines(result)]
    elif attached["version"] == first_release.VERSION:
        layouts = first_release.layouts(attached)
    else:
        layouts = [[Printed(*line) for line in attached["printed"]]]
    text = "".join(page.text for page in pages)
    yield from min((list(_missing_lines(lines, text)) for lines in layouts), key=len)
    for question in result.questions:
        if not _is_printed(question.text, pages):
            yield f"The pages lack the open question: {question.text}"
    for headline in dict.fromkeys(assessment["headline"] for assessment in attached["assessments"]):
        if result.questions and not _is_printed(headline, pages):
            yield f"The pages lack the conclusion: {headline}"


def _is_same_product(
    name: str, source: Result, attached: dict[str, Any], result: Result, report: VerifyReport
) -> bool:
    """Compare the spec's inputs with the exhibit's, allowing for corrections."""
    if source.digest == result.digest:
        return True
    changes = differences(result, source)
    is_uncorrected = attached["version"] in UNCORRECTED_RELEASES
    if is_uncorrected and as_read_before(source.inputs, result.inputs).digest == result.digest:
        report.corrected.append(
            f"Corrected since rfreport {attached['version']}: the maximum gain, or the averaging "
            "of a duty factor. From the exhibit to the spec as it is read now:"
        )
        report.corrected.extend(changes)
        _check_verdicts(attached, source, report)
        return True
    report.faults.append(f"It did not come from {name}. From the exhibit to the spec:")
    report.faults.extend(changes or ["  only order or spelling differs"])
    if is_uncorrected:
        report.faults.append(
            "If the spec is unchanged, the way it is read has been corrected since: build it again."
        )
    return False


def _check_source(
    name: str, spec: Spec, attached: dict[str, Any], result: Result, report: VerifyReport
) -> None:
    """Check that the exhibit came from the given spec, and lists all of its open questions."""
    version = attached["version"]
    is_first_release = version == first_release.VERSION
    source = evaluate(with_line_ends_of(result.inputs, spec) if is_first_release else spec)
    (rules, *others), part = result.inputs.rules, ""
    if not (others or is_first_release) and rules in spec.rules and len(spec.rules) > 1:
        source, part = for_rule_set(source, rules), f", for {rules} alone"
    if not _is_same_product(name, source, attached, result, report):
        return
    report.remarks.insert(0, f"It came from {name}{part}.")
    listed, still_open = ({question.id for question in side.questions} for side in (result, source))
    (report.faults if version == VERSION else report.remarks).extend(
        f"The spec has an open question that the exhibit lacks: {question.text}"
        for question in source.questions
        if question.id not in listed
    )
    if listed - still_open:
        report.remarks.append("The spec has settled a question since; build the exhibit again.")


def check_exhibit(pdf: Path, spec_name: str | None = None) -> Verification:
    """Verify an exhibit, and its spec if named."""
    pages, files = readback.read_exhibit(pdf.read_bytes(), str(pdf))
    spec, report = load_named(spec_name) if spec_name else None, VerifyReport([], [], [])
    try:
        (data,) = files
        attached = json.loads(data)
        if attached["format"] != 1:
            return Verification(False, [f"{pdf} is of a later format; upgrade rfreport."], report)
        version, digest = attached["version"], digest_of(attached["inputs"])
        attached_questions = () if version == first_release.VERSION else attached["questions"]
        questions = [Question.model_validate(question) for question in attached_questions]
        declarations = [Declared.model_validate(made) for made in attached.get("declarations", ())]
        result = evaluate(Spec.model_validate(attached["inputs"]), questions, declarations)
        if digest != attached["digest"] or not any(digest[:16] in page.text for page in pages):
            report.faults.append("The attached inputs do not have the digest that the pages print.")
        _check_figures(attached, result, report)
        _check_pages(pages, attached, report)
        report.faults.extend(
            _first_few(dict.fromkeys(_missing_from_pages(pages, attached, result)))
        )
    except Exception:  # these inputs have not been through the spec's reader, so anything may fail
        headline = f"{pdf} fails verification: it has no valid {attachment.NAME} attached."
        return Verification(False, [headline], VerifyReport([], [], []))
    if spec and spec_name:
        _check_source(spec_name, spec, attached, result, report)
    if report.faults:
        return Verification(False, [f"{pdf} fails verification."], report)
    figures = (
        "its verdict stands, but a corrected rule changes some figures: build it again. Its"
        if report.corrected
        else "its figures recompute as printed, and its"
    )
    summary = [
        f"{pdf} is verified: {figures} pages are unchanged.",
        f"Verdict: {result.verdict}. Built by rfreport {version}, inputs {digest[:16]}.",
        *(
            f"It is a draft, with an open question: {question.text}"
            for question in result.questions
        ),
    ]
    return Verification(True, summary, report)


def verify_exhibit(pdf: Path, spec_name: str | None = None) -> tuple[bool, list[str]]:
    """Verify an exhibit, and its spec if named. Return whether it is valid, and what to print."""
    is_valid, summary, (faults, remarks, corrected) = check_exhibit(pdf, spec_name)
    return is_valid, [*summary, *faults, *corrected, *(remarks if is_valid else ())]

"""Recomputes an exhibit from its attachment, and holds its pages against that."""

import json
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice, pairwise, zip_longest
from pathlib import Path
from typing import Any, NamedTuple

from rfreport.api import evaluate, for_rule_set
from rfreport.audit import first_release, readback
from rfreport.audit.diff import differences, same
from rfreport.audit.readback import Page, squeezed
from rfreport.audit.revisions import load_named
from rfreport.common.version import VERSION
from rfreport.inputs import Spec, digest_of
from rfreport.pdf import attachment
from rfreport.render.printed import Printed, printed_lines
from rfreport.result import Question, Result
from rfreport.spec.images import with_line_ends_of

# Another release may word these differently.
_WORDING = ("conclusion", "headline", "needed", "reason", "basis", "clause", "passed_over")
# It may also refine headroom, which decides no verdict: by this share, and by this much more,
# which is 5 % in decibels or a step of the figure's rounding.
_HEADROOM = {
    **dict.fromkeys(("max_power_dbm", "max_gain_dbi", "margin_db"), (0, 0.22)),
    **dict.fromkeys(("min_distance_mm", "share"), (0.05, 0)),
    "power_cut_db": (0, 0.32),
    "separation_mm": (0.05, 10),
}
_MOST_OF_A_KIND = 10


class Mismatch(NamedTuple):
    path: str
    attached: Any
    ours: Any

    def __str__(self) -> str:
        path, attached, ours = self
        return f"{path} is {attached!r:.60} in the attachment, but recomputes as {ours!r:.60}."

    @property
    def is_refinement(self) -> bool:
        bounds = _HEADROOM.get(self.path.rpartition(".")[2])
        if bounds is None or self.attached is None or self.ours is None:
            return bounds is not None and self.attached is None
        return bool(abs(self.attached - self.ours) <= bounds[0] * abs(self.ours) + bounds[1])


class VerifyReport(NamedTuple):
    faults: list[str]
    remarks: list[str]  # worth knowing, though the exhibit holds


def _mismatches(attached: Any, ours: Any, path: str, skip: tuple[str, ...]) -> Iterator[Mismatch]:
    """Keys that a later release has added are passed over."""
    if isinstance(attached, dict) and isinstance(ours, dict):
        for key in (key for key in attached if key not in skip):
            yield from _mismatches(attached[key], ours.get(key), f"{path}.{key}".lstrip("."), skip)
    elif isinstance(attached, list) and isinstance(ours, list):
        for index, pair in enumerate(zip_longest(attached, ours)):
            yield from _mismatches(*pair, f"{path}[{index}]", skip)
    elif not same(attached, ours):
        yield Mismatch(path, attached, ours)


def _first(found: Iterable[object]) -> list[str]:
    return list(map(str, islice(found, _MOST_OF_A_KIND)))


def _check_figures(attached: dict[str, Any], result: Result, told: VerifyReport) -> None:
    claimed = {key: attached[key] for key in ("verdict", "assessments")}
    other = attached["version"] != VERSION
    found = list(_mismatches(claimed, json.loads(result.to_json()), "", _WORDING if other else ()))
    told.faults.extend(_first(each for each in found if not (other and each.is_refinement)))
    if other and not all(each.is_refinement for each in found):
        told.faults.append(
            f"It was built by rfreport {attached['version']!s:.20}. If nobody has changed it, "
            "a rule has been corrected since: evaluate the product again."
        )
    if refined := [each for each in found if other and each.is_refinement]:
        told.remarks.append(f"rfreport {VERSION} gives slightly other headroom:")
        told.remarks.extend(f"  {line}" for line in _first(refined))


def _check_pages(pages: Sequence[Page], attached: dict[str, Any], told: VerifyReport) -> None:
    sealed = attached["version"] != first_release.VERSION
    for index, (page, digest) in enumerate(zip_longest(pages, attached["pages"])):
        kept = page and page.digest == digest and not page.marked
        if not (kept and (page.seal == attached["seals"][index] if sealed else page.whole)):
            told.faults.append(
                f"Page {index + 1} was added, removed or changed after the exhibit was built."
            )
        elif page.signed:
            told.remarks.append(
                f"Page {index + 1} has a signature field; see that it hides nothing."
            )
    if not sealed:
        told.remarks.append("That version kept no digest of images and fonts: they are unchecked.")


def _absent(lines: Iterable[Printed], text: str) -> Iterator[str]:
    """The tables' lines must stand in order, and a conclusion after its tables."""
    at = 0
    for kind, wanted, words in lines:
        if (found := text.find(squeezed(wanted), at)) < 0:
            yield f"The pages lack {'this line' if kind == 'line' else 'the ' + kind}: {words}"
        elif kind == "line":
            at = found + len(squeezed(wanted))


def _stands(sentence: str, pages: Sequence[Page]) -> bool:
    """On one page, or across two with their running heads between."""
    wanted = squeezed(sentence)
    return any(wanted in page.text for page in pages) or any(
        wanted[:cut] in one.text and wanted[cut:] in other.text
        for one, other in pairwise(pages)
        for cut in range(len(wanted))
    )


def _unprinted(pages: Sequence[Page], attached: dict[str, Any], result: Result) -> Iterator[str]:
    """Another release's tables are as it says that it printed them."""
    if attached["version"] == VERSION:
        layouts = [printed_lines(result)]
    elif attached["version"] == first_release.VERSION:
        layouts = first_release.layouts(attached)
    else:
        layouts = [[Printed(*each) for each in attached["printed"]]]
    text = "".join(page.text for page in pages)
    yield from min((list(_absent(lines, text)) for lines in layouts), key=len)
    for question in result.questions:
        if not _stands(question.text, pages):
            yield f"The pages lack the open question: {question.text}"
    for headline in {each["headline"]: None for each in attached["assessments"]}:
        if result.questions and not _stands(headline, pages):
            yield f"The pages lack the conclusion: {headline}"


def _check_source(name: str, spec: Spec, result: Result, version: str, told: VerifyReport) -> None:
    first = version == first_release.VERSION
    source = evaluate(with_line_ends_of(result.inputs, spec) if first else spec)
    (rules, *others), part = result.inputs.rules, ""
    if not (others or first) and rules in spec.rules and len(spec.rules) > 1:
        source, part = for_rule_set(source, rules), f", for {rules} alone"
    if source.digest != result.digest:
        told.faults.append(f"It did not come from {name}. From the exhibit to the spec:")
        told.faults.extend(differences(result, source) or ["  only order or spelling differs"])
        return
    told.remarks.insert(0, f"It came from {name}{part}.")
    listed, still_open = ({each.id for each in side.questions} for side in (result, source))
    (told.faults if version == VERSION else told.remarks).extend(
        f"The spec has an open question that the exhibit lacks: {each.text}"
        for each in source.questions
        if each.id not in listed
    )
    if listed - still_open:
        told.remarks.append("The spec has settled a question since; build the exhibit again.")


def check(pdf: Path, spec_name: str | None = None) -> tuple[bool, list[str]]:
    """Whether the exhibit holds, and what to tell the user."""
    pages, files = readback.read(pdf)
    spec, told = load_named(spec_name) if spec_name else None, VerifyReport([], [])
    try:
        (data,) = files
        attached = json.loads(data)
        if attached["format"] != 1:
            return False, [f"{pdf} is of a later format; upgrade rfreport."]
        version, digest = attached["version"], digest_of(attached["inputs"])
        asked = () if version == first_release.VERSION else attached["questions"]
        questions = [Question.model_validate(each) for each in asked]
        result = evaluate(Spec.model_validate(attached["inputs"]), questions)
        if digest != attached["digest"] or not any(digest[:16] in page.text for page in pages):
            told.faults.append("The attached inputs do not have the digest that the pages print.")
        _check_figures(attached, result, told)
        _check_pages(pages, attached, told)
        told.faults.extend(_first(dict.fromkeys(_unprinted(pages, attached, result))))
    except Exception:  # these inputs have not been through the spec's reader, so anything may fail
        return False, [f"{pdf} does not hold: it has no sound {attachment.NAME} attached."]
    if spec and spec_name:
        _check_source(spec_name, spec, result, version, told)
    if told.faults:
        return False, [f"{pdf} does not hold.", *told.faults]
    return True, [
        f"{pdf} holds: its figures recompute as printed, and its pages are unchanged.",
        f"Verdict: {result.verdict}. Built by rfreport {version}, inputs {digest[:16]}.",
        *(f"It is a draft, with an open question: {each.text}" for each in result.questions),
        *told.remarks,
    ]

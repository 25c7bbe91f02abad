"""Recomputes an exhibit from its attachment, and holds its pages against that."""

import io
import json
import logging
from collections.abc import Iterator
from itertools import islice, zip_longest
from pathlib import Path
from typing import Any, NamedTuple

import pypdf

from rfreport.diff import differences, same
from rfreport.errors import Place, refusal
from rfreport.inputs import Spec, digest_of
from rfreport.render import attachment
from rfreport.render.chapter import Chapter, chapters_of
from rfreport.render.grid import Grid
from rfreport.result import Result
from rfreport.review.product import evaluate
from rfreport.revisions import load_named
from rfreport.version import VERSION

# Another release may word these differently.
_WORDING = ("conclusion", "headline", "needed", "reason", "basis", "clause")
_MOST_OF_A_KIND = 10


class Exhibit(NamedTuple):
    text: str  # with no white space, which extraction does not keep faithfully
    pages: list[str]  # the digest of each
    marked: list[int]  # pages with an annotation that could cover a figure
    attached: list[bytes]


def _squeezed(text: str) -> str:
    return "".join(text.split())


def _read(path: Path) -> Exhibit:
    data = path.read_bytes()
    logging.getLogger("pypdf").setLevel(logging.CRITICAL)
    try:
        reader = pypdf.PdfReader(io.BytesIO(data))
        contents = [page.get_contents() for page in reader.pages]
        return Exhibit(
            text=_squeezed("".join(page.extract_text() for page in reader.pages)),
            pages=[attachment.page_digest(b"" if c is None else c.get_data()) for c in contents],
            marked=[
                number
                for number, page in enumerate(reader.pages, 1)
                for note in page.annotations or ()
                if note.get_object()["/Subtype"] != "/Link"
                and note.get_object().get("/FT") != "/Sig"
            ],
            attached=list(reader.attachments.get(attachment.NAME, [])),
        )
    except Exception:  # pypdf fails on a damaged file in many ways
        raise refusal(Place(str(path), 1, "pdf"), "this is not a readable PDF") from None


def _mismatches(attached: Any, ours: Any, path: str, skip: tuple[str, ...]) -> Iterator[str]:
    """Keys that a later release has added are passed over."""
    if isinstance(attached, dict) and isinstance(ours, dict):
        for key in (key for key in attached if key not in skip):
            yield from _mismatches(attached[key], ours.get(key), f"{path}.{key}".lstrip("."), skip)
    elif isinstance(attached, list) and isinstance(ours, list):
        for index, pair in enumerate(zip_longest(attached, ours)):
            yield from _mismatches(*pair, f"{path}[{index}]", skip)
    elif not same(attached, ours):
        yield f"{path} is {attached!r:.60} in the attachment, but recomputes as {ours!r:.60}."


def _tables(chapter: Chapter) -> Iterator[Grid | None]:
    yield from (table.grid for _, tables in chapter.results for table in tables)
    yield chapter.uncovered
    yield from (terms for _, terms in chapter.groups)


def _unprinted(result: Result, text: str) -> Iterator[str]:
    """Each line of the result tables must stand on the pages, in order."""
    at = 0
    for chapter in chapters_of(result)[1]:
        blocks = (block for table in _tables(chapter) if table for block in table.blocks)
        for line in (line for block in blocks for line in block):
            wanted = _squeezed("".join(line.cells))
            if (found := text.find(wanted, at)) < 0:
                words = filter(None, [*(line.label or ()), *line.cells])
                yield f"The pages lack this line: {' '.join(words)}"
            else:
                at = found + len(wanted)
        # A house style may reword a pass, but it must not hide a fail.
        assessment = chapter.assessment
        if assessment.verdict == "fail" and text.find(_squeezed(assessment.headline), at) < 0:
            yield f"The pages lack the conclusion: {assessment.headline}"


def _faults(exhibit: Exhibit, attached: dict[str, Any], result: Result) -> Iterator[str]:
    digest = digest_of(attached["inputs"])
    if digest != attached["digest"] or digest[:16] not in exhibit.text:
        yield "The attached inputs do not have the digest that the pages print."
    claimed = {key: attached[key] for key in ("verdict", "assessments")}
    skip = () if attached["version"] == VERSION else _WORDING
    yield from islice(_mismatches(claimed, json.loads(result.to_json()), "", skip), _MOST_OF_A_KIND)
    for number, (now, was) in enumerate(zip_longest(exhibit.pages, attached["pages"]), 1):
        if now != was or number in exhibit.marked:
            yield f"Page {number} was added, removed or changed after the exhibit was built."
    yield from islice(_unprinted(result, exhibit.text), _MOST_OF_A_KIND)


def check(pdf: Path, spec_name: str | None = None) -> tuple[bool, list[str]]:
    """Whether the exhibit holds, and what to tell the user."""
    exhibit = _read(pdf)
    from_spec = evaluate(load_named(spec_name)) if spec_name else None
    try:
        (data,) = exhibit.attached
        attached = json.loads(data)
        if attached["format"] != 1:
            return False, [f"{pdf} is of a later format; upgrade rfreport."]
        result = evaluate(Spec.model_validate(attached["inputs"]))
        faults = list(_faults(exhibit, attached, result))
    except Exception:  # these inputs have not been through the spec's reader, so anything may fail
        return False, [f"{pdf} does not hold: it has no sound {attachment.NAME} attached."]
    if from_spec and from_spec.digest != result.digest:
        faults.append(f"It did not come from {spec_name}. From the exhibit to the spec:")
        faults += differences(result, from_spec) or ["  only order or spelling differs"]
    if faults:
        return False, [f"{pdf} does not hold.", *faults]
    return True, [
        f"{pdf} holds: its figures recompute as printed, and its pages are unchanged.",
        f"Verdict: {result.verdict}. Built by rfreport {attached['version']}, "
        f"inputs {attached['digest'][:16]}.",
        *([f"It came from {spec_name}."] if spec_name else []),
    ]

"""Drafts a spec from the inputs that are attached to an exhibit which rfreport built."""

import json
import tempfile
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

import yaml

from rfreport.api import evaluate
from rfreport.audit.corrections import UNCORRECTED_RELEASES
from rfreport.audit.diff import differences
from rfreport.audit.readback import read_exhibit
from rfreport.audit.verify import Verification, check_exhibit
from rfreport.importing.layout import clean
from rfreport.importing.radios import describe_maximum
from rfreport.importing.records import Draft, DraftTable, name_table_files
from rfreport.importing.spec_text import comment_lines
from rfreport.importing.trial import try_spec
from rfreport.importing.written_radios import WrittenRadio, write_radio
from rfreport.importing.written_values import Keys, quantity, without_gaps
from rfreport.inputs import Spec

_SIGNERS = ("prepared_by", "reviewed_by", "approved_by")
_MOST_LINES = 30  # of one kind, such as differences or open questions
_LONGEST_LINE = 600


class _Dumper(yaml.SafeDumper):
    """Writes YAML in the style of the example specs."""

    def represent_scalar(self, tag: str, value: str, style: str | None = None) -> yaml.ScalarNode:
        return super().represent_scalar(tag, value, "|" if "\n" in value else style)

    def represent_sequence(
        self, tag: str, sequence: Any, flow_style: bool | None = None
    ) -> yaml.SequenceNode:
        is_names = all(isinstance(item, str) for item in sequence)
        return super().represent_sequence(tag, sequence, flow_style=is_names)

    def increase_indent(self, flow: bool = False, indentless: bool = False) -> None:
        super().increase_indent(flow, False)


def restore_draft(data: bytes, source: str, spec_file: str) -> Draft | None:
    """Draft the spec of one of our PDFs. None if its attachment cannot be used."""
    try:
        with tempfile.TemporaryDirectory() as folder:
            pdf = Path(folder, "exhibit.pdf")
            pdf.write_bytes(data)
            (attachment,) = read_exhibit(data, source).attached
            verification = check_exhibit(pdf)
        attached = json.loads(attachment)
        if attached["format"] != 1:
            return None
        return _draft(attached, verification, source, spec_file)
    except Exception:  # these inputs have not been through the spec's reader, so anything may fail
        return None


def _draft(
    attached: dict[str, Any], verification: Verification, source: str, spec_file: str
) -> Draft:
    """Write the draft, and compare it with the exhibit."""
    spec, images = _without_images(attached["inputs"])
    filed = evaluate(spec, ())
    files = name_table_files(spec_file, [radio.name for radio in spec.evaluated])
    radios = [write_radio(radio, spec, files.get(radio.name, "")) for radio in spec.radios]
    tables = tuple(
        DraftTable(
            files[radio.name], clean(radio.name), (), written.table, describe_maximum(radio.modes)
        )
        for radio, written in zip(spec.radios, radios, strict=True)
        if written.table
    )
    body = _yaml_text({"imported_from": source} | _spec_keys(spec, radios))
    texts = {table.file: table.text for table in tables}
    changes = list(verification.report.corrected)
    if restored := try_spec(spec_file, texts | {spec_file: body}).spec:
        # The first evaluation finds any `gain: highest`; the second leaves the questions out.
        changes += differences(filed, evaluate(evaluate(restored).inputs, ()))
    notes = [
        *([] if verification.is_valid else _mismatch_notes(verification.report.faults)),
        *(f"Not restored, as it is an image: {image}." for image in _first_few(images)),
        *_first_few(list(_answer_notes(attached))),
        *_restoring_notes(attached["version"], spec, radios),
    ]
    changes = _first_few(changes)
    comments = [
        *comment_lines(f"A draft from the inputs attached to {source}. Check its figures."),
        *(line for note in notes for line in comment_lines(note, bullet="- ")),
        *(["# The exhibit's figures differ from today's:"] if changes else []),
        *(line for change in changes for line in comment_lines(change, bullet="  ")),
    ]
    text = "\n".join([*comments, body])
    problems = try_spec(spec_file, texts | {spec_file: text}).problems
    return Draft(spec_file, text, tables, tuple(map(clean, notes)), tuple(changes), tuple(problems))


def _without_images(inputs: dict[str, Any]) -> tuple[Spec, list[str]]:
    """Remove the images, of which the attachment has only digests, and name each one."""
    inputs = Spec.model_validate(inputs).model_dump()
    report = inputs["report"]
    images = [f'the figure "{figure["caption"]}"' for figure in report.pop("figures")]
    if inputs["lab"] and inputs["lab"].pop("logo"):
        images.append("the lab's logo")
    for key in _SIGNERS:
        if report[key] and report[key].pop("signature"):
            images.append(f"the signature under {key}")
    return Spec.model_validate(inputs), images


def _spec_keys(spec: Spec, radios: Sequence[WrittenRadio]) -> Keys:
    report = spec.report.model_dump(exclude_defaults=True)
    for antenna in report.get("antennas", ()):
        antenna["gain"] = quantity(antenna.get("gain"), "dBi")
    keys = {
        "product": spec.product.model_dump(),
        "rules": ", ".join(spec.rules),
        "category": "fixed" if spec.category == "fixed" else None,
        "exposure": None if spec.exposure == "general" else spec.exposure,
        "simultaneous": "none" if spec.simultaneous == () else spec.simultaneous,
        "antenna_spacing": quantity(spec.antenna_spacing_mm, "mm"),
        "radios": [radio.keys for radio in radios],
        "report": report,
        "lab": spec.lab and spec.lab.model_dump(),
    }
    return dict(without_gaps(keys))


def _yaml_text(keys: Keys) -> str:
    # By way of JSON, so that no object occurs twice and becomes an alias.
    plain = json.loads(json.dumps(keys, default=str))
    return yaml.dump(plain, Dumper=_Dumper, sort_keys=False, allow_unicode=True, width=100)


def _first_few(lines: Sequence[str]) -> list[str]:
    """Limit a list from the attachment, and make its lines safe to print. Indents are kept."""
    shown = [
        ("  " if line.startswith(" ") else "") + clean(line)[:_LONGEST_LINE]
        for line in lines[:_MOST_LINES]
    ]
    return shown + ([f"and {more} more"] if (more := len(lines[_MOST_LINES:])) else [])


def _mismatch_notes(faults: Sequence[str]) -> list[str]:
    return [
        'The exhibit fails "rfreport verify", so its attachment may not match its pages. This '
        "draft follows the attachment: compare every figure, or read the pages with --pages.",
        *_first_few(faults),
    ]


def _answer_notes(attached: dict[str, Any]) -> Iterator[str]:
    """Repeat the questions and declarations, since the tables that raised them are gone."""
    for question in attached.get("questions", ()):
        yield f"The exhibit left a question open, which may not be asked again: {question['text']}"
    for declaration in attached.get("declarations", ()):
        yield f"Not restored, as it is an answer to a question: {declaration['text']}"


def _restoring_notes(version: str, spec: Spec, radios: Sequence[WrittenRadio]) -> Iterator[str]:
    for radio in radios:
        if radio.is_flattened:
            yield f"Each antenna and position of {radio.keys['name']} has become a mode of its own."
    if any(mode.channel for mode in spec.modes):
        yield "Not restored: the channels' labels."
    if version in UNCORRECTED_RELEASES and any(mode.burst for mode in spec.modes):
        yield (
            f"rfreport {version} folded any duty factor into the time on. If a mode has one, "
            'write it apart, like "20 % x 7 min / 14 min": the result may be higher.'
        )
    report = spec.report
    if report.number or report.date or any(getattr(report, key) for key in _SIGNERS):
        yield "The report's number, dates and signers are the old exhibit's. Bring them up to date."

"""What the user decides on the page, written into the spec: answers, tables, sheets and roles."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from rfreport.common.nodes import Map
from rfreport.workbench.confined import ConfinedFiles, Refusal, create
from rfreport.workbench.encoding import Unencodable
from rfreport.workbench.naming import stem_for, unused
from rfreport.workbench.outline import WrittenRadio, radios_of
from rfreport.workbench.product_status import Standing
from rfreport.workbench.saving import Texts
from rfreport.workbench.yaml_edits import Steps, put

TABLE_SUFFIXES = (".xlsx", ".xlsm", ".csv", ".tsv", ".txt")


def _write(texts: Texts, path: Path, steps: Steps, value: Any, **how: Any) -> None:
    try:
        texts.change(path, lambda text: put(text, steps, value, **how))
    except Unencodable:
        texts.change(path, lambda text: put(text, steps, value, escaped=True, **how))


def answer(texts: Texts, standing: Standing, question: str, reason: str) -> None:
    """In the product's own spec, since an include may serve other products too."""
    if question not in (note.id for note in standing.of_kind("question")):
        raise Refusal("This question is no longer open: what it asked about has changed.")
    if not (reason := " ".join(reason.split())):
        raise Refusal("Give the reason why the input is right as it stands.")
    if not reason.isprintable():
        raise Refusal("The reason holds a character that is not text. Type it again.")
    _write(texts, Path(standing.product.spec), ["confirmed", question], reason)


def _radio(texts: Texts, spec: Path, name: str) -> WrittenRadio:
    found = [each for each in radios_of(spec, ConfinedFiles(texts.root)) if each.name == name]
    if len(found) != 1:
        raise Refusal(f"The spec must have exactly one radio named {name}. Mend it first.")
    return found[0]


def _set_table_key(texts: Texts, radio: WrittenRadio, keys: Sequence[str], value: Any) -> None:
    steps: Steps = ["radios", radio.number, "modes_from"]
    if not radio.table:
        raise Refusal(f"{radio.name} no longer has a table.")
    if isinstance(radio.node["modes_from"], Map):
        steps = [*steps, *keys]
    else:
        for key in reversed(keys):
            value = {key: value}
        value = {"file": radio.table_key("file"), **value}
    _write(texts, radio.file, steps, value, shared=True)


def set_role(texts: Texts, spec: Path, radio: str, column: str, role: str) -> None:
    if not role:
        raise Refusal("Choose what this column holds.")
    _set_table_key(texts, _radio(texts, spec, radio), ["columns", column], role)


def set_sheets(texts: Texts, spec: Path, radio: str, sheets: list[str]) -> None:
    if not sheets:
        raise Refusal("Tick at least one sheet.")
    _set_table_key(
        texts, _radio(texts, spec, radio), ["sheet"], sheets if sheets[1:] else sheets[0]
    )


def set_table(texts: Texts, spec: Path, name: str, data: bytes, file_name: str) -> None:
    """A new file beside the spec. What was said of an earlier table is not carried over to it."""
    suffix = Path(file_name).suffix.lower() if file_name else ".tsv"
    if suffix not in TABLE_SUFFIXES:
        raise Refusal("This is not an xlsx, CSV or TSV file. In Excel, save it as xlsx.")
    if not data.strip():
        raise Refusal("This file is empty." if file_name else "Paste the table into the box first.")
    radio = _radio(texts, spec, name)
    stem = stem_for(Path(file_name).stem if file_name else f"{radio.file.stem} {name}", "powers")
    path = unused(radio.file.parent, stem, suffix)
    create(texts.root, path, data)
    try:
        steps: Steps = ["radios", radio.number, "modes_from"]
        _write(texts, radio.file, steps, path.name, instead_of=radio.power_key)
    except (Refusal, OSError):
        path.unlink()
        raise

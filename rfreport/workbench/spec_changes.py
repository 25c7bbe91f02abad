"""Writes the user's choices into the spec: answers, power tables, sheets and column roles."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from rfreport.common.nodes import Map
from rfreport.workbench.confined_files import ConfinedFileReader, RequestRefused, create
from rfreport.workbench.encoding import UnencodableText
from rfreport.workbench.file_names import safe_stem, unused_path
from rfreport.workbench.product_status import ProductStatus
from rfreport.workbench.saving import TextFiles
from rfreport.workbench.spec_outline import RadioOutline, radios_of
from rfreport.workbench.yaml_edits import KeyPath, set_value

TABLE_SUFFIXES = (".xlsx", ".xlsm", ".csv", ".tsv", ".txt")


def _write_value(
    texts: TextFiles, path: Path, key_path: KeyPath, value: Any, **options: Any
) -> None:
    """Set one value in a YAML file, with escapes if the file's encoding cannot hold it."""
    try:
        texts.change(path, lambda text: set_value(text, key_path, value, **options))
    except UnencodableText:
        texts.change(path, lambda text: set_value(text, key_path, value, escaped=True, **options))


def answer_question(texts: TextFiles, status: ProductStatus, question: str, reason: str) -> None:
    """Write an answer into the product's own spec, since an include may serve other products."""
    if question not in (note.id for note in status.of_kind("question")):
        raise RequestRefused("This question is no longer open: what it asked about has changed.")
    if not (reason := " ".join(reason.split())):
        raise RequestRefused("Give the reason why the input is right as it stands.")
    if not reason.isprintable():
        raise RequestRefused("The reason holds a character that is not text. Type it again.")
    _write_value(texts, Path(status.product.spec), ["confirmed", question], reason)


def _find_radio(texts: TextFiles, spec: Path, name: str) -> RadioOutline:
    found = [
        radio for radio in radios_of(spec, ConfinedFileReader(texts.root)) if radio.name == name
    ]
    if len(found) != 1:
        raise RequestRefused(f"The spec must have exactly one radio named {name}. Fix it first.")
    return found[0]


def _set_table_key(texts: TextFiles, radio: RadioOutline, keys: Sequence[str], value: Any) -> None:
    """Set a key under a radio's `modes_from`. A bare file name there becomes a mapping."""
    key_path: KeyPath = ["radios", radio.number, "modes_from"]
    if not radio.table:
        raise RequestRefused(f"{radio.name} no longer has a table.")
    if isinstance(radio.node["modes_from"], Map):
        key_path = [*key_path, *keys]
    else:
        for key in reversed(keys):
            value = {key: value}
        value = {"file": radio.table_key("file"), **value}
    _write_value(texts, radio.file, key_path, value, shared=True)


def set_role(texts: TextFiles, spec: Path, radio: str, column: str, role: str) -> None:
    """Say what a column of a radio's power table holds."""
    if not role:
        raise RequestRefused("Choose what this column holds.")
    _set_table_key(texts, _find_radio(texts, spec, radio), ["columns", column], role)


def set_sheets(texts: TextFiles, spec: Path, radio: str, sheets: list[str]) -> None:
    """Say which sheets of a workbook belong to a radio."""
    if not sheets:
        raise RequestRefused("Tick at least one sheet.")
    value = sheets if len(sheets) > 1 else sheets[0]
    _set_table_key(texts, _find_radio(texts, spec, radio), ["sheet"], value)


def set_table(texts: TextFiles, spec: Path, name: str, data: bytes, file_name: str) -> None:
    """Save a power table beside the spec, and point the radio at it.

    The sheets and column roles of an earlier table are not carried over.
    """
    suffix = Path(file_name).suffix.lower() if file_name else ".tsv"
    if suffix not in TABLE_SUFFIXES:
        raise RequestRefused("This is not an xlsx, CSV or TSV file. In Excel, save it as xlsx.")
    if not data.strip():
        raise RequestRefused(
            "This file is empty." if file_name else "Paste the table into the box first."
        )
    radio = _find_radio(texts, spec, name)
    stem = safe_stem(Path(file_name).stem if file_name else f"{radio.file.stem} {name}", "powers")
    path = unused_path(radio.file.parent, stem, suffix)
    create(texts.root, path, data)
    try:
        key_path: KeyPath = ["radios", radio.number, "modes_from"]
        _write_value(texts, radio.file, key_path, path.name, instead_of=radio.power_key)
    except (RequestRefused, OSError):
        path.unlink()
        raise

"""Writes the user's choices into the spec: options, answers, tables, sheets and column roles.

They all go into the product's own file, since a file that it extends may serve other products.
"""

from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any, TypeVar

from rfreport.common import limits
from rfreport.errors import Place
from rfreport.page import images
from rfreport.workbench.confined_files import ConfinedFileReader, RequestRefused, create
from rfreport.workbench.encoding import UnencodableText
from rfreport.workbench.file_names import safe_stem, unused_path
from rfreport.workbench.form_edits import SpecWriter, one_line
from rfreport.workbench.form_fields import KeyPath, field_at, parse_path
from rfreport.workbench.product_status import PageNote, ProductStatus
from rfreport.workbench.saving import TextFiles
from rfreport.workbench.spec_outline import RadioOutline, radios_of

TABLE_SUFFIXES = (".xlsx", ".xlsm", ".csv", ".tsv", ".txt")
_IMAGE_SUFFIXES = {"image/png": ".png", "image/jpeg": ".jpg", "image/svg+xml": ".svg"}
_Value = TypeVar("_Value")


def _change(texts: TextFiles, spec: Path, write: Callable[[SpecWriter], _Value]) -> _Value:
    """Change a spec's file, with escapes if its encoding cannot hold the new text.

    `write` may run several times. What it returned last is returned.
    """
    returned = []

    def edited(text: str, escaped: bool) -> str:
        writer = SpecWriter(texts.root, spec, text, escaped)
        returned.append(write(writer))
        return writer.text

    try:
        texts.change(spec, lambda text: edited(text, escaped=False))
    except UnencodableText:
        texts.change(spec, lambda text: edited(text, escaped=True))
    return returned[-1]


def _open_question(status: ProductStatus, question: str) -> PageNote:
    for note in status.of_kind("question"):
        if note.id == question:
            return note
    raise RequestRefused("This question is no longer open: what it asked about has changed.")


def answer_question(texts: TextFiles, status: ProductStatus, question: str, reason: str) -> None:
    """Make a question's declaration, by writing its reason under `confirmed`."""
    _open_question(status, question)
    if not (reason := one_line(reason)):
        raise RequestRefused("Give the reason why the input is right as it stands.")
    if not reason.isprintable():
        raise RequestRefused("The reason holds a character that is not text. Type it again.")
    spec = Path(status.product.spec)
    _change(texts, spec, lambda writer: writer.set(["confirmed", question], reason))


def _write_option_value(
    writer: SpecWriter, key_path: list[str | int], value: Any, replaces: bool
) -> None:
    """Write an option's value. A mapping is written key by key, which keeps its comments."""
    field, written = field_at(key_path), writer.written(key_path)
    if isinstance(value, Mapping):
        for key, inner in value.items():
            _write_option_value(writer, [*key_path, key], inner, replaces)
        for key in written.children(field).keys() - value.keys() if replaces else ():
            writer.remove([*key_path, key])
    elif field and field.control == "file" and written.node:
        return  # the option only repeats it, and names it from the folder of a base
    elif (new := list(value) if isinstance(value, tuple) else value) != written.node:
        writer.set(key_path, new)


def choose_option(
    texts: TextFiles, status: ProductStatus, question: str, label: str, figure: str
) -> KeyPath | None:
    """Make an option's edit. If it leaves something to fill in, return the path of that field."""
    options = _open_question(status, question).options
    edit = next((option.set for option in options if option.label == label), None)
    if not edit or edit.action == "table":
        raise RequestRefused("This question no longer has that option.")
    spec, key_path = Path(status.product.spec), parse_path(edit.key)
    if edit.action == "append":
        field = field_at(key_path)
        if not field or field.control != "list":
            return key_path  # all its values are typed in one field
        return [*key_path, _change(texts, spec, lambda writer: writer.add(key_path))]
    if not (value := edit.value or figure.strip()):
        return key_path
    replaces = edit.action == "replace"
    _change(texts, spec, lambda writer: _write_option_value(writer, key_path, value, replaces))
    return None


def _find_radio(texts: TextFiles, spec: Path, name: str) -> RadioOutline:
    found = [
        radio for radio in radios_of(spec, ConfinedFileReader(texts.root)) if radio.name == name
    ]
    if len(found) != 1:
        raise RequestRefused(f"The spec must have exactly one radio named {name}. Fix it first.")
    return found[0]


def _set_table_key(
    texts: TextFiles, spec: Path, name: str, keys: Sequence[str], value: Any
) -> None:
    """Set a key under a radio's `modes_from`."""
    radio = _find_radio(texts, spec, name)
    if not radio.table:
        raise RequestRefused(f"{radio.name} no longer has a table.")
    key_path: list[str | int] = ["radios", radio.number, "modes_from", *keys]
    _change(texts, spec, lambda writer: writer.set(key_path, value, shared=True))


def set_role(texts: TextFiles, spec: Path, radio: str, column: str, role: str) -> None:
    """Say what a column of a radio's power table holds."""
    if not role:
        raise RequestRefused("Choose what this column holds.")
    _set_table_key(texts, spec, radio, ["columns", column], role)


def set_sheets(texts: TextFiles, spec: Path, radio: str, sheets: list[str]) -> None:
    """Say which sheets of a workbook belong to a radio."""
    if not sheets:
        raise RequestRefused("Tick at least one sheet.")
    _set_table_key(texts, spec, radio, ["sheet"], sheets if len(sheets) > 1 else sheets[0])


def _save_with(
    texts: TextFiles, spec: Path, path: Path, data: bytes, write: Callable[[SpecWriter], object]
) -> None:
    """Create a file and change the spec to name it; or do neither."""
    create(texts.root, path, data)
    try:
        _change(texts, spec, write)
    except (RequestRefused, OSError):
        path.unlink()
        raise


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
    stem = safe_stem(Path(file_name).stem if file_name else f"{spec.stem} {name}", "powers")
    path = unused_path(spec.parent, stem, suffix)
    key_path: list[str | int] = ["radios", radio.number, "modes_from"]

    def write(writer: SpecWriter) -> None:
        writer.set(key_path, path.name, instead_of=radio.power_key)

    _save_with(texts, spec, path, data, write)


def copy_table(texts: TextFiles, spec: Path, table: Path) -> Path:
    """Give a product its own copy of a power table, with the same sheets and column roles."""
    files = ConfinedFileReader(texts.root)
    radios = [radio for radio in radios_of(spec, files) if radio.table == table]
    if not radios:
        raise RequestRefused("This product no longer uses that table.")
    data = files.read(table, Place(str(table)))
    path = unused_path(spec.parent, safe_stem(f"{spec.stem} {table.stem}", "powers"), table.suffix)

    def write(writer: SpecWriter) -> None:
        writer.take_over(["radios"])
        for radio in radios:
            writer.set(["radios", radio.number, "modes_from", "file"], path.name, shared=True)

    _save_with(texts, spec, path, data, write)
    return path


def save_image(root: Path, folder: Path, data: bytes, file_name: str) -> str:
    """Check an uploaded image and save it in `folder`. Return its new name."""
    try:
        suffix = _IMAGE_SUFFIXES[images.media_type(data, _check_pixels, _check_elements)]
    except ValueError as error:
        raise RequestRefused(f"{file_name} {error}.") from None
    path = unused_path(folder, safe_stem(Path(file_name).stem, "image"), suffix)
    create(root, path, data)
    return path.name


def _check_pixels(count: int) -> None:
    if count > limits.IMAGE_PIXELS:
        raise RequestRefused(
            f"This image is too large: the limit is {limits.IMAGE_PIXELS:,} pixels."
        )


def _check_elements(count: int) -> None:
    if count > limits.SVG_TAGS:
        raise RequestRefused(f"This image is too large: the limit is {limits.SVG_TAGS:,} elements.")

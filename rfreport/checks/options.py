"""Builds the options of a question, and the lines that a user pastes to choose one."""

from collections.abc import Iterator, Sequence
from typing import Any

from rfreport.common.yaml_text import inline
from rfreport.errors import Place
from rfreport.inputs import Mode, Radio, Spec
from rfreport.result import Option, SpecEdit

Value = str | tuple[str, ...] | dict[str, Any] | None


def replace_key(label: str, place: Place, value: Value = None, hint: str = "") -> Option:
    """Offer a new value for the key at `place`. With no value, `hint` says what to write."""
    edit = SpecEdit(
        key=place.field, value=value, hint=hint, action="replace", file=place.file, line=place.line
    )
    return Option(label=label, set=edit)


def add_key(label: str, parent: Place, key: str, value: Value = None, hint: str = "") -> Option:
    """Offer a new key in the mapping at `parent`."""
    path = f"{parent.field}.{key}".removeprefix("spec.")
    edit = SpecEdit(
        key=path, value=value, hint=hint, action="add", file=parent.file, line=parent.line
    )
    return Option(label=label, set=edit)


def add_item(label: str, place: Place, hint: str) -> Option:
    """Offer one more item for the list at `place`, such as a mode."""
    edit = SpecEdit(
        key=place.field, value=None, hint=hint, action="append", file=place.file, line=place.line
    )
    return Option(label=label, set=edit)


def edit_table(label: str, place: Place) -> Option:
    """Offer to change a power table itself, at a cell or a row."""
    edit = SpecEdit(key=place.field, value=None, action="table", file=place.file, line=place.line)
    return Option(label=label, set=edit)


def set_at_top(label: str, spec: Spec, key: str, value: Value = None, hint: str = "") -> Option:
    """Offer a top-level key in the product's own file, which outranks any file that it extends."""
    own_file = spec.origin.place
    if key in spec.origin.keys and spec.origin.of(key).file == own_file.file:
        return replace_key(label, spec.origin.of(key), value, hint)
    return add_key(label, own_file, key, value, hint)


def set_on_radio(label: str, radio: Radio, key: str, value: Value = None, hint: str = "") -> Option:
    """Offer a key on a radio, whether it has that key already or not."""
    if key in radio.origin.keys:
        return replace_key(label, radio.origin.of(key), value, hint)
    return add_key(label, radio.origin.place, key, value, hint)


def has_table(radio: Radio) -> bool:
    return "modes_from" in radio.origin.keys


def set_for_mode(
    label: str, radio: Radio, mode: Mode, key: str, value: Value = None, hint: str = ""
) -> Option:
    """Offer a key at the place from which this mode takes it, or else as near to it as can be."""
    place = mode.origin.of(key)
    given_on = mode.origin.given_on.get(key, "mode" if key in mode.origin.keys else None)
    if given_on == "mode" and has_table(radio):
        return edit_table(label, place)
    if given_on in ("mode", "antenna", "position"):
        return replace_key(label, place, value, hint)
    if has_table(radio):
        return set_on_radio(label, radio, key, value, hint)
    return add_key(label, mode.origin.place, key, value, hint)


def set_for_modes(
    label: str, radio: Radio, modes: Sequence[Mode], key: str, value: Value = None, hint: str = ""
) -> Option:
    """Offer a key on the radio, unless a nearer one would override it: then offer that one."""
    for mode in modes:
        if mode.origin.given_on.get(key) in ("mode", "antenna", "position"):
            return set_for_mode(label, radio, mode, key, value, hint)
    return set_on_radio(label, radio, key, value, hint)


def frequencies_place(radio: Radio, mode: Mode) -> Place:
    """Find where a mode takes its frequencies from: its own key, or its radio's band."""
    return mode.origin.keys.get("frequencies") or radio.origin.of("band")


def set_frequencies(label: str, radio: Radio, mode: Mode, value: str | None = None) -> Option:
    """Offer other frequencies at the place from which a mode takes them."""
    if "frequencies" in mode.origin.keys:
        hint = "" if value else "<frequency> MHz"
        return set_for_mode(label, radio, mode, "frequencies", value, hint)
    return set_on_radio(label, radio, "band", value, "" if value else "<low>-<high> MHz")


def add_mode(label: str, radio: Radio, frequencies: str) -> Option:
    """Offer one more mode, in the radio's list or in its table."""
    if has_table(radio):
        return edit_table(label, radio.modes[-1].origin.place)
    hint = f"{{name: <name>, frequencies: {frequencies}, power: <its maximum power>}}"
    return add_item(label, radio.origin.of("modes"), hint)


def _edit_lines(edit: SpecEdit) -> Iterator[str]:
    where = f"In {edit.file}"
    if edit.action == "table":
        yield f"{where}, edit the table at line {edit.line}."
        return
    parent, _, name = edit.key.rpartition(".")
    value = edit.hint if edit.value is None else inline(edit.value)
    if edit.action == "append":
        yield f"{where}, add to the list at line {edit.line}:"
        yield f"  - {value}"
        return
    if edit.action == "replace" and isinstance(edit.value, dict):
        yield f"{where}, replace all of {name}, at line {edit.line}, with:"
    elif edit.action == "replace":
        yield f"{where}, replace the key at line {edit.line} with:"
    elif parent:
        yield f"{where}, add to {parent}, which starts at line {edit.line}:"
    else:
        yield f"{where}, add at the top level:"
    yield f"  {name}: {value}"


def lines_to_paste(question_id: str, options: Sequence[Option]) -> str:
    """List a question's options, each with what to write in order to choose it."""
    lines = []
    for number, option in enumerate(options, 1):
        lines.append(f"  {number}. {option.label}.")
        if option.set:
            lines += [f"     {line}" for line in _edit_lines(option.set)]
        else:
            lines.append(f'     You declare: "{option.declaration}" Add at the end of the spec:')
            # Not indented, so that they can be pasted as they are.
            lines += ["confirmed:", f"  {question_id}: Your reason."]
    return "\n".join(lines)

"""Turns a change in the form into a change of one spec file's text. Its bases are never changed."""

from pathlib import Path
from typing import Any, Literal

from pydantic import BaseModel, Field

from rfreport.common.nodes import Seq, Text
from rfreport.errors import InputError
from rfreport.workbench import yaml_edits
from rfreport.workbench.confined_files import RequestRefused
from rfreport.workbench.form_fields import KeyPath, field_at
from rfreport.workbench.spec_outline import radio_names_in
from rfreport.workbench.written_keys import Written, copy_for, read_written


class FormEdit(BaseModel):
    """One change in the form. Setting an empty value clears the key."""

    action: Literal["set", "add", "remove"] = "set"
    path: list[str | int] = Field(min_length=1, max_length=20)
    value: str | list[str] | list[list[str]] = ""


class SpecWriter:
    """Changes `text`, the text of the file at `path`. With `escaped`, it writes only ASCII."""

    def __init__(self, root: Path, path: Path, text: str, escaped: bool = False) -> None:
        self.root, self.path, self.text, self.escaped = root, path, text, escaped

    def written(self, key_path: KeyPath) -> Written:
        try:
            return read_written(self.root, self.path, self.text).at(key_path)
        except InputError:
            raise RequestRefused("Fix the errors in the spec first.") from None

    def _write(self, key_path: KeyPath, value: Any, **options: Any) -> None:
        self.text = yaml_edits.set_value(
            self.text, key_path, value, escaped=self.escaped, **options
        )

    def take_over(self, key_path: KeyPath, shared: bool = False) -> None:
        """Make it possible to write under this key without losing what stands there.

        A list does not merge with its base's, so an inherited one is copied into this file.
        A shorthand, such as `product: Tag`, is written out.
        """
        for depth in range(1, len(key_path) + 1):
            above = key_path[:depth]
            written, field = self.written(above), field_at(above)
            node = written.node
            shorthand = field.section.shorthand if field and field.section else None
            if isinstance(node, Seq) and written.own is None:
                self._write(above, copy_for(self.path.parent, node, above))
                if list(above) == ["radios"]:
                    self._take_over_simultaneous()
            elif isinstance(node, Text) and node and shorthand:
                value = written.own or copy_for(self.path.parent, node, above)
                self._write(above, {shorthand: value}, shared=shared)

    def _take_over_simultaneous(self) -> None:
        """Copy which radios transmit together, since the base's answer follows its own radios."""
        written = self.written(["simultaneous"])
        if written.own is None and written.inherited is not None:
            copy = copy_for(self.path.parent, written.inherited, ["simultaneous"])
            self._write(["simultaneous"], copy)

    def forget_that_radios_take_turns(self) -> None:
        """Take back `simultaneous: none`, so that the next radio counts until the user chooses."""
        written = self.written(["simultaneous"])
        if words_in(written.node) != ["none"]:
            return
        if written.inherited is None:
            self.remove(["simultaneous"])
        else:
            self.set(["simultaneous"], "all")  # without the key, the base's would come back

    def set(
        self, key_path: KeyPath, value: Any, shared: bool = False, instead_of: str | None = None
    ) -> None:
        """Write a value. The options are those of `yaml_edits.set_value`."""
        if isinstance(self.written(key_path[:-1]).own, Text) and self._is_shorthand(key_path):
            key_path = key_path[:-1]
        self.take_over(key_path[:-1], shared)
        parent = self.written(key_path[:-1]).node
        if isinstance(parent, Text) and parent:
            raise RequestRefused(f"Clear “{parent}” first: it stands for all of these.")
        self._write(key_path, value, shared=shared, instead_of=instead_of)

    def _is_shorthand(self, key_path: KeyPath) -> bool:
        """Whether the key's parent is written as this key's value alone."""
        parent = field_at(key_path[:-1])
        is_filled = bool(self.written(key_path[:-1]).own)
        return bool(
            is_filled and parent and parent.section and parent.section.shorthand == key_path[-1]
        )

    def add(self, key_path: KeyPath) -> int:
        """Add a blank item to a list, and return its index."""
        field = field_at(key_path)
        if not (field and field.section and field.control == "list"):
            raise RequestRefused("This is not a list.")
        item = {field.section.required[0]: ""}
        self.take_over(key_path)
        items = self.written(key_path).own
        if isinstance(items, Seq) and items:
            self.text = yaml_edits.append_item(self.text, key_path, item, self.escaped)
            return len(items)
        if items:
            raise RequestRefused("This is not written as a list. Remove it first.")
        self._write(key_path, [item])
        return 0

    def remove(self, key_path: KeyPath) -> None:
        """Remove a key or an item, and any mapping or list that this leaves empty."""
        if self.written(key_path).own is None:
            return
        self.take_over(key_path[:-1])
        above = key_path[:-1]
        parent = self.written(above)
        field = field_at(above)
        if not above or len(parent.own or ()) > 1:
            self.text = yaml_edits.remove(self.text, key_path, self.escaped)
        elif isinstance(key_path[-1], int) and parent.inherited is not None:
            self._write(above, [])  # without the key, the base's list would come back
        elif isinstance(above[-1], int) and field and field.section:
            self._write(above, {field.section.required[0]: ""})
        else:
            self.remove(above)

    def radio_names(self) -> list[str]:
        return radio_names_in(self.written(["radios"]).node)

    def replace_mentions(self, old: str, new: str | None) -> None:
        """Follow a radio's new name wherever the spec mentions it. With None, drop the mentions."""

        def replaced(names: list[str]) -> list[str]:
            return [name for name in (new if name == old else name for name in names) if name]

        groups = combinations_in(self.written(["simultaneous"]).node)
        if any(old in group for group in groups):
            kept = [group for group in map(replaced, groups) if new or len(group) > 1]
            self.set(["simultaneous"], kept or "none")
        for index in self.written(["report", "antennas"]).children():
            key_path = ["report", "antennas", index, "radios"]
            if old in (names := texts_in(self.written(key_path).node)):
                if kept_names := replaced(names):
                    self.set(key_path, kept_names)
                else:
                    self.remove(key_path)


def one_line(text: str) -> str:
    return " ".join(text.split())


def texts_in(node: object) -> list[str]:
    """List the texts of a key that takes one or several."""
    items = node if isinstance(node, list) else [node]
    return [one_line(item) for item in items if isinstance(item, str) and item.strip()]


def words_in(node: object) -> list[str]:
    """List the words of a key such as `rules`, which commas may separate too."""
    return [word.strip().lower() for text in texts_in(node) for word in text.split(",")]


def combinations_in(node: object) -> list[list[str]]:
    """Read the lists under `simultaneous`. A flat list of names is one combination."""
    if not isinstance(node, list) or not node:
        return []
    is_flat = all(isinstance(item, str) for item in node)
    return [texts_in(group) for group in ([node] if is_flat else node)]


def _value_to_write(edit: FormEdit, old: object) -> Any:
    field, value = field_at(edit.path), edit.value
    control = field.control if field else "text"
    if control == "names" and isinstance(value, str):
        names = texts_in(value.split("\n"))
    elif control == "ticks":
        # The order stays, since the first rule set leads the exhibit.
        ticked = texts_in(value)
        names = list(dict.fromkeys([*(word for word in words_in(old) if word in ticked), *ticked]))
    else:
        return value.strip() if isinstance(value, str) else [group for group in value if group]
    return names if names[1:] else "".join(names)


def _is_required(key_path: KeyPath) -> bool:
    parent = field_at(key_path[:-1])
    return bool(parent and parent.section and key_path[-1] in parent.section.required)


def _set_or_clear(writer: SpecWriter, edit: FormEdit) -> None:
    written = writer.written(edit.path)
    value = _value_to_write(edit, written.node)
    if value == written.own:
        return
    if value != "":
        writer.set(edit.path, value)
    elif _is_required(edit.path) and written.own is not None and written.inherited is None:
        # Otherwise a dish whose diameter is cleared would quietly stop being a dish.
        writer.set(edit.path, "")
    else:
        writer.remove(edit.path)


def _add_radio(writer: SpecWriter) -> None:
    # The form hides the choice for a single radio, so it cannot be meant for the new one.
    if len(writer.radio_names()) < 2:
        writer.forget_that_radios_take_turns()
    writer.add(["radios"])


def _name_at(writer: SpecWriter, index: int) -> str:
    return dict(enumerate(writer.radio_names())).get(index, "")


def _remove_radio(writer: SpecWriter, index: int) -> None:
    """Remove a radio, and its mentions unless another radio has the same name."""
    name = _name_at(writer, index)
    writer.remove(["radios", index])
    remaining = writer.radio_names()
    if name and name not in remaining:
        writer.replace_mentions(name, None)
    if len(remaining) < 2:
        writer.forget_that_radios_take_turns()


def _rename_radio(writer: SpecWriter, index: int, edit: FormEdit) -> None:
    """Rename a radio, and its mentions unless another radio has the old name."""
    old = _name_at(writer, index)
    _set_or_clear(writer, edit)
    new = _name_at(writer, index)
    if old and new and old not in writer.radio_names():
        writer.replace_mentions(old, new)


def apply_edit(root: Path, path: Path, text: str, edit: FormEdit) -> str:
    """Give `text`, which is that of the file at `path`, with one change from the form."""
    writer = SpecWriter(root, path, text)
    match edit.action, edit.path:
        case "add", ["radios"]:
            _add_radio(writer)
        case "remove", ["radios", int(index)]:
            _remove_radio(writer, index)
        case "set", ["radios", int(index), "name"]:
            _rename_radio(writer, index, edit)
        case "add", _:
            writer.add(edit.path)
        case "remove", _:
            writer.remove(edit.path)
        case _:
            _set_or_clear(writer, edit)
    return writer.text

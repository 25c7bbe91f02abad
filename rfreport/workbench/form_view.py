"""Lays out the form of one spec file: which fields show, with their values, sources and errors.

Only what shows is built. A field shows if it is usual, has a value or an error, or was asked for.
"""

import dataclasses
import re
from collections import defaultdict
from collections.abc import Container, Iterable, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

from rfreport.common.nodes import Map, Node, Seq, Text
from rfreport.quantities import powers
from rfreport.spec.model import WrittenSpec
from rfreport.spec.precedence import INHERITED_SETTINGS
from rfreport.spec.section import Section
from rfreport.workbench.confined_files import page_path
from rfreport.workbench.form_edits import combinations_in, one_line, texts_in, words_in
from rfreport.workbench.form_fields import FormField, KeyPath, fields_of, parse_path, path_name
from rfreport.workbench.product_status import PageNote
from rfreport.workbench.written_keys import Written

ITEMS_AT_ONCE = 10
_BLOCKS = ("section", "list", "mapping", "combinations")
# These findings' own messages say what to type in the YAML.
_FORM_MESSAGES = {
    "simultaneous-assumed": "All radios are taken to transmit together. Choose which of them can.",
    "answer-unused": (
        "This reason answers no question. Either the figures in question have changed, or rfreport "
        "no longer asks it. Clear the reason."
    ),
}
_FLAGS = {"true": "yes", "false": "no"}


@dataclasses.dataclass
class Entry:
    """One key in the form, or one item of a list."""

    field: FormField
    path: KeyPath
    written: Written
    errors: list[str]
    value: Any = ""  # as its control holds it
    inherited: str = ""  # the value that counts while the control is empty
    source: str = ""  # where that, or an inherited list, comes from
    source_file: str = ""
    remark: str = ""
    is_unreadable: bool = False  # its control cannot hold what is written
    entries: list["Entry"] = dataclasses.field(default_factory=list)  # its fields, or its items
    offers: list["Entry"] = dataclasses.field(default_factory=list)  # buttons that add or show them
    hidden: int = 0  # how many more fields or items there are
    is_expanded: bool = False

    @property
    def name(self) -> str:
        return path_name(self.path)

    @property
    def is_block(self) -> bool:
        return self.field.control in _BLOCKS

    def text_of(self, key: str) -> str:
        return display_text(self.written.children(self.field).get(key, Written()).node)


def display_text(node: Node | None, separator: str = ", ") -> str:
    """Write a value as it was typed. YAML splits [433,92 MHz] at its comma, so join that again."""
    if isinstance(node, Map):
        return separator.join(f"{key}: {display_text(value)}" for key, value in node.items())
    if not isinstance(node, Seq):
        return (node or "").strip()
    parts = [
        ("," if separator == ", " and getattr(item, "glued", False) else separator)
        + display_text(item)
        for item in node
    ]
    return "".join(parts).removeprefix(separator)


def _control_value(form_field: FormField, node: Node | None) -> Any:
    if form_field.control == "ticks":
        return words_in(node)
    if form_field.control == "select":
        word = re.sub(r"[\s_/–-]+", "-", display_text(node).lower())
        word = _FLAGS.get(word, word)
        return word if word in form_field.choices else display_text(node)
    return display_text(node, "\n" if form_field.control in ("lines", "names") else ", ")


def _fits(form_field: FormField, node: Node | None) -> bool:
    """Whether the field's control can hold a value of this shape."""
    control = form_field.control
    if isinstance(node, Map):
        return control in ("section", "mapping", "by-position")
    if isinstance(node, Seq):
        inner = {"list": Map, "combinations": (Text, Seq)}.get(control, Text)
        takes_list = control in ("quantities", "lines", "names", "ticks", "list", "combinations")
        return takes_list and all(isinstance(item, inner) for item in node)  # type: ignore[arg-type]
    if control == "section" and form_field.section and form_field.section.shorthand:
        return True
    return not node or control not in ("section", "list", "mapping")


def _has_own_tolerance(mode: Node | None) -> bool:
    """Whether a mode's power is written with a ±, or as a range."""
    for key in ("power", "eirp", "erp", "field_strength"):
        if isinstance(mode, Map) and key in mode:
            with suppress(ValueError):
                read = powers.field_strength if key == "field_strength" else powers.power
                return read(display_text(mode[key])).tolerance_db is not None
    return False


def form_name(note: PageNote) -> str:
    """Name the field at which a note shows.

    A setting that a mode lacks is asked for where it is usually written: the separation at the
    top, and the gain on the radio.
    """
    key_path = parse_path(note.place.field)
    if note.code == "simultaneous-assumed" or key_path[:1] == ["simultaneous"]:
        return "simultaneous"
    if note.is_blank and key_path[:1] == ["radios"] and key_path[2:3] in (["modes"], key_path[-1:]):
        if key_path[-1] == "separation":
            return "separation"
        if key_path[-1] == "gain":
            return path_name([*key_path[:2], "gain"])
    return note.place.field


def form_message(note: PageNote) -> str:
    """Word a note for someone who works in the form."""
    return _FORM_MESSAGES.get(note.code, note.message)


class FormBuilder:
    """Builds the entries of a form.

    `shown` holds the names of the fields that the user asked for. "NAME+" asks for all the fields
    of a section, and "NAME#30" for a list's items from the 30th.
    """

    def __init__(self, root: Path, notes: Iterable[PageNote], shown: Iterable[str]) -> None:
        self.root, self.shown = root, list(shown)
        self.errors: dict[str, dict[str, None]] = defaultdict(dict)
        for note in notes:
            key_path = parse_path(form_name(note))
            # An error in one of a field's several values shows at the field.
            while key_path[1:] and isinstance(key_path[-1], int) and not note.is_about_item:
                key_path.pop()
            message = "Fill this in." if note.is_blank else note.message
            self.errors[path_name(key_path)][message[:1].upper() + message[1:]] = None
        # These fields, and everything that holds them, must show.
        self.wanted = {
            path_name(key_path[:depth])
            for key_path in map(parse_path, [*self.errors, *self.shown])
            for depth in range(1, len(key_path) + 1)
        }

    def form(self, written: Written) -> Entry:
        top = Entry(FormField("", "", "", "section", {}, WrittenSpec, ""), (), written, [])
        self._fill_section(top, WrittenSpec, [])
        return top

    def _new(self, form_field: FormField, key_path: KeyPath, written: Written) -> Entry:
        entry = Entry(form_field, key_path, written, list(self.errors.get(path_name(key_path), ())))
        if written.own is None and written.inherited is not None:
            entry.source_file = page_path(self.root, written.inherited.place.file)
            entry.source = entry.source_file.rpartition("/")[2]
        return entry

    def _fill_section(self, entry: Entry, section: type[Section], owners: list[Entry]) -> None:
        fields, children = fields_of(section), entry.written.children(entry.field)
        entry.is_expanded = f"{entry.name}+" in self.shown
        chosen = children.keys() & section.one_of
        usual = _usual_keys(section, children)
        for key, form_field in fields.items():
            child = self._new(form_field, [*entry.path, key], children.get(key, Written()))
            is_asked = key in children or child.name in self.wanted
            is_usual = key in usual or entry.is_expanded
            is_optional_block = child.is_block and key not in (*section.required, "simultaneous")
            if is_asked or (is_usual and not is_optional_block):
                self._fill(child, [*owners, entry])
                entry.entries.append(child)
            elif is_usual or (key in section.one_of and not chosen):
                entry.offers.append(child)
            else:
                entry.hidden += 1
        if not chosen:  # the ways to give a power come first
            order = [*section.one_of, *fields]
            entry.offers.sort(key=lambda offer: order.index(offer.field.key))
        self._add_unknown_keys(entry, section)

    def _add_unknown_keys(self, entry: Entry, section: type[Section]) -> None:
        """Show each key that does not belong here, so that it can be removed."""
        for name, written in entry.written.children(entry.field).items():
            if name not in fields_of(section):
                unknown = FormField(str(name), str(name), "", "text", {}, None, "")
                entry.entries.append(self._new(unknown, [*entry.path, name], written))
                entry.entries[-1].is_unreadable = True

    def _fill_list(self, entry: Entry, section: type[Section], owners: list[Entry]) -> None:
        """Fill in one page of a list: that of the item or the page that was last asked for."""
        items = entry.written.children()
        pattern = re.compile(re.escape(entry.name) + r"[#\[](\d+)")
        asked = [int(found[1]) for found in map(pattern.match, self.shown) if found]
        first = min([0, *asked][-1], max(len(items) - 1, 0)) // ITEMS_AT_ONCE * ITEMS_AT_ONCE
        for index in range(first, min(first + ITEMS_AT_ONCE, len(items))):
            entry.entries.append(self._new(entry.field, [*entry.path, index], items[index]))
            self._fill_section(entry.entries[-1], section, owners)
        entry.value, entry.hidden = first, len(items) - len(entry.entries)

    def _fill_mapping(self, entry: Entry, names: Iterable[str]) -> None:
        """Give a field to each name that is written, and to each of `names`."""
        children = entry.written.children() if isinstance(entry.written.node, Map) else {}
        for name in dict.fromkeys([*names, *map(str, children)]):
            label = f"{entry.field.label}: {name}" if not entry.is_block else name
            line = FormField(name, label, "", "text", {}, None, "")
            entry.entries.append(
                self._new(line, [*entry.path, name], children.get(name, Written()))
            )
            self._fill(entry.entries[-1], [])

    def _fill(self, entry: Entry, owners: list[Entry]) -> None:
        control, section, node = entry.field.control, entry.field.section, entry.written.node
        if not _fits(entry.field, node):
            entry.is_unreadable = True
        elif section:
            fill = self._fill_list if control == "list" else self._fill_section
            fill(entry, section, owners)
        elif control == "combinations":
            entry.value = display_text(node).lower() if not isinstance(node, Seq) else "some"
            entry.value = (entry.value, combinations_in(node))
        elif isinstance(node, Map) or control == "mapping":
            self._fill_mapping(entry, _position_names(owners) if not entry.is_block else ())
        else:
            _fill_value(entry, owners)
            if control == "by-position" and not node:
                self._fill_mapping(entry, _position_names(owners))


def _usual_keys(section: type[Section], written: Container[str | int]) -> set[str]:
    """Give the keys that show even when they are empty, given those that are written."""
    usual = set(section.usual or section.required)
    if any(key in written for key in section.one_of):
        usual -= set(section.one_of)
    if "modes_from" in written:
        usual.add("tolerance")  # a table has no modes to give it to
    if "fields" in written:
        usual.discard("tolerance")  # there is no power to raise
    return usual


def _position_names(owners: list[Entry]) -> list[str]:
    """List the positions of the radio that a mode's field is in."""
    positions = owners[1].written.children().get("positions", Written()) if owners[1:] else None
    items = positions.node if positions and isinstance(positions.node, Seq) else []
    return texts_in([item.get("name") for item in items if isinstance(item, Map)])


def _fill_value(entry: Entry, owners: list[Entry]) -> None:
    """Fill in a field's own value, or else say which value counts and where that is from."""
    key, choices = entry.field.key, entry.field.choices
    is_ticks = entry.field.control == "ticks"
    entry.value = _control_value(entry.field, entry.written.node if is_ticks else entry.written.own)
    inherited = entry.written.inherited if entry.source else None
    is_setting = key in INHERITED_SETTINGS and _takes_settings(entry.path)
    if is_setting and entry.written.node is None:
        for owner in reversed(owners[:-1]):
            if inherited := owner.written.children().get(key, Written()).node:
                entry.source = "the radio" if owner.path else "the product"
                break
    if inherited and not is_ticks:
        text = _control_value(entry.field, inherited)
        entry.inherited = choices.get(text, text)
    if is_setting:
        entry.remark = _remark_on_setting(entry, owners[-1])
    elif entry.path[0] == "radios" and entry.path[2:] == ["name"]:
        entry.remark = _remark_on_standalone(entry.value, owners[0].written)


def _remark_on_standalone(name: str, top: Written) -> str:
    """Say so if a radio is in no sum, as a new one is when the combinations are already chosen."""
    simultaneous = top.at(["simultaneous"]).node
    together = [radio for group in combinations_in(simultaneous) for radio in group]
    is_alone = one_line(name) not in together if together else words_in(simultaneous) == ["none"]
    if name and is_alone and len(top.at(["radios"]).children()) > 1:
        return "Never transmits with another radio, as chosen under Simultaneous transmission."
    return ""


def _takes_settings(key_path: KeyPath) -> bool:
    """Whether a key is at the top, on a radio, or on one of its modes, antennas and positions."""
    steps = [step for step in key_path[:-1] if isinstance(step, str)]
    parts: Mapping[int, tuple[str, ...]] = {0: ("radios",), 1: ("modes", "antennas", "positions")}
    return all(step in parts.get(depth, ()) for depth, step in enumerate(steps))


def _remark_on_setting(entry: Entry, owner: Entry) -> str:
    """Warn of a setting that would seem to count, but that a nearer one overrides."""
    key = entry.field.key
    if key == "tolerance" and entry.inherited and _has_own_tolerance(owner.written.node):
        return "It is not applied: this power has its own. Type it here, and the greater counts."
    if entry.written.node is None:
        return ""
    items = _items_under(owner.written.children())
    for item in items:
        items += _items_under({name: Written(node) for name, node in item.items()})
    remark = _names_remark("Overridden on {}.", [item for item in items if key in item])
    if key == "tolerance":
        remark += _remark_on_tolerance([item for item in items if key not in item], owner)
    return remark.strip()


def _names_remark(sentence: str, items: list[Map]) -> str:
    names = [display_text(item.get("name")) or "one without a name" for item in items]
    more = " and others" if names[3:] else ""
    return sentence.format(", ".join(names[:3]) + more) if names else ""


def _remark_on_tolerance(items: list[Map], owner: Entry) -> str:
    """Say which powers a radio's or the product's tolerance does not raise."""
    sentence = " Not applied to {}, whose power has its own: type it on that mode."
    remark = _names_remark(sentence, [item for item in items if _has_own_tolerance(item)])
    if "modes_from" in owner.written.children() or any("modes_from" in item for item in items):
        remark += " A table’s power that has its own ± keeps that instead."
    return remark


def _items_under(children: Mapping[Any, Written]) -> list[Map]:
    keys = ("radios", "modes", "antennas", "positions")
    lists = [children[key].node for key in keys if key in children]
    return [
        item for items in lists if isinstance(items, Seq) for item in items if isinstance(item, Map)
    ]

"""Works out a label, a hint and a kind of control for each key of the spec's model."""

import re
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from typing import Any, Literal, NamedTuple, get_args, get_origin

from pydantic.fields import FieldInfo

from rfreport import inputs
from rfreport.rules import RULE_SETS
from rfreport.spec import field_types
from rfreport.spec.model import WrittenSpec
from rfreport.spec.section import Section, Wording, section_in

Control = Literal[
    "text",
    "quantities",  # several in one line
    "lines",
    "names",  # one on each line
    "select",
    "ticks",
    "file",
    "image",
    "by-position",
    "mapping",  # from the user's own words to a text each
    "combinations",
    "section",
    "list",
]
KeyPath = Sequence[str | int]

# Any other type of value is typed in one line.
_CONTROL_OF_TYPE: tuple[tuple[Any, Control], ...] = (
    (field_types.Frequencies, "quantities"),
    (field_types.Bands, "quantities"),
    (field_types.Gains, "quantities"),
    (field_types.Lines, "lines"),
    (field_types.Names, "names"),
    (field_types.Flag, "select"),
    (field_types.Parts, "ticks"),
    (field_types.FileName, "file"),
    (field_types.Image, "image"),
    (field_types.Sar, "by-position"),
    (field_types.PowerDensity, "by-position"),
)
_CONTROL_OF_KEY: dict[str, Control] = {"rules": "ticks", "simultaneous": "combinations"}


class FormField(NamedTuple):
    """One key, as the form offers it."""

    key: str
    label: str
    hint: str
    control: Control
    choices: Mapping[str, str]  # a label for each allowed word
    section: type[Section] | None  # of a section, or of a list's items
    item: str  # what one item of a list is called


def in_words(name: str) -> str:
    """Write a key or a column's role as an engineer would: "sar_source" is "SAR source"."""
    words = re.sub(r"^(eirp|erp|sar|mimo|mpe)(?![a-z])", lambda found: found[0].upper(), name)
    return words[:1].upper() + words[1:].replace("_", " ")


def _control(key: str, declared: FieldInfo) -> Control:
    outer_types = [get_origin(part) for part in get_args(declared.annotation)]
    if section_in(declared.annotation):
        return "list" if list in outer_types else "section"
    for kind, control in _CONTROL_OF_TYPE:
        if get_args(kind)[1] in declared.metadata:
            return control
    if any(isinstance(marker, field_types.OneOf) for marker in declared.metadata):
        return "select"
    return _CONTROL_OF_KEY.get(key, "mapping" if dict in outer_types else "text")


def _choices(key: str, declared: FieldInfo, control: Control) -> dict[str, str]:
    if key == "rules":
        return {name: f"{rules.regime}: {rules.title}" for name, rules in RULE_SETS.items()}
    words = {"ticks": get_args(inputs.Part), "select": ("yes", "no")}.get(control, ())
    for marker in declared.metadata:
        if isinstance(marker, field_types.OneOf):
            words = tuple(marker.words)
    return {word: in_words(word) for word in words}


def _field(key: str, declared: FieldInfo) -> FormField:
    wording = next((part for part in declared.metadata if isinstance(part, Wording)), Wording())
    control, label = _control(key, declared), wording.label or in_words(key)
    example = f" Example: {wording.example}" if wording.example else ""
    return FormField(
        key=key,
        label=label,
        hint=f"{declared.description}{example}",
        control=control,
        choices={**_choices(key, declared, control), **wording.choices},
        section=section_in(declared.annotation),
        item=wording.item or label.lower().removesuffix("s"),
    )


@cache
def fields_of(section: type[Section]) -> dict[str, FormField]:
    """Describe every key of a section, with the usual ones first."""
    declared = section.keyed_fields()
    keys = dict.fromkeys([*(section.usual or section.required), *declared])
    return {key: _field(key, declared[key]) for key in keys}


def fields_along(key_path: KeyPath) -> Iterator[FormField | None]:
    """Give the field of each step. An index has its list's, and an unknown key has none."""
    section: type[Section] | None = WrittenSpec
    field = None
    for step in key_path:
        if isinstance(step, str):
            field = fields_of(section).get(step) if section else None
            section = field.section if field else None
        yield field


def field_at(key_path: KeyPath) -> FormField | None:
    return [None, *fields_along(key_path)][-1]


def path_name(key_path: KeyPath) -> str:
    """Write a path as errors do: radios[0].gain."""
    steps = (f"[{step}]" if isinstance(step, int) else f".{step}" for step in key_path)
    return "".join(steps).removeprefix(".")


def parse_path(name: str) -> list[str | int]:
    """Split a path such as radios[0].gain. A column's or a position's name may hold any sign."""
    key_path: list[str | int] = []
    for found in re.finditer(r"\[(\d+)\]|[^.\[]+", name):
        key_path.append(int(found[1]) if found[1] else found[0])
        field, rest = field_at(key_path), name[found.end() :]
        if field and field.control in ("mapping", "by-position") and rest.startswith("."):
            return [*key_path, rest[1:]]
    return key_path


def describe_path(name: str, radio_names: Sequence[str] = ()) -> str:
    """Name a key by its labels: radios[0].gain is "Radio 1 (BLE): Antenna gain".

    A key that the model does not know gives "".
    """
    key_path, labels = parse_path(name), list[str]()
    for step, field in zip(key_path, fields_along(key_path), strict=True):
        if field and isinstance(step, int):
            labels[-1] = f"{in_words(field.item)} {step + 1}" if field.section else labels[-1]
        elif field or labels:
            labels.append(field.label if field else str(step))
    match key_path:
        case ["radios", int(index), *_] if index < len(radio_names) and radio_names[index]:
            labels[0] += f" ({radio_names[index]})"
    return ": ".join(labels[1:] if key_path[:1] == ["product"] and labels[1:] else labels)

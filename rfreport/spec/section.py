"""The base class of the spec's mappings. It reports every error and keeps the valid keys."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache
from typing import Any, ClassVar, Self, get_args

from pydantic import (
    BaseModel,
    ConfigDict,
    Field,
    InstanceOf,
    ValidationInfo,
    ValidatorFunctionWrapHandler,
    field_validator,
    model_validator,
)
from pydantic.fields import FieldInfo
from pydantic.json_schema import SkipJsonSchema

from rfreport.common.nodes import Map, Node
from rfreport.common.printing import listed
from rfreport.common.problems import suggestion
from rfreport.errors import Place, quoted, refusal
from rfreport.spec.context import LoadContext


def context_of(info: ValidationInfo) -> LoadContext:
    """Get the LoadContext that was passed to pydantic."""
    assert isinstance(info.context, LoadContext)
    return info.context


@dataclass(frozen=True, eq=False)
class Wording:
    """How the workbench's form words a key. What is left empty comes from the key's own name."""

    label: str = ""
    example: str = ""  # if the description has none
    item: str = ""  # what one item of a list is called
    choices: Mapping[str, str] = field(default_factory=dict)  # a label for each allowed word


def key(description: str, **wording: Any) -> Any:
    """Declare a key, with the help that an editor shows for it and its `Wording` in the form."""
    declared: Any = Field(default=None, description=description)
    declared.metadata.append(Wording(**wording))
    return declared


def section_in(annotation: Any) -> "type[Section] | None":
    """Find the section that a key holds, from a type such as `list[WrittenMode] | None`."""
    if isinstance(annotation, type) and issubclass(annotation, Section):
        return annotation
    return next(filter(None, map(section_in, get_args(annotation))), None)


@cache
def _homes_by_key() -> dict[str, list[str]]:
    """List where each key may be written: "logo" gives ['under "lab"']."""
    from rfreport.spec.model import WrittenSpec  # which imports this module

    homes: dict[str, list[str]] = {}
    sections: list[tuple[str, type[Section]]] = [("", WrittenSpec)]
    for path, section in sections:
        for name, declared in section.keyed_fields().items():
            homes.setdefault(name, []).append(f'under "{path}"' if path else "at the top level")
            inner = section_in(declared.annotation)
            if inner and all(inner is not seen for _, seen in sections):
                sections.append((f"{path}.{name}".removeprefix("."), inner))
    return homes


def _unknown_key_message(name: str, known: list[str]) -> str:
    """Say where a misplaced key belongs, and what may be written in its place."""
    advice = suggestion(name, known)
    if homes := _homes_by_key().get(name):
        advice = f"it belongs {listed(homes, 'or')}. Here, {advice}"
    return f"unknown key {quoted(name)}; {advice}"


class Section(BaseModel):
    """Every field is optional here, and None where it is absent or faulty. See `given`."""

    model_config = ConfigDict(extra="forbid", defer_build=True, frozen=True)

    required: ClassVar[tuple[str, ...]] = ()
    # The key that plain text stands for, where the mapping may be shortened to it.
    shorthand: ClassVar[str | None] = None
    # For the form: the keys that it shows first, and those of which exactly one is needed.
    usual: ClassVar[tuple[str, ...]] = ()
    one_of: ClassVar[tuple[str, ...]] = ()

    node: SkipJsonSchema[InstanceOf[Map]] = Field(exclude=True, repr=False)

    def given(self, key: str) -> bool:
        """Tell whether the key was written, even if its value was refused."""
        return key in self.node

    def place(self, key: str) -> Place:
        """Get the place of a key's value, or of this mapping if the key is absent."""
        return self.node[key].place if key in self.node else self.node.place

    @classmethod
    def known_keys(cls) -> list[str]:
        """List the keys that a user may write here."""
        return [key for key in cls.__pydantic_fields__ if key != "node"]

    @classmethod
    def keyed_fields(cls) -> dict[str, FieldInfo]:
        """Give the declaration of each key, under the name that a user writes."""
        fields = {declared.alias or name: declared for name, declared in cls.model_fields.items()}
        return {name: fields[name] for name in cls.known_keys()}

    @model_validator(mode="before")
    @classmethod
    def _check_keys(cls, node: Node, info: ValidationInfo) -> dict[str, Any]:
        """Expand the shorthand, report unknown and missing keys, and pass on the known ones."""
        if cls.shorthand and isinstance(node, str):
            node = Map(node.place, [(cls.shorthand, node)])
        keys = cls.known_keys()
        if not isinstance(node, Map):
            example = (cls.required or keys)[0]
            raise refusal(node.place, f'this takes indented "key: value" lines, like "{example}:"')
        problems = context_of(info).problems
        for key, value in node.items():
            if key not in keys:
                problems.add(value.place, _unknown_key_message(key, keys))
        for key in cls.required:
            if key not in node:
                field = f"{node.place.field}.{key}".removeprefix("spec.")
                problems.add(node.place._replace(field=field), f'is missing; add "{key}:"')
        return {**{key: value for key, value in node.items() if key in keys}, "node": node}

    @field_validator("*", mode="wrap")
    @classmethod
    def _read_or_report(
        cls, node: Any, read: ValidatorFunctionWrapHandler, info: ValidationInfo
    ) -> Any:
        """Read one key. If it is refused, record the error and leave the key as None."""
        with context_of(info).problems.gathering():
            return read(node)
        return None

    @classmethod
    def read(cls, node: Node, context: LoadContext) -> Self | None:
        """Read a node as this section. None if it is not a mapping; the error is recorded."""
        with context.problems.gathering():
            return cls.model_validate(node, context=context)
        return None

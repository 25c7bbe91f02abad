"""The base class of the spec's mappings. It reports every error and keeps the valid keys."""

from typing import Any, ClassVar, Self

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
from pydantic.json_schema import SkipJsonSchema

from rfreport.common.nodes import Map, Node
from rfreport.common.problems import suggestion
from rfreport.errors import Place, quoted, refusal
from rfreport.spec.context import LoadContext


def context_of(info: ValidationInfo) -> LoadContext:
    """Get the LoadContext that was passed to pydantic."""
    assert isinstance(info.context, LoadContext)
    return info.context


def key(description: str) -> Any:
    """Declare a key, with the help that an editor shows for it."""
    return Field(default=None, description=description)


class Section(BaseModel):
    """Every field is optional here, and None where it is absent or faulty. See `given`."""

    model_config = ConfigDict(extra="forbid", defer_build=True, frozen=True)

    required: ClassVar[tuple[str, ...]] = ()
    # The key that plain text stands for, where the mapping may be shortened to it.
    shorthand: ClassVar[str | None] = None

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
                problems.add(value.place, f"unknown key {quoted(key)}; {suggestion(key, keys)}")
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

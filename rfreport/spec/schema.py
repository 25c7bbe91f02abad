"""The spec's JSON Schema, for completion and help in an editor."""

from typing import Any

from pydantic.json_schema import GenerateJsonSchema

from rfreport.spec.field_types import SCALAR
from rfreport.spec.model import WrittenSpec
from rfreport.spec.section import Section


class _Generator(GenerateJsonSchema):
    """Describes the spec as users write it: no nulls, defaults or titles, but shorthands."""

    def default_schema(self, schema: Any) -> dict[str, Any]:
        return self.generate_inner(schema["schema"])

    def nullable_schema(self, schema: Any) -> dict[str, Any]:
        return self.generate_inner(schema["schema"])

    def field_title_should_be_set(self, schema: Any) -> bool:
        return False

    def model_schema(self, schema: Any) -> dict[str, Any]:
        """Add a section's shorthand or its required keys."""
        mapping, section = super().model_schema(schema), schema["cls"]
        if not issubclass(section, Section):
            return mapping
        if section.shorthand:
            return {"anyOf": [mapping, SCALAR]}
        # Mappings merge under `extends`, so any of their keys may stand in another file.
        # The items of a list do not merge.
        if section.required and section is not WrittenSpec:
            mapping["required"] = list(section.required)
        return mapping


def json_schema() -> dict[str, Any]:
    """Make the JSON Schema of a spec."""
    schema = WrittenSpec.model_json_schema(schema_generator=_Generator)
    return {"$schema": _Generator.schema_dialect, **schema, "title": "rfreport spec"}

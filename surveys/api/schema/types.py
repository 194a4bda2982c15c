"""Generate the JSON Schema of pydantic models and of `TypedDict`s.

Before Python 3.12, pydantic reads only a `TypedDict` that comes from `typing_extensions`.
"""

from types import GenericAlias
from typing import Any

from pydantic import TypeAdapter
from pydantic.json_schema import GenerateJsonSchema, JsonSchemaValue
from pydantic_core import core_schema

from surveys.records import JsonObject

_NULL = {"type": "null"}


class _Generator(GenerateJsonSchema):
    def field_title_should_be_set(self, schema: Any) -> bool:
        return False

    def model_schema(self, schema: core_schema.ModelSchema) -> JsonSchemaValue:
        """Return a model's schema, in which every optional key may also be null."""
        result = super().model_schema(schema)
        for key, value in result["properties"].items():
            # Client generators cannot express an object as a default, and drop the whole operation.
            if "default" in value and (value["default"] is None or isinstance(value["default"], dict)):
                del value["default"]
            if key not in result.get("required", ()) and _NULL not in value.get("anyOf", ()):
                notes = {word: value.pop(word) for word in ("description", "default") if word in value}
                result["properties"][key] = {"anyOf": [value, _NULL], **notes}
        return result


def json_schema(annotation: Any) -> tuple[JsonObject, dict[str, JsonObject]]:
    """Return the schema of a type, and the named components that it refers to."""
    # The type is wrapped in a list, so that it becomes a named component itself.
    listed: Any = GenericAlias(list, annotation)
    adapter: TypeAdapter[Any] = TypeAdapter(listed)
    schema = adapter.json_schema(ref_template="#/components/schemas/{model}", schema_generator=_Generator)
    return schema["items"], schema.get("$defs", {})

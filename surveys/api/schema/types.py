"""Generate the JSON Schema of pydantic models and of `TypedDict`s."""

import typing
from functools import cache, reduce
from operator import or_
from types import GenericAlias, UnionType
from typing import Annotated, Any, NotRequired, TypeVar, Union, get_args, get_origin, get_type_hints

import typing_extensions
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
    # Wrapped in a list, so that the type itself becomes a component too.
    listed: Any = GenericAlias(list, _for_pydantic(annotation))
    adapter: TypeAdapter[Any] = TypeAdapter(listed)
    schema = adapter.json_schema(ref_template="#/components/schemas/{model}", schema_generator=_Generator)
    return schema["items"], schema.get("$defs", {})


def _for_pydantic(annotation: Any, argument: Any = None) -> Any:
    """Return the type with TypedDicts from typing_extensions, as pydantic needs before Python 3.12."""
    origin, parts = get_origin(annotation), get_args(annotation)
    if isinstance(annotation, TypeVar):
        return _for_pydantic(argument)
    if typing.is_typeddict(origin or annotation):
        return _typed_dict(origin or annotation, *parts)
    if origin in (Union, UnionType):
        return reduce(or_, (_for_pydantic(part, argument) for part in parts))
    if origin is Annotated:
        return Annotated[_for_pydantic(parts[0], argument), *parts[1:]]
    if origin is NotRequired:
        return NotRequired[_for_pydantic(parts[0], argument)]
    if origin in (list, tuple, dict):
        return origin[tuple(_for_pydantic(part, argument) for part in parts)]
    return annotation


@cache
def _typed_dict(source: Any, argument: Any = None) -> Any:
    """Copy a TypedDict and fill in its type variable, so that `Page[ShipRow]` becomes `ShipRowPage`."""
    hints = get_type_hints(source, include_extras=True)
    name = (argument.__name__ if argument else "") + source.__name__
    make: Any = typing_extensions.TypedDict
    copy = make(
        name, {key: _for_pydantic(hint, argument) for key, hint in hints.items()}, total=source.__total__
    )
    copy.__doc__, copy.__module__ = source.__doc__, source.__module__
    return copy

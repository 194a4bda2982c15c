"""Build a record from the valid fields of an invalid input, so that the cross-field checks can still run.

pydantic gives either a whole record or nothing. A user should not have to correct a misspelt key before
learning that a frame is unknown, so a faulty input is rebuilt without its faulty values. Reading one of those
raises `InvalidFieldRead`, and a check made under `where_readable` is then passed over. A partial record never
leaves this package.
"""

from contextlib import suppress
from functools import cache
from typing import Annotated, Any, TypeVar, get_args, get_origin

from pydantic import ConfigDict, GetPydanticSchema, TypeAdapter, ValidationError

from .base import InvalidFieldRead, Record
from .bounds import bounded
from .entries import TAGS, repaired_structure, structure_of

R = TypeVar("R", bound=Record)

where_readable = suppress(InvalidFieldRead)
_BOUNDED = GetPydanticSchema(lambda source, handler: bounded(handler(source)))


def partial_record(model: type[R], data: Any) -> R:
    with suppress(ValidationError):
        return model.model_validate(data)
    is_object = isinstance(data, dict)
    given = {key: data[key] for key in model.model_fields if data.get(key) is not None} if is_object else {}
    record = model.model_construct()
    if not is_object:
        record.__dict__.clear()
    for name in given:
        record.__pydantic_fields_set__.add(name)
        try:
            record.__dict__[name] = _partial_field(model, name, given[name])
        except InvalidFieldRead:
            record.__dict__.pop(name, None)
    return record


def _partial_field(model: type[Record], name: str, value: Any) -> Any:
    try:
        return _adapter(model, name).validate_python(value)
    except ValidationError as error:
        refused_whole = ("too_long", "value_error")
        too_long = any(not e["loc"] and e["type"] in refused_whole for e in error.errors(include_url=False))
    annotation = model.model_fields[name].annotation
    inner, container = records_in(annotation), get_origin(annotation)
    if not inner or too_long:
        raise InvalidFieldRead(name)
    if container is tuple and isinstance(value, list | tuple):
        return tuple(partial_record(_class_of(item, inner), item) for item in value)
    if container is dict and isinstance(value, dict):
        return {key: partial_record(inner[0], item) for key, item in value.items()}
    if container in (tuple, dict):
        raise InvalidFieldRead(name)
    return partial_record(inner[0], value)


def _class_of(item: Any, classes: list[type[Record]]) -> type[Record]:
    """Return which of several record classes an item in a list of readings or repairs is meant to be."""
    if len(classes) == 1:
        return classes[0]
    tag = repaired_structure(item) if len(classes) == len(TAGS) else structure_of(item)
    return classes[TAGS.index(tag)]


@cache
def _adapter(model: type[Record], name: str) -> TypeAdapter[Any]:
    field = model.model_fields[name]
    annotation: Any = Annotated[field.annotation, field, _BOUNDED]
    is_record = isinstance(field.annotation, type) and issubclass(field.annotation, Record)
    return TypeAdapter(annotation, config=None if is_record else ConfigDict(allow_inf_nan=False))


def records_in(annotation: Any) -> list[type[Record]]:
    """Return the record classes that a type annotation names, in the order in which it names them."""
    if isinstance(annotation, type) and issubclass(annotation, Record):
        return [annotation]
    return [found for argument in get_args(annotation) for found in records_in(argument)]

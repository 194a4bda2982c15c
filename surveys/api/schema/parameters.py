"""Describe an operation's path, query and header parameters for the OpenAPI schema."""

import re
from collections.abc import Iterator
from typing import Any

from django_filters import ChoiceFilter, DateFilter

from surveys.api.base import idempotency
from surveys.api.base.operations import MAX_KEY, Operation
from surveys.pages.converters import ImoConverter
from surveys.records import JsonObject, Record

from .types import json_schema

_KEY = {"type": "integer", "minimum": 1, "maximum": MAX_KEY}
_TEXT = {"type": "string", "minLength": 1}
_IN_PATH: dict[str, tuple[JsonObject, str]] = {
    "imo": ({"type": "string", "pattern": f"^{ImoConverter.regex}$"}, "The ship's IMO number"),
    "id": (_KEY, "The `id` from an earlier reply"),
}


def parameters_of(operation: Operation, path: str, method: str) -> Iterator[JsonObject]:
    for name in re.findall(r"{(\w+)}", path):
        yield _parameter("path", name, *_IN_PATH.get(name, (_TEXT, ""))) | {"required": True}
    for name, by in getattr(operation.filters, "base_filters", {}).items():
        yield _parameter("query", name, _filter_schema(by), by.label)
    for name, schema in text_fields(operation.query).items():
        yield _parameter("query", name, schema, schema.pop("description", ""))
    if method == "POST":
        key = {"type": "string", "pattern": f"^{idempotency.KEY_PATTERN}$"}
        yield _parameter("header", idempotency.HEADER, key, "Makes the request safe to send again")
    if operation.conditional and method == "GET":
        yield _parameter("header", "If-None-Match", {"type": "string"}, "An ETag. 304 if it still holds")
    elif operation.conditional:
        yield _parameter("header", "If-Match", {"type": "string"}, "The ETag that you read. 412 if it is old")


def text_fields(model: type[Record]) -> dict[str, JsonObject]:
    """Return the JSON Schema of each field of a model, without null, which a URL or a form cannot send."""
    fields = json_schema(model)[1][model.__name__]["properties"]
    return {name: schema.pop("anyOf", [{}])[0] | schema for name, schema in fields.items()}


def _filter_schema(by: Any) -> JsonObject:
    if isinstance(by, ChoiceFilter):
        return {"type": "string", "enum": [value for value, _ in by.extra["choices"]]}
    return {"type": "string", "format": "date"} if isinstance(by, DateFilter) else _TEXT


def _parameter(place: str, name: str, schema: JsonObject, description: str) -> JsonObject:
    return {"in": place, "name": name, "schema": schema} | (
        {"description": description} if description else {}
    )

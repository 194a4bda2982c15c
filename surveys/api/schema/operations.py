"""Describe an operation's request body, replies and errors for the OpenAPI schema."""

from http import HTTPStatus
from typing import Any

from drf_spectacular.openapi import AutoSchema
from drf_spectacular.plumbing import ComponentRegistry, ResolvedComponent

from surveys.api.base.operations import Operation
from surveys.api.base.problems import PROBLEM_TYPE, ProblemReply
from surveys.records import JsonObject

from .parameters import parameters_of, text_fields
from .types import json_schema

#: An operation gets the first tag that has a word which occurs in the operation's URL.
TAGS = {
    "Reports": ("report", "certificate"),
    "Fleet": ("fleet", "loading-check"),
    "Readings and repairs": ("readings", "repairs", "workbook"),
    "Assessment": ("assessment", "survey-file"),
    "Steps": ("submit", "return", "accept", "void", "follow-up"),
    "Campaigns": ("campaigns",),
    "Ships": ("ships",),
    "General": ("",),
}
REFUSALS = {
    400: "Bad input. `errors` lists every fault, and nothing was saved.",
    401: "No token, or a bad one.",
    403: "You may see this, but not do it.",
    404: "There is no such thing, or you may not see it.",
    406: "The Accept header rules out JSON.",
    409: "Not possible as things stand. The message says what must happen first.",
    411: "The body has no Content-Length.",
    412: "It has changed since the ETag in If-Match.",
    413: "The body is too large.",
    415: "The body is of a type that this route does not take.",
    422: "The Idempotency-Key was used for another request.",
    429: "Too many requests. Wait for the seconds in Retry-After.",
    500: "A fault of Hullbook's own.",
    503: "The database or the file storage has failed. The message gives the cause.",
}
_FILE = {"type": "string", "format": "binary"}


class RouteSchema(AutoSchema):
    def get_operation(
        self, path: str, path_regex: str, path_prefix: str, method: str, registry: ComponentRegistry
    ) -> JsonObject | None:
        self.registry = registry
        operation: Operation = self.view.operations[method.lower()]  # type: ignore[attr-defined]
        described = {
            "operationId": operation.handler.__name__,
            "summary": operation.summary,
            "description": operation.description,
            "tags": [next(tag for tag, words in TAGS.items() if any(word in path for word in words))],
            "parameters": list(parameters_of(operation, path, method)),
            "requestBody": self._body(operation),
            "responses": self._responses(operation, path, method),
        }
        security: list[JsonObject] = [] if operation.public else [{"token": []}]
        return {key: value for key, value in described.items() if value} | {"security": security}

    def _body(self, operation: Operation) -> JsonObject | None:
        options = operation.options
        if not (operation.body or options):
            return None
        content = {"application/json": {"schema": self._schema(operation.body or options)}}
        if operation.form:
            fields = {
                "file": _FILE | {"description": "CSV, TSV, XLSX, XLS or ODS"},
                **text_fields(operation.form),
            }
            form = {
                "type": "object",
                "properties": fields,
                "required": ["file"],
                "additionalProperties": False,
            }
            content["multipart/form-data"] = {"schema": form}
        required = not options or any(field.is_required() for field in options.model_fields.values())
        return {"content": content, "required": required}

    def _responses(self, operation: Operation, path: str, method: str) -> JsonObject:
        success: JsonObject = {"description": HTTPStatus(operation.status).phrase}
        if operation.media:
            success["content"] = {
                media: {} if "json" in media else {"schema": _FILE} for media in operation.media
            }
        elif operation.response:
            success["content"] = {"application/json": {"schema": self._schema(operation.response)}}
        headers = {
            "ETag": operation.conditional and operation.status != 204,
            "Location": operation.status == 201,
            "Idempotent-Replayed": method == "POST",
        }
        if given := {name: {"schema": {"type": "string"}} for name, is_given in headers.items() if is_given}:
            success["headers"] = given
        responses = {str(operation.status): success}
        if operation.conditional and method == "GET":
            responses["304"] = {"description": "Unchanged since the ETag in If-None-Match"}
        return responses | {
            str(status): self._refusal(status) for status in _refusals(operation, path, method)
        }

    def _refusal(self, status: int) -> JsonObject:
        content = {PROBLEM_TYPE: {"schema": self._schema(ProblemReply)}}
        response: JsonObject = {"description": REFUSALS[status], "content": content}
        if status in (429, 503):
            response["headers"] = {"Retry-After": {"schema": {"type": "integer"}, "required": True}}
        return self._register("responses", f"Problem{status}", response)

    def _schema(self, annotation: Any) -> JsonObject:
        schema, components = json_schema(annotation)
        for name, component in components.items():
            self._register(ResolvedComponent.SCHEMA, name, component)
        return schema

    def _register(self, kind: str, name: str, schema: JsonObject) -> JsonObject:
        component = ResolvedComponent(name, kind, schema, name)  # type: ignore[no-untyped-call]
        self.registry.register_on_missing(component)
        if self.registry[component].schema != schema:
            raise ValueError(f"Two types of the API are named {name}. Rename one.")
        return component.ref


def _refusals(operation: Operation, path: str, method: str) -> list[int]:
    writes = method != "GET"
    possible = {
        401: not operation.public,
        404: "{" in path,
        406: bool(operation.response),
        409: writes or operation.conflicts,
        412: writes and operation.conditional,
        422: method == "POST",
    } | dict.fromkeys((403, 411, 413, 415), writes)
    return [status for status in REFUSALS if possible.get(status, True)]

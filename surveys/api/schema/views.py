"""Serve the OpenAPI schema, and the page that shows it as documentation."""

from functools import cache
from typing import Literal

from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe
from drf_spectacular.generators import SchemaGenerator
from drf_spectacular.renderers import OpenApiYamlRenderer

from surveys.api.base import Call, QueryParameters, operation, reply
from surveys.records import JsonObject

YAML_TYPE = "application/yaml"


@cache
def openapi() -> JsonObject:
    schema: JsonObject = SchemaGenerator().get_schema(public=True)  # type: ignore[no-untyped-call]
    return schema


class SchemaQuery(QueryParameters):
    format: Literal["json", "yaml"] = "json"


@operation("Read this schema", media=("application/json", YAML_TYPE), query=SchemaQuery, public=True)
def get_schema(call: Call) -> HttpResponse:
    if call.query(SchemaQuery).format == "yaml":
        return HttpResponse(OpenApiYamlRenderer().render(openapi()), YAML_TYPE)  # type: ignore[no-untyped-call]
    return reply(openapi())


@login_not_required
@require_safe
def docs(request: HttpRequest) -> HttpResponse:
    return render(request, "surveys/api/docs.html")

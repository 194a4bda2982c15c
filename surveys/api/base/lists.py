"""Filter and paginate the lists that the API returns."""

from collections.abc import Callable
from typing import Any, Generic, TypedDict, TypeVar

from django.db.models import Model, QuerySet
from django.http import HttpResponse
from rest_framework.utils.urls import replace_query_param

from surveys.records import Fault, refuse

from .calls import Call
from .problems import ParameterFault
from .replies import reply

M = TypeVar("M", bound=Model)
T = TypeVar("T")

PAGE_SIZE, MAX_PAGE_SIZE = 100, 500
MAX_CURSOR = 10**18 - 1


class Page(TypedDict, Generic[T]):
    results: list[T]
    next: str | None


def paged(call: Call, rows: QuerySet[M], as_json: Callable[[M], Any]) -> HttpResponse:
    """Return one page of the filtered rows, with the newest first.

    DRF's CursorPagination is not used, because the published cursor is a plain number.
    """
    assert call.operation.filters
    filters = call.operation.filters(call.parameters, rows, request=call.request)
    faults: list[Fault] = [
        ParameterFault(text, (name,)) for name in filters.errors for text in filters.errors[name]
    ]
    limit = _number(call, "limit", MAX_PAGE_SIZE, faults) or PAGE_SIZE
    cursor = _number(call, "cursor", MAX_CURSOR, faults) or MAX_CURSOR
    refuse(faults)
    found = list(filters.qs.filter(pk__lt=cursor).order_by("-pk")[: limit + 1])
    following = None
    if len(found) > limit:
        following = replace_query_param(call.request.build_absolute_uri(), "cursor", found[limit - 1].pk)
    return reply({"results": [as_json(row) for row in found[:limit]], "next": following})


def _number(call: Call, name: str, most: int, faults: list[Fault]) -> int | None:
    text = call.parameters.get(name)
    if text is None:
        return None
    if text.isascii() and text.isdigit() and len(text) <= 18 and 1 <= int(text) <= most:
        return int(text)
    faults.append(ParameterFault(f"A whole number from 1 to {most:,} is needed.", (name,)))
    return None

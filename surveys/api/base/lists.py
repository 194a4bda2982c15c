"""Filter and paginate the lists that the API returns."""

from collections.abc import Callable
from functools import cache
from typing import Any, TypeVar

from django.db.models import Model, QuerySet
from django.http import HttpResponse
from rest_framework.pagination import Cursor, CursorPagination
from rest_framework.request import Request
from rest_framework.utils.urls import replace_query_param
from typing_extensions import TypedDict

from .calls import Call
from .operations import Paging
from .replies import reply

M = TypeVar("M", bound=Model)


@cache
def page_of(row: type) -> Any:
    """Return the type of a page of these rows for the schema, such as `ShipRowPage` for `ShipRow`."""
    return TypedDict(f"{row.__name__}Page", {"results": list[row], "next": str | None})  # type: ignore[operator, valid-type]


class NewestFirst(CursorPagination):
    """This is DRF's cursor pagination, with the last row's key as a plain cursor."""

    ordering = "-pk"

    def __init__(self, paging: Paging) -> None:
        self.page_size, self.after = paging.limit, paging.cursor

    def decode_cursor(self, request: Request) -> Cursor:
        return Cursor(offset=0, reverse=False, position=self.after)

    def encode_cursor(self, cursor: Cursor) -> str:
        return replace_query_param(str(self.base_url), "cursor", cursor.position)


def paged(call: Call, rows: QuerySet[M], as_json: Callable[[M], Any]) -> HttpResponse:
    """Return one page of the filtered rows, with the newest first."""
    assert call.operation.filters
    filtered = call.operation.filters(call.parameters, rows, request=call.request).qs
    pages = NewestFirst(call.query(Paging))
    found: list[M] = pages.paginate_queryset(filtered, call.request) or []
    return reply({"results": list(map(as_json, found)), "next": pages.get_next_link()})


def offset_page(call: Call, rows: Any, start: int, limit: int) -> tuple[list[Any], str | None]:
    """Return `limit` rows from the position `start`, and the address of the next page if there is one.

    DRF's LimitOffsetPagination is not used, because it would count a large fleet again for each page.
    """
    found = list(rows[start : start + limit + 1])
    following = replace_query_param(call.request.build_absolute_uri(), "cursor", start + limit)
    return found[:limit], following if len(found) > limit else None

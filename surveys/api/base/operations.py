"""Declare an API operation's input and output, for checking requests and for the OpenAPI schema."""

from collections.abc import Callable
from dataclasses import dataclass
from inspect import getdoc
from typing import Any

from django.http import HttpResponseBase
from django_filters import FilterSet
from pydantic import Field

from surveys.records import Record

Handler = Callable[..., HttpResponseBase]

PAGE_SIZE, MAX_PAGE_SIZE = 100, 500
MAX_KEY = 10**18 - 1


class QueryParameters(Record):
    """A route declares its query parameters as a subclass of this, each with a default."""


class Paging(QueryParameters):
    limit: int = Field(PAGE_SIZE, ge=1, le=MAX_PAGE_SIZE, description="The most rows on a page")
    cursor: int | None = Field(
        None, ge=1, le=MAX_KEY, description="Where a page starts. Follow `next`, which holds it"
    )


@dataclass(frozen=True)
class Operation:
    handler: Handler
    summary: str
    #: The type of the JSON body. The route's service validates it.
    body: Any = None
    #: The type of the JSON reply.
    response: Any = None
    #: The type of a small JSON body that may be left out. It replaces `body`, and is validated before the
    #: handler.
    options: type[Record] | None = None
    #: The text fields of a multipart body with a `file`, if the operation accepts that in place of JSON.
    form: type[Record] | None = None
    #: Slow work that writes nothing. It runs before any transaction, and the route gets it as `prepared`.
    prepare: Callable[..., object] | None = None
    #: The media types of the reply, if it is a file. It replaces `response`.
    media: tuple[str, ...] = ()
    status: int = 200
    query: type[QueryParameters] = QueryParameters
    #: The filters of an operation that returns a list through `paged`. Its `query` is then `Paging`.
    filters: type[FilterSet] | None = None
    #: Whether a GET gives an ETag, or a write heeds If-Match.
    conditional: bool = False
    #: Whether a GET can be refused with 409. Every write can.
    conflicts: bool = False
    #: Whether the operation needs no token. It then has no `call.user`.
    public: bool = False

    @property
    def description(self) -> str:
        return getdoc(self.handler) or ""


def operation(summary: str, **fields: Any) -> Callable[[Handler], Operation]:
    """Return a decorator that turns a handler into an `Operation`. The handler's docstring is published."""
    if "filters" in fields:
        fields["query"] = Paging
    return lambda handler: Operation(handler, summary, **fields)

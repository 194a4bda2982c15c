"""What a route takes and gives. The request is checked against it, and the schema is written from it."""

from collections.abc import Callable
from dataclasses import dataclass
from inspect import getdoc
from typing import Any

from django.http import HttpResponseBase
from django_filters import FilterSet

from surveys.records import Record

Handler = Callable[..., HttpResponseBase]


class QueryParameters(Record):
    """A route declares its query parameters as a subclass of this, each with a default."""


@dataclass(frozen=True)
class Operation:
    handler: Handler
    summary: str
    #: The type of the JSON body. The route's service validates it.
    takes: Any = None
    #: The type of the JSON reply.
    gives: Any = None
    #: In place of `takes`: a small body that may be left out. It is validated before the route runs.
    options: type[Record] | None = None
    #: The text fields of a multipart body with a `file`, where that may come in place of the JSON.
    form: type[Record] | None = None
    #: Slow work that writes nothing. It runs before any transaction, and the route gets it as `prepared`.
    prepare: Callable[..., object] | None = None
    #: In place of `gives`: the media types of a file.
    media: tuple[str, ...] = ()
    status: int = 200
    query: type[QueryParameters] = QueryParameters
    #: For a list, which `paged` makes.
    filters: type[FilterSet] | None = None
    #: Whether a GET gives an ETag, or a write heeds If-Match.
    conditional: bool = False
    #: Whether a GET can be refused with 409. Every write can.
    conflicts: bool = False
    #: Needs no token, and so has no `call.user`.
    public: bool = False

    @property
    def description(self) -> str:
        return getdoc(self.handler) or ""


def operation(summary: str, **fields: Any) -> Callable[[Handler], Operation]:
    """Declare a function as an operation with these fields. Its docstring goes into the schema."""
    return lambda handler: Operation(handler, summary, **fields)

"""Define the request type that views receive, the paging of a list, and a response that downloads a file."""

from collections.abc import Sequence
from io import BytesIO
from typing import IO, Any

from django.core.paginator import Page, Paginator
from django.db.models import QuerySet
from django.http import FileResponse, HttpRequest

from surveys.models import User


class Request(HttpRequest):
    """This type tells mypy that the user is logged in, which `PageMiddleware` ensures."""

    user: User


def paginate(
    request: HttpRequest, items: "Sequence[Any] | QuerySet[Any]", size: int, name: str = "page"
) -> "Page[Any]":
    """Return the page of a list whose number the query string gives under `name`."""
    return Paginator(items, size).get_page(request.GET.get(name))


def download(content: bytes | IO[bytes], filename: str, content_type: str | None = None) -> FileResponse:
    file = BytesIO(content) if isinstance(content, bytes) else content
    name = "".join(
        character if character.isprintable() and character not in "/\\" else "_" for character in filename
    )
    response = FileResponse(file, as_attachment=True, filename=name, content_type=content_type)
    response["Cache-Control"] = "private, no-store"
    return response

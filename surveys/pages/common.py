"""Define the request type that views receive, and a response that downloads a file."""

from io import BytesIO
from typing import IO

from django.http import FileResponse, HttpRequest

from surveys.models import User


class Request(HttpRequest):
    """This type tells mypy that the user is logged in, which `PageMiddleware` ensures."""

    user: User


def download(content: bytes | IO[bytes], filename: str, content_type: str | None = None) -> FileResponse:
    file = BytesIO(content) if isinstance(content, bytes) else content
    name = "".join(
        character if character.isprintable() and character not in "/\\" else "_" for character in filename
    )
    response = FileResponse(file, as_attachment=True, filename=name, content_type=content_type)
    response["Cache-Control"] = "private, no-store"
    return response

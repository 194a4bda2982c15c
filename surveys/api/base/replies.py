from typing import Any

from django.http import HttpResponse
from pydantic_core import to_json

from surveys.models import Campaign, Ship


def reply(
    data: Any, status: int = 200, *, of: Ship | Campaign | None = None, location: str | None = None
) -> HttpResponse:
    """Return `data`, which may be encoded already, as JSON with the ETag of the ship or campaign `of`."""
    content = data if isinstance(data, bytes) else to_json(data)
    response = HttpResponse(content, "application/json", status)
    if of is not None:
        response["ETag"] = etag_of(of)
    if location is not None:
        response["Location"] = location
    return response


def etag_of(subject: Ship | Campaign) -> str:
    return f'"{subject._meta.model_name}-{subject.pk}-{subject.revision}"'

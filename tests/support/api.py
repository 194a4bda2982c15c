"""The API through Django's test client."""

import json

from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client
from django.test.client import encode_multipart

from surveys.models import ApiToken


class Caller:
    """`Caller(world.firm).post("campaigns/1/readings/", {...}, if_match='"…"')`. Keywords are headers."""

    def __init__(self, user):
        self.client = Client(headers={"Authorization": f"Bearer {ApiToken.objects.create(user)[1]}"})

    def send(self, method, address, body=b"", content_type="application/json", **headers):
        content = body if isinstance(body, bytes) else json.dumps(body)
        address = address if "/api/" in address else f"/api/v1/{address}"
        return self.client.generic(method, address, content, content_type, headers=headers)

    def __getattr__(self, method):
        return lambda *arguments, **headers: self.send(method.upper(), *arguments, **headers)

    def upload(
        self, address, content, name="readings.csv", *, method="POST", fields=(), boundary="b", **headers
    ):
        body = encode_multipart(boundary, {"file": SimpleUploadedFile(name, content), **dict(fields)})
        return self.send(method, address, body, f"multipart/form-data; boundary={boundary}", **headers)


def ok(response, status=200):
    assert response.status_code == status, response.content[:2000]
    return response.json()


def refused(response, status):
    """The `errors` of a well-formed problem."""
    problem = ok(response, status)
    assert response["Content-Type"] == "application/problem+json"
    assert problem["status"] == status
    assert problem["title"]
    assert problem["errors"]
    assert all(error["message"] for error in problem["errors"])
    return problem["errors"]


def places(response):
    """Where a 400 says that the faults are."""
    return [error.get("parameter") or error.get("pointer") for error in refused(response, 400)]


def without_nulls(value):
    """In a survey file, null and absent are the same."""
    if isinstance(value, dict):
        return {key: without_nulls(item) for key, item in value.items() if item is not None}
    return [without_nulls(item) for item in value] if isinstance(value, list) else value

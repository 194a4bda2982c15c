"""Every page and route, as every party and role."""

import json
from importlib import import_module
from pathlib import Path

import pytest
from django.conf import settings
from django.db import transaction
from django.test import Client
from django.urls import URLResolver, get_resolver, reverse
from knox.models import AuthToken

from .table import EVERYONE

ROWS = [
    row
    for path in sorted(Path(__file__).parent.glob("rows_*.py"))
    for row in import_module(f"tests.access.{path.stem}").ROWS
]
#: The libraries' own pages, which guard themselves. tests/surveys/pages/people tries them.
LIBRARIES = ("accounts/", "admin/")


def status_for(world, who, row, arguments, client):
    address, user = reverse(row.name, args=arguments), getattr(world, who, None)
    data = row.data(world, *arguments) if callable(row.data) else row.data
    client.cookies.clear()
    if address.startswith("/api/v1/"):
        headers = {"Authorization": f"Bearer {AuthToken.objects.create(user)[1]}"} if user else {}
        body = "" if data is None else json.dumps(data)
        return client.generic(row.method, address, body, "application/json", headers=headers).status_code
    if user:
        client.force_login(user)
    response = getattr(client, row.method.lower())(address, data)
    return (
        401 if response.get("Location", "").startswith(reverse(settings.LOGIN_URL)) else response.status_code
    )


@pytest.mark.parametrize("row", ROWS, ids=str)
def test_each_party_gets_its_answer(world, row):
    arguments, client = row.arguments(world), Client()
    expected, found = {}, {}
    for who in sorted(EVERYONE):
        refusal = 401 if who == "anonymous" else 403 if who in row.see else 404
        expected[who] = row.status if who in row.allowed else refusal
        with transaction.atomic():
            found[who] = status_for(world, who, row, arguments, client)
            transaction.set_rollback(True)
    assert found == expected


def names_under(resolver):
    for entry in resolver.url_patterns:
        if not isinstance(entry, URLResolver):
            yield entry.name
        elif str(entry.pattern) not in LIBRARIES:
            yield from names_under(entry)


def test_no_address_is_missing_from_the_table():
    assert set(names_under(get_resolver())) == {row.name for row in ROWS}

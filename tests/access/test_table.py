"""Every page and route, as every party and role."""

import json
from collections import defaultdict
from importlib import import_module
from pathlib import Path

import pytest
from django.conf import settings
from django.core.cache import cache
from django.db import transaction
from django.test import Client
from django.urls import URLResolver, get_resolver, reverse

from surveys.models import ApiToken

from .table import EVERYONE

ROWS = [
    row
    for path in sorted(Path(__file__).parent.glob("rows_*.py"))
    for row in import_module(f"tests.access.{path.stem}").ROWS
]
#: The libraries' own pages, which guard themselves. tests/surveys/pages/people tries them.
LIBRARIES = ("accounts/", "admin/")


def by_subject(rows):
    """Rows that act on the same thing share it, since every request is rolled back."""
    groups = defaultdict(list)
    for row in rows:
        groups[row.arguments].append(row)
    return [pytest.param(group, id=subject.__name__) for subject, group in groups.items()]


class Party:
    """Someone with a login and a token, or with neither."""

    def __init__(self, user):
        self.client, self.headers = Client(), {}
        if user:
            self.client.force_login(user)
            self.headers = {"Authorization": f"Bearer {ApiToken.objects.create(user)[1]}"}
        self.cookies = {name: cookie.value for name, cookie in self.client.cookies.items()}

    def status(self, method, address, data):
        self.client.cookies.clear()
        if address.startswith("/api/v1/"):
            body = "" if data is None else json.dumps(data)
            return self.client.generic(
                method, address, body, "application/json", headers=self.headers
            ).status_code
        self.client.cookies.load(self.cookies)
        response = getattr(self.client, method.lower())(address, data)
        is_sent_to_log_in = response.get("Location", "").startswith(reverse(settings.LOGIN_URL))
        return 401 if is_sent_to_log_in else response.status_code


@pytest.mark.parametrize("rows", by_subject(ROWS))
def test_each_party_gets_its_answer(world, rows):
    arguments, wrong = rows[0].arguments(world), []
    parties = {who: Party(getattr(world, who, None)) for who in sorted(EVERYONE)}
    for row in rows:
        cache.clear()
        for who, party in parties.items():
            refusal = 401 if who == "anonymous" else 403 if who in row.see else 404
            expected = row.status if who in row.allowed else refusal
            with transaction.atomic():
                data = row.data(world, *arguments) if callable(row.data) else row.data
                found = party.status(row.method, reverse(row.name, args=arguments), data)
                transaction.set_rollback(True)
            if found != expected:
                wrong.append(f"{row} gives {who} {found}, not {expected}")
    assert not wrong, "\n".join(wrong)


def names_under(resolver):
    for entry in resolver.url_patterns:
        if not isinstance(entry, URLResolver):
            yield entry.name
        elif str(entry.pattern) not in LIBRARIES:
            yield from names_under(entry)


def test_no_address_is_missing_from_the_table():
    assert set(names_under(get_resolver())) == {row.name for row in ROWS}

from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import pytest
from django.db import connection
from django.test import Client

from surveys.errors import WrongState
from surveys.models import Organisation, User
from surveys.services.people import operator
from surveys.services.people.common import Person
from tests.support.pages import text_of

FORM = {
    "name": "Example Register",
    "last_name": "Surveyor",
    "email": "sam@example.org",
    "username": "sam",
    "password": "keel bilge frame",
    "password_again": "keel bilge frame",
}


def visitor(**request):
    return Client(**{"HTTP_HOST": "127.0.0.1:8000"} | request)


def test_the_first_visitor_becomes_administrator_and_operator(db):
    client = visitor()
    assert client.get("/").url == "/setup/"
    weak = client.post("/setup/", FORM | {"password": "password123", "password_again": "password123"})
    assert weak.context["form"].has_error("password")
    assert not Organisation.objects.exists()

    assert "Start with a ship" in text_of(client.post("/setup/", FORM, follow=True))
    user = User.objects.get()
    assert (user.is_administrator, user.is_surveyor, user.organisation.slug) == (
        True,
        True,
        "example-register",
    )
    assert client.get("/admin/").status_code == 200
    assert visitor().get("/setup/").status_code == 404
    assert "Set-up is closed" in text_of(client.get("/setup/"))


@pytest.mark.parametrize(
    ("request_", "setting"),
    [
        ({"REMOTE_ADDR": "192.0.2.7"}, {}),
        ({"HTTP_X_FORWARDED_FOR": "192.0.2.7"}, {}),
        ({"HTTP_HOST": "testserver"}, {}),
        ({}, {"SITE_URL": "https://hull.example.org"}),
        ({}, {"EMBEDDED": False}),
    ],
)
def test_it_is_closed_from_afar_behind_a_proxy_and_in_production(db, settings, request_, setting):
    for name, value in setting.items():
        setattr(settings, name, value)
    assert visitor(**request_).post("/setup/", FORM).status_code == 404
    assert visitor(**request_).get("/").url == "/accounts/login/"
    assert not User.objects.exists()


def test_of_two_at_once_one_wins(transactional_db):
    start = Barrier(2)

    def attempt(name):
        start.wait()
        try:
            return operator.set_up(name, Person(name, "", name, "keel bilge frame"), f"{name}@example.org")
        except WrongState:
            return None
        finally:
            connection.close()

    with ThreadPoolExecutor(2) as pool:
        winners = list(filter(None, pool.map(attempt, ["ann", "bob"])))
    assert (len(winners), User.objects.count(), Organisation.objects.count()) == (1, 1, 1)

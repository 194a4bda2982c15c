import re

import pytest
from django.test import Client

from surveys.models import AuditEntry, User
from tests.support.pages import text_of
from tests.support.world import PASSWORD, run_jobs

from .test_accounts import is_in, log_in

PAGE = "/profile/address/"


def address_of(user):
    return User.objects.get(pk=user.pk).email


def confirm_who(client, user):
    client.force_login(user)
    client.post("/accounts/reauthenticate/", {"password": PASSWORD})


def test_it_asks_for_the_password_again(world, client, mailoutbox):
    client.force_login(world.owner)
    assert client.post(PAGE, {"email": "new@example.org"}).url.startswith("/accounts/reauthenticate/")
    assert not mailoutbox


def test_a_link_to_the_new_address_changes_it_once_for_its_own_user(world, client, mailoutbox):
    confirm_who(client, world.owner)
    assert "on its way" in text_of(client.post(PAGE, {"email": "New@example.org"}, follow=True))
    link = re.search(r"/profile/\S+", mailoutbox[0].body)[0]
    stranger = Client()
    stranger.force_login(world.firm)
    assert stranger.post(link).status_code == 409
    assert "new@example.org" in text_of(client.get(link))
    assert address_of(world.owner) == "owner@example.org"

    client.post(link)
    run_jobs()
    assert address_of(world.owner) == "new@example.org"
    assert [mail.to for mail in mailoutbox] == [["new@example.org"], ["owner@example.org"]]
    assert AuditEntry.objects.get().before == {"email": "owner@example.org"}
    assert client.post(link).status_code == 409
    for login, works in (("owner@example.org", False), ("new@example.org", True)):
        log_in(later := Client(), login, PASSWORD)
        assert is_in(later) is works


@pytest.mark.parametrize(
    ("typed", "said", "stored"),
    [
        ("new@example.org", "is now new@example.org", "new@example.org"),
        ("Firm@example.org", "already has an account", "owner@example.org"),
        ("owner@example.org", "your present address", "owner@example.org"),
    ],
)
def test_with_no_mail_server_a_free_address_is_taken_at_once(world, client, settings, typed, said, stored):
    settings.EMAIL_BACKEND = "django.core.mail.backends.dummy.EmailBackend"
    confirm_who(client, world.owner)
    assert said in text_of(client.post(PAGE, {"email": typed}, follow=True))
    assert address_of(world.owner) == stored

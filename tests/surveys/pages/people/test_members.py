import re
from datetime import timedelta

import pytest
from django.core.mail.backends.locmem import EmailBackend
from django.test import Client
from django.urls import reverse

from surveys import clock
from surveys.errors import WrongState
from surveys.models import Invitation, User
from surveys.records import InvalidInput
from surveys.services.people import invitations, members, tokens
from surveys.services.people.common import Person
from tests.support.pages import text_of

PERSON = Person("nina", "Nina", "New", "keel bilge frame")
JOIN = {
    "last_name": "New",
    "username": "nina",
    "password": PERSON.password,
    "password_again": PERSON.password,
}


def secret_for(admin, email="nina@example.org"):
    return invitations.invite(admin, admin.organisation, email, "editor").link.split("/")[-2]


def api_status(token):
    return Client().get("/api/v1/ships/", headers={"Authorization": f"Bearer {token}"}).status_code


def test_a_mailed_invitation_works_once(world, client, settings, mailoutbox):
    client.force_login(world.firm_admin)
    page = client.post(reverse("invite"), {"email": "Nina@example.org", "role": "viewer"}, follow=True)
    link = re.search(rf"{settings.SITE_URL}(/join/\S+)", mailoutbox[0].body)[1]
    assert link not in text_of(page)
    assert link.split("/")[-2] not in str(Invitation.objects.values().get())

    nina = Client()
    assert nina.post(link, JOIN | {"username": "FIRM"}).context["form"].has_error("username")
    assert "Welcome" in text_of(nina.post(link, JOIN, follow=True))
    user = User.objects.get(username="nina")
    assert (user.organisation, user.role, user.email) == (
        world.firm.organisation,
        "viewer",
        "nina@example.org",
    )
    assert Client().post(link, JOIN | {"username": "again"}).status_code == 404


def test_without_a_mail_server_the_link_is_shown_once(world, client, no_mail_server):
    client.force_login(world.owner_admin)
    page = client.post(reverse("invite"), {"email": "nina@example.org", "role": "editor"}, follow=True)
    assert "/join/" in text_of(page)
    assert "/join/" not in text_of(client.get(reverse("organisation")))


def test_the_link_is_given_if_the_mail_server_fails(world, monkeypatch):
    def refuse(*arguments):
        raise ConnectionRefusedError

    monkeypatch.setattr(EmailBackend, "send_messages", refuse)
    assert invitations.usable_invitation(secret_for(world.owner_admin))


def test_an_invitation_ends_by_time_replacement_withdrawal_or_its_makers_demotion(world, no_mail_server):
    admin = world.owner_admin
    first = secret_for(admin)
    with clock.pretend(clock.today() + timedelta(days=6)):
        assert invitations.usable_invitation(first)
    with clock.pretend(clock.today() + timedelta(days=8)), pytest.raises(WrongState):
        invitations.join(first, PERSON)
    second = secret_for(admin)
    assert not invitations.usable_invitation(first)
    invitations.withdraw(admin, invitations.usable_invitation(second))
    assert not invitations.usable_invitation(second)
    third = secret_for(admin)
    members.change_role(admin, world.owner, "administrator")
    members.change_role(world.owner, admin, "editor")
    assert not invitations.usable_invitation(third)


def test_only_its_holder_learns_that_an_address_has_an_account_elsewhere(world, no_mail_server):
    with pytest.raises(InvalidInput, match="already has an account"):
        invitations.join(secret_for(world.owner_admin, "other_firm@example.org"), PERSON)


def test_removal_ends_every_way_in_and_keeps_the_name(world, client, no_mail_server):
    campaign, leaver = world.campaign(), world.surveyor
    members.change_role(world.surveyor_admin, leaver, "administrator")
    token, secret = tokens.issue_token(leaver, "Laptop"), secret_for(leaver)
    session = Client()
    session.force_login(leaver)
    assert (api_status(token), session.get("/todo/").status_code) == (200, 200)

    client.force_login(world.surveyor_admin)
    for _ in range(2):
        assert client.post(reverse("member", args=[leaver.pk]), {"remove": "yes"}).status_code == 302
    assert (api_status(token), session.get("/todo/").status_code) == (401, 302)
    assert not invitations.usable_invitation(secret)
    assert "surveyor Example society Opened" in text_of(
        client.get(reverse("campaign-history", args=[campaign.pk]))
    )
    assert "E-mail address was: surveyor@example.org" in text_of(client.get(reverse("organisation-history")))
    assert invitations.join(secret_for(world.owner_admin, "surveyor@example.org"), PERSON).party == "owner"


def test_the_last_administrator_stays(world, client):
    admin = world.firm_admin
    client.force_login(admin)
    for typed in ({"remove": "yes"}, {"role": "editor"}):
        assert "last administrator" in text_of(client.post(reverse("member", args=[admin.pk]), typed))
    admin.refresh_from_db()
    assert (admin.is_active, admin.role) == (True, "administrator")


def test_an_organisation_cannot_lock_out_the_operator(world):
    User.objects.filter(pk=world.surveyor.pk).update(is_staff=True)
    members.remove_user(world.surveyor_admin, world.surveyor)
    assert (world.surveyor.is_active, world.surveyor.organisation) == (True, None)


def test_a_token_is_shown_once_and_revoked_only_by_its_own_organisation(world, client):
    client.force_login(world.owner_admin)
    page = client.post(reverse("token-new"), {"name": "Fleet system"}, follow=True)
    token = page.context["shown_once"]["secret"]
    assert "no-store" in page["Cache-Control"]
    assert client.post(reverse("token-new"), {"name": "Fleet system"}).context["form"].has_error("name")
    assert token[:8] not in client.get(reverse("organisation")).content.decode()

    digest = tokens.tokens_of(world.owner_admin).get().digest
    tokens.revoke_token(world.other_owner, digest)
    assert api_status(token) == 200
    client.post(reverse("token-revoke", args=[digest]))
    assert api_status(token) == 401
    assert [entry.action for entry in world.owner.organisation.history.all()] == [
        "token.revoked",
        "token.issued",
    ]

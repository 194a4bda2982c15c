import re
import time

import pytest
from allauth.account.models import EmailAddress
from allauth.mfa.totp.internal.auth import format_hotp_value, hotp_value
from django.core.mail.backends.locmem import EmailBackend
from django.test import Client

from surveys.models import AuditEntry
from tests.support.pages import text_of
from tests.support.world import PASSWORD, run_jobs

NEW = "keel bilge frame"


def log_in(client, login, password=PASSWORD):
    return client.post("/accounts/login/", {"login": login, "password": password}, follow=True)


def is_in(client):
    return client.get("/profile/").status_code == 200


@pytest.mark.parametrize("login", ["Surveyor", "surveyor@example.org"])
def test_a_username_or_an_address_logs_in(world, client, login):
    assert "username or password is wrong" in text_of(log_in(client, login, "a slip"))
    assert log_in(client, login).request["PATH_INFO"] == "/todo/"


def test_five_wrong_passwords_close_the_account_for_a_while(world, client):
    for _ in range(5):
        log_in(client, "surveyor", "a slip")
    assert "Too many wrong attempts" in text_of(log_in(client, "surveyor"))
    assert not is_in(client)


def test_there_is_no_sign_up(world, client):
    assert client.get("/accounts/signup/").status_code == 404


def test_a_password_is_reset_once_by_a_link_to_the_site(world, client, settings, mailoutbox):
    settings.SITE_URL = "https://hull.example.org"
    elsewhere = Client()
    log_in(elsewhere, "surveyor")
    for address in ("nobody@example.org", "surveyor@example.org"):
        asked = client.post("/accounts/password/reset/", {"email": address}, follow=True)
        assert "If the address has an account" in text_of(asked)
    [mail] = mailoutbox
    link = re.search(r"https://hull\.example\.org(\S+)", mail.body)[1]

    form = client.get(link).url
    assert "too short" in text_of(client.post(form, {"password1": "keel", "password2": "keel"}))
    done = client.post(form, {"password1": NEW, "password2": NEW}, follow=True)
    assert "You have a new password" in text_of(done)
    assert "has been used" in text_of(Client().get(link, follow=True))
    assert not is_in(elsewhere)
    log_in(client, "surveyor", NEW)
    assert is_in(client)
    assert AuditEntry.objects.get().summary == "Reset their password."


def test_a_failing_mail_server_does_not_give_an_address_away(world, client, monkeypatch):
    def refuse(*arguments):
        raise ConnectionRefusedError

    monkeypatch.setattr(EmailBackend, "send_messages", refuse)
    assert client.post("/accounts/password/reset/", {"email": "owner@example.org"}).status_code == 302


def test_a_changed_password_is_announced(world, client, mailoutbox):
    log_in(client, "owner")
    typed = {"oldpassword": PASSWORD, "password1": NEW, "password2": NEW}
    assert client.post("/accounts/password/change/", typed).url == "/profile/"
    run_jobs()
    assert [mail.subject for mail in mailoutbox] == ["Hullbook: Your password was changed"]


def test_the_second_factor_guards_the_pages_and_the_admin(transactional_db, world, client):
    EmailAddress.objects.create(user=world.operator, email=world.operator.email, verified=True, primary=True)
    log_in(client, "operator")
    asked = client.get("/accounts/2fa/totp/activate/").url
    assert "Confirm that it is you" in text_of(client.get(asked))
    secret = client.post(asked, {"password": PASSWORD}, follow=True).context["form"].secret
    code = format_hotp_value(hotp_value(secret, int(time.time()) // 30))
    codes = client.post("/accounts/2fa/totp/activate/", {"code": code}, follow=True).context["unused_codes"]
    assert "Two-factor login On" in text_of(client.get("/accounts/2fa/", follow=True))
    assert [entry.summary for entry in AuditEntry.objects.all()] == ["Turned on two-factor login."]

    later = Client()
    by_admin = later.post("/admin/login/", {"username": "operator", "password": PASSWORD})
    assert by_admin.url.startswith("/accounts/login/")
    assert "Enter your code" in text_of(log_in(later, "operator"))
    assert not is_in(later)
    later.post("/accounts/2fa/authenticate/", {"code": codes[0]})
    assert later.get("/admin/").status_code == 200

    assert "Confirm that it is you" in text_of(later.get("/accounts/2fa/reauthenticate/"))
    later.post("/accounts/2fa/reauthenticate/", {"code": codes[1]})
    for page in ("recovery-codes/generate", "totp/deactivate"):
        assert "recovery codes" in text_of(later.get(f"/accounts/2fa/{page}/"))
        later.post(f"/accounts/2fa/{page}/")
    summaries = [entry.summary for entry in AuditEntry.objects.all()[:2]]
    assert summaries == ["Turned off two-factor login.", "Made new recovery codes."]


def test_a_profile_keeps_its_earlier_values(world, client):
    client.force_login(world.owner)
    assert client.post("/profile/", {"last_name": "Two\nlines"}).context["form"].has_error("last_name")
    client.post("/profile/", {"first_name": "Olive", "last_name": "Owner"})
    world.owner.refresh_from_db()
    assert (str(world.owner), world.owner.wants_reminders) == ("Olive Owner", False)
    assert AuditEntry.objects.get().before == {"first_name": "", "last_name": "", "wants_reminders": True}


@pytest.mark.parametrize(
    ("page", "after"), [("http://testserver/organisation/", "/organisation/"), ("//example.org/x/", "/todo/")]
)
def test_a_form_sent_after_the_login_expired_is_owned_up_to_and_leads_back(world, client, page, after):
    login = client.post("/organisation/code/", headers={"Referer": page}).url
    assert "nothing was saved" in text_of(client.get(login))
    back = client.post(login, {"login": "surveyor", "password": PASSWORD}, follow=True)
    assert (back.status_code, back.request["PATH_INFO"]) == (200, after)
    assert "nothing was saved" not in text_of(Client().get("/todo/", follow=True))

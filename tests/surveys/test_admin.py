import pytest
from allauth.mfa.models import Authenticator
from django.urls import reverse

from surveys.admin import site
from surveys.models import AuditEntry, Invitation, Organisation, Ship
from surveys.signals import changed
from tests.support.pages import text_of


@pytest.fixture
def admin(world, client):
    client.force_login(world.operator)
    return client


def test_only_the_operator_gets_in(world, client):
    client.force_login(world.surveyor_admin)
    assert client.get("/admin/", follow=True).status_code == 403


def test_nothing_can_be_deleted_and_no_secret_shows(world, admin):
    world.campaign(state="accepted")
    assert {model.__name__ for model in site._registry} == {"Organisation", "User", "Ship", "AuditEntry"}
    for model in site._registry:
        name, key = f"admin:surveys_{model._meta.model_name}", [model.objects.first().pk]
        for address in (reverse(f"{name}_changelist"), reverse(f"{name}_change", args=key)):
            page = admin.get(address)
            assert page.status_code == 200
            assert not [word for word in ("md5", "Password", "digest") if word in text_of(page)]
        assert admin.post(reverse(f"{name}_delete", args=key), {"post": "yes"}).status_code == 403
        if model not in (Organisation, Ship):
            assert admin.post(reverse(f"{name}_change", args=key), {}).status_code == 403
    assert admin.get("/admin/password_change/").url == "/accounts/password/change/"


def test_a_society_is_added_with_an_invitation(admin, mailoutbox, django_capture_on_commit_callbacks):
    typed = {"name": "New Register", "administrator": "nina@example.org"}
    with django_capture_on_commit_callbacks(execute=True):
        admin.post(reverse("admin:surveys_organisation_add"), typed)
    invitation = Invitation.objects.get()
    society = invitation.organisation
    assert (society.kind, society.slug, invitation.role) == ("society", "new-register", "administrator")
    assert mailoutbox[0].to == ["nina@example.org"]

    admin.post(reverse("admin:surveys_organisation_change", args=[society.pk]), {"name": "Newer Register"})
    assert society.history.first().before == {"name": "New Register"}
    assert Organisation.objects.get(slug="new-register").name == "Newer Register"


def test_a_ship_moves_with_its_owner(world, admin):
    ship, society, heard = world.campaign(state="accepted").ship, world.other_surveyor.organisation, []

    def listen(ship, **rest):
        heard.append(ship.society)

    changed.connect(listen)
    address = reverse("admin:surveys_ship_change", args=[ship.pk])
    assert admin.post(address, {"society": world.owner.organisation_id}).status_code == 200
    admin.post(address, {"society": society.pk, "name": "Renamed"})
    changed.disconnect(listen)

    assert heard == [society]
    assert Ship.objects.visible_to(world.other_surveyor).get().name == ship.name
    assert not Ship.objects.visible_to(world.surveyor).exists()
    assert world.owner.organisation in Organisation.objects.visible_to(world.other_surveyor)
    assert (ship.history.first().user, ship.history.first().before) == (
        world.operator,
        {"society": "society"},
    )


def test_a_lost_second_factor_is_turned_off(world, admin):
    Authenticator.objects.create(user=world.owner, type="totp", data={})
    chosen = {"action": "turn_off_two_factor", "_selected_action": [world.owner.pk]}
    admin.post(reverse("admin:surveys_user_changelist"), chosen)
    assert not Authenticator.objects.exists()
    assert AuditEntry.objects.get().organisation == world.owner.organisation

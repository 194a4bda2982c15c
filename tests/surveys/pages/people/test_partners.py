from datetime import date, timedelta

import pytest
from django.core.exceptions import PermissionDenied
from django.urls import reverse

from surveys import clock
from surveys.errors import WrongState
from surveys.models import Organisation, Partnership, Ship
from surveys.records import InvalidInput
from surveys.services import ships
from surveys.services.people import invitations, operator, partners
from surveys.services.people.common import Person
from tests import cases
from tests.support.pages import text_of

PERSON = Person("nina", "Nina", "New", "keel bilge frame")


def first_invitation(admin, partner):
    return invitations.invite(admin, partner, "nina@example.org", "administrator").link.split("/")[-2]


def test_a_firm_is_added_once_and_its_approval_is_audited(world, client):
    client.force_login(world.surveyor_admin)
    typed = {"name": "Example Gauging", "approval_number": "TM-7", "approval_expires": "2020-06-30"}
    assert "TM-7 Expired on 30 Jun 2020" in text_of(client.post(reverse("firm-new"), typed, follow=True))
    assert client.post(reverse("firm-new"), typed).context["form"].has_error("name")

    firm = Organisation.objects.get(slug="example-gauging")
    client.post(reverse("partner", args=[firm.pk]), typed | {"approval_expires": "2030-06-30"})
    assert Partnership.objects.get(partner=firm).approval_expires == date(2030, 6, 30)
    assert "Approval's expiry was: 30 Jun 2020" in text_of(client.get(reverse("organisation-history")))


def test_a_name_never_reaches_another_societys_partner(world):
    added = [
        partners.add_partner(user, "owner", "东方航运").partner
        for user in (world.surveyor, world.other_surveyor)
    ]
    assert [partner.slug for partner in added] == ["owner-2", "owner-3"]


def test_a_society_invites_only_the_first_administrator(world, no_mail_server):
    partnership = partners.add_partner(world.surveyor, "owner", "Example Lines")
    owner = partnership.partner
    with pytest.raises(PermissionDenied):
        first_invitation(world.other_surveyor, owner)
    assert invitations.join(first_invitation(world.surveyor_admin, owner), PERSON).is_administrator
    with pytest.raises(PermissionDenied):
        first_invitation(world.surveyor_admin, owner)
    with pytest.raises(PermissionDenied):
        partners.edit_partner(world.surveyor, partnership, name="Renamed")


def test_an_owner_without_users_cannot_be_taken_over_once_it_is_shared(world, no_mail_server):
    partnership = partners.add_partner(world.surveyor, "owner", "Example Lines")
    owner = partnership.partner
    ship = ships.add_ship(world.surveyor, cases.raw("bulk-01")["ship"], owner.slug)
    secret = first_invitation(world.surveyor_admin, owner)
    operator.move_ship(world.operator, ship, world.other_surveyor.organisation)

    with pytest.raises(WrongState):
        invitations.join(secret, PERSON)
    for admin in (world.surveyor_admin, world.other_surveyor):
        with pytest.raises(PermissionDenied):
            first_invitation(admin, owner)
    assert invitations.join(first_invitation(world.operator, owner), PERSON).organisation == owner


def test_a_second_society_needs_the_partners_code_and_sees_nothing_of_the_first(world, client):
    world.campaign()
    Partnership.objects.filter(partner=world.firm.organisation).update(approval_number="TM-7")
    code = partners.make_code(world.firm_admin)
    with pytest.raises(InvalidInput):
        partners.add_by_code(world.other_surveyor, "")
    with clock.pretend(clock.today() + timedelta(days=15)), pytest.raises(InvalidInput):
        partners.add_by_code(world.other_surveyor, code)
    with pytest.raises(InvalidInput, match="already works"):
        partners.add_by_code(world.surveyor, code)

    client.force_login(world.other_surveyor)
    page = text_of(client.post(reverse("partner-code"), {"code": code.lower()}, follow=True))
    assert "Example firm None recorded" in page
    assert not [secret for secret in ("TM-7", "Example society", "firm_admin") if secret in page]
    assert not Ship.objects.visible_to(world.other_surveyor).exists()
    with pytest.raises(InvalidInput, match="used or expired"):
        partners.add_by_code(world.other_surveyor, code)


def test_only_a_partner_without_work_is_removed(world):
    world.campaign()
    for partnership in Partnership.objects.visible_to(world.surveyor):
        with pytest.raises(WrongState, match="so it stays"):
            partners.remove_partner(world.surveyor, partnership)
    partners.remove_partner(world.surveyor, partners.add_partner(world.surveyor, "firm", "A slip"))
    assert Partnership.objects.visible_to(world.surveyor).count() == 2

"""Invite a person to an organisation, with a link that works once."""

import secrets
from dataclasses import dataclass
from datetime import timedelta

from django.conf import settings
from django.db import transaction
from django.urls import reverse

from surveys import access, clock, notices
from surveys.errors import Unavailable, WrongState
from surveys.models import Invitation, Organisation, Partnership, User
from surveys.models.credentials import digest
from surveys.records import InvalidInput, refuse
from surveys.services.common import audit

from .common import Person, create_user, field_faults, locked_people

LIFETIME = timedelta(days=7)
EXPIRED_MESSAGE = "This invitation has been used or withdrawn, or it has expired. Ask for a new one."


@dataclass(frozen=True)
class InvitationLink:
    email: str
    #: The link is given only if no mail could be sent. The inviter must then pass it on.
    link: str | None


def is_managed_by(partner: Organisation, society_id: int | None) -> bool:
    """Return whether an owner or firm has never had a user, and works with this society alone.

    Only then may the society invite its first administrator. The inviter could take that login, and must
    not see another society's ships with it.
    """
    societies = Partnership.objects.filter(partner=partner).values_list("society", flat=True)
    return (
        list(societies) == [society_id]
        and not partner.users.exists()
        and not partner.owned_ships.exclude(society=society_id).exists()
        and not partner.campaigns.exclude(ship__society=society_id).exists()
    )


def may_invite(user: User, organisation: Organisation) -> bool:
    if not user.is_active:
        return False
    own = user.organisation_id == organisation.pk or is_managed_by(organisation, user.organisation_id)
    return user.is_staff or (user.is_administrator and own)


def invite(user: User, organisation: Organisation, email: str, role: str) -> InvitationLink:
    """Send an invitation, which replaces any earlier one to the address. Call it outside a transaction."""
    secret = secrets.token_urlsafe(32)
    with locked_people(user, organisation.pk):
        access.require(may_invite(user, organisation), "Only its own administrator may invite someone to it.")
        invitation = Invitation(
            organisation=organisation,
            email=email.lower(),
            role=role,
            digest=digest(secret),
            invited_by=user,
            expires_at=clock.now() + LIFETIME,
        )
        refuse(field_faults(invitation, "email", "role"))
        if organisation.users.filter(email__iexact=email).exists():
            raise InvalidInput.at("email", message=f"This address already has an account at {organisation}.")
        if not organisation.users.exists():
            if role != User.Role.ADMINISTRATOR:
                raise InvalidInput.at("role", message="The first user must be an administrator.")
            organisation.invitations.all().delete()
        organisation.invitations.filter(email=invitation.email).delete()
        invitation.save()
        _audit(user, organisation, "user.invited", f"Invited {invitation.email} to {organisation} as {role}.")
    link = settings.SITE_URL + reverse("join", args=[secret])
    context = {"invitation": invitation, "link": link}
    try:
        sent = notices.send(
            invitation.email, f"Join {organisation} in Hullbook", "mail/invitation.txt", context
        )
    except Unavailable:  # The invitation is saved, and the administrator can pass on its link.
        sent = False
    return InvitationLink(invitation.email, None if sent else link)


def withdraw(user: User, invitation: Invitation) -> None:
    organisation = invitation.organisation
    with locked_people(user, organisation.pk):
        access.require(may_invite(user, organisation), "Only its own administrator may withdraw this.")
        withdrawn, _ = Invitation.objects.filter(pk=invitation.pk).delete()
        if withdrawn:
            _audit(user, organisation, "user.uninvited", f"Withdrew the invitation of {invitation.email}.")


def usable_invitation(secret: str) -> Invitation | None:
    """Return the invitation with this secret, if its sender still has the right to invite."""
    invitation = Invitation.objects.with_secret(secret).first()
    return invitation if invitation and may_invite(invitation.invited_by, invitation.organisation) else None


def join(secret: str, person: Person) -> User:
    with transaction.atomic():
        invited_to = Invitation.objects.with_secret(secret).values("organisation")
        list(Organisation.objects.select_for_update(no_key=True).filter(pk__in=invited_to))
        if (invitation := usable_invitation(secret)) is None:
            raise WrongState(EXPIRED_MESSAGE)
        user = create_user(person, invitation.email, invitation.organisation, invitation.role)
        invitation.delete()
        summary = f"Joined as {user.role}, invited by {invitation.invited_by}."
        audit(user, user.organisation, "user.joined", summary)
    return user


def _audit(user: User, organisation: Organisation, action: str, summary: str) -> None:
    """Write an audit entry for the organisation, and another for the society if it acted for a partner."""
    audit(user, organisation, action, summary)
    if (
        user.organisation
        and organisation != user.organisation
        and is_managed_by(organisation, user.organisation_id)
    ):
        audit(user, user.organisation, action, summary)

"""Set up a new installation, and make the changes that only its operator may make."""

from allauth.mfa.models import Authenticator
from django.contrib.contenttypes.models import ContentType
from django.db import transaction

from surveys import access, notices
from surveys.errors import WrongState
from surveys.models import Organisation, Partnership, Ship, User
from surveys.records import InvalidInput, refuse
from surveys.services.common import audit, locked
from surveys.services.transfers import change_society

from .common import Person, create_organisation, create_user, field_faults


def set_up(society_name: str, person: Person, email: str) -> User:
    """Create the first class society and its administrator, who is also the operator."""
    with transaction.atomic():
        # There is no user to lock yet. This row exists in every database, so a second set-up waits for it.
        ContentType.objects.select_for_update().get(app_label="surveys", model="user")
        if User.objects.exists():
            raise WrongState("This installation has already been set up.")
        society = create_organisation(Organisation.Kind.SOCIETY, society_name)
        user = create_user(person, email, society, User.Role.ADMINISTRATOR)
        user.is_staff = user.is_superuser = True
        user.save()
        audit(user, society, "organisation.added", f"Set up Hullbook for {society}.")
    return user


@transaction.atomic
def add_society(user: User, name: str) -> Organisation:
    access.require_operator(user)
    society = create_organisation(Organisation.Kind.SOCIETY, name)
    audit(user, society, "organisation.added", f"Added the class society {society}.")
    return society


@transaction.atomic
def rename(user: User, organisation: Organisation, name: str) -> None:
    """Change an organisation's name. Its slug stays, because other programs use it."""
    access.require_operator(user)
    refuse(field_faults(Organisation(name=name), "name"))
    stored = Organisation.objects.select_for_update(no_key=True).get(pk=organisation.pk)
    if name != stored.name:
        audit(user, stored, "organisation.renamed", f"Renamed it {name}.", {"name": stored.name})
        stored.name = name
        stored.save(update_fields=["name"])


def move_ship(user: User, ship: Ship, society: Organisation) -> None:
    """Transfer a ship to another class society, and make its owner a partner of that society."""
    with locked(ship):
        access.require_operator(user)
        if society.kind != Organisation.Kind.SOCIETY:
            raise InvalidInput.at("society", message=f"{society} is not a class society.")
        if society == ship.society:
            return
        _, is_new = Partnership.objects.get_or_create(society=society, partner=ship.owner)
        if is_new:
            audit(user, ship.owner, "partner.added", f"Began the work with {society}.")
        change_society(user, ship, society, ship.owner)


@transaction.atomic
def turn_off_two_factor(user: User, member: User) -> None:
    """Turn off the two-factor login of a user who has lost their telephone and their recovery codes."""
    access.require_operator(user)
    removed, _ = Authenticator.objects.filter(user=member).delete()
    if removed:
        audit(user, member.organisation, "user.security", f"Turned off the two-factor login of {member}.")
        notices.notify_user(member, "The installation's operator turned off your two-factor login")

from allauth.account.models import EmailAddress
from allauth.mfa.models import Authenticator

from surveys import access, records
from surveys.errors import WrongState
from surveys.models import ApiToken, User
from surveys.records import refuse
from surveys.services.common import audit, earlier_values

from .common import field_faults, locked_people


def edit_profile(user: User, *, first_name: str, last_name: str, wants_reminders: bool) -> None:
    new = {"first_name": first_name, "last_name": last_name, "wants_reminders": wants_reminders}
    with locked_people(user):
        refuse(field_faults(User(**new), "first_name", "last_name"))
        if before := earlier_values({key: getattr(user, key) for key in new}, new):
            User.objects.filter(pk=user.pk).update(**new)
            summary = f"Changed {records.key_names(before)} in their profile."
            audit(user, user.organisation, "user.edited", summary, before)


def change_role(user: User, member: User, role: str) -> None:
    with locked_people(user):
        _require_own(user, member)
        refuse(field_faults(User(role=role), "role"))
        if role == member.role:
            return
        _require_another_administrator(member)
        before = {"role": member.role}
        member.role = role
        member.save(update_fields=["role"])
        _withdraw_invitations(member)
        audit(user, member.organisation, "user.role", f"Changed the role of {member} to {role}.", before)


def remove_user(user: User, member: User) -> None:
    """Deactivate a member, and end their sessions and tokens. The row is kept for the audit trail."""
    with locked_people(user):
        _require_own(user, member)
        _require_another_administrator(member)
        before = {"username": member.username, "email": member.email, "role": member.role}
        audit(user, member.organisation, "user.removed", f"Removed {member}.", before)
        ApiToken.objects.filter(user=member).delete()
        _withdraw_invitations(member)
        if member.is_staff:  # An organisation cannot lock the operator out of the installation.
            member.organisation = None
        else:
            # A session holds a hash of the password, so this ends them all. The address is free again.
            member.set_unusable_password()
            member.is_active, member.email = False, ""
            EmailAddress.objects.filter(user=member).delete()
            Authenticator.objects.filter(user=member).delete()
        member.save()


def _require_own(user: User, member: User) -> None:
    access.require_administrator(user)
    member.refresh_from_db()
    access.require(member.organisation_id == user.organisation_id, "This user is not of your organisation.")
    if not member.is_active:
        raise WrongState(f"{member} has already been removed.")


def _require_another_administrator(member: User) -> None:
    others = User.objects.filter(organisation=member.organisation, is_active=True).exclude(pk=member.pk)
    if member.is_administrator and not others.filter(role=User.Role.ADMINISTRATOR).exists():
        raise WrongState(f"{member} is the last administrator. Make someone else an administrator first.")


def _withdraw_invitations(member: User) -> None:
    """Delete the member's invitations, so that a former administrator cannot come back through one."""
    if not member.is_staff:
        member.invitations.all().delete()

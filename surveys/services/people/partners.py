"""Add, edit and remove a class society's partners, which are the owners and firms that it works with.

A society never sees or searches another's partners. To add a partner that is already in Hullbook, a society
needs a code from that partner's own administrator.
"""

from datetime import date, timedelta

from surveys import access, clock, records
from surveys.errors import WrongState
from surveys.models import Campaign, Organisation, Partnership, User
from surveys.records import InvalidInput, refuse
from surveys.services.codes import code_digest, new_code
from surveys.services.common import audit, earlier_values

from .common import create_organisation, field_faults, locked_people, organisation_of
from .invitations import is_managed_by

CODE_LIFETIME = timedelta(days=14)


def add_partner(
    user: User, kind: str, name: str, *, approval_number: str = "", approval_expires: date | None = None
) -> Partnership:
    with locked_people(user):
        access.require_surveyor(user)
        if kind not in (Organisation.Kind.OWNER, Organisation.Kind.FIRM):
            raise InvalidInput.at("kind", message="A partner is a shipowner or a thickness firm.")
        _require_new_name(user, kind, name)
        partnership = Partnership(
            society=organisation_of(user),
            partner=create_organisation(kind, name),
            approval_number=approval_number,
            approval_expires=approval_expires,
        )
        _save_new_partnership(user, partnership)
    return partnership


def add_new_owner(user: User, name: str) -> Organisation:
    """Add a shipowner as a partner, and report any error under the key `new_owner`."""
    try:
        return add_partner(user, Organisation.Kind.OWNER, name).partner
    except InvalidInput as error:
        raise InvalidInput(records.Fault(fault.message, ("new_owner",)) for fault in error.faults) from None


def make_code(user: User) -> str:
    """Return a new code with which one class society can add the user's organisation as a partner."""
    with locked_people(user):
        access.require_administrator(user)
        access.require(user.party != Organisation.Kind.SOCIETY, "Only an owner or a firm gives out a code.")
        code = new_code()
        organisation = organisation_of(user)
        organisation.code_digest, organisation.code_expires = code_digest(code), clock.now() + CODE_LIFETIME
        organisation.save()
        audit(user, organisation, "partner.code", "Made a code for another class society.")
    return code


def add_by_code(user: User, code: str) -> Partnership:
    coded = Organisation.objects.filter(code_digest=code_digest(code), code_expires__gt=clock.now())
    partner = coded.first()
    with locked_people(user, partner.pk if partner else None):
        access.require_surveyor(user)
        if partner is None or not coded.update(code_digest="", code_expires=None):
            raise InvalidInput.at(
                "code", message="This code is mistyped, used or expired. Ask for a new one."
            )
        if Partnership.objects.filter(society=user.organisation, partner=partner).exists():
            raise InvalidInput.at("code", message=f"Your society already works with {partner}.")
        partnership = Partnership(society=organisation_of(user), partner=partner)
        _save_new_partnership(user, partnership)
    return partnership


def edit_partner(
    user: User,
    partnership: Partnership,
    *,
    name: str,
    approval_number: str = "",
    approval_expires: date | None = None,
) -> None:
    """Save a partner's approval, and its name if the partner has no user and no other society yet."""
    with locked_people(user, partnership.partner_id):
        _require_own(user, partnership)
        partner, old = partnership.partner, values_of(partnership)
        if name != partner.name:
            access.require(
                is_managed_by(partner, user.organisation_id),
                "Only the installation's operator may rename it now.",
            )
            _require_new_name(user, partner.kind, name, but=partner)
        partner.name = name
        partnership.approval_number, partnership.approval_expires = approval_number, approval_expires
        refuse(field_faults(partner, "name") + field_faults(partnership, "approval_number"))
        if before := earlier_values(old, values_of(partnership)):
            partner.save(update_fields=["name"])
            partnership.save()
            summary = f"Changed {records.key_names(before)} of {partner}."
            audit(user, partnership.society, "partner.edited", summary, before)


def remove_partner(user: User, partnership: Partnership) -> None:
    with locked_people(user, partnership.partner_id):
        _require_own(user, partnership)
        society, partner = partnership.society, partnership.partner
        if reason := why_not_removable(partnership):
            raise WrongState(reason)
        audit(user, society, "partner.removed", f"Removed {partner}.", values_of(partnership))
        audit(user, partner, "partner.removed", f"Ended the work with {society}.")
        partnership.delete()


def why_not_removable(partnership: Partnership) -> str | None:
    society, partner = partnership.society, partnership.partner
    if society.classed_ships.filter(owner=partner).exists():
        return f"{partner} owns ships in your class, so it stays."
    if Campaign.objects.filter(ship__society=society, firm=partner).exists():
        return f"{partner} has surveys with you, so it stays. You can let its approval expire."
    return None


def _save_new_partnership(user: User, partnership: Partnership) -> None:
    society, partner = partnership.society, partnership.partner
    refuse(field_faults(partnership, "approval_number"))
    partnership.save()
    audit(user, society, "partner.added", f"Added the {partner.get_kind_display().lower()} {partner}.")
    audit(user, partner, "partner.added", f"Began the work with {society}.")


def _require_own(user: User, partnership: Partnership) -> None:
    access.require_surveyor(user)
    access.require(partnership.society_id == user.organisation_id, "This is another society's partner.")
    try:
        partnership.refresh_from_db()
    except Partnership.DoesNotExist:
        raise WrongState("The partner has already been removed.") from None


def _require_new_name(user: User, kind: str, name: str, but: Organisation | None = None) -> None:
    others = [each for each in Organisation.objects.visible_to(user).filter(kind=kind) if each != but]
    if name.strip().casefold() in (each.name.casefold() for each in others):
        raise InvalidInput.at("name", message=f"Your society already works with {name.strip()}.")


def values_of(partnership: Partnership) -> records.JsonObject:
    return {
        "name": partnership.partner.name,
        "approval_number": partnership.approval_number,
        "approval_expires": partnership.approval_expires,
    }

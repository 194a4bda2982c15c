"""Decide what a user may do. What a user may see is decided by `visible_to` on each queryset."""

from django.core.exceptions import PermissionDenied

from .models import Attachment, Campaign, Ship, User


def can_manage(user: User, ship: Ship) -> bool:
    """Return whether the user is a surveyor of the society that has the ship in its class."""
    return user.is_active and user.is_editor and user.organisation_id == ship.society_id


def is_firm_of(user: User, campaign: Campaign) -> bool:
    return user.is_active and user.is_editor and user.organisation_id == campaign.firm_id


def can_write_readings(user: User, campaign: Campaign) -> bool:
    """Return whether the user is the ship's surveyor or an editor of the firm, whatever the state."""
    return can_manage(user, campaign.ship) or is_firm_of(user, campaign)


def can_change_readings(user: User, campaign: Campaign) -> bool:
    """Return whether the user may write the campaign's readings now, which needs a draft."""
    return campaign.state == Campaign.State.DRAFT and can_write_readings(user, campaign)


def can_record_repairs(user: User, campaign: Campaign) -> bool:
    """Return whether the user may now record the campaign's repairs, confirmations and review."""
    return campaign.is_open and can_manage(user, campaign.ship)


def can_submit(user: User, campaign: Campaign) -> bool:
    """Return whether the user may submit the campaign for acceptance.

    An editor of its thickness firm may. A surveyor of the ship's society may if the campaign has no firm,
    corrects an earlier one, or has readings that the society uploaded.
    """
    if not can_manage(user, campaign.ship):
        return is_firm_of(user, campaign)
    if campaign.firm_id is None or campaign.is_correction:
        return True
    return campaign.uploads().filter(added_by__organisation=user.organisation_id).exists()


def can_remove(user: User, attachment: Attachment) -> bool:
    """Return whether the user may remove an attachment.

    A firm may remove only the files that it added. Nobody may remove an uploaded file of readings.
    """
    campaign = attachment.campaign
    own = is_firm_of(user, campaign) and attachment.added_by.organisation_id == user.organisation_id
    return attachment.kind != Attachment.Kind.READINGS and (own or can_manage(user, campaign.ship))


def require(allowed: bool, refusal: str) -> None:
    if not allowed:
        raise PermissionDenied(refusal)


def require_manager(user: User, ship: Ship) -> None:
    require(can_manage(user, ship), "Only a surveyor of the ship's class society may do this.")


def require_readings_writer(user: User, campaign: Campaign) -> None:
    refusal = "Only the survey's firm or a surveyor of the ship's class may do this."
    require(can_write_readings(user, campaign), refusal)


def require_submitter(user: User, campaign: Campaign) -> None:
    refusal = (
        "The thickness firm submits the survey. A surveyor may do so after uploading the firm's workbook."
    )
    require(can_submit(user, campaign), refusal)


def require_administrator(user: User) -> None:
    refusal = "Only an administrator of your organisation may do this."
    require(user.is_active and user.is_administrator, refusal)


def require_surveyor(user: User) -> None:
    require(user.is_active and user.is_surveyor, "Only a class society's surveyor may do this.")


def require_operator(user: User) -> None:
    require(user.is_active and user.is_staff, "Only the operator of this installation may do this.")

from django import template
from django.db.models import QuerySet

from surveys import access
from surveys.models import Attachment, Campaign, User

register = template.Library()


@register.filter
def has_nobody_to_submit(campaign: Campaign) -> bool:
    """Return whether a draft waits for a firm that has no user who may submit it."""
    if campaign.state != Campaign.State.DRAFT or campaign.is_correction or not campaign.firm:
        return False
    if campaign.uploads().filter(added_by__organisation=campaign.ship.society_id).exists():
        return False
    return not any(access.can_submit(user, campaign) for user in campaign.firm.users.all())


@register.filter
def can_remove(user: User, attachment: Attachment) -> bool:
    return attachment.campaign.is_open and access.can_remove(user, attachment)


@register.simple_tag
def frame_files(campaign: Campaign, frame: str, side: str) -> QuerySet[Attachment]:
    return campaign.attachments.of_frame(frame, side).defer("thumbnail")

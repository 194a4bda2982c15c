"""An e-mail to whoever acts next on a campaign. A mail server's failure never undoes the step."""

from django.conf import settings
from django.core.mail import send_mass_mail
from django.db import transaction
from django.template.loader import render_to_string

from .models import Campaign, User


def tell_firm(campaign: Campaign, actor: User, news: str) -> None:
    _tell(campaign.firm_id, campaign, actor, news)


def tell_society(campaign: Campaign, actor: User, news: str) -> None:
    _tell(campaign.ship.society_id, campaign, actor, news)


def tell_owner(campaign: Campaign, actor: User, news: str) -> None:
    _tell(campaign.ship.owner_id, campaign, actor, news)


def _tell(organisation_id: int | None, campaign: Campaign, actor: User, news: str) -> None:
    if organisation_id is None:
        return
    editors = User.objects.filter(organisation=organisation_id, is_active=True).exclude(role=User.Role.VIEWER)
    addresses = editors.exclude(pk=actor.pk).exclude(email="").values_list("email", flat=True)
    subject = f"{campaign.ship}: {str(campaign).lower()} {news}"
    context = {"campaign": campaign, "actor": actor, "news": news, "site": settings.SITE_URL}
    if messages := [(subject, render_to_string("mail/notice.txt", context), None, [to]) for to in addresses]:
        transaction.on_commit(lambda: send_mass_mail(messages), robust=True)

"""E-mail, above all to whoever acts next on a campaign. A mail server's failure never undoes the step."""

import logging
from functools import partial
from typing import Any

from django.conf import settings
from django.core.mail import send_mail, send_mass_mail
from django.db import transaction
from django.template.loader import render_to_string

from .models import Campaign, User

logger = logging.getLogger(__name__)


def has_mail_server() -> bool:
    """Without one, mail is only printed where Hullbook runs."""
    return settings.EMAIL_BACKEND.split(".")[-2] not in ("console", "dummy", "filebased")


def send(to: str, subject: str, template: str, context: dict[str, Any]) -> bool:
    """Send one mail now. Says whether a mail server took it."""
    try:
        send_mail(subject, render_to_string(template, context | {"site": settings.SITE_URL}), None, [to])
    except OSError:
        logger.exception("The mail “%s” could not be sent", subject)
        return False
    return has_mail_server()


def tell_user(user: User, news: str) -> None:
    """Of a change in how the user logs in, in case it was not their own doing."""
    if user.email:
        context = {"user": user, "news": news}
        transaction.on_commit(partial(send, user.email, f"Hullbook: {news}", "mail/security.txt", context))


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

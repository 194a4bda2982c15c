"""Send e-mail to users. A notice of a change is queued in its transaction, and a job delivers it.

A mail with a secret link is never stored. `send` delivers it at once, and tells its caller the result.
"""

import logging
from smtplib import SMTPDataError, SMTPRecipientsRefused, SMTPResponseException
from typing import Any

from django.conf import settings
from django.core.mail import EmailMessage
from django.template.loader import render_to_string

from .errors import Unavailable
from .models import Campaign, User
from .outages import CircuitBreaker
from .signals import notice_written

_breaker = CircuitBreaker()
logger = logging.getLogger(__name__)


class Undeliverable(Exception):
    """The mail server has permanently refused this recipient or this message."""


def has_mail_server() -> bool:
    """Return whether mail is really sent. Without a server it is printed or dropped."""
    return settings.EMAIL_BACKEND.split(".")[-2] not in ("console", "dummy", "filebased")


def deliver(to: str, subject: str, body: str) -> None:
    deliver_message(EmailMessage(subject, body, to=[to], headers={"Auto-Submitted": "auto-generated"}))


def deliver_message(message: EmailMessage) -> None:
    """Send a mail now. Raise `Unavailable` if a later attempt may succeed, and `Undeliverable` if not."""

    def attempt() -> Exception | None:
        try:
            message.send()
        except (SMTPRecipientsRefused, SMTPDataError, ValueError) as refusal:
            if isinstance(refusal, OSError) and _reply_code(refusal) is None:
                raise  # A certificate error is a ValueError too.
            return refusal  # The server is working, so the circuit breaker must not count this.
        return None

    try:
        refusal = _breaker.call(attempt)
    except OSError as error:
        logger.error("The mail server failed: %s: %s", type(error).__name__, error)
        raise Unavailable(f"The mail server {_cause(error)}.") from error
    if refusal and (code := _reply_code(refusal)) and code < 500:
        raise Unavailable(f"The mail server cannot take this mail now (code {code}).") from refusal
    if refusal:
        raise Undeliverable(f"The mail was refused: {refusal}") from refusal


def _reply_code(error: Exception) -> int | None:
    if isinstance(error, SMTPRecipientsRefused):
        return min(code for code, _ in error.recipients.values())
    return error.smtp_code if isinstance(error, SMTPResponseException) else None


def _cause(error: OSError) -> str:
    if isinstance(error, TimeoutError) or isinstance(error.__context__, TimeoutError):
        return "did not answer in time"
    code = _reply_code(error)
    return f"refused Hullbook (code {code})" if code else "cannot be reached"


def send(to: str, subject: str, template: str, context: dict[str, Any]) -> bool:
    """Send a mail now, and return whether a mail server took it. Raise `Unavailable` if the server fails."""
    try:
        deliver(to, subject, render_to_string(template, context | {"site": settings.SITE_URL}))
    except Undeliverable as error:
        logger.warning("“%s” was not sent. %s", subject, error)
        return False
    return has_mail_server()


def notify_user(user: User, news: str) -> None:
    """Queue an e-mail that warns a user of a change to their login, in case somebody else made it."""
    if user.email:
        body = render_to_string("mail/security.txt", {"user": user, "news": news, "site": settings.SITE_URL})
        notice_written.send(User, recipient=user.email, subject=f"Hullbook: {news}", body=body)


def notify_firm(campaign: Campaign, actor: User, news: str) -> None:
    _notify_editors(campaign.firm_id, campaign, actor, news)


def notify_society(campaign: Campaign, actor: User, news: str) -> None:
    _notify_editors(campaign.ship.society_id, campaign, actor, news)


def notify_owner(campaign: Campaign, actor: User, news: str) -> None:
    _notify_editors(campaign.ship.owner_id, campaign, actor, news)


def _notify_editors(organisation_id: int | None, campaign: Campaign, actor: User, news: str) -> None:
    if organisation_id is None:
        return
    editors = User.objects.filter(organisation=organisation_id, is_active=True).exclude(role=User.Role.VIEWER)
    addresses = editors.exclude(pk=actor.pk).exclude(email="").values_list("email", flat=True)
    subject = f"{campaign.ship}: {str(campaign).lower()} {news}"
    context = {"campaign": campaign, "actor": actor, "news": news, "site": settings.SITE_URL}
    body = render_to_string("mail/notice.txt", context)
    for address in addresses:
        notice_written.send(Campaign, recipient=address, subject=subject, body=body)

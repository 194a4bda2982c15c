import logging
from typing import Any
from urllib.parse import urlsplit

from allauth.account.adapter import DefaultAccountAdapter
from django.conf import settings
from django.contrib import messages
from django.http import HttpRequest
from django.urls import reverse

from surveys import notices
from surveys.errors import Unavailable

logger = logging.getLogger(__name__)

_MISMATCH = "The username or password is wrong."
#: These replace allauth's message templates. An empty message is not shown.
_MESSAGES = {
    "account/messages/logged_in.txt": "",
    "account/messages/logged_out.txt": "You are logged out.",
    "account/messages/password_changed.txt": "Your password is changed.",
    "mfa/messages/totp_activated.txt": "Two-factor login is on.",
    "mfa/messages/totp_deactivated.txt": "Two-factor login is off.",
    "mfa/messages/recovery_codes_generated.txt": "You have a new set of recovery codes.",
}


class AccountAdapter(DefaultAccountAdapter):  # type: ignore[misc]
    error_messages = DefaultAccountAdapter.error_messages | {
        "email_password_mismatch": _MISMATCH,
        "username_password_mismatch": _MISMATCH,
        "too_many_login_attempts": "Too many wrong attempts. Wait five minutes, and try again.",
        "enter_current_password": "This is not your present password.",
        "incorrect_password": "This is not your password.",
    }

    def is_open_for_signup(self, request: HttpRequest) -> bool:
        return False

    def get_reset_password_from_key_url(self, key: str) -> str:
        """Build the link from SITE_URL, because a sender can forge the request's host."""
        path = urlsplit(super().get_reset_password_from_key_url(key)).path
        return f"{settings.SITE_URL}{path}"

    def get_password_change_redirect_url(self, request: HttpRequest) -> str:
        return reverse("profile")

    def send_mail(self, template_prefix: str, email: str, context: dict[str, Any]) -> None:
        """Send an account e-mail, and only log a failure, so that no page reveals that an account exists."""
        try:
            notices.deliver_message(self.render_mail(template_prefix, email, context))
        except (Unavailable, notices.Undeliverable):
            logger.exception("The mail %s could not be sent", template_prefix)

    def add_message(
        self, request: HttpRequest, level: int, message_template: str | None = None, *args: Any, **kwargs: Any
    ) -> None:
        if message_template not in _MESSAGES:
            super().add_message(request, level, message_template, *args, **kwargs)
        elif text := _MESSAGES[message_template]:
            messages.add_message(request, level, text)

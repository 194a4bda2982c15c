"""Audit changes of a password or of two-factor login, and notify the user of them by e-mail."""

from typing import Any

from allauth.account import signals as account
from allauth.mfa import signals as mfa
from allauth.mfa.models import Authenticator
from django.dispatch import Signal

from surveys import notices
from surveys.models import User
from surveys.services.common import audit

#: Each event has a sentence for the audit trail, and one for the mail to the user.
_EVENTS: dict[Signal, tuple[str, str]] = {
    account.password_changed: ("Changed their password.", "Your password was changed"),
    account.password_reset: ("Reset their password.", "Your password was reset"),
    mfa.authenticator_added: ("Turned on two-factor login.", "Two-factor login was turned on"),
    mfa.authenticator_removed: ("Turned off two-factor login.", "Two-factor login was turned off"),
    mfa.authenticator_reset: ("Made new recovery codes.", "You have new recovery codes"),
}


def connect() -> None:
    for signal in _EVENTS:
        signal.connect(_record)


def _record(signal: Signal, user: User, authenticator: Authenticator | None = None, **rest: Any) -> None:
    with_the_app = signal is not mfa.authenticator_reset
    if authenticator and authenticator.type == Authenticator.Type.RECOVERY_CODES and with_the_app:
        return  # The codes come and go with the authenticator app, which has its own signal.
    summary, news = _EVENTS[signal]
    audit(user, user.organisation, "user.security", summary)
    notices.notify_user(user, news)

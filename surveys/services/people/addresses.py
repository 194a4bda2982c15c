"""Change a user's own e-mail address, after confirmation by a link if mail can be sent."""

from datetime import timedelta
from urllib.parse import urlencode

from allauth.account.models import EmailAddress
from django.conf import settings
from django.core import signing
from django.db import IntegrityError, transaction
from django.urls import reverse

from surveys import notices
from surveys.errors import WrongState
from surveys.models import User
from surveys.records import InvalidInput, refuse
from surveys.services.common import audit

from .common import field_faults, locked_people

LIFETIME = timedelta(days=1)
EXPIRED_MESSAGE = (
    "This link has been used, has expired, or is for another user. Ask for a new one in your profile."
)


def ask_to_change(user: User, email: str) -> bool:
    """Send a confirmation link and return True. With no mail server, change the address and return False."""
    email = email.lower()
    refuse(field_faults(User(email=email), "email"))
    if email == user.email.lower():
        raise InvalidInput.at("email", message="This is your present address.")
    if not notices.has_mail_server():
        with locked_people(user):
            _change(user, email)
        return False
    query = urlencode({"key": signing.dumps(email, salt=_salt(user))})
    context = {"user": user, "link": f"{settings.SITE_URL}{reverse('address-confirm')}?{query}"}
    if not notices.send(email, "Hullbook: Confirm your new address", "mail/address.txt", context):
        raise InvalidInput.at("email", message="No mail could be sent to it. Check it, or try later.")
    return True


def requested_address(user: User, key: str) -> str:
    """Return the address that a confirmation link was sent to."""
    try:
        return str(signing.loads(key, salt=_salt(user), max_age=LIFETIME))
    except signing.BadSignature:
        raise WrongState(EXPIRED_MESSAGE) from None


def confirm(user: User, key: str) -> None:
    with locked_people(user):
        _change(user, requested_address(user, key))


def _salt(user: User) -> str:
    """Return a signing salt that makes a link valid only until this user's address or password changes."""
    return f"address:{user.pk}:{user.email}:{user.password}"


def _change(user: User, email: str) -> None:
    try:
        with transaction.atomic():
            User.objects.filter(pk=user.pk).update(email=email)
            EmailAddress.objects.filter(user=user).delete()
            EmailAddress.objects.create(user=user, email=email, primary=True, verified=True)
    except IntegrityError:
        raise InvalidInput.at("email", message=f"{email} already has an account.") from None
    audit(user, user.organisation, "user.security", "Changed their e-mail address.", {"email": user.email})
    # The former address hears of it, in case this was not their own doing.
    notices.notify_user(user, f"Your e-mail address was changed to {email}")
    user.email = email

"""Issue and revoke API tokens. A token always acts as the administrator who issued it."""

from django.db.models import QuerySet

from surveys import access
from surveys.models import ApiToken, User
from surveys.records import InvalidInput, refuse
from surveys.services.common import audit

from .common import field_faults, locked_people


def tokens_of(user: User) -> QuerySet[ApiToken]:
    """Return the tokens of everyone in the user's organisation."""
    tokens: QuerySet[ApiToken] = ApiToken.objects.filter(user__organisation__users=user)
    return tokens.select_related("user").order_by("created")


def issue_token(user: User, name: str) -> str:
    """Create a token and return its secret, which cannot be read again."""
    with locked_people(user):
        access.require_administrator(user)
        name = name.strip()
        refuse(field_faults(ApiToken(name=name), "name"))
        if tokens_of(user).filter(name=name).exists():
            raise InvalidInput.at("name", message="A token has this name. Revoke it, or choose another name.")
        _, secret = ApiToken.objects.create(user, name=name)
        audit(user, user.organisation, "token.issued", f"Issued the API token “{name}”.")
    return str(secret)


def revoke_token(user: User, digest: str) -> None:
    """Delete the token, if the user's organisation has it."""
    with locked_people(user):
        access.require_administrator(user)
        if token := tokens_of(user).filter(digest=digest).first():
            audit(
                user, user.organisation, "token.revoked", f"Revoked the API token “{token}” of {token.user}."
            )
            token.delete()

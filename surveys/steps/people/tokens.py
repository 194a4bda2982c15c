"""API tokens. One acts in the name of the administrator who issued it, so nobody can act as a colleague."""

from django.db.models import QuerySet
from knox.models import AuthToken

from surveys import access
from surveys.models import TokenName, User
from surveys.records import InvalidInput, refuse
from surveys.steps.common import audit

from .common import faults_of, locked_people


def tokens_of(user: User) -> QuerySet[AuthToken]:
    """Those of the user's organisation."""
    tokens: QuerySet[AuthToken] = AuthToken.objects.filter(user__organisation__users=user)
    return tokens.select_related("user", "label").order_by("created")


def issue_token(user: User, name: str) -> str:
    """Gives the token, which cannot be read again."""
    with locked_people(user):
        access.require_administrator(user)
        label = TokenName(name=name.strip())
        refuse(faults_of(label, "name"))
        if tokens_of(user).filter(label__name=label.name).exists():
            raise InvalidInput.at("name", message="A token has this name. Revoke it, or choose another name.")
        label.token, secret = AuthToken.objects.create(user)
        label.save()
        audit(user, user.organisation, "token.issued", f"Issued the API token “{label}”.")
    return str(secret)


def revoke_token(user: User, digest: str) -> None:
    """Does nothing if the organisation has no such token."""
    with locked_people(user):
        access.require_administrator(user)
        if token := tokens_of(user).filter(digest=digest).first():
            name = getattr(token, "label", "unnamed")
            audit(
                user, user.organisation, "token.revoked", f"Revoked the API token “{name}” of {token.user}."
            )
            token.delete()

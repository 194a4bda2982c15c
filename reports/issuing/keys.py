"""This module stores each society's signing key in encrypted form, and lets an administrator replace it."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.conf import settings
from django.db import transaction

from reports.models import SocietyKey
from reports.signing import SigningError, SigningKey, read_pkcs12, seal, self_issued_key, signer_of, unseal
from surveys import access, clock
from surveys.models import Organisation, User
from surveys.records import InvalidInput
from surveys.services.common import audit


@contextmanager
def society_locked(society: Organisation) -> Iterator[None]:
    """Open a transaction in which nobody else can number the society's reports or change its key."""
    with transaction.atomic():
        Organisation.objects.select_for_update(no_key=True).only("pk").get(pk=society.pk)
        yield


def administered_society(user: User) -> Organisation:
    allowed = user.is_active and user.is_administrator and user.party == Organisation.Kind.SOCIETY
    access.require(allowed, "Only an administrator of a class society may do this.")
    assert user.organisation
    return user.organisation


def key_in_use(society: Organisation) -> SocietyKey | None:
    return society.signing_keys.filter(retired_at=None).first()


def usable_key(society: Organisation) -> tuple[SocietyKey, SigningKey]:
    """Return the society's key, and make one if it has none. Raise `SigningError` if it cannot sign."""
    with society_locked(society):
        row = key_in_use(society) or _install(None, society, self_issued_key(society.name))
        key = _open(row)
    key.require_usable()
    return row, key


def key_error(row: SocietyKey) -> str | None:
    try:
        _open(row).require_usable()
    except SigningError as error:
        return str(error)
    return None


def upload_key(user: User, pkcs12: bytes, password: str) -> SocietyKey:
    society = administered_society(user)
    try:
        key = read_pkcs12(pkcs12, password)
    except SigningError as error:
        raise InvalidInput.at("file", message=str(error)) from None
    with society_locked(society):
        return _install(user, society, key)


def make_key(user: User) -> SocietyKey:
    society = administered_society(user)
    with society_locked(society):
        return _install(user, society, self_issued_key(society.name))


def _install(user: User | None, society: Organisation, key: SigningKey) -> SocietyKey:
    society.signing_keys.filter(retired_at=None).update(retired_at=clock.now(), sealed="")
    signer = signer_of(key.certificate)
    kind = "a self-issued key" if signer.authority is None else f"a key certified by {signer.authority}"
    audit(user, society, "key.installed", f"Began to sign with {kind}, of fingerprint {signer.fingerprint}.")
    return SocietyKey.objects.create(
        society=society,
        sealed=seal(key, sealing_secrets()[0]),
        certificate_pem=key.certificate_pem,
        added_by=user,
    )


def _open(row: SocietyKey) -> SigningKey:
    """Decrypt a stored key. If an older secret encrypted it, store it again under the present secret."""
    secret, *earlier = sealing_secrets()
    try:
        return unseal(row.sealed, secret)
    except SigningError:
        key = unseal(row.sealed, secret, *earlier)
    SocietyKey.objects.filter(pk=row.pk, retired_at=None).update(sealed=seal(key, secret))
    return key


def sealing_secrets() -> list[str]:
    """Return the secrets for signing keys. The first secret encrypts, and any secret may decrypt."""
    return [*settings.SIGNING_SECRETS, settings.SECRET_KEY, *map(str, settings.SECRET_KEY_FALLBACKS)]

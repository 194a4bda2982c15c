"""This module decides whether a signer is trusted. It works offline, so it does not check revocation."""

import ssl
from collections.abc import Iterable, Sequence
from contextlib import suppress
from datetime import datetime
from functools import cache
from pathlib import Path

from asn1crypto.x509 import Certificate
from cryptography import x509
from pyhanko_certvalidator import CertificateValidator, ValidationContext
from pyhanko_certvalidator.errors import PathError, ValidationError

from .bridge import to_asn1


@cache
def system_roots() -> tuple[Certificate, ...]:
    context, folder = ssl.create_default_context(), ssl.get_default_verify_paths().capath
    # OpenSSL lists the roots of its file, but not those of its folder, which is all that some systems have.
    if folder and not context.get_ca_certs():
        for path in Path(folder).glob("????????.[0-9]"):
            with suppress(OSError):
                context.load_verify_locations(path)
    return tuple(map(Certificate.load, context.get_ca_certs(binary_form=True)))


def offline_context(roots: Iterable[Certificate], moment: datetime) -> ValidationContext:
    return ValidationContext(trust_roots=list(roots), moment=moment, allow_fetching=False)


def timestamp_roots(trusted: Sequence[x509.Certificate] | None) -> list[Certificate]:
    """Return the certificates that are trusted for time-stamps.

    Document signers' certificates are left out, so that a signer cannot date its own signature.
    """
    given = map(to_asn1, trusted or ())
    return [*system_roots(), *(each for each in given if not _is_signer(each))]


async def is_trusted_signer(
    trusted: Sequence[x509.Certificate] | None,
    signer: Certificate,
    chain: Sequence[Certificate],
    moment: datetime,
) -> bool:
    """Return whether the signer is trusted at that moment.

    A list that names a signer trusts only that signer, even if it also holds the signer's authority.
    A list of authorities only, such as the system's, trusts every signer whom they have certified.
    """
    roots = system_roots() if trusted is None else [to_asn1(each) for each in trusted]
    if trusted is not None:
        if any(each.dump() == signer.dump() for each in roots):
            return True
        if any(map(_is_signer, roots)):
            return False
    context = offline_context((each for each in roots if each.ca), moment)
    try:
        await CertificateValidator(signer, chain, context).async_validate_usage({"non_repudiation"})  # type: ignore[no-untyped-call]
    except (PathError, ValidationError):
        return False
    return True


def _is_signer(certificate: Certificate) -> bool:
    """Return whether this is a document signer's certificate, even if it claims to be an authority's."""
    usage, purposes = certificate.key_usage_value, certificate.extended_key_usage_value
    if purposes and purposes.native == ["time_stamping"]:
        return False
    signs_documents = bool(usage) and "non_repudiation" in usage.native
    return not certificate.ca or (signs_documents and not certificate.self_issued)

"""This module reads the PKCS#12 key file that a society's administrator uploads."""

from asn1crypto.pkcs12 import Pfx
from cryptography import x509
from cryptography.exceptions import UnsupportedAlgorithm
from cryptography.hazmat.primitives.asymmetric import ec, rsa
from cryptography.hazmat.primitives.serialization.pkcs12 import load_key_and_certificates

from .errors import SigningError
from .keys import SigningKey

MAX_PKCS12_BYTES = 100_000
MIN_RSA_BITS = 2048
#: PDF readers can check signatures on these elliptic curves.
CURVES = (ec.SECP256R1, ec.SECP384R1, ec.SECP521R1)


def read_pkcs12(data: bytes, password: str) -> SigningKey:
    """Return the key in a .p12 or .pfx file. Raise `SigningError` unless it can sign reports today."""
    _require_pkcs12(data)
    try:
        private_key, certificate, others = load_key_and_certificates(data, password.encode() or None)
    except (ValueError, TypeError, UnsupportedAlgorithm, x509.InvalidVersion):
        raise SigningError("The password does not open this file, or the file is damaged.") from None
    if private_key is None:
        raise SigningError("The file holds no private key. Export it again, with the key included.")
    certificates = [certificate, *others] if certificate else others
    if not certificates:
        raise SigningError("The file holds no certificate. Export it again, with the certificate included.")
    for each in certificates:
        _require_readable(each)
    own = next((each for each in certificates if each.public_key() == private_key.public_key()), None)
    if own is None:
        raise SigningError("The private key does not match any certificate in the file.")
    key = SigningKey(_strong(private_key), own, tuple(each for each in certificates if each != own))
    key.require_usable()
    return key


def _require_pkcs12(data: bytes) -> None:
    if len(data) > MAX_PKCS12_BYTES:
        raise SigningError(f"The file is over {MAX_PKCS12_BYTES // 1000} kB, too large for a key file.")
    try:
        Pfx.load(data)["auth_safe"]["content_type"]
    except (ValueError, TypeError, KeyError):
        raise SigningError("This is not a PKCS#12 file. Its name usually ends in .p12 or .pfx.") from None


def _require_readable(certificate: x509.Certificate) -> None:
    """Raise `SigningError` if a part of the certificate cannot be parsed.

    The cryptography library parses each part only on first use, so damage would otherwise show later.
    """
    try:
        _ = certificate.subject, certificate.issuer, certificate.extensions, certificate.public_key()
    except Exception:  # The library raises errors of half a dozen unrelated classes.
        raise SigningError("A certificate in the file cannot be read. Ask its issuer for another.") from None


def _strong(key: object) -> ec.EllipticCurvePrivateKey | rsa.RSAPrivateKey:
    if isinstance(key, rsa.RSAPrivateKey) and key.key_size >= MIN_RSA_BITS:
        return key
    if isinstance(key, ec.EllipticCurvePrivateKey) and isinstance(key.curve, CURVES):
        return key
    raise SigningError(f"The key must be RSA of {MIN_RSA_BITS} bits or more, or EC on P-256, P-384 or P-521.")

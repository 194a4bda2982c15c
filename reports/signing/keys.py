"""This module defines a society's signing key, and reads and makes certificates."""

from codecs import BOM_UTF16_BE, BOM_UTF16_LE
from dataclasses import dataclass, field
from datetime import UTC, datetime, timedelta
from typing import NamedTuple

from cryptography import x509
from cryptography.hazmat.primitives import hashes
from cryptography.hazmat.primitives.asymmetric import ec, rsa
from cryptography.hazmat.primitives.serialization import Encoding
from cryptography.x509.oid import NameOID

from .errors import SigningError

#: A self-issued certificate must far outlast the five years for which a report is valid.
SELF_ISSUED_LIFE = timedelta(days=20 * 365)
#: A new certificate is backdated by this much, so that a machine with a slow clock accepts it.
CLOCK_ALLOWANCE = timedelta(days=1)
MAX_NAME_BYTES = 64


class Signer(NamedTuple):
    """These are the details of a signing certificate that pages and reports show."""

    name: str
    #: This authority issued the certificate. It is None for a self-issued key.
    authority: str | None
    #: This is the certificate's SHA-256 in hexadecimal.
    fingerprint: str


@dataclass(frozen=True)
class SigningKey:
    private_key: ec.EllipticCurvePrivateKey | rsa.RSAPrivateKey = field(repr=False, compare=False)
    certificate: x509.Certificate
    chain: tuple[x509.Certificate, ...] = ()

    @property
    def certificate_pem(self) -> str:
        """Return the certificate and its chain as PEM text, which a report's readers are told to trust."""
        return "".join(each.public_bytes(Encoding.PEM).decode() for each in (self.certificate, *self.chain))

    def require_usable(self) -> None:
        """Raise `SigningError` if the certificate is not for signing documents, or is not valid now."""
        if not allows_signing(self.certificate):
            raise SigningError(
                f"The certificate of {signer_of(self.certificate).name} is not for signing documents: its "
                "key usage lacks nonRepudiation. Ask its issuer for a document-signing certificate."
            )
        if lapse := validity_error(self.certificate, datetime.now(UTC)):
            raise SigningError(f"{lapse} The society's administrator must supply a current one.")


def signer_of(certificate: x509.Certificate) -> Signer:
    authority = None if certificate.issuer == certificate.subject else _plain_name(certificate.issuer)
    return Signer(_plain_name(certificate.subject), authority, certificate.fingerprint(hashes.SHA256()).hex())


def _plain_name(name: x509.Name) -> str:
    for oid in (NameOID.COMMON_NAME, NameOID.ORGANIZATION_NAME):
        if found := name.get_attributes_for_oid(oid):
            return "".join(char for char in str(found[0].value) if char.isprintable())
    return name.rfc4514_string()


def allows_signing(certificate: x509.Certificate) -> bool:
    usages = (extension.value for extension in certificate.extensions)
    return any(isinstance(usage, x509.KeyUsage) and usage.content_commitment for usage in usages)


def validity_error(certificate: x509.Certificate, moment: datetime) -> str | None:
    """Return a sentence that says why the certificate is not valid at that moment, or None if it is."""
    whose = f"The certificate of {_plain_name(certificate.subject)}"
    if moment > certificate.not_valid_after_utc:
        return f"{whose} expired on {certificate.not_valid_after_utc:%Y-%m-%d}."
    if moment < certificate.not_valid_before_utc:
        return f"{whose} is not valid until {certificate.not_valid_before_utc:%Y-%m-%d}."
    return None


def read_certificates(data: bytes | str) -> list[x509.Certificate]:
    """Return every certificate in a PEM file, or the one in a DER file."""
    raw = data.encode() if isinstance(data, str) else data
    try:
        if raw.startswith((BOM_UTF16_LE, BOM_UTF16_BE)):  # Windows PowerShell saves a download as UTF-16.
            raw = raw.decode("utf-16").encode()
        if b"-----BEGIN" in raw:
            return x509.load_pem_x509_certificates(raw)
        return [x509.load_der_x509_certificate(raw)]
    except (ValueError, x509.InvalidVersion):
        raise SigningError("The file holds no certificate in PEM or DER form.") from None


def self_issued_key(society: str) -> SigningKey:
    """Return a new ECDSA P-256 key with a self-signed certificate."""
    private_key = ec.generate_private_key(ec.SECP256R1())
    short_name = society.encode()[:MAX_NAME_BYTES].decode(errors="ignore")
    name = x509.Name(
        [
            x509.NameAttribute(NameOID.ORGANIZATIONAL_UNIT_NAME, "Self-issued in Hullbook"),
            x509.NameAttribute(NameOID.COMMON_NAME, short_name),
        ]
    )
    usage = x509.KeyUsage(
        digital_signature=True,
        content_commitment=True,
        key_encipherment=False,
        data_encipherment=False,
        key_agreement=False,
        key_cert_sign=False,
        crl_sign=False,
        encipher_only=False,
        decipher_only=False,
    )
    now = datetime.now(UTC)
    certificate = (
        x509.CertificateBuilder()
        .subject_name(name)
        .issuer_name(name)
        .public_key(private_key.public_key())
        .serial_number(x509.random_serial_number())
        .not_valid_before(now - CLOCK_ALLOWANCE)
        .not_valid_after(now + SELF_ISSUED_LIFE)
        .add_extension(x509.BasicConstraints(ca=False, path_length=None), critical=True)
        .add_extension(usage, critical=True)
        .add_extension(x509.SubjectKeyIdentifier.from_public_key(private_key.public_key()), critical=False)
        .sign(private_key, hashes.SHA256())
    )
    return SigningKey(private_key, certificate)

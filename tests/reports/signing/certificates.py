"""Invented authorities and signers."""

from datetime import UTC, datetime, timedelta

from cryptography import x509
from cryptography.hazmat.primitives import hashes
from cryptography.hazmat.primitives.asymmetric import ec
from cryptography.hazmat.primitives.serialization import BestAvailableEncryption, NoEncryption, pkcs12
from cryptography.x509.oid import ExtendedKeyUsageOID, NameOID

from reports.signing import SigningKey


def make_key(name, *, issuer=None, role="signer", days=(-1, 365), private_key=None):
    """`role` is signer, authority, timestamps or login. `days` is the validity, counted from now."""
    private_key = private_key or ec.generate_private_key(ec.SECP256R1())
    subject = x509.Name([x509.NameAttribute(NameOID.COMMON_NAME, name)])
    start, end = (datetime.now(UTC) + timedelta(days=each) for each in days)
    is_authority = role == "authority"
    usage = x509.KeyUsage(True, role == "signer", False, False, False, is_authority, False, False, False)
    builder = (
        x509.CertificateBuilder()
        .subject_name(subject)
        .issuer_name(issuer.certificate.subject if issuer else subject)
        .public_key(private_key.public_key())
        .serial_number(x509.random_serial_number())
        .not_valid_before(start)
        .not_valid_after(end)
        .add_extension(x509.BasicConstraints(ca=is_authority, path_length=None), critical=True)
        .add_extension(usage, critical=True)
    )
    if role == "timestamps":
        builder = builder.add_extension(x509.ExtendedKeyUsage([ExtendedKeyUsageOID.TIME_STAMPING]), True)
    certificate = builder.sign(issuer.private_key if issuer else private_key, hashes.SHA256())
    return SigningKey(private_key, certificate, (issuer.certificate, *issuer.chain) if issuer else ())


def as_pkcs12(key, password):
    protection = BestAvailableEncryption(password.encode()) if password else NoEncryption()
    return pkcs12.serialize_key_and_certificates(b"", key.private_key, key.certificate, key.chain, protection)

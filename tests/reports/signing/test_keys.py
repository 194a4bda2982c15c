from base64 import urlsafe_b64decode

import pytest
from asn1crypto.pkcs12 import Pfx
from cryptography.hazmat.primitives.asymmetric import ec, rsa
from cryptography.hazmat.primitives.serialization import Encoding

from reports.signing import (
    SigningError,
    SigningKey,
    read_certificates,
    read_pkcs12,
    seal,
    self_issued_key,
    signer_of,
    unseal,
)
from tests.reports.signing.certificates import as_pkcs12, make_key
from tests.reports.signing.timestamp_service import rsa_key


@pytest.mark.parametrize("name", ["Ελληνικός Νηογνώμων " * 5, "船级社" * 30, "A, B = <C>"])
def test_any_society_name_fits_a_certificate(name):
    key = self_issued_key(name)
    signer = signer_of(key.certificate)
    assert signer.authority is None
    assert len(signer.name) >= 10
    assert name.startswith(signer.name)


@pytest.mark.parametrize(("use_rsa", "password"), [(True, "pässword"), (False, "")])
def test_an_upload_keeps_its_chain_through_sealing(use_rsa, password):
    authority = make_key("Example CA", role="authority")
    made = make_key("Example Register", issuer=authority, private_key=rsa_key() if use_rsa else None)
    key = unseal(seal(read_pkcs12(as_pkcs12(made, password), password), "secret"), "secret")
    signer = signer_of(key.certificate)
    assert (signer.name, signer.authority) == ("Example Register", "Example CA")
    assert read_certificates(key.certificate_pem) == [made.certificate, authority.certificate]
    assert key.private_key.public_key() == made.certificate.public_key()


def upload(**options):
    return as_pkcs12(make_key("Example Register", **options), "right")


def upload_of(private_key, *certificates):
    return as_pkcs12(SigningKey(private_key, None, certificates), "right")


def upload_with(key, old, new):
    """With a certificate that loads, but of which one part cannot be read."""
    der = key.certificate.public_bytes(Encoding.DER)
    assert bytes.fromhex(old) in der
    return upload_of(key.private_key, *read_certificates(der.replace(bytes.fromhex(old), bytes.fromhex(new))))


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda key: as_pkcs12(key, "other"), "password does not open"),
        (lambda key: b"", "not a PKCS#12"),
        (lambda key: key.certificate_pem.encode(), "not a PKCS#12"),
        (lambda key: upload()[:300], "not a PKCS#12"),
        (lambda key: Pfx({"version": 3, "auth_safe": {"content_type": "data"}}).dump(), "damaged"),
        (lambda key: bytes(100_001), "too large"),
        (lambda key: upload_of(None, key.certificate), "no private key"),
        (lambda key: upload_of(key.private_key), "no certificate"),
        (lambda key: upload_of(rsa_key(), key.certificate), "does not match"),
        # Its key usage is a number; it has two key usages; its kind of key is unknown.
        (lambda key: upload_with(key, "0404030206c0", "0404020206c0"), "cannot be read"),
        (lambda key: upload_with(key, "0603551d13", "0603551d0f"), "cannot be read"),
        (lambda key: upload_with(key, "2a8648ce3d0201", "2a8648ce3d0209"), "cannot be read"),
        (lambda key: upload(role="login"), "lacks nonRepudiation"),
        (lambda key: upload(days=(-9, -1)), "expired on"),
        (lambda key: upload(days=(1, 9)), "not valid until"),
        (lambda key: upload(private_key=rsa.generate_private_key(65537, 1024)), "2048 bits"),
        (lambda key: upload(private_key=ec.generate_private_key(ec.SECP256K1())), "P-256"),
    ],
)
def test_an_unusable_upload_is_refused_with_its_cause(key, make, message):
    with pytest.raises(SigningError, match=message):
        read_pkcs12(make(key), "right")


def test_a_sealed_key_opens_only_with_its_secret_or_a_fallback(key):
    sealed = seal(key, "old")
    assert unseal(sealed, "new", "older", "old") == key
    for text, secret in [(sealed, "new"), (sealed[:-8], "old"), ("é", "old")]:
        with pytest.raises(SigningError, match="cannot be opened"):
            unseal(text, secret)


def test_the_private_key_shows_nowhere(key):
    assert "private" not in repr(key).lower()
    assert "PRIVATE" not in key.certificate_pem
    assert b"PRIVATE" not in urlsafe_b64decode(seal(key, "secret"))


@pytest.mark.parametrize("data", [b"", b"junk", "-----BEGIN CERTIFICATE-----\nAAAA"])
def test_junk_is_no_certificate(data):
    with pytest.raises(SigningError, match="no certificate"):
        read_certificates(data)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_certificate_saved_on_windows_is_read(encoding):
    key = self_issued_key("Example Register")
    assert read_certificates(key.certificate_pem.replace("\n", "\r\n").encode(encoding)) == [key.certificate]

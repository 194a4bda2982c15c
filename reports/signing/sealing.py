"""This module encrypts signing keys with the installation's secret, so that they can be stored."""

from base64 import urlsafe_b64encode

from cryptography.fernet import Fernet, InvalidToken, MultiFernet
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec, rsa
from cryptography.hazmat.primitives.kdf.hkdf import HKDF

from .errors import SigningError
from .keys import SigningKey, read_certificates


def seal(key: SigningKey, secret: str) -> str:
    """Return the key and its certificates as encrypted ASCII text. The secret must be long and random."""
    private_pem = key.private_key.private_bytes(
        serialization.Encoding.PEM, serialization.PrivateFormat.PKCS8, serialization.NoEncryption()
    )
    return _cipher(secret).encrypt(private_pem + key.certificate_pem.encode()).decode()


def unseal(sealed: str, *secrets: str) -> SigningKey:
    """Decrypt a key that `seal` encrypted, trying each secret in turn."""
    ciphers = MultiFernet([_cipher(each) for each in secrets])
    try:
        pem = ciphers.decrypt(sealed.encode())
    except InvalidToken:
        raise SigningError(
            "The stored signing key cannot be opened: the installation's secret has changed, or the "
            "record is damaged. Restore the earlier secret as a fallback, or replace the key."
        ) from None
    private_key = serialization.load_pem_private_key(pem, password=None)
    assert isinstance(private_key, ec.EllipticCurvePrivateKey | rsa.RSAPrivateKey)
    certificate, *chain = read_certificates(pem)
    return SigningKey(private_key, certificate, tuple(chain))


def _cipher(secret: str) -> Fernet:
    if not secret:
        raise SigningError("The secret that protects signing keys is empty.")
    derivation = HKDF(hashes.SHA256(), length=32, salt=None, info=b"hullbook signing keys")
    return Fernet(urlsafe_b64encode(derivation.derive(secret.encode())))

"""Keys, PAdES signatures and their checking. Nothing here knows Django."""

from .attachments import embedded_files
from .check import MAX_PDF_BYTES, Verdict, check_signature
from .errors import SigningError, TimestampError
from .keys import SigningKey, read_certificates, self_issued_key
from .pkcs12 import MAX_PKCS12_BYTES, read_pkcs12
from .sealing import seal, unseal
from .sign import sign_pdf

__all__ = [
    "MAX_PDF_BYTES",
    "MAX_PKCS12_BYTES",
    "SigningError",
    "SigningKey",
    "TimestampError",
    "Verdict",
    "check_signature",
    "embedded_files",
    "read_certificates",
    "read_pkcs12",
    "seal",
    "self_issued_key",
    "sign_pdf",
    "unseal",
]

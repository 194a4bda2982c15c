"""Keys, PAdES signatures and their checking. Nothing here knows Django.

`sign`, `check` and `attachments` load pyHanko, which takes a second, so they are imported by name.
"""

import warnings

from .errors import SigningError, TimestampError
from .keys import SigningKey, read_certificates, self_issued_key
from .pkcs12 import MAX_PKCS12_BYTES, read_pkcs12
from .sealing import seal, unseal

__all__ = [
    "MAX_PKCS12_BYTES",
    "SigningError",
    "SigningKey",
    "TimestampError",
    "read_certificates",
    "read_pkcs12",
    "seal",
    "self_issued_key",
    "unseal",
]

# pyHanko imports DSA, which Hullbook never uses.
warnings.filterwarnings("ignore", message="DSA is deprecated", module="pyhanko")

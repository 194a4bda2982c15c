"""This package manages signing keys, and makes and checks PAdES signatures. It does not use Django.

The modules `sign`, `check` and `attachments` are not imported here, because pyHanko takes a second to load.
"""

import warnings

from .errors import SigningError, TimestampError
from .keys import Signer, SigningKey, read_certificates, self_issued_key, signer_of
from .pkcs12 import MAX_PKCS12_BYTES, read_pkcs12
from .sealing import seal, unseal

__all__ = [
    "MAX_PKCS12_BYTES",
    "Signer",
    "SigningError",
    "SigningKey",
    "TimestampError",
    "read_certificates",
    "read_pkcs12",
    "seal",
    "self_issued_key",
    "signer_of",
    "unseal",
]

# pyHanko imports DSA, which Hullbook never uses.
warnings.filterwarnings("ignore", message="DSA is deprecated", module="pyhanko")

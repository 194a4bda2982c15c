"""Generate and hash the secret codes with which a ship is transferred or a partner is added."""

import secrets

from surveys.models.credentials import digest

#: 0, O, 1 and I are left out, because people confuse them. A code of sixteen letters has 80 bits.
_LETTERS = "ABCDEFGHJKLMNPQRSTUVWXYZ23456789"


def new_code() -> str:
    return "-".join("".join(secrets.choice(_LETTERS) for _ in range(4)) for _ in range(4))


def code_digest(code: str) -> str:
    """Return the hash of a transfer code or a partner's code, ignoring spaces, punctuation and case."""
    return digest("".join(filter(str.isalnum, code)).upper())

"""This module stores a society's logo. It redraws the picture, so that only the upload's pixels are kept."""

from contextlib import suppress
from io import BytesIO

from PIL import Image

from reports.models import Logo
from surveys.models import User
from surveys.photos import redrawn
from surveys.records import InvalidInput
from surveys.services.common import audit

from .keys import administered_society, society_locked

MAX_LOGO_BYTES = 5_000_000
MAX_PIXELS = 16_000_000
#: This size in pixels gives over 500 dpi when the logo is printed.
STORED_SIZE = (960, 360)
_FORMATS = ["PNG", "JPEG"]


def set_logo(user: User, content: bytes | None) -> None:
    """Store the logo, or remove it if `content` is None. Signed reports keep the logo that they have."""
    society = administered_society(user)
    png = None if content is None else _as_png(content)
    with society_locked(society):
        Logo.objects.filter(society=society).delete()
        if png:
            Logo.objects.create(society=society, png=png)
        audit(user, society, "logo.changed", "Changed the logo." if png else "Removed the logo.")


def _as_png(content: bytes) -> bytes:
    if len(content) > MAX_LOGO_BYTES:
        raise InvalidInput.at("logo", message=f"A logo may have {MAX_LOGO_BYTES // 10**6} MB at most.")
    with suppress(Exception):  # A damaged file can make a decoder raise anything.
        picture = Image.open(BytesIO(content), formats=_FORMATS)
        if picture.width * picture.height <= MAX_PIXELS:
            return redrawn(picture, STORED_SIZE, "PNG")
    message = f"A PNG or JPEG picture of up to {MAX_PIXELS // 10**6} million pixels is needed."
    raise InvalidInput.at("logo", message=message)

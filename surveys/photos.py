"""Recognise a photo or a PDF by its content, never by its file name, and make thumbnails."""

import warnings
from dataclasses import dataclass
from io import BytesIO

from PIL import Image, ImageFile, ImageOps, UnidentifiedImageError

MAX_BYTES = 20 * 2**20
MAX_PIXELS = 52_000_000
THUMBNAIL_PIXELS = (480, 480)
PDF = "application/pdf"
#: The endings of a file's name that fit each type. The first is added to a name that has none of them.
SUFFIXES = {
    "image/jpeg": (".jpg", ".jpeg"),
    "image/png": (".png",),
    "image/webp": (".webp",),
    PDF: (".pdf",),
}
#: MPO is the JPEG that many telephones write.
_TYPES = {"JPEG": "image/jpeg", "MPO": "image/jpeg", "PNG": "image/png", "WEBP": "image/webp"}
_TOO_MANY_PIXELS = f"has more than {MAX_PIXELS // 10**6} megapixels. Scale it down."


class InvalidAttachment(ValueError):
    """A file cannot be attached. The message continues a sentence that starts with the file's name."""


@dataclass(frozen=True)
class RecognisedFile:
    content_type: str
    thumbnail: bytes | None = None


def recognise(content: bytes) -> RecognisedFile:
    if not content:
        raise InvalidAttachment("is empty.")
    if len(content) > MAX_BYTES:
        raise InvalidAttachment(f"is larger than {MAX_BYTES // 2**20} MB.")
    if content.startswith(b"%PDF-"):
        if b"%%EOF" not in content[-4096:]:
            raise InvalidAttachment("is a PDF whose end is missing. Save it again.")
        return RecognisedFile(PDF)
    try:
        with warnings.catch_warnings(action="ignore", category=Image.DecompressionBombWarning):
            image = Image.open(BytesIO(content), formats=["JPEG", "PNG", "WEBP"])
        if image.width * image.height <= MAX_PIXELS:
            return RecognisedFile(_TYPES[image.format or ""], redrawn(image, THUMBNAIL_PIXELS, "JPEG"))
    except UnidentifiedImageError:
        raise InvalidAttachment("is not a JPEG, PNG or WebP photo, nor a PDF.") from None
    except Image.DecompressionBombError:
        pass
    except Exception as error:  # Pillow's decoders raise many kinds, from OSError to SyntaxError.
        raise InvalidAttachment("is a damaged picture. Save it again.") from error
    raise InvalidAttachment(_TOO_MANY_PIXELS)


def redrawn(image: Image.Image, within: tuple[int, int], file_format: str) -> bytes:
    """Return the picture as a new file without metadata: upright, scaled to fit, and on white."""
    ImageFile.LOAD_TRUNCATED_IMAGES = False  # WeasyPrint turns it on for the whole process.
    image.draft(None, (2 * max(within), 2 * max(within)))  # A JPEG then decodes at a fraction of its size.
    ImageOps.exif_transpose(image, in_place=True)
    if image.mode in ("1", "P"):  # These would be scaled without smoothing.
        image = image.convert("RGBA")
    elif image.mode == "I;16":  # Pillow would clip its greys to white.
        image = image.point(lambda grey: grey / 256).convert("L")
    image.thumbnail(within)
    small = image.convert("RGBA")
    paper = Image.new("RGB", small.size, "white")
    paper.paste(small, mask=small)
    written = BytesIO()
    paper.save(written, file_format)
    return written.getvalue()

from io import BytesIO

import pytest
from hypothesis import given
from hypothesis import strategies as st
from PIL import Image

from surveys import photos
from tests.support.pages import picture

PDF = b"%PDF-1.7\n%%EOF\n"


def one_bit_png(width, height):
    content = BytesIO()
    Image.new("1", (width, height)).save(content, "PNG")
    return content.getvalue()


@pytest.mark.parametrize(
    ("make", "refusal"),
    [
        (lambda: b"", "is empty"),
        (lambda: b"<svg xmlns='http://www.w3.org/2000/svg'/>", "is not a JPEG"),
        (lambda: picture(kind="GIF").read(), "is not a JPEG"),
        (lambda: picture(size=(300, 300)).read()[:200], "is a damaged picture"),
        (lambda: b"%PDF-1.7\n", "end is missing"),
        (lambda: PDF + bytes(photos.MAX_BYTES), "larger than 20 MB"),
        (lambda: one_bit_png(8000, 7000), "52 megapixels"),
    ],
)
def test_what_is_no_usable_photo_or_pdf_is_refused(make, refusal):
    with pytest.raises(photos.InvalidAttachment, match=refusal):
        photos.recognise(make())


@given(st.sampled_from(["JPEG", "PNG", "WEBP"]), st.integers(0, 700), st.binary(min_size=1, max_size=6))
def test_a_damaged_photo_is_read_or_refused_in_words(kind, place, noise):
    content = bytearray(picture(kind=kind).read())
    place %= len(content)
    content[place : place + len(noise)] = noise
    try:
        outcome = photos.recognise(bytes(content)).content_type
    except photos.InvalidAttachment as error:
        outcome = str(error)
    assert outcome.startswith(("image/", "is ", "has "))


def test_a_thumbnail_is_small_and_upright():
    exif = Image.Exif()
    exif[0x0112] = 6  # The camera was held on its side.
    found = photos.recognise(picture(kind="JPEG", size=(1920, 960), exif=exif).read())
    assert Image.open(BytesIO(found.thumbnail)).size == (240, 480)


def test_a_scan_in_sixteen_bits_keeps_its_grey():
    content = BytesIO()
    Image.new("I;16", (8, 8), 0x4000).save(content, "PNG")
    thumbnail = Image.open(BytesIO(photos.recognise(content.getvalue()).thumbnail))
    assert thumbnail.getpixel((4, 4)) == (0x40, 0x40, 0x40)

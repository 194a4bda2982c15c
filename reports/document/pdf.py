"""HTML to PDF/A-3b, fetching nothing and never printing a box for a letter."""

import gc
import logging
import threading
import unicodedata
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from typing import NamedTuple

from django.conf import settings

#: Page, type and tables for everything that Hullbook prints. A document's own <style> overrides it.
BASE_STYLESHEET = "css/print/base.css"

_FONT_PACKAGES = {
    ("CJK", "HIRAGANA", "KATAKANA", "HANGUL", "IDEOGRAPHIC", "FULLWIDTH"): "fonts-wqy-microhei",
    ("MYANMAR",): "fonts-sil-padauk",
    ("LATIN", "GREEK", "CYRILLIC"): "fonts-dejavu-core",
}
#: DejaVu has every letter up to Latin Extended-B.
_ALWAYS_PRINTABLE = 0x24F
_MOST_NAMED = 5

_unprintable: ContextVar[set[str] | None] = ContextVar("unprintable", default=None)
#: Pango's font map is not safe to share between threads.
_one_at_a_time = threading.Lock()


class CannotPrint(Exception):
    """The message is fit to show, and says what would help."""


class Embedded(NamedTuple):
    name: str
    content: bytes
    description: str
    #: To the document, in PDF/A-3's terms: Source or Data.
    relationship: str


def html_to_pdf(html: str, *, stylesheets: Sequence[str] = (), embedded: Sequence[Embedded] = ()) -> bytes:
    """`stylesheets` are paths under static/, applied after the base one. Pictures must be data: addresses."""
    # Loaded late: it takes a second and 40 MB, which a process that prints nothing need not pay.
    import weasyprint
    from weasyprint.urls import FatalURLFetchingError, URLFetcher

    fetcher = URLFetcher(allowed_protocols={"data"}, fail_on_errors=True)
    rules = "\n".join(_static_text(path) for path in (BASE_STYLESHEET, *stylesheets))
    files = [
        weasyprint.Attachment(
            string=file.content,
            url_fetcher=fetcher,
            name=file.name,
            description=file.description,
            relationship=file.relationship,
        )
        for file in embedded
    ]
    unprintable: set[str] = set()
    token = _unprintable.set(unprintable)
    try:
        with _one_at_a_time, _collector_paused():
            pdf: bytes = weasyprint.HTML(string=html, url_fetcher=fetcher).write_pdf(
                stylesheets=[weasyprint.CSS(string=rules, url_fetcher=fetcher)],
                attachments=files,
                pdf_variant="pdf/a-3b",
            )
    except FatalURLFetchingError:
        raise CannotPrint("The document refers to a file or address outside itself.") from None
    finally:
        _unprintable.reset(token)
    if unprintable:
        raise CannotPrint(_font_advice(sorted(unprintable)))
    return pdf


def require_fonts(text: str) -> None:
    """Raise `CannotPrint` unless this machine has a font for each letter. Latin text costs nothing."""
    if rare := sorted(letter for letter in set(text) if ord(letter) > _ALWAYS_PRINTABLE):
        html_to_pdf(f"<p>{' '.join(rare)}</p>")


@contextmanager
def _collector_paused() -> Iterator[None]:
    """Layout makes millions of objects that live until it ends, so a search for cycles only costs time."""
    gc.disable()
    try:
        yield
    finally:
        gc.enable()


def _static_text(path: str) -> str:
    text: str = (settings.ASSETS / "static" / path).read_text(encoding="utf-8")
    return text


def _font_advice(letters: Sequence[str]) -> str:
    named = ", ".join(f"“{letter}” (U+{ord(letter):04X})" for letter in letters[:_MOST_NAMED])
    more = f" and {len(letters) - _MOST_NAMED} more" if len(letters) > _MOST_NAMED else ""
    fonts = " and ".join(sorted({_font_for(letter) for letter in letters}))
    return f"No font on the server can print {named}{more}. Its operator must install {fonts}."


def _font_for(letter: str) -> str:
    script = unicodedata.name(letter, "").partition(" ")[0]
    packages = (package for scripts, package in _FONT_PACKAGES.items() if script in scripts)
    return next(packages, "a font that has it, such as one of fonts-noto")


def _note_missing_glyph(record: logging.LogRecord) -> bool:
    """A log line is the only sign that WeasyPrint gives of one."""
    found = _unprintable.get()
    if found is None or not str(record.msg).startswith(".notdef") or not isinstance(record.args, tuple):
        return True
    found.add(str(record.args[0]))
    return False


logging.getLogger("weasyprint").addFilter(_note_missing_glyph)

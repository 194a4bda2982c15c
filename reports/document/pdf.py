"""HTML to PDF/A-3b, fetching nothing, and never printing a box for a letter or a gap for a picture."""

import gc
import logging
import threading
import unicodedata
import zlib
from base64 import b64encode
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from functools import cache
from typing import Any, NamedTuple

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


@dataclass
class _LeftOut:
    """WeasyPrint prints on without these, and tells only its log."""

    letters: set[str] = field(default_factory=set)
    errors: list[str] = field(default_factory=list)


_left_out: ContextVar[_LeftOut | None] = ContextVar("left_out", default=None)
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
    left_out = _LeftOut()
    token = _left_out.set(left_out)
    try:
        with _one_at_a_time, collector_paused():
            pdf: bytes = weasyprint.HTML(string=html, url_fetcher=fetcher).write_pdf(
                stylesheets=[_stylesheet(path) for path in (BASE_STYLESHEET, *stylesheets)],
                attachments=files,
                pdf_variant="pdf/a-3b",
                finisher=_pack_streams,
            )
    except FatalURLFetchingError:
        raise CannotPrint("The document refers to a file or address outside itself.") from None
    finally:
        _left_out.reset(token)
    if left_out.letters:
        raise CannotPrint(_font_advice(sorted(left_out.letters)))
    if left_out.errors:  # It may have swallowed a job's time limit, so another try can succeed.
        raise RuntimeError(f"A part of the document was not drawn. {left_out.errors[0]}")
    return pdf


def as_picture(svg: str) -> str:
    """An address for <img>. Written inline, each node of a drawing would be styled as HTML too."""
    return f"data:image/svg+xml;base64,{b64encode(svg.encode()).decode()}"


def require_fonts(text: str) -> None:
    """Raise `CannotPrint` unless this machine has a font for each letter. Latin text costs nothing."""
    if rare := sorted(letter for letter in set(text) if ord(letter) > _ALWAYS_PRINTABLE):
        html_to_pdf(f"<p>{' '.join(rare)}</p>")


@contextmanager
def collector_paused() -> Iterator[None]:
    """Layout leaves millions of objects. A search for cycles among them can wait until nobody else does."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def _pack_streams(document: object, pdf: Any) -> None:
    """zlib's highest level, which WeasyPrint takes, is several times slower for 3 % less."""
    for each in pdf.objects:
        if getattr(each, "compress", False):
            each.compress = False
            content = each.data.partition(b"\nstream\n")[2].removesuffix(b"\nendstream")
            each.stream, each.extra["Filter"] = [zlib.compress(content)], "/FlateDecode"


@cache
def _stylesheet(path: str) -> object:
    import weasyprint

    return weasyprint.CSS(string=(settings.ASSETS / "static" / path).read_text(encoding="utf-8"))


def _font_advice(letters: Sequence[str]) -> str:
    named = ", ".join(f"“{letter}” (U+{ord(letter):04X})" for letter in letters[:_MOST_NAMED])
    more = f" and {len(letters) - _MOST_NAMED} more" if len(letters) > _MOST_NAMED else ""
    fonts = " and ".join(sorted({_font_for(letter) for letter in letters}))
    return f"No font on the server can print {named}{more}. Its operator must install {fonts}."


def _font_for(letter: str) -> str:
    script = unicodedata.name(letter, "").partition(" ")[0]
    packages = (package for scripts, package in _FONT_PACKAGES.items() if script in scripts)
    return next(packages, "a font that has it, such as one of fonts-noto")


def _note_what_is_left_out(record: logging.LogRecord) -> bool:
    if (left_out := _left_out.get()) is None:
        return True
    if str(record.msg).startswith(".notdef") and isinstance(record.args, tuple):
        left_out.letters.add(str(record.args[0]))
        return False
    if record.levelno >= logging.ERROR:
        left_out.errors.append(record.getMessage()[:80])
    return True


logging.getLogger("weasyprint").addFilter(_note_what_is_left_out)

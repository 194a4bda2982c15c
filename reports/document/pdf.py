"""This module prints a `DocumentSource` as PDF/A-3b. It fetches nothing, and fails if a picture is lost."""

import gc
import logging
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar

from .blocks import DocumentSource, EmbeddedFile, Margins

#: This collects the errors that WeasyPrint only logs while it goes on printing.
_errors: ContextVar[list[str] | None] = ContextVar("errors", default=None)
#: Only one document is printed at a time, because threads cannot safely share Pango's font map.
_one_at_a_time = threading.Lock()


class CannotPrint(Exception):
    """The document cannot be printed. The message can be shown to the user."""


def print_pdf(
    source: DocumentSource,
    margins: Margins,
    *,
    stylesheets: Sequence[str] = (),
    embedded: Sequence[EmbeddedFile] = (),
) -> bytes:
    """Return the PDF. `stylesheets` are paths under static/. Pictures must have data: addresses."""
    # WeasyPrint is loaded late, because it takes a second and 40 MB that most processes do not need.
    from weasyprint.urls import FatalURLFetchingError

    from .typesetting.flow import Flow

    errors: list[str] = []
    token = _errors.set(errors)
    try:
        with _one_at_a_time, collector_paused():
            flow = Flow(stylesheets)
            for html, block in source:
                flow.add(html, block)
            pdf = flow.write_pdf(margins, embedded)
    except FatalURLFetchingError:
        raise CannotPrint("The document refers to a file or address outside itself.") from None
    finally:
        _errors.reset(token)
    if errors:  # WeasyPrint may have swallowed a job's time limit, so another try can succeed.
        raise RuntimeError(f"A part of the document was not drawn. {errors[0]}")
    return pdf


@contextmanager
def collector_paused() -> Iterator[None]:
    """Pause the garbage collector, which would search the layout's many objects again and again."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def _record_errors(record: logging.LogRecord) -> bool:
    if (errors := _errors.get()) is not None and record.levelno >= logging.ERROR:
        errors.append(record.getMessage()[:80])
    return True


logging.getLogger("weasyprint").addFilter(_record_errors)

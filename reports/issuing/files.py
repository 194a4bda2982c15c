"""This module stores and reads the signed PDFs. A stored file is in use only if a `Report` row names it."""

from contextlib import suppress
from uuid import uuid4

from reports.models import Report
from surveys import storage
from surveys.errors import Unavailable, WrongState


def stored_pdf(report: Report) -> bytes:
    if not report.is_signed:
        raise WrongState(f"The report's state is {report.state}, so it has no PDF.")
    return storage.read_verified(report.file, report.sha256, f"report {report.number}")


def store(report: Report, pdf: bytes) -> str:
    """Save a PDF and return its name. Each attempt has a new name, so none can overwrite a signed report."""
    name = storage.save(f"{_folder(report)}/{uuid4().hex}.pdf", pdf)
    if storage.read(name) != pdf:
        raise Unavailable("The file storage gave back other bytes than it was given.")
    return name


def discard(name: str) -> None:
    with suppress(Unavailable):  # The failure is logged, and a stray file does no harm.
        storage.delete(name)


def discard_attempts(report: Report) -> None:
    """Delete the files that earlier, unfinished attempts left beside a signed report."""
    with suppress(Unavailable):
        for name in set(storage.names_in(_folder(report))) - {report.file}:
            storage.delete(name)


def _folder(report: Report) -> str:
    """Return the storage folder of a report's PDFs.

    It is named by the report's token, because a database restored from a backup reuses primary keys.
    """
    return f"reports/{report.token}"

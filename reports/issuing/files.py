"""The signed bytes in the storage. A file counts only once its report's row names it."""

import logging
from hashlib import sha256
from uuid import uuid4

from django.core.files.base import ContentFile
from django.core.files.storage import default_storage

from reports.models import Report
from surveys.errors import WrongState

logger = logging.getLogger(__name__)


class Unavailable(Exception):
    """The storage cannot give the bytes that were signed. The message is fit to show."""


def stored_pdf(report: Report) -> bytes:
    if not report.is_signed:
        raise WrongState(f"The report's state is {report.state}, so it has no PDF.")
    try:
        pdf = _read(report.file)
    except Exception as error:  # each storage backend has errors of its own
        logger.exception("%s cannot be read from %s", report, report.file)
        raise Unavailable(
            f"{report} cannot be read from the storage. Tell the installation's operator."
        ) from error
    if sha256(pdf).hexdigest() != report.sha256:
        logger.error("%s at %s does not match its SHA-256", report, report.file)
        raise Unavailable(
            f"The stored copy of {report.number} is damaged. The installation's operator must restore it."
        )
    return pdf


def store(report: Report, pdf: bytes) -> str:
    """Each attempt writes under a name of its own, so that none can overwrite a signed report."""
    name = default_storage.save(f"{_folder(report)}/{uuid4().hex}.pdf", ContentFile(pdf))
    if _read(name) != pdf:
        raise OSError("The storage gave back other bytes than it was given.")
    return name


def discard(name: str) -> None:
    try:
        default_storage.delete(name)
    except Exception:  # a stray file harms nothing
        logger.exception("%s could not be deleted", name)


def discard_attempts(report: Report) -> None:
    """Delete what dead or overtaken attempts left beside a signed report."""
    folder = _folder(report)
    try:
        names = {f"{folder}/{name}" for name in default_storage.listdir(folder)[1]}
    except Exception:  # as above
        logger.exception("%s could not be listed", folder)
        return
    for name in names - {report.file}:
        discard(name)


def _folder(report: Report) -> str:
    """By token, not key: a database restored from an older backup gives out the same keys again."""
    return f"reports/{report.token}"


def _read(name: str) -> bytes:
    with default_storage.open(name) as file:
        content: bytes = file.read()
    return content

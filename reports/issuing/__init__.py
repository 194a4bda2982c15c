"""Asking for a report, and the work of issuing it."""

from surveys.errors import Unavailable

from .files import stored_pdf
from .services import request_report

__all__ = ["Unavailable", "request_report", "stored_pdf"]

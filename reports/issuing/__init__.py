"""Asking for a report, and the work of issuing it."""

from .files import Unavailable, stored_pdf
from .steps import request_report

__all__ = ["Unavailable", "request_report", "stored_pdf"]

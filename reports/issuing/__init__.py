"""This package requests, previews, issues and revokes reports."""

from surveys.errors import Unavailable

from .files import stored_pdf
from .services import request_report

__all__ = ["Unavailable", "request_report", "stored_pdf"]

"""This package requests, previews, issues and revokes reports."""

from .files import stored_pdf
from .services import request_report

__all__ = ["request_report", "stored_pdf"]

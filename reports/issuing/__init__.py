"""The steps of a report's life, and the work of its task."""

from .files import Unavailable, stored_pdf
from .steps import request_report, revoke

__all__ = ["Unavailable", "request_report", "revoke", "stored_pdf"]

"""The first release's migrations import `request_id` from here."""

from .jobs.tracing import request_id

__all__ = ["request_id"]

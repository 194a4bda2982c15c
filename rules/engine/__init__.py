"""The regulations as pure functions: no Django, no I/O, no clock."""

from .assessment import VERSION, assess
from .notes import Note
from .result import Result
from .solas import solas_xii_14

__all__ = ["VERSION", "Note", "Result", "assess", "solas_xii_14"]

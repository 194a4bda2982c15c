"""The repair specification: a result's open actions as work that a yard can price. No Django here."""

from .contents import Line, Option, Specification, specify
from .wording import METHOD

__all__ = ["METHOD", "Line", "Option", "Specification", "specify"]

"""The repair specification: a result's open actions as work that a yard can price. It uses no Django."""

from .contents import BracketOption, Specification, WorkLine, specify
from .wording import METHOD

__all__ = ["METHOD", "BracketOption", "Specification", "WorkLine", "specify"]

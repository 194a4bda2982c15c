"""This package turns a result's open actions into a repair specification that a yard can price."""

from .contents import Specification, WorkLine, specify
from .wording import METHOD

__all__ = ["METHOD", "Specification", "WorkLine", "specify"]

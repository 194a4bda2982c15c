"""The thickness report: the marks of forms TM1 to TM7, their findings, and the suspect areas."""

from ..thickness_result import SuspectArea, ThicknessResult
from .history import ThicknessAssessment
from .marks import MARKS, Mark, mark_of
from .readings import MarkedForm, MarkedReading, MarkedRow, count_marks, mark_form, mark_forms

__all__ = [
    "MARKS",
    "Mark",
    "MarkedForm",
    "MarkedReading",
    "MarkedRow",
    "SuspectArea",
    "ThicknessAssessment",
    "ThicknessResult",
    "count_marks",
    "mark_form",
    "mark_forms",
    "mark_of",
]

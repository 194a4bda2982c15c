"""The thickness report: the marks of forms TM1 to TM7, their findings, and the suspect areas."""

from .assess import ThicknessHistory
from .marks import MARKS, Mark, mark_of
from .readings import MarkedForm, MarkedReading, MarkedRow, count_marks, mark_form, mark_forms
from .result import SuspectArea, ThicknessFinding, ThicknessResult
from .tracking import ThicknessSurvey

__all__ = [
    "MARKS",
    "Mark",
    "MarkedForm",
    "MarkedReading",
    "MarkedRow",
    "SuspectArea",
    "ThicknessFinding",
    "ThicknessHistory",
    "ThicknessResult",
    "ThicknessSurvey",
    "count_marks",
    "mark_form",
    "mark_forms",
    "mark_of",
]

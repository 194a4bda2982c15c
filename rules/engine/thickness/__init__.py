"""This package assesses a thickness report: it marks forms TM1 to TM7, and finds the suspect areas."""

from ..thickness_result import CoatingResult, ExtentItem, SuspectArea, ThicknessResult
from .history import ThicknessAssessment
from .identity import RowIdentity, row_identity
from .items import DEFECT_NAMES
from .marks import MARKS, Mark, mark_of
from .matched_rows import is_matched_row, matched_place, matched_row_id, queried_row_id
from .plating import Plating, plating_of
from .queries import may_have_query
from .readings import (
    MarkedForm,
    MarkedReading,
    MarkedRow,
    ReadingKey,
    count_marks,
    mark_form,
    mark_forms,
    recorded_findings,
    repairs_of,
)
from .result_entries import area_for_firm, suspect_areas
from .survey import MarkedSurvey
from .wastage_rates import LONGEST_FORECAST_YEARS, trends

__all__ = [
    "DEFECT_NAMES",
    "LONGEST_FORECAST_YEARS",
    "MARKS",
    "CoatingResult",
    "ExtentItem",
    "Mark",
    "MarkedForm",
    "MarkedReading",
    "MarkedRow",
    "MarkedSurvey",
    "Plating",
    "ReadingKey",
    "RowIdentity",
    "SuspectArea",
    "ThicknessAssessment",
    "ThicknessResult",
    "area_for_firm",
    "count_marks",
    "is_matched_row",
    "mark_form",
    "mark_forms",
    "mark_of",
    "matched_place",
    "matched_row_id",
    "may_have_query",
    "plating_of",
    "queried_row_id",
    "recorded_findings",
    "repairs_of",
    "row_identity",
    "suspect_areas",
    "trends",
]

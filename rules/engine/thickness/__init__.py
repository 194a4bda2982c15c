"""This package assesses a thickness report: it marks forms TM1 to TM7, and finds the suspect areas."""

from ..thickness_result import CoatingResult, ExtentItem, SuspectArea, ThicknessResult
from .describing import area_for_firm, suspect_areas
from .history import ThicknessAssessment
from .identity import RowIdentity, row_identity
from .items import DEFECT_NAMES
from .marks import MARKS, Mark, mark_of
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
from .survey import MarkedSurvey
from .tied import is_tied, queried_row_id, tied_place, tied_row_id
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
    "is_tied",
    "mark_form",
    "mark_forms",
    "mark_of",
    "may_have_query",
    "plating_of",
    "queried_row_id",
    "recorded_findings",
    "repairs_of",
    "row_identity",
    "suspect_areas",
    "tied_place",
    "tied_row_id",
    "trends",
]

"""This package combines a ship's surveys into the ship as fitted, its findings and its status."""

from .derivation import ShipHistory, derive
from .excerpt import survey_file_with_history
from .findings import finding_result, survey_reference
from .firms import finding_for_firm, result_for_firm
from .headlines import count_open_actions, headline, stated_outcomes
from .surveys import as_judged

__all__ = [
    "ShipHistory",
    "as_judged",
    "count_open_actions",
    "derive",
    "finding_for_firm",
    "finding_result",
    "headline",
    "result_for_firm",
    "stated_outcomes",
    "survey_file_with_history",
    "survey_reference",
]

"""Define the record of a campaign, which is one survey's details, readings and repairs."""

from typing import Annotated, Literal

from pydantic import AfterValidator, Field

from .base import WHOLE, Day, FilledLine, Flag, Integer, Line, Note, Record, Reference
from .entries import MAX_ENTRIES, Readings, Repairs
from .forms import IdentifiedForms
from .ship import MAX_HOLDS, HoldNumber
from .thickness_review import ThicknessReview

FORMAT = 1

CampaignKind = Literal["renewal", "intermediate", "occasional"]
RuleSet = Literal["msc168", "s31"]


def _stated_reason(text: str) -> str:
    if not text.strip():
        raise ValueError("Give the reason. It stays on record.")
    return text


def _known_format(number: int) -> int:
    if number != FORMAT:
        raise ValueError(f"This version of Hullbook reads format {FORMAT}, not {number}.")
    return number


FormatNumber = Annotated[Integer, WHOLE, AfterValidator(_known_format)]
Reason = Annotated[Note, AfterValidator(_stated_reason)]


class Reasoned(Record):
    """This request gives the reason for a change, such as making a campaign void."""

    reason: Reason


class ReducedExtent(Record):
    holds: tuple[HoldNumber, ...] = Field(max_length=MAX_HOLDS)
    reason: Reason


class Confirmation(Record):
    """With this, the surveyor confirms that a figure which Hullbook has queried is correct."""

    query: FilledLine = Field(description="The `id` of one of the result's `queries`")
    reason: Reason


class Campaign(Record):
    kind: CampaignKind
    completed: Day | None = Field(None, description="May stay empty in the app until acceptance")
    place: Line | None = None
    started: Day | None = None
    valid_until: Day | None = Field(None, description="Can only bring the calculated date forward")
    bottom_inspection: Literal["dry_dock", "afloat"] | None = None
    firm_name: Line | None = Field(None, description="The firm that gauged, if it is not a partner")
    operator: Line | None = Field(None, description="The gauging operator, who took the readings")
    equipment: Line | None = None
    firm_report_number: Line | None = None
    rule_set: RuleSet = "msc168"
    rule_set_acceptance: Reference | None = Field(None, description="The flag's acceptance of s31")
    reduced_extent: ReducedExtent | None = None
    fillet_welds_sound: Flag | None = None
    confirmations: tuple[Confirmation, ...] = Field((), max_length=MAX_ENTRIES)
    readings: Readings = ()
    repairs: Repairs = ()
    forms: IdentifiedForms = ()
    thickness_review: ThicknessReview | None = None

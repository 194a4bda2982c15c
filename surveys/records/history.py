"""Define a survey file's `history`, which holds the parts of earlier campaigns that affect its result."""

from typing import Literal

from pydantic import Field

from .base import Day, FilledLine, Flag, Integer, Line, Number, Record
from .campaign import Campaign, Reason
from .fitted import FittedKind, FittedRepair
from .identities import Identities
from .section import SectionSide
from .ship import Ship

MAX_CAMPAIGNS = 1000

Outcome = Literal["compliant", "incomplete", "not_compliant"]


class CampaignLink(Record):
    """This identifies a campaign, and the earlier campaign that it corrects, if any."""

    id: Integer
    survey: Integer = Field(description="The id of the first campaign that recorded this survey")
    date: Day | None = Field(
        default=None, description="The completion date of the survey that a follow-up corrects"
    )
    corrects: Integer | None = Field(
        default=None, description="The campaign that this one follows up or replaces"
    )
    fitted: tuple[FittedRepair, ...] = Field(
        default=(), description="The parts of its ship that repairs fitted"
    )


class PastCampaign(CampaignLink):
    """This is an accepted campaign, with the frame and section names that the ship had at that time."""

    campaign: Campaign
    ship: Ship | None = Field(
        default=None,
        discriminator="type",
        description="Absent where only its readings and repairs still matter",
    )
    identities: dict[str, str] = Field(
        default={}, description="The identities of its ship's renamed elements"
    )
    outcomes: dict[str, Outcome] = Field(
        default={}, description="For each assessment, the outcome of its own findings"
    )
    basis_of: tuple[str, ...] = Field(
        default=(), description="Only without `ship`: the assessments whose status was once based on it"
    )
    scantling_names: tuple[FittedRepair, ...] = Field(
        default=(), description="The names that release 0.1 gave to the scantlings of its new flanges"
    )
    in_force: Flag = Field(default=True, description="False once another campaign has corrected it")


class Withdrawal(Record):
    finding: FilledLine
    reason: Reason
    by: Line
    on: Day


class RepairQuery(Record):
    """This notes a fitted repair that an edit of the ship left out or altered, for the surveyor to settle."""

    id: Integer
    survey: Integer
    kind: FittedKind
    identity: str = Field(description="The identity of the frame, or of the strap's section")
    side: SectionSide | None = None
    member: str | None = None
    sizes: tuple[Number, ...] = ()


class History(Record):
    present: CampaignLink | None = Field(default=None, description="The file's own campaign")
    campaigns: tuple[PastCampaign, ...] = Field(
        default=(), max_length=MAX_CAMPAIGNS, description="Earliest first"
    )
    identities: Identities = Identities()
    withdrawals: tuple[Withdrawal, ...] = ()
    repair_queries: tuple[RepairQuery, ...] = ()

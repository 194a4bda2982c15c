"""These types describe a survey, the items that it leaves open, and the findings that they become."""

from dataclasses import dataclass, replace
from datetime import date
from functools import cached_property
from typing import Literal, NamedTuple

from surveys.records import Campaign, Location, Ship
from surveys.wording import format_date

from .locations import location_of
from .queries import Query
from .result import Action, Outcome


@dataclass(frozen=True, eq=False)
class Survey:
    """This is a campaign with the ship that it was judged on. Frames and sections have today's names."""

    #: This is the campaign's id. It is 0 in a survey file that has no history.
    id: int
    ship: Ship
    #: The campaign always has `completed`. In a follow-up that is the date of the survey being corrected.
    campaign: Campaign
    #: If this survey is a follow-up or a replacing copy, this is the survey that it corrects.
    corrects: "Survey | None" = None
    #: This is the id of the campaign that first recorded this survey. The ids of its findings include it.
    first_id: int = 0
    #: If a withdrawal has taken entries out of the campaign, this is the survey with all of them.
    as_accepted: "Survey | None" = None

    @property
    def completed(self) -> date:
        assert self.campaign.completed
        return self.campaign.completed

    @property
    def is_periodic(self) -> bool:
        return self.campaign.kind != "occasional"

    @cached_property
    def label(self) -> str:
        return f"{self.campaign.kind} survey of {format_date(self.completed)}"

    @cached_property
    def structures(self) -> set[Location]:
        """Return the frame sides and sections on which the survey has a reading or a repair."""
        locations = map(location_of, (*self.campaign.readings, *self.campaign.repairs))
        return {each.structure for each in locations if each}

    @cached_property
    def repaired_structures(self) -> set[Location]:
        return {each.structure for each in map(location_of, self.campaign.repairs) if each}

    def with_repairs_since(self, earlier: "Survey") -> "Survey":
        """Return this survey without its repairs that are dated before the survey `earlier` began."""
        day = earlier.campaign.started or earlier.completed
        kept = tuple(each for each in self.campaign.repairs if (each.repaired_on or day) >= day)
        if len(kept) == len(self.campaign.repairs):
            return self
        return replace(self, campaign=self.campaign.model_copy(update={"repairs": kept}))


class ItemKey(NamedTuple):
    kind: str
    location: Location
    query: str | None


@dataclass(frozen=True)
class OpenItem:
    """An open item is a fault or query that a survey leaves open. On acceptance it becomes a finding."""

    kind: str
    location: Location
    #: The assessment can be no better than this. It is None for an item with no effect, such as a suspect
    #: area.
    outcome: Outcome | None
    #: This sentence says what must be done. Any firm may read it, so it must not quote a reading.
    required: str
    #: These figures show the fault. If a follow-up changes them, an earlier withdrawal no longer applies.
    evidence: str = ""
    hold: int | None = None
    #: This is the repair that closes the item, if the engine can name one.
    action: Action | None = None
    #: If the item is a query, only its confirmation closes it, and later surveys do not judge it again.
    query: Query | None = None
    #: These are the keys of other assessments whose outcome the item also limits.
    also: tuple[str, ...] = ()
    #: This is true if the thickness came from an earlier survey. Such an item becomes no new finding while an
    #: earlier finding is open.
    is_inherited: bool = False

    @property
    def key(self) -> ItemKey:
        return ItemKey(self.kind, self.location, self.query["id"] if self.query else None)


@dataclass(frozen=True)
class Closure:
    by: Literal["later_work", "confirmation", "correction", "withdrawal"]
    on: date
    #: This is the survey that closed the finding. A withdrawal has none.
    survey: Survey | None = None
    reason: str | None = None
    surveyor: str | None = None


@dataclass(eq=False)
class Finding:
    #: The id stays the same when frames are renumbered, and through follow-ups that keep the finding.
    id: str
    assessment: str
    item: OpenItem
    survey: Survey
    #: This is false if the finding's frame or section has left the ship's record, or cannot be identified.
    is_on_record: bool = True
    closure: Closure | None = None

    def holds(self, assessment: str) -> bool:
        """Return whether the finding is open and keeps this assessment from being compliant."""
        affected = (self.assessment, *self.item.also)
        return self.closure is None and self.item.outcome is not None and assessment in affected

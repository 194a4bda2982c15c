"""The one interface of an assessment: how it judges a survey, and how surveys add up to a ship's outcome.

`history` calls these methods for each of `ASSESSMENTS`. It also does what is the same for all of them:
the order of surveys, findings and their ids, confirmations, withdrawals and follow-ups.
"""

from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property
from typing import Any, ClassVar, Generic, Literal, NamedTuple, TypeVar

from surveys.records import Campaign, FrameLocation, JsonObject, Location, Repair, SectionLocation, Ship
from surveys.records.campaign import Confirmation
from surveys.records.fitted import FittedRepair
from surveys.wording import format_date

from .locations import ShipLocation, location_of
from .queries import Query
from .result import Action, Outcome, Result
from .wording import counted

R = TypeVar("R")

_WORST_FIRST: tuple[Outcome, ...] = ("not_compliant", "incomplete", "compliant")


def worst(outcomes: Iterable[Outcome | None]) -> Outcome:
    """Return the worst of the outcomes, or `compliant` if there are none."""
    found = set(outcomes)
    return next((outcome for outcome in _WORST_FIRST if outcome in found), "compliant")


@dataclass(frozen=True, eq=False)
class Survey:
    """A campaign and the ship that it was judged on, both in today's names."""

    #: The campaign's id. It is 0 in a survey file that has no history.
    id: int
    ship: Ship
    #: Its `completed` is always given. In a follow-up it is the date of the survey that is corrected.
    campaign: Campaign
    #: The survey of which this one is a follow-up or a replacing copy.
    corrects: "Survey | None" = None
    #: The id of the first campaign that recorded this survey. It goes into the ids of its findings.
    first_id: int = 0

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
        """The frame sides and sections on which the survey has a reading or a repair."""
        locations = map(location_of, (*self.campaign.readings, *self.campaign.repairs))
        return {each.structure for each in locations if each}

    @cached_property
    def repaired_structures(self) -> set[Location]:
        return {each.structure for each in map(location_of, self.campaign.repairs) if each}


class ItemKey(NamedTuple):
    kind: str
    location: Location
    query: str | None


@dataclass(frozen=True)
class OpenItem:
    """Something that a survey leaves open. Once the survey is accepted, it is a finding of the ship."""

    kind: str
    location: Location
    #: The outcome can be no better than this. None for an item that is only listed, such as a suspect area.
    outcome: Outcome | None
    #: What must be done, as a sentence. Any firm may read it, so it must not quote a reading.
    required: str
    #: The figures that show it. A follow-up that changes them makes a new finding, which is not withdrawn.
    evidence: str = ""
    hold: int | None = None
    #: The work that closes it, where that is an action on a frame.
    action: Action | None = None
    #: A query is closed by its confirmation, and is never judged again.
    query: Query | None = None
    #: The keys of the other assessments whose outcome it holds as well.
    also: tuple[str, ...] = ()
    #: True if the survey did not measure this itself. It is then no new finding while an earlier one is open.
    is_inherited: bool = False

    @property
    def key(self) -> ItemKey:
        return ItemKey(self.kind, self.location, self.query["id"] if self.query else None)


@dataclass(frozen=True)
class Closure:
    by: Literal["later_work", "confirmation", "correction", "withdrawal"]
    on: date
    #: The survey that closed the finding. A withdrawal has none.
    survey: Survey | None = None
    reason: str | None = None
    surveyor: str | None = None


@dataclass(eq=False)
class Finding:
    #: It stays the same through renumberings, and through follow-ups that keep the finding.
    id: str
    assessment: str
    item: OpenItem
    survey: Survey
    #: False if its frame or section has left the ship's record, or can no longer be told from others.
    is_on_record: bool = True
    closure: Closure | None = None

    def holds(self, assessment: str) -> bool:
        """Return whether the finding is open and keeps this assessment from being compliant."""
        affected = (self.assessment, *self.item.also)
        return self.closure is None and self.item.outcome is not None and assessment in affected


@dataclass(frozen=True)
class SurveyContext:
    """The earlier and later surveys of the one that is being judged, without their withdrawn readings."""

    #: Whether the survey became the basis of this assessment when its turn came.
    is_basis: bool
    #: Returns the id that an item of a survey has as a finding.
    finding_id: Callable[[OpenItem, Survey], str]
    earlier: Sequence[Survey] = ()
    later: Sequence[Survey] = ()
    #: This assessment's findings that were open when the survey began.
    open_findings: Sequence[Finding] = ()
    #: The survey's own confirmations, and those of the earlier surveys.
    confirmations: tuple[Confirmation, ...] = ()

    @property
    def earlier_repairs(self) -> list[Repair]:
        return [repair for survey in self.earlier for repair in survey.campaign.repairs]


@dataclass(frozen=True)
class Judgement(Generic[R]):
    """One survey, judged in the light of the earlier ones."""

    survey: Survey
    context: SurveyContext
    #: The assessment's own calculation.
    result: R
    #: What it leaves open, apart from its queries.
    items: list[OpenItem]
    queries: list[Query] = field(default_factory=list)
    #: The readings that it took from earlier surveys, as JSON.
    inherited: list[JsonObject] = field(default_factory=list)


@dataclass(frozen=True)
class BasisOutcome:
    """The outcome of the basis, judged again with later work. It leaves the findings out of account."""

    outcome: Outcome
    valid_until: date | None = None
    reasons: list[str] = field(default_factory=list)
    #: Whatever else the assessment's `write` and `on_day` need.
    details: Any = None


class FollowUpRequest(NamedTuple):
    survey: Survey
    cause: Literal["edit", "flag", "earlier_surveys"]

    @property
    def sentence(self) -> str:
        change = {
            "edit": "The ship's record has changed",
            "flag": "The ship's flag has changed",
            "earlier_surveys": "The surveys before it have changed",
        }[self.cause]
        return f"The {self.survey.label} needs a follow-up. {change} since it was accepted."


@dataclass(frozen=True)
class AssessmentStatus:
    """What all the surveys together give for one assessment, whatever the day."""

    basis: Survey | None
    verdict: BasisOutcome
    #: The open findings that hold the outcome, those of other assessments included.
    findings: Sequence[Finding]
    follow_ups: Sequence[FollowUpRequest]

    @property
    def outcome(self) -> Outcome:
        waiting: Outcome | None = "incomplete" if self.follow_ups else None
        return worst((self.verdict.outcome, waiting, *(each.item.outcome for each in self.findings)))

    @property
    def open_points(self) -> list[str]:
        """A sentence for each survey that has open findings, the gravest first, and for each follow-up."""
        gravest_first = sorted(self.findings, key=lambda each: each.item.outcome != "not_compliant")
        found = [
            f"{counted(count, 'finding')} of the {label} {'is' if count == 1 else 'are'} still open."
            for label, count in Counter(each.survey.label for each in gravest_first).items()
        ]
        return [*found, *(each.sentence for each in self.follow_ups)]

    @property
    def reasons(self) -> list[str]:
        """The sentences that explain the outcome."""
        is_held_by_others = self.verdict.outcome == "compliant" and self.open_points
        return self.open_points if is_held_by_others else [*self.open_points, *self.verdict.reasons]

    def rests_only_on(self, survey: Survey | None, assessment: str, outcome: Outcome) -> bool:
        """Return whether a survey's own calculation, which gave `outcome`, explains the ship's outcome."""
        own = survey.id if survey else None
        return (
            outcome == self.outcome
            and not self.follow_ups
            and (self.basis is None or self.basis.id == own)
            and all((each.survey.id, each.assessment) == (own, assessment) for each in self.findings)
        )


@dataclass(frozen=True)
class DayOutcome:
    """An assessment's outcome on one day, in the words of its regulation."""

    outcome: str
    reasons: list[str]
    #: The day from which the regulation applies. None if it never will.
    applies_from: date | None = None
    #: The day by which the ship must be assessed again.
    due: date | None = None


class Assessment(ABC, Generic[R]):
    #: The key of its outcome in a result.
    key: ClassVar[str]
    #: The key of its outcome on a day, in a result and in a row of the fleet.
    status_key: ClassVar[str]
    title: ClassVar[str]
    #: Whether a survey that is not its basis takes thicknesses from the readings of earlier surveys.
    inherits_thickness: ClassVar[bool] = False

    @abstractmethod
    def applies_to(self, ship: Ship) -> bool:
        """Return whether such a ship has this assessment."""

    @abstractmethod
    def becomes_basis(self, survey: Survey, basis: Survey | None) -> bool:
        """Return whether a survey takes over from the basis that the earlier surveys gave."""

    def keeps_basis(self, judgements: Sequence[Judgement[R]], survey: Survey) -> bool:
        """Return True if a survey cannot become the basis, because earlier surveys ask more of it."""
        return False

    @abstractmethod
    def judge(self, survey: Survey, context: SurveyContext) -> Judgement[R]:
        """Judge a survey as it was left. `context.later` is empty."""

    @abstractmethod
    def judge_again(self, survey: Survey, context: SurveyContext) -> list[OpenItem]:
        """Return what a survey still leaves open after the repairs in `context.later`, except its queries."""

    def may_close(self, finding: Finding, later: Survey) -> bool:
        """Return whether a later survey might close a finding. If not, the finding is not judged again."""
        return True

    @abstractmethod
    def withdraw(self, judgement: Judgement[R], campaign: Campaign, item: OpenItem) -> Campaign:
        """Return the judged survey's campaign without the readings or the repair that show an item."""

    def query_location(self, survey: Survey, query: Query) -> Location:
        place: Any = query["place"]
        if "frame" in place:
            return FrameLocation(place["frame"], place["side"], place.get("zone"), place.get("part"))
        if "section" in place:
            return SectionLocation(
                place["section"], place.get("member"), place.get("side"), place.get("part")
            )
        return ShipLocation(place.get("hold"))

    def held_by_query(self, survey: Survey, query: Query) -> tuple[str, ...]:
        """Return the keys of the assessments that cannot pass while this query is open."""
        return ()

    def fitted(self, ship: Ship, survey: Survey, earlier: Sequence[Survey]) -> list[FittedRepair]:
        """Return the survey's repairs that change the shape of this ship."""
        return []

    def inputs(self, ship: Ship, judgement: Judgement[R], later: Sequence[Survey]) -> object:
        """Return the values of the ship's record that the survey uses.

        If they change, it needs a follow-up.
        """
        return None

    def depends_on_flag(self, judgement: Judgement[R]) -> bool:
        """Return whether a change of the ship's flag asks for a follow-up of the survey."""
        return False

    @abstractmethod
    def verdict(self, ship: Ship, judgements: Sequence[Judgement[R]], as_of: date) -> BasisOutcome:
        """Return the outcome of the basis after later work.

        The basis is the last judgement with `is_basis`.
        """

    @abstractmethod
    def on_day(self, ship: Ship, status: AssessmentStatus, day: date) -> DayOutcome | None:
        """Return the outcome on a day, or None if the assessment has nothing to say of this ship."""

    @abstractmethod
    def write(
        self,
        result: Result,
        ship: Ship,
        judgement: Judgement[R] | None,
        status: AssessmentStatus,
        as_of: date,
    ) -> None:
        """Add the file's own calculation and the ship's outcome to a result. The file may have no survey."""

    def outcomes_by_place(self, status: AssessmentStatus) -> dict[str, str]:
        """Return the ship's outcome of each hold or section, by its number or name, for a drawing."""
        return {}

    def hide_earlier_readings(self, result: Result) -> None:
        """Remove from a result the readings of other surveys, which a thickness firm may not see."""

    def kept(self, campaign: Campaign) -> Campaign:
        """Return an earlier campaign without what the `history` of a later survey file does not need."""
        return campaign


def basis_and_later(judgements: Sequence[Judgement[R]]) -> Sequence[Judgement[R]]:
    """Return the judgement of the basis and those that follow it, or none if there is no basis."""
    bases = [index for index, each in enumerate(judgements) if each.context.is_basis]
    return judgements[bases[-1] :] if bases else []

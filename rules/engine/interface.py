"""This module defines `BaseAssessment`: how one survey is judged, and how all surveys give a ship's outcome.

The `history` package calls these methods for each of `ASSESSMENTS`. It handles what they all share: the order
of surveys, findings and their ids, confirmations, withdrawals and follow-ups.

An assessment's basis is the survey on which its outcome rests, and from which its validity is counted.
"""

from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import Any, ClassVar, Generic, Literal, NamedTuple, TypeVar

from surveys.records import Campaign, JsonObject, Location, Repair, Ship
from surveys.records.campaign import Confirmation
from surveys.records.fitted import FittedRepair
from surveys.records.locations import frame_location, section_location
from surveys.wording import capitalised, spaced

from .findings import Finding, OpenItem, Survey
from .locations import ShipLocation
from .queries import Query
from .result import Outcome, Result, worst
from .wording import counted

R = TypeVar("R")


@dataclass(frozen=True)
class SurveyContext:
    """This holds the surveys before and after the survey being judged, without their withdrawn readings."""

    #: This is true if the survey became the assessment's basis, even if a later survey has taken over.
    is_basis: bool
    #: This function returns the finding id of an open item of a survey.
    finding_id: Callable[[OpenItem, Survey], str]
    #: This function returns what `least_renewals_mm` gives for all the assessments together.
    least_renewals_mm: Callable[[Survey, Collection[Location]], Mapping[Location, float]]
    earlier: Sequence[Survey] = ()
    later: Sequence[Survey] = ()
    #: These are this assessment's findings that were open when the survey began.
    open_findings: Sequence[Finding] = ()
    #: These are all its findings in earlier surveys, even those that are closed or that a follow-up replaced.
    raised_findings: Sequence[Finding] = ()
    #: These are the query confirmations of this survey and of the earlier surveys.
    confirmations: tuple[Confirmation, ...] = ()

    @property
    def earlier_repairs(self) -> list[Repair]:
        return [repair for survey in self.earlier for repair in survey.campaign.repairs]


@dataclass(frozen=True)
class Judgement(Generic[R]):
    """This is one assessment's result for one survey, judged together with the earlier surveys."""

    survey: Survey
    context: SurveyContext
    #: This is the detailed result, whose type depends on the assessment.
    result: R
    #: These are the items that the survey leaves open, apart from its queries.
    items: list[OpenItem]
    queries: list[Query] = field(default_factory=list)
    #: These are the readings that were taken over from earlier surveys, as JSON.
    inherited: list[JsonObject] = field(default_factory=list)


@dataclass(frozen=True)
class BasisOutcome:
    """This is the basis survey's outcome, judged again with later work, before open findings are counted."""

    outcome: Outcome
    valid_until: date | None = None
    reasons: list[str] = field(default_factory=list)
    #: This holds any other data that the assessment's `write` and `on_day` need.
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
    """This is one assessment's status from all of a ship's surveys, before any expiry is applied."""

    basis: Survey | None
    verdict: BasisOutcome
    #: These are the open findings that limit the outcome, including findings of other assessments.
    findings: Sequence[Finding]
    follow_ups: Sequence[FollowUpRequest]

    @property
    def outcome(self) -> Outcome:
        waiting: Outcome | None = "incomplete" if self.follow_ups else None
        return worst((self.verdict.outcome, waiting, *(each.item.outcome for each in self.findings)))

    @property
    def open_points(self) -> list[str]:
        """Return sentences that count each survey's open findings, and name the follow-ups needed."""
        gravest_first = sorted(self.findings, key=lambda each: each.item.outcome != "not_compliant")
        found = [
            f"{counted(count, 'finding')} of the {label} {'is' if count == 1 else 'are'} still open."
            for label, count in Counter(each.survey.label for each in gravest_first).items()
        ]
        return [*found, *(each.sentence for each in self.follow_ups)]

    @property
    def reasons(self) -> list[str]:
        is_held_by_others = self.verdict.outcome == "compliant" and self.open_points
        return self.open_points if is_held_by_others else [*self.open_points, *self.verdict.reasons]

    def rests_only_on(self, survey: Survey | None, assessment: str, outcome: Outcome) -> bool:
        """Return whether the ship's outcome comes from this survey alone, whose own outcome is `outcome`."""
        own = survey.id if survey else None
        return (
            outcome == self.outcome
            and not self.follow_ups
            and (self.basis is None or self.basis.id == own)
            and all((each.survey.id, each.assessment) == (own, assessment) for each in self.findings)
        )


@dataclass(frozen=True)
class DayOutcome:
    """This is an assessment's outcome on one day, in its regulation's terms, such as "restricted"."""

    outcome: str
    reasons: list[str]
    #: The regulation applies from this day. It is None if the regulation will never apply.
    applies_from: date | None = None
    #: The ship must be assessed again by this day.
    due: date | None = None


class BaseAssessment(ABC, Generic[R]):
    #: A result holds the assessment's own outcome under this key, such as "side_structure".
    key: ClassVar[str]
    #: A result and the fleet's list hold the `DayOutcome` under this key, such as "solas_xii_14".
    status_key: ClassVar[str]
    #: These are the headings of the outcome under `status_key`, on pages and in the signed report.
    title: ClassVar[str]
    report_title: ClassVar[str]
    #: These words name it in a sentence on its validity. An assessment that never expires has none.
    subject: ClassVar[str] = ""
    #: The ship's page puts these words before the day from which the regulation applies.
    start_label: ClassVar[str] = "Applies from"
    #: This sentence explains a drawing of the ship that shows `outcomes_by_place`.
    profile_caption: ClassVar[str] = ""
    #: This names the part of the ship's record on which the assessment's readings are taken, if there is one.
    structure: ClassVar[str] = ""
    #: If this is true, a survey that is not the basis takes missing thicknesses from earlier surveys.
    inherits_thickness: ClassVar[bool] = False

    @property
    def name(self) -> str:
        """Return `key` as a heading, such as "Side structure"."""
        return capitalised(spaced(self.key))

    @property
    def has_own_status(self) -> bool:
        """Return whether this assessment leads to a second outcome, as the side frames do to SOLAS XII/14."""
        return self.status_key != self.key

    @abstractmethod
    def applies_to(self, ship: Ship) -> bool:
        """Return whether this assessment is made for the ship."""

    @abstractmethod
    def becomes_basis(self, survey: Survey, basis: Survey | None) -> bool:
        """Return whether a survey replaces the present basis, and so decides the outcome."""

    def keeps_basis(self, judgements: Sequence[Judgement[R]], survey: Survey) -> bool:
        """Return whether `survey` gauges less than earlier surveys require, and so cannot be the basis."""
        return False

    @abstractmethod
    def judge(self, survey: Survey, context: SurveyContext) -> Judgement[R]:
        """Judge a survey with its own repairs and the earlier surveys. `context.later` is empty."""

    @abstractmethod
    def judge_again(self, survey: Survey, context: SurveyContext) -> list[OpenItem]:
        """Return the items of a survey that the repairs in `context.later` leave open.

        Queries on unlikely figures are left out, because only a confirmation closes them.
        """

    def may_close(self, finding: Finding, later: Survey) -> bool:
        """Return whether a later survey might close a finding. If not, the finding is not judged again."""
        return True

    @abstractmethod
    def withdraw(self, judgement: Judgement[R], campaign: Campaign, item: OpenItem) -> Campaign:
        """Return the campaign without the readings or the repair that caused a withdrawn item."""

    def query_location(self, survey: Survey, query: Query) -> Location:
        place = query["place"]
        if "frame" in place:
            return frame_location(**place)
        if "section" in place:
            return section_location(**place)
        return ShipLocation(place.get("hold"))

    def held_by_query(self, survey: Survey, query: Query) -> tuple[str, ...]:
        """Return the keys of the assessments that cannot pass while this query is open."""
        return ()

    def least_renewals_mm(self, survey: Survey, places: Collection[Location]) -> dict[Location, float]:
        """Return the least thickness of new steel at each of these places for which there is a rule."""
        return {}

    def fitted(self, ship: Ship, survey: Survey, earlier: Sequence[Survey]) -> list[FittedRepair]:
        """Return the survey's repairs that change the ship's structure, such as new brackets or straps."""
        return []

    def inputs(self, ship: Ship, judgement: Judgement[R], later: Sequence[Survey]) -> object:
        """Return the values of the ship's record that the survey uses. A change to them needs a follow-up."""
        return None

    def depends_on_flag(self, judgement: Judgement[R]) -> bool:
        """Return whether the survey needs a follow-up if the ship changes its flag."""
        return False

    @abstractmethod
    def verdict(self, ship: Ship, judgements: Sequence[Judgement[R]], as_of: date) -> BasisOutcome:
        """Return the outcome of the basis survey, judged again with the work of later surveys.

        The basis is the last of the judgements whose context has `is_basis`.
        """

    @abstractmethod
    def on_day(self, ship: Ship, status: AssessmentStatus, day: date) -> DayOutcome | None:
        """Return the ship's outcome on a day, or None if the ship has no outcome under this assessment."""

    @abstractmethod
    def write(
        self,
        result: Result,
        ship: Ship,
        judgement: Judgement[R] | None,
        status: AssessmentStatus,
        as_of: date,
    ) -> None:
        """Add this assessment's keys to `result`. `judgement` is None if the survey file has no campaign."""

    def headline(self, result: Result) -> JsonObject:
        """Return this assessment's part of the headline, the short summary of a result that lists show."""
        part: Any = result.get(self.key)
        return {self.key: part and {"outcome": part["outcome"]}}

    def headline_outcome(self, part: Any, day: date) -> str:
        """Return the outcome on a day. `part` is the value under this assessment's `key` in a headline."""
        return str(part["outcome"])

    def shows_open_actions(self, part: Any) -> bool:
        """Return whether a list shows the count of open actions. `part` is as in `headline_outcome`."""
        return False

    def stated_particulars(self, ship: Ship, status: str) -> dict[str, object]:
        """Return the particulars, named in words, whose change supersedes a report with this status."""
        return {}

    def outcomes_by_place(self, status: AssessmentStatus) -> dict[str, str]:
        """Return the ship's outcome of each hold or section, by its number or name, for a drawing."""
        return {}

    def hide_earlier_readings(self, result: Result) -> None:
        """Remove from a result the readings of other surveys, which a thickness firm may not see."""

    def kept(self, campaign: Campaign) -> Campaign:
        """Return an earlier campaign, trimmed to what a later survey file needs in its `history`."""
        return campaign


def basis_and_later(judgements: Sequence[Judgement[R]]) -> Sequence[Judgement[R]]:
    """Return the judgements of the basis and of the later surveys, or an empty list if there is no basis."""
    bases = [index for index, each in enumerate(judgements) if each.context.is_basis]
    return judgements[bases[-1] :] if bases else []

"""This module turns a ship's stored campaigns into `Survey`s, with today's names of frames and sections."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from surveys.records import Campaign, ReadingList, SectionRepair, Ship, SurveyFile
from surveys.records.campaign import Confirmation
from surveys.records.fitted import FittedRepair, without_fitted
from surveys.records.history import History, PastCampaign
from surveys.records.renaming import Renaming, TodaysNames, keys_of_entries, keys_of_ship

from ..assessments import ASSESSMENTS
from ..findings import Closure, Survey
from ..queries import Query, QueryPlace, query_id
from ..result import Result


@dataclass(eq=False)
class Version:
    """This is one version of a survey: the campaign in force, or an earlier campaign that it corrects."""

    stored: PastCampaign
    #: A withdrawal replaces this with a survey that lacks the withdrawn readings.
    survey: Survey
    renaming: Renaming
    corrects: "Version | None"

    @property
    def is_judged(self) -> bool:
        return self.stored.ship is not None

    @property
    def chain(self) -> Iterator["Version"]:
        """Yield this version, and then each earlier version that it corrects."""
        yield self
        if self.corrects:
            yield from self.corrects.chain

    @cached_property
    def fitted(self) -> list[FittedRepair]:
        return [self.renaming.entry(each) for each in self.stored.fitted]

    @cached_property
    def kept(self) -> Campaign:
        """Return the campaign as a later survey file keeps it. It is cached, because every save needs it."""
        return kept_of(self.stored.campaign)

    @cached_property
    def record(self) -> Ship:
        """Return the ship's record as it was entered when this campaign was accepted."""
        return without_fitted(self.survey.ship, self.fitted)

    @cached_property
    def own_names(self) -> Renaming:
        return self.renaming.reversed()

    @cached_property
    def _reasons(self) -> dict[str, str]:
        return {each.query: each.reason for each in self.stored.campaign.confirmations}

    def confirmation(self, query: Query) -> Confirmation | None:
        """Return this campaign's confirmation of a query, under the id that the query has today."""
        if not self._reasons:
            return None
        own_id = query["id"]
        if self.renaming and query["kind"] != "fitted_repair":
            own_id = query_id(query["kind"], _renamed(query["place"], self.own_names), query["figures"])
        reason = self._reasons.get(own_id)
        return Confirmation(query=query["id"], reason=reason) if reason else None

    def closure_of(self, query: Query) -> Closure | None:
        """Return a `Closure` for the query's finding if this campaign confirms the query, or else None."""
        found = self.confirmation(query)
        return Closure("confirmation", self.survey.completed, self.survey, found.reason) if found else None

    def change_campaign(self, campaign: Campaign) -> None:
        self.survey = replace(
            self.survey, campaign=campaign, as_accepted=self.survey.as_accepted or self.survey
        )


def kept_of(campaign: Campaign) -> Campaign:
    """Return an earlier campaign with only the data that a later survey file needs."""
    for assessment in ASSESSMENTS:
        campaign = assessment.kept(campaign)
    return campaign


def _renamed(place: QueryPlace, renaming: Renaming) -> QueryPlace:
    if "frame" in place:
        return place | {"frame": renaming.frame(place["frame"])}
    if "section" in place and "member" in place:
        section, member = place["section"], place["member"]
        return place | {"section": renaming.section(section), "member": renaming.member(section, member)}
    return place


def versions_in_force(record: Ship, history: History) -> tuple[list[Version], TodaysNames]:
    """Return the campaigns in force, earliest first, and the map from their frame names to today's."""
    fitted = (each for past in history.campaigns for each in past.fitted if each.member)
    repairs = (each for past in history.campaigns for each in past.campaign.repairs)
    straps = {each.member for each in repairs if isinstance(each, SectionRepair) and each.strap}
    names = TodaysNames(record, history.identities, straps | {each.member or "" for each in fitted})
    versions: dict[int, Version] = {}
    for stored in history.campaigns:
        keys = keys_of_entries((*stored.campaign.readings, *stored.campaign.repairs))
        keys.update(keys_of_ship(stored.ship) if stored.ship else ())
        renaming = names.renaming(keys, stored.identities)
        campaign = renaming.campaign(stored.campaign)
        if stored.date and stored.date != campaign.completed:
            campaign = campaign.model_copy(update={"completed": stored.date})
        corrects = versions.get(stored.corrects or 0)
        survey = Survey(
            stored.id,
            renaming.ship(stored.ship) if stored.ship else record,
            campaign,
            corrects.survey if corrects else None,
            stored.survey,
        )
        versions[stored.id] = Version(stored, survey, renaming, corrects)
    return [each for each in versions.values() if each.stored.in_force], names


def surveys_of(versions: Sequence[Version]) -> list[Survey]:
    return [each.survey for each in versions]


def as_judged(file: SurveyFile, result: Result) -> SurveyFile:
    """Return a survey file with the readings added that its result took from earlier surveys.

    The calculation of one frame or section, made from that file, agrees with the result.
    """
    if not (file.campaign and (inherited := result.get("inherited_readings"))):
        return file
    readings = (*file.campaign.readings, *ReadingList.model_validate({"readings": inherited}).readings)
    merged = {each.place: each for each in readings}
    campaign = file.campaign.model_copy(update={"readings": tuple(merged.values())})
    return file.model_copy(update={"campaign": campaign})

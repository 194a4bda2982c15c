"""This module has `derive`, which turns a ship's record and its accepted campaigns into its status."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, timedelta
from functools import cached_property
from typing import Any

from surveys.records import Campaign, Ship
from surveys.records.fitted import FittedRepair, with_fitted
from surveys.records.history import History
from surveys.records.renaming import TodaysNames

from ..assessments import ASSESSMENTS
from ..findings import Finding, Survey
from ..interface import AssessmentStatus, BaseAssessment, DayOutcome
from .fitted_repairs import fitted_repairs, repair_query_findings
from .follow_ups import follow_up_requests
from .surveys import versions_in_force
from .timeline import Timeline


@dataclass(frozen=True)
class ShipHistory:
    record: Ship
    #: These are the brackets, flanges and straps that the surveys in force added, in the order of the work.
    fitted: list[FittedRepair]
    #: These are the open and the closed findings, in the order of their surveys.
    findings: list[Finding]
    #: This gives the status under each assessment that the ship has.
    statuses: dict[BaseAssessment[Any], AssessmentStatus]
    timeline: Timeline
    names: TodaysNames

    @cached_property
    def as_fitted(self) -> Ship:
        return with_fitted(self.record, self.fitted)

    @property
    def surveys(self) -> list[Survey]:
        """Return the surveys in force, earliest first, in today's names and without withdrawn readings."""
        return [each.survey for each in self.timeline.versions]

    def on_day(self, day: date) -> dict[BaseAssessment[Any], DayOutcome]:
        outcomes = {each: each.on_day(self.record, status, day) for each, status in self.statuses.items()}
        return {each: outcome for each, outcome in outcomes.items() if outcome}

    def turning_days(self) -> list[date]:
        """Return the days on which an outcome may change with no new survey, such as by expiry."""
        ends = (status.verdict.valid_until for status in self.statuses.values())
        days = {end + timedelta(days=1) for end in ends if end}
        for day in (date.min, date.max):
            days |= {each.applies_from for each in self.on_day(day).values() if each.applies_from}
        return sorted(days)

    def campaign_today(self, campaign_id: int) -> Campaign:
        """Return a campaign's record with today's names of frames and sections, and today's query ids."""
        version = next(each for each in self.timeline.versions if each.stored.id == campaign_id)
        campaign = version.renaming.campaign(version.stored.campaign)
        if not (version.renaming and campaign.confirmations):
            return campaign
        queries = {each["id"]: each for each in self._queries()}.values()
        confirmations = tuple(filter(None, map(version.confirmation, queries)))
        return campaign.model_copy(update={"confirmations": confirmations})

    def _queries(self) -> Iterator[Any]:
        for judged in self.timeline.judged.values():
            yield from (query for each in judged for query in each.judgement.queries)
        yield from (each.item.query for each in self.findings if each.item.query)


def derive(record: Ship, history: History, as_of: date) -> ShipHistory:
    """Derive the ship as fitted, its findings and the basis of each outcome.

    `record` is the ship as a surveyor entered it. `history.campaigns` are its accepted campaigns.
    """
    versions, names = versions_in_force(record, history)
    timeline = Timeline(names, {each.finding: each for each in history.withdrawals})
    for version in versions:
        timeline.add(version)
    findings = [*timeline.findings, *repair_query_findings(history, versions, names)]
    fitted = fitted_repairs(record, versions)

    statuses = {}
    for assessment in ASSESSMENTS:
        holding = [each for each in findings if each.holds(assessment.key)]
        requests = list(follow_up_requests(assessment, timeline, record, fitted))
        # Deleting a combination carrier's sections must not rid it of their evaluation.
        if (
            assessment.applies_to(record)
            or requests
            or any(each.assessment == assessment.key for each in holding)
        ):
            judgements = [each.judgement for each in timeline.in_force(assessment)]
            bases = timeline.bases[assessment.key]
            verdict = assessment.verdict(record, judgements, as_of)
            statuses[assessment] = AssessmentStatus(
                bases[-1].survey if bases else None, verdict, holding, requests
            )
    return ShipHistory(record, fitted, findings, statuses, timeline, names)

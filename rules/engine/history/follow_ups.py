"""This module finds the accepted surveys that need a follow-up, because their inputs have changed since."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from surveys.records import Ship
from surveys.records.fitted import FittedRepair, with_fitted, with_straps

from ..interface import BaseAssessment, FollowUpRequest, basis_and_later
from ..result import worst
from .findings import SurveyFindings
from .fitted_repairs import fitted_repairs
from .surveys import surveys_of
from .timeline import Timeline


def follow_up_requests(
    assessment: BaseAssessment[Any], timeline: Timeline, record: Ship, fitted: Sequence[FittedRepair]
) -> Iterator[FollowUpRequest]:
    """Yield a request for each survey that needs a follow-up under this assessment.

    `fitted` lists the repairs that all the surveys have fitted to today's record.
    """
    in_force = timeline.in_force(assessment)
    in_use = {each.survey.id for each in basis_and_later([each.judgement for each in in_force])}
    for judged in in_force:
        survey = judged.version.survey
        is_used = survey.id in in_use
        if is_used and _used_an_edited_value(judged, timeline, record):
            yield FollowUpRequest(survey, "edit")
        elif is_used and survey.ship.flag != record.flag and assessment.depends_on_flag(judged.judgement):
            yield FollowUpRequest(survey, "flag")
        elif _own_outcome_differs(judged) or _rests_on_other_repairs(judged, timeline, record, fitted):
            yield FollowUpRequest(survey, "earlier_surveys")


def _used_an_edited_value(judged: SurveyFindings, timeline: Timeline, record: Ship) -> bool:
    then, later = judged.version.record, surveys_of(timeline.later_than(judged.version))
    inputs = judged.assessment.inputs
    return then != record and inputs(then, judged.judgement, later) != inputs(record, judged.judgement, later)


def _own_outcome_differs(judged: SurveyFindings) -> bool:
    """Return whether a change of earlier surveys has altered the outcome that a survey was accepted with."""
    accepted, now = judged.version.stored.outcomes.get(judged.assessment.key), judged.own_outcome
    if accepted in (None, now):
        return False
    has_lost_findings = worst((accepted, now)) == accepted
    return has_lost_findings or bool(judged.open)


def _rests_on_other_repairs(
    judged: SurveyFindings, timeline: Timeline, record: Ship, fitted: Sequence[FittedRepair]
) -> bool:
    """Return whether the repairs fitted before a survey have changed since, in a way that alters its result.

    For example, the survey counted on tripping brackets from an earlier survey that is now void.
    """
    version, assessment = judged.version, judged.assessment
    earlier = timeline.versions[: timeline.versions.index(version)]
    ids = {each.stored.id for each in earlier}
    now = [each for each in fitted if each.campaign in ids]
    if _shapes(now) == _shapes([each for each in version.fitted if each.campaign != version.stored.id]):
        return False
    if version.record != record:
        now = fitted_repairs(version.record, earlier)
    ship = with_straps(with_fitted(version.record, now), version.survey.campaign.repairs)
    refitted, later = replace(version.survey, ship=ship), timeline.later_than(version)
    was, would_be = (
        {item.key: item.outcome for item in judged.judge_again(each, later)}
        for each in (version.survey, refitted)
    )
    if worst(was.values()) != worst(would_be.values()) or (would_be.keys() - was.keys() and not judged.open):
        return True
    if timeline.bases[assessment.key][-1:] != [version] or was:
        return False
    judgements = [each.judgement for each in timeline.in_force(assessment)]
    again = [
        assessment.judge(refitted, judged.context) if each is judged.judgement else each
        for each in judgements
    ]
    before, after = (
        assessment.verdict(record, each, refitted.completed).outcome for each in (judgements, again)
    )
    return before != after


def _shapes(fitted: Sequence[FittedRepair]) -> dict[object, tuple[float, ...]]:
    return {(each.kind, each.key, each.side): each.figures for each in fitted}

"""These services keep each open campaign's assessment up to date with its data."""

import json
from collections.abc import Sequence
from copy import copy
from hashlib import sha256
from typing import Any

from pydantic_core import to_json

from surveys import access, clock, records
from surveys.errors import WrongState
from surveys.models import Campaign, Ship, User
from surveys.services.common import locked

from .. import engine, jobs
from ..engine.history import headline, result_for_firm
from ..models import Assessment, Snapshot
from .history import survey_file_of


def assessment_of(campaign: Campaign) -> Assessment | Snapshot:
    """Return an accepted campaign's snapshot, or an open campaign's assessment of its present data.

    If the campaign was loaded for a thickness firm, the ship's other surveys are left out of the assessment.
    """
    assessed = _stored_assessment(campaign)
    return _without_history(assessed) if campaign.is_seen_by_firm else assessed


def _without_history(assessed: Assessment | Snapshot) -> Assessment | Snapshot:
    """Return a copy of an assessment or snapshot without the ship's other surveys. Never save the copy."""
    survey = json.loads(assessed.survey_text)
    if not survey.pop("history", None):
        return assessed
    shown = copy(assessed)
    for name in ("survey", "survey_as_judged"):
        vars(shown).pop(name, None)
    shown.survey_text, shown.whole = to_json(survey).decode(), assessed
    if assessed.state == "done":
        shown.result = _for_firm(assessed.result, shown, shown.survey)
        shown.result_text = to_json(shown.result).decode()
    return shown


def _for_firm(
    result: engine.Result, assessed: Assessment | Snapshot, survey: records.SurveyFile
) -> engine.Result:
    alone = engine.assess(survey, assessed.as_of) if result["inherited_readings"] else None
    return result_for_firm(result, assessed.campaign_id, alone)


def _stored_assessment(campaign: Campaign) -> Assessment | Snapshot:
    if campaign.is_open:
        present = Assessment.objects.filter(as_of=clock.today(), engine_version=engine.VERSION)
        if assessment := present.filter(campaign=campaign).first():
            return assessment
        with locked(campaign):
            if campaign.is_open:
                return queue(campaign)
    return campaign.snapshot


def result_at_once(assessment: Assessment | Snapshot) -> engine.Result:
    """Return the result, and calculate it here if the worker has not finished yet."""
    if assessment.state == "done":
        return assessment.result
    return trial_result(assessment, assessment.survey)


def trial_result(assessment: Assessment | Snapshot, survey: records.SurveyFile) -> engine.Result:
    """Assess a changed copy of an assessment's survey file with the ship's history, and save nothing."""
    whole = assessment.whole or assessment
    result = engine.assess(survey.model_copy(update={"history": whole.survey.history}), assessment.as_of)
    return _for_firm(result, assessment, survey) if assessment.whole else result


def queue_on_change(ship: Ship, campaign: Campaign | None, action: str, **signal: Any) -> None:
    if action in ("campaign.submitted", "campaign.returned"):  # The data changed hands, and stayed the same.
        return
    if campaign and campaign.is_open:
        queue(campaign, signal.get("readings"))
    else:
        for affected in ship.campaigns.open():
            queue(affected)


def queue(campaign: Campaign, readings: Sequence[records.Reading] | None = None) -> Assessment:
    """Return the assessment of a locked campaign's present data, and queue it if it does not exist."""
    text = survey_file_of(campaign, campaign.record(readings)).model_dump_json(exclude_unset=True)
    key = {
        "sha256": sha256(text.encode()).hexdigest(),
        "as_of": clock.today(),
        "engine_version": engine.VERSION,
    }
    existing = Assessment.objects.filter(campaign=campaign)
    if assessment := existing.filter(**key).first():
        return assessment
    existing.delete()
    assessment = Assessment.objects.create(campaign_id=campaign.pk, survey_text=text, **key)
    jobs.enqueue(assessment)
    return assessment


def calculate(assessment: Assessment) -> None:
    result = engine.assess(assessment.survey, assessment.as_of)
    # A worker may be a release ahead of or behind the server that queued the job.
    jobs.finish(
        assessment,
        result_text=to_json(result).decode(),
        headline=headline(result),
        engine_version=engine.VERSION,
    )


def retry(user: User, campaign: Campaign) -> None:
    access.require_readings_writer(user, campaign)
    assessment = _stored_assessment(campaign)
    if not isinstance(assessment, Assessment):
        raise WrongState(f"The survey is {campaign.state}, so its result is final.")
    jobs.retry(assessment)

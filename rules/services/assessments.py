"""Keeping each open campaign's assessment in step with its data."""

from hashlib import sha256
from typing import Any

from pydantic_core import to_json

from surveys import access, clock, records
from surveys.errors import WrongState
from surveys.models import Campaign, Ship, User
from surveys.services.common import locked

from .. import engine, jobs
from ..engine.hull_girder import evaluation_of
from ..models import Assessment, Snapshot
from ..results import frames_of, is_advice, open_actions


def assessment_of(campaign: Campaign) -> Assessment | Snapshot:
    """The result to show for a campaign: what was accepted, or else that of its present data, today."""
    if campaign.is_open:
        present = Assessment.objects.filter(as_of=clock.today(), engine_version=engine.VERSION)
        if assessment := present.filter(campaign=campaign).first():
            return assessment
        with locked(campaign):
            if campaign.is_open:
                return queue(campaign)
    return campaign.snapshot


def result_at_once(assessment: Assessment | Snapshot) -> engine.Result:
    """For a form or a download, which cannot wait for the worker."""
    if assessment.state == "done":
        return assessment.result
    return engine.assess(assessment.survey, assessment.as_of)


def queue_on_change(ship: Ship, campaign: Campaign | None, action: str, **signal: Any) -> None:
    if action in ("campaign.submitted", "campaign.returned"):  # The data changed hands, and stayed the same.
        return
    for affected in [campaign] if campaign else ship.campaigns.open():
        if affected.is_open:
            queue(affected)


def queue(campaign: Campaign) -> Assessment:
    """The assessment of a locked campaign's present data. It is queued unless it already exists."""
    survey = records.survey_file(campaign.ship_record(), campaign.record())
    text = survey.model_dump_json(exclude_unset=True)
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
    access.require_gauger(user, campaign)
    assessment = assessment_of(campaign)
    if not isinstance(assessment, Assessment):
        raise WrongState(f"The survey is {campaign.state}, so its result is final.")
    jobs.retry(assessment)


def headline(result: engine.Result) -> records.JsonObject:
    """What a list needs of a result, so that it need not load the rest."""
    side, girder = result.get("side_structure"), result.get("hull_girder")
    left = open_actions(*frames_of(result))
    if is_advice(result):
        left = [action for action in left if action["kind"] == "defect"]
    return {
        "solas_xii_14": result["solas_xii_14"]["outcome"],
        "side_structure": side,
        "hull_girder": girder and {"outcome": girder["outcome"], "doubts": [], **evaluation_of(girder)},
        "open_actions": len(left),
    }

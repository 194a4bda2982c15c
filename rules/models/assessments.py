"""These models store a survey file with its result, which is preliminary until the campaign is accepted."""

from functools import cached_property
from typing import Literal

from django.db import models
from pydantic import BaseModel, Field
from pydantic_core import from_json

from rules.engine import Result
from rules.engine.history import as_judged
from surveys import clock
from surveys.models import Campaign, User
from surveys.models.base import ImmutableModel
from surveys.records import Ship, SurveyFile

from ..jobs.models import Job


class _ShipOfFile(BaseModel):
    ship: Ship = Field(discriminator="type")


class Assessed(models.Model):
    #: JSON is stored as text, because a JSON column may reorder keys and `sha256` needs the exact bytes.
    survey_text = models.TextField()
    sha256 = models.CharField(max_length=64)
    as_of = models.DateField()
    engine_version = models.CharField(max_length=20)
    result_text = models.TextField(blank=True)
    #: This holds the few values of the result that lists show. See `rules.engine.history.headline`.
    headline = models.JSONField(null=True)

    #: A firm is shown a copy without the ship's history. On such a copy, this is the original row.
    whole: "Assessed | None" = None

    class Meta:
        abstract = True

    @cached_property
    def survey(self) -> SurveyFile:
        return SurveyFile.model_validate(from_json(self.survey_text))

    @cached_property
    def ship(self) -> Ship:
        """Return the survey file's ship, which is quicker than parsing the whole file."""
        return _ShipOfFile.model_validate_json(self.survey_text).ship

    @cached_property
    def survey_as_judged(self) -> SurveyFile:
        """Return the survey file, together with the readings that the result took from earlier surveys."""
        return as_judged(self.survey, self.result)

    @cached_property
    def result(self) -> Result:
        """Return the result. It exists only when `state` is "done"."""
        result: Result = from_json(self.result_text)
        return result


class Assessment(Job, Assessed):
    """This job assesses an open campaign.

    A change replaces the row, so a slow job cannot save an old result.
    """

    TASK = "rules.tasks.assess"
    preliminary = True

    campaign = models.OneToOneField(Campaign, models.CASCADE, related_name="assessment")

    def __str__(self) -> str:
        return f"Assessment {self.pk} of campaign {self.campaign_id}"

    @property
    def state(self) -> Literal["pending", "done", "failed"]:
        if self.job_state == Job.JobState.FINISHED:
            return "done"
        return "failed" if self.job_state == Job.JobState.FAILED else "pending"


class Snapshot(ImmutableModel, Assessed):
    """A snapshot holds the survey file and the result that a surveyor accepted. It never changes."""

    state = "done"
    preliminary = False

    campaign = models.OneToOneField(Campaign, models.PROTECT, related_name="snapshot")
    accepted_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    accepted_at = models.DateTimeField(default=clock.now)
    workmanship_confirmed = models.BooleanField()
    #: This holds the parties' names and the firm's approval at acceptance. See `acceptance.parties_of`.
    parties = models.JSONField()

    def __str__(self) -> str:
        return f"Snapshot of campaign {self.campaign_id}"

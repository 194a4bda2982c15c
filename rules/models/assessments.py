"""A survey file with its result: preliminary while the campaign is open, frozen at acceptance."""

from functools import cached_property
from typing import Literal

from django.db import models
from pydantic import BaseModel, Field
from pydantic_core import from_json

from rules.engine import Result
from rules.engine.history import as_judged
from surveys import clock
from surveys.models import Campaign, User
from surveys.models.base import Permanent
from surveys.records import Ship, SurveyFile

from ..jobs.models import Job


class _ShipOfFile(BaseModel):
    ship: Ship = Field(discriminator="type")


class Assessed(models.Model):
    #: Text, not JSON columns: a database may reorder those, and the hash is of these very bytes.
    survey_text = models.TextField()
    sha256 = models.CharField(max_length=64)
    as_of = models.DateField()
    engine_version = models.CharField(max_length=20)
    result_text = models.TextField(blank=True)
    #: The few values of the result that lists show. See `rules.services.assessments.headline`.
    headline = models.JSONField(null=True)

    #: On a copy that is shown to a firm: the row itself, which has the ship's history.
    whole: "Assessed | None" = None

    class Meta:
        abstract = True

    @cached_property
    def survey(self) -> SurveyFile:
        return SurveyFile.model_validate(from_json(self.survey_text))

    @cached_property
    def ship(self) -> Ship:
        """The survey file's ship, which is quicker to read than the whole file."""
        return _ShipOfFile.model_validate_json(self.survey_text).ship

    @cached_property
    def survey_as_judged(self) -> SurveyFile:
        """The survey file with the readings that the result took from earlier surveys."""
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


class Snapshot(Permanent, Assessed):
    """A snapshot holds what the surveyor accepted.

    Later edits of the ship and later engines never change it.
    """

    state = "done"
    preliminary = False

    campaign = models.OneToOneField(Campaign, models.PROTECT, related_name="snapshot")
    accepted_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    accepted_at = models.DateTimeField(default=clock.now)
    workmanship_confirmed = models.BooleanField()
    #: Names and the firm's approval as they stood. See `rules.services.acceptance.parties_of`.
    parties = models.JSONField()

    def __str__(self) -> str:
        return f"Snapshot of campaign {self.campaign_id}"

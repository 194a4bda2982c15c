"""These models store a ship's derived status, and the withdrawals of its findings."""

import json
from datetime import date
from functools import cached_property
from typing import TypedDict

from django.db import models

from rules.engine import FindingResult, Outcome, SideStructure
from surveys import clock
from surveys.models import Ship, User
from surveys.models.base import ImmutableModel

from .assessments import Snapshot


class StoredFollowUp(TypedDict):
    campaign: int
    #: This is the code of the cause, and `reason` is its sentence.
    cause: str
    reason: str


class StoredAssessment(TypedDict):
    """This is the outcome of one assessment from all of a ship's surveys, before any expiry is applied."""

    outcome: Outcome
    valid_until: str | None
    basis: int | None
    follow_ups: list[StoredFollowUp]
    #: This gives the outcome of each hold or section.
    places: dict[str, str]


class StoredOutcome(TypedDict):
    """This is an assessment's outcome during one `Period`."""

    outcome: str
    reasons: list[str]
    applies_from: str | None
    due: str | None
    basis: int | None


class Period(TypedDict):
    first_day: str
    #: The key is the assessment's `status_key`.
    outcomes: dict[str, StoredOutcome]


class ShipStatus(models.Model):
    """This is a ship's status as the engine last derived it. Only `rules.services.history` writes it."""

    ship = models.OneToOneField(Ship, models.CASCADE, related_name="status")
    engine_version = models.CharField(max_length=20)
    #: This maps each assessment's key to a `StoredAssessment`.
    assessments = models.JSONField()
    side_structure: "models.JSONField[SideStructure | None, SideStructure | None]" = models.JSONField(
        null=True
    )
    #: This lists the `Period`s in order. Each ends where the next begins.
    periods = models.JSONField()
    findings_text = models.TextField()

    def __str__(self) -> str:
        return f"Status of ship {self.ship_id}"

    @cached_property
    def findings(self) -> list[FindingResult]:
        findings: list[FindingResult] = json.loads(self.findings_text)
        return findings

    @property
    def open_findings(self) -> list[FindingResult]:
        return [each for each in self.findings if each["state"] == "open"]

    @property
    def follow_ups(self) -> list[StoredFollowUp]:
        requests = (each for assessment in self.assessments.values() for each in assessment["follow_ups"])
        return list({each["campaign"]: each for each in requests}.values())

    def on(self, day: date) -> dict[str, StoredOutcome]:
        periods: list[Period] = self.periods
        return next(each for each in reversed(periods) if each["first_day"] <= day.isoformat())["outcomes"]


class FindingWithdrawal(ImmutableModel):
    """A withdrawal is a surveyor's statement that a finding was wrong."""

    ship = models.ForeignKey(Ship, models.CASCADE, related_name="withdrawals")
    #: This is the id of the finding.
    finding = models.CharField(max_length=200)
    reason = models.TextField()
    withdrawn_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    #: This is the surveyor's name at the time, which reports print.
    surveyor = models.CharField(max_length=200)
    withdrawn_on = models.DateField(default=clock.today)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"Withdrawal of finding {self.finding}"


class UpgradedSnapshot(models.Model):
    """This holds the history data that a snapshot from release 0.1 lacks. The upgrade calculated it."""

    snapshot = models.OneToOneField(Snapshot, models.CASCADE, related_name="upgrade")
    #: This is the `Identities.current` of the snapshot's ship.
    identities = models.JSONField()
    #: This lists the `FittedRepair`s that earlier campaigns had written into the snapshot's ship.
    fitted = models.JSONField()
    #: See `PastCampaign.scantling_names`.
    scantling_names = models.JSONField()

    def __str__(self) -> str:
        return f"Upgrade of snapshot {self.snapshot_id}"

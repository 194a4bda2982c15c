import secrets
from typing import Literal, Self

from django.conf import settings
from django.db import models
from django.urls import reverse

from rules.models import Job
from surveys import clock
from surveys.models import AnyUser, Campaign, Organisation, Ship, User
from surveys.models.people import organisation_id_of, party_of

from .signing import SocietyKey

ReportState = Literal["pending", "issued", "superseded", "revoked", "failed"]
STATES: dict[ReportState, models.Q] = {
    "pending": models.Q(job_state__in=[Job.JobState.WAITING, Job.JobState.RUNNING]),
    "issued": models.Q(job_state=Job.JobState.FINISHED, ending=""),
    "superseded": models.Q(ending="superseded"),
    "revoked": models.Q(ending="revoked"),
    "failed": models.Q(job_state=Job.JobState.FAILED),
}


def new_token() -> str:
    return secrets.token_hex(16)


class ReportQuerySet(models.QuerySet["Report"]):
    def visible_to(self, user: AnyUser) -> Self:
        """Return the reports that the user's society issued, and those of the ships that the user sees."""
        if party_of(user) not in (Organisation.Kind.SOCIETY, Organisation.Kind.OWNER):
            return self.none()
        of_ships = models.Q(campaign__ship__in=Ship.objects.visible_to(user))
        return self.filter(of_ships | models.Q(society=organisation_id_of(user)))

    def signed(self) -> Self:
        """Return the reports that were signed, including those that were later superseded or revoked."""
        return self.filter(job_state=Job.JobState.FINISHED)

    def issued(self) -> Self:
        """Return the signed reports that are neither superseded nor revoked, even if they have expired."""
        return self.filter(STATES["issued"])


class Report(Job):
    """A report starts as a request. It gets its number and its verification address when it is signed."""

    class Ending(models.TextChoices):
        SUPERSEDED = "superseded"
        REVOKED = "revoked"

    TASK = "reports.tasks.issue"

    campaign = models.ForeignKey(Campaign, models.PROTECT, related_name="reports")
    society = models.ForeignKey(Organisation, models.PROTECT, related_name="reports")
    requested_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    requested_at = models.DateTimeField(default=clock.now)
    #: This is the place of issue. If it is empty, the report prints the place of the survey.
    place = models.CharField(max_length=100, blank=True, default="")
    token = models.CharField(max_length=32, unique=True, default=new_token)

    #: Each society's signed reports are numbered in order, from 1.
    serial = models.PositiveIntegerField(null=True)
    number = models.CharField(max_length=20, null=True)
    issued_at = models.DateTimeField(null=True)
    #: This is the society's name as the report printed it.
    issuer = models.CharField(max_length=200, blank=True)
    key = models.ForeignKey(SocietyKey, models.PROTECT, null=True, related_name="reports")
    #: This is the name of the signed PDF in the default storage.
    file = models.CharField(max_length=200, blank=True)
    size = models.PositiveIntegerField(null=True)
    sha256 = models.CharField(max_length=64, blank=True, db_index=True)

    ending = models.CharField(max_length=10, choices=Ending, blank=True)
    ended_at = models.DateTimeField(null=True)
    superseded_by = models.ForeignKey("self", models.PROTECT, null=True, related_name="supersedes")
    #: This is the reason why the report was revoked.
    reason = models.TextField(blank=True)

    objects = ReportQuerySet.as_manager()

    class Meta:
        ordering = ["-pk"]
        constraints = [
            models.UniqueConstraint(fields=["society", "serial"], name="one_report_of_a_number"),
            models.UniqueConstraint(
                fields=["campaign"],
                condition=models.Q(ending="") & ~models.Q(job_state="failed"),
                name="one_live_report_of_a_campaign",
            ),
        ]

    def __str__(self) -> str:
        return f"Report {self.number}" if self.number else f"Report request {self.pk}"

    @property
    def is_signed(self) -> bool:
        return self.job_state == Job.JobState.FINISHED

    @property
    def state(self) -> ReportState:
        if not self.is_signed:
            return "failed" if self.job_state == Job.JobState.FAILED else "pending"
        if self.ending == self.Ending.REVOKED:
            return "revoked"
        return "superseded" if self.ending else "issued"

    @property
    def verify_url(self) -> str:
        return f"{settings.SITE_URL}{reverse('verify', args=[self.token])}"

    @property
    def certificate_url(self) -> str:
        return f"{settings.SITE_URL}{reverse('verify-certificate', args=[self.token])}"


class Preview(Job):
    """This job prints an open campaign's unsigned report. A request after a change replaces the row."""

    TASK = "reports.tasks.preview"

    campaign = models.OneToOneField(Campaign, models.CASCADE, related_name="preview")
    requested_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    #: This is a hash of everything that the preview shows. It tells whether the preview is out of date.
    basis = models.CharField(max_length=64)
    pdf = models.BinaryField(null=True)

    def __str__(self) -> str:
        return f"Preview {self.pk} of campaign {self.campaign_id}"

    @property
    def state(self) -> Literal["pending", "ready", "failed"]:
        if self.job_state == Job.JobState.FINISHED:
            return "ready"
        return "failed" if self.job_state == Job.JobState.FAILED else "pending"

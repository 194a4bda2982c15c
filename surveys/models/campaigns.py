"""Store a campaign with its readings and repairs. Columns are named after the keys of the survey file."""

from collections.abc import Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any, ClassVar, Self

from django.db import models
from django.urls import reverse

from surveys import clock, records
from surveys.records.fitted import with_fitted

from .base import column_value, stated, stated_rows
from .forms import trim_cache
from .people import AnyUser, Organisation, Partnership, organisation_id_of, party_of
from .ships import Ship

if TYPE_CHECKING:
    from .attachments import Attachment

CAMPAIGN_KEYS = [
    key
    for key in records.Campaign.model_fields
    if key not in ("readings", "repairs", "forms", "thickness_review")
]


class CampaignQuerySet(models.QuerySet["Campaign"]):
    def visible_to(self, user: AnyUser) -> Self:
        if party_of(user) == Organisation.Kind.FIRM:
            return self.filter(firm=organisation_id_of(user))
        return self.filter(ship__in=Ship.objects.visible_to(user))

    def open(self) -> Self:
        return self.filter(state__in=Campaign.OPEN_STATES)

    def in_force(self) -> Self:
        """Return the accepted campaigns that no accepted follow-up has replaced, the latest first."""
        accepted = self.filter(state=Campaign.State.ACCEPTED)
        unreplaced = accepted.exclude(follow_ups__state=Campaign.State.ACCEPTED)
        return unreplaced.order_by("-survey_date", "-acceptance_order")


class Campaign(models.Model):
    class State(models.TextChoices):
        DRAFT = "draft"
        SUBMITTED = "submitted"
        ACCEPTED = "accepted"
        VOID = "void"

    class Kind(models.TextChoices):
        RENEWAL = "renewal"
        INTERMEDIATE = "intermediate"
        OCCASIONAL = "occasional"

    OPEN_STATES = (State.DRAFT, State.SUBMITTED)

    ship = models.ForeignKey(Ship, models.PROTECT, related_name="campaigns")
    firm = models.ForeignKey(Organisation, models.PROTECT, null=True, related_name="campaigns")
    follows = models.ForeignKey("self", models.PROTECT, null=True, related_name="follow_ups")
    #: The survey that becomes void when this copy of it is accepted.
    replaces = models.ForeignKey("self", models.PROTECT, null=True, related_name="replacements")
    #: These two are set at acceptance, and put a ship's surveys in order. A follow-up copies them from the
    #: survey that it corrects.
    survey_date = models.DateField(null=True)
    acceptance_order = models.PositiveBigIntegerField(null=True)
    state = models.CharField(max_length=10, choices=State, default=State.DRAFT)
    #: Why the campaign was returned to its firm or made void.
    reason = models.TextField(blank=True)
    #: This number rises with every change of the campaign, its readings or its repairs.
    revision = models.PositiveIntegerField(default=1)
    opened_at = models.DateTimeField(default=clock.now)

    kind = models.CharField(max_length=15, choices=Kind)
    completed = models.DateField(null=True)
    place = models.CharField(max_length=200, null=True)
    started = models.DateField(null=True)
    valid_until = models.DateField(null=True)
    bottom_inspection = models.CharField(max_length=10, null=True)
    firm_name = models.CharField(max_length=200, null=True)
    operator = models.CharField(max_length=200, null=True)
    equipment = models.CharField(max_length=200, null=True)
    firm_report_number = models.CharField(max_length=200, null=True)
    rule_set = models.CharField(max_length=10, null=True)
    rule_set_acceptance = models.CharField(max_length=200, null=True)
    reduced_extent = models.JSONField(null=True)
    fillet_welds_sound = models.BooleanField(null=True)
    thickness_review = models.JSONField(null=True)
    confirmations = models.JSONField(null=True)

    #: This is true if the campaign was loaded for a firm, which may not see the ship's other surveys.
    is_seen_by_firm = False

    objects = CampaignQuerySet.as_manager()

    class Meta:
        ordering = ["-pk"]
        indexes = [models.Index(name="campaign_by_state", fields=["state", "ship"])]

    def __str__(self) -> str:
        year = (self.completed or self.started or self.opened_at).year
        return f"{self.get_kind_display()} survey {year}" + (", follow-up" if self.follows_id else "")

    def get_absolute_url(self) -> str:
        return reverse("campaign", args=[self.pk])

    @property
    def is_open(self) -> bool:
        return self.state in self.OPEN_STATES

    @property
    def is_in_force(self) -> bool:
        return Campaign.objects.in_force().filter(pk=self.pk).exists()

    @property
    def is_correction(self) -> bool:
        return bool(self.follows_id or self.replaces_id)

    @property
    def corrects(self) -> "Campaign | None":
        """Return the earlier campaign that this one follows up or replaces, or None."""
        return self.follows or self.replaces

    @property
    def correction(self) -> "Campaign | None":
        """Return the open or accepted campaign that follows up or replaces this one, or None."""
        corrections = Campaign.objects.filter(models.Q(follows=self) | models.Q(replaces=self))
        return corrections.exclude(state=self.State.VOID).first()

    def earlier_in_force(self) -> CampaignQuerySet:
        """Return the ship's campaigns in force that are dated before this open campaign.

        A campaign without a completion date counts as completed today.
        """
        corrects = self.corrects
        day = self.follows.survey_date if self.follows else self.completed or clock.today()
        same_day = models.Q(survey_date=day)
        if corrects:
            same_day &= models.Q(acceptance_order__lt=corrects.acceptance_order)
        earlier = Campaign.objects.filter(models.Q(survey_date__lt=day) | same_day, ship=self.ship_id)
        return earlier.exclude(pk=corrects.pk if corrects else 0).in_force()

    def later_campaigns(self) -> CampaignQuerySet:
        """Return the accepted campaigns that come after this accepted one, its own follow-ups included."""
        later = (
            models.Q(survey_date__gt=self.survey_date)
            | models.Q(survey_date=self.survey_date, acceptance_order__gt=self.acceptance_order)
            | models.Q(acceptance_order=self.acceptance_order, pk__gt=self.pk)
        )
        return Campaign.objects.filter(later, ship=self.ship_id, state=self.State.ACCEPTED)

    @property
    def gauged_by(self) -> str | None:
        """Return the name of the firm that took the readings, whether or not it has an account."""
        return self.firm.name if self.firm else self.firm_name

    def uploads(self) -> models.QuerySet["Attachment"]:
        """Return the files of readings that were uploaded to this campaign, the earliest first."""
        files = self.attachments.filter(kind="readings").select_related("added_by__organisation")
        return files.order_by("pk")

    def firm_approval(self) -> Partnership | None:
        return Partnership.objects.filter(society=self.ship.society_id, partner=self.firm_id).first()

    def details(self) -> records.Campaign:
        """Return the campaign as a record, without its readings and repairs."""
        return records.Campaign.model_validate(stated(self, CAMPAIGN_KEYS))

    def record(self, readings: Sequence[records.Reading] | None = None) -> records.Campaign:
        """Return the whole campaign as a record. Pass `readings` only if they are all its stored readings."""
        entries = {
            "readings": Reading.as_json(self) if readings is None else (),
            "repairs": Repair.as_json(self),
        }
        thickness = {"forms": self.form_records() or None, "thickness_review": self.thickness_review}
        record = records.Campaign.model_validate(stated(self, CAMPAIGN_KEYS) | entries | thickness)
        return record if readings is None else record.model_copy(update={"readings": tuple(readings)})

    @cached_property
    def parsed_forms(self) -> dict[str, records.Form]:
        """Return this object's cache of forms by JSON text, for reports too large for the shared cache."""
        return {}

    def form_records(self) -> tuple[records.Form, ...]:
        forms = tuple(form.record() for form in self.forms.all())
        if forms:
            trim_cache(forms)
        return forms

    def repair_records(self, **filters: object) -> tuple[records.Repair, ...]:
        return records.RepairList.model_validate({"repairs": Repair.as_json(self, **filters)}).repairs

    def review_record(self) -> records.ThicknessReview:
        return records.ThicknessReview.model_validate(self.thickness_review or {})

    def ship_record(self, *, with_own_straps: bool = True) -> records.Ship:
        """Return the ship's record to use with this campaign.

        An open campaign gets today's record with only the repairs of earlier surveys, and the straps that it
        adds itself. Any other campaign gets the ship as it is fitted today.
        """
        if not self.is_open:
            return self.ship.record()
        ship = with_fitted(self.ship.entered_record(), self.ship.fitted(self.earlier_in_force()))
        if not (ship.sections and self.pk and with_own_straps):
            return ship
        return records.with_straps(ship, self.repair_records(strap__isnull=False))

    def store(self, record: records.Campaign) -> None:
        """Save the campaign's details from a record, without any checks. Only the services may call this."""
        for key in (*CAMPAIGN_KEYS, "thickness_review"):
            setattr(self, key, column_value(record, key))
        self.save()


class Entry(models.Model):
    """This base of `Reading` and `Repair` names its frame or member as text, not by a foreign key."""

    KEYS: ClassVar[list[str]]
    #: The columns that are no part of the survey file.
    OTHER_COLUMNS: ClassVar[list[str]] = []

    campaign = models.ForeignKey(Campaign, models.CASCADE, related_name="%(class)ss", db_index=False)
    #: The record's `place` as one text. See `place_key`.
    place = models.CharField(max_length=200)
    frame = models.CharField(max_length=40, null=True)
    zone = models.CharField(max_length=1, null=True)
    section = models.CharField(max_length=40, null=True)
    member = models.CharField(max_length=40, null=True)
    side = models.CharField(max_length=1, null=True)
    part = models.CharField(max_length=10, null=True)
    remark = models.TextField(null=True)

    class Meta:
        abstract = True
        ordering = ["pk"]
        constraints = [models.UniqueConstraint(fields=["campaign", "place"], name="one_%(class)s_of_a_place")]

    def __str__(self) -> str:
        return self.place

    @classmethod
    def as_json(cls, campaign: Campaign, **filters: object) -> list[records.JsonObject]:
        return stated_rows(cls._default_manager.filter(campaign=campaign, **filters), cls.KEYS)


def place_key(place: tuple[Any, ...]) -> str:
    """Join the parts of a place with tabs, which no name can contain."""
    return "\t".join(place)


class Reading(Entry):
    KEYS = list(records.FrameReading.model_fields | records.SectionReading.model_fields)
    OTHER_COLUMNS = ["recorders"]

    points_mm = models.JSONField(null=True)
    coating = models.CharField(max_length=10, null=True)
    pitting_percent = models.FloatField(null=True)
    pit_mm = models.FloatField(null=True)
    defect = models.CharField(max_length=10, null=True)
    allowance_mm = models.FloatField(null=True)
    renewal_mm = models.FloatField(null=True)
    limit_by_surveyor = models.BooleanField(null=True)
    #: This maps keys such as "defect" to the id of the firm that recorded the value. See `services.defects`.
    recorders = models.JSONField(null=True)


class Repair(Entry):
    KEYS = list(
        records.FrameRepair.model_fields | records.SectionRepair.model_fields | records.RowRepair.model_fields
    )

    row = models.CharField(max_length=40, null=True)
    finding = models.CharField(max_length=200, null=True)
    kind = models.CharField(max_length=20)
    thickness_mm = models.FloatField(null=True)
    width_mm = models.FloatField(null=True)
    grade = models.CharField(max_length=200, null=True)
    strap = models.JSONField(null=True)
    #: An ISO date as text, because rows are compared with the survey file's JSON as they are.
    repaired_on = models.CharField(max_length=10, null=True)

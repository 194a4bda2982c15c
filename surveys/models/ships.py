"""Store a ship and its structure. Columns are named after the keys of the survey file."""

import json
from collections import defaultdict
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, Self

from django.db import models
from django.urls import reverse

from surveys import clock, records
from surveys.records.fitted import FittedRepair, with_fitted
from surveys.records.history import RepairQuery
from surveys.records.identities import Identities

from .base import column_value, stated, stated_rows
from .people import AnyUser, Organisation, organisation_id_of, party_of

if TYPE_CHECKING:
    from .campaigns import Campaign
    from .ship_copies import ShipCopy

SHIP_KEYS = [
    key for key in records.BulkCarrier.model_fields if key not in ("scantlings", "holds", "sections")
]
HOLD_KEYS = [key for key in records.Hold.model_fields if key != "frames"]
FRAME_KEYS = list(records.Frame.model_fields)


class ShipQuerySet(models.QuerySet["Ship"]):
    def visible_to(self, user: AnyUser) -> Self:
        own = organisation_id_of(user)
        match party_of(user):
            case Organisation.Kind.SOCIETY:
                return self.filter(society=own)
            case Organisation.Kind.OWNER:
                return self.filter(owner=own)
            case Organisation.Kind.FIRM:
                return self.filter(pk__in=Ship.objects.filter(campaigns__firm=own))
        return self.none()

    def in_service(self) -> Self:
        return self.filter(archived_on=None)

    def archived(self) -> Self:
        return self.exclude(archived_on=None)


class Ship(models.Model):
    class Type(models.TextChoices):
        BULK_CARRIER = "bulk_carrier", "Bulk carrier"
        ORE_CARRIER = "ore_carrier", "Ore carrier"
        COMBINATION_CARRIER = "combination_carrier", "Combination carrier"
        OIL_TANKER = "oil_tanker", "Oil tanker"

    society = models.ForeignKey(
        Organisation, models.PROTECT, related_name="classed_ships", limit_choices_to={"kind": "society"}
    )
    owner = models.ForeignKey(
        Organisation, models.PROTECT, related_name="owned_ships", limit_choices_to={"kind": "owner"}
    )
    #: This number rises with every change, so that an edit can say which state it started from.
    revision = models.PositiveIntegerField(default=1)
    archived_on = models.DateField(null=True)
    archive_reason = models.TextField(blank=True, default="")
    #: The hash of the code with which another society can take the ship.
    transfer_digest = models.CharField(max_length=64, null=True, unique=True)
    transfer_expires_at = models.DateTimeField(null=True)
    #: This `records.Identities` is null until a frame, section or member is renamed or removed.
    identities = models.JSONField(null=True)
    #: A `records.RepairQuery` for each fitted repair that an edit left out or altered.
    repair_queries = models.JSONField(null=True)
    #: This is set if a firm is shown an earlier state of the ship. See `surveys.models.ship_copies`.
    past_copy: "ShipCopy | None" = None

    imo = models.CharField("IMO number", max_length=7, unique=True)
    name = models.CharField(max_length=200)
    flag = models.CharField(max_length=2)
    type = models.CharField(max_length=20, choices=Type)
    keel_laid = models.DateField()
    delivered = models.DateField()
    renewal_survey_due = models.DateField()
    load_line_length_m = models.FloatField()
    rule_length_m = models.FloatField()
    breadth_m = models.FloatField()
    depth_m = models.FloatField()
    draught_m = models.FloatField()
    block_coefficient = models.FloatField()
    deadweight_t = models.FloatField()
    class_number = models.CharField(max_length=200, null=True)
    port_of_registry = models.CharField(max_length=200, null=True)
    gross_tonnage = models.FloatField(null=True)

    bilge_keel = models.BooleanField(null=True)
    mass_distribution = models.CharField(max_length=10, null=True)
    roll_radius_m = models.FloatField(null=True)
    gm_m = models.FloatField(null=True)
    carries_high_density_cargo = models.BooleanField(null=True)
    withstands_hold_flooding = models.BooleanField(null=True)
    class_allowance_percent = models.JSONField(null=True)
    attestations = models.JSONField(null=True)
    annex_1_approval = models.CharField(max_length=200, null=True)
    hold_count = models.PositiveSmallIntegerField(null=True)

    objects = ShipQuerySet.as_manager()

    class Meta:
        ordering = ["name", "imo"]
        indexes = [
            models.Index(
                name="ship_for_lists", fields=["archived_on", "society", "owner", "id", "name", "imo"]
            )
        ]

    def __str__(self) -> str:
        return self.name

    def save(self, *args: Any, **kwargs: Any) -> None:
        if self.past_copy:
            raise TypeError("A past copy of a ship cannot be saved.")
        super().save(*args, **kwargs)

    def get_absolute_url(self) -> str:
        return reverse("ship", args=[self.imo])

    @property
    def has_transfer_code(self) -> bool:
        return self.transfer_expires_at is not None and self.transfer_expires_at > clock.now()

    def clear_transfer_code(self) -> None:
        self.transfer_digest = self.transfer_expires_at = None

    @property
    def has_holds(self) -> bool:
        return self.type != self.Type.OIL_TANKER

    @property
    def lacks_hold_flooding_answer(self) -> bool:
        """Return whether the record has yet to say if the ship withstands the flooding of a hold."""
        return self.has_holds and self.withstands_hold_flooding is None

    @property
    def may_have_sections(self) -> bool:
        return self.type in (self.Type.OIL_TANKER, self.Type.COMBINATION_CARRIER)

    def record(self) -> records.Ship:
        """Return the ship as fitted: as it was entered, plus the structure that accepted repairs added."""
        record, fitted = self._read(with_repairs=True)
        return with_fitted(record, fitted)

    def entered_record(self) -> records.Ship:
        """Return the ship as a surveyor entered it."""
        return self._read(with_repairs=False)[0]

    def fitted(self, campaigns: Iterable["Campaign"] | None = None) -> list[FittedRepair]:
        """Return the repairs that changed the ship's structure, or only those made in `campaigns`."""
        rows = self.fitted_repairs.all()
        if campaigns is not None:
            rows = rows.filter(campaign__in=campaigns)
        return [] if self.past_copy else [FittedRepair.model_validate(row.details) for row in rows]

    def identities_record(self) -> Identities:
        return Identities.model_validate(self.identities or {})

    def repair_query_records(self) -> tuple[RepairQuery, ...]:
        return tuple(map(RepairQuery.model_validate, self.repair_queries or ()))

    def _read(self, *, with_repairs: bool) -> tuple[records.Ship, list[FittedRepair]]:
        """Return the ship as entered and its fitted repairs, reading again if an edit happens meanwhile."""
        if self.past_copy:
            return self._parse(json.loads(self.past_copy.record_text) | {"imo": self.imo}), []
        while True:
            row = Ship.objects.get(pk=self.pk)
            data, fitted = row._as_json(), row.fitted() if with_repairs else []
            if Ship.objects.filter(pk=self.pk, revision=row.revision).exists():
                return row._parse(data), fitted

    def _parse(self, data: records.JsonObject) -> records.Ship:
        return (records.BulkCarrier if self.has_holds else records.OilTanker).model_validate(data)

    def _as_json(self) -> records.JsonObject:
        data = stated(self, SHIP_KEYS)
        sections = [{"name": row.name, **row.dimensions} for row in self.sections.all()]
        if sections or not self.has_holds:
            data["sections"] = sections
        if self.has_holds:
            data["scantlings"] = {row.name: row.dimensions for row in self.scantlings.all()}
            data["holds"] = self._holds()
        return data

    def _holds(self) -> list[records.JsonObject]:
        frames = defaultdict(list)
        for frame in stated_rows(self.frames.all(), ["hold", *FRAME_KEYS]):
            frames[frame.pop("hold")].append(frame)
        return [stated(hold, HOLD_KEYS) | {"frames": frames[hold.pk]} for hold in self.holds.all()]

    def store(self, record: records.Ship) -> None:
        """Save the ship's particulars and structure without checks. Only the services may call this."""
        data = record.as_json()
        for key in SHIP_KEYS:
            setattr(self, key, column_value(record, key))
        self.save()
        for rows in (self.frames, self.holds, self.scantlings, self.sections):
            rows.all().delete()
        Section.objects.bulk_create(
            Section(ship=self, name=section.pop("name"), dimensions=section)
            for section in data.get("sections", [])
        )
        Scantling.objects.bulk_create(
            Scantling(ship=self, name=name, dimensions=dimensions)
            for name, dimensions in data.get("scantlings", {}).items()
        )
        frames = [hold.pop("frames") for hold in data.get("holds", [])]
        holds = Hold.objects.bulk_create(Hold(ship=self, **hold) for hold in data.get("holds", []))
        Frame.objects.bulk_create(
            Frame(ship=self, hold=hold, **frame)
            for hold, listed in zip(holds, frames, strict=True)
            for frame in listed
        )


class Scantling(models.Model):
    ship = models.ForeignKey(Ship, models.CASCADE, related_name="scantlings")
    name = models.CharField(max_length=40)
    dimensions = models.JSONField()

    class Meta:
        ordering = ["pk"]
        constraints = [models.UniqueConstraint(fields=["ship", "name"], name="one_scantling_of_a_name")]

    def __str__(self) -> str:
        return self.name


class Hold(models.Model):
    ship = models.ForeignKey(Ship, models.CASCADE, related_name="holds")
    number = models.PositiveSmallIntegerField()
    max_cargo_t = models.FloatField()
    may_be_empty = models.BooleanField()
    double_side_width_mm = models.FloatField(null=True)
    frame_count = models.PositiveIntegerField()

    class Meta:
        ordering = ["pk"]
        constraints = [models.UniqueConstraint(fields=["ship", "number"], name="one_hold_of_a_number")]

    def __str__(self) -> str:
        return f"Hold {self.number}"


class Frame(models.Model):
    ship = models.ForeignKey(Ship, models.CASCADE, related_name="frames")
    hold = models.ForeignKey(Hold, models.CASCADE, related_name="frames")
    number = models.CharField(max_length=40)
    x_m = models.FloatField()
    scantling = models.CharField(max_length=40)
    abaft_collision_bulkhead = models.BooleanField(null=True)
    ice_intermediate = models.BooleanField(null=True)
    tripping_brackets = models.JSONField(null=True)
    modified = models.JSONField(null=True)

    class Meta:
        ordering = ["pk"]
        constraints = [models.UniqueConstraint(fields=["ship", "number"], name="one_frame_of_a_number")]

    def __str__(self) -> str:
        return f"Frame {self.number}"


class Section(models.Model):
    ship = models.ForeignKey(Ship, models.CASCADE, related_name="sections")
    name = models.CharField(max_length=40)
    dimensions = models.JSONField()

    class Meta:
        ordering = ["pk"]
        constraints = [models.UniqueConstraint(fields=["ship", "name"], name="one_section_of_a_name")]

    def __str__(self) -> str:
        return self.name

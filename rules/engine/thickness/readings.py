"""This module compares each reading with its limit, and gives it a mark such as acceptable or renew."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from math import fsum
from typing import NamedTuple

from surveys.records import (
    SIDE_NAMES,
    Campaign,
    Form,
    FormHeadings,
    FormRow,
    Repair,
    RowRepair,
    SectionSide,
    Ship,
)
from surveys.records.thickness_review import RowFinding

from ..compare import at_least
from .marks import MARKS, Mark, least_renewal_mm, mark_of
from .matched_rows import is_matched_row, matched_forms, matched_row_id


class ReadingKey(NamedTuple):
    """This identifies a reading within its campaign, by the row's id and the side."""

    row: str
    side: str


class Renewal(NamedTuple):
    thickness_mm: float
    grade: str | None
    remark: str | None
    #: This is true if the plate is of weaker steel than the frame was built of.
    is_weak: bool = False

    def is_enough(self, least_mm: float) -> bool:
        return at_least(self.thickness_mm, least_mm) and not self.is_weak


@dataclass
class Repairs:
    """This holds a campaign's renewals and repairs of defects, by the reading that they belong to."""

    renewals: dict[ReadingKey, Renewal] = field(default_factory=dict)
    #: At these readings a defect was repaired without a renewal.
    defects: set[ReadingKey] = field(default_factory=set)

    def at(self, key: ReadingKey) -> tuple[Renewal | None, bool]:
        return self.renewals.get(key), key in self.defects


class MarkedReading(NamedTuple):
    headings: FormHeadings
    row: FormRow
    side: SectionSide
    mean_mm: float
    #: This is the row's whole allowance: the part in mm plus the part in per cent.
    allowance_mm: float | None
    #: This is the mark of the steel as it was gauged, before any renewal.
    gauged_mark: Mark
    mark: Mark
    renewal: Renewal | None

    @property
    def key(self) -> ReadingKey:
        return ReadingKey(self.row.id or "", self.side)

    @property
    def label(self) -> str:
        """Return the reading's place in words, with its form."""
        return f"{self.headings.label}: {self.row.labels.label}, {SIDE_NAMES[self.side]}"

    @property
    def loss_mm(self) -> float:
        return self.row.as_built_mm - self.mean_mm

    @property
    def loss_percent(self) -> float:
        return 100 * self.loss_mm / self.row.as_built_mm

    @property
    def allowed_loss_mm(self) -> float | None:
        """Return the greatest loss of thickness that the row's limit allows, or None if it has no limit."""
        row = self.row
        return self.allowance_mm if row.renewal_mm is None else row.as_built_mm - row.renewal_mm

    @property
    def least_renewal_mm(self) -> float:
        return least_renewal_mm(self.row.as_built_mm, self.row.voluntary_mm, self.allowed_loss_mm)

    @property
    def is_counted(self) -> bool:
        """Return whether the totals count this reading. They leave out a section's reading with no limit."""
        return self.gauged_mark != "not_assessed" or not is_matched_row(self.row.id or "")

    def is_past_limit(self, mean_mm: float) -> bool:
        """Return whether another thickness would need renewal under this reading's limit."""
        return mark_of(mean_mm, self.row.as_built_mm, self.allowance_mm, self.row.renewal_mm) == "renew"

    def renewed(self, renewal: Renewal) -> "MarkedReading":
        mark: Mark = "renewed" if renewal.is_enough(self.least_renewal_mm) else "renew"
        return self._replace(mark=mark, renewal=renewal)


class MarkedRow(NamedTuple):
    row: FormRow
    readings: tuple[MarkedReading, ...]

    def reading(self, side: str) -> MarkedReading | None:
        return next((each for each in self.readings if each.side == side), None)


class MarkedForm(NamedTuple):
    form: Form
    rows: list[MarkedRow]
    #: This is true if the form was made from readings of the ship's frames or sections, and is not stored.
    is_matched: bool

    @property
    def readings(self) -> Iterator[MarkedReading]:
        return (reading for row in self.rows for reading in row.readings)


def mark_forms(ship: Ship, campaign: Campaign) -> list[MarkedForm]:
    """Mark the campaign's forms, and then the readings of frames and sections that `matched_forms` gives."""
    renewals = repairs_of(campaign).renewals
    stored = [mark_form(form, renewals) for form in campaign.forms]
    return stored + [mark_form(form, renewals, is_matched=True) for form in matched_forms(ship, campaign)]


def mark_form(form: Form, renewals: Mapping[ReadingKey, Renewal], *, is_matched: bool = False) -> MarkedForm:
    headings, renewed_rows = form.headings, {key.row for key in renewals}
    rows = []
    for row in form.rows:
        as_built, allowance, renewal_mm = row.as_built_mm, row.total_allowance_mm, row.renewal_mm
        readings = []
        for side, points in row.gauged_mm.items():
            mean = fsum(points) / len(points)
            mark = mark_of(mean, as_built, allowance, renewal_mm)
            reading = MarkedReading(headings, row, side, mean, allowance, mark, mark, None)
            if row.id in renewed_rows and (renewal := renewals.get(reading.key)):
                reading = reading.renewed(renewal)
            readings.append(reading)
        rows.append(MarkedRow(row, tuple(readings)))
    return MarkedForm(form, rows, is_matched)


def repair_key(repair: Repair) -> ReadingKey | None:
    """Return the key of the reading at which a repair was made, or None if it names an earlier finding."""
    row = repair.row if isinstance(repair, RowRepair) else matched_row_id(repair)
    return ReadingKey(row, repair.side) if row and repair.side else None


def repairs_of(campaign: Campaign) -> Repairs:
    """Return the repairs that a campaign records at its own rows, frames and sections."""
    repairs = Repairs()
    for repair in campaign.repairs:
        key = repair_key(repair)
        if key and repair.kind == "renewal" and repair.thickness_mm is not None:
            repairs.renewals[key] = Renewal(repair.thickness_mm, repair.grade, repair.remark)
        elif key and repair.kind == "defect":
            repairs.defects.add(key)
    return repairs


def recorded_findings(campaign: Campaign) -> dict[ReadingKey, RowFinding]:
    findings = campaign.thickness_review.findings if campaign.thickness_review else ()
    return {ReadingKey(each.row, each.side): each for each in findings}


def count_marks(readings: Iterable[MarkedReading]) -> dict[Mark, int]:
    counts = Counter(each.mark for each in readings if each.gauged_mark != "not_assessed" or each.is_counted)
    return {mark: counts[mark] for mark in MARKS}

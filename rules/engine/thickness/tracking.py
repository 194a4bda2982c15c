"""Following marked readings through a ship's surveys, until they are renewed."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from hashlib import sha256
from typing import Literal, NamedTuple

from surveys.records import Campaign, RowRepair, Ship
from surveys.records.thickness_review import RowFinding

from ..queries import Query, QueryPlace
from .areas import neighbouring_readings
from .identity import ReadingIdentity, identity_of, unique_readings
from .marks import is_heavily_wasted
from .queries import may_have_query, reading_queries, thick_renewal_query
from .readings import (
    MarkedForm,
    MarkedReading,
    ReadingKey,
    Renewal,
    mark_forms,
    recorded_findings,
    repairs_of,
)
from .tied import is_tied

FindingCode = Literal["renew", "defect", "no_limit"]


class ThicknessSurvey(NamedTuple):
    #: Tells the survey from the ship's others, and goes into the ids of its findings.
    key: str
    ship: Ship
    campaign: Campaign


@dataclass(eq=False)
class TrackedReading:
    """A reading that later surveys may repair or gauge again."""

    survey: str
    #: Its mark takes in the latest renewal, whichever survey recorded that.
    reading: MarkedReading
    #: What finds it in a later survey. It is None if its own survey has several rows with its labels.
    identity: ReadingIdentity | None
    defect: RowFinding | None = None
    renewed_in: str | None = None
    defect_repaired_in: str | None = None
    #: The readings of this same steel in every survey, this one among them. They share the list.
    same_steel: list["TrackedReading"] = field(default_factory=list)

    def id_of(self, code: str) -> str:
        text = "\t".join((self.survey, code, *self.reading.key))
        return f"{code}-{sha256(text.encode()).hexdigest()[:16]}"

    @property
    def is_renewed(self) -> bool:
        return self.reading.mark == "renewed"

    def renew(self, renewal: Renewal, survey: str) -> None:
        for each in self.same_steel:
            each.reading, each.renewed_in = each.reading.renewed(renewal), survey

    def repair_defect(self, survey: str) -> None:
        self.defect_repaired_in = self.defect_repaired_in or survey


@dataclass(eq=False)
class TrackedFinding:
    id: str
    code: FindingCode
    at: TrackedReading

    @property
    def closed_in(self) -> str | None:
        """The survey whose repair closed the finding, or None while no repair has."""
        if self.code == "defect" and self.at.defect_repaired_in is not None:
            return self.at.defect_repaired_in
        return self.at.renewed_in if self.at.is_renewed else None


class TrackedQuery(NamedTuple):
    query: Query
    at: TrackedReading

    @property
    def has_lapsed(self) -> bool:
        """Whether it queried a pass of steel that has since been renewed."""
        return self.query["kind"] == "wide_limit" and self.at.is_renewed


@dataclass(eq=False)
class TrackedArea:
    id: str
    #: The survey that found it.
    survey: str
    #: The latest reading of each of its places.
    readings: list[TrackedReading]
    #: The surveys that had to gauge it again, and whether each did so or renewed it.
    attended: dict[str, bool] = field(default_factory=dict)

    @property
    def remaining(self) -> list[TrackedReading]:
        return [each for each in self.readings if not each.is_renewed]


class MarkedSurvey:
    """One survey with its marks, and those of its readings that are followed."""

    def __init__(self, survey: ThicknessSurvey) -> None:
        self.key, self.ship, self.campaign = survey
        self.forms: list[MarkedForm] = mark_forms(self.ship, self.campaign)
        self.readings = [reading for form in self.forms for row in form.rows for reading in row.readings]
        self.repairs = repairs_of(self.campaign)
        self.defects = recorded_findings(self.campaign)
        self.tracked: dict[ReadingKey, TrackedReading] = {}
        self.queries: list[TrackedQuery] = []
        #: The ids that its repairs and ties name, but that no earlier finding or area has.
        self.unknown_ids: list[str] = []

    @cached_property
    def unique(self) -> dict[ReadingIdentity, MarkedReading]:
        return unique_readings(self.readings)

    @cached_property
    def by_key(self) -> dict[ReadingKey, MarkedReading]:
        return {reading.key: reading for reading in self.readings}

    def track(self, reading: MarkedReading) -> TrackedReading:
        key = reading.key
        if key not in self.tracked:
            identity = identity_of(reading)
            tracked = TrackedReading(self.key, reading, identity if identity in self.unique else None)
            tracked.same_steel.append(tracked)
            tracked.defect = self.defects.get(key)
            tracked.renewed_in = self.key if reading.renewal else None
            tracked.defect_repaired_in = self.key if key in self.repairs.defects else None
            self.tracked[key] = tracked
        return self.tracked[key]


class Tracker:
    """The thickness findings and suspect areas of a ship, from its surveys in their order."""

    def __init__(self, surveys: Sequence[ThicknessSurvey], withdrawn: Collection[str] = ()) -> None:
        self.withdrawn = frozenset(withdrawn)
        self.surveys: list[MarkedSurvey] = []
        self.findings: list[TrackedFinding] = []
        self.areas: list[TrackedArea] = []
        self._renewed_mm: dict[ReadingIdentity, float] = {}
        for survey in surveys:
            self._add(MarkedSurvey(survey))

    def is_open(self, finding: TrackedFinding) -> bool:
        return finding.closed_in is None and finding.id not in self.withdrawn

    def open_areas(self) -> list[TrackedArea]:
        return [area for area in self.areas if area.remaining and area.id not in self.withdrawn]

    def _add(self, survey: MarkedSurvey) -> None:
        due = self.open_areas()
        again = self._gauged_again(survey)
        ties = self._ties(survey)
        for area in due:
            self._attend(area, survey, again, ties.get(area.id, []))
        self._repair_named(survey)
        for area in due:
            area.attended[survey.key] |= not area.remaining
        self._add_queries(survey)
        self.findings += _findings_of(survey)
        self._add_areas(survey, due)
        self.surveys.append(survey)
        for each in (each for known in self.surveys for each in known.tracked.values()):
            if each.identity and each.reading.renewal:
                self._renewed_mm[each.identity] = each.reading.renewal.thickness_mm

    def _unrenewed(self) -> Iterator[TrackedReading]:
        return (each for survey in self.surveys for each in survey.tracked.values() if not each.is_renewed)

    def _gauged_again(self, survey: MarkedSurvey) -> dict[TrackedReading, TrackedReading]:
        """Tie earlier readings to the survey's by their labels, and give them the survey's repairs."""
        again = {}
        for earlier in list(self._unrenewed()):
            later = survey.unique.get(earlier.identity) if earlier.identity else None
            if later:
                again[earlier] = _join(earlier, survey.track(later))
            # A frame or a section can be repaired without being gauged.
            key = later.key if later else earlier.reading.key if is_tied(earlier.reading.key.row) else None
            if key in survey.repairs.renewals:
                earlier.renew(survey.repairs.renewals[key], survey.key)
            if key in survey.repairs.defects:
                earlier.repair_defect(survey.key)
        return again

    def _ties(self, survey: MarkedSurvey) -> dict[str, list[str]]:
        """Return the rows that the surveyor has tied to each area."""
        review, rows = survey.campaign.thickness_review, defaultdict(list)
        for tie in review.ties if review else ():
            rows[tie.area].append(tie.row)
        survey.unknown_ids += sorted(rows.keys() - {area.id for area in self.areas})
        return rows

    def _attend(
        self,
        area: TrackedArea,
        survey: MarkedSurvey,
        again: dict[TrackedReading, TrackedReading],
        tied_rows: list[str],
    ) -> None:
        """Move an area on to the survey's readings of it, and note whether they cover all of it."""
        latest: list[TrackedReading] = []
        covered = True
        for earlier in area.readings:
            keys = (ReadingKey(row, earlier.reading.side) for row in tied_rows)
            if earlier in again:
                latest.append(again[earlier])
            elif not earlier.is_renewed and (tied := [survey.by_key[k] for k in keys if k in survey.by_key]):
                latest += map(survey.track, tied)
            else:
                latest.append(earlier)
                covered &= earlier.is_renewed
        area.readings = list(dict.fromkeys(latest))
        area.attended[survey.key] = covered

    def _repair_named(self, survey: MarkedSurvey) -> None:
        """Apply the survey's repairs that name an earlier finding or area by its id."""
        repairs = [each for each in survey.campaign.repairs if isinstance(each, RowRepair) and each.finding]
        if not repairs:
            return
        targets = {finding.id: [finding.at] for finding in self.findings}
        targets |= {area.id: area.remaining for area in self.areas}
        for repair in repairs:
            name = repair.finding or ""
            if name not in targets:
                survey.unknown_ids.append(name)
            for target in (
                each for each in targets.get(name, ()) if repair.side in (None, each.reading.side)
            ):
                if repair.thickness_mm is None:
                    target.repair_defect(survey.key)
                    continue
                target.renew(Renewal(repair.thickness_mm, repair.grade, repair.remark), survey.key)
                place = QueryPlace(row=target.id_of("row"), side=target.reading.side)
                if query := thick_renewal_query(target.reading, place, repair.thickness_mm):
                    survey.queries.append(TrackedQuery(query, target))

    def _add_queries(self, survey: MarkedSurvey) -> None:
        for reading in filter(may_have_query, survey.readings):
            for query in reading_queries(reading, self._renewed_mm.get(identity_of(reading))):
                survey.queries.append(TrackedQuery(query, survey.track(reading)))

    def _add_areas(self, survey: MarkedSurvey, due: list[TrackedArea]) -> None:
        """Add the survey's new areas. Corrosion that has spread from an earlier area enlarges that one."""
        earlier = {each: area for area in due for each in area.readings}
        for form in survey.forms:
            for readings in neighbouring_readings(form):
                tracked = [survey.track(reading) for reading in readings]
                if area := next((earlier[each] for each in tracked if each in earlier), None):
                    area.readings += [each for each in tracked if each not in earlier]
                else:
                    self.areas.append(TrackedArea(tracked[0].id_of("suspect"), survey.key, tracked))


def _join(earlier: TrackedReading, later: TrackedReading) -> TrackedReading:
    """Note that two readings are of the same steel, so that a renewal of either renews both."""
    if later.same_steel is not earlier.same_steel:
        shared = earlier.same_steel + later.same_steel
        for each in shared:
            each.same_steel = shared
    return later


def _findings_of(survey: MarkedSurvey) -> Iterator[TrackedFinding]:
    """Yield what a survey leaves open by itself: what it renews properly never becomes a finding."""
    for reading in survey.readings:
        if reading.mark == "acceptable" and not survey.defects:
            continue
        if reading.mark == "renewed":
            survey.track(reading)
            continue
        codes: list[FindingCode] = ["renew"] if reading.mark == "renew" else []
        if reading.key in survey.defects and reading.key not in survey.repairs.defects:
            codes.append("defect")
        if reading.mark == "not_assessed" and _needs_limit(reading):
            codes.append("no_limit")
        for code in codes:
            tracked = survey.track(reading)
            yield TrackedFinding(tracked.id_of(code), code, tracked)


def _needs_limit(reading: MarkedReading) -> bool:
    """Return whether a reading with no limit is a finding: a hold frame's or a section's, badly wasted."""
    is_structural = reading.headings.form == "TM7" or is_tied(reading.key.row)
    return is_structural and is_heavily_wasted(reading.mean_mm, reading.row.as_built_mm)

"""This module holds a survey's readings with their marks, such as acceptable or renew.

It also indexes the readings, so that another survey can find its own places among them.
"""

from collections import defaultdict
from functools import cached_property
from weakref import WeakKeyDictionary

from surveys.records import Campaign, RowRepair, Ship

from ..findings import Survey
from .identity import RowIdentity, row_identity, rows_by_identity
from .matched_rows import matched_row_id
from .readings import MarkedForm, MarkedReading, ReadingKey, mark_forms, recorded_findings, repairs_of


class MarkedSurvey:
    def __init__(self, ship: Ship, campaign: Campaign, corrects: "MarkedSurvey | None" = None) -> None:
        self.ship, self.campaign, self._corrects = ship, campaign, corrects
        self.repairs = repairs_of(campaign)
        self.defects = recorded_findings(campaign)

    @cached_property
    def forms(self) -> list[MarkedForm]:
        return mark_forms(self.ship, self.campaign)

    @cached_property
    def readings(self) -> list[MarkedReading]:
        return [reading for form in self.forms for row in form.rows for reading in row.readings]

    @cached_property
    def has_report(self) -> bool:
        """Return whether any reading is on a form or has a limit."""
        return any(each.is_counted for each in self.readings)

    @cached_property
    def means_without_limit(self) -> dict[ReadingKey, float]:
        """Return the mean of each reading of a frame or a section that has no limit."""
        return {
            ReadingKey(matched_row_id(each), each.side): mean_mm
            for each in self.campaign.readings
            if each.allowance_mm is None and each.renewal_mm is None and (mean_mm := each.mean_mm)
        }

    @cached_property
    def by_key(self) -> dict[ReadingKey, MarkedReading]:
        return {reading.key: reading for reading in self.readings}

    @cached_property
    def _rows(self) -> dict[RowIdentity, list[str]]:
        return rows_by_identity(each.form for each in self.forms)

    @cached_property
    def holds_by_frame(self) -> dict[str, int]:
        return self.ship.holds_by_frame()

    @cached_property
    def named_repairs(self) -> dict[str, list[RowRepair]]:
        """Return the survey's repairs of earlier findings and suspect areas, by the id that they name."""
        repairs = defaultdict(list)
        for repair in self.campaign.repairs:
            if isinstance(repair, RowRepair) and repair.finding:
                repairs[repair.finding].append(repair)
        return dict(repairs)

    @cached_property
    def rows_by_area(self) -> dict[str, list[str]]:
        """Return the ids of the rows that the surveyor has matched to each earlier suspect area."""
        review, rows = self.campaign.thickness_review, defaultdict(list)
        for match in review.ties if review else ():
            rows[match.area].append(match.row)
        return dict(rows)

    def same_reading(self, reading: MarkedReading, other: "MarkedSurvey") -> MarkedReading | None:
        """Return this survey's reading of the same steel as a reading of another survey.

        The labels must fit exactly one row in each of the two surveys.
        """
        identity = row_identity(reading.headings, reading.row)
        rows = self._rows.get(identity, ())
        if len(rows) != 1 or len(other._rows[identity]) != 1:
            return None
        return self.by_key.get(ReadingKey(rows[0], reading.side))

    def has_open_defect(self, reading: MarkedReading) -> bool:
        """Return whether the surveyor recorded a defect at this reading that the survey does not repair."""
        key = reading.key
        if key not in self.defects:
            return False
        is_repaired = reading.mark == "renewed" or key in self.repairs.defects
        return not is_repaired or self._was_found_after_its_repair(key)

    def _was_found_after_its_repair(self, key: ReadingKey) -> bool:
        """Return whether a follow-up added this defect, and only copied the repairs at its reading.

        Those repairs were recorded before the defect, so they do not close it.
        """
        earlier = self._corrects
        if earlier is None or earlier.repairs.at(key) != self.repairs.at(key):
            return False
        was = earlier.defects.get(key)
        return (
            was is None or was.defect != self.defects[key].defect or earlier._was_found_after_its_repair(key)
        )


_MARKED: WeakKeyDictionary[Survey, MarkedSurvey] = WeakKeyDictionary()


def marked(survey: Survey) -> MarkedSurvey:
    """Return a survey's readings with their marks, such as renew. They are calculated only once."""
    if (found := _MARKED.get(survey)) is None:
        corrects = marked(survey.corrects) if survey.corrects else None
        found = _MARKED[survey] = MarkedSurvey(survey.ship, survey.campaign, corrects)
    return found

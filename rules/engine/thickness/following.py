"""This module follows a reading through later surveys, which may gauge the same steel again or repair it."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, replace

from ..interface import OpenItem, Survey
from .items import reading_items
from .readings import MarkedReading, ReadingKey, Renewal
from .survey import marked
from .tied import is_tied

#: This function returns the finding id of an open item of a survey.
FindingId = Callable[[OpenItem, Survey], str]


@dataclass(frozen=True)
class PlaceCondition:
    """This is the condition of the steel at one place, after the surveys that have been followed so far."""

    #: `survey` is the last survey that gauged the place, and `reading` is what it found.
    survey: Survey
    reading: MarkedReading
    #: These are the ids of the place's findings and suspect areas, by which a later repair can name it.
    ids: frozenset[str]
    #: A renewal must be at least this thick, even if a later form gives a thinner as-built value.
    least_mm: float
    #: This is the latest renewal of the place in a later survey.
    renewal: Renewal | None = None
    #: This is true if a later survey has repaired a defect at the place.
    is_repaired: bool = False

    @classmethod
    def of(cls, survey: Survey, reading: MarkedReading, ids: Collection[str]) -> "PlaceCondition":
        return cls(survey, reading, frozenset(ids), reading.least_renewal_mm)

    @property
    def is_renewed(self) -> bool:
        return bool(self.renewal and self.renewal.is_at_least(self.least_mm))


def follow(
    steel: PlaceCondition, later: Sequence[Survey], finding_id: FindingId, area: str = ""
) -> list[PlaceCondition]:
    """Return the condition of a place after the later surveys.

    There may be several conditions, because a surveyor can match the suspect area `area` to several rows.
    """
    places = [steel]
    for survey in later:
        places = [each for place in places for each in _after(place, survey, finding_id, area)]
        if area:
            places = list({(each.survey, each.reading.key): each for each in places}.values())
    return places


def _after(steel: PlaceCondition, survey: Survey, finding_id: FindingId, area: str) -> list[PlaceCondition]:
    if steel.is_renewed:
        return [steel]
    later = marked(survey)
    keys = (ReadingKey(row, steel.reading.side) for row in later.ties.get(area, ()))
    again = [later.by_key[key] for key in keys if key in later.by_key]
    if not again and (same := later.same_reading(steel.reading, marked(steel.survey))):
        again = [same]
    if not again:
        # A frame or a section can be repaired without being gauged.
        return [_repaired(steel, survey, steel.reading.key if is_tied(steel.reading.key.row) else None)]
    return [
        replace(
            _repaired(steel, survey, reading.key),
            survey=survey,
            reading=reading,
            ids=steel.ids | {finding_id(item, survey) for item in reading_items(survey, reading)},
        )
        for reading in again
    ]


def _repaired(steel: PlaceCondition, survey: Survey, key: ReadingKey | None) -> PlaceCondition:
    """Return the place's condition after a survey's repairs at `key` or of the place's findings."""
    later = marked(survey)
    named = (repair for each in steel.ids for repair in later.named_repairs.get(each, ()))
    repairs = [each for each in named if each.side in (None, steel.reading.side)]
    renewals = [Renewal(each.thickness_mm, each.grade, each.remark) for each in repairs if each.thickness_mm]
    if key in later.repairs.renewals:
        renewals.append(later.repairs.renewals[key])
    # Of two renewals of one place in one survey, the thinner is the one that can be relied on.
    renewal = min(renewals, key=lambda each: each.thickness_mm, default=steel.renewal)
    return replace(steel, renewal=renewal, is_repaired=steel.is_repaired or key in later.repairs.defects)

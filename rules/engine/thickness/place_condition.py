"""This module follows a reading through later surveys, which may gauge the same steel again or repair it."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, replace

from surveys.records import RowRepair

from ..findings import OpenItem, Survey
from ..steel import is_weaker
from .items import ThicknessItem, reading_items, thin_plate_item
from .matched_rows import is_matched_row, least_yield_mpa
from .readings import MarkedReading, ReadingKey, Renewal
from .survey import marked

#: This function returns the finding id of an open item of a survey.
FindingId = Callable[[OpenItem, Survey], str]


@dataclass(frozen=True)
class PlaceCondition:
    """This is the condition of the steel at one place, after the surveys that have been followed so far."""

    #: `survey` is the last survey that gauged the place, and `reading` is what it found.
    survey: Survey
    reading: MarkedReading
    #: This is the reading from which the place is followed.
    first_reading: MarkedReading
    #: These are the ids of the place's findings and suspect areas, by which a later repair can name it.
    ids: frozenset[str]
    #: A renewal must be at least this thick, even if a later form gives a thinner as-built value.
    least_mm: float
    #: This is the latest renewal of the place in a later survey.
    renewal: Renewal | None = None
    #: This is true if a later survey has repaired a defect at the place.
    is_repaired: bool = False

    @classmethod
    def of(
        cls, survey: Survey, reading: MarkedReading, ids: Collection[str], least_mm: float = 0
    ) -> "PlaceCondition":
        return cls(survey, reading, reading, frozenset(ids), max(least_mm, reading.least_renewal_mm))

    @property
    def is_renewed(self) -> bool:
        return bool(self.renewal and self.renewal.is_enough(self.least_mm))

    def renewal_by(self, repair: RowRepair) -> Renewal:
        """Return the plate that `repair` fits at this place, noting if its steel is weaker than as built.

        The repair names a finding and not a frame, so the assessment of the side frames never checks its
        grade.
        """
        is_weak = is_weaker(repair.grade, least_yield_mpa(self.survey.ship, *self.reading.key))
        return Renewal(repair.thickness_mm or 0, repair.grade, repair.remark, is_weak)


def places_of(survey: Survey, item: ThicknessItem, ids: Collection[str] = ()) -> list[PlaceCondition]:
    """Return the places of a survey's finding or suspect area, as that survey left them."""
    gauged_in, ids = item.gauged_in or survey, {*ids, *item.fitted_for}
    least_mm = item.least_mm if len(item.readings) == 1 else 0
    return [
        PlaceCondition.of(gauged_in, marked(gauged_in).by_key[key], ids, least_mm) for key in item.readings
    ]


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
    keys = (ReadingKey(row, steel.reading.side) for row in later.rows_by_area.get(area, ()))
    again = [later.by_key[key] for key in keys if key in later.by_key]
    if not again and (same := later.same_reading(steel.reading, marked(steel.survey))):
        again = [same]
    if not again:
        # A frame or a section can be repaired without being gauged.
        key = steel.reading.key
        places = [_repaired(steel, survey, key if is_matched_row(key.row) else None)]
    else:
        places = [
            replace(
                _repaired(steel, survey, reading.key),
                survey=survey,
                reading=reading,
                ids=steel.ids | {finding_id(item, survey) for item in reading_items(survey, reading)},
            )
            for reading in again
        ]
    return [_with_thin_plate_ids(each, steel.reading, survey, finding_id) for each in places]


def _with_thin_plate_ids(
    steel: PlaceCondition, earlier: MarkedReading, survey: Survey, finding_id: FindingId
) -> PlaceCondition:
    """If the place's renewal is too thin, add that finding's possible ids, so that a repair can name it."""
    if steel.renewal is None or steel.is_renewed:
        return steel
    readings = (steel.first_reading, earlier, steel.reading)
    items = (thin_plate_item(steel.survey, each, steel.renewal, steel.least_mm) for each in readings)
    return replace(steel, ids=steel.ids | {finding_id(each, survey) for each in items})


def _repaired(steel: PlaceCondition, survey: Survey, key: ReadingKey | None) -> PlaceCondition:
    """Return the place's condition after a survey's repairs at the reading `key`, or that name its `ids`."""
    later = marked(survey)
    named = (repair for each in steel.ids for repair in later.named_repairs.get(each, ()))
    repairs = [each for each in named if each.side in (None, steel.reading.side)]
    renewals = [steel.renewal_by(each) for each in repairs if each.thickness_mm]
    if key in later.repairs.renewals:
        renewals.append(later.repairs.renewals[key])
    # Of two renewals of one place in one survey, the weaker or thinner is the one that can be relied on.
    renewal = min(renewals, key=lambda each: (not each.is_weak, each.thickness_mm), default=steel.renewal)
    return replace(steel, renewal=renewal, is_repaired=steel.is_repaired or key in later.repairs.defects)

"""This module finds what a survey's thickness report leaves open, given the surveys before and after it."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

from ..findings import Finding, Survey
from ..interface import SurveyContext
from ..queries import Query, QueryPlace, with_confirmations
from .areas import neighbouring_readings
from .items import ThicknessItem, area_item, items_outlasting_withdrawal, lost_limit_item, reading_items
from .marks import is_heavily_wasted
from .new_plates import named_renewals, thin_plates
from .place_condition import PlaceCondition, follow, places_of
from .queries import may_have_query, reading_queries, thick_renewal_query
from .readings import MarkedReading, ReadingKey
from .survey import marked


class EarlierFinding(NamedTuple):
    """This is an earlier survey's open finding or suspect area, with its condition after this survey."""

    finding: Finding
    item: ThicknessItem
    places: list[PlaceCondition]


class JudgedThickness:
    def __init__(self, survey: Survey, context: SurveyContext) -> None:
        self.survey, self.context, self.marked = survey, context, marked(survey)

    @cached_property
    def earlier(self) -> list[EarlierFinding]:
        surveys = [*self.context.earlier, self.survey]
        after = {survey.id: surveys[index + 1 :] for index, survey in enumerate(self.context.earlier)}
        return [
            EarlierFinding(
                each, each.item, self._follow(each.survey, each.item, {each.id}, after[each.survey.id])
            )
            for each in self.context.open_findings
            if isinstance(each.item, ThicknessItem) and each.survey.id in after
        ]

    @cached_property
    def items(self) -> list[ThicknessItem]:
        """Return the survey's findings and its new suspect areas, which exclude readings of earlier areas."""
        own = self.marked
        flagged = (
            e for e in own.readings if e.mark != "acceptable" or (own.defects and e.key in own.defects)
        )
        items = [item for reading in flagged for item in reading_items(self.survey, reading)]
        items += items_outlasting_withdrawal(self.survey)
        known = self._in_earlier_areas
        for form in own.forms:
            for readings in neighbouring_readings(form):
                if new := [each for each in readings if each.mark != "renewed" and each.key not in known]:
                    items.append(area_item(self.survey, new))
        more = list(self._past_a_lost_limit())
        if self.survey.campaign.repairs:
            more += thin_plates(
                self.survey, self.context, (at for each in self.earlier for at in each.places)
            )
        listed = {each.key for each in items}
        return items + [each for each in more if each.key not in listed]

    @cached_property
    def queries(self) -> list[Query]:
        doubtful = filter(may_have_query, self.marked.readings)
        queries = [
            query for each in doubtful for query in reading_queries(each, self._renewed_earlier_mm(each))
        ]
        return with_confirmations((*queries, *self._named_renewal_queries()), self.context.confirmations)

    def still_open(self, later: Sequence[Survey]) -> Iterator[ThicknessItem]:
        """Yield the items that the repairs of later surveys leave open."""
        for item in self.items:
            ids = self._ids_at[item.readings[0]] if len(item.readings) == 1 and not item.fitted_for else set()
            places = self._follow(self.survey, item, {self._id(item), *ids}, later)
            is_repaired = item.kind == "row_defect" and self._is_repaired(item, places, later)
            if not (is_repaired or all(each.is_renewed for each in places)):
                yield item

    def unassessed(self, later: Sequence[Survey] = (), *, only_wasted: bool = False) -> int:
        """Count the readings that have no limit and that no later survey has renewed.

        With `only_wasted`, count those that lie in a suspect area or have lost more than 25 %.
        """
        readings = [each for each in self.marked.readings if each.mark == "not_assessed" and each.is_counted]
        if only_wasted:
            readings = [
                each
                for each in readings
                if each.key in self._in_earlier_areas or is_heavily_wasted(each.mean_mm, each.row.as_built_mm)
            ]
        if not (
            repairing := [each.with_repairs_since(self.survey) for each in later if each.campaign.repairs]
        ):
            return len(readings)
        steel = (PlaceCondition.of(self.survey, each, self._ids_with_areas(each.key)) for each in readings)
        return sum(not follow(each, repairing, self.context.finding_id)[0].is_renewed for each in steel)

    def passed_by_wider_limit(self) -> list[MarkedReading]:
        """Return the readings in earlier suspect areas that pass now, but fail the area's first limit."""
        return [
            each.reading
            for each in self._open_area_places
            if each.survey is self.survey
            and each.reading.mark in ("acceptable", "substantial")
            and each.first_reading.is_past_limit(each.reading.mean_mm)
        ]

    def area_places(self) -> dict[str, list[PlaceCondition]]:
        """Return the condition of the places in each earlier or new suspect area, after this survey."""
        places = {each.finding.id: each.places for each in self.earlier if each.item.kind == "suspect_area"}
        own = (item for item in self.items if item.kind == "suspect_area")
        return places | {self._id(item): self._follow(self.survey, item, set(), ()) for item in own}

    def unknown_ids(self) -> list[str]:
        """Return the unknown finding ids in repairs, and the ids of matched areas that are not open."""
        repaired = self.marked.named_repairs.keys() - {each.id for each in self.context.raised_findings}
        matched = self.marked.rows_by_area.keys() - {each.id for each in self.context.open_findings}
        return sorted(repaired | matched)

    def _id(self, item: ThicknessItem) -> str:
        return self.context.finding_id(item, self.survey)

    def _follow(
        self, survey: Survey, item: ThicknessItem, ids: set[str], later: Sequence[Survey]
    ) -> list[PlaceCondition]:
        area = self.context.finding_id(item, survey) if item.kind == "suspect_area" else ""
        steel = places_of(survey, item, ids)
        return [place for each in steel for place in follow(each, later, self.context.finding_id, area)]

    @cached_property
    def _open_area_places(self) -> list[PlaceCondition]:
        areas = (each for each in self.earlier if each.item.kind == "suspect_area")
        return [place for each in areas for place in each.places if not place.is_renewed]

    def _past_a_lost_limit(self) -> Iterator[ThicknessItem]:
        """Yield a finding where a suspect area is gauged again with no limit, and fails its old limit."""
        for place in self._open_area_places:
            mean_mm = self.marked.means_without_limit.get(place.first_reading.key)
            # A section's reading with no limit can be the place's last one, and then the first has the limit.
            limited = place.first_reading if place.reading.mark == "not_assessed" else place.reading
            if mean_mm and limited.is_past_limit(mean_mm):
                yield lost_limit_item(place.survey, place.reading, mean_mm)

    @cached_property
    def _in_earlier_areas(self) -> set[ReadingKey]:
        found = self._earlier_at.items()
        return {key for key, earlier in found if any(each.item.kind == "suspect_area" for each in earlier)}

    def _ids_with_areas(self, key: ReadingKey) -> set[str]:
        """Return the ids of the findings at a reading, and of the earlier suspect areas that it lies in."""
        return {*self._ids_at.get(key, ()), *(each.finding.id for each in self._earlier_at.get(key, ()))}

    @cached_property
    def _earlier_at(self) -> dict[ReadingKey, list[EarlierFinding]]:
        """Return the earlier findings and suspect areas, keyed by this survey's reading of the same place."""
        found = defaultdict(list)
        for each in self.earlier:
            for place in each.places:
                if place.survey is self.survey:
                    found[place.reading.key].append(each)
        return found

    @cached_property
    def _ids_at(self) -> defaultdict[ReadingKey, set[str]]:
        """Return the ids of the findings at each reading.

        A renewal that names one of them closes them all.
        """
        ids: defaultdict[ReadingKey, set[str]] = defaultdict(set)
        for item in self.items:
            if item.kind != "suspect_area" and not item.fitted_for:
                ids[item.readings[0]] |= {self._id(item), *self._corrected_ids(item)}
        for key, found in self._earlier_at.items():
            ids[key] |= {each.finding.id for each in found if each.item.kind != "suspect_area"}
        return ids

    def _corrected_ids(self, item: ThicknessItem) -> Iterator[str]:
        """Yield the ids that the findings at an item's reading had before a follow-up changed its figures."""
        survey = self.survey
        while survey.corrects:
            survey = survey.corrects
            if reading := marked(survey).by_key.get(item.readings[0]):
                found = (each for each in reading_items(survey, reading) if each.location == item.location)
                yield from (self.context.finding_id(each, survey) for each in found)

    def _is_repaired(
        self, item: ThicknessItem, places: list[PlaceCondition], later: Sequence[Survey]
    ) -> bool:
        """Return whether a later survey repairs a defect, either at its row or by naming the finding's id."""
        named = (repair for each in later for repair in marked(each).named_repairs.get(self._id(item), ()))
        is_named = any(each.kind == "defect" and each.side in (None, item.readings[0].side) for each in named)
        return is_named or all(each.is_repaired for each in places)

    def _renewed_earlier_mm(self, reading: MarkedReading) -> float | None:
        """Return the greatest thickness of new steel that earlier surveys fitted at a reading, or None."""
        earlier, found = self.context.earlier, []
        for index, survey in enumerate(earlier):
            if same := marked(survey).same_reading(reading, self.marked):
                ids = {self.context.finding_id(item, survey) for item in reading_items(survey, same)}
                later = [*earlier[index + 1 :], self.survey]
                [steel] = follow(PlaceCondition.of(survey, same, ids), later, self.context.finding_id)
                found += [each.thickness_mm for each in (same.renewal, steel.renewal) if each]
        return max(found, default=None)

    def _named_renewal_queries(self) -> Iterator[Query]:
        for finding, item, repair in named_renewals(self.survey, self.context):
            place, fitted = QueryPlace(finding=finding.id), repair.thickness_mm or 0
            if query := thick_renewal_query(place, item.location.label, fitted, item.as_built_mm):
                yield query

"""This module finds what a survey's thickness report leaves open, given the surveys before and after it."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

from ..interface import Finding, Survey, SurveyContext
from ..queries import Query, QueryPlace, with_confirmations
from .areas import neighbouring_readings
from .following import PlaceCondition, follow
from .items import ThicknessItem, area_item, reading_items, thin_plate_item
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
        """Return the survey's findings, and its suspect areas that earlier surveys have not left open."""
        own = self.marked
        flagged = (
            e for e in own.readings if e.mark != "acceptable" or (own.defects and e.key in own.defects)
        )
        items = [item for reading in flagged for item in reading_items(self.survey, reading)]
        known = {
            key
            for key, found in self._earlier_at.items()
            if any(e.item.kind == "suspect_area" for e in found)
        }
        for form in own.forms:
            for readings in neighbouring_readings(form):
                if new := [each for each in readings if each.mark != "renewed" and each.key not in known]:
                    items.append(area_item(self.survey, new))
        return items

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
            ids = (
                {each for key in item.readings for each in self._ids_at[key]}
                if len(item.readings) == 1
                else set()
            )
            ids.add(self._id(item))
            places = self._follow(self.survey, item, ids, later)
            if _thin_plates_mm(item, places):  # A still later renewal may name the finding of a thin plate.
                fitted = {each.thickness_mm for one in later for each in one.campaign.repairs}
                ids |= {self._id(thin_plate_item(self.survey, item, each)) for each in fitted if each}
                places = self._follow(self.survey, item, ids, later)
            if all(each.is_renewed for each in places):
                continue
            if thin := _thin_plates_mm(item, places):
                yield thin_plate_item(self.survey, item, min(thin))
            if item.kind == "row_defect" and self._is_repaired(item, places, later):
                continue
            if item.kind == "no_limit" and any(each.renewal for each in places):
                yield replace(item, outcome="not_compliant")
            else:
                yield item

    def unassessed(self, later: Sequence[Survey] = ()) -> int:
        """Count the readings that have no limit and that no later survey has renewed."""
        readings = [each for each in self.marked.readings if each.mark == "not_assessed" and each.is_counted]
        if not (repairing := [each for each in later if each.campaign.repairs]):
            return len(readings)
        steel = (PlaceCondition.of(self.survey, each, self._ids_at.get(each.key, ())) for each in readings)
        return sum(not follow(each, repairing, self.context.finding_id)[0].is_renewed for each in steel)

    def area_places(self) -> dict[str, list[PlaceCondition]]:
        """Return the condition of the places in each earlier or new suspect area, after this survey."""
        places = {each.finding.id: each.places for each in self.earlier if each.item.kind == "suspect_area"}
        own = (item for item in self.items if item.kind == "suspect_area")
        return places | {self._id(item): self._follow(self.survey, item, set(), ()) for item in own}

    def unknown_ids(self) -> list[str]:
        """Return the unknown ids of findings and suspect areas that the survey repairs or matches to rows.

        An id is unknown if no open finding or suspect area has it.
        """
        named = {*self.marked.named_repairs, *self.marked.ties}
        return sorted(named - {each.id for each in self.context.open_findings})

    def _id(self, item: ThicknessItem) -> str:
        return self.context.finding_id(item, self.survey)

    def _follow(
        self, survey: Survey, item: ThicknessItem, ids: set[str], later: Sequence[Survey]
    ) -> list[PlaceCondition]:
        area = self.context.finding_id(item, survey) if item.kind == "suspect_area" else ""
        readings = (marked(survey).by_key[key] for key in item.readings)
        steel = (PlaceCondition.of(survey, reading, ids) for reading in readings)
        return [place for each in steel for place in follow(each, later, self.context.finding_id, area)]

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
        ids = defaultdict(set)
        for item in self.items:
            if item.kind != "suspect_area":
                ids[item.readings[0]].add(self._id(item))
        for key, found in self._earlier_at.items():
            ids[key] |= {each.finding.id for each in found if each.item.kind != "suspect_area"}
        return ids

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
        for finding, item, _ in self.earlier if self.marked.named_repairs else ():
            for repair in self.marked.named_repairs.get(finding.id, ()):
                place, fitted = QueryPlace(finding=finding.id), repair.thickness_mm or 0
                if query := thick_renewal_query(place, item.location.label, fitted, item.as_built_mm):
                    yield query


def _thin_plates_mm(item: ThicknessItem, places: list[PlaceCondition]) -> list[float]:
    """Return the thicknesses of the later plates that are too thin, where no other finding says so."""
    if item.kind not in ("suspect_area", "row_defect"):
        return []
    unmarked = (each for each in places if each.reading.mark != "renew" and not each.is_renewed)
    return [each.renewal.thickness_mm for each in unmarked if each.renewal]

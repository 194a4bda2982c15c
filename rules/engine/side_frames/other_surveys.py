"""This module combines the frame readings and repairs of several surveys."""

from collections.abc import Collection, Iterable, Sequence

from surveys.records import Campaign, Coating, FrameLocation, FrameReading, FrameRepair

from ..findings import Finding, Survey
from .annex2.pitting import lacks_pit_depth


def frame_readings(campaign: Campaign) -> dict[FrameLocation, FrameReading]:
    return {each.place: each for each in campaign.readings if isinstance(each, FrameReading)}


def frame_repairs(campaign: Campaign) -> list[FrameRepair]:
    return [each for each in campaign.repairs if isinstance(each, FrameRepair)]


def closing_renewals(campaign: Campaign, findings: Sequence[Finding]) -> dict[FrameLocation, float]:
    """Return the places at which the campaign renews steel for an earlier finding.

    Each value is the thickness that the finding requires.
    """
    by_frame: dict[object, list[Finding]] = {}
    for finding in findings:
        by_frame.setdefault(finding.item.location.structure, []).append(finding)
    closing = {}
    for repair in frame_repairs(campaign):
        at = repair.location
        answered = [each for each in by_frame.get(at.structure, ()) if _answers(at, each)]
        if repair.kind == "renewal" and answered:
            actions = (each.item.action for each in answered if each.item.location == at)
            closing[at] = max((each.get("min_thickness_mm", 0) for each in actions if each), default=0)
    return closing


def _answers(renewal: FrameLocation, finding: Finding) -> bool:
    item = finding.item
    if item.kind == "reinforcement":
        return renewal.zone in ("A", "B")
    if item.kind in ("coating", "tripping_brackets"):
        return renewal.part == "web"
    return item.location == renewal


def visited_frames(campaign: Campaign, closing: Collection[FrameLocation]) -> set[FrameLocation]:
    renewed = (each.location for each in frame_repairs(campaign) if each.kind == "renewal")
    places = (*frame_readings(campaign), *(each for each in renewed if each not in closing))
    return {each.structure for each in places}


def inherited_readings(
    campaign: Campaign, frames: Collection[FrameLocation], earlier: Sequence[Survey]
) -> dict[FrameLocation, FrameReading]:
    """Return the latest earlier thickness and coating, as a reading, for each ungauged part of `frames`."""
    thickness: dict[FrameLocation, float] = {}
    coating: dict[FrameLocation, Coating | None] = {}
    numbers = {each.frame for each in frames}
    for survey in earlier if frames else ():
        for reading in survey.campaign.readings:
            if isinstance(reading, FrameReading) and reading.frame in numbers:
                at = reading.place
                if mean := reading.mean_mm:
                    thickness[at] = mean
                if mean or reading.coating:
                    coating[at] = reading.coating
        for repair in frame_repairs(survey.campaign):
            if repair.kind in ("renewal", "coating"):
                coating[repair.location] = "as_new"
            if repair.kind == "renewal" and repair.thickness_mm:
                thickness[repair.location] = repair.thickness_mm
    own, inherited = frame_readings(campaign) if thickness else {}, {}
    for at, thickness_mm in thickness.items():
        if at.structure in frames and not (at in own and own[at].points_mm):
            base = own.get(at) or FrameReading.model_construct(**at.as_json())
            values = {
                "part": at.part,
                "points_mm": (thickness_mm,),
                "coating": base.coating or coating.get(at),
            }
            inherited[at] = base.model_copy(update=values)
    return inherited


def with_lacking_values(
    readings: dict[FrameLocation, FrameReading], later: Iterable[Survey]
) -> dict[FrameLocation, FrameReading]:
    """Return the readings, with missing thicknesses and pit depths filled in from later surveys.

    The first later value is used. A value that is already known is never replaced.
    """
    readings = dict(readings)
    for survey in later:
        for at, reading in frame_readings(survey.campaign).items():
            known = readings.get(at)
            if reading.points_mm and known is None:
                known = reading.model_copy(update=dict.fromkeys(("defect", "pitting_percent", "pit_mm")))
            elif reading.points_mm and known and not known.points_mm:
                known = known.model_copy(update={"points_mm": reading.points_mm})
            if known and reading.pit_mm and lacks_pit_depth(known):
                known = known.model_copy(update={"pit_mm": reading.pit_mm})
            if known:
                readings[at] = known
    return readings


def with_later_repairs(campaign: Campaign, later: Iterable[Survey]) -> tuple[FrameRepair, ...]:
    """Return a campaign's frame repairs together with the later ones. At each place the latest counts."""
    merged = {each.place: each for each in frame_repairs(campaign)}
    for survey in later:
        for repair in frame_repairs(survey.campaign):
            earlier = merged.get(repair.place)
            if earlier and earlier.width_mm and not repair.width_mm:  # The flange keeps its width.
                merged[repair.place] = repair.model_copy(update={"width_mm": earlier.width_mm})
            else:
                merged[repair.place] = repair
    return tuple(merged.values())


def defects_found_after_repairs(survey: Survey) -> set[FrameLocation]:
    """Return the places where a correction of a survey added a defect, but no new repair.

    The repairs there were copied from the original survey, so they do not close the defect.
    """
    if survey.corrects is None:
        return set()
    corrected = survey.corrects.campaign
    before, still_open = frame_readings(corrected), defects_found_after_repairs(survey.corrects)
    copied, repairs = defect_repairs(corrected), defect_repairs(survey.campaign)
    return {
        at
        for at, reading in frame_readings(survey.campaign).items()
        if reading.defect
        and (at in still_open or at not in before or before[at].defect != reading.defect)
        and at in repairs
        and repairs[at] <= copied.get(at, set())
    }


def defect_repairs(campaign: Campaign) -> dict[FrameLocation, set[object]]:
    """Return the kind and size of each repair that would close a defect, by its place."""
    found: dict[FrameLocation, set[object]] = {}
    for each in frame_repairs(campaign):
        if each.kind in ("renewal", "defect"):
            found.setdefault(each.location, set()).add((each.kind, each.thickness_mm, each.width_mm))
    return found

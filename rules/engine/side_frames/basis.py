"""This module handles the basis: the survey on which the side structure's outcome and validity rest."""

from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from datetime import date

from surveys.records import SIDES, ZONES, BulkCarrier, FrameLocation

from ..findings import Survey
from ..interface import Judgement, basis_and_later
from ..notes import Note
from ..result import Action, FrameResult, action_location, frame_side
from ..scope import assessed_holds
from .annex2.entries import OtherSurveys
from .annex2.extent import needs_second_full_hold
from .assess import SideFrames, assess_side_frames
from .other_surveys import (
    closing_renewals,
    frame_readings,
    frame_repairs,
    with_lacking_values,
    with_later_repairs,
)
from .side_structure import valid_until

#: Missing data with these codes does not make the basis incomplete. It is a finding, or only advice.
_NOT_OF_THE_BASIS = {"open_queries", "pit_not_gauged", "annex_1_attestation", "annex_1_input"}


def gauges_full_extent(survey: Survey, in_full: Collection[int] = ()) -> bool:
    """Return whether a survey gauges all four webs of as many frames as each hold requires.

    In the holds numbered in `in_full`, it must gauge every frame.
    """
    ship, campaign = survey.ship, survey.campaign
    assert isinstance(ship, BulkCarrier)
    webs = (at for at, each in frame_readings(campaign).items() if at.part == "web" and each.points_mm)
    whole = {at for at, zones in Counter(at.structure for at in webs).items() if zones == len(ZONES)}
    holds = assessed_holds(ship)
    if not holds or len(whole) < sum(hold.frame_count for hold in holds) * len(SIDES) / 4:
        return False  # No extent is less than a quarter, so nothing need be calculated.
    annex_2 = assess_side_frames(ship, campaign, survey.completed).annex_2
    counts = Counter((each["hold"], each["side"]) for each in annex_2["frames"] if frame_side(each) in whole)
    gauged = {hold.number: min(counts[hold.number, side] for side in SIDES) for hold in holds}
    if any(gauged[hold["hold"]] < hold["extent"]["required_frames"] for hold in annex_2["holds"]):
        return False
    if any(gauged[hold.number] < hold.frame_count for hold in holds if hold.number in in_full):
        return False
    return not needs_second_full_hold(holds, campaign, annex_2["survey_number"]) or any(
        gauged[hold.number] >= hold.frame_count for hold in holds if hold.number != 1
    )


def holds_awaiting_readings(judgements: Sequence[Judgement[SideFrames]]) -> set[int]:
    """Return the holds in which wastage found since the basis requires more gauging than has been done."""
    since = basis_and_later(judgements)
    if not (wasted := {hold for each in since[1:] for hold in _wasted_holds(each)}):
        return set()
    return {
        hold["hold"]
        for hold in judge_basis_again(since[0], since[1:]).annex_2["holds"]
        if hold["hold"] in wasted and min(hold["gauged"].values()) < hold["extent"]["required_frames"]
    }


def validity(judgements: Sequence[Judgement[SideFrames]]) -> date | None:
    """Return the last day on which the side structure's assessment is valid, or None if there is no basis.

    An occasional survey that becomes the basis can only extend it. A campaign's `valid_until` can shorten it.
    """
    until = None
    for each in judgements:
        survey = each.survey
        if each.context.is_basis and isinstance(survey.ship, BulkCarrier):
            undated = survey.campaign.model_copy(update={"valid_until": None})
            own = valid_until(survey.ship, undated, survey.completed)
            until = own if survey.is_periodic else max(own, until or own)
        if until:
            until = min(until, survey.campaign.valid_until or until)
    return until


def judge_basis_again(basis: Judgement[SideFrames], later: Sequence[Judgement[SideFrames]]) -> SideFrames:
    """Assess the basis survey again, adding later repairs, and later readings of what it did not gauge."""
    survey, surveys = basis.survey, [each.survey for each in later]
    if not any(isinstance(at, FrameLocation) for each in surveys for at in each.structures):
        return basis.result
    assert isinstance(survey.ship, BulkCarrier)
    own = frame_readings(survey.campaign)
    readings = with_lacking_values(own, surveys)
    repairs = with_later_repairs(survey.campaign, surveys)
    renewed = {each.location for each in frame_repairs(survey.campaign) if each.kind == "renewal"}
    renewed -= closing_renewals(survey.campaign, basis.context.open_findings).keys()
    others = OtherSurveys(
        closing=dict.fromkeys({each.location for each in repairs} - renewed, 0),
        wasted_holds={hold for each in later for hold in _wasted_holds(each)},
    )
    visited = {at.structure for at in (*own, *renewed)}
    while True:
        campaign = survey.campaign.model_copy(
            update={"readings": tuple(readings.values()), "repairs": repairs}
        )
        result = assess_side_frames(survey.ship, campaign, survey.completed, others)
        # A frame that a later survey gauged only in part adds nothing to the extent, and takes nothing away.
        frames = result.annex_2["frames"]
        lacking = {frame_side(each) for each in frames if each["visited"] and each["missing"]}
        if not (partial := lacking - visited):
            return result
        readings = {at: reading for at, reading in readings.items() if at.structure not in partial}


def gaps_of(frames: SideFrames) -> list[Note]:
    """Return the missing data that makes a basis survey incomplete under annex 2."""
    return [each for each in frames.missing if each["code"] not in _NOT_OF_THE_BASIS]


def _wasted_holds(judgement: Judgement[SideFrames]) -> Iterator[int]:
    """Yield the hold of each frame whose readings in this survey require an action, repaired or not."""
    readings = frame_readings(judgement.survey.campaign)
    own = {at for at, reading in readings.items() if reading.points_mm or reading.pit_mm}
    for frame in judgement.result.annex_2["frames"]:
        if any(_is_wastage(action, frame, own) for action in frame["actions"]):
            yield frame["hold"]


def _is_wastage(action: Action, frame: FrameResult, own: set[FrameLocation]) -> bool:
    if action["kind"] == "reinforcement":
        return any(at.structure == frame_side(frame) and at.zone in ("A", "B") for at in own)
    if action["kind"] == "tripping_brackets":  # There is one for any zone that needs coating.
        coated = (zone for zone, each in frame["zones"].items() if each["finding"] == "coat")
        return any(FrameLocation(frame["frame"], frame["side"], zone, "web") in own for zone in coated)
    is_wasted = action.get("cause") in ("wastage", "pitting")
    return is_wasted and action_location(frame, action) in own

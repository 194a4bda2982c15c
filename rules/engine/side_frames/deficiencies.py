"""This module finds the damage and wastage that count on a ship built to annex 1."""

from collections.abc import Iterable, Iterator
from itertools import groupby, product
from operator import itemgetter
from typing import get_args

from surveys.records import ZONES, ClassAllowance, FrameRepair, Part, Scantling, Zone

from ..compare import below
from ..notes import Note, Remark, remark
from ..result import Action, Deficiency, DeficiencyCode, FrameResult, Outcome
from ..steel import is_weaker, steel_in_words
from ..text.actions import action_sentence, part_in_words
from .annex2.entries import FrameEntries
from .annex2.frame_groups import as_notes
from .annex2.pitting import is_too_thin, least_by_allowance, least_thickness
from .annex2.surveyed_frames import SurveyedFrames

#: A part that has lost more than this cannot pass until the class society's allowance is on record.
_LOSS_NEEDING_ALLOWANCE_PERCENT = 25

_OUTCOMES: dict[DeficiencyCode, Outcome] = {
    "open_defect": "not_compliant",
    "thin_renewal": "not_compliant",
    "weak_renewal": "not_compliant",
    "past_allowance": "not_compliant",
    "no_allowance": "incomplete",
    "deep_pit": "incomplete",
}

Problems = Iterator[tuple[DeficiencyCode, str]]


def deficiencies(surveyed: SurveyedFrames, frames: Iterable[FrameResult]) -> Iterator[Deficiency]:
    allowance = surveyed.ship.class_allowance_percent
    for frame in frames:
        if not (entries := surveyed.entries.get((frame["frame"], frame["side"]))):
            continue
        scantling = surveyed.ship.scantlings[frame["scantling"]]
        for zone, part in product(ZONES, get_args(Part)):
            if (as_built := scantling.as_built_mm(zone, part)) is None:
                continue
            if renewal := entries.renewal(zone, part):
                found = _of_renewal(zone, part, as_built, scantling, renewal)
            else:
                found = _of_old_steel(zone, part, as_built, allowance, entries)
            listed = [(code, message, _renewal(code, zone, part, scantling)) for code, message in found]
            for code, message, action in (*_open_defects(zone, part, frame), *listed):
                yield Deficiency(
                    code=code,
                    outcome=_OUTCOMES[code],
                    hold=frame["hold"],
                    frame=frame["frame"],
                    side=frame["side"],
                    zone=zone,
                    part=part,
                    min_thickness_mm=as_built,
                    message=message,
                    action=action,
                )


def _open_defects(zone: Zone, part: Part, frame: FrameResult) -> Iterator[tuple[DeficiencyCode, str, Action]]:
    for action in frame["actions"]:
        is_open_defect = action["kind"] == "defect" and not action["done"]
        if is_open_defect and (action["zone"], action["part"]) == (zone, part):
            yield "open_defect", action_sentence(action), action


def _renewal(code: DeficiencyCode, zone: Zone, part: Part, scantling: Scantling) -> Action:
    """Return the action that renews a part as it was built."""
    action = Action(kind="renewal", zone=zone, part=part, done=False)
    action["cause"] = "pitting" if code == "deep_pit" else "wastage"
    action["min_thickness_mm"] = scantling.as_built_mm(zone, part) or 0
    if part in ("web", "flange"):
        action["min_yield_mpa"] = scantling.yield_in(zone)
    if part == "flange":
        action["min_width_mm"] = scantling.flange_of(zone).flange_width_mm
    return action


def _of_renewal(
    zone: Zone, part: Part, as_built: float, scantling: Scantling, renewal: FrameRepair
) -> Problems:
    name = part_in_words(zone, part)
    if below(renewal.thickness_mm or 0, as_built):
        yield "thin_renewal", f"The renewal of {name} is too thin. Renew it at least {as_built:g} mm thick."
    if part in ("web", "flange") and is_weaker(renewal.grade, scantling.yield_in(zone)):
        steel = steel_in_words(scantling.yield_in(zone))
        yield "weak_renewal", f"The renewal of {name} is in weaker steel than as built. Renew it in {steel}."


def _of_old_steel(
    zone: Zone, part: Part, as_built: float, allowance: ClassAllowance | None, entries: FrameEntries
) -> Problems:
    mean, percent = entries.mean(zone, part), allowance.of(part) if allowance else None
    renew = f"Renew it at least {as_built:g} mm thick"
    limit = _LOSS_NEEDING_ALLOWANCE_PERCENT if percent is None else percent
    if part != "tank" and mean is not None and below(mean, least_by_allowance(as_built, limit)):
        lost = f"More than {limit:g} % of {part_in_words(zone, part)} is lost"
        if percent is None:
            yield "no_allowance", f"{lost}. {renew}, or enter the class allowance for this part."
        else:
            yield "past_allowance", f"{lost}, which is past the class allowance. {renew}."
    for reading in entries.detailed:
        is_here = (reading.zone, reading.part) == (zone, part)
        if is_here and reading.pit_mm and is_too_thin(reading.pit_mm, least_thickness(part, as_built)):
            yield "deep_pit", f"A pit in {part_in_words(zone, part)} is deeper than annex 2 allows. {renew}."


def deficiency_notes(found: Iterable[Deficiency], frames: Iterable[FrameResult]) -> Iterator[Note]:
    """Yield the deficiencies as notes, each of which names all the frames of a hold that share it."""
    remarks: dict[tuple[str, str], list[Remark]] = {}
    for each in found:
        listed = remarks.setdefault((each["frame"], each["side"]), [])
        listed.append(remark(each["code"], each["message"], each["zone"]))
    for _, in_hold in groupby(frames, itemgetter("hold")):
        yield from as_notes(list(in_hold), lambda frame: remarks.get((frame["frame"], frame["side"]), ()))

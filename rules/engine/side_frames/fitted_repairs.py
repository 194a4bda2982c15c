"""This module finds the tripping brackets and flanges that a survey's repairs add to the ship as fitted.

Later surveys are judged with these additions, so they must never overstate the steel that was fitted.
"""

from itertools import count

from surveys.records import BulkCarrier, Campaign, FrameRepair, Scantling
from surveys.records.fitted import FittedKind, FittedRepair

from .annex2.actions import fits_tripping_brackets
from .annex2.flanges import Flanges, changed_flanges
from .annex2.surveyed_frames import SurveyedFrames
from .other_surveys import frame_repairs

_NAME_LENGTH = 40


def fitted_kind(repair: FrameRepair) -> FittedKind | None:
    """Return "tripping_brackets" or "flanges" if a repair can change the frame's shape, or else None."""
    if repair.kind == "tripping_brackets":
        return "tripping_brackets"
    return "flanges" if (repair.kind, repair.part) == ("renewal", "flange") else None


def fitted_on_frames(ship: BulkCarrier, campaign: Campaign, campaign_id: int) -> list[FittedRepair]:
    if not any(map(fitted_kind, frame_repairs(campaign))):
        return []
    names: dict[tuple[str, str], str] = {}
    fitted = []
    for loaded, side, entries in SurveyedFrames(ship, campaign).in_all_holds():
        frame, build = loaded.frame, loaded.build
        place = FittedRepair(campaign=campaign_id, kind="tripping_brackets", frame=frame.number, side=side)
        if side not in frame.tripping_brackets and fits_tripping_brackets(build.scantling, entries):
            fitted.append(place)
        if flanges := changed_flanges(loaded, side, entries):
            change = (build.name, repr(flanges))
            if change not in names:
                names[change] = _free_name(build.name, {*ship.scantlings, *names.values()})
            values = {
                "kind": "flanges",
                "scantling": names[change],
                "dimensions": _with_flanges(build.scantling, flanges),
                "replaces": frame.modified.get(side),
            }
            fitted.append(place.model_copy(update=values))
    return fitted


def _free_name(base: str, taken: set[str]) -> str:
    suffixes = (f" repair {number}" for number in count(1))
    names = (base[: _NAME_LENGTH - len(suffix)] + suffix for suffix in suffixes)
    return next(name for name in names if name not in taken)


def _with_flanges(scantling: Scantling, flanges: Flanges) -> Scantling:
    data = scantling.as_json()
    for member, flange in flanges.items():
        data[member] |= {"flange_width_mm": flange.width_mm, "flange_mm": flange.thickness_mm}
    return Scantling.model_validate(data)

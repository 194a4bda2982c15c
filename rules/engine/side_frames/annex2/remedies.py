"""This module explains why a repair leaves its action open, and finds a flange size that would close it."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from math import ceil

from rules.engine.compare import at_least, below
from rules.engine.result import Action, FrameResult
from rules.engine.steel import is_weaker
from rules.engine.wording import rounded_down, rounded_up
from surveys.records import BulkCarrier, FrameRepair, Scantling, SurveyFile, Zone

from ..modulus import Profile, as_built_profile, section_modulus
from .bending import profile_of
from .entries import NO_ENTRIES, FrameEntries, FramePart, entries_by_frame
from .flanges import FlangeSize, flange_size

PLATE_STEP_MM, WIDTH_STEP_MM = 0.5, 10
#: A new flange that is more than this many times as thick as built is not a practical repair.
GREATEST_GROWTH = 3
MAX_THICKNESS_MM, MAX_WIDTH_MM = 150, 1000


def stock_size(least_mm: float, step_mm: float = PLATE_STEP_MM) -> float:
    return ceil(round(least_mm / step_mm, 9)) * step_mm


def built_flange(scantling: Scantling, zone: Zone) -> FlangeSize:
    """Return the size of a zone's as-built flange, or of the frame's flange if the bracket has none."""
    return flange_size(scantling, zone if scantling.flange_of(zone).flange_mm else "B")


def targets(reinforcement: Action) -> dict[Zone, float]:
    return {"A": reinforcement["min_z_a"], "B": reinforcement["min_z_b"]}


class Remedies:
    """This checks recorded and planned repairs of the frames in one survey file, and proposes sizes."""

    def __init__(self, survey: SurveyFile) -> None:
        self._scantlings = survey.ship.scantlings if isinstance(survey.ship, BulkCarrier) else {}
        self._entries = entries_by_frame(survey.campaign)

    def scantling(self, frame: FrameResult) -> Scantling:
        return self._scantlings[frame["scantling"]]

    def modulus(self, frame: FrameResult, zone: Zone, planned: Iterable[FrameRepair] = ()) -> float | None:
        """Return the modulus of section a) or b) after the recorded and the `planned` renewals."""
        profile = self._profile(frame, zone, planned)
        return section_modulus(profile) if profile else None

    def flange_for(
        self, frame: FrameResult, zone: Zone, target_cm3: float, planned: Iterable[FrameRepair] = ()
    ) -> FlangeSize | None:
        """Return the smallest stock flange that reaches a modulus after the `planned` renewals.

        It has the proportions of the as-built flange. The result is None if no practical flange is
        enough, or if a part of the section is neither gauged nor renewed.
        """
        built = built_flange(self.scantling(frame), zone)
        flange = FrameRepair(
            frame=frame["frame"],
            side=frame["side"],
            kind="renewal",
            zone=zone,
            part="flange",
            thickness_mm=built.thickness_mm,
            width_mm=built.width_mm,
            grade=None,
        )
        if profile := self._profile(frame, zone, [*planned, flange]):
            for size in _sizes_from(built):
                trial = profile._replace(flange=size.thickness_mm, flange_width=size.width_mm)
                if at_least(section_modulus(trial), target_cm3):
                    return size
        return None

    def obstacle(self, frame: FrameResult, action: Action) -> str:
        """Return why the recorded repair does not close an open action, or "" if none is recorded."""
        entries = self._of(frame)
        if action["done"]:
            return ""
        if action["kind"] == "reinforcement":
            return " ".join(self._short_sections(frame, action))
        if action["kind"] == "tripping_brackets" and entries.tripping_brackets_mm:
            return _too_thin(entries.tripping_brackets_mm, action)
        if action["kind"] == "renewal" and (repair := entries.renewal(action["zone"], action["part"])):
            return _renewal_obstacle(repair, action)
        return ""

    def _of(self, frame: FrameResult) -> FrameEntries:
        return self._entries.get((frame["frame"], frame["side"]), NO_ENTRIES)

    def _profile(self, frame: FrameResult, zone: Zone, planned: Iterable[FrameRepair]) -> Profile | None:
        entries = self._of(frame)
        more = {
            FramePart(each.zone, each.part): each for each in planned if each.zone and each.kind == "renewal"
        }
        entries = replace(entries, renewals=entries.renewals | more)
        return profile_of(as_built_profile(self.scantling(frame), zone), zone, entries, repaired=True)

    def _short_sections(self, frame: FrameResult, action: Action) -> Iterator[str]:
        renewed = [zone for zone in targets(action) if (zone, "flange") in self._of(frame).renewals]
        for zone, target in targets(action).items() if renewed else ():
            name, modulus = f"Section {zone.lower()})", self.modulus(frame, zone)
            if zone not in renewed:
                yield f"The flange of zone {zone} must be renewed too."
            elif modulus is None:
                yield f"{name} has a web or shell that is neither gauged nor renewed."
            elif below(modulus, target):
                yield f"{name} reaches {rounded_down(modulus, 0)} cm³, and needs {rounded_up(target, 0)}."


def _sizes_from(built: FlangeSize) -> Iterator[FlangeSize]:
    thickness = stock_size(built.thickness_mm)
    while thickness <= min(GREATEST_GROWTH * built.thickness_mm, MAX_THICKNESS_MM):
        in_proportion = built.width_mm * thickness / built.thickness_mm
        width = max(built.width_mm, in_proportion // WIDTH_STEP_MM * WIDTH_STEP_MM)
        yield FlangeSize(thickness, min(width, MAX_WIDTH_MM))
        thickness += PLATE_STEP_MM


def _too_thin(fitted_mm: float, action: Action) -> str:
    needed = rounded_up(action["min_thickness_mm"], 1)
    return f"The {fitted_mm:g} mm recorded is thinner than the {needed} mm needed."


def _renewal_obstacle(repair: FrameRepair, action: Action) -> str:
    if repair.thickness_mm and below(repair.thickness_mm, action["min_thickness_mm"]):
        return _too_thin(repair.thickness_mm, action)
    if is_weaker(repair.grade, needed := action.get("min_yield_mpa", 0)):
        return f"Grade {repair.grade} is weaker than the {needed:g} N/mm² steel that the part was built of."
    if repair.width_mm:
        return f"The {repair.width_mm:g} mm recorded is narrower than as built."
    return "The bracket had no flange, so the new one's width must be recorded."

"""This module pairs each strip of a section with its reading and its renewal [annex 12, 2]."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from rules.engine.compare import diminution_percent
from surveys.records import Campaign, Section, SectionReading, SectionRepair
from surveys.records.strips import Strip, section_strips

from .openings import Deductions
from .result import StripResult, ThicknessSource

#: A sentence names at most this many strips.
MAX_NAMED = 8


@dataclass(frozen=True, slots=True)
class GaugedStrip:
    strip: Strip
    #: This is the share of the strip's length that is deducted for openings.
    deduction: float
    reading: SectionReading | None
    renewal: SectionRepair | None

    @property
    def actual_mm(self) -> float | None:
        if self.renewal:
            return self.renewal.thickness_mm
        return self.reading.mean_mm if self.reading else None

    @property
    def source(self) -> ThicknessSource | None:
        return "renewed" if self.renewal else "gauged" if self.reading else None

    def as_result(self) -> StripResult:
        strip, actual = self.strip, self.actual_mm
        return {
            "member": strip.member.id,
            "side": strip.side,
            "part": strip.part,
            "group": strip.member.group,
            "added": strip.member.added,
            "as_built_mm": strip.thickness_mm,
            "gauged_mm": self.reading.mean_mm if self.reading else None,
            "actual_mm": actual,
            "source": self.source,
            "diminution_percent": None if actual is None else diminution_percent(strip.thickness_mm, actual),
        }


def gauged_strips(section: Section, campaign: Campaign | None, deducted: Deductions) -> list[GaugedStrip]:
    """Return a section's strips with their readings and renewals.

    They are sorted by group (deck, bottom, other), then with plates first, then by id with DL2 before DL10.
    """
    readings: dict[tuple[str, str, str], SectionReading] = {}
    renewals: dict[tuple[str, str, str], SectionRepair] = {}
    for entry in (*campaign.readings, *campaign.repairs) if campaign else ():
        if isinstance(entry, SectionReading) and entry.section == section.name:
            readings[entry.member, entry.side, entry.part] = entry
        elif isinstance(entry, SectionRepair) and entry.section == section.name:
            renewals[entry.member, entry.side, entry.part] = entry
    gauged = []
    for strip in sorted(section_strips(section), key=_sheet_order):
        deduction = deducted.get((strip.member.id, strip.part), 0)
        gauged.append(GaugedStrip(strip, deduction, readings.get(strip.key), renewals.get(strip.key)))
    return gauged


def _sheet_order(strip: Strip) -> tuple[int, bool, str, str, str, bool]:
    member = strip.member
    padded = re.sub(r"[0-9]+", lambda digits: digits[0].zfill(40), member.id)
    group = ("deck", "bottom", "other").index(member.group)
    return group, strip.part != "plate", padded, member.id, strip.side, strip.part == "flange"


def strip_names(strips: Sequence[Strip]) -> str:
    names = ", ".join(strip.where for strip in strips[:MAX_NAMED])
    return f"{names} and {len(strips) - MAX_NAMED} more" if len(strips) > MAX_NAMED else names

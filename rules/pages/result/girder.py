"""This module prepares a section's drawing and its figures against their limits, for the result pages."""

from dataclasses import dataclass
from typing import Any

from rules.display.hull_girder import gauged_section, shown_outcome
from rules.engine import Result, below, places_apart
from rules.engine.hull_girder import (
    FLANGES,
    MAX_DIMINUTION_PERCENT,
    Flange,
    SectionResult,
    area_of,
    modulus_of,
)
from surveys.drawings import Svg
from surveys.models import Campaign
from surveys.records import Ship

_LIMIT_SOURCES = {
    "z_mc": "Z_mc, the least modulus of annex 12, appendix 2",
    "required": "the required modulus on the section's record",
    "s11": "90 % of the modulus of IACS UR S11, as MSC.108(73) asks",
    None: "none is on record, so only falling below Z_mc can be judged",
}


class FlangeFigures:
    """This picks the figures of the deck flange or the bottom flange from a section's result."""

    def __init__(self, result: SectionResult, flange: Flange) -> None:
        self.name = flange
        self.built_cm2 = area_of(result["as_built"], flange)
        self.actual_cm2 = area_of(result["actual"], flange)
        self.diminution_percent = result["diminution_percent"][flange]
        self.restore = result["restore"][flange]
        self.z_built = modulus_of(result["as_built"], flange)
        self.z_act = modulus_of(result["actual"], flange)
        self.z_mc = result["z_mc_cm3"][flange]
        self.z_limit = result["z_limit_cm3"][flange]
        self.limit_source = _LIMIT_SOURCES[result["limit_source"][flange]]

    @property
    def diminution_places(self) -> int:
        return places_apart(self.diminution_percent, MAX_DIMINUTION_PERCENT, least=1)

    @property
    def z_places(self) -> int:
        return places_apart(self.z_act, self.z_limit, self.z_mc, least=0)

    @property
    def bar_percent(self) -> float:
        """Return the length of the bar that shows the diminution. The limit is at the middle of the bar."""
        return round(min(max(50 * (self.diminution_percent or 0) / MAX_DIMINUTION_PERCENT, 0), 100), 1)

    @property
    def strap_mm2(self) -> float:
        """Return the area that a strap on each side needs, so that the two restore the flange."""
        return 100 * self.restore["area_cm2"] / 2 if self.restore else 0

    @property
    def z_verdict(self) -> str:
        if self.z_act is not None and below(self.z_act, self.z_limit or self.z_mc):
            return "fail"
        return "unknown" if self.z_act is None or self.z_limit is None else "pass"


@dataclass(frozen=True)
class SectionFigures:
    result: SectionResult
    drawing: Svg
    flanges: list[FlangeFigures]


def section_panels(ship: Ship, result: Result, campaign: Campaign) -> dict[str, Any]:
    sections = result["hull_girder"]["sections"]
    return {
        "sections": [(section_figures(ship, s, in_detail=False), shown_outcome(s, result)) for s in sections]
    }


def section_figures(ship: Ship, result: SectionResult, *, in_detail: bool) -> SectionFigures:
    section = next(each for each in ship.sections if each.name == result["section"])
    drawing = gauged_section(section, result, ids=in_detail, tooltips=in_detail)
    return SectionFigures(result, drawing, flange_figures(result))


def flange_figures(result: SectionResult) -> list[FlangeFigures]:
    return [FlangeFigures(result, flange) for flange in FLANGES]

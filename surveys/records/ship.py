"""Define a ship as built: its particulars, and its holds and frames or its transverse sections."""

from collections.abc import Iterator
from typing import Annotated, ClassVar, Literal

import pycountry
from pydantic import AfterValidator, Field, Strict
from stdnum import imo

from .base import WHOLE, Day, FilledLine, Flag, Integer, Line, Name, Number, Record, Reference, Side, Station
from .scantling import Scantling
from .section import Section

Attestation = Literal["2.1", "2.2", "4.4", "4.5", "5.1", "7.1"]

SHIP_TYPES = ("bulk_carrier", "ore_carrier", "combination_carrier", "oil_tanker")

MAX_HOLDS = 30
MAX_FRAMES_IN_HOLD = 1000
MAX_SCANTLINGS = 1000
MAX_SECTIONS = 30


def _imo_number(text: str) -> str:
    if not (len(text) == 7 and text.isascii() and text.isdigit()):
        raise ValueError("An IMO number is seven digits, with nothing before or between them.")
    if not imo.is_valid(text):
        raise ValueError(
            f"{text} is not an IMO number: its check digit does not match. Check for a typing error."
        )
    return text


ImoNumber = Annotated[str, Strict(), AfterValidator(_imo_number)]


def _country_code(text: str) -> str:
    if not (text.isascii() and text.isupper() and pycountry.countries.get(alpha_2=text)):
        raise ValueError("The flag must be an ISO 3166-1 code of two capitals, such as GR or PA.")
    return text


FrameCount = Annotated[Integer, Field(ge=0, le=MAX_FRAMES_IN_HOLD), WHOLE]
HoldNumber = Annotated[Integer, Field(ge=1, le=MAX_HOLDS), WHOLE]
Sections = Annotated[tuple[Section, ...], Field(max_length=MAX_SECTIONS)]


class Frame(Record):
    number: Name
    x_m: Station
    scantling: Name
    abaft_collision_bulkhead: Flag = False
    ice_intermediate: Flag = False
    tripping_brackets: tuple[Side, ...] = Field((), max_length=2, description="To annex 2, 2.3")
    modified: dict[Side, Name] = Field({}, description="A side's scantling since a repair changed its shape")

    def scantling_on(self, side: Side) -> str:
        return self.modified.get(side, self.scantling)


class Hold(Record):
    number: HoldNumber = Field(description="Hold 1 is the foremost")
    max_cargo_t: Number = Field(ge=100, le=500_000)
    may_be_empty: Flag = Field(description="In an approved non-homogeneous loading condition")
    double_side_width_mm: Number | None = Field(None, ge=100, le=30_000)
    frame_count: FrameCount = Field(description="On one side, without ice frames")
    frames: tuple[Frame, ...] = Field(max_length=2 * MAX_FRAMES_IN_HOLD)


class ClassAllowance(Record):
    """These are the class society's wastage limits, each as a percentage of the as-built thickness."""

    flange: Number = Field(ge=0, le=50)
    shell: Number = Field(ge=0, le=50)
    web: Number | None = Field(None, ge=0, le=50, description="Counts only on a ship that meets annex 1")

    def of(self, part: str) -> float | None:
        """Return the allowance in per cent for a part of a frame, or None. Tank plating never has one."""
        return {"web": self.web, "flange": self.flange, "shell": self.shell}.get(part)


class Particulars(Record):
    imo: ImoNumber
    name: FilledLine
    flag: Annotated[str, Strict(), AfterValidator(_country_code)]
    keel_laid: Day
    delivered: Day
    renewal_survey_due: Day = Field(description="The safety construction certificate's expiry")
    load_line_length_m: Number = Field(ge=80, le=520)
    rule_length_m: Number = Field(ge=90, le=500)
    breadth_m: Number = Field(ge=8, le=100)
    depth_m: Number = Field(ge=4, le=50)
    draught_m: Number = Field(ge=2, le=35)
    block_coefficient: Number = Field(ge=0.3, le=1)
    deadweight_t: Number = Field(ge=1000, le=700_000)
    class_number: Line | None = None
    port_of_registry: Line | None = None
    gross_tonnage: Number | None = Field(None, ge=500, le=500_000)


class BulkCarrier(Particulars):
    type: Literal["bulk_carrier", "ore_carrier", "combination_carrier"]
    bilge_keel: Flag
    mass_distribution: Literal["even", "uneven"] = "uneven"
    roll_radius_m: Number | None = Field(None, ge=1, le=50, description="The actual k_r")
    gm_m: Number | None = Field(None, ge=0.15, le=30, description="The actual GM")
    carries_high_density_cargo: Flag = Field(True, description="1,780 kg/m³ and more")
    withstands_hold_flooding: Flag | None = Field(None, description="SOLAS XII/5.1; null if not recorded")
    class_allowance_percent: ClassAllowance | None = None
    attestations: dict[Attestation, Flag | None] = {}
    annex_1_approval: Reference | None = None
    scantlings: dict[Name, Scantling] = Field(max_length=MAX_SCANTLINGS)
    hold_count: HoldNumber
    holds: tuple[Hold, ...] = Field(max_length=MAX_HOLDS)
    sections: Sections = Field((), description="Combination carriers only")

    def frames(self) -> Iterator[tuple[Hold, Frame]]:
        return ((hold, frame) for hold in self.holds for frame in hold.frames)

    def holds_by_frame(self) -> dict[str, int]:
        return {frame.number: hold.number for hold, frame in self.frames()}


class OilTanker(Particulars):
    type: Literal["oil_tanker"]
    sections: Sections

    # A tanker has no holds or frames. These let any ship's record be asked for them.
    hold_count: ClassVar[int] = 0
    holds: ClassVar[tuple[Hold, ...]] = ()

    def frames(self) -> Iterator[tuple[Hold, Frame]]:
        return iter(())

    def holds_by_frame(self) -> dict[str, int]:
        return {}


Ship = BulkCarrier | OilTanker

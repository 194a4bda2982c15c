"""Define a frame type, or scantling, which is the as-built dimensions that several side frames share."""

from typing import Annotated

from pydantic import AfterValidator, Field

from .base import Flag, Number, PlateThickness, Record, YieldStress, Zone

#: This is k by yield stress [MSC.168(79), annex 1, 5.4]. Any other steel must state its own.
MATERIAL_FACTORS = {235.0: 1.0, 315.0: 0.78, 355.0: 0.72}


def _listed_steel(yield_mpa: float) -> float:
    if yield_mpa not in MATERIAL_FACTORS:
        raise ValueError("A bracket's own yield stress must be 235, 315 or 355 N/mm².")
    return yield_mpa


ListedYieldStress = Annotated[Number, AfterValidator(_listed_steel)]
WebDepth = Annotated[Number, Field(ge=50, le=5000)]
BracketLength = Annotated[Number, Field(ge=0.1, le=8)]
WeldThroat = Annotated[Number, Field(ge=1, le=50)]


class WebThicknesses(Record):
    A: PlateThickness
    B: PlateThickness
    C: PlateThickness
    D: PlateThickness

    def __getitem__(self, zone: Zone) -> float:
        thickness: float = getattr(self, zone)
        return thickness


class TankPlating(Record):
    A: PlateThickness | None = Field(None, description="Hopper tank")
    D: PlateThickness | None = Field(None, description="Topside tank")


class FrameProfile(Record):
    depth_mm: WebDepth
    flange_width_mm: Number = Field(ge=20, le=1000)
    flange_mm: PlateThickness
    net_depth_mm: WebDepth | None = Field(None, description="The web depth less scallops")


class Bracket(Record):
    length_m: BracketLength = Field(description="h_B, to the knuckle")
    depth_mm: WebDepth = Field(description="d_a")
    flange_width_mm: Number = Field(ge=0, le=1000, description="0 for no flange")
    flange_mm: Number = Field(ge=0, le=150, description="0 for no flange")
    overall_length_m: BracketLength | None = Field(None, description="To the end of the flange's curve")
    flange_radius_mm: Number | None = Field(None, ge=0, le=20_000)

    @property
    def has_flange(self) -> bool:
        return self.flange_mm > 0


class LowerBracket(Bracket):
    panel_depth_mm: WebDepth | None = Field(
        None, description="Square to the flange, or the widest unstiffened panel"
    )
    yield_mpa: ListedYieldStress | None = Field(
        None, description="235, 315 or 355, where the bracket's steel is not the frame's"
    )


class Design(Record):
    """These figures from the approved drawings are needed only for annex 1."""

    required_midspan_modulus_cm3: Number | None = Field(None, ge=10, le=100_000)
    weld_throat_a_mm: WeldThroat | None = None
    weld_throat_b_mm: WeldThroat | None = None
    corrosion_addition_mm: Number | None = Field(None, ge=0, le=10)
    midspan_tripping_brackets: Flag | None = None


class Scantling(Record):
    spacing_m: Number = Field(ge=0.2, le=3, description="s, along the shell")
    span_m: Number = Field(ge=1, le=30, description="h")
    lower_end_z_m: Number = Field(ge=0, le=40, description="The span's lower end above the baseline")
    web_angle_deg: Number = Field(90, ge=20, le=160, description="φ, between web and shell")
    yield_mpa: YieldStress
    material_factor: Number | None = Field(
        None, ge=0.4, le=1.2, description="k; needed unless the yield stress is 235, 315 or 355"
    )
    symmetric: Flag
    integral_brackets: Flag
    shell_mm: PlateThickness
    web_mm: WebThicknesses
    tank_plating_mm: TankPlating | None = None
    frame: FrameProfile
    lower_bracket: LowerBracket
    upper_bracket: Bracket | None = None
    design: Design | None = None

    @property
    def k(self) -> float:
        """Return the frame's material factor k: the lower of the stated value and the regulation's value."""
        return min(k for k in (self.material_factor, MATERIAL_FACTORS.get(self.yield_mpa)) if k)

    @property
    def bracket_k(self) -> float:
        """Return the lower bracket's material factor k, which is the frame's unless it has its own steel."""
        own = self.lower_bracket.yield_mpa
        return MATERIAL_FACTORS[own] if own else self.k

    def yield_in(self, zone: Zone) -> float:
        """Return the yield stress of the web and flange in a zone."""
        return (self.lower_bracket.yield_mpa if zone == "A" else None) or self.yield_mpa

    def flange_of(self, zone: Zone) -> FrameProfile | Bracket:
        """Return the bracket or the frame profile whose flange lies in this zone."""
        if zone == "A":
            return self.lower_bracket
        if zone == "D" and self.upper_bracket:
            return self.upper_bracket
        return self.frame

    def as_built_mm(self, zone: Zone, part: str) -> float | None:
        """Return the as-built thickness of a part in a zone.

        It is 0 for a bracket without a flange, and None for tank plating that is not recorded.
        """
        if part == "web":
            return self.web_mm[zone]
        if part == "flange":
            return self.flange_of(zone).flange_mm
        if part == "shell":
            return self.shell_mm
        if self.tank_plating_mm is None or zone in ("B", "C"):
            return None
        return self.tank_plating_mm.A if zone == "A" else self.tank_plating_mm.D

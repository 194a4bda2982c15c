"""This module calculates limit sheets, which give each frame's limits before anything is gauged."""

from datetime import date

from typing_extensions import TypedDict

from rules.engine.compare import at_least
from rules.engine.dates import survey_number
from rules.engine.result import Bending, Criterion, Extent, ZoneFinding
from surveys.records import SIDES, BulkCarrier, Coating, Side, SurveyFile, Zone

from ..modulus import section_modulus
from .actions import new_web_mm
from .criteria import WebLimits, finding
from .entries import FrameEntries
from .extent import hold_extent, needs_second_full_hold
from .frames import has_tripping_brackets, needs_measures_as_built
from .loaded_frames import LoadedFrame
from .surveyed_frames import SurveyedFrames


class ZoneLimits(TypedDict):
    t_ab: float
    t_coat: float
    #: This includes the shear criterion, which always applies to a web that is thin enough to fail it.
    t_ren: float
    t_ren_without_shear: float
    governs: Criterion
    #: A new web must be at least this thick, if the shear criterion applies.
    t_new: float


class PreCalculation(Bending):
    """This is the bending check with webs at t_REN and plating at any known class allowances [3.4]."""

    passes: bool | None


class FrameLimits(TypedDict):
    frame: str
    x_m: float
    scantling: str
    control: bool
    tripping_brackets: bool
    #: This is true if every frame of the hold must be gauged, or if this frame needs work even as built.
    must_gauge: bool
    needs_measures_as_built: bool
    zones: dict[Zone, ZoneLimits]
    #: This is null if no bending check is needed. Otherwise the flange and shell of zones A and B must be
    #: gauged too.
    bending: PreCalculation | None


class LimitSheet(TypedDict):
    hold: int
    side: Side
    frame_count: int
    #: The extent rises to 100 % as soon as any frame in the hold needs an action.
    extent: Extent
    #: Renewal survey 3 must gauge one more hold in full besides hold 1. This is true if it may be this hold.
    may_be_second_full_hold: bool
    frames: list[FrameLimits]


def limit_sheets(survey: SurveyFile, as_of: date) -> list[LimitSheet]:
    """Return a limit sheet for each side of each assessed hold.

    Recorded tripping brackets change the limits, but readings do not.
    """
    ship, campaign = survey.ship, survey.campaign
    if not isinstance(ship, BulkCarrier):
        return []
    surveyed, number = SurveyedFrames(ship, campaign), survey_number(ship, campaign, as_of)
    second_hold = needs_second_full_hold(surveyed.holds, campaign, number)
    sheets = []
    for hold in surveyed.holds:
        extent = hold_extent(hold, ship, campaign, number, has_actions=False)
        every_frame = extent["required_frames"] >= hold.frame_count
        frames: dict[Side, list[FrameLimits]] = {side: [] for side in SIDES}
        for loaded, side, entries in surveyed.in_hold(hold.number):
            frames[side].append(_frame(loaded, side, entries, every_frame))
        sheets += [
            LimitSheet(
                hold=hold.number,
                side=side,
                frame_count=hold.frame_count,
                extent=extent,
                may_be_second_full_hold=second_hold and hold.number != 1,
                frames=frames[side],
            )
            for side in SIDES
        ]
    return sheets


def zone_finding(limits: ZoneLimits, mean_mm: float | None, coating: Coating | None = None) -> ZoneFinding:
    """Return whether a web with this mean thickness is acceptable or needs work, as `assess` would say."""
    if mean_mm is None:
        return "not_gauged"
    return finding(mean_mm, limits["t_ab"], limits["t_coat"], limits["t_ren"], coating)


def _frame(loaded: LoadedFrame, side: Side, entries: FrameEntries, every_frame: bool) -> FrameLimits:
    with_brackets = has_tripping_brackets(loaded, side, entries)
    plain = loaded.limits(with_brackets, shear_counts=False)
    with_shear = loaded.limits(with_brackets, shear_counts=True)
    needs_measures = needs_measures_as_built(loaded, plain)
    return {
        "frame": loaded.frame.number,
        "x_m": loaded.frame.x_m,
        "scantling": loaded.build.name,
        "control": loaded.between is None,
        "tripping_brackets": with_brackets,
        "must_gauge": every_frame or needs_measures,
        "needs_measures_as_built": needs_measures,
        "zones": {zone: _zone(limits, plain[zone]) for zone, limits in with_shear.items()},
        "bending": _pre_calculation(loaded, with_shear),
    }


def _zone(limits: WebLimits, without_shear: WebLimits) -> ZoneLimits:
    return {
        "t_ab": limits.t_ab,
        "t_coat": limits.t_coat,
        "t_ren": limits.t_ren,
        "t_ren_without_shear": without_shear.t_ren,
        "governs": limits.governs,
        "t_new": new_web_mm(limits.t_ab, limits.t_coat, limits.t_ren),
    }


def _pre_calculation(loaded: LoadedFrame, limits: dict[Zone, WebLimits]) -> PreCalculation | None:
    check, required = loaded.build.bending, loaded.required
    if check is None:
        return None
    z_a = z_b = passes = None
    if allowance := loaded.build.allowance:
        z_a, z_b = (
            section_modulus(
                built._replace(
                    web=limits[zone].t_ren,
                    flange=built.flange * (1 - allowance.flange / 100),
                    shell=built.shell * (1 - allowance.shell / 100),
                )
            )
            for zone, built in check.profiles.items()
        )
        passes = at_least(z_a, required.z_a) and at_least(z_b, required.z_b)
    if check.needs_flange:
        passes = False
    return {
        "z_a_required": required.z_a,
        "z_b_required": required.z_b,
        "z_a": z_a,
        "z_b": z_b,
        "passes": passes,
    }

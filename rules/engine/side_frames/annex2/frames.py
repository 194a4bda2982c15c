"""This module assesses one side of one frame against annex 2."""

from collections.abc import Iterator

from rules.engine.compare import at_most
from rules.engine.formula import Formula
from rules.engine.notes import Remark, remark
from rules.engine.result import FrameResult, FrameStatus, ZoneResult
from rules.engine.working import Working
from surveys.records import Side, Zone

from .actions import fits_tripping_brackets, new_web_mm, web_actions
from .bending import bending_gaps, gauged_bending, reinforcement
from .criteria import WebLimits, finding
from .entries import FrameEntries, GaugedWeb
from .headings import ZONE
from .limits import LOWER_PART
from .loaded_frames import LoadedFrame
from .pitting import pitting_gaps
from .warnings import frame_warnings


def has_tripping_brackets(loaded: LoadedFrame, side: Side, entries: FrameEntries) -> bool:
    return side in loaded.frame.tripping_brackets or fits_tripping_brackets(loaded.build.scantling, entries)


def shear_counts(loaded: LoadedFrame, entries: FrameEntries) -> bool:
    """Return whether zone A or B is gauged at or below its t_COAT, so the shear limit applies [2.1.2.2]."""
    for zone in LOWER_PART:
        t_m = entries.webs[zone].t_m
        if t_m is not None and at_most(t_m, loaded.build.webs.zones[zone].t_coat):
            return True
    return False


def new_webs_mm(loaded: LoadedFrame, side: Side, entries: FrameEntries) -> dict[Zone, float]:
    """Return the least thickness of a new web in each zone of a frame [2.1.2.3]."""
    limits = loaded.limits(has_tripping_brackets(loaded, side, entries), shear_counts(loaded, entries))
    return {zone: new_web_mm(each.t_ab, each.t_coat, each.t_ren) for zone, each in limits.items()}


def needs_measures_as_built(loaded: LoadedFrame, limits: dict[Zone, WebLimits]) -> bool:
    """Return whether the frame would need work even with no wastage. Such a frame must always be gauged."""
    for zone in limits.values():
        if at_most(zone.t_ab, zone.t_ren) or at_most(zone.t_ab, zone.t_coat):
            return True
    check = loaded.build.bending
    return check is not None and check.fails_as_built(loaded.required)


def assess_frame(
    loaded: LoadedFrame, side: Side, entries: FrameEntries, log: Working | None = None
) -> FrameResult:
    frame, build, visited = loaded.frame, loaded.build, entries.visited
    with_brackets = has_tripping_brackets(loaded, side, entries)
    limits = loaded.limits(with_brackets, shear_counts(loaded, entries), log)
    bending = gauged_bending(build.bending, loaded.required, entries, log) if build.bending else None
    result: FrameResult = {
        "hold": build.hold,
        "frame": frame.number,
        "side": side,
        "x_m": frame.x_m,
        "scantling": build.name,
        "control": loaded.between is None,
        "visited": visited,
        "tripping_brackets": with_brackets,
        "status": "not_gauged",
        "loads": {"p_fr_a_kn": loaded.p_fr_a, "p_fr_b_kn": loaded.p_fr_b},
        "zones": {zone: _zone(each, entries.webs[zone]) for zone, each in limits.items()},
        "bending": bending,
        "actions": [],
        "missing": [],
        "warnings": [],
    }
    if log:
        for zone, each in result["zones"].items():
            _write_finding(zone, each, entries.webs[zone].points, log)
    if visited:
        result["actions"] = web_actions(build, result["zones"], entries, with_brackets, log)
        if build.bending and bending and (action := reinforcement(build.bending, bending, entries, log)):
            result["actions"].append(action)
        result["missing"] += _gaps(loaded, result, entries)
        result["warnings"] = frame_warnings(loaded, result, entries)
        result["status"] = _status(result)
    elif needs_measures_as_built(loaded, limits):
        message = (
            "Gauging is required whatever the extent, because work is needed even at as-built thickness."
        )
        result["missing"].append(remark("frame_not_gauged", message))
        result["status"] = "incomplete"
    return result


def _zone(limits: WebLimits, web: GaugedWeb) -> ZoneResult:
    t_ab, t_s12, t_coat, t_c, t_ren_dt, t_ren_s, t_ren, governs = limits
    t_m = web.t_m
    return {
        "t_ab": t_ab,
        "t_m": t_m,
        "t_s12": t_s12,
        "t_coat": t_coat,
        "t_c": t_c,
        "t_ren_dt": t_ren_dt,
        "t_ren_s": t_ren_s,
        "t_ren": t_ren,
        "governs": governs,
        "finding": "not_gauged" if t_m is None else finding(t_m, t_ab, t_coat, t_ren, web.coating),
    }


_FINDINGS = {
    "not_gauged": "The web is not gauged.",
    "renew": "t_M ≤ t_REN: renew.",
    "coat": "t_REN < t_M ≤ t_COAT: blast, coat and fit tripping brackets.",
    "ok": "t_M is above t_REN and t_COAT: acceptable.",
    "waived": "t_REN < t_M ≤ t_COAT, but there is no diminution and the coating is as new: acceptable.",
}


def _write_finding(zone: Zone, result: ZoneResult, points: tuple[float, ...], log: Working) -> None:
    t_m = result["t_m"]
    inputs = {f"point {number}": point for number, point in enumerate(points, 1)}
    total = " + ".join(f"{{{name}}}" for name in inputs)
    equation = f"t_M = ({total}) / {len(points)}" if points else "t_M"
    waived = t_m is not None and result["finding"] == "ok" and at_most(t_m, result["t_coat"])
    log.heading(ZONE[zone])
    verdict = _FINDINGS["waived" if waived else result["finding"]]
    Formula("Annex 2, 2.1.2", "Web as gauged", equation, "mm").write(log, t_m, inputs, note=verdict)


def _gaps(loaded: LoadedFrame, result: FrameResult, entries: FrameEntries) -> Iterator[Remark]:
    for zone, each in result["zones"].items():
        if each["t_m"] is None and not _is_replaced(zone, result):
            yield remark("web_not_gauged", f"The zone {zone} web is not gauged.", zone)
    yield from pitting_gaps(entries)
    bending = result["bending"]
    if loaded.build.bending and bending and None in (bending["z_a"], bending["z_b"]):
        yield from bending_gaps(loaded.build.bending, entries)


def _is_replaced(zone: Zone, result: FrameResult) -> bool:
    return any(a["kind"] == "renewal" and (a["zone"], a["part"]) == (zone, "web") for a in result["actions"])


def _status(result: FrameResult) -> FrameStatus:
    for action in result["actions"]:
        if not action["done"]:
            return "open"
    return "incomplete" if result["missing"] else "satisfactory"

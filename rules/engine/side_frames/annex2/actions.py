"""This module finds the work that a frame requires, and whether the repairs complete it [2.1.2.3 to 2.3]."""

from collections.abc import Collection, Iterator, Mapping

from rules.engine.compare import at_least
from rules.engine.formula import Formula
from rules.engine.result import Action, RenewalCause, ZoneResult
from rules.engine.steel import is_weaker
from rules.engine.working import Working, under
from surveys.records import ZONES, FrameRepair, Scantling, Zone

from .entries import FrameEntries, FramePart
from .headings import MEASURES, PITTING
from .loaded_frames import HoldScantling
from .pitting import parts_past_allowance, pitted_parts

Reach = Mapping[Zone, tuple[Zone, ...]]

#: Wastage in one zone requires renewal, or coating, of all these zones [2.2]. With integral brackets, zones A
#: and B also require each other.
_RENEW: Reach = {"A": ("A",), "B": ("B",), "C": ("B", "C"), "D": ("D",)}
_COAT: Reach = {"A": ("A",), "B": ("B",), "C": ("B", "C", "D"), "D": ("C", "D")}


def _reached(found: Collection[Zone], table: Reach, integral: bool) -> set[Zone]:
    """Return the zones that need work: the wasted zones, and the neighbours that annex 2 adds to them."""
    reached = {zone for origin in found for zone in table[origin]}
    if integral and not {"A", "B"}.isdisjoint(found):
        reached |= {"A", "B"}
    return reached


def webs_to_renew(wasted: Collection[Zone], integral: bool) -> set[Zone]:
    return _reached(wasted, _RENEW, integral)


def least_tripping_bracket_mm(scantling: Scantling) -> float:
    return max(scantling.web_mm.B, scantling.web_mm.C)


def fits_tripping_brackets(scantling: Scantling, entries: FrameEntries) -> bool:
    fitted = entries.tripping_brackets_mm
    return fitted is not None and at_least(fitted, least_tripping_bracket_mm(scantling))


def web_actions(
    build: HoldScantling,
    zones: dict[Zone, ZoneResult],
    entries: FrameEntries,
    has_tripping_brackets: bool,
    log: Working | None = None,
) -> list[Action]:
    """Return all the actions of a frame except reinforcement."""
    findings = {each["finding"] for each in zones.values()}
    if not (entries.detailed or entries.renewals or "renew" in findings or "coat" in findings):
        return []
    causes = _renewal_causes(build, zones, entries, under(log, PITTING))
    under(log, MEASURES)
    actions = [
        _renewal(place, cause, zones[place.zone], build.scantling, entries.renewals.get(place), log)
        for place, cause in sorted(causes.items())
    ]
    kept = [zone for zone in ZONES if (zone, "web") not in causes]
    if thin := [zone for zone in kept if zones[zone]["finding"] == "coat"]:
        to_coat = _reached(thin, _COAT, build.webs.integral)
        good_is_enough = has_tripping_brackets and build.webs.rule_set == "s31"
        actions += (_coating(zone, entries, good_is_enough) for zone in kept if zone in to_coat)
        actions.append(_tripping_brackets(build.scantling, has_tripping_brackets, log))
    actions += _defects(entries)
    return actions


def _renewal_causes(
    build: HoldScantling, zones: dict[Zone, ZoneResult], entries: FrameEntries, log: Working | None
) -> dict[FramePart, RenewalCause]:
    """Return each part to renew, and why. Voluntary renewals are included, so that they are checked too."""
    causes: dict[FramePart, RenewalCause] = dict.fromkeys(entries.renewals, "voluntary")
    causes |= pitted_parts(build.scantling, entries, log)
    causes |= dict.fromkeys(parts_past_allowance(build.scantling, build.allowance, entries, log), "wastage")
    if wasted := [zone for zone in ZONES if zones[zone]["finding"] == "renew"]:
        for zone in webs_to_renew(wasted, build.webs.integral):
            causes[FramePart(zone, "web")] = "wastage" if zone in wasted else "adjoining"
    return causes


_NEW_WEB = Formula("Annex 2, 2.1.2.3", "New web", "t_new = max({t_AB}, 1.2 × {t_COAT}, 1.2 × {t_REN})", "mm")
_NEW_PLATE = Formula("Annex 2, 2.5", "New", "t_new", "mm")


def new_web_mm(t_ab: float, t_coat: float, t_ren: float) -> float:
    return max(t_ab, 1.2 * t_coat, 1.2 * t_ren)


def _renewal(
    place: FramePart,
    cause: RenewalCause,
    limits: ZoneResult,
    scantling: Scantling,
    repair: FrameRepair | None,
    log: Working | None,
) -> Action:
    zone, part = place
    if part == "web":
        t_ab, t_coat, t_ren = limits["t_ab"], limits["t_coat"], limits["t_ren"]
        least = new_web_mm(t_ab, t_coat, t_ren)
        if log:
            _NEW_WEB.at("", f"of zone {zone}").write(
                log, least, {"t_AB": t_ab, "t_COAT": t_coat, "t_REN": t_ren}
            )
    else:
        least = scantling.as_built_mm(zone, part) or 0.0
        if log:
            _NEW_PLATE.at("", f"{part} of zone {zone}").given(log, least, "As built.")
    done = bool(repair and repair.thickness_mm and at_least(repair.thickness_mm, least))
    action = Action(kind="renewal", zone=zone, part=part, min_thickness_mm=least, cause=cause, done=done)
    if part in ("web", "flange"):
        action["min_yield_mpa"] = scantling.yield_in(zone)
        action["done"] = done = done and not is_weaker(
            repair.grade if repair else None, action["min_yield_mpa"]
        )
    if part == "flange":
        built = action["min_width_mm"] = scantling.flange_of(zone).flange_width_mm
        width = (repair.width_mm if repair else None) or built
        action["done"] = done and width > 0 and at_least(width, built)
    return action


def _coating(zone: Zone, entries: FrameEntries, good_is_enough: bool) -> Action:
    coating = entries.webs[zone].coating
    done = zone in entries.coated or coating == "as_new" or (good_is_enough and coating == "good")
    return {"kind": "coating", "zone": zone, "done": done}


_TRIPPING = Formula("Annex 2, 2.3", "Tripping brackets", "t_min = max({t_AB,B}, {t_AB,C})", "mm")


def _tripping_brackets(scantling: Scantling, fitted: bool, log: Working | None) -> Action:
    least = least_tripping_bracket_mm(scantling)
    if log:
        _TRIPPING.write(log, least, {"t_AB,B": scantling.web_mm.B, "t_AB,C": scantling.web_mm.C})
    return {"kind": "tripping_brackets", "min_thickness_mm": least, "done": fitted}


def _defects(entries: FrameEntries) -> Iterator[Action]:
    for reading in entries.detailed:
        if reading.defect:
            place = FramePart(reading.zone, reading.part)
            is_repaired = place in entries.renewals or place in entries.defects_repaired
            done = is_repaired and place not in entries.found_after_repair
            yield Action(
                kind="defect", zone=reading.zone, part=reading.part, defect=reading.defect, done=done
            )

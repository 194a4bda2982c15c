"""This module checks a frame in bending, if its lower bracket is short, shallow or unflanged [2.1.3, 3.4]."""

from collections.abc import Iterator
from typing import NamedTuple

from rules.engine.compare import at_least, below
from rules.engine.formula import Formula
from rules.engine.notes import Remark, remark
from rules.engine.result import Action, Bending
from rules.engine.wording import join_and
from rules.engine.working import Working, figure, under
from surveys.records import Part, RuleSet, Scantling, Zone

from ..annex1.minima import least_bracket_depth, least_bracket_length, overall_length
from ..modulus import Profile, as_built_profile, section_modulus
from .entries import FrameEntries
from .headings import MEASURES, REPAIRED, SECTION
from .limits import LOWER_PART
from .strength import Strength


class BendingCheck(NamedTuple):
    """This holds the as-built sections a) and b) of a frame type that needs the bending check."""

    profiles: dict[Zone, Profile]
    z_a: float
    z_b: float
    #: Under UR S31, a lower bracket with no flange is reinforced whatever its modulus.
    needs_flange: bool

    def fails_as_built(self, required: Strength) -> bool:
        return self.needs_flange or below(self.z_a, required.z_a) or below(self.z_b, required.z_b)


_APPLIES = Formula("Annex 2, 2.1.3", "Whether the check applies", "")


def bending_check_of(
    scantling: Scantling, rule_set: RuleSet, log: Working | None = None
) -> BendingCheck | None:
    bracket = scantling.lower_bracket
    short = below(overall_length(bracket), least_bracket_length(scantling, log))
    shallow = below(bracket.depth_mm, least_bracket_depth(scantling, log))
    needs_flange = rule_set == "s31" and not bracket.has_flange
    applies = short or shallow or not bracket.has_flange
    if log:
        size = f"{figure(overall_length(bracket))} m long and {figure(bracket.depth_mm)} mm deep"
        flange = "" if bracket.has_flange else ", with no flange"
        verdict = "the check applies" if applies else "no check is needed"
        _APPLIES.given(log, None, f"The lower bracket is {size}{flange}: {verdict}.")
    if not applies:
        return None
    profiles = {zone: as_built_profile(scantling, zone) for zone in LOWER_PART}
    return BendingCheck(
        profiles, section_modulus(profiles["A"]), section_modulus(profiles["B"]), needs_flange
    )


def _parts(built: Profile) -> tuple[Part, ...]:
    return ("web", "flange", "shell") if built.flange else ("web", "shell")


def profile_of(built: Profile, zone: Zone, entries: FrameEntries, repaired: bool) -> Profile | None:
    """Return a section with its gauged thicknesses, or None if a part is neither gauged nor renewed.

    A renewal is used for a part that was not gauged. With `repaired`, it also replaces a reading.
    """
    sizes = {}
    for part in ("web", "flange", "shell") if repaired else _parts(built):
        mean, renewal = entries.mean(zone, part), entries.renewal(zone, part)
        if renewal and renewal.thickness_mm and (repaired or mean is None):
            if part == "flange" and renewal.width_mm:
                sizes["flange_width"] = renewal.width_mm
            if part in _parts(built) or renewal.width_mm:
                sizes[part] = renewal.thickness_mm
        elif mean is not None:
            sizes[part] = mean
        elif part in _parts(built):
            return None
    return built._replace(**sizes)


_UNKNOWN = Formula("Annex 2, 3.4", "Section modulus", "Z", "cm³")
_VERDICT = Formula("Annex 2, 3.4", "Against the requirement", "")


def _modulus(
    check: BendingCheck, zone: Zone, entries: FrameEntries, needed: float, repaired: bool, log: Working | None
) -> float | None:
    under(log, (REPAIRED if repaired else SECTION)[zone])
    profile = profile_of(check.profiles[zone], zone, entries, repaired)
    if profile is None:
        _UNKNOWN.given(log, None, "Unknown: a part of the section is neither gauged nor renewed.")
        return None
    modulus = section_modulus(profile, log)
    if log:
        verdict = "is below" if below(modulus, needed) else "reaches"
        _VERDICT.given(log, None, f"{figure(modulus)} cm³ {verdict} the required {figure(needed)} cm³.")
    return modulus


def gauged_bending(
    check: BendingCheck, required: Strength, entries: FrameEntries, log: Working | None = None
) -> Bending:
    return {
        "z_a_required": required.z_a,
        "z_b_required": required.z_b,
        "z_a": _modulus(check, "A", entries, required.z_a, False, log),
        "z_b": _modulus(check, "B", entries, required.z_b, False, log),
    }


_TARGET = Formula("Annex 2, 3.4", "Modulus to reach by reinforcement", "Z_#,min = 1.2 × {Z_#}", "cm³")


def reinforcement(
    check: BendingCheck, bending: Bending, entries: FrameEntries, log: Working | None = None
) -> Action | None:
    sections = ((bending["z_a"], bending["z_a_required"]), (bending["z_b"], bending["z_b_required"]))
    if not check.needs_flange and not any(z is not None and below(z, needed) for z, needed in sections):
        return None
    targets: dict[Zone, float] = {"A": 1.2 * bending["z_a_required"], "B": 1.2 * bending["z_b_required"]}
    if log:
        log.heading(MEASURES)
        _TARGET.at("a", "at section a)").write(log, targets["A"], {"Z_#": bending["z_a_required"]})
        _TARGET.at("b", "at section b)").write(log, targets["B"], {"Z_#": bending["z_b_required"]})
    done = all((zone, "flange") in entries.renewals for zone in LOWER_PART)
    if done:
        reached = {zone: _modulus(check, zone, entries, targets[zone], True, log) for zone in LOWER_PART}
        done = all(z is not None and at_least(z, targets[zone]) for zone, z in reached.items())
    return {"kind": "reinforcement", "min_z_a": targets["A"], "min_z_b": targets["B"], "done": done}


def bending_gaps(check: BendingCheck, entries: FrameEntries) -> Iterator[Remark]:
    """Yield a remark on each section whose modulus is unknown, naming the parts that must be gauged."""
    for zone, built in check.profiles.items():
        kept = (part for part in _parts(built) if (zone, part) not in entries.renewals)
        if lacking := [part for part in kept if entries.mean(zone, part) is None]:
            message = f"The bending check needs the {join_and(lacking)} of zone {zone} gauged."
            yield remark("bending_not_gauged", message, zone)

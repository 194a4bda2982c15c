"""This module checks one frame type in one hold against each paragraph of annex 1."""

from collections.abc import Iterator
from math import inf, sqrt

from rules.engine.compare import at_least, at_most, below
from rules.engine.result import Check, Verdict
from surveys.records import Bracket, Design, Scantling, Zone

from ..modulus import as_built_profile, section_modulus
from .minima import least_bracket_depth, least_bracket_length, overall_length, t_s12, t_w_min


def _check(check: str, required: float | None, actual: float | None, passes: bool | None) -> Check:
    result: Verdict = "unknown" if passes is None else "pass" if passes else "fail"
    return Check(check=check, hold=None, scantling=None, required=required, actual=actual, result=result)


def fact(check: str, holds: bool | None) -> Check:
    return _check(check, None, None, holds)


def _minimum(check: str, required: float | None, actual: float | None) -> Check:
    passes = None if required is None or actual is None else at_least(actual, required)
    return _check(check, required, actual, passes)


def _maximum(check: str, required: float | None, actual: float) -> Check:
    return _check(check, required, actual, None if required is None else at_most(actual, required))


def scantling_checks(scantling: Scantling, length_m: float, foremost: bool) -> Iterator[Check]:
    design = scantling.design or Design.model_validate({})
    least_web = t_w_min(length_m, foremost)
    yield _minimum("3/web", least_web, _thinner_web(scantling))
    yield from _bracket("lower", "A", scantling.lower_bracket, scantling, design, least_web)
    yield from _bracket("upper", "D", scantling.upper_bracket, scantling, design, least_web)
    yield _section_type(scantling, length_m)
    yield _web_ratio(scantling)
    yield _flange_outstand(scantling, design)
    if foremost and not scantling.symmetric:
        yield fact("6/tripping", design.midspan_tripping_brackets)
    yield _weld_throat("7.2/a", 0.44, ("A", "B", "D"), scantling, design.weld_throat_a_mm)
    yield _weld_throat("7.2/b", 0.40, ("C",), scantling, design.weld_throat_b_mm)
    yield _minimum("8/shell", sqrt(length_m), _net(scantling.shell_mm, design))


def _thinner_web(scantling: Scantling) -> float:
    return min(scantling.web_mm.B, scantling.web_mm.C)


def _net(as_built_mm: float, design: Design) -> float | None:
    return None if design.corrosion_addition_mm is None else as_built_mm - design.corrosion_addition_mm


def _bracket(
    end: str, zone: Zone, bracket: Bracket | None, scantling: Scantling, design: Design, least_web: float
) -> Iterator[Check]:
    """Yield the checks 4.1 to 4.3 and 5.2 of one bracket. An upper bracket may be absent from the record."""
    midspan = design.required_midspan_modulus_cm3
    modulus = section_modulus(as_built_profile(scantling, zone)) if bracket else None
    length, depth = (overall_length(bracket), bracket.depth_mm) if bracket else (None, None)
    yield _minimum(f"4.1/{end}", t_s12(zone, scantling, least_web), scantling.web_mm[zone])
    yield _minimum(f"4.2/{end}", None if midspan is None else 2 * midspan, modulus)
    yield _minimum(f"4.3/{end}_length", least_bracket_length(scantling), length)
    yield _minimum(f"4.3/{end}_depth", least_bracket_depth(scantling), depth)
    if scantling.integral_brackets and bracket is None:
        yield fact(f"5.2/{end}", None)
    elif scantling.integral_brackets and bracket and bracket.has_flange:
        least_radius = 0.4 * bracket.flange_width_mm**2 / bracket.flange_mm
        yield _minimum(f"5.2/{end}", least_radius, bracket.flange_radius_mm)


def _section_type(scantling: Scantling, length_m: float) -> Check:
    """Return whether the frame is symmetric and has integral brackets [5.1], or is exempt under 5.3."""
    excepted = below(length_m, 190) and scantling.yield_mpa == scantling.yield_in("A") == 235
    return fact("5.3/section", excepted or (scantling.symmetric and scantling.integral_brackets))


def _web_ratio(scantling: Scantling) -> Check:
    limit = (60 if scantling.symmetric else 50) * sqrt(scantling.k)
    return _maximum("5.4/web", limit, scantling.frame.depth_mm / _thinner_web(scantling))


def _flange_outstand(scantling: Scantling, design: Design) -> Check:
    net = _net(scantling.frame.flange_mm, design)
    outstand = scantling.frame.flange_width_mm / (2 if scantling.symmetric else 1)
    return _maximum("5.4/flange", None if net is None else 10 * sqrt(scantling.k) * net, outstand)


def _weld_throat(
    check: str, factor: float, zones: tuple[Zone, ...], scantling: Scantling, throat: float | None
) -> Check:
    """Return whether the recorded throat of the weld between the web and the shell is large enough [7.2].

    A web is also welded to its flange and to the tank plating [7.1], but those throats are not on record. If
    they need a greater throat than the recorded one, the result is unknown.
    """
    webs = [(scantling.web_mm[zone], _thickest_joined(scantling, zone)) for zone in zones]
    to_shell = _minimum(check, factor * max(min(web, scantling.shell_mm) for web, _ in webs), throat)
    to_any = factor * max(min(web, joined) for web, joined in webs)
    if to_shell["result"] == "pass" and throat is not None and below(throat, to_any):
        return _check(check, to_any, throat, None)
    return to_shell


def _thickest_joined(scantling: Scantling, zone: Zone) -> float:
    """Return the greatest thickness in mm of the plates that a web is welded to.

    Return infinity if the web meets tank plating whose thickness was not entered.
    """
    tank = (scantling.as_built_mm(zone, "tank") or inf) if zone in ("A", "D") else 0
    return max(scantling.shell_mm, scantling.flange_of(zone).flange_mm, tank)

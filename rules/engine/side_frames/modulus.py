"""This module calculates the section modulus of a frame or bracket with its attached shell plating."""

from math import radians, sin
from typing import NamedTuple

from surveys.records import Scantling, Zone

from ..formula import Formula
from ..working import Working


class Profile(NamedTuple):
    """A profile is a cross-section of three stacked rectangles: shell, web and flange. Sizes are in mm."""

    shell_width: float
    shell: float
    web_depth: float
    web: float
    web_angle_deg: float
    flange_width: float
    flange: float


def as_built_profile(scantling: Scantling, zone: Zone) -> Profile:
    """Return the section through the lower bracket (A), the frame (B, C) or the upper bracket (D)."""
    member = scantling.flange_of(zone)
    return Profile(
        1000 * scantling.spacing_m,
        scantling.shell_mm,
        member.depth_mm,
        scantling.web_mm[zone],
        scantling.web_angle_deg,
        member.flange_width_mm,
        member.flange_mm,
    )


_CLAUSE = "Annex 2, 3.4"
_SHELL = Formula(_CLAUSE, "Area of the attached shell", "A_p = {b_p} × {t_p}", "mm²")
_WEB = Formula(_CLAUSE, "Area of the web", "A_w = {d} × {t_w}", "mm²")
_FLANGE = Formula(_CLAUSE, "Area of the flange", "A_f = {b_f} × {t_f}", "mm²")
_HEIGHT = Formula(_CLAUSE, "Height of the web, square to the shell", "h_w = {d} × sin({φ}°)", "mm")
_AXIS = Formula(
    _CLAUSE,
    "Neutral axis, from the outside of the shell",
    "y = ({A_p} × {t_p} / 2 + {A_w} × ({t_p} + {h_w} / 2) + {A_f} × ({t_p} + {h_w} + {t_f} / 2))"
    " / ({A_p} + {A_w} + {A_f})",
    "mm",
)
_INERTIA = Formula(
    _CLAUSE,
    "Moment of inertia",
    "I = ({A_p} × ({t_p}² / 12 + ({t_p} / 2 − {y})²) + {A_w} × ({h_w}² / 12 + ({t_p} + {h_w} / 2 − {y})²)"
    " + {A_f} × ({t_f}² / 12 + ({t_p} + {h_w} + {t_f} / 2 − {y})²)) / 10000",
    "cm⁴",
)
_MODULUS = Formula(_CLAUSE, "Section modulus", "Z = 10 × {I} / max({y}, {t_p} + {h_w} + {t_f} − {y})", "cm³")


def section_modulus(profile: Profile, log: Working | None = None) -> float:
    """Return the smaller of a profile's two moduli about an axis parallel to the shell, in cm³."""
    b_p, t_p, d, t_w, angle, b_f, t_f = profile
    h_w = d * sin(radians(angle))
    a_p, a_w, a_f = b_p * t_p, d * t_w, b_f * t_f
    y_p, y_w, y_f = t_p / 2, t_p + h_w / 2, t_p + h_w + t_f / 2
    y = (a_p * y_p + a_w * y_w + a_f * y_f) / (a_p + a_w + a_f)
    inertia = (
        a_p * (t_p**2 / 12 + (y_p - y) ** 2)
        + a_w * (h_w**2 / 12 + (y_w - y) ** 2)
        + a_f * (t_f**2 / 12 + (y_f - y) ** 2)
    ) / 10_000
    modulus = 10 * inertia / max(y, t_p + h_w + t_f - y)
    if log:
        _SHELL.write(log, a_p, {"b_p": b_p, "t_p": t_p})
        _WEB.write(log, a_w, {"d": d, "t_w": t_w})
        _FLANGE.write(log, a_f, {"b_f": b_f, "t_f": t_f})
        _HEIGHT.write(log, h_w, {"d": d, "φ": angle})
        _AXIS.write(log, y, {"A_p": a_p, "t_p": t_p, "A_w": a_w, "h_w": h_w, "A_f": a_f, "t_f": t_f})
        _INERTIA.write(
            log, inertia, {"A_p": a_p, "t_p": t_p, "y": y, "A_w": a_w, "h_w": h_w, "A_f": a_f, "t_f": t_f}
        )
        _MODULUS.write(log, modulus, {"I": inertia, "y": y, "t_p": t_p, "h_w": h_w, "t_f": t_f})
    return modulus

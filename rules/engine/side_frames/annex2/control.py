"""This module chooses a hold's control frames, and interpolates the required strength between them [3]."""

from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

from rules.engine.formula import Formula
from rules.engine.working import Working

from .strength import Strength


class ControlFrame(NamedTuple):
    number: str
    x_m: float
    strength: Strength


def control_indices(scantling_names: Sequence[str]) -> list[int]:
    """Return the indices of a hold's control frames, given the frame type of each frame from aft.

    They are the first, middle and last frames, and the middle frame of each run of one type.
    """
    count = len(scantling_names)
    indices = {0, count // 2, count - 1} if count else set()
    start = 0
    for _, run in groupby(scantling_names):
        length = len(list(run))
        indices.add(start + length // 2)
        start += length
    return sorted(indices)


_QUANTITIES = (("t_REN,Sa", "mm"), ("t_REN,Sb", "mm"), ("Z_a", "cm³"), ("Z_b", "cm³"))
_SHARE = Formula(
    "Annex 2, 3", "Place between the control frames", "f = ({x} − {x_aft}) / ({x_fore} − {x_aft})"
)
_REQUIRED = "# = max({#,own}, {#,aft} + {f} × ({#,fore} − {#,aft}))"


def required_strength(
    own: Strength, x_m: float, aft: ControlFrame, fore: ControlFrame, log: Working | None = None
) -> Strength:
    """Return the greater of a frame's own requirement and the one interpolated between control frames."""
    share = (x_m - aft.x_m) / (fore.x_m - aft.x_m)
    values = list(zip(own, aft.strength, fore.strength, strict=True))
    required = Strength(*[max(mine, start + share * (end - start)) for mine, start, end in values])
    if log:
        _SHARE.write(
            log,
            share,
            {"x": x_m, "x_aft": aft.x_m, "x_fore": fore.x_m},
            note=f"Frames {aft.number} and {fore.number}.",
        )
        for (symbol, unit), (mine, start, end), value in zip(_QUANTITIES, values, required, strict=True):
            formula = Formula("Annex 2, 3", "Greater of own and interpolated", _REQUIRED, unit).at(symbol)
            governing = "The frame's own value" if value == mine else "The interpolated value"
            formula.write(
                log,
                value,
                {"#,own": mine, "#,aft": start, "f": share, "#,fore": end},
                note=f"{governing} governs.",
            )
    return required

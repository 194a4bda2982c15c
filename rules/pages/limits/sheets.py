"""This module formats limit sheets for printing. It rounds to the safe side, and groups equal frames."""

from dataclasses import dataclass
from datetime import date
from itertools import groupby
from typing import NamedTuple

from rules import engine
from rules.display.rounding import limit_text, moduli_texts
from rules.engine import FrameLimits, LimitSheet, rounded_up
from surveys.records import SIDE_NAMES, ZONES, SurveyFile
from surveys.wording import NOTHING

#: One of these letters is printed beside t_REN if the shear or the depth-to-thickness criterion governs.
_LETTERS = {"t_ren_s": "s", "t_ren_dt": "d"}


class WebFigures(NamedTuple):
    t_ab: str
    t_ren: str
    letter: str
    t_coat: str


class ModulusFigures(NamedTuple):
    actual: str
    required: str


class FrameFigures(NamedTuple):
    """This is everything that a limit sheet prints for a frame, except the frame's number."""

    must_gauge: bool
    needs_measures: bool
    tripping_brackets: bool
    webs: tuple[WebFigures, ...]
    #: These are the moduli at sections a) and b). There are none if no bending check is needed.
    moduli: tuple[ModulusFigures, ...]
    #: This is the verdict of the bending check, as a key of `STATES`.
    bending: str


class FramesWithSameLimits(NamedTuple):
    frames: list[str]
    figures: FrameFigures


@dataclass(frozen=True)
class SideTable:
    sides: str
    runs: list[FramesWithSameLimits]

    @property
    def has_bending(self) -> bool:
        return any(run.figures.moduli for run in self.runs)


@dataclass(frozen=True)
class HoldSheet:
    #: This is the port side's sheet. It supplies the values that both sides share.
    sheet: LimitSheet
    tables: list[SideTable]

    @property
    def listed(self) -> int:
        return len(self.sheet["frames"])


def hold_sheets(survey: SurveyFile, as_of: date) -> list[HoldSheet]:
    """Return the sheet of each hold. If its two sides are alike, they share one table."""
    holds = []
    for _, both in groupby(engine.limit_sheets(survey, as_of), key=lambda sheet: sheet["hold"]):
        sheets = list(both)
        tables = [SideTable(SIDE_NAMES[sheet["side"]], _runs(sheet["frames"])) for sheet in sheets]
        if tables[0].runs == tables[1].runs:
            tables = [SideTable("port and starboard", tables[0].runs)]
        holds.append(HoldSheet(sheets[0], tables))
    return holds


def _runs(frames: list[FrameLimits]) -> list[FramesWithSameLimits]:
    return [
        FramesWithSameLimits([frame["frame"] for frame in run], figures)
        for figures, run in groupby(frames, key=_figures)
    ]


def _figures(frame: FrameLimits) -> FrameFigures:
    webs = tuple(
        WebFigures(
            str(zone["t_ab"]),
            limit_text(zone["t_ren"]),
            _LETTERS.get(zone["governs"], ""),
            limit_text(zone["t_coat"]),
        )
        for zone in (frame["zones"][name] for name in ZONES)
    )
    moduli: tuple[ModulusFigures, ...] = ()
    verdict = "not_applicable"
    if check := frame["bending"]:
        moduli = (
            _modulus(check["z_a"], check["z_a_required"]),
            _modulus(check["z_b"], check["z_b_required"]),
        )
        verdict = {True: "pass", False: "fail", None: "unknown"}[check["passes"]]
    return FrameFigures(
        frame["must_gauge"],
        frame["needs_measures_as_built"],
        frame["tripping_brackets"],
        webs,
        moduli,
        verdict,
    )


def _modulus(actual: float | None, required: float) -> ModulusFigures:
    return (
        ModulusFigures(NOTHING, rounded_up(required, 0))
        if actual is None
        else ModulusFigures(*moduli_texts(actual, required))
    )

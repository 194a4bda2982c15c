"""The engine's limit sheets as they are printed: rounded to the safe side, with like frames in runs."""

from dataclasses import dataclass
from datetime import date
from itertools import groupby
from typing import NamedTuple

from rules import engine
from rules.display.rounding import limit_text, moduli_texts
from rules.engine import FrameLimits, LimitSheet
from rules.engine.side_frames.annex1.outcome import assess_annex_1
from rules.engine.wording import rounded_up
from surveys.records import SIDE_NAMES, ZONES, BulkCarrier, Ship, SurveyFile
from surveys.wording import NOTHING

#: The letter beside a t_REN that one of the two calculated criteria governs.
_LETTERS = {"t_ren_s": "s", "t_ren_dt": "d"}


class Web(NamedTuple):
    t_ab: str
    t_ren: str
    letter: str
    t_coat: str


class Modulus(NamedTuple):
    actual: str
    required: str


class Figures(NamedTuple):
    """All that a sheet says of a frame, but its number."""

    must_gauge: bool
    needs_measures: bool
    tripping_brackets: bool
    webs: tuple[Web, ...]
    #: At sections a) and b), or empty where no bending check is needed.
    moduli: tuple[Modulus, ...]
    #: A key of `STATES`.
    bending: str


class Run(NamedTuple):
    frames: list[str]
    figures: Figures


@dataclass(frozen=True)
class Table:
    sides: str
    runs: list[Run]

    @property
    def has_bending(self) -> bool:
        return any(run.figures.moduli for run in self.runs)


@dataclass(frozen=True)
class HoldSheet:
    #: That of the port side, for what the sides share.
    sheet: LimitSheet
    tables: list[Table]

    @property
    def listed(self) -> int:
        return len(self.sheet["frames"])


def hold_sheets(survey: SurveyFile, as_of: date) -> list[HoldSheet]:
    """A hold whose sides are alike gets one table for both."""
    holds = []
    for _, both in groupby(engine.limit_sheets(survey, as_of), key=lambda sheet: sheet["hold"]):
        sheets = list(both)
        tables = [Table(SIDE_NAMES[sheet["side"]], _runs(sheet["frames"])) for sheet in sheets]
        if tables[0].runs == tables[1].runs:
            tables = [Table("port and starboard", tables[0].runs)]
        holds.append(HoldSheet(sheets[0], tables))
    return holds


def stands_on_annex_1(ship: Ship) -> bool:
    """Whether the ship stands on annex 1, so that annex 2's limits decide nothing."""
    return isinstance(ship, BulkCarrier) and assess_annex_1(ship)["outcome"] == "compliant"


def _runs(frames: list[FrameLimits]) -> list[Run]:
    return [Run([frame["frame"] for frame in run], figures) for figures, run in groupby(frames, key=_figures)]


def _figures(frame: FrameLimits) -> Figures:
    webs = tuple(
        Web(
            str(zone["t_ab"]),
            limit_text(zone["t_ren"]),
            _LETTERS.get(zone["governs"], ""),
            limit_text(zone["t_coat"]),
        )
        for zone in (frame["zones"][name] for name in ZONES)
    )
    moduli: tuple[Modulus, ...] = ()
    verdict = "not_applicable"
    if check := frame["bending"]:
        moduli = (
            _modulus(check["z_a"], check["z_a_required"]),
            _modulus(check["z_b"], check["z_b_required"]),
        )
        verdict = {True: "pass", False: "fail", None: "unknown"}[check["passes"]]
    return Figures(
        frame["must_gauge"],
        frame["needs_measures_as_built"],
        frame["tripping_brackets"],
        webs,
        moduli,
        verdict,
    )


def _modulus(actual: float | None, required: float) -> Modulus:
    return (
        Modulus(NOTHING, rounded_up(required, 0))
        if actual is None
        else Modulus(*moduli_texts(actual, required))
    )

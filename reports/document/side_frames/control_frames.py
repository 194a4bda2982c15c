"""This module builds the report's calculation sheets for each hold's control frames."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from rules.display.rounding import limit_text
from rules.engine import FrameResult, FrameWorkings, Result, Working, below
from rules.engine.side_frames import headings
from surveys.records import SIDE_NAMES, SIDES, ZONES, BulkCarrier, Scantling, SurveyFile, Zone
from surveys.wording import NOTHING

from ..listings import frames_by_hold
from ..tables import Cell, PdfColumn, PdfTable, Row, RowGroup, fixed, plain_table, state_cell
from ..wording import calculation_table


def _columns(group: str, unit: str, symbols: str) -> list[PdfColumn]:
    return [PdfColumn(symbol, unit, (group,)) for symbol in symbols.split()]


_FRAME = PdfColumn("Frame", is_text=True)
_SCANTLING = (
    PdfColumn("Name", is_text=True),
    *_columns("Span", "m", "s h z_L h_B"),
    *_columns("Span", "°", "φ"),
    *_columns("Steel", "N/mm²", "σ_F"),
    *_columns("Steel", "", "k"),
    *_columns("Webs as built", "mm", "A B C D"),
    *_columns("Frame", "mm", "d b_f t_f"),
    *_columns("Lower bracket", "mm", "d_a b_f t_f"),
    *_columns("Lower bracket", "N/mm²", "σ_F"),
    *_columns("Lower bracket", "", "k"),
    *_columns("Shell", "mm", "t_p"),
)
#: Every heading except x is a symbol in the engine's calculation, by which its value is looked up.
_LOADS = (
    *_columns("Place", "m", "x"),
    *_columns("Place", "", "k_s"),
    *_columns("Still water", "kN/m²", "p_s,L p_s,U"),
    *_columns("Still water", "kN", "P_s"),
    *_columns("Head seas", "kN/m²", "p_1,L p_1,U"),
    *_columns("Head seas", "kN", "P_1"),
    *_columns("Beam seas", "kN/m²", "p_2,L p_2,U"),
    *_columns("Beam seas", "kN", "P_2"),
    *_columns("Forces", "kN", "P_fr,a P_fr,b"),
)
_REQUIRED = (
    *_columns("Allowable", "N/mm²", "σ_a τ_a"),
    *_columns("Table 2", "", "m_a m_b"),
    *_columns("Shear", "mm", "t_REN,Sa t_REN,Sb"),
    *_columns("Moduli required", "cm³", "Z_a Z_b"),
)
_GAUGED = (*_columns("Port, gauged", "cm³", "Z_a Z_b"), *_columns("Starboard, gauged", "cm³", "Z_a Z_b"))
_ZONES = (
    PdfColumn("Zone", is_text=True),
    *_columns("Web", "mm", "t_AB t_S12 t_COAT t_C"),
    *_columns("Renewal thickness", "mm", "t_REN,d/t t_REN,S t_REN"),
    PdfColumn("Governed by", groups=("Renewal thickness",), is_text=True),
)
_PLACES = {"": 2, "m": 2, "mm": 2, "cm³": 0}
_GOVERNS = {"t_coat": "margin", "t_ab": "75 %", "t_ren_dt": "d/t", "t_ren_s": "shear"}
_WORKED = (headings.SHIP, headings.LOADS, headings.STRENGTH, headings.WEBS, headings.ZONE["A"])


@dataclass(frozen=True)
class ControlFrameEntry:
    """This is one control frame. Port and starboard share it if they have the same frame type."""

    sides: dict[str, FrameResult]
    values: dict[str, float | None]

    @property
    def frame(self) -> FrameResult:
        return next(iter(self.sides.values()))

    @property
    def name(self) -> str:
        return self.frame["frame"] + ("" if len(self.sides) == 2 else f" {self.frame['side']}")


def control_frames(survey: SurveyFile, ship: BulkCarrier, result: Result) -> dict[str, Any] | None:
    """Return the tables of the control frames' calculations, or None if the survey gauged no frame."""
    frames = result["annex_2"]["frames"]
    controls = [frame for frame in frames if frame["control"]]
    if not (controls and any(frame["visited"] for frame in frames)):
        return None
    workings = FrameWorkings(survey)
    holds = {hold: list(_controls(of_hold, workings)) for hold, of_hold in frames_by_hold(result).items()}
    strength = [RowGroup(f"Hold {hold}", [*map(_strength, entries)]) for hold, entries in holds.items()]
    zones = [RowGroup(f"Hold {hold}", [*_zones(entries)]) for hold, entries in holds.items()]
    used = dict.fromkeys(frame["scantling"] for frame in frames)
    example = max(controls, key=lambda frame: (frame["visited"], frame["loads"]["p_fr_a_kn"]))
    parts = workings.of(example["frame"], example["side"]).parts
    return {
        "scantlings": plain_table(_SCANTLING, [_inputs(name, ship.scantlings[name]) for name in used]),
        "loads": PdfTable([_FRAME, *_LOADS], [_loads(hold, of_hold) for hold, of_hold in holds.items()]),
        "strength": PdfTable([_FRAME, *_REQUIRED, *_GAUGED], strength),
        "zones": PdfTable([_FRAME, *_ZONES], zones),
        "example": f"frame {example['frame']} {SIDE_NAMES[example['side']]}, hold {example['hold']}",
        "calculation": calculation_table(Working({heading: parts[heading] for heading in _WORKED})),
    }


def _controls(frames: Sequence[FrameResult], workings: FrameWorkings) -> Iterator[ControlFrameEntry]:
    shared: dict[tuple[float, str, str], dict[str, FrameResult]] = {}
    for frame in frames:
        if frame["control"]:
            shared.setdefault((frame["x_m"], frame["frame"], frame["scantling"]), {})[frame["side"]] = frame
    for (x_m, number, _), sides in sorted(shared.items(), key=lambda item: item[0]):
        parts = workings.of(number, next(iter(sides.values()))["side"]).parts
        steps = [*parts[headings.LOADS], *parts[headings.STRENGTH]]
        yield ControlFrameEntry(sides, {"x": x_m} | {step.symbol: step.value for step in steps})


def _loads(hold: int, controls: Sequence[ControlFrameEntry]) -> RowGroup:
    frames: dict[str, list[str]] = {}
    for control in controls:
        frames.setdefault(control.frame["scantling"], []).append(control.name)
    runs = (f"“{name}”" + f" at {', '.join(at)}" * (len(frames) > 1) for name, at in frames.items())
    rows = [[control.name, *_figures(control, _LOADS)] for control in controls]
    return RowGroup(f"Hold {hold}, frame type {'; '.join(runs)}", rows)


def _inputs(name: str, scantling: Scantling) -> list[str]:
    frame, bracket = scantling.frame, scantling.lower_bracket
    values = (
        *(scantling.spacing_m, scantling.span_m, scantling.lower_end_z_m, bracket.length_m),
        *(scantling.web_angle_deg, scantling.yield_mpa, scantling.k),
        *(scantling.web_mm[zone] for zone in ZONES),
        *(frame.depth_mm, frame.flange_width_mm, frame.flange_mm),
        *(bracket.depth_mm, bracket.flange_width_mm, bracket.flange_mm),
        *(scantling.yield_in("A"), scantling.bracket_k, scantling.shell_mm),
    )
    return [name, *(f"{value:.4g}" for value in values)]


def _figures(control: ControlFrameEntry, columns: Iterable[PdfColumn]) -> list[str]:
    return [fixed(control.values.get(column.head), _PLACES.get(column.unit, 1)) for column in columns]


def _strength(control: ControlFrameEntry) -> Row:
    cells: list[Cell] = [control.name, *_figures(control, _REQUIRED)]
    for side in SIDES:
        if bending := side in control.sides and control.sides[side]["bending"]:
            cells.append(_modulus(bending["z_a"], bending["z_a_required"]))
            cells.append(_modulus(bending["z_b"], bending["z_b_required"]))
        else:
            cells += ["", ""]
    return cells


def _modulus(actual: float | None, required: float) -> Cell:
    fails = actual is not None and below(actual, required)
    return state_cell("fail", fixed(actual, 0), "F") if fails else fixed(actual, 0)


def _zones(controls: Sequence[ControlFrameEntry]) -> Iterator[Row]:
    """Yield the table rows of the zones' limits. Frames with the same limits share their rows."""
    alike: dict[tuple[tuple[str, ...], ...], list[str]] = {}
    for control in controls:
        sides = {side: tuple(_limits(zone, frame) for zone in ZONES) for side, frame in control.sides.items()}
        if len(set(sides.values())) == 1:
            alike.setdefault(sides[control.frame["side"]], []).append(control.name)
        else:
            for side, limits in sides.items():
                alike.setdefault(limits, []).append(f"{control.name} {side}")
    for limits, names in alike.items():
        yield from ([", ".join(names) if cells[0] == "A" else "", *cells] for cells in limits)


def _limits(zone: Zone, frame: FrameResult) -> tuple[str, ...]:
    of = frame["zones"][zone]
    built = (fixed(value, 2) for value in (of["t_ab"], of["t_s12"]))
    limits = (of["t_ren_dt"], of["t_ren_s"], of["t_ren"])
    renewal = (NOTHING if limit is None else limit_text(limit) for limit in limits)
    return zone, *built, limit_text(of["t_coat"]), fixed(of["t_c"], 2), *renewal, _GOVERNS[of["governs"]]

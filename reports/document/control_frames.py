"""The calculation sheets of each hold's control frames. Every figure is the engine's own."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from rules.engine import FrameResult, FrameWorkings, Result, Working
from rules.engine.compare import below
from rules.engine.side_frames.annex2 import headings
from surveys.records import SIDE_NAMES, ZONES, BulkCarrier, Scantling, SurveyFile, Zone

from .columns import Column
from .lines import Part, Row, fixed, line_table
from .listings import frames_by_hold
from .wording import worked


def _columns(group: str, unit: str, symbols: str) -> list[Column]:
    return [Column(symbol, unit, group) for symbol in symbols.split()]


_SCANTLING = (
    *_columns("Span", "m", "s h z_L h_B"),
    Column("φ", "°", "Span"),
    Column("σ_F", "N/mm²", "Steel"),
    Column("k", "", "Steel"),
    *_columns("Webs as built", "mm", "A B C D"),
    *_columns("Frame", "mm", "d b_f t_f"),
    *_columns("Lower bracket", "mm", "d_a b_f t_f"),
    Column("t_p", "mm", "Shell"),
)
#: Each head but x is a symbol of the engine's working.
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
_NEEDED = (
    *_columns("Allowable", "N/mm²", "σ_a τ_a"),
    *_columns("Table 2", "", "m_a m_b"),
    *_columns("Shear", "mm", "t_REN,Sa t_REN,Sb"),
    *_columns("Moduli needed", "cm³", "Z_a Z_b"),
)
_GAUGED = (*_columns("Port, gauged", "cm³", "Z_a Z_b"), *_columns("Stbd, gauged", "cm³", "Z_a Z_b"))
_ZONES = (
    Column("Zone", left=True),
    *_columns("Web", "mm", "t_AB t_S12 t_COAT t_C"),
    *_columns("Renewal limit", "mm", "t_REN,d/t t_REN,S t_REN"),
    Column("Governs", group="Renewal limit", left=True),
)
_PLACES = {"": 2, "m": 2, "mm": 2, "cm³": 0}
_GOVERNS = {"t_coat": "margin", "t_ab": "75 %", "t_ren_dt": "d/t", "t_ren_s": "shear"}
_WORKED = (headings.SHIP, headings.LOADS, headings.STRENGTH, headings.WEBS, headings.ZONE["A"])


@dataclass(frozen=True)
class Control:
    """A control frame: both sides where they share their scantling, and so their loads, or else one."""

    sides: dict[str, FrameResult]
    values: dict[str, float | None]

    @property
    def frame(self) -> FrameResult:
        return next(iter(self.sides.values()))

    @property
    def name(self) -> str:
        return self.frame["frame"] + ("" if len(self.sides) == 2 else f" {self.frame['side']}")


def control_frames(survey: SurveyFile, ship: BulkCarrier, result: Result) -> dict[str, Any] | None:
    workings = FrameWorkings(survey)
    holds = {hold: list(_controls(frames, workings)) for hold, frames in frames_by_hold(result).items()}
    controls = [frame for frame in result["annex_2"]["frames"] if frame["control"]]
    if not controls:
        return None

    def table(
        columns: Sequence[Column], rows_of: Callable[[Sequence[Control]], Iterable[Row]], block: int = 8
    ) -> str:
        parts = (Part(f"Hold {hold}", list(rows_of(of_hold))) for hold, of_hold in holds.items())
        return line_table("Frame", columns, parts, block)

    used = dict.fromkeys(frame["scantling"] for frame in result["annex_2"]["frames"])
    example = max(controls, key=lambda frame: (frame["visited"], frame["loads"]["p_fr_a_kn"]))
    parts = workings.of(example["frame"], example["side"]).parts
    return {
        "scantlings": line_table(
            "Name", _SCANTLING, [Part("", [_inputs(n, ship.scantlings[n]) for n in used])]
        ),
        "loads": line_table("Frame", _LOADS, (_loads(hold, of_hold) for hold, of_hold in holds.items()), 8),
        "strength": table((*_NEEDED, *_GAUGED), lambda of_hold: map(_strength, of_hold)),
        "zones": table(_ZONES, _zones, len(ZONES)),
        "example": f"frame {example['frame']} {SIDE_NAMES[example['side']]}, hold {example['hold']}",
        "working": worked(Working({heading: parts[heading] for heading in _WORKED})),
    }


def _controls(frames: Sequence[FrameResult], workings: FrameWorkings) -> Iterator[Control]:
    shared: dict[tuple[float, str, str], dict[str, FrameResult]] = {}
    for frame in frames:
        if frame["control"]:
            shared.setdefault((frame["x_m"], frame["frame"], frame["scantling"]), {})[frame["side"]] = frame
    for (x_m, number, _), sides in sorted(shared.items(), key=lambda item: item[0]):
        parts = workings.of(number, next(iter(sides.values()))["side"]).parts
        steps = [*parts[headings.LOADS], *parts[headings.STRENGTH]]
        yield Control(sides, {"x": x_m} | {step.symbol: step.value for step in steps})


def _loads(hold: int, controls: Sequence[Control]) -> Part:
    frames: dict[str, list[str]] = {}
    for control in controls:
        frames.setdefault(control.frame["scantling"], []).append(control.name)
    runs = (f"“{name}”" + f" at {', '.join(at)}" * (len(frames) > 1) for name, at in frames.items())
    rows = [Row(control.name, _figures(control, _LOADS)) for control in controls]
    return Part(f"Hold {hold}, scantling {'; '.join(runs)}", rows)


def _inputs(name: str, scantling: Scantling) -> Row:
    frame, bracket = scantling.frame, scantling.lower_bracket
    values = (
        *(scantling.spacing_m, scantling.span_m, scantling.lower_end_z_m, bracket.length_m),
        *(scantling.web_angle_deg, scantling.yield_mpa, scantling.k),
        *(scantling.web_mm[zone] for zone in ZONES),
        *(frame.depth_mm, frame.flange_width_mm, frame.flange_mm),
        *(bracket.depth_mm, bracket.flange_width_mm, bracket.flange_mm, scantling.shell_mm),
    )
    return Row(name, [f"{value:.4g}" for value in values])


def _figures(control: Control, columns: Iterable[Column]) -> list[str]:
    return [fixed(control.values.get(column.head), _PLACES.get(column.unit, 1)) for column in columns]


def _strength(control: Control) -> Row:
    cells, bold = _figures(control, _NEEDED), []
    for side in ("P", "S"):
        bending = control.sides[side]["bending"] if side in control.sides else None
        pairs = bending and (
            (bending["z_a"], bending["z_a_required"]),
            (bending["z_b"], bending["z_b_required"]),
        )
        for actual, required in pairs or ((None, 0), (None, 0)):
            if actual is not None and below(actual, required):
                bold.append(len(cells))
            cells.append(fixed(actual, 0) if bending else "")
    return Row(control.name, cells, bold)


def _zones(controls: Sequence[Control]) -> Iterator[Row]:
    """Frames that have the same limits share their rows."""
    alike: dict[tuple[tuple[str, ...], ...], list[str]] = {}
    for control in controls:
        sides = {side: tuple(_limits(zone, frame) for zone in ZONES) for side, frame in control.sides.items()}
        if len(set(sides.values())) == 1:
            alike.setdefault(sides[control.frame["side"]], []).append(control.name)
        else:
            for side, limits in sides.items():
                alike.setdefault(limits, []).append(f"{control.name} {side}")
    for limits, names in alike.items():
        yield from (Row(", ".join(names) if cells[0] == "A" else "", cells) for cells in limits)


def _limits(zone: Zone, frame: FrameResult) -> tuple[str, ...]:
    of = frame["zones"][zone]
    values = (of["t_ab"], of["t_s12"], of["t_coat"], of["t_c"], of["t_ren_dt"], of["t_ren_s"], of["t_ren"])
    return zone, *(fixed(value, 2) for value in values), _GOVERNS[of["governs"]]

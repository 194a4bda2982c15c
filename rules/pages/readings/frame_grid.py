"""This module builds the readings grid for one side of a hold, and marks its cells from the assessment."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from datetime import date

from rules import engine
from rules.display.rounding import limit_text
from rules.display.side_frames import open_actions
from rules.engine import FrameResult, LimitSheet, Result, ZoneLimits, counted, join_and
from rules.engine.side_frames import is_too_thin, least_mean, least_thickness
from surveys.records import (
    SIDE_NAMES,
    SIDES,
    ZONES,
    BulkCarrier,
    ClassAllowance,
    Frame,
    FrameLocation,
    FrameReading,
    Hold,
    Part,
    Scantling,
    Ship,
    Side,
    SurveyFile,
    Zone,
)
from surveys.records.labels import PART_NAMES
from surveys.services.cells import Key
from surveys.states import STATES

from .grid import (
    GAUGED,
    REMARK,
    CellMark,
    Grid,
    ReadingCells,
    ReadingsByPlace,
    ReadingsColumn,
    ReadingsRow,
    ReadingsTable,
    mean_of,
)

_AS_BUILT: ReadingsColumn = {"label": "t", "subscript": "AB"}
_WEB_LIMITS: list[ReadingsColumn] = [{"label": "t", "subscript": "REN"}, {"label": "t", "subscript": "COAT"}]
_PLATING_LIMIT: list[ReadingsColumn] = [{"label": "t", "subscript": "min"}]
_ENTRIES: list[ReadingsColumn] = [
    GAUGED,
    {
        "label": "Coating",
        "key": "coating",
        "option": "Coating",
        "hint": "As new, good, fair or poor: new, g, f or p.",
    },
    {
        "label": "Pitted %",
        "key": "pitting_percent",
        "option": "Pits",
        "hint": "The share of the area, 0 to 100.",
    },
    {
        "label": "In pit",
        "key": "pit_mm",
        "option": "Pits",
        "hint": "The least thickness left in a pit or groove, mm.",
    },
    {"label": "Defect", "key": "defect", "option": "Defects", "hint": "Crack, buckling, detached or other."},
    REMARK,
]
_TABLES: list[ReadingsTable] = [
    {
        "label": label,
        "groups": [f"Zone {zone}" for zone in ZONES],
        "columns": [_AS_BUILT, *(_WEB_LIMITS if part == "web" else _PLATING_LIMIT), *_ENTRIES],
    }
    for part, label in PART_NAMES.items()
]
_FINDINGS = {
    "renew": CellMark("bad", "Renew: at or below t_REN."),
    "coat": CellMark("warn", "Coat: at or below t_COAT."),
    "ok": CellMark("good", "Acceptable."),
}
_FAILING: dict[Key, str] = {"pit_mm": "a pit that calls for renewal", "defect": "a defect"}
_WORK = {"renewal": "Renew", "coating": "Coat", "defect": "Defect in"}
_OTHER_WORK = {
    "tripping_brackets": "Fit tripping brackets.",
    "reinforcement": "Reinforce: it fails in bending.",
}


@dataclass(frozen=True)
class HoldSide:
    ship: BulkCarrier
    hold: Hold
    side: Side

    @property
    def title(self) -> str:
        return f"Hold {self.hold.number}, {SIDE_NAMES[self.side]}"

    @property
    def query(self) -> dict[str, str]:
        return {"hold": str(self.hold.number), "side": self.side}

    @property
    def filters(self) -> dict[str, object]:
        """Return the queryset filters that select the readings of this hold and side."""
        return {"frame__in": [frame.number for frame in self.hold.frames], "side": self.side}

    def alone(self) -> BulkCarrier:
        """Return the ship with only this hold. Its frames get the same results as in the whole ship."""
        return self.ship.model_copy(update={"holds": (self.hold,), "sections": ()})

    def progress(self, readings: ReadingsByPlace) -> tuple[int, int]:
        """Return the number of frames with all four webs gauged, and the number of frames."""
        frames = [frame.number for frame in self.hold.frames if not frame.ice_intermediate]
        webs = (
            [readings.get(FrameLocation(frame, self.side, zone, "web")) for zone in ZONES] for frame in frames
        )
        return sum(all(web and web.points_mm for web in each) for each in webs), len(frames)

    def grid(self, survey: SurveyFile, as_of: date, result: Result, readings: ReadingsByPlace) -> Grid:
        sheet = next((s for s in engine.limit_sheets(survey, as_of) if s["side"] == self.side), None)
        limits = {frame["frame"]: frame["zones"] for frame in sheet["frames"]} if sheet else {}
        assessed = {
            frame["frame"]: frame
            for frame in result["annex_2"]["frames"]
            if (frame["hold"], frame["side"]) == (self.hold.number, self.side)
        }
        rows = [
            _FrameSide(
                frame,
                self.side,
                self.ship.scantlings[frame.scantling_on(self.side)],
                self.ship.class_allowance_percent,
                limits.get(frame.number, {}),
                assessed.get(frame.number),
            ).row(readings)
            for frame in self.hold.frames
        ]
        summary = list(self._summary(sheet, result, assessed))
        return {"headings": ["Frame"], "tables": _TABLES, "rows": rows, "summary": summary}

    def _summary(
        self, sheet: LimitSheet | None, result: Result, frames: Mapping[str, FrameResult]
    ) -> Iterator[CellMark]:
        hold = next((each for each in result["annex_2"]["holds"] if each["hold"] == self.hold.number), None)
        if hold is None or sheet is None:
            yield CellMark(
                "plain", "This hold is not of single-side skin, so its readings are kept but not assessed."
            )
            return
        begun, needed = hold["gauged"][self.side], hold["extent"]["required_frames"]
        extent = f"{counted(begun, 'frame')} with readings, {needed} needed"
        yield CellMark("plain" if begun >= needed else "warn", extent)
        statuses = Counter(frame["status"] for frame in frames.values())
        if statuses["open"]:
            yield CellMark("bad", f"{statuses['open']} with open actions")
        if statuses["incomplete"]:
            yield CellMark("warn", f"{statuses['incomplete']} incomplete")


def hold_sides(ship: Ship) -> list[HoldSide]:
    """Return both sides of each hold that has frames on record."""
    if not isinstance(ship, BulkCarrier):
        return []
    holds = sorted((hold for hold in ship.holds if hold.frames), key=lambda hold: hold.number)
    return [HoldSide(ship, hold, side) for hold in holds for side in SIDES]


@dataclass(frozen=True)
class _FrameSide:
    """This builds the grid row of one frame on one side.

    An ice frame, or a frame behind a double-side skin, has no limits and no result.
    """

    frame: Frame
    side: Side
    scantling: Scantling
    allowance: ClassAllowance | None
    limits: Mapping[Zone, ZoneLimits]
    result: FrameResult | None

    def row(self, readings: ReadingsByPlace) -> ReadingsRow:
        tables = [[self._reading_cells(zone, part, readings) for zone in ZONES] for part in PART_NAMES]
        verdict, notes = CellMark("plain", "Ice frame" if self.frame.ice_intermediate else "Not assessed"), []
        if result := self.result:
            verdict = CellMark(STATES[result["status"]].tone, STATES[result["status"]].words)
            notes = [*_open_work(result), *_gaps(result)]
        return {"labels": [self.frame.number], "readings": tables, "verdict": verdict, "notes": notes}

    def _reading_cells(self, zone: Zone, part: Part, readings: ReadingsByPlace) -> ReadingCells | None:
        as_built = self.scantling.as_built_mm(zone, part)
        if not as_built:
            return None
        place = FrameLocation(self.frame.number, self.side, zone, part)
        reading, least = readings.get(place), least_mean(part, as_built, self.allowance)
        mean, limits = reading.mean_mm if reading else None, self.limits.get(zone)
        shown_mean = mean_of(reading, lambda value: self._finding(zone, part, least, value))
        bounds = [least] if part != "web" else [limits["t_ren"], limits["t_coat"]] if limits else [0, 0]
        seen = float(shown_mean) if shown_mean else mean
        marks = {}
        if isinstance(reading, FrameReading) and self.result:
            marks = _marks(reading, as_built, least, self.result)
        return {
            "place": place,
            "name": f"Frame {self.frame.number}, zone {zone} {part}",
            "figures": [str(as_built), *(limit_text(each, seen) if limits else "" for each in bounds)],
            "marks": marks,
            "mean": shown_mean,
        }

    def _finding(self, zone: Zone, part: Part, least: float, mean: float) -> object:
        if part == "web" and zone in self.limits:
            return engine.zone_finding(self.limits[zone], mean)
        return is_too_thin(mean, least)


def _marks(reading: FrameReading, as_built: float, least: float, result: FrameResult) -> dict[Key, CellMark]:
    marks: dict[Key, CellMark] = {}
    if reading.pit_mm is not None:
        marks["pit_mm"] = _plating_mark(reading.pit_mm, least_thickness(reading.part, as_built))
    if reading.defect:
        marks["defect"] = CellMark("bad", "A defect calls for a repair.")
    if reading.mean_mm is None:
        return marks
    own = _web_mark(result, reading.zone) if reading.part == "web" else _plating_mark(reading.mean_mm, least)
    # The columns of pits and defects may be hidden, and a tick must not then stand for a part that fails.
    failing = [_FAILING[key] for key, mark in marks.items() if mark.tone == "bad"]
    if failing and own.tone != "bad":
        own = CellMark("bad", f"It has {join_and(failing)}. By its thickness alone: {own.words}")
    return marks | {"points_mm": own}


def _web_mark(result: FrameResult, zone: Zone) -> CellMark:
    mark = _FINDINGS[result["zones"][zone]["finding"]]
    notes = [each["message"] for each in result["warnings"] if each["zone"] == zone]
    if any(each.get("cause") == "adjoining" and each["zone"] == zone for each in result["actions"]):
        notes.insert(0, "It must still be renewed, because of the next zone.")
    return mark._replace(words=" ".join([mark.words, *notes]))


def _plating_mark(thickness: float, least: float) -> CellMark:
    limit = limit_text(least, thickness)
    if is_too_thin(thickness, least):
        return CellMark("bad", f"Renew: below the least thickness of {limit} mm.")
    return CellMark("good", f"Acceptable: the least thickness is {limit} mm.")


def _open_work(result: FrameResult) -> Iterator[str]:
    """Yield a frame's open actions in a few words each, such as “Renew A and B web.”"""
    zones: defaultdict[tuple[str, str], list[str]] = defaultdict(list)
    left = open_actions(result)
    for action in left:
        if action["kind"] in _WORK:
            zones[_WORK[action["kind"]], action.get("part", "")].append(action["zone"])
    for (verb, part), listed in zones.items():
        yield f"{verb} {join_and(listed)} {part}".strip() + "."
    yield from (_OTHER_WORK[action["kind"]] for action in left if action["kind"] in _OTHER_WORK)


def _gaps(result: FrameResult) -> Iterator[str]:
    if webs := [gap["zone"] for gap in result["missing"] if gap["code"] == "web_not_gauged"]:
        yield f"Gauge {join_and(webs)} web."
    yield from (gap["message"] for gap in result["missing"] if gap["code"] != "web_not_gauged")

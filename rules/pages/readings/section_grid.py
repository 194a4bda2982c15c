"""This module builds the readings grid of a transverse section, with a row for each plate, web and flange."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date

from rules.display.rounding import mean_text
from rules.engine import Result, above, diminution_percent
from rules.engine.hull_girder import FLANGES, MAX_DIMINUTION_PERCENT, SectionResult, StripResult
from surveys.records import (
    SIDE_NAMES,
    Longitudinal,
    Plate,
    Section,
    SectionLocation,
    SectionPart,
    SectionSide,
    Ship,
    SurveyFile,
)
from surveys.records.section import GROUPS_FROM_THE_TOP
from surveys.services.cells import Key
from surveys.states import STATES
from surveys.wording import with_minus

from .grid import (
    GAUGED,
    REMARK,
    CellMark,
    Grid,
    ReadingCells,
    ReadingsByPlace,
    ReadingsColumn,
    ReadingsRow,
    mean_of,
)

_COLUMNS: list[ReadingsColumn] = [GAUGED, {"label": "Diminution, mm"}, {"label": "Diminution, %"}, REMARK]
_WORN = (
    f"Diminution above {MAX_DIMINUTION_PERCENT} %. "
    "That limit is for the area of the whole deck or bottom flange, not for one member."
)


@dataclass(frozen=True)
class CrossSection:
    ship: Ship
    section: Section

    @property
    def title(self) -> str:
        return f"Section {self.section.name}"

    @property
    def query(self) -> dict[str, str]:
        return {"section": self.section.name}

    @property
    def filters(self) -> dict[str, object]:
        return {"section": self.section.name}

    def alone(self) -> Ship:
        """Return the ship with only this section, which gets the same result as in the whole ship."""
        return self.ship.model_copy(update={"sections": (self.section,), "holds": ()})

    def progress(self, readings: ReadingsByPlace) -> tuple[int, int]:
        """Return the number of places that are gauged, and the number of places."""
        places = [
            SectionLocation(self.section.name, member.id, side, part)
            for member, part in self._lines()
            for side in member.sides
        ]
        return sum(place in readings for place in places), len(places)

    def grid(self, survey: SurveyFile, as_of: date, result: Result, readings: ReadingsByPlace) -> Grid:
        [assessed] = [s for s in result["hull_girder"]["sections"] if s["section"] == self.section.name]
        cells = {
            (strip["member"], strip["side"], strip["part"]): _cells(self.section.name, strip, readings)
            for strip in assessed["strips"]
        }
        sides: list[SectionSide] = ["P", "S"]
        if any(member.centreline for member in self.section.members):
            sides.append("C")
        rows: list[ReadingsRow] = []
        for member, part in self._lines():
            by_side = [cells[member.id, side, part] if side in member.sides else None for side in sides]
            labels = [member.id, f"{member.group} {part}", str(member.as_built_mm[part])]
            rows.append({"labels": labels, "readings": [by_side], "verdict": None, "notes": []})
        groups = [SIDE_NAMES[side].capitalize() for side in sides]
        return {
            "headings": ["Member", "Part", "As built"],
            "tables": [{"label": "Members", "groups": groups, "columns": _COLUMNS}],
            "rows": rows,
            "summary": list(_summary(assessed)),
        }

    def _lines(self) -> Iterator[tuple[Plate | Longitudinal, SectionPart]]:
        for member in sorted(
            self.section.members,
            key=lambda m: (isinstance(m, Longitudinal), GROUPS_FROM_THE_TOP.index(m.group)),
        ):
            yield from ((member, part) for part in member.as_built_mm)


def _exceeds(percent: float) -> bool:
    return above(percent, MAX_DIMINUTION_PERCENT)


def _cells(section: str, strip: StripResult, readings: ReadingsByPlace) -> ReadingCells:
    place = SectionLocation(section, strip["member"], strip["side"], strip["part"])
    as_built, gauged = strip["as_built_mm"], strip["gauged_mm"]
    figures = ["", ""]
    marks: dict[Key, CellMark] = {}
    if gauged is not None:
        percent = diminution_percent(as_built, gauged)
        figures = [f"{as_built - gauged:z.2f}", mean_text(percent, _exceeds, 1)]
        if strip["source"] == "renewed":
            marks["points_mm"] = CellMark(
                "plain", f"Renewed at {strip['actual_mm']} mm, which is what counts."
            )
        elif _exceeds(percent):
            marks["points_mm"] = CellMark("warn", _WORN)
    return {
        "place": place,
        "name": f"{strip['member']} {strip['part']}, {SIDE_NAMES[strip['side']]}",
        "figures": [with_minus(figure) for figure in figures],
        "marks": marks,
        "mean": mean_of(readings.get(place), lambda mean: _exceeds(diminution_percent(as_built, mean))),
    }


def _summary(section: SectionResult) -> Iterator[CellMark]:
    state = STATES[section["outcome"]]
    by_moduli = section["basis"] == "section_modulus"
    yield CellMark(state.tone, f"{state.words} on section modulus" if by_moduli else state.words)
    for flange in FLANGES:
        percent, name = section["diminution_percent"][flange], f"{flange.capitalize()} flange"
        if percent is None:
            yield CellMark("plain", f"{name}: not fully gauged")
        else:
            yield CellMark(
                "warn" if _exceeds(percent) else "good",
                f"{name}: diminution {mean_text(percent, _exceeds)} %",
            )

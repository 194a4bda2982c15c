"""Match the rows of a list to frames or members. A row is a whole reading, or one point from a gauge."""

import re
from collections.abc import Callable, Mapping

from surveys.records import ZONES, FrameLocation, ReadingLocation, SectionLocation
from surveys.records.locations import frame_location, section_location

from ..corrections import Label, QuestionKind
from ..layouts.meanings import Layout, Meaning
from ..layouts.tables import SheetRow, SheetTable
from ..parsing import words
from ..parsing.cells import CellError, is_blank, quoted, text_of, usable_text, words_of
from ..parsing.names import Names
from ..parsing.numbers import holds_points, parse_percent, parse_thickness
from ..readers import Cell, UnusableCell
from .context import FRAME_SIDE_OPTIONS, PART_OPTIONS, SIDE_OPTIONS, MatchingContext, RowMatcher
from .readings import CellValue, DraftReading, draft_of

#: The points of one place seldom differ by more than this share of the thickest.
_LIKELY_SPREAD = 0.2
_ZONE_OPTIONS: dict[str, str] = {zone: f"Zone {zone}" for zone in ZONES}
#: This matches a gauge's name for a place, such as "72-P-A", "FR72_S_B_flange" or "72PA-3".
_LOCATION = re.compile(
    r"(?P<frame>.*?\d.*?)[-_ /.:]*(?P<side>p|s|port|stbd?|starboard)[-_ /.:]*(?P<zone>[abcd])"
    r"(?:[-_ /.:]+(?P<part>[a-z][a-z ]*?))?(?:[-_ /.:]*\d{1,2})?",
    re.IGNORECASE,
)


def _parse_pit(cell: Cell | None) -> float | None:
    return None if words_of(cell) in ("none", "no", "nil") else parse_thickness(cell)


def _parse_remark(cell: Cell) -> str:
    if isinstance(cell, UnusableCell):
        usable_text(cell, "a remark")
    return cell if isinstance(cell, str) else text_of(cell)


_DETAILS: dict[Meaning, Callable[[Cell], object]] = {
    Meaning.COATING: words.parse_coating,
    Meaning.PITTING_PERCENT: parse_percent,
    Meaning.PIT_MM: _parse_pit,
    Meaning.DEFECT: words.parse_defect,
    Meaning.REMARK: _parse_remark,
}


class ListMatcher(RowMatcher):
    def __init__(self, table: SheetTable, context: MatchingContext) -> None:
        super().__init__(table, context)
        self.column = table.blocks[0].column
        self.is_log = all(column.meaning is not Meaning.POINT for column in table.columns.values())
        self.means = [number for number, column in table.columns.items() if column.meaning is Meaning.MEAN]
        self.last_place: ReadingLocation | None = None

    def names_place(self, row: SheetRow) -> bool:
        frame, member = row.cell(Meaning.FRAME), row.cell(Meaning.MEMBER)
        return frame in self.index.frames or any(member in own for own in self.index.members.values())

    def match(self, row: SheetRow) -> None:
        self.context.layouts[Layout.LIST] = None
        is_member = row.cell(Meaning.MEMBER) and not row.cell(Meaning.ZONE)
        of_frame = Meaning.LOCATION in self.column or (Meaning.FRAME in self.column and not is_member)
        for side, points in row.gauged.items():
            place = self._frame_place(row, side) if of_frame else self._member_place(row, side)
            draft = draft_of(row, points)
            self._add_details(row, draft)
            if place is None:
                continue
            if not of_frame:
                self._keep_only_remark(draft)
            self._add(row, place, draft)

    def _add(self, row: SheetRow, place: ReadingLocation, draft: DraftReading) -> None:
        readings, warn = self.context.readings, self.messages.warn
        remark, at = draft.details.get("remark", (None, draft.at))
        is_recorded = draft.details.keys() & {"defect", "pit_mm", "pitting_percent"}
        if isinstance(place, FrameLocation) and not is_recorded and words.speaks_of_damage(remark):
            warn(at, f"The remark {quoted(remark)} is not assessed. Record damage under defect or pit_mm.")
        for column in () if row.is_gauged else self.means:
            if holds_points(row.cells.get(column)):
                message = "This value is not read: the row has no gauged points, and counts as not gauged."
                warn(row.at(column), message, once_for=(at.sheet, column, "mean"))
        earlier = readings.drafts.get(place)
        draft.adds_points = self.is_log and len(draft.points) == 1
        if earlier and earlier.points:
            draft.adds_points &= earlier.adds_points and earlier.points[0].at.sheet == at.sheet
            thicknesses = [*earlier.thicknesses, *draft.thicknesses]
            if draft.adds_points and min(thicknesses) < (1 - _LIKELY_SPREAD) * max(thicknesses):
                warn(
                    draft.at,
                    f"The rows for {place} give {min(thicknesses):g} mm and {max(thicknesses):g} mm, and are "
                    "averaged as points of one reading. If one replaces another, delete the other.",
                    once_for=(place, "spread"),
                )
            elif draft.adds_points and self.last_place not in (place, None) and len(row.gauged) == 1:
                warn(
                    draft.at,
                    f"Row {earlier.at.row} also gives {place}. Such rows are averaged as points of one "
                    "reading. If one is meant to replace another, delete the other.",
                    once_for=(at.sheet, "scattered"),
                )
        readings.add(place, draft, row)
        self.last_place = place

    def _needed(self, row: SheetRow, meaning: Meaning) -> Cell | None:
        cell = row.cell(meaning)
        if cell is None or (is_blank(cell) and meaning in (Meaning.SIDE, Meaning.ZONE)):
            message = f"The {meaning.value.lower()} is missing. Give it in every row."
            self.messages.refuse(row.address(meaning), message)
            return None
        return cell

    def _word(
        self,
        row: SheetRow,
        kind: QuestionKind,
        parser: Callable[[Cell], str | None],
        options: Mapping[str, str],
    ) -> str | None:
        meaning = Meaning[kind.upper()]
        cell = self._needed(row, meaning)
        at = row.address(meaning)
        return None if cell is None else self.labels.word(kind, parser, cell, at, options)

    def _frame_place(self, row: SheetRow, side: str | None) -> FrameLocation | None:
        part: str | None = None
        if Meaning.LOCATION in self.column:
            at = row.address(Meaning.LOCATION)
            found = self.messages.parse(_split_location, self._needed(row, Meaning.LOCATION), at)
            if found is None:
                return None
            name: Cell | None = found.frame
            zone: str | None
            side, zone, part = found.side, found.zone, found.part
        else:
            at, name = row.address(Meaning.FRAME), self._needed(row, Meaning.FRAME)
            side = side or self._word(row, "side", words.parse_side, FRAME_SIDE_OPTIONS)
            zone = self._word(row, "zone", words.parse_zone, _ZONE_OPTIONS)
        frame = None if name is None else self.labels.frame(name, at)
        if not is_blank(row.cell(Meaning.PART)):
            part = self._word(row, "part", words.parse_part, PART_OPTIONS)
        elif not part:
            self.check_no_part_title(row)
            part = "web"
        hold = self.hold_in(row)
        if frame:
            self.check_hold(frame, hold, at)
        if not (frame and side and zone and part):
            return None
        return frame_location(frame=frame, side=side, zone=zone, part=part)

    def _member_place(self, row: SheetRow, side: str | None) -> SectionLocation | None:
        section = self._name(row, "section", self.index.section_names, "")
        member = self._name(row, "member", self.index.member_names[section], section) if section else None
        side = side or self._word(row, "side", words.parse_section_side, SIDE_OPTIONS)
        if not (section and member):
            return None
        parts = list(self.index.members[section][member].as_built_mm)
        part: str | None = parts[0]
        if not is_blank(row.cell(Meaning.PART)):
            options = {"plate": "Plate", "web": "Web", "flange": "Flange"}
            part = self._word(row, "part", words.parse_section_part, options)
        elif len(parts) > 1:
            at = row.at(self.column.get(Meaning.PART, self.column[Meaning.MEMBER]))
            message = f"{member} has a web and a flange. Say which was gauged, in a column headed “part”."
            self.messages.refuse(at, message)
            return None
        if not (side and part):
            return None
        return section_location(section=section, member=member, side=side, part=part)

    def _name(self, row: SheetRow, kind: QuestionKind, names: Names, within: str) -> str | None:
        meaning = Meaning[kind.upper()]
        cell, at = self._needed(row, meaning), row.address(meaning)
        if cell is None:
            return None
        if not names.only_match(cell) and not isinstance(cell, UnusableCell):
            label = Label(kind, text_of(cell), within)
            if answer := self.labels.ask(label, at, {name: name for name in names.exact}):
                return answer
        return self.messages.parse(names.find, cell, at)

    def _add_details(self, row: SheetRow, draft: DraftReading) -> None:
        for meaning, parser in _DETAILS.items():
            if (cell := row.cell(meaning)) is None:
                continue
            at = row.address(meaning)
            is_placeholder = is_blank(cell) and not draft.points and not draft.details
            if not is_placeholder and (value := self.messages.parse(parser, cell, at)) is not None:
                draft.details[meaning.name.lower()] = CellValue(value, at)
                if len(row.gauged) > 1 and meaning is not Meaning.REMARK:
                    self.messages.refuse(at, "This could be for either side. Give each side its own row.")

    def _keep_only_remark(self, draft: DraftReading) -> None:
        for key, (_, at) in list(draft.details.items()):
            if key != "remark":
                message = "A section's reading takes only thicknesses and a remark. Clear this cell."
                self.messages.refuse(at, message)
            elif draft.points:
                continue
            else:
                self.messages.warn(at, "This remark is left out, because the member has no thickness.")
            del draft.details[key]


def _split_location(cell: Cell | None) -> FrameLocation | None:
    """Split a name such as "72-P-A" into frame, side, zone and part. The frame is not looked up yet."""
    if cell is None:
        return None
    found = _LOCATION.fullmatch(usable_text(cell, "a place"))
    if found is None:
        raise CellError(f"{quoted(cell)} does not name a frame, a side and a zone. Write it as 72-P-A.")
    side, part = words.SIDES[found["side"].lower()], words.parse_part(found["part"])
    return frame_location(frame=found["frame"], side=side, zone=found["zone"].upper(), part=part)

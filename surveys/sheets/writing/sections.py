"""Write forms TM2-T and TM3-T, blank or filled in, with up to three sections on a sheet."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from xlsxwriter.worksheet import Worksheet

from surveys.records import (
    Group,
    Longitudinal,
    Plate,
    Reading,
    Section,
    SectionLocation,
    SectionPart,
    SectionReading,
    Ship,
)
from surveys.records.section import GROUPS_FROM_THE_TOP

from . import form
from .listing import has_limit, section_table
from .workbook import WorkbookWriter, put, put_across

_FORMS = {
    "TM2-T": (Plate, "Thickness measurement of plating at transverse sections"),
    "TM3-T": (Longitudinal, "Thickness measurement of longitudinal members at transverse sections"),
}
_NOTE = (
    "Type each mean thickness under Gauged, or leave it empty if not gauged. "
    "A member on the centreline has one value, in the first column. "
    f"Single points and remarks go on the sheet “{form.DETAILS}”."
)
_SIDE_BY_SIDE = 3
_WIDTH = 9
_FIRST_ROW = form.HEADER_ROW + 3


class _MemberRow(NamedTuple):
    """This is one row of a form. All the sections on the sheet that have this member share the row."""

    group: Group
    member: str
    part: SectionPart

    @property
    def name(self) -> str:
        what = "plating" if self.part == "plate" else f"longitudinal, {self.part}"
        return (what if self.group == "other" else f"{self.group} {what}").capitalize()


def write_sections(ship: Ship, readings: Sequence[Reading] = ()) -> bytes:
    """Return a TM2-T and TM3-T workbook with each mean thickness, and a last sheet for points and remarks."""
    book = WorkbookWriter(f"Gauging of the transverse sections of {ship.name}, IMO {ship.imo}")
    of_sections = [reading for reading in readings if isinstance(reading, SectionReading)]
    writer = _SectionsWriter(book, ship, {reading.place: reading.mean_mm for reading in of_sections})
    for number, start in enumerate(range(0, len(ship.sections), _SIDE_BY_SIDE), 1):
        for code in _FORMS:
            name = code if len(ship.sections) <= _SIDE_BY_SIDE else f"{code} ({number})"
            writer.write_sheet(name, code, ship.sections[start : start + _SIDE_BY_SIDE])
    details = [
        reading
        for reading in of_sections
        if len(reading.points_mm) > 1 or reading.remark or has_limit(reading)
    ]
    book.table(form.DETAILS, *section_table(details))
    return book.content()


@dataclass
class _SectionsWriter:
    book: WorkbookWriter
    ship: Ship
    means: Mapping[SectionLocation, float]

    def write_sheet(self, name: str, code: str, sections: Sequence[Section]) -> None:
        kind, title = _FORMS[code]
        members = [
            {
                _MemberRow(m.group, m.id, part): m
                for m in s.members
                if isinstance(m, kind)
                for part in m.as_built_mm
            }
            for s in sections
        ]
        lines = sorted(
            {line: None for own in members for line in own}, key=lambda x: GROUPS_FROM_THE_TOP.index(x.group)
        )
        if not lines:
            return
        sheet, last_column = self.book.sheet(name), _WIDTH * len(sections)
        sheet.set_column(0, 0, 26)
        sheet.set_column(1, last_column, 6.7)
        form.write_title(self.book, sheet, self.ship, f"{code}   {title}", _NOTE, last_column)
        top = form.HEADER_ROW
        put(sheet, top, 0, None, self.book.style("band"))
        put_across(sheet, (top + 1, 0, top + 2, 0), "STRUCTURAL MEMBER", self.book.style("header"))
        rows = range(_FIRST_ROW, _FIRST_ROW + len(lines))
        for row, line in zip(rows, lines, strict=True):
            put(sheet, row, 0, line.name, self.book.style("cell"))
        for index, (section, own) in enumerate(zip(sections, members, strict=True)):
            first = 1 + _WIDTH * index
            sheet.set_column(first, first, max([9, *(len(line.member) + 3 for line in own)]))
            self._write_header(sheet, first, section)
            for row, line in zip(rows, lines, strict=True):
                self._write_member(sheet, row, first, section, line, own.get(line))
            for column in (first + 3, first + 4):
                form.ask_for_thicknesses(sheet, rows, column)
        form.write_signatures(self.book, sheet, rows[-1] + 3, last_column)
        sheet.freeze_panes(_FIRST_ROW, 1)
        sheet.repeat_rows(0, _FIRST_ROW - 1)

    def _write_header(self, sheet: Worksheet, first: int, section: Section) -> None:
        top, style = form.HEADER_ROW, self.book.style("header")
        sheet.set_row(top, 18)
        sheet.set_row(top + 1, 38)
        title = f"TRANSVERSE SECTION: {section.name}"
        put_across(sheet, (top, first, top, first + _WIDTH - 1), title, self.book.style("band", left=2))
        put_across(
            sheet, (top + 1, first, top + 2, first), "No. or\nletter", self.book.style("header", left=2)
        )
        column = first + 1
        for quantity, below in (
            ("Org.\nThk.", ["mm"]),
            ("Max.\nAlwb.\nDim.", ["mm"]),
            ("Gauged\n(mm)", ["P", "S"]),
            ("Diminution P", ["mm", "%"]),
            ("Diminution S", ["mm", "%"]),
        ):
            put_across(sheet, (top + 1, column, top + 1, column + len(below) - 1), quantity, style)
            for mark in below:
                put(sheet, top + 2, column, mark, style)
                column += 1

    def _write_member(
        self,
        sheet: Worksheet,
        row: int,
        first: int,
        section: Section,
        line: _MemberRow,
        member: Plate | Longitudinal | None,
    ) -> None:
        for column in range(first + 1, first + _WIDTH):
            put(sheet, row, column, None, self.book.style("given"))
        style = self.book.style("given", bold=True, num_format="@", left=2)
        put(sheet, row, first, member.id if member else None, style)
        if member is None:
            return
        original = member.as_built_mm[line.part]
        put(sheet, row, first + 1, original, self.book.style("given", num_format=form.thickness_format()))
        for index, side in enumerate(member.sides):
            mean = self.means.get(SectionLocation(section.name, member.id, side, line.part))
            form.write_gauged(self.book, sheet, row, first + 3 + index, mean)
            columns = (first + 1, first + 3 + index, first + 5 + 2 * index)
            form.write_diminution(self.book, sheet, row, columns, original, mean)

"""Write forms TM2-T and TM3-T, blank or filled in, with up to three sections on a sheet."""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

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

from .form import DETAILS, HEADER_ROW, FormSheet, thickness_format
from .listing import has_limit, section_table
from .workbook import WorkbookWriter

_FORMS = {
    "TM2-T": (Plate, "Thickness measurement of plating at transverse sections"),
    "TM3-T": (Longitudinal, "Thickness measurement of longitudinal members at transverse sections"),
}
_NOTE = (
    "Type each mean thickness under Gauged, or leave it empty if not gauged. "
    "A member on the centreline has one value, in the first column. "
    f"Single points and remarks go on the sheet “{DETAILS}”."
)
_HEADINGS = {
    "Org.\nThk.": ["mm"],
    "Max.\nAlwb.\nDim.": ["mm"],
    "Gauged\n(mm)": ["P", "S"],
    "Diminution P": ["mm", "%"],
    "Diminution S": ["mm", "%"],
}
_SIDE_BY_SIDE = 3
_WIDTH = 9
_FIRST_ROW = HEADER_ROW + 3


class _MemberRow(NamedTuple):
    """This is one row of a form. All the sections on the sheet that have this member share the row."""

    group: Group
    member: str
    part: SectionPart

    @property
    def name(self) -> str:
        what = "plating" if self.part == "plate" else f"longitudinal, {self.part}"
        return (what if self.group == "other" else f"{self.group} {what}").capitalize()


_Members = Mapping[_MemberRow, Plate | Longitudinal]
_Means = Mapping[SectionLocation, float]


def write_sections(ship: Ship, readings: Sequence[Reading] = ()) -> bytes:
    """Return a TM2-T and TM3-T workbook with each mean thickness, and a last sheet for points and remarks."""
    book = WorkbookWriter(f"Gauging of the transverse sections of {ship.name}, IMO {ship.imo}")
    of_sections = [reading for reading in readings if isinstance(reading, SectionReading)]
    means = {reading.place: reading.mean_mm for reading in of_sections}
    for number, start in enumerate(range(0, len(ship.sections), _SIDE_BY_SIDE), 1):
        sections = ship.sections[start : start + _SIDE_BY_SIDE]
        for code, (kind, title) in _FORMS.items():
            members = [_members(section, kind) for section in sections]
            if any(members):
                name = code if len(ship.sections) <= _SIDE_BY_SIDE else f"{code} ({number})"
                form = FormSheet(book, name, _WIDTH * len(sections))
                form.write_title(ship, f"{code}   {title}", _NOTE)
                _write_table(form, sections, members, means)
    details = [each for each in of_sections if len(each.points_mm) > 1 or each.remark or has_limit(each)]
    book.table(DETAILS, *section_table(details))
    return book.content()


def _members(section: Section, kind: type) -> _Members:
    members = (member for member in section.members if isinstance(member, kind))
    return {_MemberRow(each.group, each.id, part): each for each in members for part in each.as_built_mm}


def _write_table(
    form: FormSheet, sections: Sequence[Section], members: Sequence[_Members], means: _Means
) -> None:
    listed = dict.fromkeys(line for own in members for line in own)
    lines = dict(enumerate(sorted(listed, key=lambda x: GROUPS_FROM_THE_TOP.index(x.group)), _FIRST_ROW))
    rows = range(_FIRST_ROW, _FIRST_ROW + len(lines))
    form.sheet.set_column(0, 0, 26)
    form.sheet.set_column(1, form.last_column, 6.7)
    form.put(HEADER_ROW, 0, None, "band")
    form.put_across((HEADER_ROW + 1, 0, HEADER_ROW + 2, 0), "STRUCTURAL MEMBER", "header")
    for row, line in lines.items():
        form.put(row, 0, line.name, "cell")
    for index, (section, own) in enumerate(zip(sections, members, strict=True)):
        first = 1 + _WIDTH * index
        form.sheet.set_column(first, first, max([9, *(len(line.member) + 3 for line in own)]))
        _write_header(form, first, section)
        for row, line in lines.items():
            member = own.get(line)
            form.put(row, first, member.id if member else None, "given", bold=True, num_format="@", left=2)
            for column in range(first + 1, first + _WIDTH):
                form.put(row, column, None, "given")
            if member:
                places = (SectionLocation(section.name, member.id, side, line.part) for side in member.sides)
                _write_thicknesses(form, row, first, member.as_built_mm[line.part], map(means.get, places))
        form.ask_for_thicknesses(rows, first + 3)
        form.ask_for_thicknesses(rows, first + 4)
    form.finish(rows)


def _write_header(form: FormSheet, first: int, section: Section) -> None:
    top = HEADER_ROW
    form.sheet.set_row(top, 18)
    form.sheet.set_row(top + 1, 38)
    form.put_across(
        (top, first, top, first + _WIDTH - 1), f"TRANSVERSE SECTION: {section.name}", "band", left=2
    )
    form.put_across((top + 1, first, top + 2, first), "No. or\nletter", "header", left=2)
    form.write_headings(top + 1, first + 1, _HEADINGS)


def _write_thicknesses(
    form: FormSheet, row: int, first: int, original: float, means: Iterable[float | None]
) -> None:
    form.put(row, first + 1, original, "given", num_format=thickness_format())
    for index, mean in enumerate(means):
        form.write_gauged(row, first + 3 + index, mean)
        form.write_diminution(row, (first + 1, first + 3 + index, first + 5 + 2 * index), original, mean)

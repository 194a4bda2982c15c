"""Draw a section while its form is still being filled in."""

from math import dist
from typing import NamedTuple

from surveys.drawings import Svg, section_drawing
from surveys.records import InvalidInput, JsonObject, Longitudinal, Plate, Section, Ship, parse_record

from .forms import SectionForm
from .member_tables import TABLES, MemberTable


class SectionSketch(NamedTuple):
    drawing: Svg
    #: These name the rows that are unfinished or impossible, such as "plates 3, 7".
    not_drawn: list[str]


def sketch_of(form: SectionForm, ship: Ship) -> SectionSketch:
    name = form.typed_so_far().get("name") or ""
    drawn, not_drawn = {}, []
    for table in TABLES:
        typed = form.members[table.key] if form.is_bound else dict(enumerate(form.stated.get(table.key, [])))
        unreadable = {fault.row for fault in form.tables[table.key].cell_errors}
        members = {
            row: None if row in unreadable else _valid_member(table, each) for row, each in typed.items()
        }
        drawn[table.key] = tuple(filter(None, members.values()))
        if rows := [str(row + 1) for row, member in members.items() if member is None]:
            not_drawn.append(f"{table.key} {', '.join(rows[:8])}{' and more' * (len(rows) > 8)}")
    section = Section.model_construct(None, name=name, **drawn)
    return SectionSketch(section_drawing(section, ship=ship, tooltips=True), not_drawn)


def _valid_member(table: MemberTable, data: JsonObject) -> Plate | Longitudinal | None:
    try:
        member: Plate | Longitudinal = parse_record(table.model, data)
    except InvalidInput:
        return None
    return None if isinstance(member, Plate) and dist(member.from_m, member.to_m) < 0.01 else member

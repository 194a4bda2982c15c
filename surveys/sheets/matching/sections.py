"""Match the rows of forms TM2 and TM3 to the members of the ship's transverse sections."""

from collections.abc import Iterable
from typing import NamedTuple

from surveys.records import Plate, SectionLocation, SectionPart

from ..corrections import KEEP_ON_FORM, Label
from ..layouts.meanings import Layout, Meaning
from ..layouts.tables import SheetRow, SheetTable
from ..parsing.cells import CellError, quoted
from ..parsing.words import SECTION_PARTS, key_of, split_part
from .context import MatchingContext, RowMatcher
from .labels import KEEP_OPTION
from .members import SectionMember, contradiction, is_named_by, part_in, parts_as_thick_as
from .places import ShipIndex
from .shifted_cells import check_shifted_block


class _Target(NamedTuple):
    member: SectionMember
    part: SectionPart

    @property
    def answer(self) -> str:
        return f"{self.member.id}\t{self.part}"


class _FirstRow(NamedTuple):
    """This records the first row that was matched to one part of a member."""

    label: str
    sheet: str
    number: int


class SectionState:
    """This remembers the TM2 and TM3 rows of a whole file, since a member's points may span two pages."""

    def __init__(self, index: ShipIndex) -> None:
        self.first_rows: dict[tuple[str, str], _FirstRow] = {}
        #: This has the label of each section's last row.
        self.last_label: dict[str, str] = {}
        #: This is the last name that was more than a part such as "Web", with its row.
        self.last_name, self.last_name_row = "", 0
        self.options = {section: _member_options(own.values()) for section, own in index.members.items()}


class SectionMatcher(RowMatcher):
    def __init__(self, table: SheetTable, context: MatchingContext, state: SectionState) -> None:
        super().__init__(table, context)
        self.state = state

    def names_place(self, row: SheetRow) -> bool:
        return not row.item.isdecimal() and any(row.item in own for own in self.index.members.values())

    def match(self, row: SheetRow) -> None:
        if key_of(row.member) not in SECTION_PARTS:
            self.state.last_name, self.state.last_name_row = row.member, row.number
        if not (row.is_gauged or row.item):
            return
        section = self._section(row)
        target = self._target(row, section) if section and section != KEEP_ON_FORM else section
        if target == KEEP_ON_FORM:
            self.keep_on_form(row)
        elif section and isinstance(target, _Target):
            self.context.layouts[Layout.SECTIONS] = None
            self._add(row, section, target)

    def _section(self, row: SheetRow) -> str | None:
        title = row.section.text if row.section else ""
        sections = self.index.section_names
        found = sections.matches(title.partition(":")[2].strip()) or sections.matches(title)
        if len(found) == 1:
            return found[0]
        at = self.table.at(row.section.row if row.section else self.table.header.main_row, _first_column(row))
        found = self.index.sections_at(title)
        guess = found[0] if len(found) == 1 else None
        if not row.is_gauged:
            return guess
        label = Label("section", title, "" if title else f"{self.table.key}-{row.block.first}")
        options = KEEP_OPTION | {name: name for name in self.index.members}
        answer = self.labels.ask(label, at, options, guess)
        if answer is None:
            said = f"{quoted(title)} is not one section of the ship" if title else "No section is named here"
            known = ", ".join(f"“{name}”" for name in self.index.members)
            self.messages.refuse(
                at, f"{said}. Head these columns with the name of one. The ship has: {known}."
            )
        elif self.labels.by_label[label].is_automatic:
            message = f"{quoted(title)} is taken for section “{answer}”."
            self.messages.warn(at, message, once_for=message)
        return answer

    def _name(self, row: SheetRow) -> str:
        """Return a row's full name. A row that is named only "Web" or "Flange" gets the name above it too."""
        if key_of(row.member) not in SECTION_PARTS:
            return row.member or row.group
        is_group_nearer = row.group and not row.group_row < self.state.last_name_row < row.number
        return f"{row.group if is_group_nearer else self.state.last_name} {row.member}".strip()

    def _target(self, row: SheetRow, section: str) -> _Target | str | None:
        at, name = row.at(_first_column(row)), self._name(row)
        try:
            return self._by_id(row, section, name)
        except CellError as error:
            guess, fault = self._by_name(row, section, name), str(error)
        if not row.is_gauged:
            return guess
        as_built = f"({row.as_built_mm:g} mm)" if row.as_built_mm else ""
        text = " ".join(filter(None, ("" if row.group in name else row.group, name, row.item, as_built)))
        label = Label("member", text, section)
        answer = self.labels.ask(label, at, self.state.options[section], guess.answer if guess else None)
        if answer is None:
            self.messages.refuse(at, fault)
        elif answer != KEEP_ON_FORM:
            member, _, part = answer.partition("\t")
            return _Target(self.index.members[section][member], SECTION_PARTS[part])
        return answer

    def _by_id(self, row: SheetRow, section: str, name: str) -> _Target:
        """Return the member and part that a row's item names by id, or raise CellError if none fits."""
        members = self.index.member_names[section]
        item, part = (row.item, "") if members.matches(row.item) else split_part(row.item, SECTION_PARTS)
        if not item and not members.matches(row.member):
            raise CellError("The item number is missing. Give the member's name in the ship's record.")
        member = self.index.members[section][members.find(item or row.member)]
        if problem := "" if row.is_member_carried else contradiction(name, member):
            raise CellError(f"{problem} Give the member's name in the ship's record.")
        if member.id.isdecimal() and row.as_built_mm and not parts_as_thick_as(member, row.as_built_mm):
            raise CellError(
                f"Member {member.id} is not {row.as_built_mm:g} mm thick as built, so this number may only "
                "count the rows. Give the member's name in the ship's record."
            )
        named = SECTION_PARTS.get(key_of(part)) or (None if row.is_member_carried else part_in(name))
        target = _part_of(member, named, row)
        if target is None:
            raise CellError(
                f"{member.id} has a web and a flange. Give each its own row, "
                f"with the item as “{member.id} web” or “{member.id} flange”."
            )
        if row.is_gauged and not named and len(member.as_built_mm) > 1:
            message = (
                f"The row names no part of {member.id}. By its original thickness it is the {target.part}."
            )
            self.messages.warn(row.at(_first_column(row)), message)
        return target

    def _by_name(self, row: SheetRow, section: str, name: str) -> _Target | None:
        """Return the one member and part that fit a row's name, item and as-built thickness, or None."""
        item, part = split_part(row.item, SECTION_PARTS)
        members = self.index.members[section].values()
        fitting = [member for member in members if is_named_by(member, f"{row.group} {name}", item)] or [
            member for member in members if is_named_by(member, name, item)
        ]
        if len(fitting) != 1:
            return None
        target = _part_of(fitting[0], SECTION_PARTS.get(key_of(part)) or part_in(name), row)
        return target if target and target.part in parts_as_thick_as(target.member, row.as_built_mm) else None

    def _add(self, row: SheetRow, section: str, target: _Target) -> None:
        member, label = target.member, f"{row.group}\t{self._name(row)}\t{row.item}"
        this = _FirstRow(label, row.sheet.name, row.number)
        first = self.state.first_rows.setdefault((section, target.answer), this) if row.is_gauged else this
        is_further_point = first is not this and first.label == label == self.state.last_label.get(section)
        self.state.last_label[section] = label
        if first is not this and not is_further_point and (first.label != label or first.sheet == this.sheet):
            self.messages.refuse(
                row.at(_first_column(row)),
                f"Item {quoted(member.id)} also stands in row {first.number}, so neither row can be "
                "matched to one member. Give each row its member's own name in the ship's record.",
            )
            return
        earlier: list[float] = []
        for side, points in row.gauged.items():
            if side == "C" and not (points or member.centreline):
                continue
            thicknesses = [point.thickness_mm for point in points]
            if member.centreline and points and thicknesses == earlier:
                continue
            goes_on = is_further_point and first.sheet == this.sheet and not (member.centreline and earlier)
            earlier = earlier or thicknesses
            place = SectionLocation(section, member.id, "C" if member.centreline else side, target.part)
            self.context.readings.add_from_form(place, row, points, adds_points=goes_on)
        if row.is_gauged:
            check_shifted_block(row, member.as_built_mm.get(target.part, 0), self.messages)


def _member_options(members: Iterable[SectionMember]) -> dict[str, str]:
    parts = ((member, part, mm) for member in members for part, mm in member.as_built_mm.items())
    return KEEP_OPTION | {
        _Target(each, part).answer: f"{each.id} {part}, {mm:g} mm" for each, part, mm in parts
    }


def _first_column(row: SheetRow) -> int:
    return row.block.column.get(Meaning.ITEM) or row.block.column.get(Meaning.AS_BUILT) or row.block.first


def _part_of(member: SectionMember, named: SectionPart | None, row: SheetRow) -> _Target | None:
    if isinstance(member, Plate) and named != "flange":
        return _Target(member, "plate")
    if named or len(member.as_built_mm) == 1:
        return _Target(member, named or "web")
    fitting = parts_as_thick_as(member, row.as_built_mm)
    return _Target(member, fitting[0]) if len(fitting) == 1 else None

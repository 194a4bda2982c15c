"""Forms TM2-T and TM3-T: a member's name, then up to three transverse sections side by side."""

import re

from surveys.records import Longitudinal, Plate

from ..parsing.cells import CellError, is_blank, quoted, text_of, words_of
from ..parsing.names import Names
from ..parsing.numbers import number_in
from ..parsing.words import SECTION_PARTS, key_of
from ..readers import Cell, Cells
from .form import FormTable
from .form_header import Block, FormHeader
from .ledger import ORIGINAL_ROUNDING_MM, Layout
from .table import TOTAL, Page, Table, holds_points

_PART_SUFFIX = re.compile(r"(.+?)[ (/,-]+(web|flange|face(?: plate)?|flg|w|f)[.)]*", re.IGNORECASE)
_PART_WORDS = {"web": re.compile(r"\bweb\b"), "flange": re.compile(r"\b(flange|flg|face)\b")}
_GROUP_WORDS = {
    "deck": re.compile(r"\b(deck|stringer|sheer)\b"),
    "bottom": re.compile(r"\b(bottom|keel|bilge)\b"),
}
_SUM = re.compile(r"\b((sub ?)?totals?|sum|average|mean)\b")


class SectionForm(FormTable):
    def __init__(self, page: Page, header: FormHeader, before: Table | None) -> None:
        super().__init__(page, header)
        self.sections = {block.first: self._section_over(block) for block in self.blocks}
        #: For each part of a member, the row that first gave it: its name, its number, whether gauged.
        self.rows_of: dict[tuple[str, ...], tuple[str, int, bool]] = {}
        if isinstance(before, SectionForm):
            self.rows_of = before.rows_of
        #: The last name in the first column, which may stand for the rows below it.
        self.last_name = ""

    def _titles_over(self, block: Block) -> list[tuple[int, str]]:
        """The text above a block, nearest first. The first block's title may begin in the names' column."""
        titles = []
        for first in (block.first, 1) if block is self.blocks[0] else (block.first,):
            for row in self.form.above:
                cells = self.page.sheet.rows[row]
                own = [cells[column] for column in sorted(cells) if first <= column <= block.last]
                if text := " ".join(dict.fromkeys(map(text_of, own))):
                    titles.append((row, text))
        return titles

    def _section_over(self, block: Block) -> str | None:
        for row, title in self._titles_over(block):
            after_label = title.partition(":")[2].strip()
            found = self.names.sections.matches(after_label) or self.names.sections.matches(title)
            if not found and len(found := self.names.sections_at(title)) == 1:
                message = f"{quoted(title)} is taken for section “{found[0]}”."
                self.ledger.warn(self.page.at(row, block.first), message, once_for=message)
            if found or re.search(r"\b(fr|frames?|section)\b|\d", words_of(title)):
                return found[0] if len(found) == 1 else None
        return None

    def _name(self, row: int) -> str:
        return " ".join(filter(None, (text_of(self.page.sheet.shown(row, c)) for c in self.label_columns)))

    def _item(self, row: int, block: Block) -> Cell | None:
        cell = self.page.sheet.shown(row, block.first)
        return None if is_blank(cell) else cell

    def claims(self, row: int, cells: Cells) -> bool:
        if _SUM.search(words_of(self._name(row))):
            return False
        for block in self.blocks:
            item, section = self._item(row, block), self.sections[block.first]
            if section and self.names.members[section].matches(
                _split_item(item, self.names.members[section])[0]
            ):
                return True
            has_points = any(holds_points(cells.get(column)) for column in block.gauged)
            if has_points and item and len(text_of(item)) <= 8 and not TOTAL.search(words_of(item)):
                return True
        return False

    def passed(self, row: int, cells: Cells) -> None:
        self.last_name = "" if _SUM.search(words_of(self._name(row))) else self._name(row)

    def take(self, row: int, cells: Cells) -> None:
        self.ledger.layouts[Layout.SECTIONS] = None
        name = self._name(row)
        for block in self.blocks:
            if not self.is_zeroed(cells, [block]):
                self._take_block(row, cells, block, name)
        if key_of(name) not in SECTION_PARTS:
            self.last_name = name or self.last_name

    def _take_block(self, row: int, cells: Cells, block: Block, name: str) -> None:
        entries = {column: self.entry_at(row, column) for column in block.gauged}
        gauged = any(entry.points for entry in entries.values())
        section = self.sections[block.first]
        try:
            if section is None:
                raise self._no_section(block)
            member, part = self._tie(row, block, section, name, gauged)
        except CellError as error:
            if gauged:
                self.ledger.taken += 1
                titles = self._titles_over(block)
                own_row = row if section else titles[0][0] if titles else self.header_row
                self.ledger.refuse(self.page.at(own_row, block.first), str(error))
            return
        for column, side in block.gauged.items():
            place = ("section", section, member.id, "C" if member.centreline else str(side), part)
            self.ledger.add(place, entries[column])
        self.check_not_slid(row, block, place)
        if block.original:
            self.ledger.compare_original(place, cells.get(block.original), self.page.at(row, block.original))

    def _no_section(self, block: Block) -> CellError:
        titles = self._titles_over(block)
        said = (
            f"{quoted(titles[0][1])} is not one section of the ship" if titles else "No section is named here"
        )
        known = ", ".join(f"“{name}”" for name in self.names.member) or "none"
        return CellError(f"{said}. Head these columns with the name of one. The ship has: {known}.")

    def _tie(
        self, row: int, block: Block, section: str, name: str, gauged: bool
    ) -> tuple[Plate | Longitudinal, str]:
        """The one member and part that a row stands for."""
        members = self.names.members[section]
        item, part = _split_item(self._item(row, block), members)
        if item is None and not (gauged and members.matches(name)):
            raise CellError("The item number is missing. Give the member's name in the ship's record.")
        member = self.names.member[section][members.find(name if item is None else item)]
        described = words_of(name if key_of(name) not in ("", *SECTION_PARTS) else f"{self.last_name} {name}")
        groups = [group for group, words in _GROUP_WORDS.items() if words.search(described)]
        if name and len(groups) == 1 and member.group not in (groups[0], "other"):
            raise CellError(
                f"The row is for the {groups[0]}, but member {member.id} is in the {member.group}. "
                "Give the member's name in the ship's record."
            )
        part = self._part(row, block, member, part or _part_in(name), gauged)
        self._check_not_repeated(row, block, (section, member.id, part), described, gauged)
        return member, part

    def _check_not_repeated(
        self, row: int, block: Block, key: tuple[str, ...], name: str, gauged: bool
    ) -> None:
        """An item in two rows is two members, of which the record knows one by that name."""
        first_name, first_row, was_gauged = self.rows_of.setdefault(key, (name, row, gauged))
        is_repeat = first_name != name or self.header_row < first_row < row
        if is_repeat and (gauged or was_gauged):
            message = (
                f"Item {quoted(key[1])} also stands in row {first_row}, so neither row can be tied to one "
                "member. Give each row its member's own name in the ship's record."
            )
            self.ledger.refuse(self.page.at(row, block.first), message)
            raise CellError(message)

    def _part(
        self, row: int, block: Block, member: Plate | Longitudinal, named: str | None, gauged: bool
    ) -> str:
        if isinstance(member, Plate) and named != "flange":
            return "plate"
        if named or len(member.as_built_mm) == 1:
            return named or "web"
        original = number_in(self.page.sheet.rows[row].get(block.original or 0)) or 0
        fitting = [
            part for part, mm in member.as_built_mm.items() if abs(mm - original) < ORIGINAL_ROUNDING_MM
        ]
        if len(fitting) != 1:
            raise CellError(
                f"{member.id} has a web and a flange. Give each its own row, "
                f"with the item as “{member.id} web” or “{member.id} flange”."
            )
        if gauged:
            message = (
                f"The row names no part of {member.id}. By its original thickness it is the {fitting[0]}."
            )
            self.ledger.warn(self.page.at(row, block.first), message)
        return fitting[0]


def _split_item(item: Cell | None, members: Names) -> tuple[Cell | None, str | None]:
    """Split an item such as "DL1 web", unless that is itself a member's name."""
    found = _PART_SUFFIX.fullmatch(text_of(item))
    if found is None or members.matches(item):
        return item, None
    return found[1], SECTION_PARTS[key_of(found[2])]


def _part_in(name: str) -> str | None:
    named = [part for part, words in _PART_WORDS.items() if words.search(words_of(name))]
    return named[0] if len(named) == 1 else None

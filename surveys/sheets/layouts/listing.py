"""The list: one row a reading, or one row a point as a gauge logs them."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import TypeVar

from surveys.records.entries import place_in_words

from ..parsing import words
from ..parsing.cells import CellError, is_blank, quoted, text_of, usable_text, words_of
from ..parsing.headings import Term
from ..parsing.numbers import parse_percent, parse_thickness
from ..readers import Cell, Cells, Odd
from .ledger import Entry, Layout, Place
from .list_header import FINDING_TERMS, ListHeader
from .table import TOTAL, Page, Table, holds_points, is_aside, is_filled

T = TypeVar("T")


def _parse_pit(cell: Cell | None) -> float | None:
    return None if words_of(cell) in ("none", "no", "nil") else parse_thickness(cell)


def _parse_remark(cell: Cell) -> str:
    if isinstance(cell, Odd):
        usable_text(cell, "a remark")
    return cell if isinstance(cell, str) else text_of(cell)


_FINDINGS: dict[Term, Callable[[Cell], object]] = {
    "coating": words.parse_coating,
    "pitting_percent": parse_percent,
    "pit_mm": _parse_pit,
    "defect": words.parse_defect,
    "remark": _parse_remark,
}


class ListTable(Table):
    def __init__(self, page: Page, header: ListHeader) -> None:
        super().__init__(page, header.row)
        self.layout, self.column = header, header.column
        self.gauged_columns = header.points
        self.value_columns = header.points + [self.column[t] for t in FINDING_TERMS[:-1] if t in self.column]
        self.known_columns = {*header.column.values(), *header.points, *header.spare}
        if header.points:
            after = range(min(header.points), min(max(self.known_columns), min(header.points) + 100))
            for column in after:
                beside = column - 1 in header.points or column - 1 in self.blind_columns
                if beside and column not in self.header and column not in self.known_columns:
                    self.blind_columns.add(column)
        self.last_place: Place | None = None

    @property
    def names_parts(self) -> bool:
        return "part" in self.column

    def _cell(self, row: int, term: Term) -> Cell | None:
        return self.page.sheet.shown(row, self.column[term]) if term in self.column else None

    def claims(self, row: int, cells: Cells) -> bool:
        side = words.key_of(self._cell(row, "side"))
        is_placed = side in words.SIDES or side == "c" or words.key_of(self._cell(row, "zone")) in words.ZONES
        if self.names.frames.matches(self._cell(row, "frame")) or self._is_member(row):
            return is_placed or any(holds_points(cells.get(column)) for column in self.value_columns)
        name = words_of(self._cell(row, "frame") or self._cell(row, "member"))
        label = name or words_of(self._cell(row, "hold") or self._cell(row, "section"))
        is_numbered = any(map(str.isdigit, name)) and name != "0" and "hold" not in name
        if not is_placed or (TOTAL.search(label) and not is_numbered):
            return False
        return is_numbered or any(is_filled(cells.get(column)) for column in self.value_columns)

    def _is_member(self, row: int) -> bool:
        sections = self.names.sections.matches(self._cell(row, "section"))
        return any(self.names.members[name].matches(self._cell(row, "member")) for name in sections)

    def has_readings(self, row: int, cells: Cells) -> bool:
        """A finding counts too, or one in a row of its own would be lost."""
        defect, pit, pitting = (
            cells.get(self.column.get(t, 0)) for t in ("defect", "pit_mm", "pitting_percent")
        )
        has_pits = holds_points(pit) or holds_points(text_of(pitting).removesuffix("%"))
        is_finding = words.speaks_of_damage(defect) or words_of(defect) == "other" or has_pits
        line = " ".join(map(words_of, cells.values()))
        return (is_finding and not is_aside(line)) or super().has_readings(row, cells)

    def split_columns(self, too_wide: bool) -> list[int]:
        return self.gauged_columns + [
            self.column[t] for t in ("pit_mm", "original") if too_wide and t in self.column
        ]

    def take(self, row: int, cells: Cells) -> None:
        self.ledger.layouts[Layout.LIST] = None
        of_frame = "frame" in self.column and not (self._cell(row, "member") and not self._cell(row, "zone"))
        place = self._frame_place(row) if of_frame else self._section_place(row)
        entry = self.entry_at(row, *self.gauged_columns)
        entry.columns = self.column
        entry.logged = self.layout.is_log and len(entry.points) == 1
        self._add_findings(row, entry)
        if place is None:
            self.ledger.taken += 1
            return
        if not of_frame:
            self._keep_to_section_findings(entry)
        self._warn_of(row, cells, place, entry)
        if "original" in self.column:
            at = self.page.at(row, self.column["original"])
            self.ledger.compare_original(place, cells.get(self.column["original"]), at)
        self.ledger.add(place, entry)
        self.last_place = place

    def _needed(self, row: int, term: Term, parser: Callable[[Cell], T | None]) -> T | None:
        at, cell = self.page.at(row, self.column.get(term)), self._cell(row, term)
        value = None if cell is None else self.ledger.parse(parser, cell, at)
        if cell is None or (value is None and is_blank(cell) and term in ("side", "zone", "part")):
            self.ledger.refuse(at, f"The {term} is missing. Give it in every row.")
        return value

    def _frame_place(self, row: int) -> Place | None:
        frame = self._needed(row, "frame", self.names.frames.find)
        side = self._needed(row, "side", words.parse_side)
        zone = self._needed(row, "zone", words.parse_zone)
        part: str | None = "web"
        if is_blank(self._cell(row, "part")):
            self.check_no_part_heading()
        else:
            part = self._needed(row, "part", words.parse_part)
        if "hold" in self.column:
            at = self.page.at(row, self.column["hold"])
            hold = self.ledger.parse(words.parse_hold, self._cell(row, "hold"), at)
            if frame:
                self.check_hold(frame, hold, self.page.at(row, self.column["frame"]))
        return ("frame", frame, side, zone, part) if frame and side and zone and part else None

    def _section_place(self, row: int) -> Place | None:
        section = self._needed(row, "section", self.names.sections.find)
        member = self._needed(row, "member", self.names.members[section].find) if section else None
        side = self._needed(row, "side", words.parse_section_side)
        if not (section and member):
            return None
        at = self.page.at(row, self.column.get("part", self.column["member"]))
        parts = list(self.names.member[section][member].as_built_mm)
        part = self.ledger.parse(partial(_part_among, member, parts), self._cell(row, "part"), at)
        return ("section", section, member, side, part) if side and part else None

    def _add_findings(self, row: int, entry: Entry) -> None:
        for term, parser in _FINDINGS.items():
            if (cell := self._cell(row, term)) is None:
                continue
            at = self.page.at(row, self.column[term])
            is_placeholder = is_blank(cell) and not entry.points and not entry.findings
            if not is_placeholder and (value := self.ledger.parse(parser, cell, at)) is not None:
                entry.findings[term] = (value, at)

    def _keep_to_section_findings(self, entry: Entry) -> None:
        for term, (_, at) in list(entry.findings.items()):
            if term != "remark":
                self.ledger.refuse(
                    at, "A section's reading takes only thicknesses and a remark. Clear this cell."
                )
            elif entry.points:
                continue
            else:
                self.ledger.warn(at, "This remark is left out, because the member has no thickness.")
            del entry.findings[term]

    def _warn_of(self, row: int, cells: Cells, place: Place, entry: Entry) -> None:
        warn = self.ledger.warn
        remark, at = entry.findings.get("remark", (None, entry.at))
        recorded = entry.findings.keys() & {"defect", "pit_mm", "pitting_percent"}
        if place[0] == "frame" and not recorded and words.speaks_of_damage(remark):
            warn(at, f"The remark {quoted(remark)} is not assessed. Record damage under defect or pit_mm.")
        for column in self.layout.spare:
            if not entry.points and holds_points(cells.get(column)):
                message = "This value is not read: the row has no gauged points, and counts as not gauged."
                warn(self.page.at(row, column), message, once_for=(self.page.sheet.name, column, "spare"))
        earlier = self.ledger.entries.get(place)
        goes_on = self.last_place in (place, None)
        if earlier and earlier.logged and entry.logged and not goes_on and earlier.at.sheet == at.sheet:
            warn(
                entry.at,
                f"Row {earlier.at.row} also gives {place_in_words(place)}. Such rows are averaged as "
                "points of one reading. If one is meant to replace another, delete the other.",
                once_for=(self.page.sheet.name, "scattered"),
            )


def _part_among(member: str, parts: Sequence[str], cell: Cell | None) -> str:
    part = words.parse_section_part(cell)
    if part is None and len(parts) > 1:
        raise CellError(f"{member} has a web and a flange. Say which was gauged, in a column headed “part”.")
    return part or parts[0]

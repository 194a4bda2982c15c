"""The header of a list: which column holds what."""

import re
from collections import defaultdict
from dataclasses import dataclass, field

from ..parsing.cells import is_blank, quoted, words_of
from ..parsing.headings import NOT_GAUGED_TERMS, Heading, Term, heading_of, unit_fault
from ..parsing.numbers import number_in
from ..readers import Cells
from .table import Page

PLACE_TERMS: tuple[Term, ...] = ("hold", "frame", "section", "member", "side", "zone", "part")
FINDING_TERMS: tuple[Term, ...] = ("coating", "pitting_percent", "pit_mm", "defect", "remark")
#: Where a list has several of these, the first gives the points and the others are working.
_THICKNESS_TERMS: tuple[Term, ...] = ("point", "gauged", "thickness", "mean")
_RIVAL = re.compile(r"\b(gauged|measured|actual|remaining|residual|ut|utm)\b")
_NO_RIVAL = re.compile(r"\b(by|on|date|min|max|mean|loss|margin|life|original|pit)\b|%")


@dataclass
class ListHeader:
    row: int
    #: The header's own rows: one, or two with units or the points' numbers below.
    height: int = 1
    column: dict[Term, int] = field(default_factory=dict)
    points: list[int] = field(default_factory=list)
    #: Thickness columns that are passed over in favour of the points.
    spare: list[int] = field(default_factory=list)
    #: One thickness a row, so that rows for one place are its points.
    is_log: bool = False


def list_header(page: Page, row: int, below: Cells) -> ListHeader | None:
    """The list's header that this row begins, if it is one. Its faults go to the ledger."""
    cells = page.sheet.rows[row]
    headings = {column: heading_of(cell) for column, cell in sorted(cells.items())}
    terms = {heading.term for heading in headings.values()}
    names_frames = {"frame", "zone"} <= terms
    names_members = bool(terms & {"section", "frame"} and terms & {"member", "item"}) and "zone" not in terms
    if "side" not in terms or not (names_frames or names_members):
        return None
    header = ListHeader(row)
    if _is_second_row(headings, below):
        header.height = 2
        _read_second_row(headings, below)
    else:
        _spread_merged_thickness(page, row, headings)
    _read_row_above(page, row, headings)
    found: dict[Term, list[int]] = defaultdict(list)
    for column, heading in sorted(headings.items()):
        if heading.term:
            found[heading.term].append(column)
    _rename(found, names_frames)
    if not any(found[term] for term in (*_THICKNESS_TERMS, *FINDING_TERMS[:-1])):
        return None
    if not names_frames and not (found["member"] and any(found[term] for term in _THICKNESS_TERMS)):
        return None
    _choose(page, header, headings, found)
    return header


def _is_second_row(headings: dict[int, Heading], below: Cells) -> bool:
    under_places = (below.get(column) for column in headings if headings[column].term in ("side", "zone"))
    if not below or any(words_of(cell) not in ("", "p s", "a d", "p s c") for cell in under_places):
        return False
    numbers = [number for _, cell in sorted(below.items()) if (number := number_in(cell)) is not None]
    if numbers:
        return len(numbers) > 1 and numbers == list(range(1, len(numbers) + 1))
    seconds = map(heading_of, below.values())
    return any(h.unit or h.term in (*_THICKNESS_TERMS, *NOT_GAUGED_TERMS) for h in seconds)


def _read_second_row(headings: dict[int, Heading], below: Cells) -> None:
    upper = dict(headings)
    for column, cell in sorted(below.items()):
        second = heading_of(cell)
        over = upper.get(max((other for other in upper if other <= column), default=0), Heading(None))
        unit = over.unit if unit_fault(over.unit) else second.unit or over.unit
        if is_blank(cell):
            continue
        if second.only_unit:
            if column in upper:
                headings[column] = over._replace(unit=unit)
        elif over.term in _THICKNESS_TERMS and (over.term != "point" or second.term in NOT_GAUGED_TERMS):
            headings[column] = Heading("point" if number_in(cell) else second.term, unit=unit)
        elif column not in upper and over.term not in (*NOT_GAUGED_TERMS, None):
            headings[column] = second


def _spread_merged_thickness(page: Page, row: int, headings: dict[int, Heading]) -> None:
    """One "Readings" merged over five columns heads five points."""
    for column, heading in list(headings.items()):
        merge = page.sheet.merge_at(row, column) if heading.term in ("gauged", "thickness") else None
        if merge and 0 < merge.right - column < 50:
            headings.update(dict.fromkeys(range(column, merge.right + 1), heading._replace(term="point")))


def _read_row_above(page: Page, row: int, headings: dict[int, Heading]) -> None:
    """ "Original" above "Thickness" is not a gauged value, and "inches" above it is its unit."""
    above = page.sheet.rows[row - 1] if row - 1 in page.lead else {}
    for left, cell in above.items():
        over, merge = heading_of(cell), page.sheet.merge_at(row - 1, left)
        for column, heading in list(headings.items()):
            if heading.term in _THICKNESS_TERMS and left <= column <= (merge.right if merge else left):
                if over.term in NOT_GAUGED_TERMS:
                    headings[column] = over
                elif over.unit and (over.only_unit or over.term) and unit_fault(over.unit):
                    headings[column] = heading._replace(unit=over.unit)


def _rename(found: dict[Term, list[int]], names_frames: bool) -> None:
    """Some words mean one thing in a list of frames, and another in a list of members."""
    if names_frames:
        if not found["section"]:
            found["part"] = found["part"] or found["member"]
            found["member"] = []
        return
    found["section"] = found["section"] or found["frame"]
    found["frame"] = []
    found["member"] = found["member"] or found["item"]


def _refuse_rivals(page: Page, header: ListHeader, headings: dict[int, Heading]) -> None:
    """Beside a column such as "Measured in dock", a plain "Thickness" may well be the original one."""
    for column, cell in page.sheet.rows[header.row].items():
        words = words_of(cell)
        if headings[column].term is None and _RIVAL.search(words) and not _NO_RIVAL.search(words):
            message = (
                f"Both {quoted(cell)} and the thickness column could hold the gauged values. "
                "Head the one that does “Gauged”."
            )
            page.ledger.refuse(page.at(header.row, column), message)


def _choose(
    page: Page, header: ListHeader, headings: dict[int, Heading], found: dict[Term, list[int]]
) -> None:
    cells = page.sheet.rows[header.row]

    def refuse_twins(columns: list[int]) -> None:
        for column in columns[1:]:
            message = f"A second column is headed {quoted(cells.get(column))}. Rename or delete one of them."
            page.ledger.refuse(page.at(header.row, column), message)

    for term in (*PLACE_TERMS, *FINDING_TERMS, "original"):
        if found[term]:
            header.column[term] = found[term][0]
            if term not in ("remark", "original"):
                refuse_twins(found[term])
    chosen = next((term for term in _THICKNESS_TERMS if found[term]), None)
    if chosen:
        header.points = found[chosen]
        header.spare = [column for term in _THICKNESS_TERMS if term != chosen for column in found[term]]
        header.is_log = chosen in ("gauged", "thickness")
    if chosen == "point":
        by_number = defaultdict(list)
        for column in header.points:
            # A point under a shared heading has no number of its own, and keeps its place.
            digits = re.sub("[^0-9]", "", words_of(cells.get(column)))
            by_number[(0, int(digits)) if digits else (1, column)].append(column)
        for columns in by_number.values():
            refuse_twins(columns)
        header.points = [by_number[number][0] for number in sorted(by_number)]
    else:
        refuse_twins(header.points)
    if chosen == "thickness":
        _refuse_rivals(page, header, headings)
    for column in (*header.points, *found["pit_mm"]):
        if message := unit_fault(headings[column].unit):
            page.ledger.refuse(page.at(header.row, column), message)
        elif headings[column].side:
            message = "The list has a column for the side, so a thickness column may not name one too."
            page.ledger.refuse(page.at(header.row, column), message)

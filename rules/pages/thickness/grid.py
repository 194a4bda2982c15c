"""This module prepares one row of a thickness form for the template of the review's grid."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

from rules.engine import Query, places_apart
from rules.engine.thickness import DEFECT_NAMES, MarkedReading, MarkedRow, is_matched_row
from surveys import access
from surveys.models import Campaign, User
from surveys.records import SIDE_NAMES, SectionSide
from surveys.services.form_cells import LIMIT_KEYS, CellKey, cell_text
from surveys.states import STATES
from surveys.wording import number_text

from .report import ThicknessReport

CELL_NAMES: dict[CellKey, str] = {
    "as_built_mm": "As built",
    "allowance": "Allowance",
    "renewal_mm": "Renewal thickness",
    "P": "Port",
    "S": "Starboard",
    "C": "Centreline",
    "remark": "Remark",
}


class Columns(NamedTuple):
    """This lists the side and limit columns that the grid shows, and the columns that the user may edit."""

    sides: tuple[SectionSide, ...]
    limits: tuple[CellKey, ...]
    editable: Collection[str]


class GridCell(NamedTuple):
    key: CellKey
    name: str
    text: str
    is_editable: bool


class SideCells(NamedTuple):
    gauged: GridCell
    diminution: str = ""
    words: str = ""
    tone: str = ""
    queries: Sequence[Query] = ()


class GridRow:
    def __init__(self, marked: MarkedRow, report: ThicknessReport, columns: Columns) -> None:
        self.row, self._report, self._editable = marked.row, report, columns.editable
        self.label = self.row.labels.label
        self.as_built, self.remark = self._cell("as_built_mm"), self._cell("remark")
        self.limits = [self._cell(key) for key in columns.limits]
        self.sides = [self._side(side, marked.reading(side)) for side in columns.sides]
        self.notes = [note for reading in marked.readings for note in self._notes(reading)]
        allowed = marked.readings[0].allowed_loss_mm
        self.allowed_percent = "" if allowed is None else number_text(100 * allowed / self.row.as_built_mm, 1)

    def _cell(self, key: CellKey) -> GridCell:
        is_editable = key in self._editable and not is_matched_row(self.row.id or "")
        return GridCell(key, CELL_NAMES[key], cell_text(self.row, key), is_editable)

    def _side(self, side: SectionSide, reading: MarkedReading | None) -> SideCells:
        if reading is None:
            return SideCells(self._cell(side))
        allowed = reading.allowed_loss_mm
        limit = None if allowed is None else 100 * allowed / self.row.as_built_mm
        diminution = number_text(reading.loss_percent, places_apart(reading.loss_percent, limit, least=1))
        queries = self._report.open_queries(reading)
        if reading.mark == "acceptable":
            return SideCells(self._cell(side), diminution, queries=queries)
        words = "Substantial" if reading.mark == "substantial" else STATES[reading.mark].words
        return SideCells(self._cell(side), diminution, words, STATES[reading.mark].tone, queries)

    def _notes(self, reading: MarkedReading) -> list[tuple[str, str]]:
        """Return a note, with its colour, for each finding and renewal that is recorded at a reading."""
        side, notes = SIDE_NAMES[reading.side].capitalize(), []
        if finding := self._report.findings.get(reading.key):
            is_open = self._report.has_open_finding(reading.key, reading.mark)
            words = ", ".join(filter(None, (DEFECT_NAMES[finding.defect], finding.remark)))
            notes.append(("bad", f"{side}: {words}") if is_open else ("good", f"{side}: {words}, repaired"))
        if renewal := reading.renewal:
            fitted = " ".join(filter(None, (f"{renewal.thickness_mm:g} mm", renewal.grade)))
            is_thin = reading.mark == "renew"
            words = f"{side}: renewed in {fitted}" + (", which is too thin" if is_thin else "")
            notes.append(("bad" if is_thin else "good", words))
        return notes


def editable_columns(user: User, campaign: Campaign) -> Collection[str]:
    if access.can_change_readings(user, campaign):
        return CELL_NAMES.keys()
    return LIMIT_KEYS if access.can_record_repairs(user, campaign) else ()


def columns_for(rows: list[MarkedRow], editable: Collection[str]) -> Columns:
    sides: tuple[SectionSide, ...] = ("P", "S")
    if any("C" in each.row.gauged_mm for each in rows):
        sides += ("C",)
    has_renewal = [each.row.renewal_mm is not None for each in rows]
    lacks_limit = any(each.readings[0].gauged_mark == "not_assessed" for each in rows)
    limits: tuple[CellKey, ...] = () if all(has_renewal) else ("allowance",)
    if any(has_renewal) or lacks_limit:
        limits += ("renewal_mm",)
    return Columns(sides, limits, editable)

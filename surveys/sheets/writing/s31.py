"""Write form TM7-BC S31, blank or filled in, with a sheet for each hold and side."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from xlsxwriter.utility import xl_rowcol_to_cell
from xlsxwriter.worksheet import Worksheet

from surveys.records import (
    SIDE_NAMES,
    SIDES,
    ZONES,
    BulkCarrier,
    Frame,
    FrameReading,
    Hold,
    Reading,
    Side,
    Zone,
)

from . import form
from .listing import frame_table, has_limit
from .workbook import FAILS, MARGINAL, PASSES, WorkbookWriter, put, put_across

#: Maps (frame, side, zone) to (t_REN, t_COAT) in mm. A place or a limit that is not known may be left out.
Limits = Mapping[tuple[str, Side, Zone], tuple[float | None, float | None]]

_TITLE = "TM7-BC S31   Thickness measurement of cargo hold side shell frames"
_NOTE = (
    "Type the web's mean thickness under tM, or leave it empty if not gauged. "
    "Red and bold: at or below tREN. Amber and italic: at or below tCOAT. Green: above both. "
    "The colours are a guide; only the assessment "
    f"gives the outcome. Single points, other parts and all findings go on the sheet “{form.DETAILS}”."
)
_QUANTITIES = ("Org.\nThk.", "tREN", "tCOAT", "tM")
_WIDTH = 6
_LAST_COLUMN = _WIDTH * len(ZONES)
_FIRST_ROW = form.HEADER_ROW + 4


def write_s31(ship: BulkCarrier, limits: Limits, readings: Sequence[Reading] = ()) -> bytes:
    """Return a TM7-BC S31 workbook with each web's mean thickness, and a last sheet for all other values."""
    book = WorkbookWriter(f"Gauging of the side frames of {ship.name}, IMO {ship.imo}")
    of_frames = [reading for reading in readings if isinstance(reading, FrameReading)]
    means = {(r.frame, r.side, r.zone): r.mean_mm for r in of_frames if r.part == "web"}
    writer = _S31Writer(book, ship, limits, means)
    for hold in sorted(ship.holds, key=lambda hold: hold.number):
        for side in SIDES if hold.frames else ():
            writer.write_sheet(hold, side)
    book.table(form.DETAILS, *frame_table(ship, [r for r in of_frames if not _fits_the_form(r)]))
    return book.content()


def _fits_the_form(reading: FrameReading) -> bool:
    findings = (reading.coating, reading.pitting_percent, reading.pit_mm, reading.defect, reading.remark)
    is_one_web_point = reading.part == "web" and len(reading.points_mm or ()) == 1
    return is_one_web_point and not has_limit(reading) and all(f is None for f in findings)


@dataclass
class _S31Writer:
    book: WorkbookWriter
    ship: BulkCarrier
    limits: Limits
    means: Mapping[tuple[str, Side, Zone], float | None]

    def write_sheet(self, hold: Hold, side: Side) -> None:
        sheet = self.book.sheet(f"Hold {hold.number} {SIDE_NAMES[side]}")
        sheet.set_column(0, 0, 10)
        sheet.set_column(1, _LAST_COLUMN, 6.7)
        form.write_title(self.book, sheet, self.ship, _TITLE, _NOTE, _LAST_COLUMN)
        self._write_header(
            sheet, f"CARGO HOLD NO.: {hold.number}        Side: {SIDE_NAMES[side].capitalize()}"
        )
        rows = range(_FIRST_ROW, _FIRST_ROW + len(hold.frames))
        for row, frame in zip(rows, hold.frames, strict=True):
            put(sheet, row, 0, frame.number, self.book.style("entry", bold=True, num_format="@"))
            for index, zone in enumerate(ZONES):
                self._write_zone(sheet, row, 1 + _WIDTH * index, frame, side, zone)
        for first in range(1, _LAST_COLUMN, _WIDTH):
            form.ask_for_thicknesses(sheet, rows, first + 3)
            self._colour(sheet, rows, first)
        form.write_signatures(self.book, sheet, rows[-1] + 3, _LAST_COLUMN)
        sheet.freeze_panes(_FIRST_ROW, 1)
        sheet.repeat_rows(0, _FIRST_ROW - 1)
        sheet.ignore_errors({"number_stored_as_text": f"A1:A{rows[-1] + 1}"})

    def _write_header(self, sheet: Worksheet, heading: str) -> None:
        top, style, edged = form.HEADER_ROW, self.book.style("header"), self.book.style("header", left=2)
        sheet.set_row(top, 18)
        sheet.set_row(top + 2, 26)
        put_across(sheet, (top, 0, top, _LAST_COLUMN), heading, self.book.style("band"))
        put(sheet, top + 1, 0, None, style)
        put_across(sheet, (top + 2, 0, top + 3, 0), "FRAME\nNO", style)
        for index, zone in enumerate(ZONES):
            first = 1 + _WIDTH * index
            put_across(sheet, (top + 1, first, top + 1, first + _WIDTH - 1), f"ZONE {zone}", edged)
            for offset, quantity in enumerate(_QUANTITIES):
                put(sheet, top + 2, first + offset, quantity, style if offset else edged)
            put_across(sheet, (top + 2, first + 4, top + 2, first + 5), "Diminution", style)
            for offset, unit in enumerate(["mm"] * 5 + ["%"]):
                put(sheet, top + 3, first + offset, unit, style if offset else edged)

    def _write_zone(
        self, sheet: Worksheet, row: int, first: int, frame: Frame, side: Side, zone: Zone
    ) -> None:
        original = self.ship.scantlings[frame.scantling_on(side)].web_mm[zone]
        limits = self.limits.get((frame.number, side, zone), (None, None))
        mean = self.means.get((frame.number, side, zone))
        decimals = form.decimals_to_show(mean, limits)
        put(sheet, row, first, original, self.book.style("given", num_format=form.thickness_format(), left=2))
        shown = form.thickness_format(decimals)
        for offset, limit in enumerate(limits, 1):
            put(sheet, row, first + offset, limit, self.book.style("given", num_format=shown, shrink=True))
        form.write_gauged(self.book, sheet, row, first + 3, mean, decimals)
        form.write_diminution(self.book, sheet, row, (first, first + 3, first + 4), original, mean)

    def _colour(self, sheet: Worksheet, rows: range, first: int) -> None:
        t_ren, t_coat, t_m = (xl_rowcol_to_cell(rows[0], first + offset) for offset in (1, 2, 3))
        for test, look in (
            (f"COUNT({t_m},{t_ren})=2,{t_m}<={t_ren}+1E-9", FAILS),
            (f"COUNT({t_m},{t_coat})=2,{t_m}<={t_coat}+1E-9", MARGINAL),
            (f"COUNT({t_m},{t_ren},{t_coat})=3", PASSES),
        ):
            self.book.highlight(sheet, rows, first + 3, test, look)

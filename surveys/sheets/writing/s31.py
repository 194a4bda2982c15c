"""Write form TM7-BC S31, blank or filled in, with a sheet for each hold and side."""

from collections.abc import Iterable, Mapping, Sequence

from xlsxwriter.utility import xl_rowcol_to_cell

from surveys.records import SIDE_NAMES, SIDES, ZONES, BulkCarrier, FrameReading, Hold, Reading, Side, Zone

from .form import DETAILS, HEADER_ROW, FormSheet, thickness_format
from .listing import frame_table, has_limit
from .workbook import FAILS, MARGINAL, PASSES, WorkbookWriter

#: This maps (frame, side, zone) to (t_REN, t_COAT) in mm. A place or a limit that is unknown may be left out.
Limits = Mapping[tuple[str, Side, Zone], tuple[float | None, float | None]]
_Means = Mapping[tuple[str, Side, Zone], float | None]

_TITLE = "TM7-BC S31   Thickness measurement of cargo hold side shell frames"
_NOTE = (
    "Type the web's mean thickness under tM, or leave it empty if not gauged. "
    "Red and bold: at or below tREN. Amber and italic: at or below tCOAT. Green: above both. "
    "The colours are a guide; only the assessment "
    f"gives the outcome. Single points, other parts and all findings go on the sheet “{DETAILS}”."
)
_HEADINGS = {"tREN": ["mm"], "tCOAT": ["mm"], "tM": ["mm"], "Diminution": ["mm", "%"]}
_WIDTH = 6
_FIRST_COLUMNS = {zone: 1 + _WIDTH * index for index, zone in enumerate(ZONES)}
_LAST_COLUMN = _WIDTH * len(ZONES)
_FIRST_ROW = HEADER_ROW + 4


def write_s31(ship: BulkCarrier, limits: Limits, readings: Sequence[Reading] = ()) -> bytes:
    """Return a TM7-BC S31 workbook with each web's mean thickness, and a last sheet for all other values."""
    book = WorkbookWriter(f"Gauging of the side frames of {ship.name}, IMO {ship.imo}")
    of_frames = [reading for reading in readings if isinstance(reading, FrameReading)]
    means = {(r.frame, r.side, r.zone): r.mean_mm for r in of_frames if r.part == "web"}
    for hold in sorted(ship.holds, key=lambda hold: hold.number):
        for side in SIDES if hold.frames else ():
            _write_sheet(book, ship, hold, side, limits, means)
    book.table(DETAILS, *frame_table(ship, [r for r in of_frames if not _fits_the_form(r)]))
    return book.content()


def _fits_the_form(reading: FrameReading) -> bool:
    findings = (reading.coating, reading.pitting_percent, reading.pit_mm, reading.defect, reading.remark)
    is_one_web_point = reading.part == "web" and len(reading.points_mm or ()) == 1
    return is_one_web_point and not has_limit(reading) and all(f is None for f in findings)


def _write_sheet(
    book: WorkbookWriter, ship: BulkCarrier, hold: Hold, side: Side, limits: Limits, means: _Means
) -> None:
    form = FormSheet(book, f"Hold {hold.number} {SIDE_NAMES[side]}", _LAST_COLUMN)
    form.sheet.set_column(0, 0, 10)
    form.sheet.set_column(1, _LAST_COLUMN, 6.7)
    form.write_title(ship, _TITLE, _NOTE)
    _write_header(form, f"CARGO HOLD NO.: {hold.number}        Side: {SIDE_NAMES[side].capitalize()}")
    rows = range(_FIRST_ROW, _FIRST_ROW + len(hold.frames))
    for row, frame in zip(rows, hold.frames, strict=True):
        form.put(row, 0, frame.number, "entry", bold=True, num_format="@")
        web_mm = ship.scantlings[frame.scantling_on(side)].web_mm
        for zone, first in _FIRST_COLUMNS.items():
            place = (frame.number, side, zone)
            _write_zone(form, row, first, web_mm[zone], limits.get(place, (None, None)), means.get(place))
    for first in _FIRST_COLUMNS.values():
        form.ask_for_thicknesses(rows, first + 3)
        _colour(form, rows, first)
    form.finish(rows)
    form.sheet.ignore_errors({"number_stored_as_text": f"A1:A{rows[-1] + 1}"})


def _write_header(form: FormSheet, heading: str) -> None:
    top = HEADER_ROW
    form.sheet.set_row(top, 18)
    form.sheet.set_row(top + 2, 26)
    form.put_line(top, heading, "band")
    form.put(top + 1, 0, None, "header")
    form.put_across((top + 2, 0, top + 3, 0), "FRAME\nNO", "header")
    for zone, first in _FIRST_COLUMNS.items():
        form.put_across((top + 1, first, top + 1, first + _WIDTH - 1), f"ZONE {zone}", "header", left=2)
        form.write_headings(top + 2, first, {"Org.\nThk.": ["mm"]}, left=2)
        form.write_headings(top + 2, first + 1, _HEADINGS)


def _write_zone(
    form: FormSheet, row: int, first: int, original: float, limits: Sequence[float | None], mean: float | None
) -> None:
    decimals = _decimals_to_show(mean, limits)
    form.put(row, first, original, "given", num_format=thickness_format(), left=2)
    for column, limit in enumerate(limits, first + 1):
        form.put(row, column, limit, "given", num_format=thickness_format(decimals), shrink=True)
    form.write_gauged(row, first + 3, mean, decimals)
    form.write_diminution(row, (first, first + 3, first + 4), original, mean)


def _decimals_to_show(value: float | None, limits: Iterable[float | None]) -> int:
    """Return how many decimals, at least three, show on which side of each limit the value lies."""
    gaps = [abs(value - limit) for limit in limits if value and limit]
    for decimals in range(3, 10):
        # Rounding moves each of the two by up to half a step.
        if all(gap > 10.0**-decimals for gap in gaps if gap > 1e-9):
            return decimals
    return 10


def _colour(form: FormSheet, rows: range, first: int) -> None:
    t_ren, t_coat, t_m = (xl_rowcol_to_cell(rows[0], first + offset) for offset in (1, 2, 3))
    for test, look in (
        (f"COUNT({t_m},{t_ren})=2,{t_m}<={t_ren}+1E-9", FAILS),
        (f"COUNT({t_m},{t_coat})=2,{t_m}<={t_coat}+1E-9", MARGINAL),
        (f"COUNT({t_m},{t_ren},{t_coat})=3", PASSES),
    ):
        form.book.highlight(form.sheet, rows, first + 3, test, look)

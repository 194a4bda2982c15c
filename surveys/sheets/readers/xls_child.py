"""Convert an XLS workbook on standard input to JSON, or decrypt an XLSX workbook.

A damaged file can make these libraries loop or fill memory, so this runs as a process of its own. It is
started by its path and imports nothing of the project. Its arguments are "read" or "decrypt", and then the
most memory, rows and cells.
"""

import json
import re
import sys
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from io import BytesIO, StringIO
from itertools import chain, groupby
from typing import Any, NamedTuple

import xlrd

Json = dict[str, Any]


class XlsCell(NamedTuple):
    #: This is "text", "number", "error" or "date".
    kind: str
    value: Any
    style: int
    #: This says where each font of a text starts, and whether it is struck out.
    runs: Sequence[tuple[int, bool]] = ()


Rows = dict[int, dict[int, XlsCell]]

#: Excel encrypts with this key when a workbook is protected against changes but needs no password to open.
_BUILT_IN_KEY = "VelvetSweatshop"
#: This matches the start of a NUMBER, RK, LABELSST or MULRK record, with its row.
_CELL_RECORD = re.compile(
    rb"(?:\x03\x02\x0e\x00|[\x7e\xfd][\x02\x00]\x0a\x00|\xbd\x00.[\x00-\x06])(..)", re.DOTALL
)


class Refused(Exception):
    """The workbook cannot be read. The argument is the cause: "password", "rows", "cells" or "damaged"."""


class SizeLimits(NamedTuple):
    rows: int
    cells: int


class CellStore:
    """This stores only the filled cells of each sheet, where xlrd would also allocate every empty one."""

    def __init__(self, limits: SizeLimits) -> None:
        self.rows_left, self.cells_left = limits
        self.sheets: dict[int, Rows] = defaultdict(dict)

    def put(self, sheet: int, row: int, column: int, kind: str, value: Any, style: int = -1) -> None:
        if value == "":
            return
        if isinstance(value, bool):
            kind, value = "text", str(value).upper()
        rows = self.sheets[sheet]
        self.rows_left -= row + 1 not in rows
        self.cells_left -= 1
        if self.rows_left < 0 or self.cells_left < 0:
            raise Refused("rows" if self.rows_left < 0 else "cells")
        rows.setdefault(row + 1, {})[column + 1] = XlsCell(kind, value, style)


def decrypt(content: bytes) -> bytes:
    import msoffcrypto

    try:
        file, plain = msoffcrypto.OfficeFile(BytesIO(content)), BytesIO()
        file.load_key(password=_BUILT_IN_KEY)
        file.decrypt(plain)
    except Exception:  # The library has errors of every kind for a wrong key or an unknown method.
        raise Refused("password") from None
    return plain.getvalue()


def read(content: bytes, limits: SizeLimits) -> Json:
    """Return a workbook's sheets from xlrd. If the file is faulty, use readers that give less detail."""
    try:
        return read_with_xlrd(content, limits)
    except (Refused, MemoryError):
        raise
    except Exception as error:  # xlrd meets a damaged file with errors of every kind.
        if "encrypted" in str(error):
            return read_with_xlrd(decrypt(content), limits)
    if not content.startswith(b"\xd0\xcf"):
        return read_with_xlrd(content, limits, formats=False)
    values = read_with_calamine(content, limits)
    for formats in (True, False):
        with suppress(Exception):
            answer = read_with_xlrd(content, limits, formats=formats, tolerant=True)
            break
    else:
        return values
    # xlrd was told to overlook faults in the file, so a second reader must find the same numbers.
    ours, theirs = (_cells(each) for each in (answer, values))
    if any(
        cell.kind == "number" and (at not in ours or ours[at].value != cell.value)
        for at, cell in theirs.items()
    ):
        raise Refused("damaged")
    return answer


def _cells(answer: Json) -> dict[tuple[str, int, int], XlsCell]:
    return {
        (sheet["name"], row, column): cell
        for sheet in answer["sheets"]
        for row, cells in sheet["rows"].items()
        for column, cell in cells.items()
    }


def read_with_xlrd(
    content: bytes, limits: SizeLimits, *, formats: bool = True, tolerant: bool = False
) -> Json:
    store = CellStore(limits)

    def put_cell(sheet: Any, row: int, column: int, kind: int | None, value: Any, style: int) -> None:
        if kind == xlrd.XL_CELL_ERROR:
            store.put(sheet.number, row, column, "error", xlrd.error_text_from_code.get(value, "#N/A"), style)
        else:
            value = bool(value) if kind == xlrd.XL_CELL_BOOLEAN else value
            store.put(sheet.number, row, column, "text" if isinstance(value, str) else "number", value, style)

    xlrd.sheet.Sheet.put_cell_ragged = put_cell
    book = xlrd.open_workbook(
        file_contents=content,
        logfile=StringIO(),
        formatting_info=formats,
        on_demand=True,
        ragged_rows=True,
        ignore_workbook_corruption=tolerant,
    )
    # Counting in the bytes refuses a file many times sooner than parsing it would.
    if sum(1 for _ in groupby(_CELL_RECORD.findall(book.mem or b""))) > limits.rows:
        raise Refused("rows")
    struck_fonts = {index for index, font in enumerate(book.font_list) if font.struck_out}
    sheets = []
    for sheet in map(book.sheet_by_index, range(book.nsheets)):
        rows = store.sheets[sheet.number]
        for (row, column), runs in sheet.rich_text_runlist_map.items():
            if cell := rows.get(row + 1, {}).get(column + 1):
                fonts = [(start, font in struck_fonts) for start, font in runs]
                rows[row + 1][column + 1] = cell._replace(runs=fonts)
        merges = [(top + 1, left + 1, end - top, stop - left) for top, end, left, stop in sheet.merged_cells]
        sheets.append(
            _sheet(sheet.name, bool(sheet.visibility), rows)
            | {
                "merges": merges,
                "hidden_rows": [row + 1 for row, about in sheet.rowinfo_map.items() if about.hidden],
                "hidden_columns": [column + 1 for column, about in sheet.colinfo_map.items() if about.hidden],
            }
        )
    codes = {key: entry.format_str for key, entry in book.format_map.items()}
    styles = [(xf.format_key, codes.get(xf.format_key), xf.font_index in struck_fonts) for xf in book.xf_list]
    return {"sheets": sheets, "styles": styles if formats else []}


def read_with_calamine(content: bytes, limits: SizeLimits) -> Json:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    book, store, sheets = CalamineWorkbook.from_filelike(BytesIO(content)), CellStore(limits), []
    for index, about in enumerate(book.sheets_metadata):
        if about.typ != SheetTypeEnum.WorkSheet:
            continue
        sheet = book.get_sheet_by_index(index)
        for row, values in enumerate(sheet.to_python(skip_empty_area=False)):
            for column, value in enumerate(values):
                if isinstance(value, str | int | float):
                    store.put(index, row, column, "text" if isinstance(value, str) else "number", value)
                else:
                    store.put(index, row, column, "date", None)
        merges = [
            (top + 1, left + 1, bottom - top + 1, right - left + 1)
            for (top, left), (bottom, right) in sheet.merged_cell_ranges or ()
        ]
        hidden = about.visible != SheetVisibleEnum.Visible
        sheets.append(_sheet(about.name, hidden, store.sheets[index]) | {"merges": merges})
    return {"sheets": sheets, "styles": []}


def _sheet(name: str, hidden: bool, rows: Rows) -> Json:
    return {"name": name, "hidden": hidden, "rows": rows, "hidden_rows": [], "hidden_columns": []}


def lines_of(book: Json) -> Iterator[bytes]:
    """Yield a line of JSON for the workbook, which counts each sheet's rows, and a line for each row."""
    counted = [sheet | {"rows": len(sheet["rows"])} for sheet in book["sheets"]]
    rows = (row for sheet in book["sheets"] for row in sheet["rows"].items())
    for value in chain([book | {"sheets": counted}], rows):
        yield json.dumps(value).encode() + b"\n"


def main() -> None:
    task, (memory, rows, cells) = sys.argv[1], map(int, sys.argv[2:])
    if sys.platform != "win32":
        import resource

        with suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_AS, (memory, memory))
    content, output = sys.stdin.buffer.read(), sys.stdout.buffer
    sys.stdout = sys.stderr  # xlrd prints some of its findings.
    answer: Iterable[bytes]
    try:
        answer = [decrypt(content)] if task == "decrypt" else lines_of(read(content, SizeLimits(rows, cells)))
    except Refused as refusal:
        answer = [json.dumps({"refused": str(refusal)}).encode()]
    except ImportError:
        raise
    except BaseException:  # A panic in calamine is not an Exception.
        answer = [b'{"refused": "damaged"}']
    output.writelines(answer)
    output.flush()


if __name__ == "__main__":
    main()

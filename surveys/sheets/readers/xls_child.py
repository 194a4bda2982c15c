"""Reads an XLS workbook from standard input, and writes its sheets as JSON.

A damaged file can send xlrd round a loop that fills memory, so this runs as a process of its own. It is
started by its path and imports nothing of the project. Arguments: the most memory, rows and cells.
"""

import json
import re
import sys
from contextlib import suppress
from io import StringIO
from itertools import groupby
from typing import Any

import xlrd

#: The start of a NUMBER, RK, LABELSST or MULRK record, with its row.
_CELL_RECORD = re.compile(
    rb"(?:\x03\x02\x0e\x00|[\x7e\xfd][\x02\x00]\x0a\x00|\xbd\x00.[\x00-\x06])(..)", re.DOTALL
)


class TooMuch(Exception):
    pass


def read(content: bytes, max_rows: int, max_cells: int) -> dict[str, Any]:
    sheets: list[dict[str, Any]] = []
    found: dict[int, dict[int, Any]] = {}
    left = {"rows": max_rows, "cells": max_cells}

    def put_cell(_: object, row: int, column: int, kind: int | None, value: Any, style: int) -> None:
        """Stands in for xlrd's own store, which fills the gap up to any stray cell."""
        if kind == xlrd.XL_CELL_BLANK or value == "":
            return
        if kind == xlrd.XL_CELL_ERROR:
            value = {"error": xlrd.error_text_from_code.get(value, "#N/A")}
        elif kind == xlrd.XL_CELL_BOOLEAN:
            value = "TRUE" if value else "FALSE"
        elif kind != xlrd.XL_CELL_TEXT:
            value = [value, style]
        left["rows"] -= row + 1 not in found
        left["cells"] -= 1
        if min(left.values()) < 0:
            raise TooMuch("rows" if left["rows"] < 0 else "cells")
        found.setdefault(row + 1, {})[column + 1] = value

    xlrd.sheet.Sheet.put_cell_ragged = put_cell
    book = xlrd.open_workbook(
        file_contents=content, logfile=StringIO(), formatting_info=True, on_demand=True, ragged_rows=True
    )
    # Counting in the bytes refuses a file many times sooner than parsing it would.
    if sum(1 for _ in groupby(_CELL_RECORD.findall(book.mem))) > max_rows:
        raise TooMuch("rows")
    for index in range(book.nsheets):
        found = {}
        sheet = book.sheet_by_index(index)
        sheets.append(
            {
                "name": sheet.name,
                "hidden": bool(sheet.visibility),
                "rows": found,
                "merges": [(top + 1, first + 1, end, last) for top, end, first, last in sheet.merged_cells],
                "hidden_rows": [row + 1 for row, about in sheet.rowinfo_map.items() if about.hidden],
            }
        )
        book.unload_sheet(index)
    codes = {key: entry.format_str for key, entry in book.format_map.items()}
    return {"sheets": sheets, "formats": [(xf.format_key, codes.get(xf.format_key)) for xf in book.xf_list]}


def main() -> None:
    memory, max_rows, max_cells = map(int, sys.argv[1:])
    if sys.platform != "win32":
        import resource

        with suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_AS, (memory, memory))
    try:
        answer = read(sys.stdin.buffer.read(), max_rows, max_cells)
    except TooMuch as error:
        answer = {"refused": str(error)}
    except Exception as error:  # xlrd meets a damaged file with errors of every kind
        answer = {"refused": "password" if "encrypted" in str(error) else "damaged"}
    sys.stdout.write(json.dumps(answer))


if __name__ == "__main__":
    main()

"""XLS, read by a child process with bounded memory and time."""

import json
import os
import subprocess
import sys
from pathlib import Path
from typing import Any

from ..limits import MAX_CELLS, MAX_ROWS
from .cells import BadFile, Budget, Cell, Merge, Odd, Sheet, damaged, has_password, too_much
from .number_formats import format_code, formatted

_CHILD = Path(__file__).with_name("xls_child.py")
_CHILD_MEMORY_BYTES = 400 * 1024 * 1024
_CHILD_SECONDS = 60


def xls_sheets(content: bytes) -> list[Sheet]:
    answer = _ask_child(content)
    match answer.get("refused"):
        case "password":
            raise has_password()
        case "rows":
            raise too_much(MAX_ROWS, "filled rows")
        case "cells":
            raise too_much(MAX_CELLS, "filled cells")
        case "damaged":
            raise BadFile("This is a damaged workbook, or a document of another kind. Save it again as XLSX.")
    Budget().spend(sheets=len(answer["sheets"]))
    formats = dict(enumerate(format_code(number, code) for number, code in answer["formats"]))
    return [_sheet(given, formats) for given in answer["sheets"]]


def _ask_child(content: bytes) -> Any:
    # A fresh interpreter, not a fork, so that a server's other threads do not matter.
    command = [sys.executable, "-P", str(_CHILD), *map(str, (_CHILD_MEMORY_BYTES, MAX_ROWS, MAX_CELLS))]
    environment = {**os.environ, "PYTHONPATH": os.pathsep.join(filter(None, sys.path))}
    try:
        done = subprocess.run(
            command, input=content, capture_output=True, timeout=_CHILD_SECONDS, env=environment, check=False
        )
    except subprocess.TimeoutExpired:
        raise damaged() from None
    if done.returncode < 0 or b"MemoryError" in done.stderr:
        raise damaged()
    if done.returncode:
        raise RuntimeError(f"The XLS reader did not start: {done.stderr.decode(errors='replace')}")
    return json.loads(done.stdout)


def _sheet(given: dict[str, Any], formats: dict[int, str]) -> Sheet:
    sheet = Sheet(given["name"], given["hidden"], hidden_rows=set(given["hidden_rows"]))
    sheet.merges = [Merge(*merge) for merge in given["merges"]]
    for row, values in given["rows"].items():
        cells = {
            int(column): _cell(value, formats)
            for column, value in values.items()
            if not (isinstance(value, str) and value.isspace())
        }
        if cells:
            sheet.rows[int(row)] = cells
    return sheet


def _cell(value: Any, formats: dict[int, str]) -> Cell:
    if isinstance(value, list):
        return formatted(float(value[0]), formats.get(value[1], ""))
    return Odd("error", value["error"]) if isinstance(value, dict) else str(value)

"""Open XLS and encrypted XLSX files in a child process whose memory and time are limited."""

import json
import os
import subprocess
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from itertools import islice, pairwise
from pathlib import Path
from tempfile import TemporaryFile
from typing import IO, Any

from ..limits import MAX_CELLS, MAX_ROWS
from .cells import (
    BadFile,
    Cell,
    Sheet,
    SheetBuilder,
    SheetWarning,
    SizeCounter,
    StruckOut,
    TextRun,
    UnusableCell,
    damaged,
    has_password,
    text_cell,
    too_much,
)
from .number_formats import Style, format_code, formatted

_CHILD = Path(__file__).with_name("xls_child.py")
_CHILD_MEMORY_BYTES = 400 * 1024 * 1024
_CHILD_SECONDS = 60
_NO_FORMATS = (
    "This file was written in an unusual way, and only its values could be read. Cells that show an error "
    "may look empty, and struck-out or hidden rows are read like the others. "
    "If it has any, open it in a spreadsheet program and save it as XLSX."
)


def decrypted_package(content: bytes) -> bytes:
    """Return the XLSX file inside a workbook that Excel encrypted with its built-in key."""
    with _child_output("decrypt", content) as file:
        output = file.read()
    if not output.startswith(b"PK"):
        raise has_password()
    return output


def xls_sheets(content: bytes) -> list[Sheet]:
    with _child_output("read", content) as file:
        return _sheets(map(json.loads, file))


def _sheets(lines: Iterator[Any]) -> list[Sheet]:
    answer = next(lines)
    match answer.get("refused"):
        case "password":
            raise has_password()
        case "rows":
            raise too_much(MAX_ROWS, "filled rows")
        case "cells":
            raise too_much(MAX_CELLS, "filled cells")
        case "damaged":
            raise BadFile("This is a damaged workbook, or a document of another kind. Save it again as XLSX.")
    styles = {
        index: Style(format_code(number, code), struck_out)
        for index, (number, code, struck_out) in enumerate(answer["styles"])
    }
    counter = SizeCounter()
    sheets = [_sheet(given, islice(lines, given["rows"]), styles, counter) for given in answer["sheets"]]
    if sheets and not styles:
        sheets[0].warnings.append(SheetWarning(_NO_FORMATS))
    return sheets


@contextmanager
def _child_output(task: str, content: bytes) -> Iterator[IO[bytes]]:
    with TemporaryFile() as output:
        _run_child(task, content, output)
        output.seek(0)
        yield output


def _run_child(task: str, content: bytes, output: IO[bytes]) -> None:
    # A fresh interpreter, not a fork, so that a server's other threads do not matter.
    limits = map(str, (_CHILD_MEMORY_BYTES, MAX_ROWS, MAX_CELLS))
    command = [sys.executable, "-P", str(_CHILD), task, *limits]
    environment = {**os.environ, "PYTHONPATH": os.pathsep.join(filter(None, sys.path))}
    try:
        done = subprocess.run(
            command,
            input=content,
            stdout=output,
            stderr=subprocess.PIPE,
            timeout=_CHILD_SECONDS,
            env=environment,
            check=False,
        )
    except subprocess.TimeoutExpired:
        raise damaged() from None
    if done.returncode < 0 or b"MemoryError" in done.stderr:
        raise damaged()
    if done.returncode:
        raise RuntimeError(f"The XLS reader did not start: {done.stderr.decode(errors='replace')}")


def _sheet(
    given: dict[str, Any], rows: Iterable[Any], styles: dict[int, Style], counter: SizeCounter
) -> Sheet:
    builder = SheetBuilder(given["name"], counter, hidden=given["hidden"])
    hidden_rows = set(given["hidden_rows"])
    for row, cells in rows:
        values = ((int(column), _cell(styles, *cell)) for column, cell in cells.items())
        filled = [(column, value) for column, value in values if value is not None]
        builder.put_row(row, filled, hidden=row in hidden_rows)
    for top, left, height, width in given["merges"]:
        builder.merge(top, left, height=height, width=width)
    builder.sheet.hidden_columns.update(given["hidden_columns"])
    return builder.sheet


def _cell(
    styles: dict[int, Style], kind: str, value: Any, style: int, runs: list[tuple[int, bool]]
) -> Cell | StruckOut | None:
    """Convert a cell from the child process's JSON. Each run is (start of a font, is it struck out)."""
    number_format, struck_out = styles.get(style, Style())
    if kind == "text":
        starts = [(0, struck_out), *runs, (len(value), False)]
        return text_cell(TextRun(value[start:end], struck) for (start, struck), (end, _) in pairwise(starts))
    cell: Cell
    if kind != "number":
        cell = UnusableCell("date") if kind == "date" else UnusableCell("error", value)
    elif not styles and 0 < value < 1:
        cell = UnusableCell("fraction", f"{value:.12g}")
    else:
        cell = formatted(float(value), number_format)
    return StruckOut(cell) if struck_out else cell

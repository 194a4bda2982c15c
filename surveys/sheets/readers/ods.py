"""ODS. Repeated rows and cells are counted before they are built, and empty ones are never built."""

from ..limits import MAX_CELL_CHARACTERS, MAX_CELLS
from .archive import MAX_TAGS, Archive, Attributes, parse_xml
from .cells import Budget, Cell, Cells, Merge, Odd, Sheet, as_percentage, damaged, long_cell, too_much

_CONTENT = "content.xml"
#: What may stand inside a cell or a table without being its text: comments and drawings.
_ASIDES = {"annotation", "frame", "custom-shape", "shapes", "tracked-changes", "dde-links", "g", "rect"}
_SPACES = {"tab": "\t", "line-break": "\n"}
#: Attributes are found by these prefixes. XML allows others, though no spreadsheet program writes them.
_PREFIXES = ("office", "table")


def ods_sheets(archive: Archive) -> list[Sheet]:
    # Counting in the bytes refuses a file many times sooner than parsing it would.
    budget, tags = Budget(), 0
    for chunk in archive.chunks(_CONTENT):
        cells = chunk.count(b"office:value-type=")
        budget.spend(rows=min(cells, chunk.count(b"</table:table-row>")), cells=cells)
        tags += chunk.count(b"<")
        if tags > MAX_TAGS:
            raise too_much(MAX_CELLS, "cells")
    reader = _Reader()
    parse_xml(archive.chunks(_CONTENT), reader.start, reader.end, reader.text)
    return reader.sheets


def _count(attributes: Attributes, key: str) -> int:
    count = int(attributes.get(key, 1))
    if not 0 < count < 1 << 31:
        raise damaged()
    return count


class _Reader:
    def __init__(self) -> None:
        self.sheets: list[Sheet] = []
        self.budget = Budget()
        self.style = ""
        self.hidden_styles: set[str] = set()
        self.row = self.column = 1
        self.row_attributes: Attributes = {}
        self.cells: Cells = {}
        self.cell: Attributes = {}
        #: The open cell's text. None until it has a paragraph.
        self.shown: str | None = None
        self.in_paragraph = False
        self.aside_depth = 0

    def start(self, tag: str, attributes: Attributes) -> None:
        if self.aside_depth or tag in _ASIDES:
            self.aside_depth += 1
        elif tag in ("table-cell", "covered-table-cell"):
            self.cell, self.shown = attributes, None
        elif tag == "p":
            self.shown = "" if self.shown is None else self.shown + "\n"
            self.in_paragraph = True
        elif tag == "s":
            self.text(" " * min(_count(attributes, "text:c"), MAX_CELL_CHARACTERS))
        elif tag in _SPACES:
            self.text(_SPACES[tag])
        elif tag == "table-row":
            self.row_attributes, self.cells, self.column = attributes, {}, 1
        elif tag == "table":
            self.budget.spend(sheets=1)
            hidden = attributes.get("table:style-name") in self.hidden_styles
            self.sheets.append(Sheet(attributes.get("table:name", "")[:100], hidden))
            self.row = 1
        elif tag == "style":
            self.style = attributes.get("style:name", "")
        elif tag == "table-properties" and attributes.get("table:display") == "false":
            self.hidden_styles.add(self.style)
        elif tag == "document-content" and any(f"xmlns:{name}" not in attributes for name in _PREFIXES):
            raise damaged()

    def text(self, text: str) -> None:
        if self.in_paragraph and not self.aside_depth and self.shown is not None:
            self.shown += text
            self.budget.spend(characters=len(text))
            if len(self.shown) > MAX_CELL_CHARACTERS:
                raise long_cell(self.row)

    def end(self, tag: str) -> None:
        if self.aside_depth:
            self.aside_depth -= 1
        elif tag == "p":
            self.in_paragraph = False
        elif tag in ("table-cell", "covered-table-cell"):
            repeats = _count(self.cell, "table:number-columns-repeated")
            if tag == "table-cell" and (value := self._value()) is not None:
                self._put(value, repeats)
            self.column += repeats
        elif tag == "table-row":
            repeats = _count(self.row_attributes, "table:number-rows-repeated")
            if self.cells:
                self.budget.spend(rows=repeats, cells=(repeats - 1) * len(self.cells))
                numbers = range(self.row, self.row + repeats)
                self.sheets[-1].rows.update(dict.fromkeys(numbers, self.cells))
                if self.row_attributes.get("table:visibility", "visible") != "visible":
                    self.sheets[-1].hidden_rows.update(numbers)
            self.row += repeats

    def _put(self, value: Cell, repeats: int) -> None:
        self.budget.spend(cells=repeats)
        self.cells.update(dict.fromkeys(range(self.column, self.column + repeats), value))
        height = _count(self.cell, "table:number-rows-spanned")
        width = _count(self.cell, "table:number-columns-spanned")
        if height > 1 or width > 1:
            merge = Merge(self.row, self.column, self.row + height - 1, self.column + width - 1)
            self.sheets[-1].merges.append(merge)

    def _value(self) -> Cell | None:
        cell, shown = self.cell, self.shown or ""
        is_formula = "table:formula" in cell
        if cell.get("calcext:value-type") == "error" or (is_formula and shown.startswith(("#", "Err:"))):
            return Odd("error", shown[:20])
        match cell.get("office:value-type"):
            case "float" | "currency" if "office:value" in cell:
                return float(cell["office:value"])
            case "percentage" if "office:value" in cell:
                return as_percentage(float(cell["office:value"]))
            case "date" | "time":
                return Odd("date")
            case "boolean":
                return "TRUE" if cell.get("office:boolean-value") == "true" else "FALSE"
        if is_formula and self.shown is None and "office:string-value" not in cell:
            return Odd("unsaved")
        text = shown or cell.get("office:string-value", "")[:MAX_CELL_CHARACTERS]
        return text if text.strip() else None

"""Read the cells of an XLSX worksheet, with the shared texts and the styles that they refer to."""

import re
from functools import lru_cache
from typing import Any, NamedTuple
from xml.etree.ElementTree import Element

from ..limits import MAX_CELL_CHARACTERS
from .cells import Cell, SizeCounter, StruckOut, TextRun, UnusableCell, damaged, long_cell
from .number_formats import Style, formatted, parse_number
from .xml_stream import TRUE, child, local_name

_UNREAD: Any = object()
_ESCAPE = re.compile(r"_x(?![dD][89a-fA-F])([0-9a-fA-F]{4})_")


class RichText(NamedTuple):
    #: This is the text that has the cell's own font. It stands before any other.
    plain: str
    runs: tuple[TextRun, ...] = ()


def is_struck_out(font: Element) -> bool:
    strike = child(font, "strike")
    return strike is not None and strike.get("val", "1") in TRUE


def rich_text(element: Element) -> RichText:
    """Read a shared or an inline text, without the phonetic guides that Asian text may have."""
    plain = ""
    runs: list[TextRun] = []
    for piece in element:
        tag = local_name(piece.tag)
        if tag == "t":
            plain += _unescaped(piece.text or "")
        elif tag == "r" and (written := child(piece, "t")) is not None:
            text, font = _unescaped(written.text or ""), child(piece, "rPr")
            if font is None and not runs:
                plain += text
            else:
                runs.append(TextRun(text, font is not None and is_struck_out(font)))
    return RichText(plain, tuple(runs))


def _unescaped(text: str) -> str:
    return _ESCAPE.sub(lambda found: chr(int(found[1], 16)), text) if "_x" in text else text


class CellReader:
    def __init__(
        self, strings: list[str | RichText], styles: list[Style], counter: SizeCounter, *, calculated: bool
    ) -> None:
        self.strings, self.counter, self.calculated = strings, counter, calculated
        self.styles = {str(index): style for index, style in enumerate(styles)}
        #: A report repeats a few thousand values many times over.
        self.value = lru_cache(maxsize=65_536)(self._value)
        #: This has the cell of each shared text that has been read, without and with a line through it.
        self._shared_cells = [[_UNREAD] * len(strings), [_UNREAD] * len(strings)]

    def read(self, cell: Element) -> Cell | StruckOut | None:
        style, kind = cell.get("s", ""), cell.get("t", "")
        parts = {local_name(part.tag): part for part in cell}
        if "is" in parts and (kind == "inlineStr" or "v" not in parts):
            inline = self._text(rich_text(parts["is"]), self._style(style).struck_out)
            if inline is not None or "v" not in parts:
                return inline
        if "v" not in parts:
            return UnusableCell("unsaved") if "f" in parts else None
        return self.value(style, kind, "f" in parts, parts["v"].text or "")

    def _style(self, index: str) -> Style:
        return self.styles.get(index or "0", Style())

    def _value(self, style_index: str, kind: str, has_formula: bool, stored: str) -> Cell | StruckOut | None:
        style = self._style(style_index)
        if len(stored) > MAX_CELL_CHARACTERS:
            raise long_cell()
        if not stored.strip():
            return UnusableCell("unsaved") if has_formula and kind != "str" else None
        value: Cell
        match kind:
            case "s":
                return self._shared_text(int(stored), style.struck_out)
            case "e":
                value = UnusableCell("error", stored[:20])
            case "d":
                value = UnusableCell("date")
            case "b":
                value = "FALSE" if stored in ("0", "false") else "TRUE"
            case "" | "n" if (number := parse_number(stored)) is not None:
                # XlsxWriter saves 0 for every formula, and asks whoever opens the file to calculate.
                is_unsaved = has_formula and not self.calculated and number == 0
                value = UnusableCell("unsaved") if is_unsaved else formatted(number, style.number_format)
            case _:
                return self._text(RichText(_unescaped(stored)), style.struck_out)
        return StruckOut(value) if style.struck_out else value

    def _shared_text(self, index: int, struck_out: bool) -> str | StruckOut | None:
        if not 0 <= index < len(self.strings):
            raise damaged()
        cells, text = self._shared_cells[struck_out], self.strings[index]
        if cells[index] is _UNREAD:
            cells[index] = self._text(RichText(text) if isinstance(text, str) else text, struck_out)
        cell: str | StruckOut | None = cells[index]
        return cell

    def _text(self, text: RichText, struck_out: bool) -> str | StruckOut | None:
        return self.counter.text([TextRun(text.plain, struck_out), *text.runs])

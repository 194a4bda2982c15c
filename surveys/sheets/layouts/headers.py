"""Find the rows that make up a table's header, even if its words are not understood."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from hashlib import sha256
from itertools import pairwise

from ..parsing.cells import is_blank, text_of, words_of
from ..parsing.headings import GAUGED_TERMS, NOT_GAUGED_TERMS, heading_of
from ..parsing.numbers import number_in
from ..parsing.words import key_of, section_side_in
from ..readers import Cells, Sheet
from .titles import labels_in

QUANTITY_TERMS = frozenset((*GAUGED_TERMS, *NOT_GAUGED_TERMS))
#: Up to this many rows of a header may stand above its main row, and as many below.
_MAX_ROWS_AROUND = 3
#: No table has more columns than this. Cells further right are not part of its header.
MAX_WIDTH = 250
#: A number in this range could be a thickness, in mm or in inches.
_LIKELY_THICKNESS = (0.1, 60)


@dataclass(frozen=True)
class Header:
    sheet: Sheet
    #: These are the numbers of its rows, from the top. A table that has no header has none.
    rows: tuple[int, ...]
    #: This is the row that names most quantities. Faults of the header are shown at this row.
    main_row: int

    @cached_property
    def first_column(self) -> int:
        return min(min(self.sheet.rows[row]) for row in self.rows or (self.main_row,))

    @cached_property
    def filled_columns(self) -> list[int]:
        filled = {column for row in self.rows or (self.main_row,) for column in self.sheet.rows[row]}
        return sorted(column for column in filled if column < self.first_column + MAX_WIDTH)

    def text(self, column: int) -> str:
        """Return the header's texts in one column, joined from top to bottom."""
        cells = (self.sheet.rows[row].get(column) for row in self.rows)
        return " ".join(text_of(cell) for cell in cells if isinstance(cell, str))

    @cached_property
    def words(self) -> str:
        """Return the header's words and their columns as one text, leaving out titles with numbers."""
        lines = []
        for row in self.rows:
            texts = texts_in(self.sheet.rows[row])
            if row < self.main_row and len(texts) < 2:
                continue
            is_title = row < self.main_row and len(texts) < len(self.sheet.rows[self.main_row]) / 3
            cells = (
                f"{column - self.first_column}={words_of(text)}"
                for column, text in sorted(texts.items())
                if not (is_title and re.search(r"\d", text))
            )
            lines.append("|".join(cells))
        return "\n".join(filter(None, lines))

    @cached_property
    def key(self) -> str:
        """Return a hash that is the same for every header with the same words in the same columns."""
        return sha256((self.words or f"{self.sheet.name}\t{self.main_row}").encode()).hexdigest()[:32]


def texts_in(cells: Cells) -> dict[int, str]:
    """Return the cells that hold words, by column."""
    return {
        column: cell
        for column, cell in cells.items()
        if isinstance(cell, str) and number_in(cell) is None and not is_blank(cell) and cell[0] != "#"
    }


def is_words_only(cells: Cells) -> bool:
    """Return whether a row has no numbers but zeros. Beside seven or more texts, two integers are allowed."""
    numbers = [number for cell in cells.values() if (number := number_in(cell))]
    if not numbers:
        return True
    return len(numbers) <= 2 and all(map(float.is_integer, numbers)) and len(texts_in(cells)) >= 7


def known_header(sheet: Sheet, row: int, above: Sequence[int], below: Sequence[int]) -> Header | None:
    """Return the header around this row, if the row has the usual headings of a form or a list."""
    cells = sheet.rows[row]
    texts = texts_in(cells)
    if len(texts) < 2 or 3 * (len(cells) - len(texts)) > len(cells) + 3 * _count_empty(cells):
        return None
    terms = {heading_of(text).term for text in texts.values() if not text.rstrip().endswith(":")}
    terms -= {None, "other", "remark"}
    is_list = "side" in terms and bool(terms & {"zone", "member", "item"})
    if not is_list and (len(terms) < 2 or not terms & QUANTITY_TERMS):
        return None
    if len(texts) == 2 and not (terms & {"item"} or terms <= QUANTITY_TERMS):
        return None
    lower: list[int] = []
    for number in below[:_MAX_ROWS_AROUND]:
        if number > row + len(lower) + 2 or not _continues_header(cells, sheet.rows[number]):
            break
        lower.append(number)
    return _with_upper_rows(sheet, [row, *lower], row, above, below)


def unknown_header(sheet: Sheet, row: int, above: Sequence[int], below: Sequence[int]) -> Header | None:
    """Return a header that ends at this row, if the row has only words and there are numbers below it."""
    texts = texts_in(sheet.rows[row])
    if len(texts) < 3 or not is_words_only(sheet.rows[row]) or 2 * _count_labels(texts) >= len(texts):
        return None
    for number in below:
        cells = sheet.rows[number]
        if not is_words_only(cells):
            if sum(column in texts and bool(number_in(cell)) for column, cell in cells.items()):
                return _with_upper_rows(sheet, [row], row, above, below)
            if len(cells) > 3:
                return None
        elif len(texts_in(cells)) >= 3:
            return None
    return None


def count_thicknesses(cells: Cells) -> int:
    least, most = _LIKELY_THICKNESS
    return sum(least <= (number_in(cell) or 0) <= most for cell in cells.values())


def _count_empty(cells: Cells) -> int:
    return sum(is_blank(cell) or number_in(cell) == 0 for cell in cells.values())


def _count_labels(texts: dict[int, str]) -> int:
    return sum(":" in text_of(text) for text in texts.values())


def _continues_header(main: Cells, cells: Cells) -> bool:
    """Return whether a row below a header's main row gives units, sides, points or a translation."""
    for column, cell in main.items():
        under = cells.get(column)
        if heading_of(cell).term in ("side", "zone") and (section_side_in(under) or len(key_of(under)) == 1):
            return False
    texts = texts_in(cells)
    numbers = [number for _, cell in sorted(cells.items()) if (number := number_in(cell))]
    if len(numbers) > 1 and numbers[0] == 1 and min(cells) > min(main):
        return all(after in (1, before + 1) for before, after in pairwise(numbers))
    headings = [heading_of(text) for text in texts.values()]
    understood = sum(heading.is_understood for heading in headings)
    if len(numbers) > min(2, understood // 3):
        return False
    if len(texts) == 1:
        return bool(headings[0].unit) and min(texts) > min(main)
    if 2 * understood >= len(texts) > 0 and (min(texts) > min(main) or understood > 2):
        return True
    return len(texts) >= max(3, len(main) / 2) and not _count_labels(texts) and not numbers


def _is_labelled_title(cells: Cells, left_edge: int) -> bool:
    """Return whether a row is only a label and its value, such as "Location:" and "Aft end"."""
    filled = [column for column in sorted(cells) if not is_blank(cells[column])]
    first = text_of(cells[filled[0]])
    return (
        len(filled) == 2 and filled[0] <= left_edge and (first.endswith(":") or any(labels_in(f"{first}\t")))
    )


def _with_upper_rows(
    sheet: Sheet, rows: list[int], main_row: int, above: Sequence[int], below: Sequence[int]
) -> Header:
    """Return the header made of `rows` and of any rows above them that label groups of columns."""
    first_values = next(
        (sheet.rows[n] for n in below if n > rows[-1] and not is_words_only(sheet.rows[n])), {}
    )
    left_edge = min([*first_values, *(column for row in rows for column in sheet.rows[row])])
    is_known = any(heading_of(cell).term in QUANTITY_TERMS for cell in sheet.rows[main_row].values())
    for number in reversed(above[-_MAX_ROWS_AROUND:]):
        texts = texts_in(sheet.rows[number])
        if number < rows[0] - 2 or not texts or _is_labelled_title(sheet.rows[number], left_edge):
            break
        headings = [
            heading_of(text) for column, text in texts.items() if ":" not in text and column > left_edge
        ]
        labels_columns = any(each.position or each.term in QUANTITY_TERMS for each in headings)
        has_left_edge = any(left_edge in texts_in(sheet.rows[row]) for row in rows)
        is_wide = len(texts) >= 3 and not _count_labels(texts) and is_words_only(sheet.rows[number])
        is_part = is_wide and (not has_left_edge or 3 * len(texts) >= 2 * len(sheet.rows[rows[0]]))
        if not (labels_columns or min(texts) > left_edge or is_part):
            break
        rows.insert(0, number)
        if is_part and not is_known:
            main_row = number
    return Header(sheet, tuple(rows), main_row)

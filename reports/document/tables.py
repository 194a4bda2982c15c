"""These types hold the content of a long table. A template prints one with the tag `{% draw table %}`."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from enum import Enum
from functools import lru_cache
from typing import NamedTuple

from surveys.states import STATES
from surveys.wording import NOTHING, with_minus


class Shade(Enum):
    #: The cell is shaded, framed and bold.
    FAILURE = "failure"
    #: The cell is shaded more lightly.
    WARNING = "warning"


_SHADES = {"bad": Shade.FAILURE, "warn": Shade.WARNING, "busy": Shade.WARNING}


class MarkedCell(NamedTuple):
    """This cell is highlighted. Its letter follows the figure, so that a photocopy keeps the meaning."""

    text: str
    letter: str = ""
    shade: Shade | None = None


#: A `SafeString` is escaped HTML that may use <b>, <sub> and <sup>. Any other string is printed as it is.
Cell = str | MarkedCell
Row = Sequence[Cell]


@dataclass(frozen=True)
class PdfColumn:
    #: An underscore starts a subscript, as in t_REN.
    head: str
    unit: str = ""
    #: These headings stand above `head`, from the top down. Neighbouring columns share equal headings.
    groups: tuple[str, ...] = ()
    #: Text is set from the left and wraps. Anything else is a figure, and is aligned on its decimal point.
    is_text: bool = False


class BoldRow(list[Cell]):
    """This row is printed in bold, as a row of totals is."""


class RowGroup(NamedTuple):
    """A group is rows under a title. The title is repeated if the rows continue on another page."""

    title: str
    rows: Sequence[Row]


@dataclass(frozen=True)
class PdfTable:
    columns: Sequence[PdfColumn]
    groups: Sequence[RowGroup]
    #: The caption stands above the table on every page.
    caption: str = ""

    def __bool__(self) -> bool:
        return any(group.rows for group in self.groups)


def text_columns(*heads: str) -> list[PdfColumn]:
    return [PdfColumn(head, is_text=True) for head in heads]


def figure_columns(unit: str, *heads: str) -> list[PdfColumn]:
    return [PdfColumn(head, unit) for head in heads]


def plain_table(columns: Sequence[PdfColumn], rows: Iterable[Row]) -> PdfTable:
    """Return a table whose rows are not divided into groups."""
    return PdfTable(columns, [RowGroup("", list(rows))])


def state_cell(state: str, text: str = "", letter: str = "") -> MarkedCell:
    """Return a cell with the text, or else the state's name. It is shaded if the state needs attention."""
    words, tone = STATES[state]
    return MarkedCell(text or words, letter, _SHADES.get(tone))


def fixed(value: float | None, places: int) -> str:
    """Return the value with a fixed number of decimals, or a dash if there is no value."""
    return NOTHING if value is None else with_minus(f"{value:z.{places}f}")


@lru_cache(maxsize=4096)
def millimetres(value: float | None) -> str:
    """Return a stated thickness or limit without rounding it, with at least one decimal."""
    if value is None:
        return NOTHING
    text = f"{value:.6f}".rstrip("0")
    return f"{text}0" if text.endswith(".") else text

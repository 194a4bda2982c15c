"""Turn a cell into clean text, and recognise cells that are blank or hold an error or a date."""

import re
import unicodedata
from functools import lru_cache

from ..readers import Cell, UnusableCell


class CellError(ValueError):
    """A cell cannot be read. The message says why, and what to do."""


#: A cell's text is cut to this length before it is parsed as a name, a heading or a list of points.
MAX_TYPED_CHARACTERS = 400

_INVISIBLE = dict.fromkeys(map(ord, "\u200b\u200c\u200d\u200e\u200f\u2060\ufeff\u00ad"))
_DASHES = dict.fromkeys(map(ord, "‐‑‒–—―−"), "-")
_PLAIN = _INVISIBLE | _DASHES
_NOTHING = re.compile(
    r"[-_./\\ ]*|n ?[./]? ?[agm]\.?|not (gauged|measured|taken|applicable|accessible)|no access|null"
    r"|inaccessible|no reading|obst(r|ructed|ruction)?\.?",
    re.IGNORECASE,
)
_ERROR = re.compile(r"#[^\W\d][\w/ .]*[!?]|#N/[ADV]|#NV|#{2,}|Err:\d+|#[¡¿].*")
_MONTH = "jan|feb|m[aä]r|apr|ma[iy]|jun|jul|aug|sep|o[ck]t|nov|de[cz]"
_DATE = re.compile(
    rf"\d{{1,4}}([-./])\d{{1,2}}\1\d{{1,4}}([ T]\d+:.*)?|\d+[-. /]+({_MONTH})[a-z]*([-. /]+\d+)?"
    rf"|({_MONTH})[a-z]*[-. /]+\d+",
    re.IGNORECASE,
)


def clean_number(number: float) -> float:
    """Remove floating-point noise from a number, so that 11.499999999999998 becomes 11.5."""
    if abs(number) < 1e9 and abs((short := round(number, 6)) - number) < 1e-11:
        return short
    return number


@lru_cache(maxsize=8192)
def _tidy(text: str) -> str:
    if not text.isascii():
        text = unicodedata.normalize("NFKC", text).translate(_PLAIN)
    return " ".join(text.split())


def text_of(cell: Cell | None) -> str:
    """Return a cell as one line of text with single spaces."""
    if isinstance(cell, str):
        return _tidy(cell[:MAX_TYPED_CHARACTERS])
    if cell is None:
        return ""
    if isinstance(cell, UnusableCell):
        return cell.text
    return _number_text(cell) if cell else f"{cell:.15g}"  # A cache would take -0.0 for 0.0.


@lru_cache(maxsize=8192)
def _number_text(number: float) -> str:
    return f"{clean_number(number):.15g}"


@lru_cache(maxsize=8192)
def _words(text: str) -> str:
    return " ".join(re.findall(r"[^\W\d_]+|\d+|%", text.casefold()))


def words_of(cell: Cell | None) -> str:
    """Return a cell's words and numbers in lower case: "Fr.No.:91" gives "fr no 91"."""
    return _words(text_of(cell))


@lru_cache(maxsize=8192)
def _says_nothing(text: str) -> bool:
    return bool(_NOTHING.fullmatch(_tidy(text)))


def is_blank(cell: Cell | None) -> bool:
    """Return whether a cell is empty, or says that there is nothing to give, as "-" and "n/a" do."""
    return cell is None or (isinstance(cell, str) and _says_nothing(cell[:MAX_TYPED_CHARACTERS]))


def printable(text: str) -> str:
    return "".join(filter(str.isprintable, text))


def quoted(cell: Cell | None) -> str:
    text = printable(text_of(cell))
    return f"“{text if len(text) <= 40 else text[:39] + '…'}”"


def usable_text(cell: Cell, what: str) -> str:
    """Return a cell's text, or raise CellError if it is an error, a date, struck out or an unsaved formula.

    `what` says in the message what was expected, such as "a thickness".
    """
    text = text_of(cell)
    kind = cell.kind if isinstance(cell, UnusableCell) else None
    if kind == "error" or _ERROR.fullmatch(text):
        raise CellError(
            f"The cell shows the error {printable(text[:20])} where {what} belongs. "
            "Type the value, or clear it."
        )
    if kind == "unsaved" or text.startswith("="):
        raise CellError(
            f"A formula with no saved value stands where {what} belongs. "
            "Open the file in a spreadsheet program and save it, or type the value."
        )
    if kind == "struck_out":
        raise CellError(
            f"The cell is struck out, and stands where {what} belongs. "
            "Clear the cell, or remove the line through it."
        )
    if kind == "fraction":
        raise CellError(
            f"The cell holds {text} where {what} belongs, and its format cannot be read: it may be a "
            "percentage. Open the file in a spreadsheet program and save it as XLSX."
        )
    if kind == "date" or _DATE.fullmatch(text):
        raise CellError(
            f"The cell holds a date where {what} belongs: the spreadsheet has probably changed what was "
            "typed. Format the cell as a number or as text, and type it again."
        )
    return text

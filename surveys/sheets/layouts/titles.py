"""The lines above and between tables: the ship, the hold and the side that they name."""

import re

from surveys.records import Side

from ..parsing.cells import text_of, words_of
from ..parsing.words import PARTS, SIDES
from ..readers import Cells
from .ledger import At, Ledger

_NO = r"(?:no|nr|n|number)"
_HOLD = re.compile(
    rf"\b(?:hold|c h|ch)(?: {_NO})? (\d{{1,2}})\b|\b{_NO} (\d{{1,2}}) (?:cargo )?(?:hold|c h|ch)\b"
)
_SIDE_WORD = r"(?:port|starboard|stbd|stb)"
#: The printed form's own prompt, "(Port / stb.)", names no side.
_PROMPT = re.compile(rf"\( ?(?:{_SIDE_WORD}|p)\.? ?(?:/|or) ?(?:{_SIDE_WORD}|s)\.? ?\)", re.IGNORECASE)
_HARBOUR_LABEL = re.compile(r"\bport ?:", re.IGNORECASE)
_HARBOUR = re.compile(r"\bport of\b|\b(?:home|survey|registry|at) port\b|\bship s\b")
_LABELLED_SIDE = re.compile(
    rf"\bside ((?:{_SIDE_WORD}|ps|sb|p|s)(?: side)?(?: (?:and |or )?(?:{_SIDE_WORD}|s|p)\b)?)\b"
)
_HEADING_WORDS = re.compile(
    rf"\b(?:cargo|hold|c h|ch|{_NO}|\d+|side|shell|frames?|fr|to|and|of|tm|bc|s 31|cont\w*|page)\b"
)
_IMO = re.compile(r"\bimo(?: (?:ship|identification|id|class|identity|no|nr|n|number))* (\d{7})\b")
_SHIP_NAME = re.compile(
    r"(?:ship s name|ships name|ship name|name of (?:ship|vessel)|vessel(?: s)? name) (.+)"
)
_NEXT_LABEL = re.compile(r"(class|imo|report|flag|date)\b")
_INCHES = re.compile(r"\b(?:in|units?|thickness(?:es)?|readings) inch(?:es)?\b")


class Titles:
    """A sheet's headings as they stand at the row being read."""

    def __init__(self, sheet: str, ledger: Ledger) -> None:
        self.sheet, self.ledger = sheet, ledger
        self.hold: int | None = None
        self.hold_row = 0
        self.side: Side | None = None
        #: The row of a heading such as "Face plates", under which a reading may not pass for a web's.
        self.part_row: int | None = None
        #: Whether the side was named since the last header or row of readings.
        self._side_is_fresh = False
        named = _sides_in_heading(words_of(sheet)) if re.search(_SIDE_WORD, sheet.lower()) else set()
        self._sheet_side = named.pop() if len(named) == 1 else None
        self.side = self._sheet_side

    def used(self) -> None:
        """The headings so far have found their table."""
        self._side_is_fresh = False

    def note(self, row: int, cells: Cells) -> None:
        texts = [
            _HARBOUR_LABEL.sub("harbour", _PROMPT.sub(" ", text_of(cell)))
            for _, cell in sorted(cells.items())[:100]
        ]
        words = [found for text in texts if (found := words_of(text))]
        line = self._without_ship_name(row, cells, " ".join(words))
        self._check_imo(row, cells, line)
        if _INCHES.search(line):
            self.ledger.refuse(self._at(row, cells, "inch"), "Thicknesses are in inches. Convert them to mm.")
        self._note_hold(row, line)
        self._note_side(row, words, line)
        if part := PARTS.get(re.sub(r"\b0\b| ", "", line).removesuffix("s")):
            self.part_row = None if part == "web" else row

    def _note_hold(self, row: int, line: str) -> None:
        holds = {int(before or after) for before, after in _HOLD.findall(line)}
        if not holds:
            return
        several = len(holds) > 1 or re.search(r"\bhold(?: \w+)? \d+ (?:and|to) \d", line)
        hold = None if several else holds.pop()
        goes_on = hold == self.hold and re.search(r"\bcont", line)
        # A side named for an earlier table never passes to the table of a new heading.
        if not self._side_is_fresh and not goes_on:
            self.side = self._sheet_side
        self.hold, self.hold_row = hold, row

    def _note_side(self, row: int, words: list[str], line: str) -> None:
        line = _HARBOUR.sub("", line)
        labelled = _LABELLED_SIDE.search(re.sub(rf"\b{_SIDE_WORD} side\b", "", line))
        named = _sides_in(labelled[1]) if labelled else _sides_in_heading(line)
        if not named:
            # "Port" alone in a cell may be the label of a harbour, but "Port side" cannot.
            named = {side for text in words if " " in text for side in _sides_in_heading(text)}
        if named:
            self.side = named.pop() if len(named) == 1 else None
            self._side_is_fresh = True
            if self._sheet_side and self.side and self.side != self._sheet_side:
                message = "The sheet's name gives the other side. This heading is followed: check it."
                self.ledger.warn(At(self.sheet, row), message)
        elif not self._side_is_fresh:
            mentioned = {SIDES[word] for word in re.findall(rf"\b{_SIDE_WORD}\b", line)}
            if mentioned - {self.side} or any(re.match(r"side\b(?! shell| frame)", text) for text in words):
                self.side = None

    def _check_imo(self, row: int, cells: Cells, line: str) -> None:
        ship = self.ledger.names.ship
        for number in _IMO.findall(line):
            if number != ship.imo:
                message = f"The form names IMO {number}, but {ship.name} is IMO {ship.imo}. Check the file."
                self.ledger.refuse(self._at(row, cells, number), message)

    def _without_ship_name(self, row: int, cells: Cells, line: str) -> str:
        """A ship called PORT EXAMPLE names no side. Another ship's name is a warning."""
        named, name = _SHIP_NAME.search(line), self.ledger.names.ship.name
        if named is None:
            return line
        own = re.sub(r"^m ?[vt] ", "", words_of(name))
        if own.replace(" ", "") not in named[1].replace(" ", "") and not _NEXT_LABEL.match(named[1]):
            message = f"The ship named here is not {name}. Check that this is the right file."
            self.ledger.warn(self._at(row, cells, "name"), message, once_for="ship's name")
        return line[: named.start(1)] + named[1].replace(own, "", 1).lstrip()

    def _at(self, row: int, cells: Cells, word: str) -> At:
        return At(
            self.sheet, row, next((column for column in cells if word in words_of(cells[column])), None)
        )


def _sides_in(words: str) -> set[Side]:
    return {SIDES[word] for word in words.split() if word in SIDES}


def _sides_in_heading(words: str) -> set[Side]:
    """The sides in a line that says nothing but hold and side, such as "No.3 hold (Stbd)"."""
    rest = _HEADING_WORDS.sub("", words.replace("portside", "port")).split()
    return _sides_in(" ".join(rest)) if all(word in SIDES for word in rest) else set()

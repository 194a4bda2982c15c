"""Read the titles above and between tables, which name the tank, the hold, the side and the ship."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple

from surveys.records import Side

from ..messages import Address
from ..parsing.cells import is_blank, text_of, words_of
from ..parsing.words import PARTS, SIDES, is_footer, is_printed_row, names_report
from ..readers import Cells, Sheet

_NO = r"(?:no|nr|n|number)"
_HOLD = re.compile(
    rf"\b(?:hold|c h|ch)(?: {_NO})? (\d{{1,2}})\b|\b{_NO} (\d{{1,2}}) (?:car\wo )?(?:hold|c h|ch)\b"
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
    rf"\b(?:car\wo|hold|c h|ch|{_NO}|\d+|side|shell|frames?|fr|to|and|of|tm|bc|s 31|cont\w*|page)\b"
)
_IMO = re.compile(r"\bimo(?: (?:ship|identification|id|class|identity|no|nr|n|number))* (\d{7})\b")
_SHIP_NAME = re.compile(
    r"(?:(?:ship|vessel)(?:['’]?s)? name|name of (?:ship|vessel))[ .:\t]*(.*?)"
    r"(?=\t|$|\b(?:(?:class|imo|report|cargo hold|hold)[a-z ]* (?:no|number)\b|(?:flag|date|side|imo) ?:))",
    re.IGNORECASE,
)
_INCHES = re.compile(r"\b(?:in|units?|thickness(?:es)?|readings) inch(?:es)?\b|\bunits? (?:in|mils?)$")
_FORM_CODE = re.compile(r"\btm (?!1 (?:to )?7\b)([1-7])\b( g\b)?")
_SPACE = r"(?:car\wo |ballast )?(?:tank|hold|space|compartment)"
_LABELS = {
    "space": rf"{_SPACE}(?: ?/ ?{_SPACE})?(?: desc\w*\.?| name)?|(?:name|description) of {_SPACE}",
    "location": r"loc[a-z]*n(?: of stru\w+)?",
    "member": r"(?:stru\w+ )?members?",
    "structure": r"structure|str?ake(?: pos\w+)?",
    "frame": r"(?:at )?(?:frames?|fr)\.? ?(?:nos?|nr|number)?\.?",
}
_ANY_LABEL = "|".join(f"(?P<{name}>{wording})" for name, wording in _LABELS.items())
_TRANSLATION = r"(?:[ /(]*[^\x00-\u024f]+(?: [^\x00-\u024f]+)*\)?)?"
#: A label ends in a colon, or fills a cell that another follows. Cells are joined by tabs.
_LABEL = re.compile(rf"(?<![^\t ])(?:{_ANY_LABEL}){_TRANSLATION}(?: ?:|(?=\t))", re.IGNORECASE)
_OTHER_LABEL = re.compile(r"[^\t]*:\s*$|(?:report|class|imo|page|sheet|date)\b", re.IGNORECASE)
_CONTINUED = re.compile(r"\W+cont(?:inued|['’]?d)?\W*$", re.IGNORECASE)


@dataclass(frozen=True)
class Headings:
    """This holds the hold, side, form number and labels that a sheet's titles give for the rows below."""

    #: This has the text after each label, by the keys of `_LABELS`.
    labelled: dict[str, str] = field(default_factory=dict)
    #: These are the titles directly above the table that have no known label.
    unlabelled: tuple[str, ...] = ()
    #: This is the number in a title such as "TM4-BC".
    form_number: int | None = None
    hold: int | None = None
    hold_row: int = 0
    side: Side | None = None
    #: This is the row of a title such as "Face plates". A reading below it must not be taken for a web's.
    part_row: int | None = None


class Mention(NamedTuple):
    """This is something in a title that must be checked later, such as an IMO number or a unit."""

    kind: Literal["imo", "ship_name", "inches", "other_side"]
    at: Address
    text: str = ""


class Titles:
    """This reads a sheet's title rows from the top, and keeps in `headings` what they have said so far."""

    def __init__(self, sheet: Sheet) -> None:
        self.sheet = sheet
        self.mentions: list[Mention] = []
        named = (
            _sides_in_heading(words_of(sheet.name)) if re.search(_SIDE_WORD, sheet.name.lower()) else set()
        )
        self._sheet_side = named.pop() if len(named) == 1 else None
        self._sheet_form = _form_number(words_of(sheet.name))
        self.headings = Headings(side=self._sheet_side, form_number=self._sheet_form)
        #: These are the headings that were given since the last header or row of readings.
        self._fresh: set[str] = set()

    def mark_used(self) -> None:
        self._fresh.clear()

    def begin_table(self, above: Sequence[int], top_row: int, is_repeat: bool) -> None:
        """Read the titles above a header. Forget the last table's labels, unless it had the same header."""
        for row in above:
            self.note(row)
        if not is_repeat:
            labelled = {key: text for key, text in self.headings.labelled.items() if key in self._fresh}
            number = self.headings.form_number if "form" in self._fresh else self._sheet_form
            self._set(labelled=labelled, form_number=number, unlabelled=())
        lines: list[str] = []
        for distance, row in enumerate(reversed([row for row in above if row < top_row][-3:]), 1):
            line = line_of(self.sheet.rows[row])
            if row < top_row - distance - 1 or is_printed_row(line) or is_footer(words_of(line)):
                break
            if not names_report(words_of(line)) and not _LABEL.search(line):
                lines.insert(0, re.sub(r"^[^\t\d:]*:\s*(?=\S)", "", line).replace("\t", " "))
        if lines:
            self._set(unlabelled=tuple(lines))

    def note(self, row: int) -> None:
        cells = self.sheet.rows[row]
        line = self._without_ship_name(row, line_of(cells))
        self._note_labels(line)
        texts = [words_of(_HARBOUR_LABEL.sub("harbour", _PROMPT.sub(" ", text))) for text in line.split("\t")]
        words = " ".join(filter(None, texts))
        self.mentions += [Mention("imo", self._at(row, number), number) for number in _IMO.findall(words)]
        if _INCHES.search(words):
            self.mentions.append(Mention("inches", self._at(row, "in")))
        if number := _form_number(words):
            self._set(form_number=number)
            self._fresh.add("form")
        self._note_hold(row, words)
        self._note_side(row, texts, words)
        if part := PARTS.get(words.replace(" ", "").removesuffix("s")):
            self._set(part_row=None if part == "web" else row)

    def _set(self, **changes: object) -> None:
        self.headings = replace(self.headings, **changes)  # type: ignore[arg-type]

    def _note_labels(self, line: str) -> None:
        for key, text in labels_in(line):
            labelled = dict(self.headings.labelled)
            if key != "frame" and labelled.get(key) != text:
                # A new location ends only the frame. A new tank or member ends all earlier headings.
                for earlier in ("frame",) if key == "location" else _LABELS:
                    if earlier not in self._fresh:
                        labelled.pop(earlier, None)
            if key == "space" and "hold" not in self._fresh:
                self._set(hold=None)
            self._fresh.add(key)
            self._set(labelled=labelled | {key: text})

    def _note_hold(self, row: int, words: str) -> None:
        holds = {int(before or after) for before, after in _HOLD.findall(words)}
        if not holds:
            return
        several = len(holds) > 1 or re.search(r"\bhold(?: \w+)? \d+ (?:and|to) \d", words)
        hold = None if several else holds.pop()
        goes_on = hold == self.headings.hold and re.search(r"\bcont", words)
        # A side named for an earlier table never passes to the table of a new heading.
        if "side" not in self._fresh and not goes_on:
            self._set(side=self._sheet_side)
        self._set(hold=hold, hold_row=row)
        self._fresh.add("hold")

    def _note_side(self, row: int, texts: list[str], words: str) -> None:
        words = _HARBOUR.sub("", words)
        labelled = _LABELLED_SIDE.search(re.sub(rf"\b{_SIDE_WORD} side\b", "", words))
        named = _sides_in(labelled[1]) if labelled else _sides_in_heading(words)
        if not named:
            # "Port" alone in a cell may be the label of a harbour, but "Port side" cannot.
            named = {side for text in texts if " " in text for side in _sides_in_heading(text)}
        if named:
            side = named.pop() if len(named) == 1 else None
            self._set(side=side)
            self._fresh.add("side")
            if self._sheet_side and side and side != self._sheet_side:
                self.mentions.append(Mention("other_side", Address(self.sheet.name, row)))
        elif "side" not in self._fresh:
            mentioned = {SIDES[word] for word in re.findall(rf"\b{_SIDE_WORD}\b", words)}
            is_unclear = any(re.match(r"side\b(?! shell| frame)", text) for text in texts)
            if mentioned - {self.headings.side} or is_unclear:
                self._set(side=None)

    def _without_ship_name(self, row: int, line: str) -> str:
        """Return a title without the ship's name, so that the name PORT EXAMPLE is not read as a side."""
        named = _SHIP_NAME.search(line)
        if named is None or not words_of(named[1]):
            return line
        self.mentions.append(Mention("ship_name", self._at(row, "name"), named[1]))
        return line[: named.start()] + line[named.end() :]

    def _at(self, row: int, word: str) -> Address:
        cells = self.sheet.rows[row]
        return Address(self.sheet.name, row, next((n for n in cells if word in words_of(cells[n])), None))


def line_of(cells: Cells) -> str:
    """Return a row's cells joined by tabs, without blanks and the zeros that formulas leave."""
    filled = (cell for _, cell in sorted(cells.items())[:100] if not is_blank(cell))
    return "\t".join(dict.fromkeys(text for text in map(text_of, filled) if text not in ("", "0")))


def labels_in(line: str) -> Iterator[tuple[str, str]]:
    """Yield the key of each label in a title, such as "Location:", with the text that follows it."""
    found = [
        label
        for label in _LABEL.finditer(line)
        if label.start() == 0 or line[label.start() - 1] == "\t" or label[0].endswith(":")
    ]
    for label, following in zip(found, [*found[1:], None], strict=False):
        text = line[label.end() : following.start() if following else None].strip().partition("\t")[0]
        text = "" if _OTHER_LABEL.match(text) else _CONTINUED.sub("", text).strip(" :._…")
        yield str(label.lastgroup), text


def names_hold_or_side(line: str) -> bool:
    words = words_of(line)
    return bool(_HOLD.search(words) or re.search(rf"\b{_SIDE_WORD}\b|^side\b(?! shell| frame)", words))


def _form_number(words: str) -> int | None:
    """Return the number of the form that a title names, such as 4 for "TM4-BC", or None.

    TM4-G to TM6-G of UR Z7 give 5 to 7, because they have the layouts of those forms.
    """
    found = _FORM_CODE.findall(words)
    if len({number for number, _ in found}) != 1:
        return None
    number = int(found[0][0])
    return number + 1 if found[0][1] and 4 <= number <= 6 else number


def _sides_in(words: str) -> set[Side]:
    return {SIDES[word] for word in words.split() if word in SIDES}


def _sides_in_heading(words: str) -> set[Side]:
    """Return the sides that a title names, if it has nothing but a hold and a side, as "No.3 hold (Stbd)"."""
    rest = _HEADING_WORDS.sub("", words.replace("portside", "port")).split()
    return _sides_in(" ".join(rest)) if all(word in SIDES for word in rest) else set()

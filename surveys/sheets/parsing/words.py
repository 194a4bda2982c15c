"""Parse sides, zones, parts, coatings and defects in cells. Each parser returns None for a blank cell."""

import re
from collections.abc import Mapping
from functools import lru_cache
from typing import TypeVar

from surveys.records import Coating, Defect, Part, SectionPart, SectionSide, Side, Zone

from ..readers import Cell
from .cells import CellError, is_blank, quoted, text_of, usable_text, words_of

T = TypeVar("T", bound=str)


def spellings(words: Mapping[T, str]) -> dict[str, T]:
    """Invert {meaning: "spelling, spelling"} into {spelling: meaning}, with the spaces removed."""
    return {
        spelling.replace(" ", ""): meaning
        for meaning, listed in words.items()
        for spelling in listed.split(",")
    }


SIDES: dict[str, Side] = spellings(
    {
        "P": "p, ps, port, port side, p side, prt",
        "S": "s, ss, sb, stb, stbd, stbd side, stb side, starboard, starboard side, s side, starb",
    }
)
_CENTRE: dict[str, SectionSide] = spellings({"C": "c, cl, centre, center, centreline, centerline, ctr"})
_SECTION_SIDES: dict[str, SectionSide] = {**SIDES, **_CENTRE}
ZONES: dict[str, Zone] = spellings({"A": "a, zone a", "B": "b, zone b", "C": "c, zone c", "D": "d, zone d"})
_FLANGE = "flange, f, fl, flg, face, face plate, face flat, face bar, fp"
PARTS: dict[str, Part] = spellings(
    {
        "web": "web, w, web plate, frame web",
        "flange": _FLANGE,
        "shell": "shell, side shell, shell plate, shell plating, side shell plate, side shell plating",
        "tank": "tank, tank plate, tank plating",
    }
)
SECTION_PARTS: dict[str, SectionPart] = spellings(
    {"plate": "plate, plating, pl, strake", "web": "web, w, web plate", "flange": _FLANGE}
)
_COATINGS: dict[str, Coating] = spellings(
    {"as_new": "as new, new", "good": "good, g", "fair": "fair, f", "poor": "poor, p"}
)
_DEFECTS: dict[str, Defect] = spellings(
    {
        "crack": "crack, cracks, cracked, fracture, fractured",
        "buckling": "buckling, buckled, buckle",
        "detached": "detached, detachment",
        "other": "other",
    }
)
#: "P/S" names both sides, although its letters spell "PS" for the port side.
_DOUBTFUL = re.compile(r"[/&+,?]|\bp\W+s\b", re.IGNORECASE)
_NO_DEFECT = {"none", "no", "nil", "ok", "0", "false", "no defect", "no defects"}
_DAMAGE = re.compile(
    r"\b(crack|fractur|buckl|detach|groov|pit(s|ted|ting)?\b|holed|perforat|defect|damage|deform)"
)
_DENIED_DAMAGE = re.compile(
    rf"\b(no|not|nil|without|free of|free from)( visible| signs? of)? {_DAMAGE.pattern}\w*"
    rf"( (or|nor) {_DAMAGE.pattern}\w*)*"
)
_MARK = re.compile(r"[A-Za-z*]|\*+|OK|[\d.,]+ ?%?")
_STATISTIC = r"(sum|average|avg|mean|min|minimum|max|maximum|count|number of|no of)"
#: "Mean" makes a total in "Deck mean" and "Mean thickness", but not in "Mean line stiffener".
_TOTAL = re.compile(
    r"\b((sub ?)?totals?|σύνολο|συνολο|итого|toplam)\b|合计|总计|小计|合計|평균|합계"
    rf"|\b(sum|average|avg|mean)$|^{_STATISTIC}"
    r"( (of|the|thk|thickness|values?|readings?|points|gauged|diminution|mm|%))*$"
    r"|^(sum|average|mean) (of|for) "
)
_FOOTER = re.compile(r"\b(sign(ed|atures?)?|operators?|surveyors?|checked|approved|verified|date|page)\b")
_REPORT = re.compile(
    r"\b(tm [1-7]\b|imo\b|report\b|(ships?|ship s|vessels?|vessel s) name|name of (ship|vessel)"
    r"|class (id|no))|^(sheet|form) \d"
)
_TITLE = re.compile(
    r"^(car\wo |no \d+ (car\wo )?)?hold( no| number)?( \d+)?( side.*)?$"
    r"|^notes?\b|\bat (frame|fr) (no|number)$"
)
_PRINTED_ROW = re.compile(
    r"\d+ (st|nd|rd|th)( (forward|fwd|aft|strake|inboard|outboard|below|sheer))*|a?midships?"
    r"|(stringer|centre|center|sheer|keel|bilge) (plate|strake)"
)


def key_of(cell: Cell | None) -> str:
    return words_of(cell).replace(" ", "")


def _one_of(cell: Cell | None, known: Mapping[str, T], what: str, choices: str) -> T | None:
    if cell is None:
        return None
    if (meaning := known.get(key_of(cell))) and not _DOUBTFUL.search(text_of(cell)):
        return meaning
    if is_blank(cell):
        return None
    usable_text(cell, what)
    raise CellError(f"{quoted(cell)} is not {what}. Use {choices}.")


def side_in(cell: Cell | None) -> Side | None:
    return None if _DOUBTFUL.search(text_of(cell)) else SIDES.get(key_of(cell))


def section_side_in(cell: Cell | None) -> SectionSide | None:
    """Return the side or centreline that a cell names, or None for any other cell."""
    return None if _DOUBTFUL.search(text_of(cell)) else _SECTION_SIDES.get(key_of(cell))


def parse_side(cell: Cell | None) -> Side | None:
    return _one_of(cell, SIDES, "a side", "P or S, with a row for each")


def parse_section_side(cell: Cell | None) -> SectionSide | None:
    return _one_of(cell, _SECTION_SIDES, "a side", "P, S or C, with a row for each")


def parse_zone(cell: Cell | None) -> Zone | None:
    return _one_of(cell, ZONES, "a zone", "A, B, C or D, with a row for each")


def parse_part(cell: Cell | None) -> Part | None:
    return _one_of(cell, PARTS, "a part of a frame", "web, flange, shell or tank")


def parse_section_part(cell: Cell | None) -> SectionPart | None:
    return _one_of(cell, SECTION_PARTS, "a part of a member", "plate, web or flange")


def parse_coating(cell: Cell | None) -> Coating | None:
    return _one_of(cell, _COATINGS, "a coating condition", "as new, good, fair or poor")


def parse_defect(cell: Cell | None) -> Defect | None:
    if says_none(cell):
        return None
    return _one_of(cell, _DEFECTS, "a kind of defect", "crack, buckling, detached or other")


def parse_hold(cell: Cell | None) -> int | None:
    """Return the number in a cell such as 3, "No.3", "Hold 3" or "CH3"."""
    if cell is None or is_blank(cell):
        return None
    usable_text(cell, "a hold's number")
    around = r"(?:(?:cargo|hold|no|nr|n|number|c|h|ch) ?)*"
    if found := re.fullmatch(rf"{around}(\d{{1,2}})(?: 0+)? ?{around}", words_of(cell), re.ASCII):
        return int(found[1])
    raise CellError(f"{quoted(cell)} is not a hold's number.")


def says_none(cell: Cell | None) -> bool:
    return is_blank(cell) or words_of(cell) in _NO_DEFECT


def speaks_of_damage(cell: Cell | None) -> bool:
    """Return whether free text reports pits, grooves or a defect. "No cracks" does not."""
    return isinstance(cell, str) and bool(_DAMAGE.search(_DENIED_DAMAGE.sub("", words_of(cell))))


def is_mark(cell: Cell | None) -> bool:
    """Return whether a cell has no real text: it is blank, a number, or a code such as "S" or "*"."""
    return not isinstance(cell, str) or is_blank(cell) or bool(_MARK.fullmatch(text_of(cell)))


@lru_cache(maxsize=8192)
def is_total(name: str) -> bool:
    """Return whether a row's name makes it a sum, a mean or another figure about the rows above."""
    return bool(_TOTAL.search(words_of(name)))


def is_footer(words: str) -> bool:
    """Return whether a row's words are those of a signature, a date or a page number."""
    return bool(_FOOTER.search(words))


def names_report(words: str) -> bool:
    """Return whether a row's words name the form, the report or the ship."""
    return bool(_REPORT.search(words))


def is_title(words: str) -> bool:
    return names_report(words) or bool(_TITLE.search(words))


def is_printed_row(name: str) -> bool:
    """Return whether a row's name is one that is preprinted on forms TM1 and TM2, such as "12th"."""
    return bool(_PRINTED_ROW.fullmatch(words_of(name)))


def split_part(name: str, parts: Mapping[str, str]) -> tuple[str, str]:
    """Split a name such as "Fr.12 face plate" into the member and the part, which is "" if there is none."""
    for gap in re.finditer(r"[ (/,-]+", name):
        if gap.start() and key_of(name[gap.end() :]) in parts and not name[gap.end() :][:1].isdigit():
            return name[: gap.start()], name[gap.end() :].strip(".)")
    return name, ""

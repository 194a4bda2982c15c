"""Recognise column headings in their usual wordings. A heading counts only if all of it is understood."""

import re
from difflib import get_close_matches
from functools import lru_cache
from typing import Literal, NamedTuple, cast

from surveys.records import SectionSide

from ..readers import Cell
from .cells import MAX_TYPED_CHARACTERS, text_of, words_of
from .words import section_side_in

Term = Literal[
    "hold", "frame", "side", "zone", "part", "section", "group", "member", "item", "position",
    "point", "gauged", "thickness", "mean", "unit",
    "coating", "pitting_percent", "pit_mm", "defect", "remark",
    "as_built", "allowance", "minimum", "renewal", "t_ren", "t_coat", "voluntary", "diminution", "other",
]  # fmt: skip
#: These are the headings that a column of gauged values may have, from the most definite to the least.
GAUGED_TERMS: tuple[Term, ...] = ("point", "gauged", "thickness", "mean")
#: These are thicknesses that stand beside the gauged ones, and must never be taken for them.
NOT_GAUGED_TERMS: tuple[Term, ...] = (
    "as_built", "allowance", "minimum", "renewal", "t_ren", "t_coat", "voluntary", "diminution",
)  # fmt: skip

#: This is where along a plate or a frame a thickness was gauged. The letters are the zones of a frame.
Position = Literal["forward", "aft", "upper", "mid", "lower", "A", "B", "C", "D"]

_NO = "(no|nos|nr|n|num|number|id)"
_THK = "(t|th|thk|thks|thkn|thkns|thick|thickn|thickness|thicknesses)"
_GAUGED = "(gauged|gaged|gauging|gaugings|measured|meas|actual|present|readings?|measurements?|utm?)"
_LOSS = "(dim|dimn|dimin|diminution|wastage|wear|loss|reduction|corrosion)"
_ALLOWED = "(allow|allowed|allowable|all|alwb|allwb|alw|allw|permissible|permitted|perm|acceptable)"
_MAX, _MIN, _MEAN = "(max|maximum)", "(min|minimum)", "(mean|average|avg|ave)"
_CORROSION = "(corr|corrosion)"
#: A heading is matched without its spaces, unit, side and position. The first pattern that fits wins.
_WORDINGS: dict[Term, str] = {
    "hold": f"{_NO}?(cargo)?hold{_NO}?|ch{_NO}?",
    "frame": f"(side|hold|shell)?(frames?|fr|frm){_NO}?",
    "side": "(ship|ships)?side(ps|portstbd|psc)?|ps|psc|portstbd|portstarboard",
    "zone": "zone(ad|abcd)?",
    "part": "(frame|member)?part|(structural)?element",
    "section": f"(transverse)?section({_NO}|name)?",
    "group": "group",
    "member": f"(structural|longitudinal)?(members?|components?)({_NO}|name|description)?"
    "(platingstiffeners?)?|(strake|plate)(position|name)?|(item)?description|structure|name",
    "item": f"(item|plate|strake|point)?{_NO}|items?|({_NO}(or)?)?letter|letter(or)?{_NO}|identifier",
    "position": "position",
    "point": f"({_THK}|{_GAUGED}|p|pt|point|tm){_NO}?[0-9]{{1,2}}",
    "gauged": f"{_THK}?(as)?{_GAUGED}({_THK}|values?|readings?)?(tm)?|{_THK}?tm{_GAUGED}?|points",
    "thickness": _THK,
    "mean": f"{_MEAN}{_GAUGED}?{_THK}?(tm)?",
    "unit": "units?",
    "coating": "coating(condition|cond)?",
    "pitting_percent": "pitting(intensity|area|extent)?(percent|pct)?",
    "pit_mm": f"pit|pit(remaining|residual){_THK}?|(least|min|remaining){_THK}(in|at)pits?",
    "defect": "defects?(type|kind)?",
    "remark": "remarks?|comments?|notes?",
    "as_built": f"{_THK}?(org|orig|orgn|orgl|original|asbuilt|built|nominal){_THK}?(tab)?|tab",
    "minimum": f"{_MIN}({_ALLOWED}|required|req)?{_THK}|({_ALLOWED}|required){_MIN}?{_THK}|tmin"
    f"|{_MIN}{_ALLOWED}|{_THK}{_MIN}",
    "allowance": f"{_MAX}?{_ALLOWED}{_MAX}?{_THK}?{_LOSS}|{_MAX}({_LOSS}{_ALLOWED}?|{_ALLOWED})"
    f"|({_MAX}|{_LOSS})?allowance|{_LOSS}(limit|{_ALLOWED})",
    "renewal": f"renewal(limit|{_THK})?(tren)?|{_THK}(for)?renewal",
    "t_ren": "tren",
    "t_coat": f"tcoat|coating(limit|{_THK})",
    "voluntary": f"(vol|voluntary|owners?){_THK}?(add|addition|extra)?",
    "diminution": f"({_THK}|{_MEAN})?{_LOSS}|(remaining|rem|residual){_CORROSION}(add|addition|margin)?",
    "other": "date|time|operator|gauge|gauger|probe|min|max|minimum|maximum|count|status|result|sno|slno"
    f"|serial|code|check|sketch({_NO}|ref|reference)?|(steel)?grade|t(ren.{{1,4}}|s12|c)"
    "|(previous|prev|last).*|substantial.*",
}
_ANY_WORDING = re.compile("|".join(f"(?P<{term}>{wording})" for term, wording in _WORDINGS.items()))
#: These are the long words of the wordings, against which a misspelt word is compared.
_VOCABULARY = (
    "gauged", "measured", "thickness", "original", "diminution", "allowable", "allowance", "maximum",
    "minimum", "structural", "member", "position", "voluntary", "addition", "remaining", "description",
    "component", "forward", "starboard", "reading", "letter", "number", "corrosion",
)  # fmt: skip
#: If a heading's second line has one of these words, it qualifies the first line and is not a translation.
_QUALIFIERS = re.compile(
    r"\d|\b(prev\w*|last|old|new|before|after|by|on|at|of|in|loss|depth|left|rate|limit|renew\w*|pit\w*"
    r"|min|minimum|max|maximum|mean|average|built|date|coat\w*|flange|web|face|shell|total|sum|area)\b"
)
_UNIT = re.compile(r"\b(in )?(mm|m m|millimet(re|er)s?|мм)\b|毫米|%|\bper ?cent\b")
_FOREIGN_UNIT = re.compile(r"\b(inch(es)?|ins?$|mils?|thou|cm|μm|um|microns?)\b")
_INCH_SIGN = re.compile(r"""[(\[ ]("|”|′′)[)\]]?$|^["”]$""")
#: These are the letters by which a form's formulas refer to its columns, as in "(b)-(a)".
_COLUMN_LETTER = re.compile(r"\([ab]\)")
_OTHER_SCRIPT = re.compile(r"[^\x00-\u024f]+")
_SIDE_WORD = re.compile(r"^(p|s|port|stbd|stb|starboard)( side)? | ([psc]|port|stbd|stb|starboard)( side)?$")
_POSITION_WORD = re.compile(
    r"(?:(?P<forward>forward|fwd|fore)|(?P<aft>aft|after)|(?P<upper>upper|top)|(?P<mid>mid|middle)"
    r"|(?P<lower>lower|low))(?: (?:part|end|span|readings?))?(?: of frame)?"
)
_ZONE = re.compile(r"(?:\w\w+ )*zone ([abcd])(?: \w\w+)*|([abcd]) zone")


class Heading(NamedTuple):
    """This is the meaning of one header cell. All its fields are empty if the cell is not understood."""

    term: Term | None = None
    side: SectionSide | None = None
    position: Position | None = None
    #: This is "mm", "%", "inches" or another unit, where one is named.
    unit: str = ""

    @property
    def is_understood(self) -> bool:
        return any(self)


def heading_of(cell: Cell | None) -> Heading:
    return _heading(cell[:MAX_TYPED_CHARACTERS]) if isinstance(cell, str) else Heading()


@lru_cache(maxsize=8192)
def _heading(raw: str) -> Heading:
    """Parse a heading's text. If that fails, try it without its translation, then with corrected spelling."""
    text = text_of(raw)
    for version in dict.fromkeys((text, _OTHER_SCRIPT.sub(" ", text).strip())):
        # A letter or a unit among foreign words does not say what the column holds.
        heading = _in_english(version)
        if heading.term or heading.position or (heading.is_understood and version == text):
            return heading
        if heading.side and len(words_of(version)) > 1:
            return heading
    for line_break in reversed(list(re.finditer(r"\n| / ", raw))):
        first, rest = _in_english(text_of(raw[: line_break.start()])), text_of(raw[line_break.end() :])
        second = _in_english(rest)
        is_translation = not _QUALIFIERS.search(words_of(rest)) and not (second.term or second.side)
        is_translation &= first.term == "as_built" or "orig" not in words_of(rest)
        if first.is_understood and first.term != "thickness" and is_translation:
            return first._replace(unit=_split_unit(text)[1])
    if (corrected := _corrected(text)) != text and (heading := _in_english(corrected)).is_understood:
        return heading
    unit = _split_unit(text)[1]
    return Heading(unit=unit) if unit_fault(unit) and unit != "%" else Heading()


def _split_unit(text: str) -> tuple[str, str]:
    """Return a heading's words without its unit, and the unit."""
    words = words_of(_INCH_SIGN.sub(" inch", _COLUMN_LETTER.sub(" ", text).strip()))
    if foreign := _FOREIGN_UNIT.search(words):
        unit = "inches" if foreign[0].startswith("in") else foreign[0]
        words = _FOREIGN_UNIT.sub("", words).strip().removesuffix(" in")
    elif found := _UNIT.search(words):
        unit = "%" if "%" in words or "cent" in found[0] else "mm"
    else:
        unit = ""
    return " ".join(_UNIT.sub("", words).split()), unit


def _in_english(text: str) -> Heading:
    words, unit = _split_unit(text)
    if not words:
        return Heading(unit=unit)
    if side := section_side_in(words if unit else text):
        return Heading(side=side, unit=unit)
    if position := position_in(words):
        return Heading(position=position, unit=unit)
    if term := _term(words, unit):
        return Heading(term, unit=unit)
    if found := _SIDE_WORD.search(words):
        side, words = section_side_in(found[1] or found[3]), _SIDE_WORD.sub("", words, 1)
    if found := _POSITION_WORD.search(words):
        position = cast(Position, found.lastgroup)
        words = words[: found.start()] + words[found.end() :]
    term = _term(words, unit)
    if term in (*GAUGED_TERMS, *NOT_GAUGED_TERMS) or (position and not words.strip()):
        return Heading(term, side, position, unit)
    return Heading()


def _term(words: str, unit: str) -> Term | None:
    key = words.replace(" ", "")
    found = _ANY_WORDING.fullmatch(key)
    term = cast(Term, found.lastgroup) if found else None
    if (term, unit) in (("pitting_percent", "mm"), ("coating", "mm"), ("coating", "%")):
        return None
    if key == "pit" and unit != "mm":
        return "pitting_percent" if unit == "%" else None
    return term


def _corrected(text: str) -> str:
    def correct(found: re.Match[str]) -> str:
        word = found[0].lower()
        alike = [known for known in _VOCABULARY if known[0] == word[0] and abs(len(known) - len(word)) < 2]
        return next(iter(get_close_matches(word, alike, 1, 0.8)), found[0])

    return re.sub(r"[A-Za-z]{5,}", correct, text) if len(text) <= 50 else text


def position_in(cell: Cell | None) -> Position | None:
    """Return the position or zone that a cell names, such as "UPPER PART" or "Zone A"."""
    words = words_of(cell)
    if found := _ZONE.fullmatch(words):
        return cast(Position, (found[1] or found[2]).upper())
    found = _POSITION_WORD.fullmatch(words)
    return cast(Position, found.lastgroup) if found else None


def unit_fault(unit: str) -> str | None:
    """Return an error message if a heading's unit is not millimetres, or None if it is or there is none."""
    if unit in ("", "mm"):
        return None
    return f"The heading gives thicknesses in {unit}. Convert them to mm, and head the column so."

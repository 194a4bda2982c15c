"""The headings of columns, in their usual wordings. A heading counts only if all of it is understood."""

import re
from functools import lru_cache
from typing import Literal, NamedTuple, cast

from surveys.records import Side

from ..readers import Cell
from .cells import text_of, words_of
from .words import side_in

Term = Literal[
    "hold", "frame", "side", "zone", "part", "section", "member", "item",
    "point", "gauged", "thickness", "mean",
    "coating", "pitting_percent", "pit_mm", "defect", "remark",
    "original", "limit", "diminution", "aside",
]  # fmt: skip
#: Thicknesses that stand beside the gauged ones, and must never be taken for them.
NOT_GAUGED_TERMS: tuple[Term, ...] = ("original", "limit", "diminution")

_NO = "(no|nr|n|num|number|id)"
_THK = "(t|th|thk|thks|thick|thickness|thicknesses)"
_GAUGED = "(gauged|gaged|gauging|gaugings|measured|meas|actual|readings?|measurements?|utm?)"
_SIDE = "(p|s|port|stbd|stb|starboard)"
#: Matched against a heading's words run together, less its unit. The first match wins.
_WORDINGS: dict[Term, str] = {
    "hold": f"{_NO}?(cargo)?hold{_NO}?|ch{_NO}?",
    "frame": f"(side)?(frames?|fr|frm){_NO}?",
    "side": "(ship|ships)?side(ps|portstbd|psc)?|ps|psc|portstbd|portstarboard",
    "zone": "zone(ad|abcd)?",
    "part": "(frame|member)?part|component|(structural)?element",
    "section": f"(transverse)?section({_NO}|name)?",
    "member": f"(structural)?member({_NO}|name)?|strakeposition",
    "item": f"item{_NO}?|{_NO}(or)?letter|{_NO}",
    "point": f"({_THK}|{_GAUGED}|p|pt|point|tm){_NO}?[0-9]{{1,2}}",
    "gauged": f"({_THK}?{_GAUGED}({_THK}|values?)?(tm)?|({_THK})?tm({_GAUGED})?|points){_SIDE}?",
    "thickness": _THK,
    "mean": f"(mean|average|avg|ave){_GAUGED}?{_THK}?(tm)?",
    "coating": "coating(condition|cond)?",
    "pitting_percent": "pitting(intensity|area|extent)?(percent|pct)?",
    "pit_mm": f"pit|pit(remaining|residual){_THK}?|(least|min|remaining){_THK}(in|at)pits?",
    "defect": "defects?(type|kind)?",
    "remark": "remarks?|comments?|notes?",
    "original": f"{_THK}?(org|orig|original|asbuilt|nominal){_THK}?(tab)?|tab",
    "limit": f"t(ren|coat|min|s12|c).{{0,4}}|(max|maximum|min|minimum)?(allow|alwb|allwb|alw|permis).*"
    f"|max(imum)?dim.*|(renewal|coating)(limit|{_THK})|limit",
    "diminution": f"(dim|dimin|diminution|diminuition|dimunition|wastage|loss|reduction){_SIDE}?(percent)?",
    "aside": "date|time|operator|gauge|probe|min|max|minimum|maximum|count|status|result|sno|slno|serial",
}
_ANY = re.compile("|".join(f"(?P<{term}>{wording})" for term, wording in _WORDINGS.items()))
_UNIT = re.compile(r"\b(in )?(mm|millimet(re|er)s?|мм)\b|%")
_FOREIGN_UNIT = re.compile(r"\b(inch(es)?|ins?$|mils?|thou|cm|μm|um|microns?)\b")


class Heading(NamedTuple):
    term: Term | None
    #: The side in "Gauged P".
    side: Side | None = None
    #: "mm", "%", "inches" or another unit, where one is named.
    unit: str = ""
    #: The heading is a unit and nothing more.
    only_unit: bool = False


def heading_of(cell: Cell | None) -> Heading:
    return _heading(text_of(cell)) if isinstance(cell, str) else Heading(None)


@lru_cache(maxsize=8192)
def _heading(text: str) -> Heading:
    words = words_of(re.sub(r"""[(\[ ]("|”|′′)[)\]]?$|^["”]$""", " inch", text))
    if foreign := _FOREIGN_UNIT.search(words):
        unit = "inches" if foreign[0].startswith("in") else foreign[0]
        words = _FOREIGN_UNIT.sub("", words).strip().removesuffix(" in")
    else:
        unit = "%" if "%" in words else "mm" if _UNIT.search(words) else ""
    words = _UNIT.sub("", words).strip()
    key = words.replace(" ", "")
    found = _ANY.fullmatch(key)
    term = cast(Term, found.lastgroup) if found else None
    if (term, unit) in (("pitting_percent", "mm"), ("coating", "mm"), ("coating", "%")):
        term = None
    elif term == "pit_mm" and key == "pit" and unit != "mm":
        term = "pitting_percent" if unit == "%" else None
    side = side_in(words.rpartition(" ")[2] if term == "gauged" else words)
    return Heading(term, side, unit, only_unit=bool(unit) and not key)


def unit_fault(unit: str) -> str | None:
    """Why thicknesses under this unit cannot be taken."""
    if unit in ("", "mm"):
        return None
    return f"The heading gives thicknesses in {unit}. Convert them to mm, and head the column so."

"""This module finds the yield stress of a hull steel from the name of its grade."""

import re

_MILD_GRADE = re.compile(r"(GRADE|GR)?[ABDEF]")
_HIGHER_STRENGTH = {"32": 315, "36": 355, "40": 390}
#: This gives a common grade for each yield stress, from the weakest to the strongest.
_EXAMPLES = {235: "A", 315: "AH32", 355: "AH36", 390: "AH40"}


def yield_of_grade(grade: str | None) -> int | None:
    """Return the yield stress in N/mm² of a grade such as D or AH 36, or None if it is not a hull grade."""
    name = re.sub(r"[\W_]+", "", grade or "").upper()
    return 235 if _MILD_GRADE.fullmatch(name) else _HIGHER_STRENGTH.get(name[-2:])


def is_weaker(grade: str | None, yield_mpa: float) -> bool:
    """Return whether a grade's yield stress is below `yield_mpa`. Return False for an unknown grade."""
    known = yield_of_grade(grade)
    return known is not None and known < yield_mpa


def steel_in_words(yield_mpa: float) -> str:
    """Return words such as “315 N/mm² steel (such as grade AH32)”."""
    grade = next((name for least, name in _EXAMPLES.items() if least >= yield_mpa), None)
    return f"{yield_mpa:g} N/mm² steel" + (f" (such as grade {grade})" if grade else "")

"""Read a number that a user typed, in which a point or comma may mark decimals or group thousands."""

import re
from typing import NamedTuple


class PlausibleRange(NamedTuple):
    """This is the range of values that a user is likely to mean in one field."""

    least: float
    most: float


class AmbiguousNumber(ValueError):
    """A text such as "1,250" could be two different numbers. The message asks the user which is meant."""


_SMALL = PlausibleRange(0, 999.999)
#: These ranges apply to a field that has no range of its own.
PLAUSIBLE_BY_UNIT = {
    "t": PlausibleRange(100, 700_000),
    "kg/m³": PlausibleRange(100, 25_000),
    "cm³": PlausibleRange(100, 1e9),
    "kN·m": PlausibleRange(1000, 1e9),
    "mm": PlausibleRange(2, 10_000),
    **dict.fromkeys(("m", "degrees", "%", "N/mm²"), _SMALL),
}

#: This matches one separator before exactly three digits, as in 19,000 or 8.600.
_TWO_MEANINGS = re.compile(r"([+-]?[1-9]\d{0,2})([.,])(\d{3})", re.ASCII)
#: This matches grouped digits with optional decimals, such as 1,250,000.5 or the Indian 12,50,000.
_GROUPED = re.compile(
    r"([+-]?[1-9]\d{0,2}(?P<between>[.,' ])(?:(?:\d{3}(?P=between))*|(?:\d{2}(?P=between))*)\d{3})"
    r"(?:(?!(?P=between))[.,](\d+))?",
    re.ASCII,
)
_PLAIN = re.compile(r"[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d{1,2})?", re.ASCII | re.IGNORECASE)
_LOOKALIKES = str.maketrans({"−": "-", "’": "'", "\xa0": " ", "\u202f": " ", "\u2009": " "})


def read_number(text: str, plausible: PlausibleRange | None = None) -> float:
    """Return the number that a user typed, or raise `ValueError` if the text is invalid or ambiguous.

    Without `plausible`, a single point always marks decimals.
    """
    text = text.translate(_LOOKALIKES).strip()
    if _TWO_MEANINGS.fullmatch(text):
        return _chosen_meaning(text, plausible)
    if grouped := _GROUPED.fullmatch(text):
        return float(f"{grouped[1].replace(grouped['between'], '')}.{grouped[3] or 0}")
    if _PLAIN.fullmatch(text):
        return float(text.replace(",", "."))
    raise ValueError("Enter a number.")


def unambiguous_text(value: float, plausible: PlausibleRange | None = None) -> str:
    """Return a number as text that `read_number` reads back as the same number."""
    text = repr(value).removesuffix(".0")
    if _TWO_MEANINGS.fullmatch(text) and _meanings(text, plausible) != [value]:
        return f"{text}0"
    return text


def _chosen_meaning(text: str, plausible: PlausibleRange | None) -> float:
    meanings = _meanings(text, plausible)
    if len(meanings) == 1:
        return meanings[0]
    decimal, thousands = _both_meanings(text)
    raise AmbiguousNumber(
        f"Is this {unambiguous_text(decimal, plausible)} or {thousands:.0f}? Type one of those."
    )


def _both_meanings(text: str) -> tuple[float, float]:
    return float(text.replace(",", ".")), float(re.sub("[.,]", "", text))


def _meanings(text: str, plausible: PlausibleRange | None) -> list[float]:
    decimal, thousands = _both_meanings(text)
    if plausible is None:
        return [decimal] if "." in text else [decimal, thousands]
    fitting = [each for each in (decimal, thousands) if plausible.least <= abs(each) <= plausible.most]
    # Where thousands are plausible, nobody writes 45,000 to mean 45.
    return [thousands] if thousands in fitting and text.endswith("000") else fitting

"""Dates, sentences and working, set as the report sets them."""

import re
from collections.abc import Iterable
from datetime import date
from typing import NamedTuple

from django.utils.safestring import SafeString

from rules.display.notation import formula_html, sentence_html
from rules.engine import Step, Working
from rules.engine.working import figure
from surveys.wording import NOTHING

_ISO_DATE = re.compile(r"\b([0-9]{4})-([0-9]{2})-([0-9]{2})\b")
_BEFORE_UNIT = re.compile(r"(?<=[0-9]) (?=%|(?:mm|m|t|cm[²³]|kg/m³)(?!\w))")


def dmy(day: date | str | None) -> str:
    """dd/mm/yyyy, as statutory certificates write it."""
    return _ISO_DATE.sub(r"\3/\2/\1", str(day)) if day else NOTHING


def sentence(text: str) -> SafeString:
    """One of the engine's, with its symbols set and each number kept with its unit."""
    return SafeString(sentence_html(_BEFORE_UNIT.sub("\u00a0", text)))


def dated(sentences: Iterable[str]) -> list[SafeString]:
    """For sentences that name nothing of a user's, since a frame could be named like a date."""
    return [sentence(dmy(text)) for text in sentences]


class Line(NamedTuple):
    label: str
    clause: str
    #: The formula, then the same in numbers, then any note.
    working: SafeString
    value: str


def worked(working: Working) -> list[tuple[str, list[Line]]]:
    return [(heading, [_line(step) for step in steps]) for heading, steps in working.parts.items()]


def _line(step: Step) -> Line:
    formula = " = ".join(
        filter(None, (step.symbol, step.formula, step.numbers if len(step.inputs) > 1 else ""))
    )
    note = formula_html(step.note + " This governs." * step.governs).strip()
    text = formula_html(formula) + (f"{'. ' if formula else ''}{note}" if note else "")
    value = "" if step.value is None else f"{_grouped(step.value)}\u00a0{step.unit}".strip()
    return Line(
        SafeString(formula_html(step.label)), step.clause.removeprefix("Annex 2, "), SafeString(text), value
    )


def _grouped(value: float) -> str:
    return f"{value:,.0f}" if value >= 1e4 else figure(value)

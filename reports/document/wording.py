"""This module formats dates, sentences and calculations for the report."""

import re
from collections.abc import Iterable
from datetime import date

from django.utils.safestring import SafeString

from rules.display.notation import formula_html, sentence_html
from rules.engine import Step, Working, figure
from surveys.wording import NOTHING

from .tables import PdfTable, Row, RowGroup, text_columns

NOT_RECORDED = "Not recorded"
YES_OR_NO = {True: "Yes", False: "No", None: NOT_RECORDED}
_ISO_DATE = re.compile(r"\b([0-9]{4})-([0-9]{2})-([0-9]{2})\b")
_BEFORE_UNIT = re.compile(r"(?<=[0-9]) (?=%|(?:mm|m|t|cm[²³]|kg/m³)(?!\w))")


def dmy(day: date | str | None) -> str:
    """Return a date as dd/mm/yyyy, which is how statutory certificates write it."""
    return _ISO_DATE.sub(r"\3/\2/\1", str(day)) if day else NOTHING


def sentence(text: str) -> SafeString:
    """Return a sentence as HTML, with subscripts, and with each number kept on one line with its unit."""
    return SafeString(sentence_html(_BEFORE_UNIT.sub("\u00a0", text)))


def dated(sentences: Iterable[str]) -> list[SafeString]:
    """Return the sentences as HTML, with their ISO dates rewritten as dd/mm/yyyy.

    Do not pass users' text, in which a name could look like a date.
    """
    return [sentence(dmy(text)) for text in sentences]


def calculation_table(working: Working) -> PdfTable:
    groups = [RowGroup(heading, [_step(step) for step in steps]) for heading, steps in working.parts.items()]
    return PdfTable(text_columns("Quantity", "Paragraph", "Formula", "Value"), groups)


def _step(step: Step) -> Row:
    formula = " = ".join(
        filter(None, (step.symbol, step.formula, step.numbers if len(step.inputs) > 1 else ""))
    )
    note = formula_html(step.note + " This governs." * step.governs).strip()
    text = formula_html(formula) + (f"{'. ' if formula else ''}{note}" if note else "")
    value = "" if step.value is None else f"{_grouped(step.value)}\u00a0{step.unit}".strip()
    clause = step.clause.removeprefix("Annex 2, ")
    return [SafeString(formula_html(step.label)), clause, SafeString(text), value]


def _grouped(value: float) -> str:
    return f"{value:,.0f}" if value >= 1e4 else figure(value)

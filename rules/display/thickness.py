"""This module formats a result's thickness report as text for a terminal."""

from collections.abc import Iterator

from rules.engine import THICKNESS, Result
from surveys.wording import spaced

from .results import findings_of
from .terminal import first_items, paragraph, titled


def counts_sentence(result: Result) -> str:
    assert result["thickness"]
    counts = result["thickness"]["counts"].items()
    return f"Readings: {', '.join(f'{count:,} {spaced(mark)}' for mark, count in counts)}."


def summary_blocks(result: Result) -> Iterator[list[str]]:
    items = [
        paragraph(f"{each['where']}. {each['required']}", "  - ")
        for each in findings_of(result)
        if each["assessment"] == THICKNESS.key and each["state"] == "open" and each["action"]
    ]
    yield titled("Thickness findings", first_items(items))

"""This module puts the report's chapters together, and prints the unsigned PDF."""

import re
from itertools import count
from string import ascii_uppercase
from typing import Any

from rules.display.hull_girder import section_states
from rules.display.side_frames import hold_states
from rules.engine import ASSESSMENTS
from surveys.drawings import ship_profile
from surveys.drawings.svg import shortened

from . import hull_girder, side_frames, thickness
from .basis import basis
from .blocks import DocumentSource, EmbeddedFile, Margins
from .contents import RESULT_FILE, SURVEY_FILE, Contents
from .cover import cover
from .findings import findings
from .listings import notes, queries_table
from .pdf import print_pdf

#: These functions make the chapter of each assessment.
CHAPTERS = {
    "side_structure": side_frames.chapter,
    "hull_girder": hull_girder.chapter,
    "thickness": thickness.chapter,
}


def render(contents: Contents) -> bytes:
    embedded = [
        EmbeddedFile(SURVEY_FILE, contents.survey_text.encode(), "The survey file", "Source"),
        EmbeddedFile(RESULT_FILE, contents.result_text.encode(), "The result of its assessment", "Data"),
    ]
    ship, issue = contents.survey.ship, contents.issue
    margins = Margins(
        subject=f"IMO {ship.imo} · {shortened(ship.name, 40)}",
        reference=f"Report {issue.number}" if issue else "DRAFT: not signed, not valid",
        watermark="" if issue else "DRAFT",
        where_true_text="The embedded survey file has the true text." if issue else "",
    )
    return print_pdf(document_source(contents), margins, embedded=embedded if issue else ())


def document_source(contents: Contents) -> DocumentSource:
    survey, result = contents.survey, contents.result
    assessments = [each for each in ASSESSMENTS if result.get(each.key)]
    chapters = [CHAPTERS[each.key](contents) for each in assessments]
    context: dict[str, Any] = vars(contents) | {
        "ship": survey.ship,
        "campaign": contents.campaign,
        "title": f"{'Hull structure' if assessments[1:] else assessments[0].name} condition report",
        "chapters": chapters,
        "body": sorted(chapters, key=lambda each: not each.comes_first),
        "cover": cover(contents, chapters),
        "basis": basis(contents, chapters),
        "profile": ship_profile(survey.ship, hold_states(result), section_states=section_states(result)),
        "findings": findings(survey, result),
        "queries": queries_table(result),
        "missing": notes(result, "missing"),
        "warnings": notes(result, "warnings"),
        **{name: value for each in chapters for name, value in each.context.items()},
    }
    source = DocumentSource.from_template("reports/document/report.html", context)
    source.html = _with_numbered_parts(source.html)
    return source


def _with_numbered_parts(html: str) -> str:
    """Number the <h2> headings 1, 2, 3, and those of the class "annex" A, B, C."""
    numbers, letters = count(1), iter(ascii_uppercase)

    def numbered(tag: re.Match[str]) -> str:
        return f"{tag[0]}Annex {next(letters)}: " if tag[1] else f"{tag[0]}{next(numbers)}\N{EN SPACE}"

    return re.sub('<h2( class="annex")?>', numbered, html)

"""Puts the chapters of the report together, and prints it. Signing comes afterwards."""

import re
from itertools import count
from string import ascii_uppercase
from typing import Any

from rules.display import pictures
from rules.engine.history import as_judged
from surveys import drawings
from surveys.drawings.svg import shortened
from surveys.records import BulkCarrier

from .basis import basis
from .blocks import DocumentSource, EmbeddedFile, Margins
from .checklist import checklist
from .contents import RESULT_FILE, SURVEY_FILE, Contents
from .control_frames import control_frames
from .cover import cover
from .findings import findings, own_campaign
from .girder import hull_girder
from .holds import holds
from .listings import notes
from .pdf import print_pdf
from .queries import queries_table
from .readings import readings
from .thickness import thickness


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
    return print_pdf(
        manuscript(contents),
        margins,
        stylesheets=["css/print/report.css"],
        embedded=embedded if issue else (),
    )


def manuscript(contents: Contents) -> DocumentSource:
    survey, campaign, result = contents.survey, contents.campaign, contents.result
    ship, judged = survey.ship, as_judged(survey, result)
    assert judged.campaign
    context: dict[str, Any] = vars(contents) | {
        "ship": ship,
        "campaign": campaign,
        "cover": cover(contents),
        "basis": basis(contents),
        "profile": drawings.ship_profile(
            ship, pictures.hold_states(result), section_states=pictures.section_states(result)
        ),
        "findings": findings(survey, result),
        "queries": queries_table(result),
        "missing": notes(result, "missing"),
        "warnings": notes(result, "warnings"),
    }
    if isinstance(ship, BulkCarrier):
        context["holds"] = holds(ship, campaign, result)
        context["checklist"] = checklist(result)
        context["controls"] = control_frames(judged, ship, result)
        context["readings"] = readings(ship, judged.campaign, result)
    if "hull_girder" in result:
        context["girder"] = hull_girder(ship, judged.campaign, result["hull_girder"])
    if of_thickness := result.get("thickness"):
        own = [f for f in result["findings"] if f["found"]["campaign"] == own_campaign(survey)]
        context["thickness"] = thickness(ship, campaign, of_thickness, own)
    source = DocumentSource.from_template("reports/document/report.html", context)
    source.html = _with_numbered_parts(source.html)
    return source


def _with_numbered_parts(html: str) -> str:
    """Number the <h2> headings 1, 2, 3, and those of the class "annex" A, B, C."""
    numbers, letters = count(1), iter(ascii_uppercase)

    def numbered(tag: re.Match[str]) -> str:
        return f"{tag[0]}Annex {next(letters)}: " if tag[1] else f"{tag[0]}{next(numbers)}\N{EN SPACE}"

    return re.sub('<h2( class="annex")?>', numbered, html)

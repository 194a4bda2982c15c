"""The whole report, unsigned."""

from typing import Any

from django.template.loader import render_to_string

from rules.display import pictures
from surveys import drawings
from surveys.drawings.svg import shortened
from surveys.records import BulkCarrier

from .basis import basis
from .checklist import checklist
from .contents import RESULT_FILE, SURVEY_FILE, Contents
from .control_frames import control_frames
from .cover import cover
from .girder import hull_girder
from .holds import holds
from .listings import notes
from .pdf import Embedded, html_to_pdf
from .readings import readings


def render(contents: Contents) -> bytes:
    embedded = [
        Embedded(SURVEY_FILE, contents.survey_text.encode(), "The survey file", "Source"),
        Embedded(RESULT_FILE, contents.result_text.encode(), "The result of its assessment", "Data"),
    ]
    return html_to_pdf(
        as_html(contents), stylesheets=["css/print/report.css"], embedded=embedded if contents.issue else ()
    )


def as_html(contents: Contents) -> str:
    survey, campaign, result = contents.survey, contents.campaign, contents.result
    ship = survey.ship
    context: dict[str, Any] = vars(contents) | {
        "ship": ship,
        "short_name": shortened(ship.name, 40),
        "campaign": campaign,
        "cover": cover(contents),
        "basis": basis(contents),
        "profile": drawings.ship_profile(
            ship, pictures.hold_states(result), section_states=pictures.section_states(result)
        ),
        "missing": notes(result, "missing"),
        "warnings": notes(result, "warnings"),
    }
    if isinstance(ship, BulkCarrier):
        context["holds"] = holds(ship, campaign, result)
        context["checklist"] = checklist(result)
        context["controls"] = control_frames(survey, ship, result)
        context["readings"] = readings(ship, campaign, result)
    if "hull_girder" in result:
        context["girder"] = hull_girder(ship, campaign, result["hull_girder"])
    return render_to_string("reports/document/report.html", context)

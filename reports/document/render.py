"""The report, unsigned."""

from django.template.loader import render_to_string

from .contents import RESULT_FILE, SURVEY_FILE, Contents
from .pdf import Embedded, html_to_pdf


def render(contents: Contents) -> bytes:
    html = render_to_string("reports/document/report.html", {**vars(contents), "ship": contents.survey.ship})
    embedded = [
        Embedded(SURVEY_FILE, contents.survey_text.encode(), "The survey file", "Source"),
        Embedded(RESULT_FILE, contents.result_text.encode(), "The result of its assessment", "Data"),
    ]
    return html_to_pdf(html, embedded=embedded)

"""These routes export a campaign. An accepted campaign comes from its snapshot, never from today's ship."""

from django.http import FileResponse, HttpResponse
from pydantic import Field

from rules.display import workbooks
from rules.services.assessments import assessment_of
from surveys.api.base import Call, QueryParameters, operation, reply
from surveys.pages.common import download
from surveys.records import SurveyFile
from surveys.selectors import campaign_for
from surveys.sheets import XLSX_TYPE


class WorkbookQuery(QueryParameters):
    layout: workbooks.ExportLayout | None = Field(
        None,
        description="Form TM7-BC S31, forms TM2-T and TM3-T, the list as XLSX or CSV, or forms TM1 to TM7."
        " The default is `frames` for a bulk carrier and `sections` for an oil tanker. It is `forms` if the"
        " ship's record has none of those",
    )
    blank: bool = Field(
        False, description="Leave the readings out. Blank `forms` have the rows of the accepted surveys"
    )


@operation("Export the survey file", response=SurveyFile)
def get_survey_file(call: Call, pk: int) -> HttpResponse:
    """Gives the ship and the campaign as `hullbook assess` reads them, with the assessment's SHA-256."""
    return reply(assessment_of(campaign_for(call.user, pk)).survey_text.encode())


@operation("Export a workbook", media=(XLSX_TYPE, "text/csv"), query=WorkbookQuery, conflicts=True)
def get_workbook(call: Call, pk: int) -> FileResponse:
    """Gives a gauging form with the ship's limits, or a list. You can send either back to `readings/`."""
    assessed, query = assessment_of(campaign_for(call.user, pk)), call.query(WorkbookQuery)
    return download(*workbooks.campaign_file(assessed, query.layout, blank=query.blank))

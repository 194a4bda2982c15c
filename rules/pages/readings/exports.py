"""This view downloads a campaign's readings as a workbook or a CSV file."""

from typing import get_args

from django.http import FileResponse, Http404
from django.views.decorators.http import require_safe

from rules.display import workbooks
from rules.services.assessments import assessment_of
from surveys.pages.common import Request, download
from surveys.selectors import campaign_for


@require_safe
def export(request: Request, pk: int) -> FileResponse:
    assessed = assessment_of(campaign_for(request.user, pk))
    layout = next(
        (each for each in get_args(workbooks.ExportLayout) if each == request.GET.get("layout")), None
    )
    if layout is None and "layout" in request.GET:
        raise Http404("There is no such layout.")
    return download(*workbooks.campaign_file(assessed, layout, blank="blank" in request.GET))

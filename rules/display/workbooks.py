"""A survey file's readings as a workbook that reads back to the same readings."""

from datetime import date
from typing import Literal

from rules import engine
from rules.models import Assessment, Snapshot
from surveys import sheets
from surveys.errors import WrongState
from surveys.records import BulkCarrier, SurveyFile

#: Form TM7-BC S31, forms TM2-T and TM3-T, and the list as XLSX and as CSV.
Layout = Literal["frames", "sections", "list", "csv"]


def usual_layout(survey: SurveyFile) -> Layout:
    return "frames" if isinstance(survey.ship, BulkCarrier) else "sections"


def workbook(survey: SurveyFile, as_of: date, layout: Layout, *, blank: bool = False) -> bytes:
    ship = survey.ship
    readings = survey.campaign.readings if survey.campaign and not blank else ()
    if layout in ("list", "csv"):
        return sheets.write_list(ship, readings, kind="csv" if layout == "csv" else "xlsx")
    if layout == "sections" and ship.sections:
        return sheets.write_sections(ship, readings)
    if layout == "frames" and isinstance(ship, BulkCarrier):
        return sheets.write_s31(ship, _limits(survey, as_of), readings)
    raise WrongState(f"The ship's record has no {layout}, so there is no form for them.")


def campaign_file(
    assessed: Assessment | Snapshot, layout: Layout | None, *, blank: bool
) -> tuple[bytes, str, str]:
    """A campaign's workbook, with its file name and media type."""
    layout = layout or usual_layout(assessed.survey)
    content = workbook(assessed.survey, assessed.as_of, layout, blank=blank)
    stem = f"{assessed.survey.ship.imo}-{assessed.campaign_id}-{'blank' if blank else 'readings'}"
    if layout == "csv":
        return content, f"{stem}.csv", "text/csv; charset=utf-8"
    return content, f"{stem}-{layout}.xlsx", sheets.XLSX_TYPE


def _limits(survey: SurveyFile, as_of: date) -> sheets.Limits:
    return {
        (frame["frame"], sheet["side"], zone): (limits["t_ren"], limits["t_coat"])
        for sheet in engine.limit_sheets(survey, as_of)
        for frame in sheet["frames"]
        for zone, limits in frame["zones"].items()
    }

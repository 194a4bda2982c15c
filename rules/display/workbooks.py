"""This module exports a survey's readings as a workbook, which can be uploaded again without loss."""

from datetime import date
from typing import Literal

from rules.models import Assessment, Snapshot
from rules.services.history import history_up_to
from surveys import sheets
from surveys.errors import WrongState
from surveys.records import SurveyFile
from surveys.sheets.writing.forms import write_blank_forms, write_forms

from .next_survey import next_forms
from .side_frames_workbook import s31_workbook

#: The layouts are form TM7-BC S31, forms TM2-T and TM3-T, a list as XLSX or CSV, and forms TM1 to TM7.
ExportLayout = Literal["frames", "sections", "list", "csv", "forms"]


def usual_layout(survey: SurveyFile) -> ExportLayout:
    """Return the layout for a ship's frames, or for its sections if it has no holds, or else the forms."""
    ship = survey.ship
    if ship.holds_by_frame():
        return "frames"
    return "sections" if ship.sections and not ship.hold_count else "forms"


def workbook(survey: SurveyFile, as_of: date, layout: ExportLayout, *, blank: bool = False) -> bytes:
    ship = survey.ship
    readings = survey.campaign.readings if survey.campaign and not blank else ()
    if layout in ("list", "csv"):
        return sheets.write_list(ship, readings, kind="csv" if layout == "csv" else "xlsx")
    if layout == "sections" and ship.sections:
        return sheets.write_sections(ship, readings)
    if layout == "frames":
        return s31_workbook(survey, as_of, readings)
    raise WrongState(f"The ship's record has no {layout}, so there is no form for them.")


def campaign_file(
    assessed: Assessment | Snapshot, layout: ExportLayout | None, *, blank: bool
) -> tuple[bytes, str, str]:
    """Return a campaign's workbook, with its file name and media type."""
    layout = layout or usual_layout(assessed.survey)
    if layout == "forms":
        content = _blank_forms(assessed) if blank else _filled_forms(assessed.survey)
    else:
        content = workbook(assessed.survey, assessed.as_of, layout, blank=blank)
    stem = f"{assessed.survey.ship.imo}-{assessed.campaign_id}-{'blank' if blank else 'readings'}"
    if layout == "csv":
        return content, f"{stem}.csv", "text/csv; charset=utf-8"
    return content, f"{stem}-{layout}.xlsx", sheets.XLSX_TYPE


def _filled_forms(survey: SurveyFile) -> bytes:
    if not (survey.campaign and survey.campaign.forms):
        raise WrongState("The survey has no forms TM1 to TM7 yet.")
    return write_forms(survey.ship, survey.campaign.forms)


def _blank_forms(assessed: Assessment | Snapshot) -> bytes:
    """Return the blank forms to gauge next, built from this survey and the accepted ones before it.

    Nothing is taken from a later survey, because a firm may no longer see the ship by then.
    """
    return write_blank_forms(assessed.survey.ship, *next_forms(history_up_to(assessed.campaign)))

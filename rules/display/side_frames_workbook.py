"""This module exports the readings of side frames as form TM7-BC S31, with the limits of each web."""

from collections.abc import Sequence
from datetime import date

from rules import engine
from surveys import sheets
from surveys.errors import WrongState
from surveys.records import BulkCarrier, Reading, SurveyFile


def s31_workbook(survey: SurveyFile, as_of: date, readings: Sequence[Reading] = ()) -> bytes:
    if not isinstance(survey.ship, BulkCarrier):
        raise WrongState("The ship's record has no frames, so there is no form for them.")
    limits: sheets.Limits = {
        (frame["frame"], sheet["side"], zone): (of_zone["t_ren"], of_zone["t_coat"])
        for sheet in engine.limit_sheets(survey, as_of)
        for frame in sheet["frames"]
        for zone, of_zone in frame["zones"].items()
    }
    return sheets.write_s31(survey.ship, limits, readings)

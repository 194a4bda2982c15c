"""This module finds the failures and unlikely figures that a survey would have if an upload were saved."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from rules import engine
from rules.display.hull_girder import sections_of
from rules.display.results import queries_of
from rules.display.side_frames import frames_of, open_actions
from rules.engine.thickness import MarkedReading, ReadingKey, mark_forms
from rules.services.assessments import assessment_of, trial_result
from surveys import records
from surveys.models import Campaign
from surveys.records import SIDE_NAMES
from surveys.services.uploads import Upload


class Failure(NamedTuple):
    where: str
    what: str


class AssessedUpload:
    """This assesses the survey as it would be after an upload, without saving anything."""

    def __init__(self, campaign: Campaign, upload: Upload, *, replace: bool) -> None:
        self.ship, stored = campaign.ship_record(), campaign.record()
        readings = {} if replace else {reading.place: reading for reading in stored.readings}
        readings |= upload.readings_as_saved()
        forms = stored.forms if upload.form_change is None else upload.form_change.forms
        self.campaign = stored.model_copy(update={"readings": tuple(readings.values()), "forms": forms})
        result = trial_result(assessment_of(campaign), records.survey_file(self.ship, self.campaign))
        marked = _marked(self.ship, self.campaign)
        self.failures = [*_frame_failures(result), *_section_failures(result), *_wasted_rows(marked.values())]
        #: These saved readings are marked renew, and would not be after the upload.
        self.cleared = [
            Failure(reading.label, cause)
            for key, reading in _marked(self.ship, stored).items()
            if reading.mark == "renew" and (cause := _cleared_by(reading, marked.get(key)))
        ]
        self.queries = [query["message"] for query in queries_of(result) if not query["confirmed"]]


def _marked(ship: records.Ship, campaign: records.Campaign) -> dict[ReadingKey, MarkedReading]:
    return {reading.key: reading for form in mark_forms(ship, campaign) for reading in form.readings}


def _wasted_rows(readings: Iterable[MarkedReading]) -> Iterator[Failure]:
    for reading in readings:
        if reading.mark == "renew" and (allowed := reading.allowed_loss_mm) is not None:
            least = reading.row.as_built_mm - allowed
            yield Failure(
                reading.label, f"Renew: {reading.mean_mm:.4g} mm is below its limit of {least:.4g} mm."
            )


def _cleared_by(saved: MarkedReading, sent: MarkedReading | None) -> str:
    """Return why a saved reading would no longer be marked renew, or "" if it still would be."""
    if sent is None:
        return f"The file does not give this reading of {saved.mean_mm:.4g} mm with a limit."
    if sent.mark == "renew":
        return ""
    if sent.mean_mm != saved.mean_mm:
        return f"The reading would change from {saved.mean_mm:.4g} mm to {sent.mean_mm:.4g} mm."
    return f"The reading stays {saved.mean_mm:.4g} mm, but the file gives it a wider limit, or none."


def _frame_failures(result: engine.Result) -> Iterator[Failure]:
    for frame in frames_of(result):
        if actions := open_actions(frame):
            where = f"Hold {frame['hold']}, frame {frame['frame']} {SIDE_NAMES[frame['side']]}"
            yield Failure(where, " ".join(map(engine.action_sentence, actions)))


def _section_failures(result: engine.Result) -> Iterator[Failure]:
    for section in sections_of(result):
        if section["outcome"] == "not_compliant":
            yield Failure(f"Section {section['section']}", " ".join(section["reasons"]))

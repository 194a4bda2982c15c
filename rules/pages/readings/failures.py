"""This module finds the failures and queries that the survey would have if an upload were saved."""

from collections.abc import Iterator
from typing import NamedTuple

from rules.display.hull_girder import sections_of
from rules.display.results import queries_of
from rules.display.side_frames import frames_of, open_actions
from surveys import records
from surveys.models import Campaign
from surveys.records import SIDE_NAMES
from surveys.services.uploads import Upload

from ... import engine
from ...engine.thickness import mark_forms
from ...services.assessments import assessment_of, trial_result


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
        self.failures = [*_frame_failures(result), *_section_failures(result), *self._wasted_rows()]
        self.queries = [query["message"] for query in queries_of(result) if not query["confirmed"]]

    def _wasted_rows(self) -> Iterator[Failure]:
        for form in mark_forms(self.ship, self.campaign):
            for reading in form.readings:
                if reading.mark == "renew" and (allowed := reading.allowed_loss_mm) is not None:
                    least = reading.row.as_built_mm - allowed
                    yield Failure(
                        reading.label,
                        f"Renew: {reading.mean_mm:.4g} mm is below its limit of {least:.4g} mm.",
                    )


def _frame_failures(result: engine.Result) -> Iterator[Failure]:
    for frame in frames_of(result):
        if actions := open_actions(frame):
            where = f"Hold {frame['hold']}, frame {frame['frame']} {SIDE_NAMES[frame['side']]}"
            yield Failure(where, " ".join(map(engine.action_sentence, actions)))


def _section_failures(result: engine.Result) -> Iterator[Failure]:
    for section in sections_of(result):
        if section["outcome"] == "not_compliant":
            yield Failure(f"Section {section['section']}", " ".join(section["reasons"]))

"""These types hold everything that a report prints."""

from dataclasses import dataclass
from datetime import datetime
from functools import cached_property

from cryptography import x509

from rules.engine import Result
from rules.engine.history import as_judged
from rules.services.acceptance import Parties
from surveys.records import Campaign, SurveyFile

#: A signed report embeds the survey file and the result under these names.
SURVEY_FILE = "survey.json"
RESULT_FILE = "result.json"


@dataclass(frozen=True)
class Issue:
    number: str
    at: datetime
    verify_url: str
    certificate: x509.Certificate
    #: These are the numbers of the reports that this one supersedes.
    supersedes: list[str]
    #: If the outcome is already out of date on the day of issue, these sentences say why.
    caveats: list[str]
    place: str = ""


@dataclass(frozen=True)
class Contents:
    survey: SurveyFile
    survey_text: str
    result: Result
    result_text: str
    society: str
    #: The society's logo is a PNG file.
    logo: bytes | None
    parties: Parties
    follow_up: bool
    #: This is None for a draft.
    issue: Issue | None

    @property
    def campaign(self) -> Campaign:
        assert self.survey.campaign
        return self.survey.campaign

    @cached_property
    def judged(self) -> SurveyFile:
        """Return the survey file, together with the readings that the result took from earlier surveys."""
        return as_judged(self.survey, self.result)

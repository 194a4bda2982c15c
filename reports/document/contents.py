"""Everything that a report prints."""

from dataclasses import dataclass
from datetime import datetime

from cryptography import x509

from rules.engine import Result
from rules.services.acceptance import Parties
from surveys.records import Campaign, SurveyFile

#: The names of the embedded files.
SURVEY_FILE = "survey.json"
RESULT_FILE = "result.json"


@dataclass(frozen=True)
class Issue:
    number: str
    at: datetime
    verify_url: str
    certificate: x509.Certificate
    #: Report numbers.
    supersedes: list[str]
    #: What has already overtaken the outcome on the day of issue.
    caveats: list[str]


@dataclass(frozen=True)
class Contents:
    survey: SurveyFile
    survey_text: str
    result: Result
    result_text: str
    society: str
    #: A PNG.
    logo: bytes | None
    parties: Parties
    follow_up: bool
    #: None for a draft.
    issue: Issue | None

    @property
    def campaign(self) -> Campaign:
        assert self.survey.campaign
        return self.survey.campaign

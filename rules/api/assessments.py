"""These routes read a campaign's assessment, and run a failed assessment again."""

from datetime import date
from typing import Literal
from zlib import crc32

from django.http import HttpResponse
from pydantic_core import to_json
from typing_extensions import TypedDict

from rules.engine import Result
from rules.models import Assessment
from rules.services import assessments
from rules.services.validity import caveats
from surveys.api.base import Call, operation, reply
from surveys.models import Campaign
from surveys.selectors import campaign_for


class AssessmentReply(TypedDict):
    """This is a campaign's assessment. `result` is null until `state` is "done".

    `sha256` is the hash of the survey file that is assessed.
    """

    state: Literal["pending", "done", "failed"]
    preliminary: bool
    caveats: list[str]
    sha256: str
    as_of: date
    error: str | None
    result: Result | None


@operation("Read the assessment", response=AssessmentReply, conditional=True)
def get_assessment(call: Call, pk: int) -> HttpResponse:
    """Gives the result of the campaign's present data. Ask again while its state is `pending`.

    The result is `preliminary` until the campaign is accepted. From then on it is frozen, and `caveats`
    says why it may not be the ship's status today.
    """
    return _reply(call, campaign_for(call.user, pk))


@operation("Run a failed assessment again", response=AssessmentReply, status=202)
def retry_assessment(call: Call, pk: int) -> HttpResponse:
    """The surveyor or the firm queues a failed assessment again. Nothing happens if it has not failed."""
    campaign = campaign_for(call.user, pk)
    assessments.retry(call.user, campaign)
    return _reply(call, campaign, 202)


def _reply(call: Call, campaign: Campaign, status: int = 200) -> HttpResponse:
    assessed = assessments.assessment_of(campaign)
    doubts = [each.text for each in caveats(call.user, campaign)]
    head = {
        "state": assessed.state,
        "preliminary": assessed.preliminary,
        "caveats": doubts,
        "sha256": assessed.sha256,
        "as_of": assessed.as_of,
        "error": assessed.error if isinstance(assessed, Assessment) and assessed.state == "failed" else None,
    }
    # The stored text goes out as it is: a large ship's result takes longer to parse than to send.
    result = assessed.result_text.encode() if assessed.state == "done" else b"null"
    response = reply(to_json(head)[:-1] + b',"result":' + result + b"}", status)
    response["ETag"] = (
        f'"{assessed._meta.model_name}-{assessed.pk}-{assessed.state}-{crc32(to_json(doubts))}"'
    )
    return response

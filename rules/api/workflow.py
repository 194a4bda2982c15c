"""With these routes a surveyor accepts, voids, follows up and replaces a campaign."""

from django.http import HttpResponse
from pydantic import Field

from rules.services import acceptance, corrections
from surveys.api.base import Call, operation
from surveys.api.campaigns import campaign_reply, opened
from surveys.api.shapes import CampaignReply
from surveys.records import CampaignKind, Reasoned, Record
from surveys.records.base import Day, Flag, Line
from surveys.selectors import campaign_for


class Acceptance(Record):
    workmanship_confirmed: Flag = Field(False, description="Must be true where the campaign has repairs")
    sha256: Line | None = Field(None, description="Of the assessment that you saw. Any other gives 409")


class Replacement(Record):
    kind: CampaignKind | None = None
    completed: Day | None = None


@operation("Accept a submitted campaign", options=Acceptance, response=CampaignReply, conditional=True)
def accept(call: Call, pk: int) -> HttpResponse:
    """The ship's surveyor freezes the result. The campaign needs `completed` and a finished assessment."""
    campaign = campaign_for(call.user, pk)
    acceptance.accept(call.user, campaign, **call.body, revision=call.revision(campaign))
    return campaign_reply(campaign)


@operation("Make an accepted campaign void", options=Reasoned, response=CampaignReply, conditional=True)
def void(call: Call, pk: int) -> HttpResponse:
    """Only the ship's surveyor may do this.

    The campaign then no longer counts, and its reports are revoked.
    """
    campaign = campaign_for(call.user, pk)
    acceptance.void(call.user, campaign, call.body.get("reason"), revision=call.revision(campaign))
    return campaign_reply(campaign)


@operation("Open a follow-up", response=CampaignReply, status=201)
def follow_up(call: Call, pk: int) -> HttpResponse:
    """The ship's surveyor opens a draft copy of a campaign in force, to correct its record.

    The copy keeps the order, the age and the validity of the survey that it corrects. Record later repairs
    and later damage in an `occasional` campaign.
    """
    return opened(corrections.open_follow_up(call.user, campaign_for(call.user, pk)))


@operation("Open a copy that replaces a campaign", options=Replacement, response=CampaignReply, status=201)
def open_replacement(call: Call, pk: int) -> HttpResponse:
    """The ship's surveyor opens a copy, to correct a date or a kind.

    Accepting the copy makes the survey void.
    """
    return opened(corrections.open_replacement(call.user, campaign_for(call.user, pk), call.body))

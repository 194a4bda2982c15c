from typing import Any

from django.db.models import Q, QuerySet
from django.http import HttpResponse
from django.urls import reverse
from django_filters import CharFilter, ChoiceFilter, DateFilter, FilterSet

from surveys.models import Attachment, Campaign, Form, Reading, Repair
from surveys.models.campaigns import CAMPAIGN_KEYS
from surveys.records import Fault, JsonObject, Reasoned, collect, refuse
from surveys.records.base import without_keys
from surveys.selectors import campaign_for, ship_for
from surveys.services import campaigns, handover
from surveys.services.common import locked
from surveys.services.uploaders import upload_details

from .base import Call, operation, page_of, paged, reply
from .shapes import CampaignChanges, CampaignReply, CampaignRow, NewCampaign, Progress
from .ships import split_off

_ISO_DATE = ["%Y-%m-%d"]


class CampaignFilters(FilterSet):  # type: ignore[misc]
    state = ChoiceFilter(choices=Campaign.State.choices, label="Where the campaign stands")
    kind = ChoiceFilter(choices=Campaign.Kind.choices, label="The kind of survey")
    ship = CharFilter("ship__imo", label="The ship's IMO number")
    firm = CharFilter("firm__slug", label="The firm's slug")
    completed_from = DateFilter("completed", "gte", input_formats=_ISO_DATE, label="Completed on or after")
    completed_to = DateFilter("completed", "lte", input_formats=_ISO_DATE, label="Completed on or before")
    awaiting = ChoiceFilter(
        choices=[("me", "me")], method="awaiting_caller", label="Those on which your organisation acts next"
    )

    def awaiting_caller(self, rows: QuerySet[Campaign], name: str, value: str) -> QuerySet[Campaign]:
        own = self.request.user.organisation_id
        draft = Q(state=Campaign.State.DRAFT)
        surveyors_own = Q(firm=None) | Q(follows__isnull=False) | Q(replaces__isnull=False)
        uploads = Attachment.objects.filter(kind=Attachment.Kind.READINGS, added_by__organisation=own)
        surveyors_own |= Q(pk__in=uploads.values("campaign"))
        for_society = Q(ship__society=own) & (Q(state=Campaign.State.SUBMITTED) | draft & surveyors_own)
        return rows.filter(for_society | Q(firm=own) & draft, ship__archived_on=None)


@operation("List campaigns", response=page_of(CampaignRow), filters=CampaignFilters)
def list_campaigns(call: Call) -> HttpResponse:
    """Lists the campaigns of every ship that you may see, without their readings and repairs."""
    return paged(call, Campaign.objects.visible_to(call.user).select_related("ship", "firm"), _row)


@operation("List a ship's campaigns", response=page_of(CampaignRow), filters=CampaignFilters)
def list_ship_campaigns(call: Call, imo: str) -> HttpResponse:
    rows = Campaign.objects.visible_to(call.user).filter(ship=ship_for(call.user, imo))
    return paged(call, rows.select_related("ship", "firm"), _row)


@operation("Open a campaign", body=NewCampaign, response=CampaignReply, status=201)
def open_campaign(call: Call, imo: str) -> HttpResponse:
    """Only the ship's surveyor may open a campaign. The body may already hold readings and repairs."""
    ship = ship_for(call.user, imo)
    return opened(campaigns.open_campaign(call.user, ship, *split_off(call.body, "firm")))


@operation("Read a campaign", response=CampaignReply, conditional=True)
def get_campaign(call: Call, pk: int) -> HttpResponse:
    return campaign_reply(campaign_for(call.user, pk))


@operation("Change a campaign", body=CampaignChanges, response=CampaignReply, conditional=True)
def change_campaign(call: Call, pk: int) -> HttpResponse:
    """Only the keys that you send are changed. Null clears a key.

    A firm may change `operator`, `equipment` and `firm_report_number` of its draft.
    """
    campaign = campaign_for(call.user, pk)
    with locked(campaign):
        changes, faults = _changes(call.body, campaign)
        with collect(faults):
            campaigns.edit_campaign(call.user, campaign, changes, revision=call.revision(campaign))
        refuse(faults)
    return campaign_reply(campaign)


@operation("Discard a draft", status=204, conditional=True)
def discard_campaign(call: Call, pk: int) -> HttpResponse:
    """Only the ship's surveyor may discard a draft. The audit trail keeps what the draft held."""
    campaign = campaign_for(call.user, pk)
    campaigns.discard_campaign(call.user, campaign, revision=call.revision(campaign))
    return HttpResponse(status=204)


@operation("Submit a draft", response=CampaignReply, conditional=True)
def submit(call: Call, pk: int) -> HttpResponse:
    """The readings are then closed.

    The campaign's firm may submit it. So may a surveyor, if it has no firm or the society uploaded
    its workbook.
    """
    campaign = campaign_for(call.user, pk)
    handover.submit(call.user, campaign, revision=call.revision(campaign))
    return campaign_reply(campaign)


@operation("Return a submitted campaign", options=Reasoned, response=CampaignReply, conditional=True)
def send_back(call: Call, pk: int) -> HttpResponse:
    """The ship's surveyor makes the campaign a draft again, so that its readings can be changed."""
    campaign = campaign_for(call.user, pk)
    handover.send_back(call.user, campaign, call.body.get("reason"), revision=call.revision(campaign))
    return campaign_reply(campaign)


def campaign_reply(campaign: Campaign) -> HttpResponse:
    return reply(_whole(campaign), of=campaign)


def opened(campaign: Campaign) -> HttpResponse:
    return reply(_whole(campaign), 201, of=campaign, location=reverse("api-campaign", args=[campaign.pk]))


def _whole(campaign: Campaign) -> JsonObject:
    whole = _row(campaign) | {"readings": Reading.as_json(campaign), "repairs": Repair.as_json(campaign)}
    whole["uploads"] = list(map(upload_details, campaign.uploads()))
    return whole | {"forms": Form.as_json(campaign), "thickness_review": campaign.thickness_review}


def _row(campaign: Campaign) -> JsonObject:
    return {
        "id": campaign.pk,
        "state": campaign.state,
        "ship": campaign.ship.imo,
        "firm": campaign.firm.slug if campaign.firm else None,
        "follows": campaign.follows_id,
        "replaces": campaign.replaces_id,
        "reason": campaign.reason or None,
        **{key: getattr(campaign, key) for key in CAMPAIGN_KEYS},
    }


def _changes(body: Any, campaign: Campaign) -> tuple[Any, list[Fault]]:
    """Return the keys of the body that differ from the campaign, and a fault for each that is read-only."""
    if not isinstance(body, dict):
        return body, []
    present: JsonObject = (
        _row(campaign) | {"forms": [], "thickness_review": None} | campaign.record().as_json()
    )
    differing = {key: value for key, value in body.items() if not _same(present, key, value)}
    differing.pop("uploads", None)
    message = "This key is read-only. The steps, such as submit/ and accept/, move a campaign on."
    faults = [Fault(message, (key,)) for key in Progress.model_fields if key in differing]
    return without_keys(differing, *Progress.model_fields), faults


def _same(present: JsonObject, key: str, value: Any) -> bool:
    # The types are compared too, because Python finds 1 equal to True.
    return (
        key in present
        and present[key] == value
        and (isinstance(value, list) or type(present[key]) is type(value))
    )

"""These services confirm a survey's queries on unlikely figures, and withdraw confirmations."""

from collections.abc import Collection
from typing import Any

from surveys import access, records
from surveys.errors import ChangedMeanwhile
from surveys.models import Campaign, Ship, User
from surveys.services.campaigns import edit_campaign
from surveys.services.common import locked, require_state

from ..engine import Query, reading_queries
from .assessments import assessment_of, result_at_once
from .history import history_up_to


def confirm_queries(user: User, campaign: Campaign, ids: Collection[str], reason: Any) -> None:
    """Confirm queries of the survey's present result, all with the same reason."""
    _require_confirmer(user, campaign)
    why = records.parse_reason(reason)
    present = {query["id"] for query in result_at_once(assessment_of(campaign)).get("queries", ())}
    if not present.issuperset(ids):
        raise ChangedMeanwhile("A figure changed after you loaded this page. Check the queries again.")
    with locked(campaign):
        added = [{"query": query, "reason": why} for query in dict.fromkeys(ids)]
        edit_campaign(user, campaign, {"confirmations": [*_others(campaign, ids), *added]})


def withdraw_confirmations(user: User, campaign: Campaign, ids: Collection[str]) -> None:
    with locked(campaign):
        _require_confirmer(user, campaign)
        edit_campaign(user, campaign, {"confirmations": _others(campaign, ids) or None})


def confirmations_on_record(ship: Ship) -> list[records.Confirmation]:
    """Return the query confirmations of the ship's open surveys and of its surveys in force."""
    surveys = (ship.campaigns.open(), ship.campaigns.in_force())
    stored = (each for rows in surveys for each in rows.values_list("confirmations", flat=True))
    return [records.Confirmation.model_validate(each) for listed in stored for each in listed or ()]


def reading_queries_with_history(campaign: Campaign, survey: records.SurveyFile) -> list[Query]:
    """Return the queries on an open survey's readings, given earlier renewals and confirmations."""
    assert survey.campaign
    history = history_up_to(campaign)
    surveys = [*(history.campaign_today(each.id) for each in history.surveys), survey.campaign]
    repairs = (repair for each in surveys for repair in each.repairs)
    confirmations = (one for each in surveys for one in each.confirmations)
    return reading_queries(survey.ship, survey.campaign.readings, repairs, confirmations)


def _require_confirmer(user: User, campaign: Campaign) -> None:
    access.require(access.can_manage(user, campaign.ship), "Only a surveyor may confirm a query.")
    require_state(campaign, *Campaign.OPEN_STATES, to="change its confirmations")


def _others(campaign: Campaign, ids: Collection[str]) -> list[records.JsonObject]:
    left_out = set(ids)
    return [each for each in campaign.confirmations or () if each["query"] not in left_out]

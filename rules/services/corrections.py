"""These services correct an accepted survey, by a follow-up or by a copy that replaces it."""

from collections.abc import Mapping
from typing import Any

from surveys import access, records
from surveys.errors import WrongState
from surveys.models import Campaign, User
from surveys.records import InvalidInput
from surveys.records.renaming import keys_of_entries, keys_of_ship
from surveys.services.campaigns import parse_open_campaign, start
from surveys.services.common import locked

from .history import history_of


def open_follow_up(user: User, campaign: Campaign) -> Campaign:
    """Open a draft copy of a survey in force, to correct its record. It keeps the survey's date and kind."""
    with locked(campaign):
        copy = Campaign(ship=campaign.ship, follows=campaign)
        return _open_copy(user, campaign, copy, {}, f"Opened a follow-up of “{campaign}”.")


def open_replacement(user: User, campaign: Campaign, changes: Mapping[str, Any]) -> Campaign:
    """Open a draft copy of a survey, which may have another date or kind. Accepting it voids the original."""
    with locked(campaign):
        copy = Campaign(ship=campaign.ship, replaces=campaign)
        changes = {"completed": campaign.survey_date, **changes}
        return _open_copy(user, campaign, copy, changes, f"Opened a copy to replace “{campaign}”.")


def _open_copy(
    user: User, campaign: Campaign, copy: Campaign, changes: Mapping[str, Any], summary: str
) -> Campaign:
    access.require_manager(user, campaign.ship)
    if campaign.correction:
        raise WrongState("The survey already has a follow-up, or a copy that is to replace it.")
    if not campaign.is_in_force:
        raise WrongState("Only an accepted survey can be corrected.")
    data = _as_of_today(campaign, copy).as_json()
    # After a transfer of class the firm may be a stranger to the society. It then keeps only its name.
    copy.firm = campaign.firm if campaign.firm_approval() else None
    if campaign.firm and not copy.firm:
        data["firm_name"] = campaign.firm.name
    if campaign.rule_set == "s31" and campaign.snapshot.survey.ship.flag != campaign.ship.flag:
        data["rule_set_acceptance"] = None  # It was the former flag that accepted UR S31.
    try:
        record = parse_open_campaign(data, copy)
    except InvalidInput as error:
        message = error.faults[0].message
        raise WrongState(
            f"The survey no longer fits the ship's record. Correct the record first. {message}"
        ) from None
    if changes:
        record = parse_open_campaign(data | dict(changes), copy)
    return start(user, copy, record, summary)


def _as_of_today(campaign: Campaign, copy: Campaign) -> records.Campaign:
    """Return an accepted campaign's record with the names that its frames and sections have today.

    Readings and repairs of structure that the ship no longer has are left out, but their findings stay open.
    """
    record = history_of(campaign.ship).campaign_today(campaign.pk)
    ship = records.with_straps(copy.ship_record(), record.repairs)
    on_record = set(keys_of_ship(ship))
    changes: dict[str, object] = {}
    for key in ("readings", "repairs"):
        entries = getattr(record, key)
        if not keys_of_entries(entries) <= on_record:
            changes[key] = tuple(each for each in entries if keys_of_entries([each]) <= on_record)
    if record.reduced_extent:
        holds = tuple(each for each in record.reduced_extent.holds if each <= ship.hold_count)
        changes["reduced_extent"] = record.reduced_extent.model_copy(update={"holds": holds})
    return record.model_copy(update=changes)

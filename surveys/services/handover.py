"""Submit a campaign to the surveyor, or return it to the firm. Acceptance is in `rules.services`."""

from typing import Any

from surveys import access, notices, records
from surveys.errors import WrongState
from surveys.models import Campaign, User

from .common import locked, record_change, require_revision, require_state
from .ship_copies import keep_copy_for_firm


def submit(user: User, campaign: Campaign, *, revision: int | None = None, notify: bool = True) -> None:
    """Submit a draft for acceptance, which freezes its readings. With `notify`, e-mail the surveyors."""
    with locked(campaign):
        access.require_submitter(user, campaign)
        require_state(campaign, Campaign.State.DRAFT, to="submit it")
        require_revision(campaign, revision)
        require_flag_acceptance(campaign)
        move(user, campaign, Campaign.State.SUBMITTED, "campaign.submitted", "Submitted the survey.")
        if notify:
            notices.notify_society(campaign, user, "awaits your acceptance")


def lacks_flag_acceptance(campaign: Campaign) -> bool:
    """Return whether a campaign uses UR S31 without the flag's acceptance, as after a change of flag."""
    return campaign.rule_set == "s31" and not campaign.rule_set_acceptance


def require_flag_acceptance(campaign: Campaign) -> None:
    if lacks_flag_acceptance(campaign):
        raise WrongState(
            "The ship has changed its flag. Enter the new flag's acceptance of UR S31 (rule_set_acceptance), "
            "or change the survey's rule set."
        )


def send_back(user: User, campaign: Campaign, reason: Any, *, revision: int | None = None) -> None:
    """Make a submitted campaign a draft again, and e-mail its firm, or the society if it has no firm."""
    with locked(campaign):
        access.require_manager(user, campaign.ship)
        require_state(campaign, Campaign.State.SUBMITTED, to="return it")
        require_revision(campaign, revision)
        why = records.parse_reason(reason)
        move(user, campaign, Campaign.State.DRAFT, "campaign.returned", f"Returned the survey: {why}", why)
        tell = notices.notify_firm if campaign.firm_id else notices.notify_society
        tell(campaign, user, "was returned")


def move(user: User, campaign: Campaign, state: str, action: str, summary: str, reason: str = "") -> None:
    """Change a campaign's state, and audit the change. The caller must have locked the campaign."""
    if state == Campaign.State.ACCEPTED:
        keep_copy_for_firm(campaign)
    before = {"state": campaign.state}
    campaign.state, campaign.reason = state, reason
    record_change(user, campaign, action, summary, before)

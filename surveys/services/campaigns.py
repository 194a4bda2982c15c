from typing import Any

from surveys import access, clock, notices, records
from surveys.errors import WrongState
from surveys.models import Campaign, Organisation, Reading, Repair, Ship, User
from surveys.records import Fault, InvalidInput, collect, refuse
from surveys.signals import changed

from .common import (
    audit,
    earlier_values,
    find_partner,
    locked,
    record_change,
    require_in_service,
    require_revision,
    require_state,
)
from .defects import SURVEYOR
from .entries import write_entries
from .forms import require_rows_kept, store_forms
from .handover import lacks_flag_acceptance
from .limits import Limits

#: The details that the firm knows best, and may give itself while the campaign is a draft.
FIRM_KEYS = {"operator", "equipment", "firm_report_number"}


def open_campaign(user: User, ship: Ship, data: Any, firm: Any = None) -> Campaign:
    """Create a draft campaign from JSON in the survey file's format. `firm` is a thickness firm's slug."""
    with locked(ship):
        access.require_manager(user, ship)
        require_in_service(ship, to="open a survey")
        faults: list[Fault] = []
        with collect(faults):
            record = records.parse_campaign(data, ship.record(), clock.today())
        gauging = None if firm is None else find_partner(user, Organisation.Kind.FIRM, firm, faults)
        refuse(faults)
        _require_one_firm(gauging, record)
        campaign = start(user, Campaign(ship=ship, firm=gauging), record, "Opened the survey.")
        notices.notify_firm(campaign, user, "is open for your readings")
    return campaign


def start(user: User, campaign: Campaign, record: records.Campaign, summary: str) -> Campaign:
    """Save a new campaign with its readings, repairs and forms. The caller must have locked the ship."""
    require_in_service(campaign.ship, to="open a survey")
    campaign.revision = 0
    campaign.store(record)
    write_entries(Reading, campaign, record.readings)
    write_entries(Repair, campaign, record.repairs)
    store_forms(campaign, record.forms)
    record_change(user, campaign, "campaign.opened", summary)
    return campaign


def edit_campaign(user: User, campaign: Campaign, changes: Any, *, revision: int | None = None) -> None:
    """Apply a dictionary of changes to an open campaign. It may include `firm`, and None clears a value."""
    with locked(campaign):
        access.require_readings_writer(user, campaign)
        if not isinstance(changes, dict):
            raise InvalidInput.at(message="An object with the keys to change is needed.")
        if not access.can_manage(user, campaign.ship):
            access.require("confirmations" not in changes, "Only a surveyor may confirm a query.")
            refusal = "A firm may change only its gauging operator, equipment and report number."
            access.require(changes.keys() <= FIRM_KEYS, refusal)
            require_state(campaign, Campaign.State.DRAFT, to="change the firm's details")
        require_state(campaign, *Campaign.OPEN_STATES, to="change it")
        require_revision(campaign, revision)

        old = campaign.record().as_json() | {"firm": campaign.firm.slug if campaign.firm else None}
        data = old | changes
        slug, firm = data.pop("firm"), campaign.firm
        faults: list[Fault] = []
        with collect(faults):
            record = parse_open_campaign(data, campaign)
            faults += _changed_kind_faults(campaign, record)
        if slug != old["firm"]:
            firm = None if slug is None else find_partner(user, Organisation.Kind.FIRM, slug, faults)
        refuse(faults)
        _require_one_firm(firm, record)

        new: records.JsonObject = {"readings": [], "repairs": []} | record.as_json() | {"firm": slug}
        before = earlier_values(old, new | {"forms": new.get("forms") or None})
        if before.keys() & {"readings", "forms", "firm"}:
            require_state(campaign, Campaign.State.DRAFT, to="change its readings or its firm")
        if not before:
            return
        limits = Limits()
        if "forms" in before:
            require_rows_kept(campaign, record)
            store_forms(campaign, limits.protect_forms(campaign.form_records(), record.forms, SURVEYOR))
        campaign.firm = firm
        campaign.store(record)
        if "readings" in before:
            limits.removed += write_entries(Reading, campaign, record.readings, replace=True).limits.removed
        if "repairs" in before:
            write_entries(Repair, campaign, record.repairs, replace=True)
        summary = f"Changed {records.key_names(before)}{limits}."
        record_change(user, campaign, "campaign.edited", summary, before)
        if "firm" in before:
            notices.notify_firm(campaign, user, "is open for your readings")


def _require_one_firm(partner: Organisation | None, record: records.Campaign) -> None:
    if partner and record.firm_name:
        message = (
            f"{partner} is already chosen as the thickness firm. Choose a firm or type a name, not both."
        )
        raise InvalidInput.at("firm_name", message=message)


def parse_open_campaign(data: records.JsonObject, campaign: Campaign) -> records.Campaign:
    """Validate new JSON for an open campaign, and return it as a record.

    UR S31 needs a `rule_set_acceptance` from the flag, except in a campaign that is new or already lacks it.
    """
    may_lack = data.get("rule_set") == "s31" and not data.get("rule_set_acceptance")
    may_lack &= campaign.pk is None or lacks_flag_acceptance(campaign)
    given = data | {"rule_set": "msc168"} if may_lack else data
    record = records.parse_campaign(given, campaign.ship_record(with_own_straps=False), clock.today())
    return record.model_copy(update={"rule_set": "s31"}) if may_lack else record


def _changed_kind_faults(campaign: Campaign, record: records.Campaign) -> list[Fault]:
    if campaign.follows is None or record.kind == campaign.kind:
        return []
    message = "A follow-up keeps the kind of its survey. To correct the kind, replace the survey by a copy."
    return [Fault(message, ("kind",))]


def discard_campaign(user: User, campaign: Campaign, *, revision: int | None = None) -> None:
    """Delete a draft campaign, and keep a copy of its contents in the ship's audit trail."""
    with locked(campaign):
        ship = campaign.ship
        access.require_manager(user, ship)
        if campaign.state != Campaign.State.DRAFT:
            raise WrongState(f"The survey is {campaign.state}. Only a draft can be discarded.")
        require_revision(campaign, revision)
        before = campaign.record().as_json()
        audit(user, ship, "campaign.discarded", f"Discarded the draft “{campaign}”.", before)
        campaign.delete()
        changed.send(Ship, ship=ship, campaign=None, action="campaign.discarded")

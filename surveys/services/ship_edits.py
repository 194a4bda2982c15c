"""Check and update a ship's open campaigns and fitted repairs when the ship is edited."""

from collections.abc import Iterator, Sequence

from surveys import clock, records
from surveys.models import Campaign, Reading, Repair, Ship, User
from surveys.records import Fault
from surveys.records.fitted import FittedRepair, with_fitted, with_straps
from surveys.records.history import RepairQuery
from surveys.records.identities import (
    Identities,
    frame_key,
    identities_after_edit,
    same_elements,
    section_key,
)
from surveys.records.renaming import Renaming

from .common import audit
from .entries import rename_entries


def open_survey_faults(ship: Ship, old: records.Ship, new: records.Ship) -> Iterator[Fault]:
    """Yield an error for each reading or repair of an open survey that would not fit the edited ship."""
    campaigns = list(ship.campaigns.open())
    pairs = same_elements(old.as_json(), new.as_json()) if campaigns else {}
    renaming = Renaming.of_pairs(pairs)
    for campaign in campaigns:
        record, fitted = campaign.record(), ship.fitted(campaign.earlier_in_force())
        known = {
            each.message for each in records.campaign_faults(record, campaign.ship_record(), clock.today())
        }
        renamed = renaming.campaign(record)
        edited = with_straps(with_fitted(new, [renaming.entry(each) for each in fitted]), renamed.repairs)
        messages = [each.message for each in records.campaign_faults(renamed, edited, clock.today())]
        messages += (
            f"It is unclear which frame the entries of frame {frame.number} would belong to."
            for frame in _unclear_frames(old, pairs, record)
            if not messages
        )
        for message in dict.fromkeys(each for each in messages if each not in known):
            yield Fault(f"The open survey “{campaign}” would no longer fit, so correct it first. {message}")


def _unclear_frames(
    old: records.Ship, pairs: dict[str, str], campaign: records.Campaign
) -> list[records.Frame]:
    entered = {getattr(each, "frame", None) for each in (*campaign.readings, *campaign.repairs)}
    frames = (frame for _, frame in old.frames()) if isinstance(old, records.BulkCarrier) else ()
    return [each for each in frames if each.number in entered and frame_key(each.number) not in pairs]


def update_open_campaigns(user: User, ship: Ship, old: records.Ship, new: records.Ship) -> None:
    """Carry an edit's new frame and member names, or its new flag, into the ship's open campaigns.

    It also updates `ship.identities`. The caller saves the ship.
    """
    identities = Identities()
    if ship.campaigns.filter(state=Campaign.State.ACCEPTED).exists():
        identities = identities_after_edit(ship.identities_record(), old.as_json(), new.as_json())
    ship.identities = identities.model_dump(mode="json", exclude_defaults=True) or None
    campaigns = list(ship.campaigns.open())
    renaming = Renaming.of_pairs(same_elements(old.as_json(), new.as_json()) if campaigns else {})
    for campaign in campaigns:
        changes = []
        if sum(rename_entries(table, campaign, renaming) for table in (Reading, Repair)):
            changes.append("Its readings and repairs follow the ship's new numbers.")
        if old.flag != new.flag and campaign.rule_set == "s31" and campaign.rule_set_acceptance:
            changes.append(
                f"The ship changed its flag, so “{campaign.rule_set_acceptance}” no longer counts."
            )
            campaign.rule_set_acceptance = None
        if changes:
            campaign.revision += 1
            campaign.save()
            audit(user, campaign, "campaign.edited", " ".join(changes))


def query_repairs(ship: Ship, left_out: Sequence[FittedRepair]) -> None:
    """Add a `RepairQuery` to the ship for each fitted repair that an edit dropped or altered.

    The caller saves the ship.
    """
    identities, queries = ship.identities_record(), ship.repair_query_records()
    number = max((each.id for each in queries), default=0)
    by_repair = {(each.survey, each.kind, each.identity, each.side, each.member): each for each in queries}
    for number, repair in enumerate(left_out, number + 1):  # noqa: B020
        identity = identities.of(
            frame_key(repair.frame) if repair.frame else section_key(repair.section or "")
        )
        values = repair.model_dump(include={"survey", "kind", "side", "member", "sizes"})
        query = RepairQuery(id=number, identity=identity, **values)
        by_repair[query.survey, query.kind, identity, query.side, query.member] = query
    ship.repair_queries = [each.as_json() for each in by_repair.values()] or None

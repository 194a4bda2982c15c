"""These services list, withdraw and relocate a ship's findings, and open a survey to repair them."""

from collections.abc import Collection, Iterable, Iterator
from typing import Any

from surveys import access, records
from surveys.errors import ChangedMeanwhile, WrongState
from surveys.models import Campaign, Organisation, Ship, User
from surveys.models.people import party_of
from surveys.records import InvalidInput, JsonObject
from surveys.records.identities import frame_key, section_key
from surveys.records.renaming import keys_of_ship
from surveys.services.campaigns import open_campaign
from surveys.services.common import locked, record_change

from ..engine import FindingResult, counted
from ..engine.history import finding_for_firm
from ..engine.side_frames import stock_size
from ..models import FindingWithdrawal
from .history import history_of, status_of


def findings_seen_by(user: User, ship: Ship) -> list[FindingResult]:
    """Return the ship's findings. A firm gets only the open ones, and only while it has an open survey."""
    if party_of(user) != Organisation.Kind.FIRM:
        return status_of(ship).findings
    if not Campaign.objects.visible_to(user).open().filter(ship=ship).exists():
        return []
    return [finding_for_firm(each) for each in status_of(ship).open_findings]


def withdraw_findings(user: User, ship: Ship, ids: Collection[str], reason: Any) -> None:
    """Withdraw open findings. The readings that showed them then count as not gauged."""
    with locked(ship):
        access.require_manager(user, ship)
        chosen = _open_findings(ship, ids)
        why = records.parse_reason(reason)
        for each in chosen:
            FindingWithdrawal.objects.create(
                ship=ship, finding=each["id"], reason=why, withdrawn_by=user, surveyor=str(user)[:200]
            )
        places = "; ".join(dict.fromkeys(each["where"] for each in chosen[:10]))
        summary = f"Withdrew {counted(len(chosen), 'finding')} ({places}): {why}"
        record_change(user, ship, "ship.findings_withdrawn", summary)


def place_finding(user: User, ship: Ship, finding_id: str, name: str) -> None:
    """Assign a finding, whose frame or section has left the ship's record, to a present frame or section.

    All the other readings, repairs and findings of the old frame or section move with it.
    """
    with locked(ship):
        access.require_manager(user, ship)
        history = history_of(ship)
        finding = next((each for each in history.findings if each.id == finding_id), None)
        key = finding and finding.item.location.structure.key
        if not (finding and key) or history.names.is_on_record(key):
            raise WrongState("This finding is not on a frame or section that has left the ship's record.")
        is_frame = "frame" in finding.item.location.as_json()
        noun, target = ("frame", frame_key(name)) if is_frame else ("section", section_key(name))
        if target not in keys_of_ship(history.record):
            raise InvalidInput.at("name", message=f"The ship has no {noun} “{name}”.")
        if target in keys_of_ship(finding.survey.ship):
            message = (
                f"The {finding.survey.label} had {noun} {name} as well, so it cannot be the same {noun}."
            )
            raise InvalidInput.at("name", message=message)
        identities = ship.identities_record()
        placed = identities.placed | history.names.successors(key, target, finding.survey.ship)
        ship.identities = identities.model_copy(update={"placed": placed}).model_dump(
            mode="json", exclude_defaults=True
        )
        summary = f"Placed the findings and repairs of a {noun} that had left the record at {noun} {name}."
        record_change(user, ship, "ship.finding_placed", summary)


def open_repair_visit(
    user: User, ship: Ship, ids: Collection[str], details: JsonObject, firm: Any = None
) -> Campaign:
    """Open an occasional survey with the smallest repairs that would close the chosen findings."""
    with locked(ship):
        access.require_manager(user, ship)
        chosen = _open_findings(ship, ids) if ids else []
        data = {"kind": "occasional", "repairs": _repairs_closing(chosen), **details}
        if any(each["kind"] == "fillet_welds" for each in chosen):
            data["fillet_welds_sound"] = True
        basis = ship.campaigns.filter(
            pk=status_of(ship).assessments.get("side_structure", {}).get("basis")
        ).first()
        if basis and basis.rule_set == "s31" and basis.snapshot.survey.ship.flag == ship.flag:
            data |= {"rule_set": "s31", "rule_set_acceptance": basis.rule_set_acceptance}
        return open_campaign(user, ship, data, firm)


def _repairs_closing(findings: Iterable[FindingResult]) -> list[JsonObject]:
    """Return the repairs that close these findings. If two need the same repair, the thicker one is kept."""
    repairs: dict[str, JsonObject] = {}
    for repair in (each for finding in findings for each in _repairs_for(finding)):
        place = repr(repair | {"thickness_mm": None})
        repairs[place] = max(repair, repairs.get(place, repair), key=lambda each: each.get("thickness_mm", 0))
    return list(repairs.values())


def _repairs_for(finding: FindingResult) -> Iterator[JsonObject]:
    """Yield the smallest repair that closes a finding.

    Yield nothing for a reinforcement, which needs a design.
    """
    action, place = finding["action"], finding["place"]
    if (
        not (action and finding["on_record"])
        or action["kind"] == "reinforcement"
        or action.get("min_width_mm") == 0
    ):
        return
    repair: JsonObject = {key: place[key] for key in ("frame", "side", "zone", "part") if key in place}
    if finding["assessment"] == "thickness" and "zone" not in place:  # A later survey lacks its row.
        repair = {"finding": finding["id"]}
    if "min_thickness_mm" in action and action["kind"] != "defect":
        repair["thickness_mm"] = stock_size(action["min_thickness_mm"])
    yield repair | {"kind": action["kind"]}


def _open_findings(ship: Ship, ids: Collection[str]) -> list[FindingResult]:
    if not ids:
        raise InvalidInput.at("findings", message="Choose at least one finding.")
    wanted = set(ids)
    chosen = [each for each in status_of(ship).open_findings if each["id"] in wanted]
    if wanted - {each["id"] for each in chosen}:
        raise ChangedMeanwhile("One of these findings is not open. Load the ship's findings again.")
    return chosen

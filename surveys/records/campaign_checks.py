"""Check that a campaign's values agree with each other, with its ship and with today's date."""

from collections.abc import Iterator, Sequence
from datetime import date

from .as_built import AsBuiltIndex
from .campaign import Campaign
from .entries import (
    FrameReading,
    FrameRepair,
    Reading,
    Repair,
    RowRepair,
    SectionEntry,
    SectionReading,
    SectionRepair,
)
from .faults import Fault
from .fitted import strap_fault, surplus_strap_fault, with_straps
from .form_checks import (
    form_faults,
    limit_faults,
    review_faults,
    row_repair_faults,
    row_repair_key_faults,
    rows_by_id,
)
from .messages import nearest
from .partial import where_readable
from .ship import BulkCarrier, Ship
from .ship_checks import repeat_faults, with_paths

#: For each kind of frame repair, this has the keys that it needs, and the others that it may have.
_REPAIR_KEYS = {
    "renewal": ({"zone", "thickness_mm"}, {"part", "width_mm", "grade"}),
    "defect": ({"zone"}, {"part"}),
    "coating": ({"zone"}, set()),
    "tripping_brackets": ({"thickness_mm"}, set()),
}
_KEYS_OF_EVERY_REPAIR = {"frame", "side", "kind", "repaired_on", "remark"}


def campaign_faults(campaign: Campaign, ship: Ship, as_of: date) -> Iterator[Fault]:
    with where_readable:
        if campaign.completed and campaign.completed > as_of:
            yield Fault(f"The survey cannot have been completed after {as_of}.", ("completed",))
    with where_readable:
        if campaign.completed and campaign.completed < ship.delivered:
            yield Fault(f"This is before the ship's delivery on {ship.delivered}.", ("completed",))
    with where_readable:
        if campaign.started and campaign.completed and campaign.started > campaign.completed:
            yield Fault(f"This is after the survey's completion on {campaign.completed}.", ("started",))
    with where_readable:
        if campaign.rule_set == "s31" and not campaign.rule_set_acceptance:
            message = "SOLAS XII/14 cites only MSC.168(79). For s31, give the flag's acceptance."
            yield Fault(message, ("rule_set_acceptance",))
    with where_readable:
        hold_count = ship.hold_count
        for index, number in enumerate(campaign.reduced_extent.holds if campaign.reduced_extent else ()):
            if number > hold_count:
                yield Fault(f"The ship has no hold {number}.", ("reduced_extent", "holds", index))
    with where_readable:
        confirmations = with_paths("confirmations", campaign.confirmations)
        yield from repeat_faults(confirmations, "query", "This query is already confirmed. Keep one.")
    with where_readable:
        if fault := surplus_strap_fault(campaign.repairs, ship):
            yield fault.under("repairs")
            return
    with where_readable:
        ship = with_straps(ship, campaign.repairs)
    for key in ("readings", "repairs"):
        with where_readable:
            yield from (fault.under(key) for fault in entry_faults(getattr(campaign, key), ship))
    with where_readable:
        yield from repair_date_faults(campaign.repairs, as_of)
    with where_readable:
        yield from _thickness_faults(campaign)


def repair_date_faults(repairs: Sequence[Repair], as_of: date) -> Iterator[Fault]:
    for index, repair in enumerate(repairs):
        with where_readable:
            if repair.repaired_on and repair.repaired_on > as_of:
                message = f"The repair cannot have been made after {as_of}. Record it once it is done."
                yield Fault(message, ("repairs", index, "repaired_on"))


def _thickness_faults(campaign: Campaign) -> Iterator[Fault]:
    yield from (fault.under("forms") for fault in form_faults(campaign.forms))
    rows = rows_by_id(campaign.forms)
    if len(rows) < sum(len(form.rows) for form in campaign.forms):
        return  # The forms are faulty, so their rows have no ids to refer to.
    with where_readable:
        yield from (fault.under("repairs") for fault in row_repair_faults(campaign.repairs, rows))
    if campaign.thickness_review:
        yield from (
            fault.under("thickness_review") for fault in review_faults(campaign.thickness_review, rows)
        )


def entry_faults(entries: Sequence[Reading | Repair], ship: Ship) -> Iterator[Fault]:
    """Yield the faults in a list of readings or repairs. Each path starts with the entry's index."""
    with where_readable:
        if surplus := surplus_strap_fault(entries, ship):
            yield surplus
            return
    with where_readable:
        ship = with_straps(ship, (each for each in entries if isinstance(each, SectionRepair)))
    places = AsBuiltIndex(ship)
    seen = set()
    for index, entry in enumerate(entries):
        faults: list[Fault] = []
        if isinstance(entry, FrameRepair):
            with where_readable:
                faults += _repair_key_faults(entry)
        with where_readable:
            if isinstance(entry, RowRepair):
                faults += row_repair_key_faults(entry)
            elif isinstance(entry, SectionEntry):
                faults += _section_faults(entry, places)
            else:
                faults += _frame_faults(entry, places)
        with where_readable:
            if (place := entry.place) in seen:
                faults.append(Fault(f"There is already an entry for {entry.where}. Keep one."))
            seen.add(place)
        for fault in faults:
            yield fault.under(index)


def _repair_key_faults(repair: FrameRepair) -> Iterator[Fault]:
    needed, allowed = _REPAIR_KEYS[repair.kind]
    given = repair.model_fields_set
    for key in sorted(needed - given):
        yield Fault(f"A repair of kind “{repair.kind}” needs this value.", (key,))
    for key in sorted(given - needed - allowed - _KEYS_OF_EVERY_REPAIR):
        yield Fault(f"A repair of kind “{repair.kind}” does not take this value.", (key,))
    if repair.kind == "renewal" and "width_mm" in given and repair.part != "flange":
        yield Fault("Only the renewal of a flange takes a width.", ("width_mm",))


def _too_thick(
    key: str, value: float | None, as_built: float, entry: FrameReading | SectionReading
) -> Iterator[Fault]:
    if value is not None and value > 2 * as_built + 1e-9:
        message = (
            f"{value:.4g} mm at {entry.where} is more than twice the as-built {as_built:g} mm. "
            "Look for a missing decimal point."
        )
        yield Fault(message, (key,))


def _frame_faults(entry: FrameReading | FrameRepair, index: AsBuiltIndex) -> Iterator[Fault]:
    frame = index.frames.get(entry.frame)
    if frame is None or not isinstance(index.ship, BulkCarrier):
        yield Fault(f"The ship has no frame “{entry.frame}”.", ("frame",))
        return
    scantling = index.ship.scantlings.get(frame.scantling_on(entry.side))
    if scantling is None or entry.zone is None:
        return
    as_built = scantling.as_built_mm(entry.zone, entry.part)
    if as_built is None and entry.zone in ("B", "C"):
        yield Fault("Tank plating meets the frame in zones A and D only.", ("part",))
    elif as_built is None:
        message = f"For {entry.where}, the frame type must first give the as-built tank_plating_mm."
        yield Fault(message, ("part",))
    elif isinstance(entry, FrameReading) and as_built == 0:
        yield Fault(f"There is nothing to gauge at {entry.where}: the bracket has no flange.", ("part",))
    elif isinstance(entry, FrameReading):
        with where_readable:
            yield from _too_thick("points_mm", entry.mean_mm, as_built, entry)
        yield from _too_thick("pit_mm", entry.pit_mm, as_built, entry)
        yield from limit_faults(as_built, entry.allowance_mm, entry.renewal_mm)


def _section_faults(entry: SectionEntry, index: AsBuiltIndex) -> Iterator[Fault]:
    members = index.members.get(entry.section)
    if members is None:
        message = f"The ship has no section “{entry.section}”." + nearest(entry.section, index.members)
        yield Fault(message, ("section",))
    elif isinstance(entry, SectionRepair) and (fault := strap_fault(entry, members.get(entry.member))):
        yield fault
    elif (member := members.get(entry.member)) is None:
        yield Fault(f"Section {entry.section} has no member “{entry.member}”.", ("member",))
    elif entry.side not in member.sides:
        yield Fault(f"{member.id} stands on side {' and '.join(member.sides)} only.", ("side",))
    elif entry.part not in member.as_built_mm:
        yield Fault(f"{member.id} has only: {', '.join(member.as_built_mm)}.", ("part",))
    elif isinstance(entry, SectionReading):
        yield from _too_thick("points_mm", entry.mean_mm, member.as_built_mm[entry.part], entry)
        yield from limit_faults(member.as_built_mm[entry.part], entry.allowance_mm, entry.renewal_mm)

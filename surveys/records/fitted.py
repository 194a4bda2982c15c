"""Add to a ship's record, or remove from it, the tripping brackets, flanges and straps of repairs."""

from collections.abc import Iterable, Sequence
from math import dist
from typing import Literal, TypeVar

from .base import SIDE_NAMES, Integer, JsonObject, Record
from .entries import Repair, SectionRepair
from .faults import Fault
from .identities import frame_key, member_key
from .scantling import Scantling
from .section import MAX_MEMBERS, Member, Plate, SectionSide
from .ship import Ship

S = TypeVar("S", bound=Ship)

FittedKind = Literal["tripping_brackets", "flanges", "strap"]
FLANGED_MEMBERS = ("frame", "lower_bracket", "upper_bracket")
MAX_STRAPS = 2000
_LEAST_STRAP_MM, _LEAST_BREADTH_M = 2, 0.01


class FittedRepair(Record):
    """This is structure that a repair added: tripping brackets or flanges on a frame, or a strap."""

    campaign: Integer
    #: This is the id of the first campaign that recorded the survey.
    survey: Integer | None = None
    kind: FittedKind
    #: The campaign's repairs record these sizes. A follow-up that changes them has corrected the repair.
    sizes: tuple[float, ...] = ()
    frame: str | None = None
    side: SectionSide | None = None
    #: For flanges, these are the name and the dimensions of the frame's scantling since the repair.
    scantling: str | None = None
    dimensions: Scantling | None = None
    #: For flanges, this is the scantling that the frame's `modified` named before.
    replaces: str | None = None
    #: For a strap, these are its section, its id and its dimensions.
    section: str | None = None
    member: str | None = None
    plate: Plate | None = None

    @property
    def key(self) -> str:
        return frame_key(self.frame) if self.frame else member_key(self.section or "", self.member or "")

    @property
    def label(self) -> str:
        if self.frame is None:
            return f"strap {self.member} on section {self.section}"
        what = "new flanges" if self.kind == "flanges" else "tripping brackets"
        return f"{what} on frame {self.frame} {SIDE_NAMES[self.side or 'P']}"

    @property
    def figures(self) -> tuple[float, ...]:
        """Return the dimensions of the strap or the flanges that were fitted. Tripping brackets have none."""
        if self.plate:
            return (*self.plate.from_m, *self.plate.to_m, self.plate.thickness_mm)
        return flange_sizes(self.dimensions) if self.dimensions else ()


def flange_sizes(scantling: Scantling) -> tuple[float, ...]:
    members = filter(None, (getattr(scantling, name) for name in FLANGED_MEMBERS))
    return tuple(size for member in members for size in (member.flange_width_mm, member.flange_mm))


def strap_fault(repair: SectionRepair, member: Member | None = None) -> Fault | None:
    """Return the error in a repair's strap, or None. `member` is any existing member with the strap's id."""
    if repair.strap is None:
        return None
    if member and not member.added:
        return Fault(
            f"Section {repair.section} was built with a member {member.id}. Choose another id.", ("member",)
        )
    if repair.thickness_mm < _LEAST_STRAP_MM:
        return Fault(f"A strap is at least {_LEAST_STRAP_MM} mm thick.", ("thickness_mm",))
    if dist(repair.strap.from_m, repair.strap.to_m) < _LEAST_BREADTH_M:
        return Fault("The strap ends where it starts.", ("strap", "to_m"))
    return None


def surplus_strap_fault(entries: Iterable[object], ship: Ship) -> Fault | None:
    """Return a fault at the first repair whose strap is one too many for its section or for the ship."""
    plates = {section.name: {plate.id for plate in section.plates} for section in ship.sections}
    straps = sum(plate.added for section in ship.sections for plate in section.plates)
    for index, repair in enumerate(entries if plates else ()):
        if isinstance(repair, SectionRepair) and repair.strap and repair.section in plates:
            ids = plates[repair.section]
            if repair.member in ids:
                continue
            ids.add(repair.member)
            if (straps := straps + 1) > MAX_STRAPS:
                return Fault(f"A ship may have at most {MAX_STRAPS:,} straps.", (index, "strap"))
            if len(ids) > MAX_MEMBERS:
                message = f"A section may have at most {MAX_MEMBERS:,} plates, with its straps."
                return Fault(message, (index, "strap"))
    return None


def straps_of(repairs: Iterable[Repair], ship: Ship, campaign: int = 0) -> list[FittedRepair]:
    """Return the straps that these repairs add to the ship, leaving out any that it already has."""
    members = {section.name: {member.id for member in section.members} for section in ship.sections}
    straps = []
    for repair in repairs:
        if not (isinstance(repair, SectionRepair) and repair.strap and repair.section in members):
            continue
        if repair.member not in members[repair.section] and not strap_fault(repair):
            members[repair.section].add(repair.member)
            sizes = {"id": repair.member, "thickness_mm": repair.thickness_mm, "added": True}
            plate = Plate.model_validate(repair.strap.as_json() | sizes)
            straps.append(
                FittedRepair(
                    campaign=campaign, kind="strap", section=repair.section, member=repair.member, plate=plate
                )
            )
    return straps


def with_straps(ship: S, repairs: Iterable[Repair]) -> S:
    added: dict[str | None, list[Plate | None]] = {}
    for strap in straps_of(repairs, ship) if ship.sections else ():
        added.setdefault(strap.section, []).append(strap.plate)
    if not added:
        return ship
    sections = tuple(
        each.model_copy(update={"plates": (*each.plates, *added[each.name])}) if each.name in added else each
        for each in ship.sections
    )
    return ship.model_copy(update={"sections": sections})  # type: ignore[return-value]


def with_fitted(ship: S, fitted: Sequence[FittedRepair]) -> S:
    """Return a copy of the ship with the brackets, flanges and straps of these repairs added in order."""
    if not fitted:
        return ship
    data = ship.as_json()
    frames, sections = frames_by_number(data), sections_by_name(data)
    for each in fitted:
        if each.plate and (section := sections.get(each.section or "")):
            section["plates"].append(each.plate.as_json() | {"id": each.member})
        elif (frame := frames.get(each.frame or "")) and each.dimensions:
            data["scantlings"][each.scantling] = each.dimensions.as_json()
            frame.setdefault("modified", {})[each.side] = each.scantling
        elif frame:
            frame["tripping_brackets"] = sorted({*frame.get("tripping_brackets", ()), each.side})
    return _rebuilt(ship, data)


def without_fitted(ship: S, fitted: Sequence[FittedRepair]) -> S:
    """Return a copy of the ship with these repairs removed, which undoes `with_fitted`."""
    if not fitted:
        return ship
    data = ship.as_json()
    frames, sections = frames_by_number(data), sections_by_name(data)
    for each in reversed(fitted):
        if section := sections.get(each.section or ""):
            section["plates"] = [plate for plate in section["plates"] if plate["id"] != each.member]
        elif frame := frames.get(each.frame or ""):
            take_off_frame(frame, each)
    drop_unused_scantlings(data, {each.scantling for each in fitted})
    return _rebuilt(ship, data)


def take_off_frame(frame: JsonObject, repair: FittedRepair) -> None:
    """Remove fitted tripping brackets or flanges from a frame that is given as JSON."""
    if repair.kind == "tripping_brackets":
        key = "tripping_brackets"
        frame[key] = [side for side in frame.get(key, ()) if side != repair.side]
    else:
        key = "modified"
        frame[key] = {side: name for side, name in frame.get(key, {}).items() if side != repair.side}
        if repair.replaces:
            frame[key][repair.side] = repair.replaces
    if not frame[key]:
        del frame[key]


def drop_unused_scantlings(ship: JsonObject, names: Iterable[str | None]) -> None:
    frames = frames_by_number(ship).values()
    used = {name for frame in frames for name in (frame["scantling"], *frame.get("modified", {}).values())}
    for name in set(names) - used:
        ship.get("scantlings", {}).pop(name, None)


def frames_by_number(ship: JsonObject) -> dict[str, JsonObject]:
    return {frame["number"]: frame for hold in ship.get("holds", ()) for frame in hold["frames"]}


def sections_by_name(ship: JsonObject) -> dict[str, JsonObject]:
    return {section["name"]: section for section in ship.get("sections", ())}


def _rebuilt(ship: S, data: JsonObject) -> S:
    return type(ship).model_validate(data)  # type: ignore[return-value]

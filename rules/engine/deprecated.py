"""These deprecated functions write repairs into a ship's record. Use `history.derive` instead."""

from typing import TypeVar

from surveys.records import BulkCarrier, Campaign, Carried, Ship, carry_into

from .side_frames import fitted_on_frames

S = TypeVar("S", bound=Ship)


def carry_forward(ship: S, campaign: Campaign) -> tuple[S, Carried]:
    """Return the ship with a campaign's repairs, and the data that `take_back` needs to undo them.

    This function is deprecated.
    """
    carried: Carried = {"frames": [], "scantlings": {}}
    if not isinstance(ship, BulkCarrier):
        return ship, carried
    frames = {frame.number: frame for _, frame in ship.frames()}
    for repair in fitted_on_frames(ship, campaign, 0):
        frame, side = frames[repair.frame or ""], repair.side
        assert side in ("P", "S")
        if not carried["frames"] or (carried["frames"][-1]["frame"], carried["frames"][-1]["side"]) != (
            frame.number,
            side,
        ):
            stated = sorted(frame.model_fields_set & {"tripping_brackets", "modified"})
            place = {"frame": frame.number, "side": side, "was": frame.modified.get(side), "stated": stated}
            carried["frames"].append({**place, "tripping_brackets": False, "modified": None})  # type: ignore[typeddict-item]
        if repair.scantling and repair.dimensions:
            carried["frames"][-1]["modified"] = repair.scantling
            carried["scantlings"][repair.scantling] = repair.dimensions.as_json()
        else:
            carried["frames"][-1]["tripping_brackets"] = True
    return (carry_into(ship, carried) if carried["frames"] else ship), carried
